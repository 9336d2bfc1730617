"""Writes a file whole or not at all."""

import contextlib
import errno
import os
import shutil
import uuid
from pathlib import Path

from fishgui.core.errors import InputError
from fishgui.core.i18n import _


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside the target and then swap, so that a failure leaves the old file as it was."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{uuid.uuid4().hex[:12]}.part"
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise PermissionError
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        message = _("“{file}” could not be saved. {remedy} Any earlier file of that name is unchanged.")
        raise InputError(message.format(file=path, remedy=_remedy(error))) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _remedy(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        return _("The disk is full: free some space, or save to another disk.")
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return _("It is open in another program, or is protected: close it there, or save it elsewhere.")
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return _("Its folder does not exist, or its disk was removed: choose another folder.")
    return _("The disk reported a fault ({fault}): save it elsewhere.").format(fault=error.strerror)
