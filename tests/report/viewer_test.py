"""The model that an HTML report can turn, in a real browser."""

import base64
import json
import re
import subprocess
import unittest

from browser import Browser
from elastic_exporting import AREA, CLAMPED, E, RIGHT, ElasticExportTest
from exporting import EXAMPLES

HOSTILE = "</script><img src=x>&amp;"
# 50 N/mm² throughout, which stretches the bar by 50 · 100 / 210000 = 0.0238 mm.
PULLED = (f'{CLAMPED}[load.pull]\n{RIGHT}\nforce = ["{50 * AREA} N", 0, 0]\n'
          '[probe.core]\nat = ["50 mm", "5 mm", "10 mm"]\n'
          f'[combination]\n"{HOSTILE}".factors.pull = 0.5\nheavy.factors.pull = -2\n')
# The centre is at (1 · 5 + 3 · 45) / 4 = 35.
BOXES = ('[mass.m]\nparts = [{ shape = "box", at = [0, 0, 0], size = [10, 10, 10], mass = 1 },\n'
         '{ shape = "box", at = [40, 0, 0], size = [10, 10, 10], mass = 3 }]\n')
CUBE = '[mass.m]\nparts = [{ shape = "box", at = [0, 0, 0], size = [50, 50, 50], mass = 1 }]'
CANVAS = "document.querySelector('canvas')"
SHOWN = ".view:not([hidden])"
# The pixels of a row through the middle of the canvas, each as its red, green and blue.
MIDDLE_ROW = f"""(() => {{
  const canvas = {CANVAS}, bytes = canvas.getContext('2d').getImageData(0, canvas.height / 2, canvas.width, 1).data;
  return Array.from({{length: canvas.width}}, (_, x) => [...bytes.slice(4 * x, 4 * x + 3)]);
}})()"""
WHITE = [255, 255, 255]


