"""Builds the example models in this folder. Run it with: freecadcmd examples/make_parts.py"""

import os
from typing import Any

import FreeCAD
import Import
import Part
from FreeCAD import Placement, Rotation, Vector

FOLDER = os.path.dirname(os.path.abspath(__file__))


def rod(radius: float, start: Vector, axis: Vector) -> Any:
    return Part.makeCylinder(radius, axis.Length, start, axis)


def bracket() -> Any:
    """An angle of 80 x 60 x 8 with a root radius of 10, 50 wide, with three holes."""
    angle = Part.makeBox(80, 50, 8).fuse(Part.makeBox(8, 50, 60)).removeSplitter()
    root = [edge for edge in angle.Edges if (edge.CenterOfMass - Vector(8, 25, 8)).Length < 1e-6]
    holes = [rod(4.5, Vector(0, y, 42), Vector(8, 0, 0)) for y in (12, 38)]
    holes.append(rod(9, Vector(55, 25, 0), Vector(0, 0, 8)))
    return angle.makeFillet(10, root).cut(holes).Solids[0]


def clamp_parts() -> dict[str, tuple[Any, list[Placement]]]:
    """Two equal jaws that hold a tube with four bolts."""
    corners = [Vector(x, y, 0) for x in (-32, 32) for y in (-12, 12)]
    holes = [rod(4.5, corner, Vector(0, 0, 30)) for corner in corners]
    bore = rod(20, Vector(0, -60, 0), Vector(0, 200, 0))
    jaw = Part.makeBox(90, 44, 27, Vector(-45, -22, 1)).cut([bore, *holes])
    tube = bore.cut(rod(17, Vector(0, -60, 0), Vector(0, 200, 0)))
    bolt = rod(4, Vector(0, 0, -28), Vector(0, 0, 56)).fuse(rod(6.5, Vector(0, 0, 28), Vector(0, 0, 8)))
    return {
        "Jaw": (jaw, [Placement(), Placement(Vector(), Rotation(Vector(0, 1, 0), 180))]),
        "Tube": (tube, [Placement()]),
        "Bolt": (bolt.removeSplitter(), [Placement(corner, Rotation()) for corner in corners]),
    }


def export(name: str, root: Any) -> None:
    root.Document.recompute()
    os.chdir(FOLDER)  # the file's header holds the name as it is given
    Import.export([root], name)


def feature(document: Any, name: str, shape: Any) -> Any:
    part = document.addObject("Part::Feature", name)
    part.Shape = shape
    return part


def assembly(document: Any, name: str, parts: dict[str, tuple[Any, list[Placement]]]) -> Any:
    root = document.addObject("App::Part", name)
    for part_name, (shape, placements) in parts.items():
        part = feature(document, part_name, shape.Solids[0])
        for number, placement in enumerate(placements, 1):
            link = document.addObject("App::Link", f"{part_name}{number}")
            link.LinkedObject = part
            link.Placement = placement
            root.addObject(link)
    return root


def main() -> None:
    document = FreeCAD.newDocument("Examples")
    export("bracket.step", feature(document, "Bracket", bracket()))
    export("clamp-assembly.step", assembly(document, "Clamp", clamp_parts()))


main()
