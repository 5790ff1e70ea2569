"""Times what reports add to a command, and a batch of PDFs: python3 bench/reports.py [PROGRAM]."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
PROGRAM = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build" / "bin" / "guldin")
BATCH = 24


def best_time(*arguments: str) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        run = subprocess.run([PROGRAM, *arguments], capture_output=True, text=True)
        times.append(time.perf_counter() - start)
        if run.returncode > 1:
            sys.exit(run.stderr)
    return min(times)


def print_added_times(title: str, commands: dict[str, tuple[str, ...]], folder: Path) -> None:
    endings = ("pdf", "html", "docx")
    print(f"\n{title:<28} text (s)" + "".join(f"{f'{ending} adds':>11}" for ending in endings))
    for name, command in commands.items():
        text = best_time(*command)
        added = (best_time(*command, "-o", f"{folder}/report.{ending}") - text for ending in endings)
        print(f"{name:<28} {text:8.3f}" + "".join(f"{seconds:11.3f}" for seconds in added))


def data_sheets() -> dict[str, tuple[str, ...]]:
    parts = (EXAMPLES / "bracket.step", EXAMPLES / "parts" / "wall-bracket.step", EXAMPLES / "clamp-assembly.step")
    return {"HE 200 B": ("section", "HE 200 B"), "seal.dxf": ("section", str(EXAMPLES / "seal.dxf")),
            **{part.name: ("mass", str(part), "--material", "steel") for part in parts}}


def studies(folder: Path) -> dict[str, tuple[str, ...]]:
    assembly = folder / "1000-parts.toml"
    boxes = (f'{{ shape = "box", at = [{7 * i}, {i % 13}, 0], size = [{1 + i % 5}, 2.{i}, 3], material = "steel" }}'
             for i in range(1000))
    assembly.write_text("[mass.all]\nparts = [\n" + ",\n".join(boxes) + "]\n")
    examples = {str(study.relative_to(EXAMPLES)): study for study in sorted(EXAMPLES.rglob("*.toml"))}
    return {name: ("run", str(study)) for name, study in {**examples, assembly.name: assembly}.items()}


def print_batch_times(folder: Path) -> None:
    parts = [folder / f"part-{i}.step" for i in range(BATCH)]
    for part in parts:
        part.write_bytes((EXAMPLES / "bracket.step").read_bytes())
    print(f"\n{f'{BATCH} parts':<28} 1 thread (s) {len(os.sched_getaffinity(0)):2} threads (s)  speed-up")
    for title, name in (("a PDF for each", "{name}.pdf"), ("one PDF of all", "all.pdf")):
        command = ("mass", *map(str, parts), "--material", "steel", "-o", str(folder / name))
        serial, parallel = best_time(*command, "--threads", "1"), best_time(*command)
        print(f"{title:<28} {serial:12.3f} {parallel:14.3f} {serial / parallel:9.2f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print_added_times("data sheet", data_sheets(), folder)
        print_batch_times(folder)
        print_added_times("study", studies(folder), folder)


if __name__ == "__main__":
    main()
