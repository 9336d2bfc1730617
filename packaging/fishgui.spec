# PyInstaller's recipe for the one-folder program. Run it through packaging/build.py.
import shutil
import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)
from release import contents, licences, product, windows
from release.product import ICONS, LICENCE_FOLDER, NAME, VERSION

analysis = Analysis(
    [str(product.PACKAGING / "frozen_main.py")],
    pathex=[str(product.ROOT)],
    datas=contents.own_files(),
    hiddenimports=contents.own_modules(),
    excludes=contents.UNUSED_MODULES,
    # python-docx finds its templates as docx/parts/../templates, so that folder must exist.
    module_collection_mode={"docx.parts": "pyz+py"},
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(contents.BUNDLED_SYSTEM_LIBRARIES)
files = contents.used(analysis.binaries + analysis.datas)
files += contents.cpp_runtime(files)
modules = PYZ(analysis.pure)
texts = Path(workpath, LICENCE_FOLDER)
licences.gather([source for _place, source, _kind in files + analysis.pure if source], texts)


def version_details(file_name, description):
    from PyInstaller.utils.win32 import versioninfo as info

    words = {
        "CompanyName": product.PUBLISHER,
        "FileDescription": description,
        "FileVersion": VERSION,
        "LegalCopyright": product.COPYRIGHT,
        "OriginalFilename": f"{file_name}.exe",
        "ProductName": NAME,
        "ProductVersion": VERSION,
    }
    numbers = windows.four_numbers(VERSION)
    british_english, unicode = 0x0809, 1200
    table = info.StringTable(f"{british_english:04X}{unicode:04X}", [info.StringStruct(*pair) for pair in words.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [british_english, unicode])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), language])


def program(name, description=NAME, **options):
    if sys.platform == "win32":
        options |= {"icon": str(ICONS / "fishgui.ico"), "version": version_details(name, description)}
    folder = product.LIBRARY_FOLDER
    return EXE(modules, analysis.scripts, name=name, exclude_binaries=True, contents_directory=folder, **options)


if sys.platform == "darwin":
    inside = Tree(str(texts), prefix=LICENCE_FOLDER)
    BUNDLE(
        COLLECT(program(NAME, console=False), files, inside, name=NAME),
        name=f"{NAME}.app",
        icon=str(ICONS / "fishgui.icns"),
        bundle_identifier="org.fishgui.FishGUI",
        version=VERSION,
        info_plist={
            "CFBundleLocalizations": ["en", *sorted(contents.languages())],
            "NSHighResolutionCapable": True,
            "NSHumanReadableCopyright": product.COPYRIGHT,
        },
    )
else:
    if sys.platform == "win32":
        # A windowed program has no standard output, and Windows takes fishgui.exe and FishGUI.exe for one name.
        programs = [program(NAME, console=False), program("fishgui-cli", f"{NAME} command line")]
    else:
        programs = [program("fishgui")]
    COLLECT(*programs, files, name=NAME)
    shutil.copytree(texts, Path(DISTPATH, NAME, LICENCE_FOLDER))
