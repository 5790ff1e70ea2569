"""The workbench's modules import each other in no circle, not even inside functions. It needs no FreeCAD."""

import ast
import graphlib
import unittest
from pathlib import Path

PACKAGE = Path(__file__).parents[2] / "plugin" / "freecad" / "freecad" / "guldin"


def module_at(path):
    return next((file for file in (path / "__init__.py", path.with_suffix(".py")) if file.is_file()), None)


def imports_of(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            yield from (module_at(source / name.name) or module_at(source) for name in node.names)


class ImportsTest(unittest.TestCase):
    def setUp(self):
        self.graph = {file: set(imports_of(file)) for file in PACKAGE.rglob("*.py")}

    def test_there_is_no_circle(self):
        self.assertIn(PACKAGE / "gui" / "dock.py", self.graph[PACKAGE / "gui" / "workbench.py"])
        self.assertCountEqual(graphlib.TopologicalSorter(self.graph).static_order(), self.graph)

    def test_scripts_need_no_window(self):
        gui = PACKAGE / "gui"
        users = [file.name for file, imported in self.graph.items()
                 if gui not in file.parents and any(gui in one.parents for one in imported)]
        self.assertEqual(users, ["init_gui.py"])


if __name__ == "__main__":
    unittest.main()
