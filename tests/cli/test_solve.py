"""bicert solve and convert: results, exit statuses, limits and signals."""
import json
import os
import shutil
import signal
import subprocess
from fractions import Fraction

from harness import BIN, STORED, ProgramTest, market_split

LP_MODEL = "maximize\n z + 10 x\nsubject to\n r: x - z <= 1\nbounds\n z <= 3\n x <= 9\ngeneral\n z x\nend\n"


class Results(ProgramTest):
    def test_optimal_as_json(self):
        result = self.solve("moore-bard.mps", "--verify")
        self.assertGreaterEqual(result.pop("seconds"), 0)
        self.assertIsInstance(result.pop("nodes"), int)
        self.assertEqual(result, {"status": "optimal", "value": "-22", "objective": "-22", "verified": True,
                                  "solution": {"z": "2", "x": "2"}, "follower_objective": "2",
                                  "certificate": "moore-bard.cert"})

    def test_unattained_point_is_within_epsilon(self):
        result = self.solve("paper.bilevel", "--epsilon", "1e-30")
        self.assertEqual((result["status"], result["value"]), ("unattained", "-1"))
        self.assertTrue(0 < Fraction(result["objective"]) + 1 <= Fraction(1, 10**30))

    def test_infeasible_has_no_value_and_no_point(self):
        result = self.solve(STORED / "coupling-infeasible.bilevel")
        self.assertEqual(result["status"], "infeasible")
        self.assertFalse({"value", "solution", "objective"} & set(result))

    def test_unbounded_has_an_improving_ray(self):
        result = self.solve(STORED / "leader-unbounded.bilevel")
        self.assertEqual(result["status"], "unbounded")
        self.assertLess(Fraction(result["ray"]["z"]) - 2 * Fraction(result["ray"]["x"]), 0)

    def test_bisect_counts_its_queries(self):
        self.assertGreater(self.solve("paper.bilevel", "--method", "bisect", "--verify")["queries"], 0)

    def test_words_give_the_decimal_and_a_command_that_works(self):
        shutil.copy(STORED / "moore-bard-real.bilevel", self.folder / "it's here.bilevel")
        output = self.bicert("solve", "it's here.bilevel").stdout
        self.assertRegex(output, r"value +-45/2 \(-22\.5\)")
        self.assert_shown_check_works(output)

    def test_words_give_the_followers_objective_and_count_the_zeros(self):
        self.write("m.bilevel", "leader\n binary a, b, c\n minimize b + c - a\n"
                                "follower\n binary x, y\n maximize 1/2 x - y\n")
        self.assertRegex(self.bicert("solve", "m.bilevel").stdout,
                         r"leader +a = 1\n +\(2 zeros omitted\)\nfollower +x = 1\n +\(1 zero omitted\)\n"
                         r" +the follower's objective is 1/2 \(0.5\)\n")
        self.assertEqual(self.solve("m.bilevel")["follower_objective"], "1/2")

    def test_json_is_valid_for_any_name(self):
        self.write("m.bilevel", 'leader\n binary "a\\"\\\\\t\u00e9"\nfollower\n binary x\n minimize x\n')
        result = self.solve("m.bilevel", "-o", os.fsdecode(b"\xff.cert"))
        self.assertEqual((list(result["solution"]), result["certificate"]), (['a"\\\t\u00e9', "x"], "\ufffd.cert"))

    def test_lp_model_is_verified_through_a_conversion(self):
        self.write("m.lp", LP_MODEL)
        self.write("m.aux", "N 1 M 1 LC x LR r LO -1\n")
        run = self.bicert("solve", "m.lp", "--verify")
        self.assertRegex(run.stdout, r"value +43\n")
        self.assertIn("reads no LP", run.stderr)
        self.assert_shown_check_works(run.stdout)

    def test_gzip_in_and_out(self):
        self.bicert("convert", "paper.bilevel", "-o", "packed.mps.gz")
        self.assertTrue(self.solve("packed.mps.gz", "-o", "packed.cert.gz", "--verify")["verified"])
        self.assertEqual((self.folder / "packed.cert.gz").read_bytes()[:2], b"\x1f\x8b")

    def test_no_certificate_writes_nothing(self):
        before = self.contents()
        self.assertNotIn("certificate", self.solve("paper.bilevel", "--no-certificate"))
        self.assertEqual(self.contents(), before)


