"""A flat structure with loads in its plane is solved in that plane's own axes, wherever it lies in the model."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterable, Sequence

from FreeCAD import Vector

from ..messages import Json, Mark

NEGLIGIBLE = 1e-9  # a direction's share out of the plane that counts as none
X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
COMPONENT = re.compile(r"(?<![\w.])((?:\w+\.)+)([fmu])([xyz])\b")


def unit(vector: Vector) -> Vector:
    return vector * (1 / vector.Length)


def cleaned(vector: Iterable[float], scale: float) -> list[float]:
    """Sets to 0 the components that are only the round-off of a rotation."""
    return [0.0 if abs(part) <= 1e-13 * scale else part for part in vector]


@dataclass(frozen=True)
class Plane:
    origin: Vector
    x: Vector
    y: Vector

    @staticmethod
    def through(point: Vector, normal: Vector, up: Vector) -> Plane:
        """Chooses y as far up as the plane allows, and x toward the model's +X or +Y, as for a section."""
        rises = (axis - normal * axis.dot(normal) for axis in (up, Y, Z))
        y = unit(next(rise for rise in rises if rise.Length > 1e-6))
        x = y.cross(normal)
        if next(part for part in x if abs(part) > NEGLIGIBLE) < 0:
            x = x * -1
        return Plane(normal * point.dot(normal), Vector(*cleaned(x, 1)), Vector(*cleaned(y, 1)))

    @property
    def z(self) -> Vector:
        return self.x.cross(self.y)

    def holds(self, direction: Vector) -> bool:
        return bool(abs(direction.dot(self.z)) <= NEGLIGIBLE * direction.Length)

    def is_normal_to(self, direction: Vector) -> bool:
        return bool(direction.cross(self.z).Length <= NEGLIGIBLE * direction.Length)

    def local(self, vector: Vector) -> list[float]:
        return cleaned([vector.dot(axis) for axis in (self.x, self.y, self.z)], vector.Length)

    def in_model(self, parts: Sequence[float]) -> Vector:
        return self.x * parts[0] + self.y * parts[1] + self.z * parts[2]

    def description(self) -> str:
        def named(axis: Vector) -> str:
            whole = [sign + name for name, part in zip("XYZ", axis) for sign in ["-" * (part < 0)] if abs(part) == 1]
            return str(whole[0]) if whole else "({:.4g}, {:.4g}, {:.4g})".format(*axis)

        return f"x is the model's {named(self.x)}, and y its {named(self.y)}"

    def rewritten(self, text: str) -> str:
        """Rewrites the components in an expression from the model's axes to the plane's."""
        def turned(match: re.Match[str]) -> str:
            path, quantity, axis = match.groups()
            shares = [own["xyz".index(axis)] for own in (self.x, self.y, self.z)]
            terms = [("" if share == 1 else f"{share!r}*") + path + quantity + name
                     for share, name in zip(shares, "xyz") if share]
            return terms[0] if 1 in shares and len(terms) == 1 else f"({' + '.join(terms)})"

        return COMPONENT.sub(turned, text)

    def vanishing(self, text: str) -> list[str]:
        """The components in a check that are 0 in any problem in this plane."""
        normal = [abs(part) for part in self.z]
        return [match[0] for match in COMPONENT.finditer(text)
                if normal["xyz".index(match[3])] == (0 if match[2] == "m" else 1)]

    def results(self, values: Json) -> Json:
        """An item's results with its forces, moments and movements in the model's axes."""
        turned = dict(values)
        for quantity in "fmu":
            keys = [quantity + name for name in "xyz"]
            if not all(key in values for key in keys):
                continue
            for i, key in enumerate(keys):
                terms = [(axis[i], values[own]) for axis, own in zip((self.x, self.y, self.z), keys) if axis[i]]
                known = all(value is not None for _, value in terms)
                turned[key] = sum(share * value for share, value in terms) if known else None
        return turned

    def mark(self, mark: Mark) -> Mark:
        """Moves a mark from the plane's axes to the model's."""
        def place(point: Sequence[float]) -> list[float]:
            return list(self.origin + self.in_model(point))

        moved = mark.copy()
        moved["at"] = place(mark["at"])
        if "direction" in mark:
            moved["direction"] = list(self.in_model(mark["direction"]))
        if "lines" in mark:
            moved["lines"] = [[place(point) for point in line] for line in mark["lines"]]
            moved["triangles"] = [place(point) for point in mark["triangles"]]
        if mark.get("moves"):
            moved["moves"] = [[list(self.in_model(move)) for move in line] for line in mark["moves"]]
        return moved
