"""Remakes the manual's pictures from the real window, at 1366×768 and with no screen."""

import os
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent
sys.path.insert(0, str(DOCS.parent))
os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PySide6.QtCore import QEventLoop, QTimer  # noqa: E402
from PySide6.QtWidgets import QDialog, QWidget  # noqa: E402

from fishgui.gui.app import prepare_application  # noqa: E402
from fishgui.gui.jobs import JobRunner, stop_all_jobs  # noqa: E402
from fishgui.gui.window import MainWindow  # noqa: E402


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def take(window: MainWindow, name: str, patience: int = 500) -> QWidget:
    """Picture the open dialog, or else the window, once it has finished its work."""
    pause(400)
    while any(runner.busy for runner in window.findChildren(JobRunner)):
        pause(50)
    pause(patience)
    shown: QWidget = next((each for each in window.findChildren(QDialog) if each.isVisible()), window)
    shown.grab().save(str(DOCS / "pictures" / f"{name}.png"))
    return shown


def walk_through(window: MainWindow) -> None:
    take(window, "age")
    window.tab_bar.setCurrentIndex(0)
    take(window, "start")
    window.data.preview([DOCS / "sardine.csv"])
    preview = take(window, "import")
    assert isinstance(preview, QDialog)
    preview.accept()
    take(window, "my-stock")
    window.show_tab("advice")
    window.document.set_values("advice", {"price": 1200.0, "last_cost": 6e7}, "")
    take(window, "advice")
    window.show_report()
    take(window, "report", patience=4000).close()


if __name__ == "__main__":
    (DOCS / "pictures").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["FISHGUI_HOME"] = home
        application = prepare_application()
        main_window = MainWindow()
        main_window.showNormal()
        main_window.resize(1366, 768)
        walk_through(main_window)
        stop_all_jobs()
