"""Prints what is read from the files named, to compare one saved form of a table with another.

python -m tests.files.reading_probe FILE... [--select NAME]
"""

import argparse
import json
import sys
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.files.reading import read_data

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--select")
    arguments = parser.parse_args()
    try:
        imported = read_data(arguments.paths, select=arguments.select)
    except InputError as error:
        sys.exit(str(error))
    for name, value in imported.values.items():
        print(name, json.dumps(value).lower())
