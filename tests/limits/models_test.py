"""The limits of STEP, IGES, BREP and STL files, and what the kernel would lose of an IGES file."""

import gzip
import io
import struct
import unittest
import zipfile
import zlib

from capped import CappedTest
from model_texts import WEDGE_VOLUME, Iges, brep, occurrence, product, step, step_assembly, step_reference


class Sizes(CappedTest):
    def test_by_kind(self):
        for name in ("a.step", "a.igs", "a.brep"):
            self.refused("mass", self.sparse(name, 10**11), "2,000,000,000 bytes")
        self.refused("mass", self.sparse("a.stl", 10**11), "4,000,000,000 bytes")

    def test_a_device_that_never_ends(self):
        (self.folder / "endless.step").symlink_to("/dev/zero")
        self.refused("mass", "endless.step", "256,000,000 bytes from a pipe or a device")
        (self.folder / "endless.stl").symlink_to("/dev/zero")
        self.refused("mass", "endless.stl", "not an ordinary file", code="file-unreadable")

    def test_unpacked(self):
        packer = zlib.compressobj(wbits=-15)
        block = packer.compress(b"ISO-10303-21;   " * 625_000) + packer.flush(zlib.Z_FULL_FLUSH)
        self.refused("mass", self.write("a.stpz", gzip.compress(b"")[:10] + block * 1000), "unpacked", "2,000,000,000")

    def test_a_long_packed_file_is_read_whole(self):
        text = step(" " * 101_000_000 + product(1, "#71"))
        file = self.write("a.stpz", gzip.compress(text.encode(), compresslevel=1))
        self.assertAlmostEqual(self.answer("mass", file)["mass"]["volume"], WEDGE_VOLUME, 9)

    def test_a_zip_archive_holds_one_model(self):
        def archive(method, *texts):
            packed = io.BytesIO()
            with zipfile.ZipFile(packed, "w", method) as file:
                for number, text in enumerate(texts):
                    file.writestr(f"{number}.stp", text)
            return packed.getvalue()

        model = step(product(1, "#71"))
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            file = self.write("a.stpz", archive(method, "a note", model))
            self.assertAlmostEqual(self.answer("mass", file)["mass"]["volume"], WEDGE_VOLUME, 9)
        whole = archive(zipfile.ZIP_STORED, model)
        self.refused("mass", self.write("a.stpz", whole[:-30]), "cut off", code="file-damaged")
        self.refused("mass", self.write("a.stpz", whole.replace(b"#71", b"#72")), "garbled", code="file-damaged")
        self.refused("mass", self.write("a.stpz", archive(zipfile.ZIP_STORED, model, model)), "exactly one",
                     code="file-format")

    def test_triangles(self):
        count = 50_000_001
        file = self.sparse("a.stl", 84 + 50 * count, bytes(80) + struct.pack("<I", count))
        self.refused("mass", file, "50,000,000 triangles")


class Step(CappedTest):
    def test_entities(self):
        self.refused("mass", self.write("a.stpz", gzip.compress(step("#9=A();" * 20_000_000).encode(), 1)),
                     "20,000,000 entities")

    def test_nesting(self):
        mass = self.answer("mass", self.write("a.step", step_assembly(200)))["mass"]
        self.assertAlmostEqual(mass["volume"], WEDGE_VOLUME, 9)
        for levels, inside_first in ((201, False), (20_000, False), (201, True), (20_000, True)):
            self.refused("mass", self.write("a.step", step_assembly(levels, 1, inside_first)), "200 levels")

    def test_instances_that_multiply(self):
        self.refused("mass", self.write("a.step", step_assembly(100, copies=2)), "P1 ", "1,000,000 instances")

    def test_a_cycle_of_products_is_named(self):
        data = "".join(product(n) + occurrence(n, n + 1 if n < 4 else 2) for n in range(1, 5))
        self.refused("mass", self.write("a.step", step(data)), "(P2 → P3 → P4 → P2)", code="file-damaged", line=3)

    def test_a_chain_of_representations(self):
        data = "".join(f"#{n + 1}04=SHAPE_REPRESENTATION('',(),#4);"
                       f"#{n}09=SHAPE_REPRESENTATION_RELATIONSHIP('','',#{n}04,#{n + 1}04);" for n in range(1, 30_000))
        self.refused("mass", self.write("a.step", step(product(1) + data)), "200 levels")

    def test_geometry_that_rests_on_itself_or_on_a_long_chain(self):
        def curves(count, last):
            data = "".join(f"#{1000 + n}=TRIMMED_CURVE('',#{1001 + n if n < count else last},"
                           "(#5),(#7),.T.,.CARTESIAN.);" for n in range(count + 1))
            return self.write("a.step", step(product(1, "#80") + "#80=GEOMETRIC_CURVE_SET('',(#1000));" + data))
        self.refused("info", curves(1, 1000), "(#1000 → #1001 → #1000)", code="file-damaged", line=2)
        self.refused("info", curves(50_000, 5), "#80", "200 levels", line=2)

    def test_a_unit_that_is_derived_from_itself(self):
        text = step(product(1, "#71") + "#90=DERIVED_UNIT((" + "#91," * 99 + "#91));#91=DERIVED_UNIT_ELEMENT(#90,1.);")
        file = self.write("a.step", text.replace("((#1))", "((#90,#1))"))
        self.refused("mass", file, "(#90 → #91 → #90)", code="file-damaged")

    def test_lists(self):
        text = step(product(1, "#71") + "#90=A" + "(" * 100_000 + ")" * 100_000 + ";")
        self.refused("mass", self.write("a.step", text), "#90", "32 levels of brackets", line=2)

    def test_files_that_refer_to_files(self):
        for number in range(32):
            self.write(f"{number}.stp", step_reference(f"{number + 1}.stp"))
        self.write("32.stp", step(product(1, "#71")))
        self.assertAlmostEqual(self.answer("mass", "1.stp")["mass"]["volume"], WEDGE_VOLUME, 9)
        self.refused("mass", "0.stp", "32.stp", "32 levels of files")
        self.write("3.stp", step_reference("1.stp"))
        self.refused("mass", "0.stp", "(1.stp → 2.stp → 3.stp → 1.stp)", code="file-damaged", blamed="1.stp")


