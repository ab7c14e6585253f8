"""bicert audit on other solvers' files, and when it fails. tests/audit has the readers and the verdicts."""
import json
import resource
import subprocess

from harness import BIN, STORED, ProgramTest, small_disk

FOLLOWER = "follower\n binary x\n"
BIG = "leader\n real z in [0, 1400000]\n maximize z\n" + FOLLOWER
TINY = "leader\n integer z in [0, 2]\n minimize -z\n" + FOLLOWER
ENDLESS = "leader\n integer z >= 0\n minimize -z\n" + FOLLOWER
EMPTY = (STORED / "coupling-infeasible.bilevel").read_text(encoding="utf-8")

HIGHS = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective -2\n# Columns 2\nz 2\nx 0\n# Rows 0\n"
CBC = "Optimal - objective value -2.00000000\n      0 z                      2                      -1\n"
EITHER = "solution status: infeasible or unbounded\nno solution available\n"
MINUS_INFINITY = "objective value:                            -infinity\n"


class Audit(ProgramTest):
    def test_verdicts_hold_and_verify(self):
        for model, claim, verdict in [
            (BIG, "# Objective value = 1e+06\nz 1e+06\n", "refuted"),
            (BIG, "# Objective value = 1.4e+06\nz 1.4e+06\n", "confirmed"),
            (TINY, HIGHS, "confirmed"), (TINY, HIGHS.replace("-2", "-1").replace("z 2", "z 1"), "refuted"),
            (TINY, CBC, "confirmed"), (TINY, CBC.replace("2", "1"), "refuted"),
            (ENDLESS, EITHER, "confirmed"), (EMPTY, EITHER, "confirmed"), (TINY, EITHER, "refuted"),
            (ENDLESS, "solution status: unbounded\n" + MINUS_INFINITY, "confirmed"),
            (ENDLESS, MINUS_INFINITY, "confirmed"), (TINY, MINUS_INFINITY, "refuted"),
        ]:
            with self.subTest(model=model, claim=claim):
                self.write("m.bilevel", model)
                self.write("claim", claim)
                run = self.bicert("audit", "m.bilevel", "--claim", "claim", "--json", status=int(verdict == "refuted"))
                self.assertEqual(json.loads(run.stdout)["verdict"], verdict)
                self.assertEqual(self.check("m.cert", "m.bilevel")["verdict"], verdict)

    def test_a_million_typed_with_an_exponent_is_a_million(self):
        self.write("m.bilevel", BIG)
        for value in ("1e+06", "1e6"):
            self.assertIn("+/-5 on the value", self.bicert("audit", "m.bilevel", "--value", value, status=1).stdout)

    def test_a_failed_write_is_no_refutation(self):
        self.write("paper.sol", "-1\n")
        claim = ("audit", "moore-bard.mps", "--value", "-22")
        self.assertIn("too large", self.bicert(*claim, status=2, preexec_fn=small_disk).stderr)
        self.assertIn("too large", self.bicert("audit", ".", status=2, preexec_fn=small_disk).stdout)
        self.assertIn("No space", self.bicert("audit", ".", "--csv", "/dev/full", status=2).stderr)
        self.assertIn("Not a directory", self.bicert("audit", ".", "-o", "paper.sol/proofs", status=2).stdout)
        with open("/dev/full", "wb") as full:
            self.assertIn("standard output", self.bicert(*claim, status=2, stdout=full).stderr)

    def test_a_lack_of_memory_is_no_refutation(self):
        def run_within(megabytes, *arguments):
            return subprocess.run([BIN / "bicert", *arguments], cwd=self.folder, capture_output=True, text=True,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2))

        if run_within(100, "--version").returncode != 0:
            self.skipTest("this build needs far more memory to start, as one with a sanitizer does")
        names = ", ".join(f"z{j}" for j in range(20000))
        self.write("m.bilevel", f"leader\n binary {names}\n minimize z0\n{FOLLOWER}")
        # With the least memory it is the reader that fails, and then the search.
        runs = (run_within(megabytes, "audit", "m.bilevel", "--value", "0") for megabytes in range(10, 100, 2))
        self.assertEqual(next(run.returncode for run in runs if "bicert: out of memory" in run.stderr), 2)
