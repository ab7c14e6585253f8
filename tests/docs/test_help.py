"""--help, --version, the man pages and docs/cli.md agree."""
import re

from harness import SOURCE, ProgramTest


class Help(ProgramTest):
    def test_every_option_is_documented_and_every_help_has_an_example(self):
        commands = re.findall(r"^  (\w+)  ", self.bicert("--help").stdout, re.MULTILINE)
        self.assertIn("solve", commands)
        manual = (SOURCE / "docs" / "cli.md").read_text(encoding="utf-8")
        for words in [["bicert", command] for command in commands] + [["bicert-check"], ["bicert-mibs"]]:
            text = self.run_program(*words, "--help").stdout
            self.assertRegex(text, r"Examples?:\n +" + " ".join(words))
            man_page = (SOURCE / "man" / f"{words[0]}.1").read_text(encoding="utf-8").replace("\\-", "-")
            for option in re.findall(r"(?<![\w-])(?:--[a-z-]+|-[A-Za-z]+_\w+)", text):
                with self.subTest(words=words, option=option):
                    self.assertTrue(option in man_page, "not in the man page")
                    self.assertTrue(option in manual, "not in docs/cli.md")

    def test_programs_share_a_version_and_name_the_format(self):
        pattern = r"\S+ (\d+\.\d+\.\d+) \(certificate format 1\b"
        versions = {re.match(pattern, self.run_program(program, "--version").stdout)[1]
                    for program in ("bicert", "bicert-check", "bicert-mibs")}
        self.assertEqual(len(versions), 1)
