"""Picks that are on every instance of a pattern or an array, and stay so when its count changes.

FreeCAD does not say which faces a pattern has made. So a family is found by geometry: the elements of one kind and size
that lie on what the pattern has added to the shape. It must grow as the count does, or the picks are refused.
"""

from __future__ import annotations

import math
import weakref
from typing import TYPE_CHECKING, Iterator, Sequence, TypedDict

from . import signatures
from .errors import Refusal
from .freecad_types import DocumentObject, is_any_of, is_body, is_body_feature, is_link, is_part_feature
from .lineage import proxy_type
from .picks import Pick
from .signatures import ShapeIndex

if TYPE_CHECKING:
    from FreeCAD import Vector
    from Part import Shape

REPEATING_TYPES = ("PartDesign::LinearPattern", "PartDesign::PolarPattern")
DRAFT_ARRAYS = ("Array", "PathArray", "PathTwistedArray", "PointArray")
ON_IT = 1e-5  # mm
SAME_SIZE = 1e-6

# What is known of a shape's elements, for as long as its index is kept.
_sizes: weakref.WeakKeyDictionary[ShapeIndex, dict[int, float]] = weakref.WeakKeyDictionary()
_made: weakref.WeakKeyDictionary[ShapeIndex, dict[tuple[str, int], bool]] = weakref.WeakKeyDictionary()


class Likeness(TypedDict):
    """What the elements of a family have in common."""

    kind: str
    size: float  # an area or a length
    neighbours: int | None  # as in a signature, where that tells the upper rims of holes from the lower


class Pattern(TypedDict):
    """What a document stores with each pick of a family."""

    name: str  # of the pattern or the array
    instances: int
    in_all: int  # the instances, times those of the patterns that it may repeat in turn
    picked: int  # how many picks the family has
    first: str  # the sub-name of one, which tells it from other families
    depth: int  # how many steps of a pick's path come after an array; 0 for a pattern within one shape
    likeness: Likeness | None  # None in an array, or if the picks are no whole family and cannot be followed


def patterns_of(picks: Sequence[Pick]) -> list[Pattern | None]:
    """For each pick, the pattern on all of whose instances it has fellows."""
    found = dict(_in_arrays(picks))
    by_shape: dict[tuple[str, ...], list[Pick]] = {}
    for pick in picks:
        if pick not in found and (named := signatures.ELEMENT.fullmatch(pick.element)):
            by_shape.setdefault((*pick.identity, named[1]), []).append(pick)
    for key, together in by_shape.items():
        found.update(_in_shape(together, key[-1]))
    return [found.get(pick) for pick in picks]


def has_changed(pattern: Pattern, place: Pick) -> bool:
    """`place` is the object of one of its picks."""
    feature = _feature_of(pattern, place)
    return feature is not None and _count_in_all(feature) != pattern["in_all"]


def spread(pattern: Pattern, place: Pick, element_type: str, survivors: Sequence[Pick]) -> list[Pick]:
    """The family as it is now, given those of its picks that were found again. Raises Refusal if that is not sure."""
    feature = _feature_of(pattern, place)
    assert feature is not None
    if pattern["depth"] and survivors:
        array = survivors[0].steps[-1 - pattern["depth"]]
        rest = survivors[0].path[len(array.path):].partition(".")[2]
        return [Pick(array.top, array.path + name + rest, survivors[0].element) for name in feature.getSubObjects()]
    if old := pattern["likeness"]:
        index, narrow = signatures.index_of(place, element_type), old["neighbours"] is not None
        sizes = {pattern["picked"] * _count_of(feature) / pattern["instances"],
                 pattern["picked"] * _count_in_all(feature) / pattern["in_all"]}
        numbers = [_number_of(pick) for pick in survivors]
        for likeness in (*(_likeness(index, one, narrow) for one in numbers if _is_made(index, place, feature, one)),
                         old):
            if len(family := _family(index, place, feature, likeness)) in sizes:
                return [Pick(place.top, place.path, f"{element_type}{number}") for number in family]
    raise Refusal("lost-reference", f"The count of {feature.Label} has changed, and it is not sure what is meant on "
                                    "each instance now. Pick them again.")


