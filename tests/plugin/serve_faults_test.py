"""`guldin serve` under crashes, hangs, cancelling and floods. GULDIN_ENGINE names the program."""

import itertools
import json
import os
import resource
import signal
import time
import unittest
from pathlib import Path

from faults import BOX, CRASHING, ROOT, VOLUME, FaultCase, children_of, is_alive, wait_until, workers_of
from serving import Host, mixed_requests

FAULT = -32603
# At this tolerance the solver goes on refining for minutes.
ENDLESS = f"""model = '{ROOT / "examples/parts/wall-bracket.step"}'
elastic = {{ tolerance = 1e-5 }}
body.bracket = {{ part = true, material = "S235" }}
support.wall = {{ type = "fixed", face = {{ near = [0, 0, 0] }} }}
"""


def request(method, id, **params):
    return {"jsonrpc": "2.0", "id": id, "method": method, "params": params}


def mass(id, file="good.brep"):
    return request("mass", id, file=file)


def outcome(response):
    if isinstance(response, list):
        return [outcome(one) for one in response]
    if error := response.get("error"):
        data = [error["data"]["code"], error["data"]["file"]] if "data" in error else []
        return response["id"], error["code"], *data
    result = response["result"]
    if isinstance(result, dict):
        result = round(result["mass"]["volume"]) if "mass" in result else result["name"]
    return response["id"], result


