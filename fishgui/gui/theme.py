"""The window's look, light or dark as the system is. Widgets ask for a look by `role`."""

from dataclasses import asdict, dataclass
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QWidget

W = TypeVar("W", bound=QWidget)


@dataclass(frozen=True)
class Colours:
    window: str
    panel: str
    field: str
    stripe: str
    line: str
    handle: str
    text: str
    soft: str
    accent: str
    on_accent: str
    bar: str
    error: str
    error_ground: str
    caution_ground: str
    note_ground: str


LIGHT = Colours(
    window="#f2f5f8",
    panel="#ffffff",
    field="#ffffff",
    stripe="#f6f8fa",
    line="#d0d7de",
    handle="#a9b4bf",
    text="#1f2933",
    soft="#5a6875",
    accent="#0b66a3",
    on_accent="#ffffff",
    bar="#12344d",
    error="#b3261e",
    error_ground="#fdecea",
    caution_ground="#fff4d6",
    note_ground="#e6f1fa",
)
DARK = Colours(
    window="#1b2127",
    panel="#252d35",
    field="#1b2127",
    stripe="#2a333c",
    line="#46525e",
    handle="#667482",
    text="#e6ebf0",
    soft="#a3b0bd",
    accent="#62b3ea",
    on_accent="#0d1b26",
    bar="#0e2536",
    error="#ff9a90",
    error_ground="#4a2523",
    caution_ground="#4a3f1c",
    note_ground="#1f3b50",
)
_current = LIGHT

_SHEET = """
QToolTip {{ background: {panel}; color: {text}; border: 1px solid {line}; padding: 5px; }}
QScrollArea {{ border: none; }}
QSplitter::handle {{ background: {line}; }}
QLineEdit {{ background: {field}; border: 1px solid {line}; border-radius: 3px; padding: 2px 4px; }}
QLineEdit:focus {{ border-color: {accent}; }}
QLineEdit[invalid="true"] {{ border-color: {error}; background: {error_ground}; }}
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked {{ width: 12px; height: 12px;
    border: 1px solid {soft}; border-radius: 2px; background: {field}; }}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QCheckBox::indicator:unchecked:focus {{ border: 2px solid {accent}; width: 10px; height: 10px; }}
QTableView {{ border: 1px solid {line}; gridline-color: {line}; background: {panel}; }}
QTableView[role="result"]::item {{ padding: 0 3px; }}
QAbstractScrollArea::corner {{ border: none; }}
QHeaderView {{ background: {window}; }}
QHeaderView::section {{ background: {window}; color: {soft}; border: none; padding: 3px 6px;
    border-bottom: 1px solid {line}; }}
QTableCornerButton::section {{ background: {window}; border: none; }}
QScrollBar {{ background: transparent; width: 12px; height: 12px; }}
QScrollBar::handle {{ background: {handle}; border-radius: 4px; margin: 2px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; }}
QScrollBar::handle:vertical {{ min-height: 24px; }}
QScrollBar::handle:disabled {{ background: transparent; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QProgressBar {{ border: none; background: {line}; border-radius: 3px; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}

[role="models"] {{ background: {bar}; }}
QTabBar[role="models"]::tab {{ color: #d5e3ee; padding: 8px 12px 6px; border-bottom: 3px solid transparent; }}
QTabBar[role="models"]::tab:hover {{ background: #24506f; }}
QTabBar[role="models"]::tab:selected {{ color: white; background: #24506f; border-bottom-color: #f2b134; }}
QTabBar[role="sections"]::tab {{ color: {soft}; padding: 6px 9px 5px; border-bottom: 2px solid transparent; }}
QTabBar[role="sections"]::tab:hover {{ color: {text}; }}
QTabBar[role="sections"]::tab:selected {{ color: {accent}; border-bottom-color: {accent}; }}

[role="panel"] {{ background: {panel}; }}
[role="card"] {{ background: {panel}; border: 1px solid {line}; border-radius: 6px; }}
[role="paper"] {{ background: white; border: 1px solid {line}; border-radius: 6px; }}
[role="paper"] QLabel[role="caption"], [role="paper"] QToolButton {{ color: #52606d; }}
[role="paper"] QToolButton {{ background: white; border: 1px solid transparent; border-radius: 3px; }}
[role="paper"] QToolButton:hover, [role="paper"] QToolButton:focus {{ border-color: #9aa5b1; }}
QToolButton[role="more"]::menu-indicator {{ image: none; }}
QLabel[role="title"] {{ font-size: 22px; font-weight: 600; }}
QLabel[role="headline"] {{ font-size: 14px; }}
QLabel[role="figure"] {{ font-size: 17px; font-weight: 600; color: {accent}; }}
QLabel[role="heading"] {{ font-weight: 600; }}
QLabel[role="group"] {{ font-weight: 600; color: {accent}; padding-top: 8px; }}
QLabel[role="soft"] {{ color: {soft}; }}
QLabel[role="caption"] {{ color: {soft}; font-size: 11px; }}
QLabel[role="error"] {{ color: {error}; }}
QLabel[role="problem"] {{ background: {error_ground}; color: {error}; border-radius: 4px; padding: 6px 8px; }}
QLabel[role="caution"] {{ background: {caution_ground}; border-radius: 4px; padding: 5px 8px; }}
QLabel[role="toast"] {{ background: {text}; color: {panel}; border-radius: 5px; padding: 8px 14px; }}
QLabel[role="note"] {{ background: {note_ground}; border-radius: 4px; padding: 5px 8px; }}
QPushButton[role="primary"] {{ background: {accent}; color: {on_accent}; border: 1px solid {accent};
    border-radius: 4px; padding: 5px 14px; font-weight: 600; }}
QPushButton[role="primary"]:focus {{ border-color: {text}; }}
QPushButton[role="primary"]:disabled {{ background: {line}; border-color: {line}; color: {soft}; }}
QPushButton[role="tool"] {{ background: {panel}; border: 1px solid {line}; border-radius: 4px; padding: 5px 9px; }}
QPushButton[role="tool"]:hover, QPushButton[role="tool"]:focus {{ border-color: {accent}; }}
QPushButton[role="link"] {{ color: {accent}; border: 1px solid transparent; text-align: left; padding: 2px 0; }}
QPushButton[role="link"]:disabled {{ color: {handle}; }}
QPushButton[role="link"]:hover, QPushButton[role="link"]:focus {{ text-decoration: underline; }}
"""


def colours() -> Colours:
    return _current


def apply_theme(application: QApplication, dark: bool | None = None) -> None:
    global _current
    if dark is None:
        dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if dark else LIGHT
    application.setStyle("Fusion")
    font = application.font()
    font.setPixelSize(12)
    application.setFont(font)
    application.setPalette(_palette(_current))
    application.setStyleSheet(_SHEET.format_map(asdict(_current)))


def _palette(shades: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(shades.stripe), QColor(shades.window))
    for roles, shade in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), shades.text),
        ((role.Base, role.ToolTipBase), shades.panel),
        ((role.AlternateBase,), shades.stripe),
        ((role.PlaceholderText,), shades.soft),
        ((role.Highlight, role.Link, role.Accent), shades.accent),
        ((role.HighlightedText,), shades.on_accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(shade))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#8792a0"))
    return palette


def styled(widget: W, role: str) -> W:
    widget.setProperty("role", role)
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    return widget


def restyle(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def label(text: str = "", role: str = "", wrap: bool = True) -> QLabel:
    """A label that never takes a user's text for markup."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setIndent(0)
    made.setProperty("role", role)
    return made
