"""A certificate is set aside when the one that replaces it cannot stand in for it."""
import json

from harness import ProgramTest, small_disk

SOLVE = ("solve", "moore-bard.mps")
STOPPED = (*SOLVE, "--node-limit", "0")
AUDIT = ("audit", "moore-bard.mps", "--value", "-22")
UNDECIDED = (*AUDIT, "--node-limit", "0")


class SetAside(ProgramTest):
    def run_command(self, command, *more):
        return self.bicert(*command, *more, status=3 if "--node-limit" in command else 0).stdout

    def set_aside_by(self, first, second, name):
        self.run_command(first, "-o", name)
        before = (self.folder / name).read_bytes()
        result = json.loads(self.run_command(second, "-o", name, "--json"))
        self.assertEqual(self.check(name, "moore-bard.mps")["status"], result["status"])
        if "set_aside" in result:
            self.assertEqual((self.folder / result["set_aside"]).read_bytes(), before)
        return result.get("set_aside")

    def test_which_runs_set_a_file_aside(self):
        for number, (first, second, kept) in enumerate([
            (SOLVE, AUDIT, True), (AUDIT, SOLVE, True), (STOPPED, AUDIT, True), (UNDECIDED, SOLVE, True),
            (SOLVE, STOPPED, True), (AUDIT, UNDECIDED, True),
            (SOLVE, SOLVE, False), (STOPPED, SOLVE, False), (STOPPED, STOPPED, False), (AUDIT, AUDIT, False),
            (UNDECIDED, AUDIT, False), (UNDECIDED, UNDECIDED, False),
        ]):
            for name in (f"{number}.cert", f"{number}.cert.gz"):
                with self.subTest(first=first, second=second, name=name):
                    self.assertEqual(self.set_aside_by(first, second, name), name + ".1" if kept else None)
                    self.assertEqual((self.folder / (name + ".1")).exists(), kept)

    def test_default_path_stays_and_no_earlier_copy_is_replaced(self):
        self.run_command(SOLVE)
        self.assertIn("moore-bard.cert.1 holds the earlier proof of a solve\ncertificate  moore-bard.cert\n",
                      self.run_command(AUDIT, "--quiet"))
        self.assertIn("moore-bard.cert.2 holds the earlier audit", self.run_command(SOLVE))
        self.assertNotIn("verdict", self.check("moore-bard.cert.1"))
        self.assertEqual(self.check("moore-bard.cert.2")["verdict"], "confirmed")
        self.assertIn("ok      moore-bard.cert: optimal -22\nFAILED  paper.bilevel",
                      self.bicert("verify", ".", status=1).stdout)

    def test_an_audit_is_known_behind_any_length_of_text(self):
        padding = "# a comment\n" * 2000
        for number, (old, new) in enumerate([("\nclaim", f"\n{padding}claim"), ("\nend\n", f"\n{padding}end\n"),
                                             ("\nend\n", f"\nend\n{padding}")]):
            name = f"{number}.cert"
            self.run_command(AUDIT, "-o", name)
            self.replace(name, old, new)
            text = self.read(name)
            self.assertNotIn("set aside", self.run_command(AUDIT, "-o", name))
            self.write(name, text)
            self.assertIn("holds the earlier audit", self.run_command(SOLVE, "-o", name))

    def test_another_programs_file_is_kept_and_an_empty_one_is_not(self):
        self.write("moore-bard.cert", "")
        self.assertNotIn("set aside", self.run_command(SOLVE))
        self.write("moore-bard.cert", "-----BEGIN CERTIFICATE-----\n")
        self.assertIn("not a whole certificate", self.run_command(SOLVE))
        self.assertEqual(self.read("moore-bard.cert.1"), "-----BEGIN CERTIFICATE-----\n")

    def test_a_link_keeps_pointing_at_the_new_certificate(self):
        self.run_command(SOLVE, "-o", "target")
        (self.folder / "moore-bard.cert").symlink_to("target")
        self.run_command(STOPPED)
        self.assertEqual([self.check(name)["status"] for name in ("moore-bard.cert", "target", "target.1")],
                         ["limit", "limit", "optimal"])

    def test_a_failed_write_moves_nothing(self):
        self.run_command(SOLVE)
        before = self.contents()
        self.bicert(*AUDIT, status=2, preexec_fn=small_disk)
        self.assertEqual(self.contents(), before)

    def test_folder_audit_regress_and_bicert_mibs_do_the_same(self):
        self.write("moore-bard.sol", "-22\n")
        self.run_command(("audit", "."))
        self.assertIn("set aside: moore-bard.sol.cert.1", self.run_command(("audit", ".", "--node-limit", "0")))

        self.run_command(SOLVE, "-o", "out")
        self.assertIn("out.1 holds the earlier finished proof", self.run_program(
            "bicert-mibs", "-instance", "moore-bard.mps", "-nodeLimit", "0", "-bicert_certificate", "out").stdout)

        (self.folder / "moore-bard.sol.cert").unlink()
        self.run_command(SOLVE)
        self.replace("moore-bard.mps", "cost      -10", "cost      -20")
        self.bicert("regress", ".", "--refresh", "--node-limit", "0")
        self.assertEqual(self.check("moore-bard.cert.1")["value"], "-22")
