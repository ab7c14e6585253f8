"""The simulation of many workers, on trees whose outcome is known."""
import tempfile
import unittest
from pathlib import Path

from test_benchmark import benchmark

from benchmarking.replay import Subtree, simulate

HEADER = "tree,subtree,first_child,children,start,seconds,serving_seconds,bytes\n"


class Replay(unittest.TestCase):
    def test_a_chain_leaves_all_workers_but_one_idle(self):
        chain = [Subtree(0, 1, 0, 0, [i + 1] if i < 9 else []) for i in range(10)]
        self.assertEqual(simulate(chain, 4, 1, 0).efficiency, 0.25)
        self.assertEqual(simulate(chain, 4, 4, 0).efficiency, 1)
        self.assertEqual(simulate(chain, 4, 4, 0.5).efficiency, 0.5)

    def test_rank_zero_limits_short_subtrees(self):
        estimate = simulate([Subtree(0, 1, 0.1, 100)], 100, 10000, 0)
        self.assertAlmostEqual(estimate.busy_share, 1, 2)
        self.assertAlmostEqual(estimate.efficiency, 0.1, 2)
        self.assertAlmostEqual(estimate.bytes_per_second, 1000, -1)

    def test_the_command_follows_the_children(self):
        with tempfile.TemporaryDirectory() as folder:
            record = Path(folder) / "record.csv"
            record.write_text(HEADER + "0,1,2,3,2,1,0,0\n0,2,5,0,3,1,0,0\n0,4,5,0,4,1,0,0\n")
            self.assertRegex(benchmark("replay", record, "--workers", "2").stdout, r"\| 2 \| 1 \| 4 \| 62% \|")
            for row in ("0,1,2\n", "0,1,2,0,nan,1,0,0\n", "0,1,2,0,2,-1,0,0\n"):
                record.write_text(HEADER + row)
                self.assertIn("record.csv, line 2", benchmark("replay", record).stderr)
