"""What each part is made of: a material, a density or a known mass, kept in the document."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Iterator, List, Tuple

import FreeCAD

from . import data_sheets, lineage, links, own_materials, settings
from .cards import Card, card_of
from .data_sheets import DataSheet, Listed, Tolerance
from .errors import Refusal
from .freecad_types import DocumentObject, is_body, is_sub_assembly
from .objects import properties
from .own_materials import material_key
from .picks import Pick
from .quantities import positive

MATERIAL, DENSITY, MASS = "GuldinMaterial", "GuldinDensity", "GuldinMass"
KG_PER_CUBIC_METRE = 1e-9  # in FreeCAD's kg/mm³

# The objects that may set a part's material, the nearest first, each with the step of the path that leads to it.
MaterialOwners = List[Tuple[Pick, DocumentObject]]


@dataclass(frozen=True)
class Substance:
    """What a part is made of. A known mass overrides a density, and a density overrides the material's."""

    material: str = ""  # a name that the engine knows
    density: float | None = None  # kg/m³
    mass: float | None = None  # kg, of all that `holder` holds
    # "guldin", "freecad" or "default"; "mixed" for one shape that is made from several substances; empty if none is set
    source: str = ""
    holder: Pick | None = None  # the part, operand or container on which Guldin's own is set
    card: Card | None = None  # one of the document's own, or FreeCAD's unless Guldin's replaces it
    weighed: Pick | None = None  # what has the known mass: the holder, or its source if a link gives that another size
    sheet: DataSheet | None = None  # beside the known mass, in the holder's frame
    unused_sheet: Pick | None = None  # the holder of a data sheet, of whose mass this part has only a share

    @property
    def name(self) -> str:
        """Of a built-in material, or of one of the document's own."""
        return self.card.name if self.card and self.card.is_own else self.material


def material_of(obj: DocumentObject | Pick) -> Substance:
    """Finds what an object or a Pick is made of.

    Guldin's own material comes first: on the part, on what it is made from, or on its nearest container. Then comes
    FreeCAD's, and then the default. A container's known mass overrides all, since it is the mass of all that it holds.
    """
    pick = obj if isinstance(obj, Pick) else Pick.in_document(obj, "")
    first, *others = map(_nearest, _origins(list(_material_owners(pick))))
    if all(_comparison_key(other) == _comparison_key(first) for other in others):
        return first
    if first.mass and all(_mass_owner(other) == _mass_owner(first) for other in others):
        return Substance(mass=first.mass, source="mixed", holder=first.holder, weighed=first.weighed, sheet=first.sheet)
    return Substance(source="mixed")


def tolerance_of(pick: Pick) -> Tolerance | None:
    """Of one part: its own, that of its nearest container, or that on which its operands agree."""
    owners = list(_material_owners(pick))
    if own := _nearest_tolerance(pick, owners):
        return own
    first, *others = {_nearest_tolerance(pick, origin) for origin in _origins(owners)}
    if others:
        raise Refusal("bad-value", f"{pick.label} is made from parts of different tolerances. Give it its own.")
    return first


def own_material(obj: DocumentObject) -> tuple[str, float | None, float | None]:
    """The material, the density in kg/m³ and the mass in kg that are set on this very object."""
    if MATERIAL not in obj.PropertiesList:
        return "", None, None
    density = properties.stated(obj, DENSITY, "density") if hasattr(obj, DENSITY) else 0.0
    density = float(f"{density / KG_PER_CUBIC_METRE:.15g}")
    mass = properties.stated(obj, MASS, "mass") if hasattr(obj, MASS) else 0.0
    if not (density >= 0 and mass >= 0):
        raise Refusal("bad-value", f"The density and the mass of {obj.Label} must be positive, or 0 for none.")
    return getattr(obj, MATERIAL).strip(), density or None, mass or None