def _in_arrays(picks: Sequence[Pick]) -> Iterator[tuple[Pick, Pattern]]:
    """Picks that differ only in the element of an array through which they lead."""
    families: dict[tuple[object, ...], list[tuple[Pick, Pick]]] = {}
    for pick in picks:
        steps = pick.steps
        for depth, array in enumerate(reversed(steps[:-1]), 1):
            if _is_link_array(array.source):
                rest = pick.path[len(array.path):].partition(".")[2]
                families.setdefault((depth, array.identity, rest, pick.element), []).append((pick, array))
    for members in families.values():
        (first, array), distinct = members[0], {pick.identity for pick, _ in members}
        if len(distinct) == (count := _count_of(array.source)):
            pattern = Pattern(name=array.source.Name, instances=count, in_all=_count_in_all(array.source), picked=count,
                              first=first.sub, depth=len(first.steps) - len(array.steps), likeness=None)
            yield from ((pick, pattern) for pick, _ in members)


def _in_shape(picks: Sequence[Pick], element_type: str) -> Iterator[tuple[Pick, Pattern]]:
    place = picks[0]
    features = [one for one in _patterns_in(place.product) if _count_of(one) <= len(picks)]
    waiting = {_number_of(pick): pick for pick in picks}
    # A pattern comes before those that it repeats.
    for feature in sorted(features, key=_count_in_all, reverse=True):
        index, count = signatures.index_of(place, element_type), _count_of(feature)
        for number in list(waiting):
            if number not in waiting or not _is_made(index, place, feature, number):
                continue
            wide, narrow = (_likeness(index, number, is_narrow) for is_narrow in (False, True))
            families = [(one, _family(index, place, feature, one)) for one in (wide, narrow)]
            whole = [(one, family) for one, family in families
                     if waiting.keys() >= set(family) and len(family) % count == 0]
            likeness, family = whole[0] if whole else (None, [one for one in families[0][1] if one in waiting])
            if whole or len(family) >= count > 1:
                pattern = Pattern(name=feature.Name, instances=count, in_all=_count_in_all(feature), picked=len(family),
                                  first=waiting[number].sub, depth=0, likeness=likeness)
                yield from [(waiting.pop(one), pattern) for one in family]


def _feature_of(pattern: Pattern, place: Pick) -> DocumentObject | None:
    if pattern["depth"]:
        found = [step.source for step in place.steps if _is_link_array(step.source)]
    else:
        found = _patterns_in(place.product)
    return next((one for one in found if one.Name == pattern["name"]), None)


def _patterns_in(obj: DocumentObject) -> list[DocumentObject]:
    """The patterns and arrays that have gone into a shape. The steps of a MultiTransform are no patterns themselves."""
    found = [one for one in dict.fromkeys([obj, *obj.OutListRecursive]) if _count_of(one)]
    steps = [step for one in found for step in getattr(one, "Transformations", ())]
    return [one for one in found if one not in steps]


def _is_link_array(obj: DocumentObject) -> bool:
    return not is_body_feature(obj) and _count_of(obj) > 0 and bool(obj.getSubObjects())


def _count_of(obj: DocumentObject) -> int:
    """0 for what is no pattern."""
    if is_any_of(obj, REPEATING_TYPES):
        return int(getattr(obj, "Occurrences") * getattr(obj, "Occurrences2", 1))  # FreeCAD 1.1 has two directions
    if is_any_of(obj, ("PartDesign::MultiTransform",)):
        return math.prod(2 if step.isDerivedFrom("PartDesign::Mirrored") else _count_of(step) or 1
                         for step in getattr(obj, "Transformations"))
    if is_link(obj):
        return obj.ElementCount
    if not (is_part_feature(obj) and proxy_type(obj) in DRAFT_ARRAYS):
        return 0
    # In FreeCAD 0.20, only a Draft array of links has a count.
    return int(getattr(obj, "Count", 0)) or (0 if obj.Shape.isNull() else obj.Shape.countElement("Solid"))


