"""What the engine is told of the substance of each part."""

from __future__ import annotations

from typing import Any, Sequence

from . import calls
from .errors import Refusal
from .materials import Substance, material_of, passed_over
from .picks import Pick
from .process import Json
from .shapes import listed, objects_of


def weights(leaves: Sequence[Pick], warnings: list[Json]) -> list[Json]:
    """Describes parts for their mass: by those of `material`, `density` and `mass` that are known."""
    volumes: dict[tuple[str, ...], float] = {}
    made_of = [(leaf, substance_of(leaf, volumes)) for leaf in leaves]
    warnings += material_warnings(made_of)
    return [_known(material=one.material, density=one.density, mass=one.mass) for _, one in made_of]


def stiffnesses(leaves: Sequence[Pick], warnings: list[Json]) -> list[Json]:
    """Describes parts for a section through them, which the engine transforms where their materials differ."""
    made_of = [(leaf, material_of(leaf)) for leaf in leaves]
    if mixed := [leaf for leaf, one in made_of if one.source == "mixed"]:
        raise Refusal("mixed-materials", _mixed_text(mixed))
    if all(one.source in ("default", "") for _, one in made_of):
        return [{} for _ in leaves]
    warnings += material_warnings(made_of)
    return [_known(material=one.material, density=one.density, **_elastic_figures(one)) for _, one in made_of]


def substance_of(leaf: Pick, volumes: dict[tuple[str, ...], float]) -> Substance:
    """The known mass of a container, or of what a part is made from, becomes the part's density.

    `volumes` keeps those of such objects from one call to the next.
    """
    given = material_of(leaf)
    holder = given.holder
    if not given.mass or holder is None or holder.identity == leaf.identity:
        return given
    if holder.identity not in volumes:
        volumes[holder.identity] = calls.call("mass", objects_of([holder]).params())["mass"]["volume"]
    return Substance(given.material, given.mass / volumes[holder.identity] * 1e9, None, given.source)


def material_warnings(made_of: Sequence[tuple[Pick, Substance]]) -> list[Json]:
    """Of parts that have only the default material, or whose operands differ from each other or from the part."""
    warnings = []
    if defaulted := [(leaf, one.material) for leaf, one in made_of if one.source == "default"]:
        warnings.append({"code": "default-material", "message": f"The default material, {defaulted[0][1]}, is "
                         f"assumed for {listed([leaf for leaf, _ in defaulted])}."})
    if mixed := [leaf for leaf, one in made_of if one.source == "mixed" and not (one.density or one.mass)]:
        warnings.append({"code": "mixed-materials", "message": _mixed_text(mixed)})
    for leaf, substance in {leaf.product.FullName: (leaf, one) for leaf, one in made_of}.values():
        if others := passed_over(leaf, substance):
            warnings.append({"code": "material-not-used", "message": f"{leaf.product.Label} has a material of its "
                             f"own, and so that of {listed([Pick(one) for one in others])} does not pass to it."})
    return warnings


def _known(**figures: Any) -> Json:
    return {name: value for name, value in figures.items() if value}


def _elastic_figures(substance: Substance) -> Json:
    card = substance.card
    return {"e": card.modulus, "poisson": card.poisson, "yield": card.yield_strength} if card else {}


def _mixed_text(mixed: Sequence[Pick]) -> str:
    return (f"Made from parts of different materials, and so of none that is known: {listed(mixed)}. Give it its own "
            "with Guldin > Material, or keep those parts apart in a container.")