class Brep(CappedTest):
    def test_nesting(self):
        self.refused("info", self.write("a.brep", brep([("Co", 1)] * 200_000)), "shape 201", "200 levels")

    def test_compounds_that_multiply(self):
        self.refused("info", self.write("a.brep", brep([("Co", 2)] * 100)), "1,000,000 instances")

    def test_members_that_multiply(self):
        file = self.write("a.brep", brep([("So", 30_000), ("CS", 30_000)]))
        self.refused("info", file, "shape 3", "200,000,000 uses")


def mapped(*rows):
    return lambda iges, square: iges.instance(square, matrix=iges.add(124, *rows))


class IgesFiles(CappedTest):
    def nested(self, levels, copies=1):
        iges = Iges()
        inner = iges.square()
        for _ in range(levels):
            inner = iges.instance(iges.subfigure(*[inner] * copies))
        return self.write("a.igs", iges.text())

    def pair(self, second):
        """Two squares, of which `second` places one."""
        iges = Iges()
        square = iges.subfigure(iges.square())
        iges.instance(square)
        second(iges, square)
        return self.write("a.igs", iges.text())

    def test_nesting(self):
        for levels in (100, 40_000):
            self.refused("info", self.nested(levels), "200 levels")

    def test_instances_that_multiply(self):
        iges = Iges()
        inner = iges.subfigure(iges.square())
        for _ in range(60):
            inner = iges.subfigure(iges.instance(inner), iges.instance(inner, x=5.))
        self.refused("info", self.write("a.igs", iges.text()), "1,000,000 instances")

    def test_a_cycle_is_named(self):
        iges = Iges()
        iges.instance(iges.subfigure(3))
        self.refused("info", self.write("a.igs", iges.text()), "(D1 (type 308) → D3 (type 408) → D1 (type 308))",
                     code="file-damaged")

    def test_an_instance_counts_where_it_lies(self):
        for second, centre in ((lambda iges, square: iges.instance(square, x=10.), 7),
                               (mapped(-1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0.), 0)):
            mass = self.answer("mass", self.pair(second), "--thickness", "1")["mass"]
            self.assertAlmostEqual(mass["volume"], 8, 9)
            self.assertAlmostEqual(mass["cx"], centre, 9)

    def test_units(self):
        iges = Iges()
        iges.square()
        for unit, scale, size, warnings in (("1,2HIN", 1., 25.4, []), ("3,2HCM", 1., 10, []), ("6,1HM", 1., 1000, []),
                                            ("3,4HYARD", 1., 1, ["units-assumed"]),
                                            ("12,1HX", 1., 1, ["units-assumed"]),
                                            ("2,2HMM", .5, 2, ["scale-applied"]),
                                            ("1,2HMM", 1., 25.4, ["units-doubtful"])):
            answer = self.answer("mass", self.write("a.igs", iges.text(unit, scale)), "--thickness", "1",
                                 "--material", "steel")
            self.assertAlmostEqual(answer["mass"]["volume"] / size**2, 4, 9)
            self.assertEqual([warning["code"] for warning in answer["warnings"]], warnings)

    def test_no_instance_is_lost_or_misplaced(self):
        for second in (lambda iges, square: iges.instance(square, x=10., scale=2.),
                       mapped(2., 0., 0., 9., 0., 1., 0., 0., 0., 0., 1., 0.),
                       lambda iges, square: iges.add(412, square, 1., 0., 9., 0., 2, 2, 5., 5., 0., 0, 0),
                       lambda iges, square: iges.add(416, "5Hb.igs", form=1)):
            self.refused("mass", self.pair(second), "export the model as STEP", code="file-unsupported",
                         options=("--thickness", "1"))


if __name__ == "__main__":
    unittest.main()
