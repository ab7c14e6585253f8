"""Statuses, options, results, and stopping a search."""
import contextlib
import io
import itertools
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from unittest import mock

import bicert
from bicert import _search
from support import SOURCE, PackageTest, moore_bard


def market_split():
    """It has points at once, and takes a search far longer than any test waits."""
    generator, model = random.Random(1), bicert.Model()
    x = model.leader.binaries("x", 70)
    misses = model.leader.reals("miss", 8, lower=0)
    for miss in misses.values():
        weights = [generator.randrange(100) for _ in x]
        model.leader.add(sum(weights[j] * x[j] for j in x) + miss == sum(weights) // 2)
    y = model.follower.binary("y")
    model.follower.minimize(y)
    model.follower.add(y >= x[0])
    model.leader.minimize(sum(misses.values()) + y)
    return model


class Results(PackageTest):
    def test_an_optimum(self):
        model, z, x = moore_bard()
        result = self.assert_solves_to(model, -22)
        self.assertEqual((result[z], result["x"], result[z * x / 3], result[{1: z}]), (2, 2, Fraction(4, 3), {1: 2}))
        numbers = [result.value, result.lower, result.upper, result.objective, result[z], *result.solution.values()]
        self.assertEqual({type(number) for number in numbers}, {Fraction})
        self.assertEqual((result.ray, result.certificate, os.listdir()), (None, None, []))
        self.assertFalse(model.solve().verified)

    def test_an_infimum_comes_with_a_point_within_epsilon(self):
        result = bicert.read(SOURCE / "examples" / "paper.bilevel").solve(epsilon=1e-30, verify=True, method="bisect")
        self.assertEqual((result.status, result.value), ("unattained", -1))
        self.assertTrue(0 < result.objective + 1 <= Fraction(1, 10**30) and result.queries > 0)

    def test_without_a_point_there_are_no_values(self):
        model, z, x = moore_bard()
        model.leader.add(x >= 3)
        result = self.assert_solves_to(model, None, "infeasible")
        self.assertEqual((result.solution, result.objective, result.follower_objectives), (None, None, None))
        self.assertRaisesRegex(ValueError, "infeasible", lambda: result[z])

    def test_an_empty_model(self):
        self.assertEqual(self.assert_solves_to(bicert.Model(), 0).solution, {})

    def test_a_result_is_about_the_model_as_it_was(self):
        model, z, x = moore_bard()
        result = model.solve()
        z.upper = 1
        late = model.leader.real("late")
        self.assertRaisesRegex(KeyError, "added after", lambda: result[late])
        result.write_model("then.mps")
        result.write_certificate("then.cert.gz")
        self.assertIn("-22", self.program("bicert-check", "then.cert.gz", "then.mps"))
        self.assert_solves_to(model, -21)

    def test_a_pickle_keeps_the_answer(self):
        twin = pickle.loads(pickle.dumps(moore_bard()[0].solve(verify=True)))
        self.assertEqual((twin.value, twin["z"], twin.verified), (-22, 2, True))
        self.assertRaisesRegex(ValueError, "copy", twin.write_certificate, "a.cert")

    def test_a_result_shows_as_text_and_as_a_table(self):
        model = bicert.Model()
        x = model.leader.reals("<b>", 1000, lower=0, upper=0.5)
        model.leader.maximize(sum(x[k] for k in range(30)))
        result = model.solve()
        self.assertRegex(repr(result), r"^status +optimal\nvalue +15\nleader +<b>\[0\] = 1/2 \(0.5\)\n")
        self.assertIn("(5 more and 970 zeros omitted)", repr(result))
        self.assertIn(">&lt;b&gt;[0] = 1/2 (0.5)<br>", result._repr_html_())
        self.assertNotIn("<b>", result._repr_html_())


class Options(PackageTest):
    def test_limits_give_proved_bounds(self):
        for limit in ({"node_limit": 50}, {"time_limit": 0}, {"time_limit": 0.2, "threads": 2}, {"memory_limit": "1K"}):
            with self.subTest(limit):
                result = market_split().solve(verify=True, **limit)
                self.assertEqual((result.status, result.value, result.upper), ("limit", None, result.objective))
                self.assertIn("lower bound", repr(result))

    def test_a_search_goes_on_from_its_checkpoint(self):
        model = bicert.read(SOURCE / "certificates" / "v1" / "stopped.mps")
        self.assertEqual(model.solve(checkpoint="run.ckpt", checkpoint_every=0.5, node_limit=12).status, "limit")
        result = model.solve(checkpoint=Path("run.ckpt"), verify=True)
        self.assertEqual((result.status, result.value, result.verified), ("optimal", model.solve().value, True))
        self.assertIn("after 12 nodes", " ".join(result.notes))
        self.assertRaisesRegex(ValueError, "another model", moore_bard()[0].solve, checkpoint="run.ckpt")
        self.assertRaisesRegex(ValueError, "same file", model.solve, checkpoint="run.ckpt", certificate="run.ckpt")

    def test_settings_reach_the_search(self):
        model = bicert.read(SOURCE / "certificates" / "v1" / "interdiction.mps")
        busiest = max(model.solve().statistics, key=lambda row: row.calls).name
        self.assertIn(busiest, [parameter.name for parameter in bicert.parameters()])
        result = model.solve(settings={busiest: False})
        self.assertEqual((result.value, sum(row.calls for row in result.statistics if row.name == busiest)), (88, 0))

    def test_bad_options_are_named(self):
        model = moore_bard()[0]
        for name, value in [("time_limit", -1), ("node_limit", -1), ("node_limit", 1.5), ("threads", 0), ("epsilon", 0),
                            ("memory_limit", "much"), ("method", "guess")]:
            self.assertRaisesRegex(ValueError, name.replace("_", "."), model.solve, **{name: value})
        self.assertRaisesRegex(ValueError, "'nothing'", model.solve, settings={"nothing": 1})
        self.assertRaisesRegex(ValueError, "needs a certificate", model.solve, verify=True, certificate=False)
        self.assertRaisesRegex(TypeError, "no option 'timelimit'", model.solve, timelimit=1)
        self.assertRaisesRegex(TypeError, "no option 'method'", model.audit, value=1, method="branch")


class Stopping(PackageTest):
    def assert_stopped(self, result):
        self.assertEqual((result.status, result.verified), ("limit", True))

    def test_ctrl_c_stops_as_a_limit_does_while_another_thread_runs(self):
        def interrupt_once_searching():
            searching.wait()
            os.kill(os.getpid(), signal.SIGINT)

        searching, handler = threading.Event(), signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, handler)
        threading.Timer(0, interrupt_once_searching).start()
        self.assert_stopped(market_split().solve(verify=True, progress=lambda _: searching.set()))
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_an_event_stops_a_search_in_another_thread(self):
        searching, cancel = threading.Event(), threading.Event()
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(market_split().solve, verify=True, cancel=cancel, progress=lambda _: searching.set())
            searching.wait()
            self.assert_solves_to(moore_bard()[0], -22)
            cancel.set()
            self.assert_stopped(future.result())

    def test_a_second_ctrl_c_is_raised_if_the_search_does_not_end(self):
        stuck = mock.Mock(**{"ends_within.side_effect": KeyboardInterrupt})
        with mock.patch.object(_search.time, "monotonic", side_effect=itertools.count(100, 0.3)):
            self.assertRaises(KeyboardInterrupt, _search.outcome_of, stuck, None, None)
        self.assertEqual(stuck.cancel.call_count, 4)

    def test_python_can_end_while_a_daemon_thread_searches(self):
        code = ("import threading, test_solving; searching = threading.Event(); "
                "threading.Thread(target=test_solving.market_split().solve, daemon=True, "
                "kwargs={'progress': lambda _: searching.set()}).start(); searching.wait(); "
                "import time; slow_to_end = type('Slow', (), {'__del__': lambda _, wait=time.sleep: wait(0.2)})()")
        run = subprocess.run([sys.executable, "-Bc", code], cwd=Path(__file__).parent, capture_output=True, check=False)
        self.assertEqual((run.returncode, run.stderr), (0, b""))

    def test_a_callback_runs_in_the_callers_thread_and_its_exception_ends_the_search(self):
        def fail(progress):
            raise LookupError(progress, threading.current_thread())

        with self.assertRaises(LookupError) as raised:
            market_split().solve(progress=fail)
        progress, thread = raised.exception.args
        self.assertIs(thread, threading.current_thread())
        self.assertTrue(progress.seconds > 0 and isinstance(progress.lower, Fraction))

    def test_a_long_run_prints_progress_unless_it_is_quiet(self):
        class Log(io.StringIO):
            def flush(self):
                cancel.set()

        cancel = threading.Event()
        with contextlib.redirect_stderr(Log()) as log:
            seconds = market_split().solve(cancel=cancel, certificate=False).seconds
        self.assertRegex(log.getvalue(), r"nodes +bounds \[")
        with contextlib.redirect_stderr(io.StringIO()) as log:
            market_split().solve(quiet=True, time_limit=seconds + 0.2, certificate=False)
        self.assertEqual(log.getvalue(), "")
