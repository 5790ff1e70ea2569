"""The limits of DXF drawings and point lists."""

import math
import unittest

from capped import CappedTest

DISC = " 0 CIRCLE 10 0 20 0 40 1 "


def dxf(entities, blocks=None):
    defined = " ".join(f"0 BLOCK 2 {name} {content} 0 ENDBLK" for name, content in (blocks or {}).items())
    words = f"0 SECTION 2 BLOCKS {defined} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    return "\n".join(words.split())


def nested(levels, copies=1):
    blocks = {f"B{level}": f" 0 INSERT 2 B{level + 1} " * copies for level in range(1, levels)}
    return dxf("0 INSERT 2 B1", blocks | {f"B{levels}": DISC})


class DrawingLimits(CappedTest):
    def test_size(self):
        for name in ("huge.dxf", "huge.csv"):
            self.refused("section", self.sparse(name, 500_000_001), "500,000,000 bytes")

    def test_a_device_that_never_ends(self):
        (self.folder / "endless.dxf").symlink_to("/dev/zero")
        self.refused("section", "endless.dxf", "256,000,000 bytes from a pipe or a device")

    def test_nesting(self):
        area = self.answer("section", self.write("a.dxf", nested(200)), "--no-torsion")["section"]["area"]
        self.assertAlmostEqual(area, math.pi, 12)
        for levels in (201, 50_000):
            self.refused("section", self.write("a.dxf", nested(levels)), "'B1'", "200 levels")

    def test_nesting_that_is_met_from_the_inside(self):
        blocks = {f"B{level}": f"0 INSERT 2 B{level + 1}" for level in range(300)}
        entities = " ".join(f"0 INSERT 2 B{level}" for level in (200, 100, 0))
        self.refused("section", self.write("a.dxf", dxf(entities, blocks | {"B300": DISC})), "200 levels")

    def test_blocks_that_multiply(self):
        self.refused("section", self.write("a.dxf", nested(100, copies=2)), "2,000,000 entities")

    def test_arrays(self):
        for content in (DISC, ""):
            text = dxf("0 INSERT 2 A 70 2000000000 71 2000000000 44 3 45 3", {"A": content})
            line = len(text.split()) - text.split()[::-1].index("INSERT")
            self.refused("section", self.write("a.dxf", text), "INSERT", "2,000,000 entities", line=line)

    def test_hatches_count_by_their_edges(self):
        hatch = "0 HATCH 91 1 92 1 93 1000" + " 72 1 10 0 20 0 11 1 21 1" * 1000
        text = dxf("0 INSERT 2 A 70 2001 44 3", {"A": hatch})
        self.refused("section", self.write("a.dxf", text), "2,000,000 entities")

    def test_long_entities_that_draw_nothing(self):
        text = dxf("0 INSERT 2 A 70 1000 71 1000 44 3 45 3", {"A": "0 MTEXT" + " 3 x" * 10_000})
        self.refused("section", self.write("a.dxf", text), "50,000,000 group codes")

    def test_group_codes(self):
        # In a binary file of R12, these two bytes are a group with an empty text.
        file = self.write("a.dxf", b"AutoCAD Binary DXF\r\n\x1a\0\0SECTION\0" + b"\x01\0" * 50_500_000)
        self.refused("section", file, "50,000,000 group codes")

    def test_a_cycle_is_named(self):
        blocks = {"Top": "0 INSERT 2 Arm", "Arm": "0 INSERT 2 Pin", "Pin": "0 INSERT 2 Nut", "Nut": "0 INSERT 2 ARM"}
        file = self.write("a.dxf", dxf("0 INSERT 2 Top", blocks))
        self.refused("section", file, "(Arm → Pin → Nut → Arm)", code="file-damaged")

    def test_points(self):
        self.refused("section", self.write("a.csv", "1;2\n" * 2_000_001), "2,000,000", line=2_000_001)

    def test_cells(self):
        self.refused("section", self.write("a.csv", "1;2\n" * 10_000 + ";;;;;;;;;\n" * 1_000_000), "10,000,000 cells")


if __name__ == "__main__":
    unittest.main()