def _count_in_all(feature: DocumentObject) -> int:
    return math.prod(map(_count_of, _patterns_in(feature)))


def _number_of(pick: Pick) -> int:
    return int("".join(filter(str.isdigit, pick.element)))


def _likeness(index: ShapeIndex, number: int, is_narrow: bool) -> Likeness:
    element = index.elements[number - 1]
    neighbours = element.neighbours if is_narrow else None
    return Likeness(kind=element.kind, size=_size_of(index, number), neighbours=neighbours)


def _family(index: ShapeIndex, place: Pick, feature: DocumentObject, like: Likeness) -> list[int]:
    return [one.number for one in index.elements
            if one.kind == like["kind"] and like["neighbours"] in (None, one.neighbours)
            and math.isclose(_size_of(index, one.number), like["size"], rel_tol=SAME_SIZE)
            and _is_made(index, place, feature, one.number)]


def _size_of(index: ShapeIndex, number: int) -> float:
    if number not in (sizes := _sizes.setdefault(index, {})):
        element = index.shape.getElement(f"{index.type}{number}")
        sizes[number] = element.Length if index.type in ("Edge", "Vertex") else element.Area
    return sizes[number]


def _is_made(index: ShapeIndex, place: Pick, feature: DocumentObject, number: int) -> bool:
    """Whether the element lies on one of the pattern's instances."""
    if (key := (feature.FullName, number)) not in (made := _made.setdefault(index, {})):
        made[key] = _lies_on_instance(index, place.product, feature, number)
    return made[key]


def _lies_on_instance(index: ShapeIndex, owner: DocumentObject, feature: DocumentObject, number: int) -> bool:
    point = _point_on(index.shape.getElement(f"{index.type}{number}"))
    if point is None:
        return False
    # The features of a Body have its coordinates, and the operands of another shape have that shape's own.
    if not is_body_feature(owner):
        point = index.shape.Placement.inverse().multVec(point)
    if not is_body_feature(feature):
        return feature == owner or _lies_on(point, feature)
    body = feature.getParentGeoFeatureGroup()
    if body is not None and is_body(body) and body != owner and owner not in body.Group:
        point = body.Placement.inverse().multVec(point)
    # From FreeCAD 1.0 on, a pattern may repeat the whole Body, which is its second mode.
    modes = feature.getEnumerationsOfProperty("TransformMode") if hasattr(feature, "TransformMode") else None
    if not (originals := getattr(feature, "Originals")) or (modes and getattr(feature, "TransformMode") == modes[1]):
        return _lies_on(point, feature)
    # The rim of a hole lies on a face that was there before, but on no such edge.
    return any(_lies_on(point, one) and not _lies_on(point, getattr(one, "BaseFeature"), index.type)
               for one in (feature, *originals))


def _lies_on(point: Vector, obj: DocumentObject | None, element_type: str = "Face") -> bool:
    import Part  # here, as loading it would slow down every start of FreeCAD

    vertex = Part.Vertex(point)
    for element in getattr(Part.getShape(obj), signatures.LISTS[element_type]) if obj is not None else ():
        reach = element.BoundBox
        reach.enlarge(0.05 * reach.DiagonalLength + ON_IT)  # it may be the box of the display's triangles
        if reach.isInside(point) and element.distToShape(vertex)[0] < ON_IT:
            return True
    return False


def _point_on(element: Shape) -> Vector | None:
    """A point away from its border. The odd shares keep it off the seams and edges of other shapes."""
    if element.ShapeType == "Vertex":
        return element.Point
    if element.ShapeType == "Edge":
        return element.valueAt(0.57 * element.FirstParameter + 0.43 * element.LastParameter)
    face = element.Faces[0]
    u0, u1, v0, v1 = face.ParameterRange
    shares = (0.43, 0.57, 0.21, 0.79, 0.07, 0.93, 0.011, 0.989)
    places = ((u0 + a * (u1 - u0), v0 + b * (v1 - v0)) for a in shares for b in shares)
    return next((face.valueAt(u, v) for u, v in places if face.isPartOfDomain(u, v)), None)
