import gettext
import io
import re
import runpy
import string
from pathlib import Path

import pytest

import fishgui
from fishgui.core import numbers
from fishgui.core.i18n import LANGUAGES, set_language
from fishgui.core.resources import resource
from fishgui.models import MODEL_IDS

TOOL = runpy.run_path(str(Path(__file__).resolve().parents[1] / "packaging" / "translations.py"))
FOREIGN = [code for code in LANGUAGES if code != "en"]


def fields(text):
    return {(name, form) for _words, name, form, _conversion in string.Formatter().parse(text) if name is not None}


def forms(text):
    return text if isinstance(text, tuple | list) else (text,)


def catalogue_path(code):
    return resource("translations", code, "LC_MESSAGES", "fishgui.po")


@pytest.fixture(scope="module")
def source_texts():
    return [message.id for message in TOOL["texts_in_source"]() if message.id]


@pytest.mark.parametrize("code", FOREIGN)
def test_every_text_is_translated_with_the_same_fields(source_texts, code):
    catalogue = TOOL["read"](catalogue_path(code))
    found = {text: forms(catalogue[text].string) if catalogue.get(text) else ("",) for text in source_texts}
    assert [text for text, translated in found.items() if not all(translated)] == []
    pairs = [pair for text, translated in found.items() for pair in zip(forms(text), translated, strict=True)]
    assert [pair for pair in pairs if fields(pair[0]) != fields(pair[1])] == []


@pytest.mark.parametrize("code", FOREIGN)
def test_the_compiled_catalogue_is_up_to_date(code):
    fresh = TOOL["compiled"](TOOL["read"](catalogue_path(code)))
    shipped = catalogue_path(code).with_suffix(".mo").read_bytes()
    fresh_texts, shipped_texts = (gettext.GNUTranslations(io.BytesIO(each))._catalog for each in (fresh, shipped))
    assert {**fresh_texts, "": ""} == {**shipped_texts, "": ""}


@pytest.mark.parametrize("code", FOREIGN)
def test_every_help_page_is_translated_with_the_same_parts(code):
    def outline(language):
        pages = resource("help", language).glob("*.md")
        return {page.name: re.findall(r"^#+ ", page.read_text("utf-8"), re.MULTILINE) for page in pages}

    assert outline(code) == outline("en")


def test_numbers_take_the_local_marks(speak):
    speak("fr")
    assert [numbers.show(12345.0), numbers.show(0.171), numbers.show_exactly(1234.5)] == [
        "12\xa0345",
        "0,171",
        "1\xa0234,5",
    ]
    assert numbers.read_number(numbers.show_for_editing(2.488), usual_mark=",").value == 2.488
    set_language("es", ".")
    assert numbers.show(0.171) == "0.171"


@pytest.mark.parametrize("code", FOREIGN)
@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_a_language_changes_the_words_but_no_name_or_number(speak, code, model_id):
    english = fishgui.run(model_id)
    speak(code)
    translated = fishgui.run(model_id, **english.parameters)
    assert translated.headline != english.headline
    assert translated.values == english.values
    assert {name: list(table) for name, table in translated.tables.items()} == {
        name: list(table) for name, table in english.tables.items()
    }
