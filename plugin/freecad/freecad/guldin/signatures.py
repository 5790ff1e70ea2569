"""Finds a face, an edge or a vertex again after its shape has changed and FreeCAD may have renumbered it.

Its peers are the elements of the same kind and direction. It is told from them by its number, its neighbours, its place
and its order among them. All is in the shape's own coordinates, so a part may move freely.
"""

from __future__ import annotations

import math
import re
import zlib
from dataclasses import dataclass
from typing import TYPE_CHECKING, List, Sequence, TypedDict

import FreeCAD

from .errors import Refusal
from .freecad_types import is_any_of
from .picks import DATUM_TYPES, Pick

if TYPE_CHECKING:
    from Part import Shape

Box = List[float]  # the least x, y and z, then the greatest

ELEMENT = re.compile(r"\??(Face|Edge|Vertex|Solid)(\d+)")
LISTS = {"Face": "Faces", "Edge": "Edges", "Vertex": "Vertexes", "Solid": "Solids"}
SAME_PLACE = 1e-6  # of the shape's size
SAME_DIRECTION = 1 - 1e-9  # a cosine
MAX_PEERS = 48  # that a signature holds: the nearest
MAX_INDEXES = 16


@dataclass
class Element:
    number: int
    kind: str
    direction: list[float]  # a plane's outward normal, an axis, or zero
    box: Box
    neighbours: int  # a checksum of the kinds and directions of the faces that it touches


@dataclass(eq=False)
class ShapeIndex:
    """All elements of one type in a shape."""

    shape: Shape
    type: str
    elements: list[Element]
    box: Box
    topology: int  # a checksum of which elements, by number, bound which
    sizes: int  # a checksum of the edges' lengths, by number

    @property
    def tolerance(self) -> float:
        return SAME_PLACE * max(math.dist(self.box[:3], self.box[3:]), 1.0)

    def peers(self, kind: str, direction: Sequence[float]) -> list[Element]:
        return [one for one in self.elements
                if one.kind == kind and _cosine(kind, one.direction, direction) > SAME_DIRECTION]

    def order(self, element: Element, peers: Sequence[Element]) -> list[int]:
        """How many peers come before it along x, y and z, and how many are smaller."""
        own, *others = ([*_centre(one.box), math.dist(one.box[:3], one.box[3:])] for one in (element, *peers))
        tolerance = self.tolerance
        return [sum(other[i] < own[i] - tolerance for other in others) for i in range(4)]


class Rank(TypedDict):
    """Where an element stands among its peers."""

    peers: int  # how many there are
    order: list[int]
    rivals: list[Box]  # the boxes of the nearest others


class Signature(Rank):
    """What a document stores to find an element again: the fields of its Element and of its ShapeIndex."""

    type: str
    number: int
    kind: str
    direction: list[float]
    box: Box
    neighbours: int
    whole: Box
    topology: int
    sizes: int
    twins: Rank  # among the peers that have neighbours like its own


_indexes: list[ShapeIndex] = []


def of(pick: Pick) -> Signature | None:
    """The signature of a picked element. None for a whole object or a datum, which FreeCAD knows by name."""
    named = ELEMENT.fullmatch(pick.element)
    if not named or is_any_of(pick.source, DATUM_TYPES):
        return None
    index = index_of(pick, named[1])
    if pick.element.startswith("?") or not 1 <= int(named[2]) <= len(index.elements):
        raise Refusal("no-such-element", f"{pick.object.Label} has no {pick.element.lstrip('?')}.")
    element = index.elements[int(named[2]) - 1]
    peers = index.peers(element.kind, element.direction)
    twins = [peer for peer in peers if peer.neighbours == element.neighbours]
    rank = _rank(index, element, peers)
    return Signature(type=index.type, number=element.number, kind=element.kind, direction=element.direction,
                     box=element.box, neighbours=element.neighbours, whole=index.box, topology=index.topology,
                     sizes=index.sizes, peers=rank["peers"], order=rank["order"], rivals=rank["rivals"],
                     twins=_rank(index, element, twins))


def _rank(index: ShapeIndex, element: Element, peers: Sequence[Element]) -> Rank:
    rivals = sorted((peer.box for peer in peers if peer is not element), key=lambda box: math.dist(box, element.box))
    return {"peers": len(peers), "order": index.order(element, peers), "rivals": rivals[:MAX_PEERS]}


