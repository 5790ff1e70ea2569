"""Picked objects as the engine weighs them: their parts, their tree, their data sheets and what is not drawn."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Sequence

import Part
from FreeCAD import Placement

from . import data_sheets, links, materials, shapes, substances, undrawn
from .materials import Substance
from .picks import Pick
from .shapes import Subject, Use


def subject_of(picks: Sequence[Pick], own_materials: bool, with_hidden: bool) -> tuple[Subject, str]:
    """Also gives the param `materials`, which is empty if no part needs a row."""
    subject, uses, leaves = shapes.contents_of(picks, with_hidden)
    volumes: dict[tuple[str, ...], float] = {}
    made_of = {use.pick: substances.substance_of(use.pick, volumes) for use in uses if own_materials}
    uses = _bought_in_as_one(uses, made_of)
    subject.warnings += substances.material_warnings([(use.pick, made_of[use.pick]) for use in uses if own_materials])
    if data_sheets.are_tolerances_stated():
        uses = list(map(_with_tolerance, uses))
    if own_materials:
        uses = [_described(use, made_of[use.pick]) for use in uses]
    groups = shapes.grouped(uses)
    subject.parts = [part for part, _ in groups]
    trees = _trees([use.pick for use in uses])
    rows: dict[str, Sequence[str]] = {}
    for part, own in groups:
        part["within"] = [trees[use.pick] for use in own]
        if own[0].row:
            # A row holds for all parts of its name.
            part["name"] = shapes.unused_name(part["name"], [one["name"] for one in subject.parts if one is not part])
            rows[part["name"]] = own[0].row
    rows.update(undrawn.items_among(leaves, [part["name"] for part in subject.parts]))
    pairs = [f"{json.dumps(name, ensure_ascii=False)} = {{ {', '.join(keys)} }}" for name, keys in rows.items()]
    return subject, f"{{ {', '.join(pairs)} }}" if pairs else ""


def _with_tolerance(use: Use) -> Use:
    tolerance = materials.tolerance_of(use.pick)
    return replace(use, row=(tolerance.key(),)) if tolerance else use


def _described(use: Use, substance: Substance) -> Use:
    sheet = [f'mass = "{substance.mass!r} kg"', *substance.sheet.keys()] if substance.sheet else []
    return Use(use.pick, use.shape, substances.weight_of(substance), (*use.row, *sheet))


def _bought_in_as_one(uses: Sequence[Use], made_of: dict[Pick, Substance]) -> list[Use]:
    """The parts of a container with a data sheet become one part in the container's frame, if none is missing."""
    held: dict[tuple[str, ...], tuple[Pick, list[Use]]] = {}
    for use in uses:
        if holder := made_of.get(use.pick, Substance()).unused_sheet:
            held.setdefault(holder.identity, (holder, []))[1].append(use)
    for holder, own in held.values():
        _, whole, _ = shapes.contents_of([holder])
        if {(use.pick.identity, "") for use in whole} != {(use.pick.identity, use.pick.element) for use in own}:
            continue
        given = materials.material_of(holder)
        substances.require_unchanged(holder, [use.pick for use in own])
        frame = Placement(holder.matrix)
        for use in whole:
            use.shape.Placement = frame.inverse().multiply(use.shape.Placement)
        compound = Part.Compound([use.shape for use in whole])
        compound.Placement = frame
        made_of[holder] = given
        merged = {use.pick for use in own}
        uses = [*(use for use in uses if use.pick not in merged), Use(holder, compound)]
    return list(uses)


def _trees(leaves: Sequence[Pick]) -> dict[Pick, list[str]]:
    """The names of what holds each, outermost first, without those that hold them all."""
    parents = {leaf: leaf.parent for leaf in leaves}
    of_parent = {parent: [name for step in parent.steps for name in (*_groups_of(step), _name_of(step))]
                 if parent else [] for parent in set(parents.values())}
    paths = {leaf: of_parent[parent] + _groups_of(leaf) for leaf, parent in parents.items()}
    shared = next((depth for depth, names in enumerate(zip(*paths.values())) if len(set(names)) > 1),
                  min(map(len, paths.values())))
    return {leaf: names[shared:] for leaf, names in paths.items()}


def _groups_of(step: Pick) -> list[str]:
    """Those that the path leaves out."""
    groups = list(links.groups_of(step.object))
    on_path = step.parent.object if groups and step.parent else None
    return [group.Label for group in reversed(groups[:groups.index(on_path)] if on_path in groups else groups)]


def _name_of(step: Pick) -> str:
    """The elements of a collapsed array have no labels of their own."""
    last = step.path[:-1].rpartition(".")[2]
    return f"{step.product.Label} {int(last) + 1}" if last.isdigit() else step.label
