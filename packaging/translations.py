"""Brings the catalogues up to date with the source, and compiles them. Needs Babel, from the test environment."""

import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile

ROOT = Path(__file__).resolve().parent.parent
KEYWORDS = {"_": None, "N_": None, "ngettext": (1, 2)}


def catalogue_paths() -> Iterator[Path]:
    return iter(sorted((ROOT / "resources" / "translations").glob("*/LC_MESSAGES/fishgui.po")))


def texts_in_source() -> Catalog:
    template = Catalog()
    for path in sorted((ROOT / "fishgui").rglob("*.py")):
        for _line, text, _comments, _context in extract.extract_from_file("python", path, KEYWORDS):
            template.add(text, locations=[(path.relative_to(ROOT).as_posix(), None)])  # type: ignore[list-item]
    return template


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def compiled(catalogue: Catalog) -> bytes:
    content = io.BytesIO()
    mofile.write_mo(content, catalogue)
    return content.getvalue()


def update(path: Path, template: Catalog) -> int:
    """Returns the number of texts that still need translating."""
    catalogue = read(path)
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    for message in catalogue:
        # Babel takes “95 % range” for a printf field.
        message.flags.discard("python-format")
    with path.open("wb") as file:
        pofile.write_po(file, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
    path.with_suffix(".mo").write_bytes(compiled(read(path)))
    return sum(not all(each.string if each.pluralizable else [each.string]) for each in catalogue)  # type: ignore[arg-type]


if __name__ == "__main__":
    texts = texts_in_source()
    for po in catalogue_paths():
        print(f"{po.relative_to(ROOT)}: {update(po, texts)} of {len(texts)} texts need translating")
