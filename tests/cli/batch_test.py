"""Many files in one command, with crashes and hangs among them. GULDIN_ENGINE names the program."""

import ctypes
import json
import os
import random
import signal
import time
import unittest

import openpyxl

from faults import BOX, ROOT, VOLUME, FaultCase, is_alive, wait_until, workers_of

needs_two_cores = unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "there is one core")


def outcome(line):
    answer = json.loads(line)
    return (answer["error"]["file"], answer["error"]["code"]) if "error" in answer else round(answer["mass"]["volume"])


class BatchTest(FaultCase):
    def finish(self, *arguments, **options):
        process = self.start(*arguments, **options)
        out, err = process.communicate(timeout=120)
        return process.returncode, out, err

    def test_threads_change_neither_order_nor_text(self):
        examples = [ROOT / "examples" / name for name in ("bracket.step", "clamp-assembly.step")]
        files = random.Random(1).choices([*examples, "good.brep", "good.brep", "missing.step"], k=10)
        for form in ([], ["--json"]):
            self.assertEqual(self.finish("mass", *files, *form), self.finish("mass", *files, *form, "--threads", "1"))
        alone = {file: self.finish("mass", file, "--json")[1] for file in set(files)}
        self.assertEqual(self.finish("mass", *files, "--json")[1], "".join(alone[file] for file in files))

    @needs_two_cores
    def test_files_are_worked_on_at_once_and_printed_when_their_turn_comes(self):
        process = self.start("mass", "good.brep", self.stuck("a.brep"), self.stuck("b.brep"), "--json")
        first, second = self.reached("a.brep"), self.reached("b.brep")
        self.assertEqual(outcome(process.stdout.readline()), VOLUME)
        second.close()
        first.write(BOX)
        first.close()
        self.assertEqual([outcome(line) for line in process.stdout], [VOLUME, ("b.brep", "file-empty")])

    def test_one_thread_is_one_worker(self):
        process = self.start("mass", self.stuck("a.brep"), self.stuck("b.brep"), "--threads", "1")
        self.reached("a.brep")
        self.assertEqual(len(workers_of(process)), 1)

    def test_a_crash_and_a_hang_cost_only_their_files(self):
        status, out, err = self.finish("mass", "crash.brep", "good.brep", self.stuck("hang.brep"), "good.brep",
                                       "--json", "--time-limit", "1")
        self.assertEqual([outcome(line) for line in out.splitlines()],
                         [("crash.brep", "file-damaged"), VOLUME, ("hang.brep", "hung"), VOLUME])
        self.assertEqual(status, 3)
        self.assertIn("guldin: crash.brep", err)
        self.assertIn("hang.brep: the work made no progress for 1 s while reading", err)

    def test_a_signal_to_the_worker_is_a_message(self):
        for number, code in ((signal.SIGKILL, "out-of-memory"), (signal.SIGABRT, "crashed"), (signal.SIGSTOP, "hung")):
            name = self.stuck(f"{number.name}.brep")
            process = self.start("mass", name, "good.brep", "--json", "--threads", "1", "--time-limit", "1")
            self.reached(name)
            os.kill(*workers_of(process), number)
            self.assertEqual([outcome(line) for line in process.stdout], [(name, code), VOLUME])
            self.assertEqual(process.wait(), 3)

    def test_a_pause_of_the_whole_program_is_no_hang(self):
        process = self.start("mass", self.stuck("a.brep"), "--json", "--time-limit", "1.5")
        with self.reached("a.brep") as feed:
            time.sleep(0.25)
            process.send_signal(signal.SIGSTOP)
            time.sleep(1.6)
            process.send_signal(signal.SIGCONT)
            time.sleep(0.1)
            feed.write(BOX)
        self.assertEqual(outcome(process.stdout.read()), VOLUME)

    def test_reading_that_goes_on_is_no_hang(self):
        process = self.start("mass", self.stuck("a.brep"), "--json", "--time-limit", "3")
        with self.reached("a.brep") as feed:
            os.set_blocking(feed.fileno(), True)
            feed.write(BOX)
            for power in range(5):
                feed.write(" " * (2_000_000 << power))
                time.sleep(0.7)
        self.assertEqual(outcome(process.stdout.read()), VOLUME)

    def test_a_crash_while_reading_is_told_as_damage(self):
        process = self.start("mass", self.stuck("a.brep"), "good.brep", "--json", "--threads", "1")
        self.reached("a.brep")
        worker, = workers_of(process)
        ctypes.CDLL(None).tgkill(worker, worker, signal.SIGSEGV)  # as the worker's own abort() sends a signal
        self.assertEqual([outcome(line) for line in process.stdout], [("a.brep", "file-damaged"), VOLUME])
        self.assertEqual(process.wait(), 2)

    def test_reports_hold_every_good_file_and_name_the_others(self):
        good = ["good.brep", ROOT / "examples" / "clamp-assembly.step", ROOT / "examples" / "bracket.step"]
        mixed = ["crash.brep", good[0], good[1], "missing.brep", "crash.brep", good[2], "crash.brep"]

        def reports(files, status, *endings):
            paths = {ending: self.folder / f"r.{ending}" for ending in endings}
            run = self.finish("mass", *files, "--units", "cm", "--material", "steel", "--json",
                              *(f"--output={path}" for path in paths.values()))
            self.assertEqual(run[0], status)
            self.assertEqual(paths["json"].read_text(), run[1])
            return {ending: path.read_text() for ending, path in paths.items() if ending != "xlsx"}

        models = ("urdf", "sdf", "mjcf", "bdf")
        expected = reports(good, 0, "json", "csv", "xlsx", *models)
        self.assertEqual(outcome(expected["json"].splitlines()[0]), VOLUME / 1000)
        for pages in ((), ("md",)):
            written = reports(mixed, 2, "json", "csv", "xlsx", *models, *pages)
            self.assertEqual([written[ending] for ending in models], [expected[ending] for ending in models])
            rows = written["csv"].splitlines()
            self.assertEqual([row for row in rows if not row.endswith(",,,")], expected["csv"].splitlines())
            self.assertTrue(any(row.startswith('"missing.brep","missing.brep: there is no such file') for row in rows))
            errors = openpyxl.load_workbook(self.folder / "r.xlsx")["errors"].iter_rows(min_row=3, values_only=True)
            self.assertEqual([row[0] for row in errors], [name for name in mixed if name not in good])
        self.assertIn("No results. missing.brep: there is no such file", written["md"].replace("\\", ""))

    def test_the_values_of_studies_reach_a_report_whole(self):
        studies = sorted((ROOT / "examples" / "statics").glob("*.toml"))
        out = self.finish("run", *studies, "--json", "-o", "r.json")[1]
        self.assertEqual(len(out.splitlines()), len(studies))
        self.assertEqual((self.folder / "r.json").read_text(), out)

    def test_a_drawing_that_a_refused_study_may_read_is_kept(self):
        (self.folder / "good.toml").write_text("[section.s]\nprofile = 'IPE200'\n")
        (self.folder / "bad.toml").write_text("[section.s]\nfile = 'web.dxf'\nmisspelt = 1\n")
        self.assertEqual(self.finish("section", "IPE300", "-o", "web.dxf")[0], 0)
        drawing = (self.folder / "web.dxf").read_text()
        self.assertIn("may be an input", self.finish("run", "good.toml", "bad.toml", "-o", "web.dxf")[2])
        self.assertEqual((self.folder / "web.dxf").read_text(), drawing)

    def test_no_worker_outlives_the_program(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            name = self.stuck(f"{number.name}.brep")
            process = self.start("mass", name, name, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.reached(name)
            workers = workers_of(process)
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            wait_until(lambda: not any(map(is_alive, workers)))

    def test_a_closed_pipe_ends_the_work(self):
        process = self.start("mass", self.stuck("a.brep"), self.stuck("b.brep"))
        with self.reached("a.brep") as feed:
            workers = workers_of(process)
            process.stdout.close()
            feed.write(BOX)
        self.assertEqual(process.wait(), -signal.SIGPIPE)
        wait_until(lambda: not any(map(is_alive, workers)))

    def test_closed_streams_and_ignored_children_do_no_harm(self):
        def unusual():
            os.close(0)
            os.close(2)
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        out = self.finish("mass", "good.brep", "good.brep", "good.brep", "crash.brep", "--json", preexec_fn=unusual)[1]
        self.assertEqual([outcome(line) for line in out.splitlines()], [VOLUME] * 3 + [("crash.brep", "file-damaged")])

    def test_the_time_limit_is_a_number(self):
        for typed in ("-1", "soon", "1,5", "nan"):
            self.assertIn("number of seconds", self.finish("mass", "good.brep", "--time-limit", typed)[2])
        self.assertEqual(self.finish("mass", "good.brep", "--time-limit", "0")[0], 0)


if __name__ == "__main__":
    unittest.main()
