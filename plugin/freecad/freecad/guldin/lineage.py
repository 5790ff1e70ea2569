"""Which shapes of a document are made of which others."""

from __future__ import annotations

import re
from typing import Iterable

from .freecad_types import DocumentObject, is_any_of, is_body, is_link, is_object, is_part_feature

# These features replace the shapes that they are made of, whether or not those are still shown.
RESHAPING_TYPES = ("Part::Boolean", "Part::MultiFuse", "Part::MultiCommon", "Part::FilletBase", "Part::Refine",
                   "Part::Offset", "Part::Thickness", "PartDesign::Body", "PartDesign::Boolean")
REPLACING_TYPES = ("Part::Compound", "Part::Extrusion", "Part::Revolution", "Part::Loft", "Part::Sweep")
# The Part workbench's Join and Split features, which are written in Python, by their proxies' `Type`.
RESHAPING_PROXIES = ("FeatureConnect", "FeatureEmbed", "FeatureCutout", "FeatureSlice", "FeatureBooleanFragments",
                     "FeatureXOR")
# These stand beside their source, which stays a part.
COPYING_TYPES = ("Part::Mirroring", "Part::Section", "PartDesign::ShapeBinder", "PartDesign::SubShapeBinder")
TOOLS = ("Tool", "Tools")
OPERANDS = ("Base", *TOOLS, "Shapes", "Links", "Source", "Faces", "Sections", "BaseFeature", "Objects")
# To a whole object. A link to a face or an edge only places a shape, as it does a screw in a hole.
WHOLE_LINK = re.compile(r"App::PropertyLink(List)?(Child|Global|Hidden)?")


def operands(obj: DocumentObject | None) -> list[DocumentObject]:
    """The shapes that the object replaces. A Body also replaces those that its Booleans have taken."""
    if obj is None or not (_reshapes(obj) or is_any_of(obj, REPLACING_TYPES)):
        return []
    booleans = [one for one in obj.Group if is_any_of(one, ("PartDesign::Boolean",))] if is_body(obj) else []
    return _linked(obj, OPERANDS) + [taken for boolean in booleans for taken in _linked(boolean, ["Group"])]


def reshaped_by(obj: DocumentObject) -> list[DocumentObject]:
    """The parts to which a feature gives another shape. The tool of a cut stays what it was."""
    return material_sources(obj) if _reshapes(obj) else []


def successors(obj: DocumentObject) -> list[DocumentObject]:
    """The features that have given a part another shape."""
    return [user for user in obj.InList if is_part_feature(user) and obj in reshaped_by(user)]


def material_sources(obj: DocumentObject) -> list[DocumentObject]:
    """The shapes whose material it has: the operands of a fusion, the base of a cut, the source of an array."""
    if not obj.isDerivedFrom("Part::Feature"):
        return []
    if obj.isDerivedFrom("PartDesign::Boolean") and getattr(obj, "Type") != "Cut":
        return _linked(obj, ["BaseFeature", "Group"])
    only_cuts = obj.isDerivedFrom("Part::Cut") or proxy_type(obj) in ("FeatureCutout", "FeatureSlice")
    return _linked(obj, [name for name in OPERANDS if not (only_cuts and name in TOOLS)])


def ancestors(obj: DocumentObject) -> list[DocumentObject]:
    """All shapes that went into this one: operands, a Body's features, and the sources of arrays, clones and mirrors.
    """
    found: dict[str, DocumentObject] = {}
    waiting = [obj]
    while waiting:
        one = waiting.pop()
        features = one.Group if is_body(one) else []
        for earlier in (*material_sources(one), *features, one.getLinkedObject(False) if one != obj else None):
            if earlier is not None and earlier != obj and earlier.FullName not in found:
                found[earlier.FullName] = earlier
                waiting.append(earlier)
    return list(found.values())


def consumers(obj: DocumentObject) -> list[DocumentObject]:
    """The arrays and other shapes that are made from the whole of it, and that may be meant to replace it."""
    def takes_it(user: DocumentObject) -> bool:
        if is_link(user):
            return bool(user.ElementCount)
        if not user.isDerivedFrom("Part::Feature") or is_any_of(user, (*COPYING_TYPES, "Part::Part2DObject")):
            return False
        links = [name for name in user.PropertiesList if WHOLE_LINK.fullmatch(user.getTypeIdOfProperty(name))]
        return proxy_type(user) != "Clone" and obj in _linked(user, links)

    return list(filter(takes_it, obj.InList))


def _reshapes(obj: DocumentObject) -> bool:
    if obj.isDerivedFrom("Part::Section"):
        return False
    return is_any_of(obj, RESHAPING_TYPES) or proxy_type(obj) in RESHAPING_PROXIES


def proxy_type(obj: DocumentObject) -> str:
    """What a feature that is written in Python calls its kind."""
    return str(getattr(getattr(obj, "Proxy"), "Type", "")) if obj.isDerivedFrom("Part::FeaturePython") else ""


def _linked(obj: DocumentObject, names: Iterable[str]) -> list[DocumentObject]:
    return _objects_in([getattr(obj, name, None) for name in names])


def _objects_in(value: object) -> list[DocumentObject]:
    if isinstance(value, (list, tuple)):
        return [obj for one in value for obj in _objects_in(one)]
    return [value] if is_object(value) else []
