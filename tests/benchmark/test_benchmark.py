"""The benchmark's arithmetic, and one small run of each of its commands."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

SOURCE = Path(__file__).resolve().parents[2]
BIN = os.environ.get("BICERT_BIN_DIR", SOURCE / "build" / "bin")
sys.path.insert(0, str(SOURCE / "scripts"))

from benchmarking.records import Record, read_records  # noqa: E402


def benchmark(*arguments):
    return subprocess.run([sys.executable, "-B", SOURCE / "scripts" / "benchmark", *arguments],
                          capture_output=True, text=True)


def ratio(status, solve, check, mibs_status, mibs, verified="yes"):
    return Record("model", 30, status=status, verified=verified, solve_seconds=solve, check_seconds=check,
                  mibs_status=mibs_status, mibs_seconds=mibs).ratio()


class Ratio(unittest.TestCase):
    def test_counts_solving_and_checking(self):
        self.assertEqual(ratio("optimal", 1.5, 0.5, "optimal", 10), 5)

    def test_a_time_out_counts_as_the_limit(self):
        self.assertEqual(ratio("optimal", 1.5, 0.5, "limit", 31), 15)
        self.assertEqual(ratio("limit", 30, 9, "optimal", 3), 0.1)
        self.assertEqual(ratio("optimal", 25, 9, "optimal", 3), 0.1)

    def test_an_unverified_answer_is_no_answer(self):
        self.assertEqual(ratio("optimal", 1, 1, "optimal", 3, verified="no"), 0.1)

    def test_leaves_out_what_cannot_be_compared(self):
        self.assertIsNone(ratio("optimal", 0.1, 0.1, "optimal", 0.4))
        self.assertIsNone(ratio("limit", 30, 1, "limit", 30))
        self.assertIsNone(ratio("optimal", 1, 1, "error", 0.1))


class Commands(unittest.TestCase):
    def test_a_run_finds_a_wrong_value_and_can_be_rendered_again(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for stem in ("right", "wrong"):
                (folder / f"{stem}.bilevel").write_bytes((SOURCE / "certificates/v1/paper.bilevel").read_bytes())
            (folder / "expected.csv").write_text("model,status,value\nright,unattained,-1\nwrong,unattained,-2\n")
            ran = benchmark(folder, "--bin", BIN, "--csv", folder / "run.csv", "--jobs", "2", "--scratch", folder)
            self.assertEqual(ran.returncode, 1, ran.stderr)
            self.assertEqual([(r.model, r.agrees, r.verified) for r in read_records(folder / "run.csv")],
                             [("right", "yes", "yes"), ("wrong", "no", "yes")])
            self.assertEqual(list(folder.rglob("*.cert")), [])
            self.assertIn("| **all** | 1 of 2 | 1 |",
                          benchmark("render", folder / "run.csv", "--plot", folder / "run.svg").stdout)
            self.assertTrue(ElementTree.parse(folder / "run.svg").getroot().tag.endswith("svg"))

    def test_open_instances_are_chosen_and_compared_with_a_baseline(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for stem in ("settled", "beaten", "broken"):
                (folder / f"{stem}.bilevel").write_text(
                    "leader\ninteger z in [2, 5]\nminimize z\nfollower\nbinary x\nminimize x\n")
            (folder / "broken.bilevel").write_text("nonsense")
            (folder / "expected.csv").write_text(
                "model,status,value,best_seconds\nsettled,optimal,2,1.5\nbeaten,open,3,\nbroken,open,3,\n")
            benchmark(folder, "--bin", BIN, "--baseline", BIN, "--only", "open", "--csv", folder / "run.csv")
            self.assertEqual([(r.model, r.point, r.standing, r.baseline_status)
                              for r in read_records(folder / "run.csv")],
                             [("beaten", "2", "lower", "optimal"), ("broken", "", "", "error")])
            self.assertIn("broken.bilevel:1", (folder / "run.csv").read_text())
            self.assertNotIn(folder.name, (folder / "run.csv").read_text())
            tables = benchmark("render", folder / "run.csv").stdout
            self.assertIn("| **all** | 1 of 2 | 1 of 2 | 1 of 2 | 1 of 2 |", tables)
            self.assertRegex(tables, r"\| \*\*all\*\* \| 1 of 2 .*\| ([\d.]+ k?B) \| \1 \|")
            self.assertIn("| beaten | 3 | 2 | lower |", tables)

    def test_a_small_network_is_solved_and_verified(self):
        ran = benchmark("network", "--bin", BIN, "--rows", "100", "--time-limit", "600")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.assertRegex(ran.stdout, r"\| 100 \| ≈?[0-9]")

    def test_seeds_give_a_size_factor_for_each_family(self):
        ran = benchmark("seeds", "--bin", BIN, "--filter", "uneven-n3-real|bundles-n3|coupled-n3", "--count", "1",
                        "--time-limit", "600")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        for family in ("uneven-n3-real", "bundles-n3-m2", "coupled-n3"):
            self.assertRegex(ran.stdout, rf"\| {family} \| 3 of 3 \|.* \| [0-9.]+ \| [0-9.]+ \|\n")

    def test_growth_matches_the_closed_forms(self):
        ran = benchmark("growth", "--bin", BIN, "--filter", "(coins-n2|progression)-real|epsilon", "--sample", "1",
                        "--time-limit", "600")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.assertIn("## progression-real", ran.stdout)
        self.assertNotIn("limit", ran.stdout)
