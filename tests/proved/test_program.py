"""bicert-check-proved as a process. tests/checker and tests/mutation compare its verdicts with bicert-check's."""
import gzip
import json
import resource
import subprocess
import unittest

from harness import BIN, SOURCE, STORED, ProgramTest

PROGRAM = BIN / "bicert-check-proved"
PAPER = (STORED / "paper.cert").read_bytes()


def small_stack():
    resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))


@unittest.skipUnless(PROGRAM.exists(), "scripts/prove has not been run")
class Program(ProgramTest):
    def proved(self, *arguments, **options):
        return self.run_program(PROGRAM.name, *arguments, **options)

    def assert_status(self, certificate, status):
        """From a file, and from a pipe."""
        (self.folder / "c").write_bytes(certificate)
        self.assertEqual(json.loads(self.proved("c", "--json", status=status).stdout)["verified"], status == 0)
        piped = subprocess.run([PROGRAM, "-"], input=certificate, capture_output=True, check=False)
        self.assertEqual(piped.returncode, status)

    def test_prints_the_statement_and_the_problem(self):
        self.assertEqual(self.proved(STORED / "paper.cert").stdout, """\
Verified: unattained. The infimum is -1: bilevel feasible points come arbitrarily close, and none attains it.
Bilevel feasible point with objective -1999999/2000000 (zeros omitted): "z" = 1/2000000, "x" = 1
Not checked: 9 trace line(s), on which none of this rests; bicert-check checks them.
Model: not checked. This is about the problem written in the certificate:

leader
  real "z" in [0, 1]
  minimize 1 "z" - 1 "x"
follower
  integer "x" in [0, 1]
  minimize 1 "x"
  "cover": 0 <= -1 "z" + 1 "x" <= inf
""")

    def test_the_printed_problem_is_the_one_that_the_other_checker_reads(self):
        certificates = sorted((SOURCE / "certificates").rglob("*.cert"))
        self.assertGreater(len(certificates), 20)
        for certificate in certificates:
            with self.subTest(certificate.name):
                self.write("printed.bilevel", json.loads(self.proved(certificate, "--json").stdout)["problem"])
                self.assertTrue(self.check(certificate, "printed.bilevel")["model_matched"])

    def test_an_audit_is_printed_in_the_sense_of_the_objective(self):
        text = (SOURCE / "certificates" / "v2" / "envelope.cert").read_text()
        self.write("c", text.replace("\nend", "\nclaim optimal\nvalue -3 -2\nwithin 0 0 1/2\nverdict refuted\nend"))
        self.assertIn("Audit: the claim 'optimal' is refuted.\n  claimed: objective in [2, 3]\n"
                      '  claimed: "z" in [0, 1/2]\n', self.proved("c").stdout)

    def test_a_name_cannot_pass_for_more(self):
        (self.folder / "c").write_bytes(PAPER.replace(b"variable z", b'variable z"%0A\\\x1b=1,'))
        self.assertIn('real "z%22%0A%5C%1B=1," in', json.loads(self.proved("c", "--json").stdout)["problem"])

    def test_a_rejection_has_the_file_the_line_and_the_cause(self):
        self.write("c", "\nbicert-certificate 1\nproblem 0 0\nleader minimize 0\nfollower minimize\n"
                        "status infeasible\nbound\nproof\ncombine 7:1 false\n")
        self.assertEqual(self.proved("c", status=1).stdout, "Rejected: c, line 9: no fact has label 7\n")

    def test_text_and_gzip(self):
        packed = gzip.compress(PAPER)
        members = gzip.compress(PAPER[:100]), gzip.compress(PAPER[100:])
        for good in (PAPER[:-1], b"\n" + PAPER, PAPER.replace(b"\n", b"\r\n"), packed, packed + bytes(9),
                     b"".join(members)):
            self.assert_status(good, 0)
        for bad in (b"", b"b", b"\x1f", b"\x1f\n" + PAPER, PAPER[:-2], packed[:-1], packed + b"more",
                    packed[:-8] + bytes(8), b"\0".join(members)):
            self.assert_status(bad, 1)

    def test_a_batch_is_verified_only_if_all_of_it_is(self):
        for texts, status in (([PAPER, PAPER], 0), ([b"", PAPER], 1), ([], 1)):
            (self.folder / "c").write_bytes(b"".join(b"%d\n%s" % (len(text), text) for text in texts))
            lines = self.proved("--batch", "c", status=status).stdout.splitlines()
            self.assertEqual([json.loads(line)["verified"] for line in lines], [bool(text) for text in texts])

    def test_trouble_is_not_a_verdict(self):
        paper = STORED / "paper.cert"
        for arguments, message in (([], "no certificate"), (["missing"], "cannot read missing"), (["."], "directory"),
                                   ([paper, "paper.bilevel"], "too many"), ([paper, "--help"], "no other argument"),
                                   ([paper, "--fast"], "unknown option"), ([paper, "--batch"], "not a batch")):
            self.assertIn(message, self.proved(*arguments, status=2).stderr)
        with open("/dev/full", "w") as full:
            self.proved(paper, status=2, stdout=full)
        self.assertIn("Exit status", self.proved("--help").stdout)

    def test_long_lines_and_deep_scopes_need_no_stack(self):
        n = 30_000
        h, every = 2 + 2 * n, range(n)
        ones = " ".join(f"{j}:1" for j in every)
        self.write("c", "\n".join([
            "bicert-certificate 1", f"problem {n} 1", *(f"variable x{j} follower integer 0 2" for j in every),
            f"row all follower {n} inf {ones}", f"leader maximize 0 {ones}", f"follower minimize {ones}",
            f"status optimal {n}", f"point {ones}", "proof", f"combine 0:1 {h}:1 false", "qed",
            "bound", "proof", f"cutoff {h} < {-n}", f"round {h + 1} {h}", f"define {n} - - 2 0 {ones}",
            "combine " + " ".join(f"{3 + 2 * j}:1" for j in every) + f" gives {h + 2} {ones} <= {2 * n}",
            f"combine {h + 2}:1 bounds " + " ".join(f"{j}<={2 * n}" for j in every),
            "respond at 1 " + " ".join(f"{j}=1" for j in every), f"conclude {h + 3}",
            f"combine {h}:1 {h + 3}:1 gives {h + 4} < 0", *(f"suppose - {j}:1 <= 1" for j in every),
            *[f"combine {h + 4}:1 false"] * (n + 1),
            "qed", "claim feasible", *(f"within {j} 3 4" for j in every), "exclude", "proof",
            f"combine {h}:1 false", "qed", "verdict refuted", "end"]))
        self.assertEqual(json.loads(self.proved("c", "--json", preexec_fn=small_stack).stdout)["verdict"], "refuted")
