"""The engine's `fields` as a short text, for a document to keep.

The text is JSON. Each of its arrays is rounded to whole steps, and holds the differences from row to row, deflated.
Normals follow from the triangles, and are left out.
"""

from __future__ import annotations

import base64
import json
import zlib
from typing import TYPE_CHECKING, Sequence

import numpy

from ..messages import Json
from .surface import Surface

if TYPE_CHECKING:
    from .surface import Floats

POINT_STEPS = 2 ** 15  # from the middle of the bodies to either end
VALUE_STEPS = 2 ** 12  # up to the top of a scale, or to the greatest displacement


def packed(fields: Sequence[Json]) -> str:
    """Empty if there are none."""
    return json.dumps(list(map(_packed_field, fields)), separators=(",", ":")) if fields else ""


def unpacked(text: str) -> list[Surface]:
    return [Surface(one["path"], one["origin"], one["plane"], one["magnification"], one["scales"],
                    _inflated(one["points"]), _inflated(one["displacements"]), _inflated(one["values"]),
                    _inflated(one["triangles"]).astype(numpy.int64), _inflated(one["edges"]).astype(numpy.int64))
            for one in json.loads(text or "[]")]


def _packed_field(field: Json) -> Json:
    points = _rows(field["points"], "<f4", 3)
    moves = _rows(field["displacements"], "<f4", 3) if field["displacements"] else numpy.zeros_like(points)
    values = numpy.hstack([_rows(scale["values"], "<f4", 1) for scale in field["scales"]])
    return {"path": field["path"], "origin": field["origin"], "plane": field["plane"],
            "magnification": field["magnification"] if field["displacements"] else 0,
            "scales": [{key: value for key, value in scale.items() if key != "values"} for scale in field["scales"]],
            "points": _deflated(points, numpy.abs(points).max(axis=0) / POINT_STEPS),
            "displacements": _deflated(moves, numpy.abs(moves).max() / VALUE_STEPS),
            "values": _deflated(values, 1 / VALUE_STEPS),
            "triangles": _deflated(_rows(field["triangles"], "<u4", 3), 1),
            "edges": _deflated(_rows(field["edges"], "<u4", 2), 1)}


def _rows(text: str, kind: str, width: int) -> Floats:
    return numpy.frombuffer(base64.b64decode(text), kind).reshape(-1, width).astype(float)


def _deflated(rows: Floats, step: Floats | float) -> Json:
    steps = numpy.where(step, step, 1.0) * numpy.ones(rows.shape[1])
    changes = numpy.diff(numpy.rint(rows / steps).astype("<i4"), axis=0, prepend=0).T.ravel()
    # With the sign in the lowest bit, and all lowest bytes first, small changes leave long runs of zeros.
    planes = ((changes << 1) ^ (changes >> 31)).astype("<u4").view("u1").reshape(-1, 4).T
    return {"steps": steps.tolist(), "data": base64.b64encode(zlib.compress(planes.tobytes())).decode()}


def _inflated(array: Json) -> Floats:
    planes = numpy.frombuffer(zlib.decompress(base64.b64decode(array["data"])), "u1").reshape(4, -1)
    folded = planes.T.copy().view("<u4").astype(numpy.int64).reshape(len(array["steps"]), -1)
    rows: Floats = ((folded >> 1) ^ -(folded & 1)).cumsum(axis=1).T * numpy.array(array["steps"])
    return rows
