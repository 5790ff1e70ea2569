"""The page formats, read back by poppler, cmark-gfm and XML and HTML parsers. GULDIN_ENGINE names the program."""

import base64
import hashlib
import json
import os
import re
import subprocess
import tempfile
import unittest
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

GULDIN = os.environ["GULDIN_ENGINE"]
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SVG = "{http://www.w3.org/2000/svg}"
PAGES = ["-o", "r.pdf", "-o", "r.html", "-o", "r.md"]
PLATE = '[section.plate]\nparts = [{ shape = "rectangle", at = [0, 0], width = 20, height = 30 }]\n'
HOLDER = """ISO-10303-21;
HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;
DATA;
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('',''));
#3=CARTESIAN_POINT('',(0.,0.,0.));#4=AXIS2_PLACEMENT_3D('',#3,$,$);
#5=PRODUCT('id','Held','',());#6=PRODUCT_DEFINITION_FORMATION('','',#5);#7=PRODUCT_DEFINITION('','',#6,$);
#8=PRODUCT_DEFINITION_SHAPE('','',#7);#9=SHAPE_REPRESENTATION('',(#4),#2);#10=SHAPE_DEFINITION_REPRESENTATION(#8,#9);
#11=DOCUMENT_FILE('held.step','','',$,'','');#12=APPLIED_DOCUMENT_REFERENCE(#11,'',(#7));
ENDSEC;
END-ISO-10303-21;
"""


def squeezed(text):
    return "".join(text.split())


