"""Divides a study's document among the tabs of the results dock."""

from __future__ import annotations

from ...messages import Block, Result


def pages_of(result: Result, combination: str) -> dict[str, list[Block]]:
    """The blocks of each page that has any, by its title."""
    blocks = list(result["document"])
    path = f"combination.{combination}." if combination else ""
    cuts = [cut for cut in result["verdict"]["worst_cuts"] if cut.startswith(path + "cut.")]
    pages = {
        "All": _with_masses_last(blocks[1:]),  # the first is the title
        "Reactions": [block for block in blocks
                      if _is_about(block, path + "support") or _shows(block, "whole-free-body", combination)],
        "Diagrams": [block for block in blocks if _shows(block, "diagram", combination)],
        "Members": [block for block in blocks if _is_about(block, path + "member")],
        "Stresses": _chapter(blocks, path + "elastic"),
        "Worst cut": _chapter(blocks, cuts[0]) if cuts else []}
    return {title: page for title, page in pages.items() if page}


def _with_masses_last(blocks: list[Block]) -> list[Block]:
    """A study has its masses for what follows from them."""
    starts = sorted({0, *(index for index, block in enumerate(blocks) if block["type"] == "heading")})
    chapters = [blocks[start:end] for start, end in zip(starts, [*starts[1:], len(blocks)])]
    chapters.sort(key=lambda chapter: any(_is_about(block, "mass") for block in chapter))
    return [block for chapter in chapters for block in chapter]


def _shows(block: Block, role: str, combination: str) -> bool:
    return bool(block.get("role") == role and (block["combination"] or "") == combination)


def _is_about(block: Block, path: str) -> bool:
    return any(f"{row['path']}.".startswith(path + ".") for row in block.get("rows", []))


def _chapter(blocks: list[Block], path: str) -> list[Block]:
    """From the heading above the last table about that path, to the next heading."""
    about = [index for index, block in enumerate(blocks) if _is_about(block, path)]
    if not about:
        return []
    headings = [index for index, block in enumerate(blocks) if block["type"] == "heading"]
    return blocks[max((index for index in headings if index < about[-1]), default=0):
                  min((index for index in headings if index > about[-1]), default=len(blocks))]