class Limits(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("hard.bilevel", market_split())

    def assert_bounds_are_proved(self, result):
        self.assertEqual(result["status"], "limit")
        proved = self.check("hard.cert", "hard.bilevel")
        self.assertEqual([proved[key] for key in ("status", "lower", "upper")],
                         [result[key] for key in ("status", "lower", "upper")])

    def test_node_limit(self):
        self.assert_bounds_are_proved(self.solve("hard.bilevel", "--node-limit", "20", "--verify", status=3))

    def test_time_limit(self):
        self.assert_bounds_are_proved(self.solve("hard.bilevel", "--time-limit", "0.05", status=3))

    def test_signals_end_with_bounds_and_a_certificate(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number), subprocess.Popen(
                    [BIN / "bicert", "solve", "hard.bilevel", "--json", "--time-limit", "120"], cwd=self.folder,
                    stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
                self.assertTrue(any("nodes" in line and "gap" in line for line in process.stderr))
                process.send_signal(number)
                result = json.loads(process.stdout.read())
                self.assertEqual(process.wait(), 3)
                self.assertLess(result["seconds"], 120, "the time limit stopped it, not the signal")
                self.assert_bounds_are_proved(result)


class Verification(ProgramTest):
    """Runs a copy of bicert that has no checker beside it."""

    def verify_with(self, checker_script, status):
        (self.folder / "alone").mkdir()
        program = shutil.copy(BIN / "bicert", self.folder / "alone")
        if checker_script:
            self.write("bicert-check", "#!/bin/sh\n" + checker_script + "\n")
            (self.folder / "bicert-check").chmod(0o755)
        return self.run_program(program, "solve", "paper.bilevel", "--verify", status=status,
                                env={**os.environ, "PATH": str(self.folder)})

    def test_checker_is_found_on_path(self):
        self.assertIn("verified by", self.verify_with(f'exec "{BIN}/bicert-check" "$@"', 0).stdout)

    def test_missing_checker_is_noticed_before_solving(self):
        run = self.verify_with(None, 1)
        self.assertIn("cannot find bicert-check", run.stderr)
        self.assertEqual(run.stdout, "")

    def test_rejection_fails(self):
        run = self.verify_with("""echo '{"verified": false, "line": 7, "reason": "a gap"}'; exit 1""", 1)
        self.assertIn("line 7: a gap", run.stderr)
        self.assertNotIn("verified by", run.stdout)

    def test_proof_of_another_answer_fails(self):
        script = """echo '{"verified": true, "status": "optimal", "value": "-1", "model_matched": true}'"""
        self.assertIn("proves 'optimal -1', not 'unattained -1'", self.verify_with(script, 1).stderr)

    def test_silent_checker_fails(self):
        self.assertIn("was not verified", self.verify_with("exit 0", 1).stderr)


class BadInput(ProgramTest):
    def test_each_mistake_is_named_and_changes_nothing(self):
        self.write("broken.bilevel", "leader\n  real z in [0, 1]\n  minimize z +* 2\n")
        before = self.contents()
        for arguments, message in [
            ([], "Usage"),
            (["slove"], "unknown command 'slove'"),
            (["solve"], "MODEL is missing"),
            (["solve", "absent.mps"], "absent.mps"),
            (["solve", "broken.bilevel"], "broken.bilevel:3:"),
            (["solve", "paper.bilevel", "--time"], "--time"),
            (["solve", "moore-bard.mps", "moore-bard.aux", "third"], "unexpected argument 'third'"),
            (["solve", "paper.bilevel", "--threads", "0"], "--threads takes"),
            (["solve", "paper.bilevel", "--node-limit", "-1"], "--node-limit takes"),
            (["solve", "paper.bilevel", "--time-limit", "soon"], "--time-limit"),
            (["solve", "paper.bilevel", "--time-limit", "-1"], "cannot be negative"),
            (["solve", "paper.bilevel", "--epsilon", "0"], "must be positive"),
            (["solve", "paper.bilevel", "--method", "guess"], "auto, branch or bisect"),
            (["solve", "paper.bilevel", "--no-certificate", "--verify"], "--no-certificate"),
            (["solve", STORED / "linear-follower.bilevel", "--method", "bisect"], "bisect"),
            (["convert", "paper.bilevel"], "--output is required"),
            (["convert", "paper.bilevel", "-o", "paper.lp"], ".mps"),
            (["report", "absent.cert", "-o", "page.html"], "absent.cert"),
        ]:
            with self.subTest(arguments):
                run = self.bicert(*arguments, status=2)
                self.assertIn(message, run.stderr)
                self.assertEqual(run.stdout, "")
                self.assertEqual(self.contents(), before)
