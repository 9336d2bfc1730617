"""The Debian package, with the program under /opt, and the portable archive."""

import platform
import shutil
import tarfile
import tempfile
from pathlib import Path

from release import product
from release.product import ICONS, NAME, PACKAGING, VERSION, call, find_tool

# The libraries that are left to the system, because they must match its drivers, fonts and settings.
DEPENDS = """
    libdbus-1-3 libegl1 libfontconfig1 libfreetype6 libgcc-s1 libgl1 libglib2.0-0 libstdc++6 libx11-6 libx11-xcb1
    libxcb1 libxcb-randr0 libxcb-render0 libxcb-shape0 libxcb-shm0 libxcb-sync1 libxcb-xfixes0 libxcb-xkb1
    libxkbcommon0 libxkbcommon-x11-0 libexpat1 liblzma5 libzstd1 zlib1g fonts-liberation
""".split()  # noqa: SIM905
RECOMMENDS = ["libcups2", "libwayland-client0", "libwayland-cursor0", "libwayland-egl1", "xdg-utils"]
_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}
_SHARED_FILES = {
    "applications/fishgui.desktop": PACKAGING / "linux" / "fishgui.desktop",
    "mime/packages/fishgui.xml": PACKAGING / "linux" / "fishgui.xml",
    "icons/hicolor/scalable/apps/fishgui.svg": ICONS / "fishgui.svg",
    "icons/hicolor/256x256/apps/fishgui.png": ICONS / "fishgui.png",
    "doc/fishgui/copyright": product.ROOT / "LICENSE",
}


def find_packer() -> str:
    return find_tool("dpkg-deb", "Install the package dpkg.")


def _control(architecture: str, root: Path) -> str:
    fields = {
        "Package": "fishgui",
        "Version": VERSION,
        "Architecture": architecture,
        "Maintainer": product.PUBLISHER,
        "Installed-Size": product.size_in_kib(root),
        # Python comes from the build machine, and may need a C library as new as that machine's.
        "Depends": ", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *DEPENDS]),
        "Recommends": ", ".join(RECOMMENDS),
        "Section": "science",
        "Priority": "optional",
        "Description": f"{product.SUMMARY}\n Fits a stock to its catches, compares harvest rules and prints a report.",
    }
    return "".join(f"{name}: {value}\n" for name, value in fields.items())


def _public_mode(is_runnable: bool) -> int:
    """The same for all users, whatever the umask of whoever builds."""
    return 0o755 if is_runnable else 0o644


def make_deb(program: Path, folder: Path) -> Path:
    architecture = _ARCHITECTURES[platform.machine()]
    target = folder / f"fishgui_{VERSION}_{architecture}.deb"
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        shutil.copytree(program, root / "opt" / "fishgui", symlinks=True)
        for name, source in _SHARED_FILES.items():
            (root / "usr" / "share" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, root / "usr" / "share" / name)
        (root / "usr" / "bin").mkdir()
        (root / "usr" / "bin" / "fishgui").symlink_to("/opt/fishgui/fishgui")
        (root / "DEBIAN").mkdir()
        (root / "DEBIAN" / "control").write_text(_control(architecture, root), "utf-8")
        for path in [root, *root.rglob("*")]:
            if not path.is_symlink():
                path.chmod(_public_mode(bool(path.stat().st_mode & 0o100)))
        call([find_packer(), "--root-owner-group", "-Zxz", "--build", root, target])
    return target


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    member.mode = _public_mode(bool(member.mode & 0o100))
    return member


def make_archive(program: Path, folder: Path) -> Path:
    target = folder / f"{NAME}-{VERSION}-linux-{platform.machine()}-portable.tar.gz"
    with tarfile.open(target, "w:gz", compresslevel=6) as archive:
        archive.add(program, NAME, filter=_without_owner)
    return target


def package(dist: Path) -> list[Path]:
    return [make_deb(dist / NAME, dist), make_archive(dist / NAME, dist)]
