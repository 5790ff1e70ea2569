"""A report for each input, by "{name}". GULDIN_ENGINE names the program."""

import json
import os
import unittest

from faults import BOX, FaultCase, wait_until

STEEL = ("--material", "steel")


class OwnReportsTest(FaultCase):
    def setUp(self):
        super().setUp()
        self.out = self.folder / "out"
        self.out.mkdir()

    def finish(self, *arguments):
        process = self.start(*arguments)
        out, err = process.communicate(timeout=120)
        return process.returncode, out, err

    def written(self):
        return sorted(path.name for path in self.out.iterdir())

    def test_each_is_the_report_of_that_input_alone(self):
        profiles = {"IPE300": "IPE300", "CHS48.3x3.2": "CHS48.3x3.2", "HSS4X4X1/4": "HSS4X4X1_4"}
        self.assertEqual(self.finish("section", *profiles, "-o", "out/{name}.pdf"), self.finish("section", *profiles))
        self.assertEqual(self.written(), sorted(f"{name}.pdf" for name in profiles.values()))
        for profile, name in profiles.items():
            self.finish("section", profile, "-o", "alone.pdf")
            self.assertEqual((self.out / f"{name}.pdf").read_bytes(), (self.folder / "alone.pdf").read_bytes())

    def test_a_bad_input_gets_none_and_a_report_of_all_lists_it(self):
        (self.folder / "last.brep").write_text(BOX)
        for ending in ("csv", "md"):
            status = self.finish("mass", "good.brep", "crash.brep", "last.brep", *STEEL, "-o", "out/{name}.md",
                                 "-o", f"all.{ending}")[0]
            self.assertEqual((status, self.written()), (2, ["good.md", "last.md"]))
            self.assertRegex((self.folder / f"all.{ending}").read_text(), "(?s)good.brep.*crash.brep.*last.brep")

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "there is one core")
    def test_one_is_written_while_an_earlier_input_is_still_read(self):
        process = self.start("mass", self.stuck("slow.brep"), "good.brep", *STEEL, "-o", "out/{name}.pdf")
        with self.reached("slow.brep") as feed:
            wait_until((self.out / "good.pdf").exists)
            feed.write(BOX)
        process.communicate(timeout=120)
        self.assertEqual((process.returncode, self.written()), (0, ["good.pdf", "slow.pdf"]))

    def test_a_report_that_is_refused_costs_no_results(self):
        (self.folder / "figure.toml").write_text("[section.s]\nprofile = 'IPE200'\n")
        (self.folder / "number.toml").write_text("[value.v]\nis = '1 + 1'\n")
        status, out, err = self.finish("run", "number.toml", "figure.toml", "--json", "-o", "out/{name}.svg")
        self.assertEqual((status, self.written()), (2, ["figure.svg"]))
        self.assertEqual(["error" in json.loads(line) for line in out.splitlines()], [False, False])
        self.assertIn("out/number.svg: an SVG file holds figures", err)

    def test_one_name_for_two_reports_is_refused_before_the_work(self):
        (self.folder / "old").mkdir()
        (self.folder / "old" / "Good.brep").write_text(BOX)
        for more, cause in ((("old/Good.brep",), "out/Good.md: .*'good.brep' and of 'old/Good.brep'"),
                            (("-o", "./out/good.md"), "out/good.md: .*all the inputs and of 'good.brep'")):
            status, out, err = self.finish("mass", "good.brep", *more, "-o", "out/{name}.md", "--force")
            self.assertEqual((status, out, self.written()), (2, "", []))
            self.assertRegex(err, cause)

    def test_inputs_and_the_users_files_are_kept(self):
        self.finish("section", "IPE300", "-o", "web.dxf")
        (self.folder / "IPE200.docx").write_text("mine")
        (self.folder / "web.toml").write_text("[section.s]\nprofile = 'IPE200'\n")
        (self.folder / "girder.toml").write_text("[section.s]\nfile = 'web.dxf'\n")
        before = {path: path.read_bytes() for path in self.folder.glob("*.*")}
        for arguments, cause in ((("section", "IPE100", "web.dxf", "-o", "{name}.dxf"), "overwrite its input"),
                                 (("section", "IPE100", "IPE200", "-o", "{name}.docx"), "did not write"),
                                 (("section", "IPE100", "-o", "{name}/r.pdf"), "there is no folder 'IPE100'"),
                                 (("run", "web.toml", "girder.toml", "-o", "{name}.dxf"), "may be an input")):
            self.assertIn(cause, self.finish(*arguments)[2])
            self.assertEqual({path: path.read_bytes() for path in self.folder.glob("*.*")}, before)


if __name__ == "__main__":
    unittest.main()
