"""make_archive.py BIN_FOLDER OUTPUT_FOLDER: packs the workbench, the engine, its mesher and all that those load.

It runs on Debian, whose packages tell the licences. The archive holds no symbolic link, which unzipping might lose.
"""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FONTS = [Path("/usr/share/fonts/truetype/dejavu", name) for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")]
PROGRAMS = ["guldin", "guldin-mesher"]
COMPILED_IN = ["libcereal-dev", "libcgal-dev", "libcli11-dev", "libeigen3-dev", "nlohmann-json3-dev"]
NOTICE = """Guldin is free software under the GNU General Public License, version 3 or later: see ../LICENSE.

The libraries and fonts in engine/ are unchanged copies from the Debian packages below. Those named -dev are compiled
into the engine, and libc6 and libstdc++6 into its launcher. The terms of each are in the file of its name here, and
the texts that those cite are in common-licenses/. `apt-get source SOURCE=VERSION` fetches the source of each.

"""


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def loaded_with(binary: Path) -> dict[str, Path]:
    """The libraries that it links, directly or not, by the names that the loader asks for; the loader is ld.so."""
    listing = output("ldd", binary)
    if "not found" in listing:
        sys.exit(f"{binary} lacks libraries:\n{listing}")
    return {name or "ld.so": Path(path) for name, path in re.findall(r"(?m)^\s*(?:(\S+) => )?(/.*) \(0x", listing)}


def libraries_of(program: Path) -> dict[str, Path]:
    """Also those that it opens as it runs."""
    libraries = loaded_with(program)
    folder = libraries["libc.so.6"].parent
    for name in re.findall(r'LateLibraryName \w+{"(.*?)"', (ROOT / "platform/late_library.hpp").read_text("utf-8")):
        libraries |= {name: folder / name, **loaded_with(folder / name)}
    # CHOLMOD asks for these by names that Debian may have given to the reference BLAS, which is many times as slow.
    openblas = libraries["libopenblas.so.0"].resolve()
    return libraries | {name: openblas.with_name(name) for name in ("libblas.so.3", "liblapack.so.3")}


def packages_of(files: list[Path]) -> list[str]:
    # dpkg knows some files by /lib and others by /usr/lib.
    patterns = {"*" + str(file.resolve()).removeprefix("/usr") for file in files}
    owners = output("dpkg-query", "--search", *sorted(patterns))
    return sorted({line.split(": ")[0] for line in owners.splitlines() if not line.startswith("diversion ")})


def add_licences(folder: Path, packages: list[str]) -> None:
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    for name in (package.split(":")[0] for package in packages):
        shutil.copyfile(f"/usr/share/doc/{name}/copyright", folder / f"{name}.txt")
    rows = output("dpkg-query", "--show", "-f", "${Package;-32} ${source:Package}=${source:Version}\n", *packages)
    (folder / "README.txt").write_text(NOTICE + rows, encoding="utf-8")


def add_engine(folder: Path, programs: Path) -> list[Path]:
    """Gives the files that it took from the system."""
    libraries = loaded_with(programs / "guldin-mesher") | libraries_of(programs / "guldin")
    taken = {f"lib/{name}": path for name, path in libraries.items()} | {f"fonts/{font.name}": font for font in FONTS}
    taken["ld.so"] = taken.pop("lib/ld.so")
    # iconv loads these for text in other encodings than UTF-8.
    converters = libraries["libc.so.6"].resolve().with_name("gconv")
    modules = [*converters.glob("*.so"), converters / "gconv-modules", *converters.glob("gconv-modules.d/*")]
    taken |= {f"lib/gconv/{module.relative_to(converters)}": module for module in modules}
    for name, source in taken.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder / name)
    shutil.copy(HERE / "fonts.conf", folder)
    for name in PROGRAMS:
        output("strip", "-o", folder / "lib" / name, programs / name)
        output("strip", "-o", folder / name, programs / "guldin-launcher")
    return [*libraries.values(), *FONTS, converters / "gconv-modules"]


def main(programs: Path, destination: Path) -> None:
    version = output(programs / "guldin", "--version").split()[-1]
    archive = destination / f"guldin-addon-{version}-linux-{platform.machine()}.zip"
    destination.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=destination) as scratch:
        addon = Path(scratch, "Guldin")
        output(programs / "guldin", "addon", "install", "--to", scratch)
        (addon / "guldin-engine.txt").unlink()
        shutil.copy(ROOT / "LICENSE", addon)
        add_licences(addon / "licences", packages_of(add_engine(addon / "engine", programs)) + COMPILED_IN)
        with zipfile.ZipFile(Path(scratch, archive.name), "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
            for file in sorted(addon.rglob("*")):
                packed.write(file, file.relative_to(scratch))
        Path(scratch, archive.name).replace(archive)
    print(archive)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