def follow(pick: Pick, signature: Signature) -> Pick:
    """The pick of the element that had this signature. Raises Refusal if it is gone, or may be any of several."""
    found = _candidates(index_of(pick, signature["type"]), signature)
    names = [f"{signature['type']}{one.number}" for one in found]
    if len(names) == 1:
        return pick if names[0] == pick.element else Pick(pick.top, pick.path, names[0])
    fate = f"may now be {' or '.join(names[:4])}" if names else "is no longer in the model"
    raise Refusal("lost-reference",
                  f"{signature['type']}{signature['number']} of {pick.object.Label} {fate}. Pick it again.")


def is_renumbered_vertex(pick: Pick, signature: Signature) -> bool:
    """Whether the shape was only renumbered, and this vertex lies where that of the signature lay."""
    index = index_of(pick, signature["type"])
    if index.type != "Vertex" or (index.topology, index.sizes) == (signature["topology"], signature["sizes"]):
        return False
    place = index.elements[int(pick.element[len("Vertex"):]) - 1].box
    return max(math.dist(place, signature["box"]), math.dist(index.box, signature["whole"])) < index.tolerance


def _candidates(index: ShapeIndex, old: Signature) -> list[Element]:
    tolerance = index.tolerance
    peers = index.peers(old["kind"], old["direction"])
    # The old number is evidence only while the topology is unchanged.
    same_topology = index.topology == old["topology"] and old["number"] <= len(index.elements)
    numbered = index.elements[old["number"] - 1] if same_topology else None
    rank: Rank = old
    if numbered and numbered in peers and numbered.neighbours == old.get("neighbours"):
        # Then it can have swapped numbers only with a twin: a peer that has neighbours like its own.
        peers, rank = [peer for peer in peers if peer.neighbours == numbered.neighbours], old["twins"]
    rivals = rank["rivals"]
    same_sizes = index.sizes == old["sizes"]
    # A peer that stands where a rival stood, or where the shape's stretching has put that, is that rival.
    stretched, *taken = (_stretched(box, old["whole"], index.box) for box in (old["box"], *rivals))
    free = [peer for peer in peers if all(math.dist(peer.box, box) > tolerance for box in (*taken, *rivals))]

    def around(box: Box, elements: Sequence[Element]) -> list[Element]:
        return [one for one in elements if math.dist(_centre(one.box), _centre(box)) < tolerance]

    def in_order(peer: Element) -> bool:
        ranks = 3 if len(around(peer.box, peers)) == 1 else 4  # size alone tells concentric ones apart
        return len(peers) == rank["peers"] and index.order(peer, peers)[:ranks] == rank["order"][:ranks]

    if numbered and numbered in (peers if same_sizes else free) and in_order(numbered):
        return [numbered]
    if in_place := [peer for peer in peers if math.dist(peer.box, old["box"]) < tolerance]:
        return in_place
    if numbered and same_sizes and (numbered in free or numbered not in peers):
        return [numbered]  # nothing has changed but where things are
    if numbered and numbered not in peers and len(peers) < rank["peers"]:
        tilted = numbered.kind == old["kind"] and _cosine(old["kind"], numbered.direction, old["direction"]) > 0
        return [numbered] if tilted else []
    if numbered and numbered in peers and not free:
        return [numbered]
    if numbered and free and free != [numbered]:
        # Either it has passed a peer, or the two have swapped numbers. So all signs must agree.
        nearest = min(free, key=lambda peer: math.dist(_centre(peer.box), _centre(stretched)))
        return (around(old["box"], free) or around(stretched, free)
                or [peer for peer in peers if peer is nearest or in_order(peer) or (peer is numbered and peer in free)])
    if numbered:
        return free
    # Elements have come or gone. One that has moved too is taken only if it is where the shape's stretching puts it.
    return ([peer for peer in free if _overlap(peer.box, old["box"], tolerance)]
            or [peer for peer in free if _overlap(peer.box, stretched, tolerance)])


def _centre(box: Box) -> list[float]:
    return [(box[i] + box[i + 3]) / 2 for i in range(3)]


def _overlap(a: Box, b: Box, tolerance: float) -> bool:
    """Whether the middle of one lies in the other."""
    return any(all(box[i] - tolerance <= x <= box[i + 3] + tolerance for i, x in enumerate(_centre(other)))
               for box, other in ((a, b), (b, a)))