def own_material_text(obj: DocumentObject) -> str:
    """For a fingerprint. The numbers have the 16 decimals that FreeCAD 0.20 saves."""
    texts = [tolerance] if (tolerance := data_sheets.own_text(obj, data_sheets.TOLERANCE)) else []
    if hasattr(obj, MATERIAL) and MATERIAL in obj.PropertiesList:  # a link passes hasattr on to its source
        texts += [f"{name}={text}" for name in (data_sheets.CENTRE, data_sheets.INERTIA)
                  if (text := data_sheets.own_text(obj, name))]
        texts += [getattr(obj, MATERIAL), *(f"{float(getattr(obj, name, 0)):.16f}" for name in (DENSITY, MASS))]
        if defined := own_materials.named(obj.Document, getattr(obj, MATERIAL)):
            texts += map("=".join, sorted(defined.Material.items()))
    return " ".join(texts)


def overridden_sources(leaf: Pick, substance: Substance) -> list[DocumentObject]:
    """The ancestors of a part whose material differs from the FreeCAD material of the part itself.

    FreeCAD copies an operand's material only once, so the two can drift apart unnoticed.
    """
    def has_another(one: DocumentObject) -> bool:
        # A Body's features have the Body's.
        card = None if one.isDerivedFrom("PartDesign::Feature") else card_of(one)
        return _has_own(one) or card not in (None, substance.card)

    return list(filter(has_another, lineage.ancestors(leaf.product))) if substance.source == "freecad" else []


def set_material(obj: DocumentObject, material: str | None = None, density: object = None, mass: object = None) -> None:
    """Replaces what a part, a link or a container is made of. With nothing given, it has nothing of its own again.

    `density` and `mass` are quantities or texts, such as "7850 kg/m^3" and "1.2 kg". A bare mass is in kg.
    """
    if density is not None and mass is not None:
        raise Refusal("bad-option", "Give a density or a mass, but not both.")
    values = {DENSITY: 0.0 if density is None else positive(density, "density", "kg/m^3"),
              MASS: 0.0 if mass is None else positive(mass, "mass", "kg")}
    if mass is None:
        data_sheets.store_data_sheet(obj, None, None)
    if MATERIAL not in obj.PropertiesList:
        if not material and not any(values.values()):
            return
        properties.add(obj, "App::PropertyString", MATERIAL, "Guldin", "The name of one of Guldin's materials")
    properties.add_quantity(obj, DENSITY, {"mass": 1, "length": -3}, "Guldin", "Unless 0, replaces the material's")
    properties.add_quantity(obj, MASS, {"mass": 1}, "Guldin", "Unless 0, the known mass, which is spread evenly")
    properties.restore_units(obj)
    setattr(obj, MATERIAL, material or "")
    for name, value in values.items():
        obj.setExpression(name, None)
        setattr(obj, name, FreeCAD.Units.Quantity(value, getattr(obj, name).Unit))


def set_material_name(obj: DocumentObject, material: str) -> None:
    """Keeps a known mass, with any expression. A density goes, since it was that of the old material."""
    if own_material(obj)[2]:
        setattr(obj, MATERIAL, material)
    else:
        set_material(obj, material)


def set_data_sheet(obj: DocumentObject, center: Listed | None = None, inertia: Listed | None = None) -> None:
    """Replaces the centre and the inertia of a known mass, in the object's own frame. Numbers are in mm and kg."""
    if (center or inertia or isinstance(center, FreeCAD.Vector)) and not own_material(obj)[2]:
        raise Refusal("bad-option", f"Give {obj.Label} its known mass first. A centre and an inertia belong to that.")
    data_sheets.store_data_sheet(obj, center, inertia)


def _nearest_tolerance(pick: Pick, owners: MaterialOwners) -> Tolerance | None:
    stated = [(step, holder, one) for step, holder in owners if (one := data_sheets.own_tolerance(holder))]
    if not stated:
        return None
    # The known mass of a container overrides all that is stated within it.
    weighed = _nearest(owners)
    steps = [step for step, _ in owners]
    first = steps.index(weighed.holder) if weighed.mass and weighed.holder else 0
    for step, holder, tolerance in (one for one in stated if one[0] in steps[first:]):
        if tolerance.unit == "%" or step.identity == pick.identity:
            return tolerance
        if not (weighed.mass and step == weighed.holder):
            raise Refusal("bad-value", f"{holder.Label} shares its tolerance among parts, and has no known mass. Give "
                                       "the tolerance in %.")
        return Tolerance(100 * tolerance.amount / weighed.mass, "%")
    return None


