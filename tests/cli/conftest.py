import pytest

from fishgui.cli import main


@pytest.fixture
def command(toy, capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run
