import pytest

from fishgui.files.reading import read_data
from tests.files.reading.helpers import write


@pytest.fixture
def read(tmp_path):
    """Reads one file's content, or several as {name: content}."""

    def read_files(files, **options):
        return read_data(write(tmp_path, files if isinstance(files, dict) else {"stock.csv": files}), **options)

    return read_files