def _material_owners(pick: Pick) -> Iterator[tuple[Pick, DocumentObject]]:
    """The objects that may set the part's material. The nearest comes first, and a link before its source."""
    step: Pick | None = Pick(pick.top, pick.path)
    inner_product = None
    while step:
        obj, product = step.object, step.product
        # What an array repeats describes each of its elements, and not the array.
        yield from ((step, owner) for owner in links.chain(obj, through_arrays=product != inner_product))
        parent = step.parent
        original = links.original_of(obj) if parent and is_sub_assembly(parent.source) else obj
        yield from ((Pick.in_document(group, ""), group) for group in links.groups_of(original))
        inner_product, step = product, parent


def _has_own(obj: DocumentObject) -> bool:
    return hasattr(obj, MATERIAL) and any(own_material(obj))


def _origins(owners: MaterialOwners) -> list[MaterialOwners]:
    """The owners of each shape from which a part takes its material. A part with its own is its only origin."""
    origins, waiting, seen = [], [owners], set()
    while waiting:
        owners = waiting.pop()
        operands, outer = _inherited_from(owners)
        if not operands:
            origins.append(owners)
        for operand in reversed(operands):
            if operand.FullName not in seen:
                seen.add(operand.FullName)
                waiting += [[*_material_owners(leaf), *outer] for leaf in Pick(operand).leaves()]
    return origins or [owners]


def _inherited_from(owners: MaterialOwners) -> tuple[list[DocumentObject], MaterialOwners]:
    """The operands of the nearest shape that has no material of its own, and the containers around that shape."""
    for index, (_, obj) in enumerate(owners):
        if _has_own(obj):
            break
        operands = _operands(obj)
        # FreeCAD 1 gives a new shape the material of its first operand, whatever the others are made of.
        if operands and card_of(obj) in (None, card_of(operands[0])):
            return operands, owners[index + 1:]
    return [], []


def _operands(obj: DocumentObject) -> list[DocumentObject]:
    """A Body is made of its base, of those of its features that have a material, and of the Bodies fused to it."""
    if obj.isDerivedFrom("PartDesign::Feature"):
        return []
    if not is_body(obj):
        return lineage.material_sources(obj)
    features = [one for one in obj.Group if one.isDerivedFrom("PartDesign::Feature")]
    fused = [one for feature in features for one in lineage.material_sources(feature) if is_body(one)]
    own = lineage.material_sources(obj) + list(filter(_has_own, features))
    return [*(own or features[:bool(fused)]), *fused]


def _nearest(owners: MaterialOwners) -> Substance:
    own: dict[tuple[str, str], Substance] = {}
    for step, holder in owners:
        if _has_own(holder) and (key := (step.top.FullName, step.path)) not in own:
            material, density, mass = own_material(holder)
            weighed = _weighed(step, holder, owners) if mass else None
            sheet = data_sheets.data_sheet_of(holder)
            if sheet and not mass:
                raise Refusal("bad-value", f"{holder.Label} has a centre or an inertia, but no known mass.")
            if defined := own_materials.card_named(holder.Document, material):
                material, density = "", density or defined.density
            own[key] = Substance(material, density, mass, "guldin", step, defined, weighed, sheet)
    nearest = next(iter(own.values()), Substance())
    cards = () if nearest.material or nearest.density else (card_of(holder) for _, holder in owners)
    card = nearest.card or next(filter(None, cards), None)
    if with_mass := [one for one in own.values() if one.mass]:
        return replace(with_mass[-1], material=nearest.material, density=nearest.density, card=card)
    if own:
        return nearest
    if card:
        return Substance(density=card.density, source="freecad", card=card)
    default = settings.default_material()
    return Substance(default, source="default" if default else "")


def _weighed(step: Pick, holder: DocumentObject, owners: MaterialOwners) -> Pick:
    """A known mass is that of its holder as that stands alone, without the scale of any link to it or around it."""
    is_as_stated = not links.is_array(holder) and not any(links.scales(owner) for _, owner in owners)
    return step if is_as_stated else Pick(holder)


def _comparison_key(substance: Substance) -> tuple[object, ...]:
    """Equal for the same substance, wherever it is set."""
    return material_key(substance.material), substance.density, substance.card, _mass_owner(substance)


def _mass_owner(substance: Substance) -> tuple[str, ...] | None:
    return substance.holder.identity if substance.mass and substance.holder else None
