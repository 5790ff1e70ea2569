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


def wall_bracket() -> Any:
    """A wall plate with four bolt holes, and an arm 10 thick that tapers from 90 to 30 deep, with fillets of 8."""
    holes = [rod(5.5, Vector(0, y, z), Vector(10, 0, 0)) for y in (-25, 25) for z in (-60, 60)]
    plate = Part.makeBox(10, 80, 160, Vector(0, -40, -80)).cut(holes)
    outline = [Vector(x, -5, z) for x, z in ((10, -45), (260, -15), (260, 15), (10, 45), (10, -45))]
    arm = Part.Face(Part.makePolygon(outline)).extrude(Vector(0, 10, 0))
    sharp = plate.fuse(arm).removeSplitter()
    root = Part.makeBox(1, 12, 92, Vector(9.5, -6, -46)).BoundBox
    return sharp.makeFillet(8, [edge for edge in sharp.Edges if root.isInside(edge.BoundBox)]).Solids[0]


def stepped_shaft() -> Any:
    """Along x: a journal, a shank, the gear's seat, a shank, a journal and the coupling's seat."""
    steps = [(25, 0, 30), (32, 30, 130), (40, 130, 170), (32, 170, 270), (25, 270, 300), (22, 300, 350)]
    first, *rest = [rod(diameter / 2, Vector(start, 0, 0), Vector(end - start, 0, 0)) for diameter, start, end in steps]
    return first.fuse(rest).removeSplitter().Solids[0]


def crane_parts() -> dict[str, tuple[Any, list[Placement]]]:
    """A square tube on a foot plate, with two cheeks for the jib's heel and an eye for its tie."""

    def link(length: float, thickness: float, holes: list[float]) -> Any:
        bar = Part.makeBox(length, thickness, 100, Vector(0, -thickness / 2, -50))
        return bar.cut([rod(15, Vector(x, -thickness / 2, 0), Vector(0, thickness, 0)) for x in holes])

    def at(x: float, y: float, z: float) -> Placement:
        return Placement(Vector(x, y, z), Rotation())

    post = Part.makeBox(100, 100, 2780, Vector(-50, -50, 0)).cut(Part.makeBox(88, 88, 2780, Vector(-44, -44, 0)))
    return {
        "Foot": (Part.makeBox(400, 400, 20), [at(-200, -200, 0)]),
        "Post": (post, [at(0, 0, 20)]),
        "Cheek": (link(120, 12, [70]), [at(50, y, 1500) for y in (-22, 22)]),
        "Eye": (link(120, 20, [70]), [at(50, 0, 2700)]),
        "Jib": (link(2100, 30, [50, 1650, 2050]), [at(70, 0, 1500)]),
    }


def cabinet() -> Any:
    """400 deep, 600 wide and 1500 high, of boards 18 thick, and open toward +x."""
    return Part.makeBox(400, 600, 1500).cut(Part.makeBox(382, 564, 1464, Vector(18, 18, 18))).Solids[0]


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


def oil_tank() -> Any:
    """A closed cylinder along y, 800 long and of radius 250 inside, with walls of 3."""
    return rod(253, Vector(0, -3, 0), Vector(0, 806, 0)).cut(rod(250, Vector(), Vector(0, 800, 0))).Solids[0]


def main() -> None:
    document = FreeCAD.newDocument("Examples")
    export("bracket.step", feature(document, "Bracket", bracket()))
    export("clamp-assembly.step", assembly(document, "Clamp", clamp_parts()))
    document = FreeCAD.newDocument("Parts")
    export("parts/wall-bracket.step", feature(document, "Bracket", wall_bracket()))
    export("parts/stepped-shaft.step", feature(document, "Shaft", stepped_shaft()))
    export("parts/jib-crane.step", assembly(document, "Crane", crane_parts()))
    export("parts/cabinet.step", feature(document, "Cabinet", cabinet()))
    export("oil-tank.step", feature(document, "Tank", oil_tank()))


main()
