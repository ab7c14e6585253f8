"""--numbers, in every command that reads a model or runs the checker."""
from harness import ProgramTest

# 0.1 x <= 0.3 z, as printed from doubles. Taken exactly, it keeps x below 3.
NATIVE = """leader
  integer z in [0, 1]
  minimize z - x
follower
  integer x in [0, 5]
  maximize x
  0.10000000000000001 x <= 0.29999999999999999 z
"""
LP = """minimize
 z - x
subject to
 r: 0.10000000000000001 x - 0.29999999999999999 z <= 0
bounds
 z <= 1
 x <= 5
general
 z x
end
"""
ROUNDED = ("--numbers", "rounded")


class Numbers(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("m.bilevel", NATIVE)

    def write_lp(self):
        self.write("as.lp", LP)
        self.write("as.aux", "N 1 M 1 LC x LR r LO -1\n")

    def test_exact_is_the_default_and_quiet_does_not_hide_the_caution(self):
        self.assertRegex(self.bicert("solve", "m.bilevel", "--quiet").stdout,
                         r"(?s)value +-1\n.*CAUTION +2 numbers read as written; --numbers rounded")
        result = self.solve("m.bilevel", "--quiet", "--verify")
        self.assertEqual([result[key] for key in ("value", "numbers", "rounded_numbers")], ["-1", "exact", 2])
        self.assertIn("--numbers rounded", result["notes"][0])

    def test_rounded_is_verified_and_its_check_line_works(self):
        self.write_lp()
        for model in ("m.bilevel", "as.lp"):
            with self.subTest(model):
                result = self.solve(model, *ROUNDED, "--verify")
                self.assertEqual([result[key] for key in ("value", "numbers", "rounded_numbers", "verified")],
                                 ["-2", "rounded", 2, True])
                self.assert_shown_check_works(self.bicert("solve", model, *ROUNDED).stdout)

    def test_a_model_without_such_numbers_gets_no_word(self):
        self.assertFalse({"numbers", "rounded_numbers", "notes"} & set(self.solve("moore-bard.mps", *ROUNDED)))

    def test_convert_writes_the_rounded_model(self):
        self.assertIn("CAUTION", self.bicert("convert", "m.bilevel", "-o", "same.bilevel").stdout)
        self.assertEqual(self.solve("same.bilevel")["value"], "-1")
        self.bicert("convert", "m.bilevel", "-o", "short.bilevel", *ROUNDED)
        self.assertEqual(self.solve("short.bilevel")["value"], "-2")

    def test_audit_of_one_claim_and_of_a_folder(self):
        self.write("m.sol", "z 1\nx 3\n")
        for arguments in (["m.bilevel", "--claim", "m.sol"], ["."]):
            with self.subTest(arguments):
                self.assertIn("2 numbers read as written", self.bicert("audit", *arguments, "-q", status=1).stdout)
                self.assertIn('"numbers":"rounded"', self.bicert("audit", *arguments, "--json", *ROUNDED).stdout)
        self.assert_shown_check_works(self.bicert("audit", "m.bilevel", "--value", "-2", *ROUNDED).stdout)

    def test_report_verify_and_regress(self):
        self.assertIn("m.bilevel: optimal -2 (refreshed); 2 numbers rounded",
                      self.bicert("regress", ".", "--refresh", *ROUNDED).stdout)
        for arguments in (["verify", "."], ["regress", "."], ["report", "m.cert", "m.bilevel", "-o", "m.html"]):
            with self.subTest(arguments):
                self.assertIn("--numbers rounded", self.bicert(*arguments, status=1).stdout)
                self.bicert(*arguments, *ROUNDED)
        self.assertIn("bicert-check m.cert m.bilevel --numbers rounded", self.read("m.html"))

    def test_bicert_mibs_rounds_unless_told_not_to(self):
        self.write_lp()
        run = self.run_program("bicert-mibs", "-instance", "m.bilevel", "-bicert_certificate", "m.cert")
        self.assertIn("Cost = -2\n", run.stdout)
        self.assertIn("bicert-check m.cert m.bilevel --numbers rounded", run.stdout)
        self.assertEqual(run.stderr, "")
        self.assertEqual(self.check("m.cert", "m.bilevel", *ROUNDED)["value"], "-2")
        self.write("mibs.par", "numbers exact\n")
        for flags in (["--numbers", "exact"], ["-param", "mibs.par"]):
            self.assertIn("Cost = -1\n", self.run_program("bicert-mibs", "-instance", "as.lp", *flags).stdout)

    def test_another_word_is_bad_usage(self):
        for arguments in (["solve", "m.bilevel"], ["audit", "."], ["convert", "m.bilevel", "-o", "out"],
                          ["verify", "."], ["regress", "."], ["report", "m.cert", "-o", "out"]):
            with self.subTest(arguments):
                self.assertIn("exact or rounded", self.bicert(*arguments, "--numbers", "near", status=2).stderr)
