"""The decorator for compiled kernels, with a disk cache that cannot break a run.

numba's own cache misses a change in a kernel that another one calls, raises on a cut-off file, and raises when it has
nowhere to write. So the cache lives in a per-user folder named by a hash of the kernels' sources, is wiped on any
error, and is done without if need be.
"""

import contextlib
import functools
import hashlib
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast, overload

import numba
from numba.core import event
from numba.core.caching import CompileResultCacheImpl, FunctionCache, _CacheLocator
from numba.core.runtime import rtsys
from numba.extending import register_jitable

from fishgui.core.resources import user_folder
from fishgui.core.task import current_task
from fishgui.core.version import __version__

F = TypeVar("F", bound=Callable[..., Any])
_KEEP_OLD_CACHES_SECONDS = 30 * 24 * 3600


@overload
def kernel(function: F, /) -> F: ...
@overload
def kernel(**options: Any) -> Callable[[F], F]: ...
def kernel(function: Any = None, /, **options: Any) -> Any:
    """Compile on first call, releasing the GIL. Division by zero gives inf or NaN, as in NumPy."""
    if function is None:
        return lambda later: cast(Any, kernel)(later, **options)
    compiled = numba.njit(nogil=True, no_cfunc_wrapper=True, error_model="numpy", **options)(function)
    with contextlib.suppress(OSError, RuntimeError):  # With no source or nowhere to write, it compiles at each start.
        compiled._cache = _ForgivingCache(function)
    return compiled


@overload
def subkernel(function: F, /) -> F: ...
@overload
def subkernel(**options: Any) -> Callable[[F], F]: ...
def subkernel(function: Any = None, /, **options: Any) -> Any:
    """A part of kernels, which makes no array of its own. Called from Python, it runs as plain Python.

    It compiles faster than a kernel, having no entry from Python, no reference counting and no cache file.
    """
    if function is None:
        return lambda later: cast(Any, subkernel)(later, **options)
    return register_jitable(error_model="numpy", _nrt=False, **options)(function)


@functools.cache
def _cache_folder(package: Path) -> Path:
    digest = hashlib.sha256(f"{__version__} {numba.__version__}".encode())
    for path in sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")}):
        if b"numerics.jit import" in (source := path.read_bytes()):
            digest.update(source)
    folder = user_folder("cache") / f"{package.name}-{digest.hexdigest()[:16]}"
    if not folder.exists():
        for old in folder.parent.glob(f"{package.name}-*"):
            if time.time() - old.stat().st_mtime > _KEEP_OLD_CACHES_SECONDS:
                shutil.rmtree(old, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
    return folder


class _Locator(_CacheLocator):
    """Lets the sources alone decide which cache is used.

    numba's locators also go by the program's folder, which changes with a USB stick's drive letter, and in a frozen
    program by the executable, so that the windowed one and the console one would each discard the other's work.
    """

    def __init__(self, function: Any) -> None:
        # In a frozen program the code object's own file name may be relative.
        self._py_file = Path(function.__globals__.get("__file__", "unknown")).with_suffix(".py")
        if not self._py_file.exists():
            raise FileNotFoundError(self._py_file)
        self._folder = _cache_folder(self._py_file.parent)
        self._line = function.__code__.co_firstlineno

    @classmethod
    def from_function(cls, function: Any, _file: str) -> "_Locator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return str(self._line)


class _Storage(CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _ForgivingCache(FunctionCache):
    _impl_class = _Storage

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # numba's own method first imports its whole compiler, which a cached kernel does not need.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # A damaged pickle can raise anything.
            shutil.rmtree(self.cache_path, ignore_errors=True)
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(signature, compiled)


class _CompileNotice(event.Listener):
    """Tells the running task that a kernel was not in the cache. Compilations nest, and numba does one at a time."""

    depth = 0

    def on_start(self, _event: Any) -> None:
        self.depth += 1
        if self.depth == 1 and (task := current_task.get()):
            task.on_compiling(True)

    def on_end(self, _event: Any) -> None:
        self.depth -= 1
        if self.depth == 0 and (task := current_task.get()):
            task.on_compiling(False)


event.register("numba:compile", _CompileNotice())
