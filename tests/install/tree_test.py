"""`cmake --install`, and the tree after it is moved."""

import re
import shutil
import unittest

from trial import BUILD, EXAMPLE, ROOT, Trial, run


class MovedTreeTest(Trial):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        run("cmake", "--install", BUILD, "--prefix", cls.scratch / "first")
        cls.prefix = (cls.scratch / "first").rename(cls.scratch / "moved é")
        cls.guldin = cls.prefix / "bin/guldin"
        cls.share = cls.prefix / "share"

    def test_the_program(self):
        self.check_program(self.guldin, env={}, cwd="/")
        run(self.guldin, "section", "IPE300", "-o", self.scratch / "beam.pdf")
        self.assertIn("IPE", run("pdftotext", self.scratch / "beam.pdf", "-"))

    def test_an_elastic_body(self):
        self.check_elastic_result(run(self.guldin, "run", self.write_elastic_study(), "--json", env={}, cwd="/"))

    def test_the_window(self):
        if not self.guldin.with_name("guldin-view").exists():
            self.skipTest("built without Qt")
        self.check_window(self.guldin)

    def test_the_workbench_is_pointed_at_the_new_place(self):
        run(self.guldin, "addon", "install", "--to", self.scratch / "Mod")
        self.assertEqual((self.scratch / "Mod/Guldin/guldin-engine.txt").read_text(), f"{self.guldin}\n")

    def test_find_package(self):
        self.check_find_package(self.prefix)
        for file in self.prefix.rglob("*.cmake"):
            for folder in (ROOT, BUILD, self.scratch):
                self.assertNotIn(f"{folder}/", file.read_text())

    def test_the_only_header_includes_none_of_the_engines(self):
        [header] = (self.prefix / "include").rglob("*.*")
        self.assertEqual(header, self.prefix / "include/guldin/properties.hpp")
        self.assertNotIn('#include "', header.read_text())

    def test_the_manual_shows_the_example_that_is_compiled(self):
        for name in ("main.cpp", "CMakeLists.txt"):
            self.assertIn((EXAMPLE / name).read_text(), (ROOT / "docs/how-to/library.md").read_text())

    def test_the_man_page_has_every_option_of_every_command(self):
        page = (self.share / "man/man1/guldin.1").read_text().replace("\\-", "-")
        commands = re.findall(r"(?m)^  ([a-z]+)  ", run(self.guldin, "--help"))
        self.assertLessEqual({"mass", "view", "addon"}, set(commands))
        for command in [*commands, "addon install"]:
            part = page.split(f'.SS "guldin {command}"')[1].split(".SS")[0]
            for option in re.findall(r"(?m)^  (?:-\w,)?(--[a-z-]+)", run(self.guldin, *command.split(), "--help")):
                self.assertTrue(option == "--help" or f"\\fB{option}\\fR" in part, f"{command} {option}")

    def check_completion(self, complete):
        for line, expected in {"guldin ma": {"mass", "materials"}, "guldin addon in": {"install"},
                               "guldin mass view --thi": {"--thickness"}, "guldin section --thi": set(),
                               "guldin addon remove --t": {"--to"}, "guldin mass --material bras": {"brass"}}.items():
            self.assertEqual(set(complete(line)), expected, line)

    def test_bash_completion(self):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _guldin; echo "${COMPREPLY[@]}"'
        file = self.share / "bash-completion/completions/guldin"
        self.check_completion(lambda line: run("bash", "-c", script, file, *line.split()).split())

    @unittest.skipUnless(shutil.which("fish"), "needs fish")
    def test_fish_completion(self):
        def complete(line):
            offered = run("fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]",
                          self.share / "fish/vendor_completions.d/guldin.fish", line,
                          env={"HOME": self.scratch, "PATH": f"{self.guldin.parent}:/usr/bin", "LANG": "C.UTF-8"})
            return [row.split("\t")[0] for row in offered.splitlines() if row.startswith(line.split()[-1])]
        self.check_completion(complete)

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh_completion(self):
        """In a terminal of its own, where the completed line is printed instead of run."""
        script = r"""zmodload zsh/zpty; zpty shell zsh -f
            zpty -w shell 'fpath=($FOLDER $fpath); autoload compinit; compinit -uD; guldin() { print got:${*}:end }'
            zpty -w shell "$1"$'\t'; zpty -w shell exit; zpty -r shell"""
        for line, expected in {"guldin mas": "mass", "guldin addon in": "addon install",
                               "guldin mass --per": "mass --per-part",
                               "guldin mass --material bras": "mass --material brass"}.items():
            environment = {"FOLDER": self.share / "zsh/site-functions", "PATH": "/usr/bin", "LANG": "C.UTF-8"}
            printed = run("timeout", "30", "zsh", "-fc", script, "zsh", line, env=environment)
            self.assertIn(f"got:{expected}:end", printed)


if __name__ == "__main__":
    unittest.main()
