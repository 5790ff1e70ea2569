"""A table for which the engine declares a form works in FreeCAD without any code of its own."""

import math

from FreeCAD import Placement, Rotation, Units, Vector
from study_case import StudyCase, newton_mm, newtons, vertex_at

from freecad.guldin import api


class NewTableTest(StudyCase):
    def show_in_sheet(self, formula):
        sheet = self.add("Spreadsheet::Sheet", "Sheet")
        sheet.set("A1", formula)
        self.solve()
        return sheet

    def test_its_result_is_a_property_whose_unit_follows_the_expression(self):
        self.cantilever()
        value = self.item("value", "twice", is_="2 * support.wall.fz")
        self.solve()
        sheet = self.show_in_sheet("=twice.Value")
        self.near(newtons(sheet.A1), 2000)
        self.document.openTransaction("Change")
        api.set_field(value, "is", "support.wall.fz * 2 mm")
        self.solve()
        self.document.commitTransaction()
        self.near(newton_mm(sheet.A1), 2000)
        self.document.undo()
        self.solve()
        self.near(newtons(value.Value), 2000)
        api.set_field(value, "is", 0.25)
        self.solve()
        self.assertEqual(value.Value, Units.Quantity(0.25))
        api.set_field(value, "is", "support.wall.my^4")  # FreeCAD has no such unit
        self.solve()
        self.assertTrue(math.isnan(value.Value))

    def test_it_is_renamed_saved_and_exported(self):
        self.cantilever()
        self.item("value", "lever", is_="abs(support.wall.my) / support.wall.fz")
        api.rename_item(self.wall, "root")
        self.solve()
        self.near(self.run_export()["value"]["lever"]["value"], 400)
        self.reopen()
        value = self.document.lever
        self.assertEqual((value.Status, value.Value.Unit), ("Up to date", Units.Length))
        self.near(value.Value, 400)
        self.document.Arm.Length = 500
        self.solve()
        self.near(value.Value, 500)

    def test_it_names_results_in_the_models_axes_and_those_of_frames(self):
        a, b, c = (0, 0), (8000, 0), (4000, 3000)
        lines = self.sketch([(a, b), (b, c), (c, a)], Placement=Placement(Vector(), Rotation(Vector(1, 0, 0), 90)))
        api.add_frame(self.study, lines, "truss", area=100)
        self.item("support", "left", at=vertex_at(lines, *a))
        self.item("support", type="roller", at=vertex_at(lines, *b))
        self.item("load", at=vertex_at(lines, *c), force=(0, 0, -6000))
        lift, stress = (self.item("value", is_=text) for text in ("support.left.fz", "frame.truss.stress_max"))
        self.solve()
        self.near(newtons(lift.Value), 3000)
        self.near(stress.Value.getValueAs("MPa"), 50)

    def test_a_result_whose_dimension_changes_gets_the_new_unit(self):
        self.cantilever()
        parameter = self.item("parameter", "extra", value="1 kN")
        span = self.item("range", "extra", within="1 kN; 9 kN")  # the arm stands for all of them
        self.solve()
        sheet = self.show_in_sheet(f"={span.Name}.Max")
        self.near(newtons(sheet.A1), 9000)
        api.set_field(parameter, "value", "1 N*m")
        api.set_field(span, "within", "1 N*m; 900 N*m")
        self.solve()
        self.near(newton_mm(sheet.A1), 900e3)
