"""Whatever a file holds, reading gives values or an InputError."""

import contextlib
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishgui.core.errors import InputError
from fishgui.files.reading import read_data
from tests.files.reading.helpers import (
    AGES,
    CLEAN,
    FISHSTAT,
    HISTORY,
    JABBA,
    ROWS,
    SEN,
    SUM,
    flr_table,
    lowestoft_set,
    write,
    write_xlsx,
    year_by_age,
)

SETS = {
    "table": {"a.csv": CLEAN},
    "JABBA": JABBA,
    "FishStatJ": {"a.csv": FISHSTAT.decode("latin-1").replace("Sole", "Hake"), "b.csv": "Year,CPUE\n2001,2\n"},
    "ages": {"a.csv": AGES},
    "year by age": {f"{name}.csv": year_by_age(rows) for name, rows in HISTORY.items()},
    "FLR": {"a.csv": flr_table()},
    "Lowestoft": lowestoft_set() | {"index.txt": "Cod\n1\n****\nwest.txt\nnatmor.txt\nmatprop.txt\n"},
    "sen": {"a.sen": SEN, "a.sum": SUM},
}
PIECES = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "NA",
    "x",
    '"',
    ",",
    ";",
    "\n",
    " ",
    "\t",
    "1,5",
    "2001",
    "3+",
    "Year",
    "Age",
]
EDITS = st.lists(st.tuples(st.integers(0, 999), st.integers(0, 999), st.sampled_from(PIECES)), min_size=1, max_size=4)


def read_or_refuse(paths):
    with contextlib.suppress(InputError):
        json.dumps(read_data(paths).values, allow_nan=False)


@settings(max_examples=100)
@given(st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b"\xd0\xcf\x11\xe0", CLEAN.encode()]), st.binary(max_size=200))
def test_any_bytes(tmp_path_factory, start, rest):
    read_or_refuse(write(tmp_path_factory.getbasetemp(), {"any.csv": start + rest}))


@pytest.mark.parametrize("files", SETS.values(), ids=SETS)
@settings(max_examples=60)
@given(edits=EDITS)
def test_mangled_files(tmp_path, files, edits):
    parts = {name: re.split(r"([,\s])", text) for name, text in files.items()}
    for file, place, piece in edits:
        pieces = list(parts.values())[file % len(parts)]
        pieces[place % len(pieces)] = piece
    read_or_refuse(write(tmp_path, {name: "".join(pieces) for name, pieces in parts.items()}))


@given(place=st.integers(0, 10_000), byte=st.integers(0, 255))
def test_mangled_workbooks(tmp_path, place, byte):
    data = bytearray(write_xlsx(tmp_path / "book.xlsx", {"Data": ROWS}).read_bytes())
    data[place % len(data)] = byte
    read_or_refuse(write(tmp_path, {"book.xlsx": bytes(data)}))
