"""Hands the material that is chosen for a body or a mass on to its parts, where all else finds it."""

from __future__ import annotations

from typing import Mapping

from ..errors import Refusal
from ..materials import material_of, set_material
from ..own_materials import is_built_in
from ..picks import Pick
from ..shapes import parts_in
from . import fields, geometry
from .tree import ItemObject, StudyObject, items_of


def stated_materials(study: StudyObject) -> dict[str, str]:
    """What each body and each mass states as its material, by its `Name`."""
    return {body.Name: getattr(body, fields.form_of(body).field("material").text).strip()
            for body in _holders(study)}


def give_to_parts(study: StudyObject, before: Mapping[str, str]) -> None:
    """Moves each built-in material that is not among the `stated_materials` of `before` from its body to the parts.

    The body keeps it where that would change the study: for parts that have a known mass, or that it cannot set alone.
    """
    own = {item.ItemName.lower() for item in items_of(study, "material")}
    chosen = {name: material for name, material in stated_materials(study).items()
              if material and material != before.get(name) and material.lower() not in own}
    try:
        parts = {body: _parts_of(body) for body in _holders(study)} if chosen else {}
        for body, leaves in parts.items():
            if leaves and body.Name in chosen and is_built_in(chosen[body.Name]):
                shared = {leaf.object for other in items_of(study, "body") if other != body for leaf in parts[other]}
                free = [leaf for leaf in leaves if leaf.object.Document == study.Document
                        and leaf.object not in shared and not material_of(leaf).mass]
                for leaf in free:
                    set_material(leaf.object, chosen[body.Name])
                if free == leaves:
                    fields.clear_field(body, "material")
    except Refusal:
        pass  # the study is refused for the same cause, and says so


def _holders(study: StudyObject) -> list[ItemObject]:
    return [*items_of(study, "body"), *items_of(study, "mass")]


def _parts_of(body: ItemObject) -> list[Pick]:
    leaves, _ = parts_in([pick.part for pick in fields.picks_of(body, "part")])
    return list(filter(geometry.is_on_solid, leaves))
