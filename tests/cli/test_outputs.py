"""Outputs appear whole or not at all, and never in place of an input."""
from harness import ProgramTest, market_split, small_disk


class Outputs(ProgramTest):
    def test_inputs_are_never_overwritten(self):
        self.solve("paper.bilevel")
        (self.folder / "link.cert").symlink_to("paper.bilevel")
        self.write("other.mps", self.read("moore-bard.mps"))
        before = self.contents()
        for arguments in [
            ["solve", "paper.bilevel", "-o", "./paper.bilevel"],
            ["solve", "paper.bilevel", "-o", "link.cert"],
            ["solve", "moore-bard.mps", "-o", "moore-bard.aux"],
            ["solve", "moore-bard.aux", "-o", "moore-bard.mps"],
            ["convert", "paper.bilevel", "-o", "paper.bilevel"],
            ["convert", "other.mps", "moore-bard.aux", "-o", "moore-bard.mps"],
            ["report", "paper.cert", "-o", "paper.cert"],
            ["report", "paper.cert", "paper.bilevel", "-o", "paper.bilevel"],
            ["verify", ".", "--junit", "paper.cert"],
        ]:
            with self.subTest(arguments):
                self.assertIn("would overwrite the input", self.bicert(*arguments, status=2).stderr)
                self.assertEqual(self.contents(), before)

    def test_unwritable_output_is_noticed_before_the_search(self):
        self.write("hard.bilevel", market_split())
        for output in ("absent/hard.cert", ".", "paper.bilevel/hard.cert"):
            with self.subTest(output):
                run = self.bicert("solve", "hard.bilevel", "--time-limit", "20", "-o", output, status=2)
                self.assertIn("cannot write " + output, run.stderr)

    def test_full_disk_keeps_the_earlier_file(self):
        self.solve("paper.bilevel")
        self.write("earlier", "earlier")
        before = self.contents()
        for arguments in [["solve", "paper.bilevel"], ["convert", "moore-bard.mps", "-o", "earlier"],
                          ["report", "paper.cert", "-o", "earlier"]]:
            with self.subTest(arguments):
                self.assertIn("too large", self.bicert(*arguments, status=1, preexec_fn=small_disk).stderr)
                self.assertEqual(self.contents(), before)

    def test_answer_survives_a_failed_certificate(self):
        result = self.solve("paper.bilevel", status=1, preexec_fn=small_disk)
        self.assertEqual(result["value"], "-1")
        self.assertNotIn("certificate", result)

    def test_lost_standard_output_is_no_success(self):
        with open(self.folder / "log", "wb") as log:
            run = self.bicert("solve", "paper.bilevel", "--no-certificate", status=1, stdout=log,
                              preexec_fn=small_disk)
        self.assertIn("standard output", run.stderr)