def _stretched(box: Box, old: Box, new: Box) -> Box:
    def moved(x: float, i: int) -> float:
        size = old[i + 3] - old[i]
        return new[i] + ((x - old[i]) / size * (new[i + 3] - new[i]) if size > 0 else 0)

    return [moved(x, i % 3) for i, x in enumerate(box)]


def _cosine(kind: str, a: Sequence[float], b: Sequence[float]) -> float:
    """Only a plane's direction has a sense."""
    cosine = sum(x * y for x, y in zip(a, b)) if any(a) or any(b) else 1.0
    return cosine if kind == "Plane" else abs(cosine)


def index_of(pick: Pick, element_type: str) -> ShapeIndex:
    """Of the picked object's own shape. It is the same index for as long as that shape stays."""
    import Part  # here, as loading it would slow down every start of FreeCAD

    shape = Part.getShape(pick.product)
    if shape.isNull():
        return ShapeIndex(shape, element_type, [], [0.0] * 6, 0, 0)
    for known in _indexes:
        if known.type == element_type and known.shape.isPartner(shape) and known.shape.Orientation == shape.Orientation:
            return known
    bare = shape.copy(False)  # without the triangles of the display, which would change its boxes
    bare.Placement = FreeCAD.Placement()
    edges = bare.Edges
    own = getattr(bare, LISTS[element_type])
    elements = [Element(number, *_kind_and_direction(one), _box(one), neighbours)
                for number, (one, neighbours) in enumerate(zip(own, _neighbours(own, bare.Faces)), 1)]
    bounds, bounded = (edges, bare.Faces) if bare.countElement("Face") else (bare.Vertexes, edges)
    numbers = {one.hashCode(): number for number, one in enumerate(bounds)}
    bounding = [[numbers.get(one.hashCode()) for one in (whole.Edges if bounds is edges else whole.Vertexes)]
                for whole in bounded]
    index = ShapeIndex(shape, element_type, elements, _box(bare), _checksum([bounding, [one.kind for one in elements]]),
                       _checksum([f"{edge.Length:.6g}" for edge in edges]))
    _indexes[:] = [index, *_indexes[:MAX_INDEXES - 1]]
    return index


def _neighbours(elements: Sequence[Shape], faces: Sequence[Shape]) -> list[int]:
    """Faces and edges touch the faces with which they share an edge."""
    joints = "Vertexes" if elements and elements[0].ShapeType == "Vertex" else "Edges"
    faces_at: dict[int, list[str]] = {}
    for face in faces:
        kind, direction = _kind_and_direction(face)
        described = f"{kind} {[round(x, 6) + 0.0 for x in direction]}"
        for joint in getattr(face, joints):
            faces_at.setdefault(joint.hashCode(), []).append(described)
    return [_checksum(sorted(face for joint in getattr(element, joints) for face in faces_at.get(joint.hashCode(), [])))
            for element in elements]


def _checksum(value: object) -> int:
    return zlib.crc32(repr(value).encode())


def _box(shape: Shape) -> Box:
    box = shape.BoundBox
    return [round(x, 8) for x in (box.XMin, box.YMin, box.ZMin, box.XMax, box.YMax, box.ZMax)]


def _kind_and_direction(element: Shape) -> tuple[str, list[float]]:
    try:
        geometry = element.Surface if element.ShapeType == "Face" else element.Curve
    except (AttributeError, TypeError, RuntimeError):  # a vertex, a solid, or an edge of no length
        return element.ShapeType, [0.0] * 3
    kind = type(geometry).__name__
    direction = getattr(geometry, "Axis", getattr(geometry, "Direction", FreeCAD.Vector()))
    if element.ShapeType == "Face" and kind in ("Plane", "Cylinder", "Cone"):
        u0, u1, v0, v1 = element.ParameterRange
        middle = (u0 + u1) / 2, (v0 + v1) / 2
        normal = element.normalAt(*middle)
        if kind == "Plane":
            direction = normal
        else:
            outwards = element.valueAt(*middle) - getattr(geometry, "Center")
            kind += " outside" if normal.dot(outwards - direction * outwards.dot(direction)) > 0 else " inside"
    return kind, [round(x, 12) + 0.0 for x in direction]
