"""Describes each part's material to the engine."""

from __future__ import annotations

from dataclasses import replace
from typing import Sequence, cast

from FreeCAD import Matrix, Placement

from . import calls
from .errors import Refusal
from .freecad_types import is_part_feature
from .materials import Substance, material_of, overridden_sources
from .messages import ModelPart, WarningJson
from .picks import Pick
from .shapes import listed, objects_of, shape_of


def weight_of(substance: Substance) -> ModelPart:
    """A part's `material`, `density` and `mass`, as far as they are known."""
    return _known(material=substance.name, density=substance.density, mass=substance.mass)


def stiffnesses(leaves: Sequence[Pick], warnings: list[WarningJson]) -> list[ModelPart]:
    """Gives each part's material and elastic constants, for a section through several materials."""
    made_of = [(leaf, material_of(leaf)) for leaf in leaves]
    if mixed := [leaf for leaf, one in made_of if one.source == "mixed"]:
        raise Refusal("mixed-materials", _mixed_text(mixed))
    if all(one.source in ("default", "") for _, one in made_of):
        return [{} for _ in leaves]
    warnings += material_warnings(made_of)
    return [_known(material=one.name, density=one.density, **_elastic_figures(one)) for _, one in made_of]


def substance_of(leaf: Pick, volumes: dict[tuple[str, ...], float]) -> Substance:
    """Like `material_of`, but for this part alone: it has its share of the known mass of a container or of an operand
    as a density, and a mass of its own grows with the scale of a link. `volumes` caches volumes between calls.
    """
    def volume_of(pick: Pick) -> float:
        if (key := pick.identity) not in volumes:
            volumes[key] = calls.call("mass", objects_of([pick]).params())["mass"]["volume"]
        return volumes[key]

    def is_all_of(pick: Pick) -> bool:
        return pick.identity == leaf.identity and not leaf.element

    given = material_of(leaf)
    if not (given.mass and given.holder and given.weighed):
        return given
    if given.sheet and is_all_of(given.holder):
        require_unchanged(leaf, [leaf])
    if is_all_of(given.weighed):
        return given
    density = given.mass / volume_of(given.weighed)
    if is_all_of(given.holder):
        return replace(given, mass=density * volume_of(leaf))
    return Substance(given.material, density * 1e9, None, given.source, card=given.card,
                     unused_sheet=given.holder if given.sheet else None)


def require_unchanged(holder: Pick, leaves: Sequence[Pick]) -> None:
    """A data sheet is in its holder's own frame, which is lost where a link scales or mirrors the shape."""
    def is_only_moved(leaf: Pick) -> bool:
        shape, product = shape_of(leaf), leaf.product
        return is_part_feature(product) and shape.isPartner(product.Shape) and _is_rigid(shape.Matrix)

    if not (_is_rigid(holder.matrix) and all(map(is_only_moved, leaves))):
        raise Refusal("bad-value", f"{holder.label} is scaled or mirrored by a link, and so the centre and the inertia "
                                   "of its data sheet do not hold. Give it a known mass of its own.")


def material_warnings(made_of: Sequence[tuple[Pick, Substance]]) -> list[WarningJson]:
    """Warns of parts that have only the default material, or whose operands have different ones."""
    warnings: list[WarningJson] = []
    if defaulted := [(leaf, one.material) for leaf, one in made_of if one.source == "default"]:
        warnings.append({"code": "default-material", "message": f"The default material, {defaulted[0][1]}, is "
                         f"assumed for {listed([leaf for leaf, _ in defaulted])}."})
    if mixed := [leaf for leaf, one in made_of if one.source == "mixed" and not (one.density or one.mass)]:
        warnings.append({"code": "mixed-materials", "message": _mixed_text(mixed)})
    if holders := [one.unused_sheet for _, one in made_of if one.unused_sheet]:
        warnings.append({"code": "data-sheet-not-used", "message": f"The centre and the inertia of {listed(holders)} "
                         "hold only for all of it as it is. Here its mass is spread evenly instead."})
    for leaf, substance in {leaf.product.FullName: (leaf, one) for leaf, one in made_of}.values():
        if others := overridden_sources(leaf, substance):
            warnings.append({"code": "material-not-used", "message": f"{leaf.product.Label} has a material of its "
                             f"own, and so that of {listed([Pick(one) for one in others])} does not pass to it."})
    return warnings


def _is_rigid(matrix: Matrix) -> bool:
    return all(abs(a - b) < 1e-9 for a, b in zip(matrix.A, Placement(matrix).toMatrix().A))


def _known(**figures: str | float | None) -> ModelPart:
    return cast(ModelPart, {name: value for name, value in figures.items() if value})


def _elastic_figures(substance: Substance) -> dict[str, float | None]:
    return substance.card.figures if substance.card else {}


def _mixed_text(mixed: Sequence[Pick]) -> str:
    return (f"Made from parts of different materials, and so of none that is known: {listed(mixed)}. Give it its own "
            "with Guldin > Material, or keep those parts apart in a container.")
