"""The `fishgui` command."""

from fishgui.cli.commands import main

__all__ = ["main"]
