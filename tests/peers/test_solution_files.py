"""bicert audit on what HiGHS and Cbc write. If the follower has no objective, their optimum is the bilevel one."""
import json
import shutil
import unittest

import highspy

from harness import ProgramTest

BOUNDED = """Maximize
 cost: 3 z + 2 x + 0.1 w - unused + 1000000 big
Subject To
 total: z + x <= 4
 third: 3 w - x <= 0
Bounds
 z <= 2
 x <= 5
 unused <= 1
 big <= 1
General
 z x
End
"""
# The text, then the claim and the status that an audit must find.
MODELS = [(BOUNDED, {"optimal"}, "optimal"),
          (BOUNDED.replace("General\n z x\n", ""), {"optimal"}, "optimal"),
          (BOUNDED.replace("z + x <= 4", "z + x >= 40"), {"infeasible"}, "infeasible"),
          (BOUNDED.replace("z + x <= 4", "2 z + 2 x = 3"), {"infeasible"}, "infeasible"),
          (BOUNDED.replace("z + x <= 4", "z - x <= 4").replace(" x <= 5\n", ""),
           {"unbounded", "infeasible or unbounded"}, "unbounded")]


class SolutionFiles(ProgramTest):
    def audit(self, aux, verdict):
        self.write("m.aux", aux)
        run = self.bicert("audit", "m.lp", "--claim", "m.sol", "--json", status=0 if verdict == "confirmed" else 1)
        self.bicert("convert", "m.lp", "-o", "m.bilevel")
        self.assertEqual(self.check("m.cert", "m.bilevel")["verdict"], verdict)
        return json.loads(run.stdout)

    def assert_audits(self, write_solution, styles):
        for text, claims, status in MODELS:
            self.write("m.lp", text)
            for style in styles:
                with self.subTest(model=text, style=style):
                    write_solution(style)
                    result = self.audit("N 1 M 1 LC w LR third LO 0", "confirmed")
                    self.assertIn(result["claim"], claims)
                    self.assertEqual(result["status"], status)
                    if status == "optimal":
                        self.assertEqual(result["witness"]["w"], "2/3")
                        self.assertIn("would rather play w = 0",
                                      self.audit("N 1 M 1 LC w LR third LO 1", "refuted")["reason"])

    def test_highs_raw_pretty_and_sparse(self):
        def write_solution(style):
            highs = highspy.Highs()
            highs.setOptionValue("output_flag", False)
            highs.readModel(str(self.folder / "m.lp"))
            highs.run()
            highs.writeSolution(str(self.folder / "m.sol"), style)

        self.assert_audits(write_solution, (0, 1, 4))

    @unittest.skipUnless(shutil.which("cbc"), "cbc is not installed")
    def test_cbc_with_and_without_rows(self):
        self.assert_audits(lambda style: self.run_program(shutil.which("cbc"), "m.lp", "printingOptions", style,
                                                          "solve", "solution", "m.sol"), ("normal", "rows", "all"))
