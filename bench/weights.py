"""Times what follows from a mass on a drilled plate of 206 faces: python3 bench/weights.py [STEP file of it].

Each time is the least of five, and includes the mass but not the reading of the file. A wrong result, or a time over
the limit, ends the run.
"""

import math
import sys
import tempfile
from pathlib import Path

from commands import CELL, PROGRAMS, run

LIMIT = 0.2  # in seconds
MASS = 200 * CELL * 8 * 1e-6  # of the plate, which is 200 × 100 × 8 mm
# For each table: its keys, a result, and the true value of that.
TABLES = {
    "balance": ("axis = 'z'\nplanes = [0, 8]\nradius = 90", "unbalance", MASS * math.hypot(100, 50)),
    "tipping": ("face = { near = [10, 10, 0] }", "angle", math.degrees(math.atan(50 / 4))),
    "lift": ("lugs = [[20, -10, 8], [180, -10, 8], [180, 110, 8], [20, 110, 8]]\nlengths = 260", "tension_max",
             MASS * 9.80665 / 2 * 260 / 240),
    "float": ("density = '2 g/cm^3'", "draught", 4),
}


def time_table(table: str, plate: Path, study: Path) -> None:
    keys, result, expected = TABLES[table]
    study.write_text(f"model = '{plate}'\nmass.plate.density = '1 g/cm^3'\n[{table}.plate]\n{keys}\n")
    runs = [run(PROGRAMS / "guldin", "run", study, "--json", "--timing").results() for _ in range(5)]
    found = runs[0][table]["plate"][result]
    if not math.isclose(found, expected, rel_tol=1e-8):
        sys.exit(f"{table} has the {result} {expected}, not {found}")
    seconds = min(one["timing"]["compute"] for one in runs)
    print(f"{table:<10} {1e3 * seconds:7.1f} ms")
    if seconds > LIMIT:
        sys.exit(f"{table} may take {LIMIT} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if len(sys.argv) > 1:
            plate = Path(sys.argv[1]).resolve()
        else:
            run(PROGRAMS / "bench_inputs", folder)
            plate = folder / "plate-200.step"
        for table in TABLES:
            time_table(table, plate, folder / "study.toml")


if __name__ == "__main__":
    main()
