"""The fields of elastic bodies as VTU, read by VTK's own reader."""

import unittest

from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from elastic_exporting import AREA, CLAMPED, E, HEIGHT, LEFT, LENGTH, RIGHT, WIDTH, ElasticExportTest, face_near
from exporting import EXAMPLES

PULL = f'[load.pull]\n{RIGHT}\nforce = ["10 kN", 0, 0]\n'
STRESS = 10000 / AREA
# Without Poisson's effect a clamp leaves the stress even.
NO_CONTRACTION = f'e = "{E} MPa"\npoisson = 0'


class VtuTest(ElasticExportTest):
    def grid(self, study):
        self.results("run", study, "-o", "bar.vtu")
        complaints = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(complaints)
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(self.folder / "bar.vtu"))
        reader.Update()
        self.assertEqual(complaints.GetOutput(), "")
        self.assertGreater(reader.GetOutput().GetNumberOfCells(), 0)
        return reader.GetOutput()

    def assert_field(self, grid, name, expected, scale):
        values = grid.GetPointData().GetArray(name)
        for node in range(grid.GetNumberOfPoints()):
            for found, wanted in zip(values.GetTuple(node), expected(*grid.GetPoint(node)), strict=True):
                self.assertAlmostEqual(found, wanted, delta=5e-3 * scale, msg=(name, grid.GetPoint(node)))

    def assert_volume(self, grid, volume):
        """An element that is inside out counts as negative."""
        integral = vtkIntegrateAttributes()
        integral.SetInputData(grid)
        integral.Update()
        self.assert_close([integral.GetOutput().GetCellData().GetArray("Volume").GetValue(0)], [volume], 1e-9)

    def test_a_pulled_bar_in_the_users_units_and_in_each_combination(self):
        grid = self.grid(self.study(CLAMPED + PULL + '[combination."a<b"]\nfactors.pull = -2\n',
                                    'units = { length = "cm", force = "kN" }', NO_CONTRACTION))
        self.assert_volume(grid, AREA * LENGTH / 1000)
        self.assertEqual(grid.GetFieldData().GetAbstractArray("length_unit").GetValue(0), "cm")
        for prefix, factor in (("", 1), ("a<b.", -2)):
            stress, strain = factor * STRESS / 10, factor * STRESS / E
            self.assert_field(grid, prefix + "displacement", lambda x, y, z: (strain * x, 0, 0), abs(strain) * 10)
            self.assert_field(grid, prefix + "stress", lambda *at: (stress, 0, 0, 0, 0, 0), abs(stress))
            self.assert_field(grid, prefix + "von_mises", lambda *at: (abs(stress),), abs(stress))
            self.assert_field(grid, prefix + "von_mises_error", lambda *at: (0,), abs(stress))

    def test_the_tensor_is_in_vtks_order(self):
        def place(point):
            return [sum(length * axis[i] for length, axis in zip(point, axes)) for i in range(3)]

        axes = [[n / 7 for n in axis] for axis in ((2, 3, 6), (3, -6, 2), (6, 2, -3))]
        ends = [face_near(place((x, WIDTH / 2, HEIGHT / 2))) for x in (0, LENGTH)]
        grid = self.grid(self.study("".join(f"[load.p{i}]\n{end}\npressure = 49\n" for i, end in enumerate(ends)),
                                    place=place))
        self.assert_field(grid, "stress", lambda *at: (-4, -9, -36, -6, -18, -12), 49)

    def test_parts_and_singular_zones(self):
        boxes = {"Root": ((0, 0, 0), (40, WIDTH, HEIGHT)), "Tip": ((40, 0, 0), (LENGTH, WIDTH, HEIGHT))}
        grid = self.grid(self.study("tolerance = 0.1\n" + CLAMPED + PULL, boxes=boxes))
        self.assert_volume(grid, LENGTH * AREA)
        names = grid.GetFieldData().GetAbstractArray("part_names")
        for cell in range(grid.GetNumberOfCells()):
            name = names.GetValue(grid.GetCellData().GetArray("part").GetValue(cell))
            self.assertEqual(name, "Root" if sum(grid.GetCell(cell).GetBounds()[:2]) / 2 < 40 else "Tip")
        flags = grid.GetPointData().GetArray("singular")
        flagged = [grid.GetPoint(node)[0] for node in range(grid.GetNumberOfPoints()) if flags.GetTuple1(node)]
        self.assertAlmostEqual(min(flagged), 0)  # the border of the clamp
        self.assertLess(max(flagged), WIDTH)

    def test_without_a_modulus_there_are_stresses_but_no_displacements(self):
        grid = self.grid(self.study(CLAMPED + PULL, material="poisson = 0"))
        self.assertIsNone(grid.GetPointData().GetArray("displacement"))
        self.assert_field(grid, "von_mises", lambda *at: (STRESS,), STRESS)

    def test_it_replaces_only_its_own_files(self):
        study = self.study(CLAMPED + PULL, material=NO_CONTRACTION)
        for _ in range(2):
            self.results("run", study, "-o", "own.vtu", "-o", "own.inp")
        for name in ("other.vtu", "other.inp"):
            self.assertEqual(self.refusal("run", study, "-o", self.write(name, "mine"))["code"], "cannot-write")

    def test_what_has_no_fields_is_refused(self):
        loose = self.study(f'[support.slide]\nholds = ["y"]\n{LEFT}\n' + PULL)
        for study, cause in ((loose, "no equilibrium"), (str(EXAMPLES / "statics/portal.toml"), "there is none")):
            error = self.refusal("run", study, "-o", "bar.vtu")
            self.assertEqual(error["code"], "unsuited-format")
            self.assertIn(cause, error["message"])
            self.assertFalse((self.folder / "bar.vtu").exists())


if __name__ == "__main__":
    unittest.main()
