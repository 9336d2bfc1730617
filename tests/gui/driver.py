"""Drives the window as a user would."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from fishgui.gui import dialogs

CONTROL = Qt.KeyboardModifier.ControlModifier


def settle(qtbot, tab):
    qtbot.waitUntil(lambda: not tab.is_busy, timeout=120_000)
    return tab.result


def type_into(tab, name, text):
    box = tab.form.editors[name].box
    box.setFocus()
    box.selectAll()
    QTest.keyClick(box, Qt.Key.Key_Delete)
    QTest.keyClicks(box, text)
    return tab.form.editors[name]


def choose(tab, name, option):
    box = tab.form.editors[name].box
    box.choose(option)
    box.activated.emit(box.currentIndex())


def drop(window, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))


def click(parent, text):
    [button] = [
        each for each in parent.findChildren(QPushButton) if each.isVisible() and each.text().replace("&", "") == text
    ]
    assert button.isEnabled()
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


class Answers:
    """Stands in for the modal boxes: records what they would say, and answers as told."""

    def __init__(self, monkeypatch):
        self.told, self.asked = [], []
        self.answer, self.target = "discard", None
        monkeypatch.setattr(dialogs, "tell", lambda _parent, text, *_icon: self.told.append(text))
        monkeypatch.setattr(dialogs, "ask", lambda _parent, text, _answers: self.asked.append(text) or self.answer)
        monkeypatch.setattr(dialogs, "choose_target", lambda *_arguments: self.target)
