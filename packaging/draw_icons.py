"""Draws each system's icon and the installer's picture from resources/icons/fishgui.svg. Run it when that changes."""

import struct

from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from release.product import ICONS, PACKAGING

_WINDOWS_SIZES = (16, 20, 24, 32, 40, 48, 64, 256)
_MACOS_SIZES = {b"ic11": 32, b"ic12": 64, b"ic07": 128, b"ic08": 256, b"ic09": 512}


def draw(image: QImage, ground: str, box: QRectF) -> QImage:
    image.fill(QColor(ground))
    with QPainter(image) as painter:
        QSvgRenderer(str(ICONS / "fishgui.svg")).render(painter, box)
    return image


def png(size: int) -> bytes:
    image = draw(QImage(size, size, QImage.Format.Format_ARGB32), "transparent", QRectF(0, 0, size, size))
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def ico() -> bytes:
    """Qt writes only one size to an icon file."""
    pictures = {size: png(size) for size in _WINDOWS_SIZES}
    directory, offset = struct.pack("<3H", 0, 1, len(pictures)), 6 + 16 * len(pictures)
    for size, picture in pictures.items():
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(picture), offset)
        offset += len(picture)
    return directory + b"".join(pictures.values())


def icns() -> bytes:
    def block(kind: bytes, content: bytes) -> bytes:
        return kind + struct.pack(">I", 8 + len(content)) + content

    return block(b"icns", b"".join(block(kind, png(size)) for kind, size in _MACOS_SIZES.items()))


if __name__ == "__main__":
    (ICONS / "fishgui.ico").write_bytes(ico())
    (ICONS / "fishgui.icns").write_bytes(icns())
    side = draw(QImage(164, 314, QImage.Format.Format_RGB32), "#12344d", QRectF(7, 50, 150, 150))
    side.save(str(PACKAGING / "windows" / "welcome.bmp"))
