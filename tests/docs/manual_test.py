"""The manual's commands, studies, printed lines and links. GULDIN_ENGINE names the program.

A command must end with status 0, unless its comment says `# status N`. The lines of a `text` block must be among those
that the commands of the block before it print.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GULDIN = Path(os.environ["GULDIN_ENGINE"])
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
GENERATED = re.compile(r"^<!-- generated: .*?^<!-- end -->\n", re.M | re.S)
# The window and the addon have tests of their own.
COMMAND = re.compile(r"^(?:echo .*\|\s+)?(?:guldin|scripts/run) (?!view|addon).*", re.M)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.M)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    found = re.findall(r'\]\(([^)]+)\)|src="([^"]+)"', re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text())))
    return [(inline or image).partition("#") for inline, image in found if "://" not in inline]


class ManualTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "examples", self.folder / "examples")

    def output_of(self, command):
        environment = {**os.environ, "PATH": f"{GULDIN.parent}:{os.environ['PATH']}"}
        run = subprocess.run(["bash", "-c", command.replace("scripts/run", "guldin")], cwd=self.folder,
                             env=environment, capture_output=True, encoding="utf-8", timeout=600)
        stated = re.search(r"# status (\d)", command)
        self.assertEqual(run.returncode, int(stated[1]) if stated else 0, run.stderr)
        self.assertTrue(run.stdout)
        self.assertNotIn('"error":{"code"', run.stdout)
        return run.stdout

    def test_commands_run_and_print_what_is_shown(self):
        count = 0
        for page in PAGES:
            printed = []
            for language, text in BLOCK.findall(page.read_text()):
                with self.subTest(page=page.name, block=text):
                    if language == "sh":
                        commands = COMMAND.findall(text)
                        count += len(commands)
                        printed = [line.split() for one in commands for line in self.output_of(one).splitlines()]
                    for line in text.splitlines() if language == "text" else []:
                        self.assertIn(line.split(), printed)
        self.assertGreater(count, 20)

    def test_studies_pass(self):
        studies = [(page, text) for page in PAGES for language, text in BLOCK.findall(page.read_text())
                   if language == "toml"]
        self.assertGreater(len(studies), 5)
        for page, text in studies:
            with self.subTest(page=page.name, study=text):
                (self.folder / "study.toml").write_text(text)
                self.output_of("guldin run study.toml")

    def test_named_examples_exist(self):
        for page in PAGES:
            for name in re.findall(r"\bexamples/[\w/.-]*\w", page.read_text()):
                self.assertTrue((ROOT / name).exists(), f"{page.name}: {name}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for file, _, anchor in links(page):
                with self.subTest(page=page.name, file=file, anchor=anchor):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page_or_its_folder_and_every_picture_is_shown(self):
        listed = {ROOT / file for file, _, _ in links(PAGES[0])}
        self.assertEqual([page for page in PAGES[1:] if not {page, page.parent} & listed], [])
        shown = {(page.parent / file).resolve() for page in PAGES for file, _, _ in links(page)}
        self.assertLessEqual(set(ROOT.glob("docs/images/*")), shown)

    def test_each_generated_table_is_shown_once_and_is_current(self):
        """scripts/docs renews them."""
        shown = [block[0] for page in PAGES for block in GENERATED.finditer(page.read_text())]
        made = [block[0] for block in GENERATED.finditer(self.output_of("guldin --generate reference"))]
        self.assertCountEqual([block.splitlines()[0] for block in shown], [block.splitlines()[0] for block in made])
        self.assertCountEqual(shown, made)

    def test_each_warning_that_is_declared_is_listed(self):
        declared = "".join(path.read_text() for path in ROOT.glob("[!b.]*/**/warnings.hpp"))
        page = (ROOT / "docs/reference/warnings.md").read_text()
        self.assertCountEqual(re.findall(r"^\| `([a-z-]+)` \|", page, re.M),
                              re.findall(r'WarningKind \w+{\s*"([a-z-]+)"', declared))

    def test_every_option_is_in_the_manual(self):
        manual = "".join(page.read_text() for page in PAGES)
        for command in ("section", "mass", "curve", "revolve", "scan", "surface", "info", "run", "compare"):
            for option in set(re.findall(r"--[a-z][a-z-]+", self.output_of(f"guldin {command} --help"))):
                with self.subTest(command=command, option=option):
                    self.assertTrue(option in manual)


if __name__ == "__main__":
    unittest.main()
