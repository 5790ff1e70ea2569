"""reference.py GULDIN: fills each `<!-- generated: NAME -->` ... `<!-- end -->` in docs/ with that program's table."""

import re
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"
BLOCK = re.compile(r"^<!-- generated: (\S+) -->\n.*?^<!-- end -->\n", re.M | re.S)


def main(guldin: str) -> None:
    generated = subprocess.check_output([guldin, "--generate", "reference"], encoding="utf-8")
    blocks = {block[1]: block[0] for block in BLOCK.finditer(generated)}
    for page in DOCS.rglob("*.md"):
        text = page.read_text(encoding="utf-8")
        renewed = BLOCK.sub(lambda block: blocks[block[1]], text)
        if renewed != text:
            page.write_text(renewed, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
