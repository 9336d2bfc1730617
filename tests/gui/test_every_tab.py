import pytest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QLineEdit, QScrollArea

from fishgui.core.i18n import LANGUAGES, _
from fishgui.gui.help import HelpWindow, help_pages
from fishgui.models import MODEL_IDS
from tests.gui.driver import settle

SMALL_SCREEN = (1000, 560)


def clipped(window):
    """The texts of the visible widgets that lack the room they need."""
    found = [
        f"{type(area).__name__} is too wide"
        for area in window.findChildren(QScrollArea)
        if area.isVisible() and area.widget().width() > area.viewport().width()
    ]
    for label in filter(QLabel.isVisible, window.findChildren(QLabel)):
        width = label.width()
        words = (
            label.text().replace("\u200b", " ").replace("-", "- ").split(" ") if label.wordWrap() else [label.text()]
        )
        too_narrow = max(label.fontMetrics().boundingRect(0, 0, 0, 0, 0, word).width() for word in words) > width + 1
        if label.text() and (too_narrow or label.heightForWidth(width) > label.height()):
            found.append(label.text())
    buttons = [each for each in window.findChildren(QAbstractButton) if each.isVisible() and each.text()]
    found += [each.text() for each in buttons if each.width() < each.fontMetrics().horizontalAdvance(each.text())]
    for box in filter(QLineEdit.isVisible, window.findChildren(QLineEdit)):
        found += [
            text for text in [box.placeholderText()] if box.fontMetrics().horizontalAdvance(text) > box.width() - 10
        ]
    return found


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_page_of_a_tab_fits_a_small_screen(qtbot, open_window, speak, model_id, code):
    speak(code)
    window = open_window(model_id, SMALL_SCREEN)
    tab = window.current_tab
    assert tab.result is not None
    tab.form.fold.setChecked(True)
    for page in range(tab.panel.bar.count()):
        tab.panel.bar.setCurrentIndex(page)
        settle(qtbot, tab)
        qtbot.wait(20)
        assert not window.grab().isNull()
        assert (window.size().toTuple(), clipped(window)) == (SMALL_SCREEN, [])
    controls = [*tab.form.findChildren(QLineEdit), *tab.form.findChildren(QComboBox)]
    assert all(control.accessibleName() for control in controls)

    window.show_help()
    assert window.findChild(HelpWindow).browser.toPlainText().startswith(_(tab.model.title))


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_start_tab_leads_to_each_tab(qtbot, toy, open_window, speak, code):
    speak(code)
    window = open_window("toy", SMALL_SCREEN)
    window.tab_bar.setCurrentIndex(0)
    qtbot.wait(20)
    assert clipped(window) == []
    window.start_tab().cards[-1].link.click()
    assert window.current_tab.model.id == "toy"


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_each_help_page_has_the_usual_parts(model_id):
    for heading in ("What it answers", "What to enter", "How to read it", "Equations", "Assumptions", "Source"):
        assert f"\n## {heading}" in help_pages()[model_id]
