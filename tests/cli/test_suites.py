"""bicert verify and bicert regress."""
import gzip
import os
import shutil
from xml.etree import ElementTree

from harness import STORED, ProgramTest, market_split


class Suites(ProgramTest):
    def setUp(self):
        super().setUp()
        self.assertIn("2 passed, 0 failed", self.bicert("regress", ".", "--refresh").stdout)

    def assert_only_failure(self, name, reason):
        for command in ("verify", "regress"):
            output = self.bicert(command, ".", "--junit", "results.xml", status=1).stdout
            failures = [line for line in output.splitlines() if line.startswith("FAILED")]
            self.assertEqual(len(failures), 1, output)
            self.assertRegex(failures[0], f"^FAILED  {name}: .*{reason}")
            suite = ElementTree.parse(self.folder / "results.xml").find("testsuite")
            self.assertEqual(suite.get("failures"), "1")
            self.assertEqual([case.get("name") for case in suite.findall("testcase[failure]")], [name])

    def test_results_come_in_order_for_any_number_of_jobs(self):
        expected = "ok      moore-bard.cert: optimal -22\nok      paper.cert: unattained -1\n2 passed, 0 failed\n"
        for command in ("verify", "regress"):
            for jobs in ("1", "8"):
                self.assertEqual(self.bicert(command, ".", "--jobs", jobs).stdout, expected)

    def test_changed_model_fails_even_with_the_same_value(self):
        self.replace("moore-bard.mps", "r3        15", "r3        16")
        self.assert_only_failure("moore-bard.cert", "r3")

    def test_damaged_certificate_fails(self):
        self.replace("paper.cert", "status unattained -1", "status unattained -2")
        self.assert_only_failure("paper.cert", r"line \d+")

    def test_unreadable_model_fails(self):
        self.write("paper.bilevel", "leader\n  real z <\n")
        self.assert_only_failure("paper.cert", "paper.bilevel")

    def test_missing_certificate_fails(self):
        (self.folder / "paper.cert").unlink()
        self.assert_only_failure("paper.bilevel", "no certificate")

    def test_missing_model_fails(self):
        (self.folder / "paper.bilevel").unlink()
        self.assert_only_failure("paper.cert", "no model")

    def test_refresh_renews_only_what_is_out_of_date(self):
        self.write("paper.cert", "# kept\n" + self.read("paper.cert"))
        self.replace("moore-bard.mps", "cost      -10", "cost      -20")
        self.assertIn("optimal -42 (refreshed)", self.bicert("regress", ".", "--refresh").stdout)
        self.assertTrue(self.read("paper.cert").startswith("# kept"))
        self.bicert("verify", ".")

    def test_refresh_keeps_an_outdated_audit(self):
        shutil.copy(STORED / "moore-bard.refuted.cert", self.folder)
        self.replace("moore-bard.mps", "cost      -10", "cost      -20")
        self.assertIn("bicert audit", self.bicert("regress", ".", "--refresh", status=1).stdout)
        self.assertIn("verdict refuted", self.read("moore-bard.refuted.cert"))

    def test_solver_that_falls_short_fails(self):
        output = self.bicert("regress", ".", "--node-limit", "0", status=1).stdout
        self.assertRegex(output, "FAILED  moore-bard.cert: the solver gives limit .* proves optimal -22")

    def test_stored_bounds_need_only_fit(self):
        self.write("hard.bilevel", market_split())
        self.solve("hard.bilevel", "--node-limit", "0", status=3)
        self.assertIn("which fits the stored limit", self.bicert("regress", ".", "--node-limit", "500").stdout)

    def test_subfolders_gzip_and_odd_names(self):
        nested = self.folder / os.fsdecode(b"<a & \xff>")
        nested.mkdir()
        for name in ("paper.bilevel", "paper.cert"):
            (nested / (name + ".gz")).write_bytes(gzip.compress((self.folder / name).read_bytes()))
        self.assertIn("3 passed, 0 failed", self.bicert("verify", ".", "--junit", "results.xml").stdout)
        names = [case.get("name") for case in ElementTree.parse(self.folder / "results.xml").iter("testcase")]
        self.assertIn("<a & \ufffd>/paper.cert.gz", names)

    def test_nothing_to_check_is_no_success(self):
        (self.folder / "empty").mkdir()
        self.assertIn("holds no model", self.bicert("verify", "empty", status=2).stderr)
        self.assertIn("not a folder", self.bicert("regress", "absent", status=2).stderr)