class ViewerTest(ElasticExportTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, study):
        self.results("run", study, "-o", "r.html")
        self.browser.open(self.folder / "r.html")
        self.browser.evaluate(CANVAS + ".scrollIntoView({block: 'center'})")
        self.browser.settle()

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual(self.browser.requests(), [(self.folder / "r.html").as_uri()])

    def texts(self, selector):
        return self.browser.evaluate(f"[...document.querySelectorAll('{selector}')].map((e) => e.textContent)")

    def is_displayed(self, selector):
        return self.browser.evaluate(f"document.querySelector('{selector}').checkVisibility()")

    def choose(self, name, option):
        self.browser.evaluate(f"""{{ const list = document.querySelector('[name={name}]');
            list.value = {json.dumps(option)}; list.dispatchEvent(new Event('change', {{bubbles: true}})); }}""")

    def picture(self):
        self.browser.settle()
        return hash(self.browser.evaluate(CANVAS + ".toDataURL()"))

    def row(self):
        self.browser.settle()
        return self.browser.evaluate(MIDDLE_ROW)

    def breadth(self):
        drawn = [x for x, pixel in enumerate(self.row()) if pixel != WHITE]
        return drawn[-1] - drawn[0]

    def middle(self):
        box = self.browser.evaluate(CANVAS + ".getBoundingClientRect().toJSON()")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, right, down):
        x, y = self.middle()
        for kind, share in ("mousePressed", 0), ("mouseMoved", 1), ("mouseReleased", 1):
            self.browser.send("Input.dispatchMouseEvent", type=kind, x=x + share * right, y=y + share * down,
                              button="left", buttons=1, clickCount=1)

    def press(self, key):
        self.browser.send("Input.dispatchKeyEvent", type="keyDown", key=key)

    def bands(self):
        """Those of the scale, from 0, that the middle row passes through. Shading darkens by up to 15 %."""
        colours = self.browser.evaluate(
            f"[...document.querySelectorAll('{SHOWN} i')].map((e) => getComputedStyle(e).backgroundColor).reverse()")
        row, found = self.row(), []
        for band, colour in enumerate(colours):
            own = [int(channel) for channel in re.findall(r"\d+", colour)]
            if sum(all(0.85 * a - 1 <= b <= a and abs(b - a * pixel[1] / own[1]) < 3 for a, b in zip(own, pixel))
                   for pixel in row) > 10:
                found.append(band)
        return found

    def test_the_stress_follows_the_combination(self):
        study = self.study(PULLED, material=f'e = "{E} MPa"\npoisson = 0')
        self.open(study)
        self.assertEqual(self.texts("[name=combination] option"), ["all loads, each taken once", HOSTILE, "heavy"])
        ticks = [str(stress) for stress in range(0, 101, 10)]
        self.assertEqual(self.texts(SHOWN + " li")[::-1], ticks)
        self.assertIn(" ".join(["σv (N/mm²)"] + ticks), " ".join(self.texts("figure text")))
        self.assertEqual(self.bands(), [9])
        self.assertEqual(self.texts(SHOWN + " .covered"), ["core: 100 N/mm²"])

        self.choose("combination", HOSTILE)
        self.assertEqual(self.texts(SHOWN + " li")[0], "25")
        self.assertIn(HOSTILE, self.texts(SHOWN + " .caption")[0])
        self.assertRegex(self.texts(SHOWN + " .marks span")[0], "^peak.*: 25 N/mm²$")

        self.choose("subject", "Displacement")
        self.assertEqual(self.texts(SHOWN + " li")[0][:6], "0.0119")
        self.assertLessEqual({4, 5}, set(self.bands()))  # half of the greatest, at the bar's middle

        self.choose("subject", "Supports and loads")
        self.assertRegex(" ".join(self.texts(SHOWN + " .marks span")), r"\b(5000 N|5 kN)")

        first = (self.folder / "r.html").read_bytes()
        self.results("run", study, "-o", "r.html")
        self.assertEqual((self.folder / "r.html").read_bytes(), first)

    def test_mouse_keys_and_fingers_turn_and_zoom(self):
        self.open(self.write("s.toml", CUBE))
        start, breadth = self.picture(), self.breadth()
        self.drag(60, 20)
        turned = self.picture()
        self.assertNotEqual(turned, start)
        self.press("ArrowLeft")
        self.assertNotIn(self.picture(), (start, turned))
        self.press("Home")
        self.assertEqual(self.picture(), start)

        self.press("-")
        self.assertAlmostEqual(self.breadth() / breadth, 0.8, delta=0.02)
        self.press("Home")
        self.browser.settle()
        x, y = self.middle()
        for kind, span in ("touchStart", 100), ("touchMove", 50), ("touchEnd", 50):
            fingers = [{"x": x + side * span, "y": y, "id": side + 1} for side in (-1, 1)]
            self.browser.send("Input.dispatchTouchEvent", type=kind, touchPoints=fingers)
        self.assertAlmostEqual(self.breadth() / breadth, 0.5, delta=0.02)
        self.browser.send("Input.dispatchMouseEvent", type="mouseWheel", x=x, y=y, deltaX=0, deltaY=-200)
        self.assertGreater(self.breadth() / breadth, 0.6)

    def test_a_mass_shows_its_centre_and_its_figure_alone_is_printed(self):
        self.open(self.write("s.toml", BOXES))
        self.assertIn("centre of mass, at (35, 5, 5) mm", self.texts(SHOWN + " .caption")[0])
        self.assertEqual(self.texts(SHOWN + " .marks span"), ["C", "1", "2", "3"])
        self.assertTrue(self.is_displayed(".viewer"))
        self.browser.send("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.browser.send, "Emulation.setEmulatedMedia", media="")
        self.assertEqual((self.is_displayed(".viewer"), self.is_displayed("figure")), (False, True))

    def test_a_data_sheet_prints_on_one_page(self):
        for command, pages in ((["section", "HEB200", "IPE300"], 2),
                               (["mass", EXAMPLES / "clamp-assembly.step", "--material", "steel"], 1)):
            self.results(*command, "--project", "Hall 7", "--paper", "letter", "-o", "r.html")
            self.browser.open(self.folder / "r.html")
            pdf = base64.b64decode(self.browser.send("Page.printToPDF", preferCSSPageSize=True)["data"])
            text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
            self.assertEqual(text.count("\f"), pages)
            for page in text.split("\f")[:-1]:
                self.assertRegex(page, r"(?s)Hall 7.*axis 1.*Figure 1.*Program.*Page \d")

    def test_without_webgl_the_figure_remains(self):
        script = self.browser.send("Page.addScriptToEvaluateOnNewDocument",
                                   source="HTMLCanvasElement.prototype.getContext = () => null")
        self.addCleanup(self.browser.send, "Page.removeScriptToEvaluateOnNewDocument", **script)
        self.open(self.write("s.toml", BOXES))
        self.assertEqual((self.is_displayed(".viewer"), self.is_displayed("figure")), (False, True))


if __name__ == "__main__":
    unittest.main()
