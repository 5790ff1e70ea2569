"""Runs clang-tidy on the named sources, and on those that include a named header. Called by scripts/lint.

A clean result is remembered in the user's cache folder under a hash of all that it depends on. The checkout's own
path is left out of the hash, so that checkouts share the cache.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "guldin" / "clang-tidy"
INCLUDE = re.compile(rb'^\s*#\s*include\s*"([^"]+)"', re.MULTILINE)


@functools.cache
def included_by(file: Path) -> list[Path]:
    names = [name.decode() for name in INCLUDE.findall(file.read_bytes())]
    return [path.resolve() for name in names for path in (file.parent / name, ROOT / name) if path.is_file()]


def with_headers(source: Path) -> set[Path]:
    """The source and every header of the project that it reaches."""
    found = {source}
    pending = [source]
    while pending:
        new = set(included_by(pending.pop())) - found
        found |= new
        pending += new
    return found


def flags_by_source() -> dict[Path, list[str]]:
    """The compiler flags of the project's own sources, without output files, warnings and GCC's precompiled headers."""
    result = {}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"]).resolve()
        if source.is_relative_to((ROOT / "build").resolve()):
            continue
        flags = []
        words = iter(shlex.split(entry["command"])[1:])
        for word in words:
            if word in ("-o", "-c", "-include"):
                next(words)
            elif not word.startswith("-W"):
                flags.append(word)
        result[source] = flags
    return result


def fingerprint(source: Path, flags: list[str], version: str) -> str:
    digest = hashlib.sha256(repr([version] + [flag.replace(str(ROOT), "") for flag in flags]).encode())
    configs = [folder / ".clang-tidy" for folder in source.parents if folder.is_relative_to(ROOT)]
    for file in sorted(with_headers(source)) + [config for config in configs if config.is_file()]:
        digest.update(os.path.relpath(file, ROOT).encode() + b"\0" + file.read_bytes() + b"\0")
    return digest.hexdigest()


def is_clean(source: Path, flags: list[str], stamp: Path) -> bool:
    run = subprocess.run(["clang-tidy", "--quiet", str(source), "--", *flags], cwd=ROOT / "build",
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    if run.returncode != 0:
        print(re.sub(r"(?m)^\d+ warnings? generated\.\n", "", run.stdout), end="", flush=True)
        return False
    try:
        CACHE.mkdir(parents=True, exist_ok=True)
        stamp.touch()
    except OSError:
        pass  # Without a cache the next run is only slower.
    return True


def main(names: list[str]) -> int:
    named = {Path(name).resolve() for name in names}
    version = subprocess.check_output(["clang-tidy", "--version"], text=True).splitlines()[0]
    jobs = [(source, flags, CACHE / fingerprint(source, flags, version))
            for source, flags in flags_by_source().items() if named & with_headers(source)]
    due = [job for job in jobs if not job[2].exists()]
    print(f"{len(due)} of {len(jobs)} sources have changed since they were last found clean", file=sys.stderr)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda job: is_clean(*job), due))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
