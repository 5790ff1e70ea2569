"""Lays out the tables and notes of the engine's document as one SVG picture, in mm on paper."""

from __future__ import annotations

import itertools
import textwrap
from typing import Sequence
from xml.sax.saxutils import escape

from .messages import Block, below_heading

# In tenths of a millimetre, since Qt draws small fonts unevenly.
FONT, LINE, PAD = 30, 48, 18
CHARACTER = 0.62 * FONT  # a generous width of one
LEAST_WIDTH = 700
QUANTITY_CELLS = (0, 1, 2, 4)  # all but the friendlier value


def of_blocks(title: str, blocks: Sequence[Block], notes: Sequence[str]) -> str:
    blocks = below_heading(blocks)
    tables = [block for block in blocks if "rows" in block]
    remarks = dict.fromkeys(row["remark"] for table in tables for row in table["rows"] if row["remark"])
    notes = [*(block["text"] for block in blocks if block["type"] == "note"), *filter(None, remarks), *notes]
    grids = [_grid(table) for table in tables]
    width = max([LEAST_WIDTH, _width(title), *(sum(_widths(cells)) for cells, _ in grids)])
    lines = [_text(title, PAD, bold=True)]
    rules = [1]
    for table, (cells, numeric) in zip(tables, grids):
        lines += [_text(line, PAD, bold=True) for line in _wrapped(table["title"], width)]
        edges = list(itertools.accumulate([0.0, *_widths(cells)]))
        lines += ["".join(_text(text, edges[i + 1] - PAD, "end") if numeric[i] else _text(text, edges[i] + PAD)
                          for i, text in enumerate(row)) for row in cells]
        rules.append(len(lines))
    lines += [_text(line, PAD) for note in notes for line in _wrapped(note, width)]
    height = LINE * len(lines)
    drawn = [f'<g transform="translate(0 {LINE * (index + 0.7):g})">{line}</g>' for index, line in enumerate(lines)]
    frame = f"M0 0H{width:g}V{height}H0Z" + "".join(f"M0 {LINE * index}H{width:g}" for index in rules)
    # FreeCAD 1.1 takes the units of the viewBox for mm.
    across, down = (width + 4) / 10, (height + 4) / 10
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{across:g}mm" height="{down:g}mm" '
            f'viewBox="0 0 {across:g} {down:g}"><g transform="scale(0.1) translate(2 2)">'
            f'<path d="{frame}" fill="none" stroke="#000" stroke-width="2.5"/>'
            f'<g font-family="sans-serif" font-size="{FONT}" fill="#000">{"".join(drawn)}</g></g></svg>')


def _grid(table: Block) -> tuple[list[list[str]], list[bool]]:
    """Its texts, and which columns hold numbers."""
    is_listing = table["type"] == "listing"
    shown = range(len(table["columns"])) if is_listing else QUANTITY_CELLS
    head = [[column["title"] for column in table["columns"]]] if is_listing else []
    return (head + [[row["cells"][i]["text"] for i in shown] for row in table["rows"]],
            [table["columns"][i]["numeric"] for i in shown])


def _width(text: str) -> float:
    return round(CHARACTER * len(text)) + 2 * PAD


def _widths(cells: list[list[str]]) -> list[float]:
    return [max(map(_width, column)) for column in zip(*cells)]


def _wrapped(text: str, width: float) -> list[str]:
    return textwrap.wrap(text, int((width - 2 * PAD) / CHARACTER))


def _text(text: str, x: float, anchor: str = "start", bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    return f'<text x="{x:g}" text-anchor="{anchor}"{weight}>{escape(text)}</text>' if text else ""
