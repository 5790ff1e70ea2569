"""Times what a PDF adds to `guldin run`: python3 bench/reports.py [PROGRAM]."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build" / "bin" / "guldin")


def best_time(*arguments: str) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        run = subprocess.run([PROGRAM, "run", *arguments], capture_output=True, text=True)
        times.append(time.perf_counter() - start)
        if run.returncode > 1:
            sys.exit(run.stderr)
    return min(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        assembly = Path(folder) / "1000-parts.toml"
        boxes = (f'{{ shape = "box", at = [{7 * i}, {i % 13}, 0], size = [{1 + i % 5}, 2.{i}, 3], material = "steel" }}'
                 for i in range(1000))
        assembly.write_text("[mass.all]\nparts = [\n" + ",\n".join(boxes) + "]\n")
        print(f"{'study':<28} text (s)  with PDF (s)")
        for study in [*sorted((ROOT / "examples").rglob("*.toml")), assembly]:
            with_pdf = best_time(str(study), "-o", f"{folder}/report.pdf")
            print(f"{study.name:<28} {best_time(str(study)):8.3f} {with_pdf:13.3f}")


if __name__ == "__main__":
    main()
