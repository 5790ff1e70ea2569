"""The DOCX, read back by python-docx, and by LibreOffice where that is installed. GULDIN_ENGINE names the program."""

import shutil
import subprocess
import unittest
import zipfile
from xml.etree import ElementTree

import docx

from exporting import EXAMPLES, ExportTest

PORTAL = str(EXAMPLES / "statics" / "portal.toml")
LOGO = EXAMPLES.parent / "docs" / "images" / "report-page.png"
PLATE = '[section.plate]\nparts = [{ shape = "rectangle", at = [0, 0], width = 20, height = 30 }]\n'


def rows_of(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def texts_of(document, style):
    return [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == style]


class DocxTest(ExportTest):
    def document(self, *arguments):
        self.results(*arguments, "-o", "r.docx")
        return docx.Document(self.folder / "r.docx")

    def test_results_stand_in_tables_whose_heads_repeat(self):
        document = self.document("run", PORTAL)
        reactions = next(table for table in document.tables if rows_of(table)[0][0] == "Support"
                         and "Fy (kN)" in rows_of(table)[0])
        head, *rows = rows_of(reactions)
        # Moments about A: 6 m × Dy = 60 kN × 3 m + 12 kN × 4 m.
        self.assertEqual({row[0]: row[head.index("Fy (kN)")] for row in rows}, {"A": "22", "D": "38"})
        self.assertEqual(reactions.style.name, "Report Table")
        self.assertEqual([bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in reactions.rows], [True, False, False])
        self.assertTrue(all(row._tr.xpath("w:trPr/w:cantSplit") for row in reactions.rows))

    def test_each_figure_is_a_picture_that_stays_with_its_numbered_caption(self):
        document = self.document("run", PORTAL)
        captions = texts_of(document, "Caption")
        self.assertGreater(len(captions), 3)
        self.assertEqual([text.split(".")[0] for text in captions], [f"Figure {i + 1}" for i in range(len(captions))])
        self.assertEqual(len(document.inline_shapes), len(captions))
        self.assertTrue(document.styles["Figure"].paragraph_format.keep_with_next)
        for shape in document.inline_shapes:
            image = document.part.related_parts[shape._inline.xpath(".//a:blip/@r:embed")[0]].image
            self.assertAlmostEqual(image.px_width / shape.width.inches, 240, delta=5)

    def test_every_style_in_use_is_defined(self):
        document = self.document("run", PORTAL)
        used = set(document.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val"))
        self.assertLessEqual(used, {style.style_id for style in document.styles})
        for name in ("Title", "Heading 1", "Heading 2", "Caption", "Body Text", "Footer", "Table Grid"):
            self.assertTrue(document.styles[name].builtin, name)

    def test_each_input_has_a_section_with_its_paper_and_footer(self):
        document = self.document("section", "IPE300", "W12X26", "--paper", "letter")
        self.assertEqual(texts_of(document, "Title"), ["IPE300", "W12X26"])
        sizes = [(one.page_width.inches, one.page_height.inches) for one in document.sections]
        self.assertEqual(sizes, [(8.5, 11)] * 2)
        self.assertEqual([one.footer.paragraphs[0].text.split("\t")[0] for one in document.sections],
                         ["IPE300", "W12X26"])
        self.assertAlmostEqual(self.document("section", "IPE300").sections[0].page_height.mm, 297, delta=0.1)

    def test_the_title_block_has_its_fields_and_its_logo_is_stored_once(self):
        document = self.document("run", PORTAL, PORTAL, "--project", "Hall 4", "--checker", "Ödön", "--logo", LOGO)
        cells = sum(rows_of(document.tables[0]), [])
        self.assertLessEqual({"Project\nHall 4", "Checked by\nÖdön", "Revision\n"}, set(cells))
        self.assertEqual(len(document.element.xpath("//wp:docPr[@descr='Logo']")), 2)
        with zipfile.ZipFile(self.folder / "r.docx") as archive:
            self.assertEqual([archive.read(name) for name in archive.namelist()].count(LOGO.read_bytes()), 1)

    def test_users_text_stays_text(self):
        text = '</w:t> & "{0}" ]]> <b>'
        study = self.write("s.toml", f"title = '{text}'\n" + PLATE.replace("plate", f"'{text}'"))
        document = self.document("run", study, "--author", text + "\x01")
        self.assertEqual(texts_of(document, "Title"), [text])
        self.assertEqual(document.core_properties.title, text)
        self.assertIn(f"Author\n{text} ", sum(rows_of(document.tables[0]), []))
        with zipfile.ZipFile(self.folder / "r.docx") as archive:
            for name in archive.namelist():
                if not name.endswith(".png"):
                    self.assertEqual(list(ElementTree.fromstring(archive.read(name)).iter("b")), [], name)

    def test_a_document_that_was_saved_again_is_the_users(self):
        self.document("section", "IPE300").save(self.folder / "r.docx")
        self.assertIn("did not write", self.refusal("section", "IPE300", "-o", "r.docx")["cause"])

    @unittest.skipUnless(shutil.which("soffice"), "LibreOffice is not installed")
    def test_libreoffice_sets_all_the_text_on_numbered_pages(self):
        document = self.document("run", PORTAL, "--project", "Hall 4", "--logo", LOGO)
        subprocess.run(["soffice", f"-env:UserInstallation={(self.folder / 'profile').as_uri()}", "--headless",
                        "--convert-to", "pdf", "r.docx"], cwd=self.folder, check=True, capture_output=True, timeout=120)
        text = subprocess.check_output(["pdftotext", "-raw", "r.pdf", "-"], cwd=self.folder, encoding="utf-8")
        pages = text.split("\f")[:-1]
        self.assertGreater(len(pages), 1)
        for number, page in enumerate(pages, 1):
            self.assertIn(f"Page {number} of {len(pages)}", page)
        shown = "".join(text.split())
        for written in document.element.xpath("//w:t/text()"):
            self.assertIn("".join(written.split()), shown)


if __name__ == "__main__":
    unittest.main()
