#!/usr/bin/python3
"""How soon `guldin serve` answers for the parts in bench/elastic: at first, and after a change of the load."""
import json
import re
import subprocess
import tempfile
import time
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "elastic"
GULDIN = FOLDER.parents[1] / "build/bin/guldin"


def ask(engine: "subprocess.Popen[str]", study: Path, factors: dict[str, float]) -> tuple[float, float]:
    """The seconds to the first figure, and to the answer."""
    assert engine.stdin and engine.stdout
    params = {"file": str(study), "set": factors, "progress": True}
    start = time.perf_counter()
    print(json.dumps({"jsonrpc": "2.0", "id": 1, "method": "run", "params": params}), file=engine.stdin, flush=True)
    first = []
    while "id" not in (message := json.loads(engine.stdout.readline())):
        if "N/mm²" in message["params"]["step"]:
            first.append(time.perf_counter() - start)
    assert "result" in message, message
    seconds = time.perf_counter() - start
    return min([*first, seconds]), seconds


def main() -> None:
    print("| part | first figure | answer | another size of the load | another direction |\n" + "|---" * 5 + "|")
    for given in sorted(FOLDER.glob("*.toml")):
        text = given.read_text().replace('model = "', f'model = "{FOLDER}/')
        force = json.loads(re.findall(r"force = (.*)", text)[0])
        turned = [f"{own} * size + {0.05 * other} * turn" for own, other in zip(force, force[1:] + force[:1])]
        text = re.sub(r"force = .*", f"force = {json.dumps(turned)}", text) + "[parameters]\nsize = 1\nturn = 0\n"
        with tempfile.TemporaryDirectory() as scratch, subprocess.Popen(
                [GULDIN, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
            study = Path(scratch) / given.name
            study.write_text(text)
            times = [*ask(engine, study, {}), ask(engine, study, {"size": 1.3})[1], ask(engine, study, {"turn": 1})[1]]
        print(f"| {given.stem} | " + " | ".join(f"{1000 * seconds:.0f} ms" for seconds in times) + " |", flush=True)


if __name__ == "__main__":
    main()