class ServeFaultsTest(FaultCase):
    def serve(self, *arguments):
        self.engine = self.start("serve", *arguments)

    def send(self, *messages):
        for message in messages:
            print(message if isinstance(message, str) else json.dumps(message), file=self.engine.stdin, flush=True)

    def expect(self, *outcomes):
        self.assertEqual([outcome(json.loads(self.engine.stdout.readline())) for _ in outcomes], list(outcomes))

    def test_a_crash_costs_one_request(self):
        self.serve()
        self.send(mass(1, "crash.brep"), mass(2),
                  request("mass", "é", model={"name": "rig", "parts": [{"brep": CRASHING}]}),
                  [mass(4), mass(5, "crash.brep"), mass(6)],
                  {"jsonrpc": "2.0", "method": "mass", "params": {"file": "crash.brep"}}, mass(7))
        self.expect((1, 2, "file-damaged", "crash.brep"), (2, VOLUME), ("é", 2, "file-damaged", "part"),
                    [(4, VOLUME), (5, 2, "file-damaged", "crash.brep"), (6, VOLUME)], (7, VOLUME))
        self.engine.stdin.close()
        self.assertEqual(self.engine.wait(), 0)

    def test_the_id_is_found_however_the_request_is_written(self):
        self.serve()
        self.send(r' { "params" : {"part": ["}\\", "\",\"id\":3"], "file": "crash.brep"}, "id": 0,'
                  r' "\u0069d" : "a\"\u00e9", "method":"mass", "jsonrpc":"2.0" } ')
        self.expect(('a"é', 2, "file-damaged", "crash.brep"))

    def test_a_hang_costs_one_request(self):
        self.serve("--time-limit", "1")
        self.send(mass(1, self.stuck("hang.brep")), mass(2), request("hello", 3))
        self.expect((3, "guldin"), (1, FAULT, "hung", "hang.brep"), (2, VOLUME))

    def test_a_killed_worker_is_told_and_its_shapes_are_asked_for_again(self):
        self.serve()
        self.send(request("mass", 1, model={"parts": [{"id": "box", "brep": BOX}]}), mass(2, self.stuck("a.brep")),
                  request("mass", 3, model={"parts": [{"id": "box"}]}))
        self.reached("a.brep")
        os.kill(*workers_of(self.engine), signal.SIGKILL)
        self.expect((1, VOLUME), (2, FAULT, "out-of-memory", "a.brep"), (3, 2, "unknown-shape", None))
        [idle] = workers_of(self.engine)
        os.kill(idle, signal.SIGKILL)
        wait_until(lambda: not Path(f"/proc/{idle}").exists())  # with all its threads, and the engine has seen it
        self.send(request("hello", 4))
        self.expect((4, "guldin"))
        self.send(mass(5))
        self.expect((5, VOLUME))

    def test_cancel_needs_no_help_from_the_work(self):
        self.serve("--time-limit", "0")
        self.send(mass(1, self.stuck("a.brep")), mass(2), mass(3), [mass(4), mass(5)])
        self.reached("a.brep")
        for id in (3, 4, 9):
            self.send({"jsonrpc": "2.0", "id": "c", "method": "cancel", "params": {"id": id}})
        self.expect(("c", True), (3, 1), ("c", True), ("c", False))
        self.send({"jsonrpc": "2.0", "method": "cancel", "params": {"id": 1}})
        self.expect((1, 1), (2, VOLUME), [(4, 1), (5, VOLUME)])

    def test_a_long_solve_tells_its_steps_is_no_hang_and_leaves_no_mesher_when_it_is_cancelled(self):
        for step, seconds in (("meshing", 0), ("solving", 3)):
            self.serve("--time-limit", "1")
            self.send(request("run", 1, study=ENDLESS, progress=True))
            started, meshers = time.monotonic(), set()
            for told in map(json.loads, self.engine.stdout):
                self.assertEqual(told.get("method"), "progress", told)
                meshers.update(*map(children_of, workers_of(self.engine)))
                if told["params"]["step"].startswith(step) and time.monotonic() - started > seconds:
                    break
            self.assertTrue(meshers)
            self.send({"jsonrpc": "2.0", "method": "cancel", "params": {"id": 1}})
            answer = next(one for one in map(json.loads, self.engine.stdout) if "method" not in one)
            self.assertEqual(outcome(answer), (1, 1))
            wait_until(lambda: not any(map(is_alive, meshers)))

    def test_hello_is_answered_while_a_frozen_worker_takes_no_request(self):
        self.serve()
        self.send(mass(1))
        self.expect((1, VOLUME))
        [worker] = workers_of(self.engine)
        os.kill(worker, signal.SIGSTOP)
        self.send(request("mass", 2, model={"parts": [{"brep": BOX + " " * 3_000_000}]}), request("hello", 3))
        self.expect((3, "guldin"))
        os.kill(worker, signal.SIGCONT)
        self.expect((2, VOLUME))

    def test_a_host_may_write_all_before_it_reads(self):
        self.serve()
        self.send(*(request("hello", id) for id in range(5000)))
        self.expect(*((id, "guldin") for id in range(5000)))

    def test_a_request_cannot_read_the_requests(self):
        self.serve()
        (self.folder / "input.brep").symlink_to("/dev/stdin")
        self.send(mass(1, "input.brep"), mass(2))
        self.expect((1, 2, "file-empty", "input.brep"), (2, VOLUME))

    def test_the_worker_ends_with_the_engine_and_that_with_its_host(self):
        for name, end in (("a.brep", lambda: self.engine.kill()), ("b.brep", lambda: self.engine.stdout.close())):
            self.serve()
            self.send(mass(1, self.stuck(name)))
            self.reached(name)
            [worker] = workers_of(self.engine)
            end()
            self.engine.wait(30)
            wait_until(lambda: not is_alive(worker))

    def test_a_line_or_a_batch_beyond_its_limit_is_refused_and_not_kept(self):
        self.serve()
        self.engine.stdin.write('{"jsonrpc": "2.0", "id": 1, "method": "mass", "params": {"file": "')
        for _ in range(257):
            self.engine.stdin.write("x" * 1_000_000)
        self.expect((1, 2, "over-limit", None))
        before = Host(self.engine).memory()[self.engine.pid]
        for _ in range(100):
            self.engine.stdin.write("x" * 1_000_000)
        self.assertLess(Host(self.engine).memory()[self.engine.pid], before + 10)
        self.send('"}}', [0] * 100_001, mass(2))
        self.expect((None, 2, "over-limit", None), (2, VOLUME))

    def serve_unsanitized(self):
        self.serve()
        self.send(request("hello", 0))
        self.expect((0, "guldin"))
        status = Path(f"/proc/{self.engine.pid}/status").read_text()
        size = 1024 * int(status.split("VmSize:")[1].split()[0])
        if size > 1e12:
            self.skipTest("a sanitizer manages the memory")
        return size

    def test_a_line_that_does_not_fit_in_memory_costs_one_request(self):
        cap = self.serve_unsanitized() + 60_000_000
        resource.prlimit(self.engine.pid, resource.RLIMIT_AS, (cap, cap))
        self.send(request("mass", 1, file="a.brep", part="x" * 100_000_000),
                  request("mass", 2, file="good.brep", threads=1))
        self.expect((1, FAULT, "out-of-memory", None), (2, VOLUME))

    def test_the_oldest_of_too_many_shapes_are_forgotten(self):
        self.serve()
        keep = [request("mass", id, model={"parts": [{"id": str(id), "brep": BOX, "mass": -1}]}) for id in range(2010)]
        self.send(keep, *(request("mass", id, model={"parts": [{"id": str(id)}]}) for id in (0, 20)))
        self.expect([(id, -32602) for id in range(2010)], (0, 2, "unknown-shape", None), (20, VOLUME))

    def test_memory_stays_level(self):
        self.serve_unsanitized()
        host = Host(self.engine)
        requests = mixed_requests(self.folder)

        def memory_after(count):
            for one in itertools.islice(requests, count):
                self.assertNotEqual(host.ask(*one).get("error", {}).get("code"), FAULT)
            return sum(host.memory().values())

        warm = memory_after(200)
        self.assertLess(memory_after(400), warm + 6)


if __name__ == "__main__":
    unittest.main()
