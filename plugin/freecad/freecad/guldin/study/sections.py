"""An object of the document as the section of members."""

from __future__ import annotations

from typing import cast

import FreeCAD
import Part
from Part import Shape

from ..cards import Card
from ..errors import Refusal
from ..freecad_types import DocumentObject
from ..messages import Json, ModelPart, topic
from ..objects.measures import MeasureObject, Section, is_measure, measurement_of
from ..objects.profile import Profile, ProfileObject
from ..objects.properties import guldin_type
from .entries import Elements
from .model import Model
from .part_materials import PartMaterials


def add_section(obj: DocumentObject, model: Model, materials: PartMaterials, sections: dict[str, Json]) -> str:
    """Adds a live section, a profile or a flat face, and returns the name by which members refer to it."""
    if guldin_type(obj) == Profile.TYPE:
        return cast(ProfileObject, obj).Designation
    if obj.Name not in sections:
        if is_measure(obj) and obj.GuldinType == Section.TYPE:
            sections[obj.Name] = _of_live(obj, model, materials)
        else:
            sections[obj.Name] = _of_face(obj, model)
    return str(obj.Name)


def _of_face(obj: DocumentObject, model: Model) -> Json:
    """The keys of the section of a flat face, in the face's own axes."""
    shape = Part.getShape(obj)
    if shape.isNull() or not shape.countElement("Face") or shape.countElement("Solid"):
        raise Refusal("bad-value", f"Section: {obj.Label} is no section, profile or flat face.")
    shape.Placement = FreeCAD.Placement()
    return {"face": Elements("face", model.add_faces(obj.Label, shape.Faces))}


def _of_live(obj: MeasureObject, model: Model, materials: PartMaterials) -> Json:
    """The keys that repeat a live section: the same shapes, plane and axes. With one material, it takes the member's.
    """
    measurement = measurement_of(obj)
    params = measurement.params
    if unsupported := {"near", "part"} & params.keys():
        raise Refusal("bad-value", f"Section: {obj.Label} uses '{unsupported.pop()}'. Pick its face or part instead.")
    section = topic(measurement.ask(no_torsion=True, units="mm"), "section")
    frame, parts = section["frame"], measurement.subject.parts
    keys: Json = {"x_axis": frame["x"], "y_axis": frame["y"]}
    first_product = len(model.products)
    shapes = [Part.Compound(_placed(part)) for part in parts]
    if "face" in params:
        # The engine numbers the faces part by part.
        numbers = [one for part, shape in zip(parts, shapes) for one in model.add_faces(part["name"], shape.Faces)]
        picked = params["face"] if isinstance(params["face"], list) else [params["face"]]
        keys["face"] = Elements("face", [numbers[int(one) - 1] for one in picked])
    else:
        keys["part"] = [model.add_solids(part["name"], shape) for part, shape in zip(parts, shapes)]
        keys["plane"] = {"through": frame["origin"], "normal": frame["normal"]}
    if len(section.get("materials") or []) > 1:
        if "materials" in params or any({"material", "density"} <= part.keys() and "e" not in part for part in parts):
            raise Refusal("mixed-materials", f"Section: {obj.Label} has several materials. For a member, give each of "
                                             "its parts a material, without a table or a density of its own.")
        keys["materials"] = {product.name: materials.name_of(_card_of(part)) if "e" in part else part["material"]
                             for product, part in zip(model.products[first_product:], parts)
                             if part.keys() & {"material", "e"}}
    return keys


def _card_of(part: ModelPart) -> Card:
    figure = cast(Json, part).get
    return Card(figure("density"), figure("e"), figure("poisson"), figure("yield"), figure("expansion"), part["name"])


def _placed(part: ModelPart) -> list[Shape]:
    shape = Part.Shape()
    shape.importBrepFromString(part["brep"], False)
    matrices = [FreeCAD.Matrix(*(x for row in rows for x in row), 0, 0, 0, 1) for rows in part.get("placements", [])]
    return [shape.transformed(matrix, True) for matrix in matrices] or [shape]