class Page(HTMLParser):
    """The tags of an HTML page, and the texts of its headings, paragraphs and cells."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.open = [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("h1", "h2", "h3", "p", "td"):
            self.open = tag
            self.texts.append([tag, ""])

    def handle_endtag(self, tag):
        if tag == self.open:
            self.open = None

    def handle_data(self, data):
        if self.open:
            self.texts[-1][1] += data

    def of(self, *tags):
        return [text.strip() for tag, text in self.texts if tag in tags and text.strip()]

    def count(self, tag):
        return sum(name == tag for name, _ in self.tags)


class PagesTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, statuses=(0,), **options):
        run = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", **options)
        self.assertIn(run.returncode, statuses, run.stderr)
        return run

    def study(self, text, *options, **more):
        (self.folder / "s.toml").write_text(text, encoding="utf-8")
        return self.call(GULDIN, "run", "s.toml", *options, **more)

    def pdf(self, mode="-raw"):
        run = self.call("pdftotext", mode, "r.pdf", "-")
        self.assertEqual(run.stderr, "")
        return run.stdout

    def html(self):
        return Page((self.folder / "r.html").read_text(encoding="utf-8"))

    def markdown(self):
        return Page(self.call("cmark-gfm", "--unsafe", "-e", "table", "-e", "strikethrough", "r.md").stdout)

    def assert_within_margins(self):
        for word in re.finditer(r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*)<', self.pdf("-bbox")):
            left, top, right, bottom = map(float, word.groups()[:4])
            self.assertTrue(left > 45 and right < 550 and top > 40 and bottom < 815, word[0])

    def test_every_example_says_the_same_in_every_format(self):
        studies = sorted(EXAMPLES.rglob("*.toml"))
        self.assertGreater(len(studies), 20)
        for study in studies:
            with self.subTest(study.name):
                self.call(GULDIN, "run", study, *PAGES, statuses=(0, 1))
                html, markdown, pdf = self.html(), self.markdown(), squeezed(self.pdf())
                self.assertIn(hashlib.sha256(study.read_bytes()).hexdigest(), html.of("td"))
                self.assertEqual(markdown.of("h1", "h2", "h3", "td"), html.of("h1", "h2", "h3", "td"))
                self.assertEqual([text for text in html.of("h1", "h2", "h3", "p", "td") if squeezed(text) not in pdf],
                                 [])
                self.assert_within_margins()
                addresses = [attributes.get("src") or attributes.get("href") for _, attributes in html.tags]
                self.assertEqual([one for one in addresses if one and not one.startswith(("#", "data:"))], [])
                images = [attributes["src"] for tag, attributes in markdown.tags if tag == "img"]
                self.assertEqual(len(images), html.count("svg"))
                paths = sum(len(ElementTree.fromstring(base64.b64decode(image.split(",")[1])).findall(SVG + "path"))
                            for image in images)
                self.assertEqual(paths, html.count("path"))

    def test_a_calculation_runs_from_its_verdict_to_its_sources(self):
        self.study(PLATE + 'material = "S355"\n[check.big]\nthat = "section.plate.area >= 800"', *PAGES, statuses=(1,))
        cells = self.html().of("td")
        self.assertEqual(cells[:2], ["Result", "✗ The check failed"])
        self.assertIn("800 / 600 = 133.4 %", cells)
        self.assertEqual(cells[cells.index("s355"):][:5], ["s355", "7850", "210000", "0.3", "by thickness"])
        self.assertEqual(cells[-1], self.call(GULDIN, "--version").stdout.strip().capitalize())
        self.assertRegex(self.pdf(), r"(?s)The check failed.*EN\s10025-2.*\+∫xy dA.*error estimate.*FAILED.*SHA-256")

    def test_users_text_stays_text(self):
        for title in ["<script>alert(1)</script> &amp; \"x\"", "=1+1 | *a* _b_ `c` [d](e) ~~f~~ \\ #",
                      "Балка Ωμέγα fifl", "a\0b\x1bc\nd\x85e\uffffg"]:
            with self.subTest(title):
                quoted = json.dumps(title)
                self.study(f'title = {quoted}\n[mass.m]\nparts = [{{ name = {quoted}, shape = "box", at = [0, 0, 0], '
                           'size = [1, 2, 3], mass = 1 }, { shape = "point", at = [5, 0, 0], mass = 1 }]', *PAGES)
                shown = re.sub("[\0\x1b\n\x85\uffff]", " ", title)
                for page in self.html(), self.markdown():
                    self.assertEqual(page.of("h1"), [shown])
                    self.assertTrue([cell for cell in page.of("td") if shown in cell])
                self.assertEqual((self.html().count("script"), self.markdown().count("script")), (1, 0))  # the viewer's
                self.assertIn(squeezed(shown), squeezed(self.pdf()))

    def test_a_long_table_repeats_its_head_and_loses_no_row(self):
        self.study("[parameters]\n" + "".join(f"p{i} = '{i} mm'\n" for i in range(300)), "-o", "r.pdf")
        pages = self.pdf("-layout").split("\f")[:-1]
        self.assertGreater(len(pages), 3)
        for number, page in enumerate(pages, 1):
            self.assertRegex(page, r"Name +Value +Unit")
            self.assertIn(f"Page {number} of {len(pages)}", page)
        self.assertEqual(re.findall(r"p(\d+) +(\d+) +mm", "".join(pages)), [(str(i), str(i)) for i in range(300)])

    def test_no_heading_is_stranded(self):
        for count in range(40, 58, 2):
            self.study("[parameters]\n" + "".join(f"p{i} = 1\n" for i in range(count)) + PLATE, "-o", "r.pdf")
            [page] = [page for page in self.pdf().split("\f") if "Section plate" in page]
            self.assertGreater(len(page[page.index("Section plate"):].splitlines()), 5)

    def test_a_cell_longer_than_a_page_is_whole_and_within_the_margins(self):
        self.study(f"[parameters]\n{'Q' * 9000} = 1\n", "-o", "r.pdf")
        self.assertEqual(self.pdf().count("Q"), 9000)
        self.assert_within_margins()

    def test_paper(self):
        for options, size in ([], "(A4)"), (["--paper", "Letter"], "(letter)"):
            self.call(GULDIN, "section", "IPE300", "-o", "r.pdf", *options)
            self.assertIn(size, self.call("pdfinfo", "r.pdf").stdout)
        self.assertEqual(len(self.call("pdfimages", "-list", "r.pdf").stdout.splitlines()), 2)  # its head alone
        self.assertIn("a4 or letter", self.call(GULDIN, "section", "IPE300", "--paper", "a9", statuses=(2,)).stderr)

    def test_reports_are_reproducible(self):
        versions = []
        for language in "C", "sr_RS.UTF-8":
            self.study(PLATE, *PAGES, env={**os.environ, "LC_ALL": language})
            versions.append([(self.folder / name).read_bytes() for name in PAGES[1::2]])
        self.assertEqual(versions[0], versions[1])
        self.assertNotIn("Date", self.call("pdfinfo", "r.pdf").stdout)

    def test_several_inputs(self):
        self.call(GULDIN, "section", "IPE300", "HEB200", *PAGES)
        for page in self.html(), self.markdown():
            self.assertEqual(page.count("h1"), 2)
        self.assertEqual(self.html().of("td").count("Program"), 2)

    def test_no_file_that_a_study_reads_is_overwritten(self):
        inputs = {"points.txt": "0 0\n10 0\n0 10\n", "parts.txt": "part,material\nJaw,steel\n"}
        for name, content in inputs.items():
            (self.folder / name).write_text(content)
        study = (f'model = "{EXAMPLES}/clamp-assembly.step"\n[mass.m]\nmaterials = "parts.txt"\n'
                 '[section.s]\nfile = "points.txt"\n')
        for name, content in inputs.items():
            self.assertRegex(self.study(study, "-o", "r.md", "-o", name, statuses=(2,)).stderr, name + ": .*--force")
            self.assertEqual((self.folder / name).read_text(), content)
            self.assertFalse((self.folder / "r.md").exists())
        self.study(study, "-o", "r.html")
        for file in [self.folder / name for name in inputs] + [EXAMPLES / "clamp-assembly.step"]:
            self.assertIn(hashlib.sha256(file.read_bytes()).hexdigest(), self.html().of("td"))

    def test_a_refused_study_keeps_its_inputs(self):
        points = "0 0\n10 0\n0 10\n"
        (self.folder / "points.txt").write_text(points)
        (self.folder / "bad.toml").write_text('[section.s]\nfile = "points.txt"\nbroken\n')
        self.call(GULDIN, "run", "bad.toml", f"{EXAMPLES}/spandrel.toml", "-o", "points.txt", statuses=(2,))
        self.assertEqual((self.folder / "points.txt").read_text(), points)

    def test_the_files_that_an_assembly_refers_to_are_sources(self):
        held = (EXAMPLES / "bracket.step").read_bytes()
        (self.folder / "held.step").write_bytes(held)
        (self.folder / "top.step").write_text(HOLDER)
        self.call(GULDIN, "mass", "top.step", "-o", "r.html")
        cells = self.html().of("td")
        self.assertEqual(cells.count("SHA-256"), 2)
        self.assertIn(hashlib.sha256(held).hexdigest(), cells)

    def test_chromium_prints_the_page_with_every_head_and_cell(self):
        self.study("[parameters]\n" + "".join(f"p{i} = '{i} mm'\n" for i in range(120)) + PLATE,
                   "-o", "r.html", "--paper", "letter")
        # Its sandbox does not start for root, and it needs no network.
        self.call("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                  "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/profile",
                  "--no-pdf-header-footer", "--print-to-pdf=r.pdf", "r.html", timeout=120)
        self.assertIn("(letter)", self.call("pdfinfo", "r.pdf").stdout)
        printed = self.pdf()
        self.assertGreater(printed.count("Name Value Unit"), 1)
        self.assertEqual([text for text in self.html().of("td") if squeezed(text) not in squeezed(printed)], [])

    def test_svg_holds_the_figures_with_true_arcs(self):
        self.study('title = "<b>\\u0001"\n[section.s]\nprofile = "IPE300"', "-o", "r.svg", "-o", "r.html")
        picture = ElementTree.parse(self.folder / "r.svg").getroot()
        self.assertEqual(picture.findtext(SVG + "title"), "<b> ")
        self.assertEqual(len(picture.findall(SVG + "g")), self.html().count("figure"))
        # The outline has twelve lines, and four fillets of 15 mm in a depth of 300.
        outline = next(path.get("d") for path in picture.iter(SVG + "path") if path.get("d").count("L") >= 11)
        heights = [float(y) for y in re.findall(r"L\S+ ([-\d.]+)", outline)]
        radii = [300 * float(radius) / (max(heights) - min(heights)) for radius in re.findall(r"A(\S+)", outline)]
        self.assertEqual([round(radius, 2) for radius in radii], [15] * 4)

    def test_serve_gives_figures_on_request(self):
        def figures(include):
            return [block for block in self.serve(include=include)["result"]["document"] if block["type"] == "figure"]

        self.assertEqual(figures("document"), [])
        drawing = figures(["document", "figures"])[0]
        self.assertIn("300", [text.text for text in ElementTree.fromstring(drawing["svg"]).iter(SVG + "text")])

    def test_svg_is_refused_without_a_figure(self):
        (self.folder / "r.svg").write_text("old")
        self.assertIn("have none", self.study("[parameters]\na = 1", "-o", "r.svg", statuses=(2,)).stderr)
        self.assertEqual((self.folder / "r.svg").read_text(), "old")

    def serve(self, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": "section", "params": {"file": "IPE300", **params}}
        return json.loads(self.call(GULDIN, "serve", input=json.dumps(request)).stdout)

    def test_serve_writes_what_the_command_does(self):
        self.call(GULDIN, "section", "IPE300", "-o", "r.pdf", "--paper", "letter")
        self.assertIn("section", self.serve(output=["served.pdf"], paper="letter")["result"])
        self.assertEqual((self.folder / "served.pdf").read_bytes(), (self.folder / "r.pdf").read_bytes())
        self.assertEqual(self.serve(output="r.doc")["error"]["data"]["code"], "unknown-format")
        self.assertEqual(self.serve(output=3)["error"]["code"], -32602)


if __name__ == "__main__":
    unittest.main()
