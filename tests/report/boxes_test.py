"""Checks the boxes of the words on each page of PDF reports, as Poppler finds them.

With GULDIN_STUDIES, the studies are those of that folder, at any depth, instead of the examples.
"""

import os
import struct
import subprocess
import unittest
import zlib
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from exporting import EXAMPLES, ExportTest

TEXT_WIDTH = 500
FOOTER = 45  # from the page's lower edge
CHAPTERS = ("Model", "Inputs", "Assumptions", "Results", "Statics", "Checks", "Sources")
NAMES = ("Träger" * 14, "Балка " * 9 + "края", "קורה ראשית", "عارضة", "Δοκός <b>&")


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


def png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress((b"\0" + b"\x20\x60\xa0" * width) * height)) + chunk(b"IEND", b""))


def beam(name):
    return (f"title = '{name}'\npoints = {{ A = [0, 0], B = [4000, 0] }}\n"
            f"member.'{name}' = {{ type = 'beam', ends = ['A', 'B'], section = 'IPE200', material = 'S235' }}\n"
            f"support = {{ '{name} 1' = {{ type = 'fixed', at = 'A' }} }}\n"
            f"load.'{name}' = {{ at = 'B', force = [0, -2000] }}\n"
            f"check.'{name}'.that = 'statics.member_safety_factor >= 1'\n"
            f"report = {{ project = '{name}', author = '{name}' }}\n")


class BoxesTest(ExportTest):
    def pages(self, *arguments):
        """The words of each page, without its footer. None if the input is refused."""
        if self.call(*map(str, arguments), "-o", "r.pdf").returncode > 1:
            return None
        boxes = subprocess.run(["pdftotext", "-bbox", self.folder / "r.pdf", "-"], capture_output=True, check=True)
        pages = []
        for page in ElementTree.fromstring(boxes.stdout).iterfind(".//{*}page"):
            self.width, height = float(page.get("width")), float(page.get("height"))
            words = [Word(word.text or "", *(float(word.get(side)) for side in ("xMin", "yMin", "xMax", "yMax")))
                     for word in page]
            pages.append([word for word in words if word.top < height - FOOTER + 5])
            self.assertLess(max(word.bottom for word in pages[-1]), height - FOOTER)
        return pages

    def check_layout(self, pages):
        for number, words in enumerate(pages, 1):
            outside = [word for word in words if max(abs(x - self.width / 2) for x in (word.left, word.right))
                       > TEXT_WIDTH / 2 + 2]
            self.assertEqual(outside, [], f"clipped on page {number}")
            words.sort(key=lambda word: word.top)
            for i, word in enumerate(words):
                for other in words[i + 1:]:
                    # A box is taller than its letters.
                    if other.top > word.bottom - 2.5:
                        break
                    shared = min(word.right, other.right) - max(word.left, other.left)
                    self.assertLess(shared, 1.5, f"{word} and {other} overlap on page {number}")
            last_line = " ".join(word.text for word in words if word.top == words[-1].top)
            self.assertNotIn(last_line, CHAPTERS, f"page {number} ends in a heading")
            self.assertGreater(max(word.bottom for word in words) - 40, 70, f"page {number} has only a few lines")

    def text(self, *arguments):
        return " ".join(word.text for page in self.pages(*arguments) for word in page)

    def test_studies(self):
        for study in sorted(Path(os.environ.get("GULDIN_STUDIES", EXAMPLES)).resolve().rglob("*.toml")):
            with self.subTest(study.name):
                self.check_layout(self.pages("run", study) or [])

    def test_names_of_any_length_and_alphabet(self):
        for name in NAMES:
            with self.subTest(name):
                self.check_layout(self.pages("run", self.write("s.toml", beam(name)), "--paper", "letter"))

    def test_a_data_sheet_is_one_page(self):
        (self.folder / "logo.png").write_bytes(png(300, 90))
        block = ["--project", "Hoist", "--revision", "B", "--author", "R&D", "--date", "today", "--logo", "logo.png"]
        for arguments in (["section", "HE200B"], ["section", "IPE300", "--material", "S355"],
                          ["section", EXAMPLES / "bracket.step", "--plane", "y=5"],
                          ["mass", EXAMPLES / "bracket.step", "--material", "steel"]):
            for paper in ("a4", "letter"):
                with self.subTest(arguments=arguments, paper=paper):
                    pages = self.pages(*arguments, "--paper", paper, *block)
                    self.assertEqual(len(pages), 1)
                    self.check_layout(pages)

    def test_flags_come_before_the_study(self):
        study = self.write("s.toml", beam("arm").replace("project = 'arm'", "project = 'Crane', date = 2026-03-04"))
        self.assertRegex(self.text("run", study), "Crane.*2026-03-04")
        self.assertNotIn("Crane", self.text("run", study, "--project", "Hoist"))
        os.environ["SOURCE_DATE_EPOCH"] = "86400"
        self.addCleanup(os.environ.pop, "SOURCE_DATE_EPOCH")
        self.assertIn("1970-01-02", self.text("run", study, "--date", "today"))

    def test_a_bad_logo_is_named(self):
        for content, cause in ((b"GIF89a" * 9, "no PNG"), (png(9, 9)[:40], "cut off"), (png(6000, 1), "5000 pixels")):
            (self.folder / "logo.png").write_bytes(content)
            study = self.write("s.toml", beam("arm").replace("author = 'arm'", "logo = 'logo.png'"))
            for arguments in (["section", "IPE300", "--logo", "logo.png"], ["run", study]):
                run = self.call(*arguments, "-o", "r.pdf")
                self.assertEqual(run.returncode, 2)
                self.assertRegex(run.stderr, f"logo.png.*{cause}")
                self.assertFalse((self.folder / "r.pdf").exists())

    def test_the_contents_give_the_pages_of_the_chapters(self):
        pages = self.pages("run", EXAMPLES / "parts" / "wall-bracket.toml")
        for chapter in ("Inputs", "Results", "Sources"):
            found = [(number, word) for number, page in enumerate(pages, 1) for word in page if word.text == chapter]
            entry = found[0][1]
            number = max(found, key=lambda one: one[1].bottom - one[1].top)[0]
            beside = [word for word in pages[found[0][0] - 1] if word.top == entry.top and word.left > entry.left]
            self.assertEqual(min(beside, key=lambda word: word.left).text, str(number))


if __name__ == "__main__":
    unittest.main()
