"""--memory-limit, --statistics, --set and bicert parameters."""
import json

from harness import STORED, ProgramTest, market_split

MODEL = STORED / "interdiction.mps"


class MemoryLimit(ProgramTest):
    def test_a_small_limit_stops_with_proved_bounds(self):
        self.write("hard.bilevel", market_split())
        for size in ("1", "1M", "0.001g", "1024KiB", "1048576B"):
            with self.subTest(size):
                result = self.solve("hard.bilevel", "--memory-limit", size, "--verify", status=3)
                self.assertEqual((result["status"], result["verified"]), ("limit", True))

    def test_a_bare_number_counts_megabytes(self):
        for size in ("4000", "4000MB", "4G", "1e9T"):
            with self.subTest(size):
                self.assertEqual(self.solve(MODEL, "--memory-limit", size)["value"], "88")

    def test_an_audit_is_left_undecided(self):
        self.write("hard.bilevel", market_split())
        self.bicert("audit", "hard.bilevel", "--value", "0", "--memory-limit", "1", status=3)
        self.assertEqual(self.check("hard.cert", "hard.bilevel")["verdict"], "undecided")


class Tuning(ProgramTest):
    def parameters(self):
        return {entry["name"]: entry for entry in json.loads(self.bicert("parameters", "--json").stdout)["parameters"]}

    def statistics(self, *arguments):
        result = self.solve(MODEL, "--statistics", "--verify", *arguments)
        self.assertEqual(result["value"], "88")
        return {entry["name"]: entry for entry in result["statistics"]}

    def test_table_and_json_agree(self):
        self.assertNotIn("statistics", self.solve(MODEL))
        heading, *lines = self.bicert("solve", MODEL, "--statistics").stdout.split("\n\n")[1].splitlines()
        self.assertEqual(heading.split(), ["technique", "calls", "seconds", "yield"])
        table = {name: (int(calls), int(gain)) for name, calls, _, gain in (line.rsplit(None, 3) for line in lines)}
        self.assertEqual(table, {name: (entry["calls"], entry["yield"]) for name, entry in self.statistics().items()})
        self.assertTrue(any(gain > 0 for _, gain in table.values()))

    def test_techniques_that_are_set_off_are_not_called(self):
        used = [name for name, entry in self.statistics().items() if entry["calls"] > 0 and name in self.parameters()]
        self.assertGreater(len(used), 1)
        without = self.statistics(*(word for name in used for word in ("--set", f"{name}=off")))
        self.assertEqual([name for name in used if name in without and without[name]["calls"] > 0], [])

    def test_every_listed_default_can_be_set_and_changes_nothing(self):
        rows = [line.split() for line in self.bicert("parameters").stdout.splitlines()[1:]]
        self.assertEqual({row[0]: float(row[1]) for row in rows},
                         {name: entry["default"] for name, entry in self.parameters().items()})
        self.solve(MODEL, "-o", "plain.cert")
        self.solve(MODEL, "-o", "set.cert", *(f"--set={row[0]}={row[1]}" for row in rows))
        self.assertEqual(self.read("set.cert"), self.read("plain.cert"))

    def test_a_folder_of_claims_gets_the_sum(self):
        self.write("a.sol", "88\n")
        self.write("b.sol", "88\n")
        arguments = ("audit", MODEL, "--claim", ".", "--statistics")
        entry = max(json.loads(self.bicert(*arguments, "--json").stdout)["claims"][0]["statistics"],
                    key=lambda entry: entry["calls"])
        self.assertRegex(self.bicert(*arguments).stdout, rf"\n{entry['name']} +{2 * entry['calls']} ")
        self.assertRegex(self.bicert("audit", MODEL, "--value", "88", "--statistics").stdout,
                         rf"\n{entry['name']} +{entry['calls']} ")

    def test_mistakes_are_named_before_any_file_is_read(self):
        name, entry = next(iter(self.parameters().items()))
        for options, message in [
            (["--set", "no_such_thing=1"], "no_such_thing"), (["--set", name], "NAME=VALUE"),
            (["--set", f"{name}=much"], "much"), (["--set", f"{name}={entry['greatest'] + 1}"], name),
            (["--memory-limit", "0"], "--memory-limit takes"), (["--memory-limit", "-1G"], "--memory-limit takes"),
            (["--memory-limit", "2Q"], "such as 500M"), (["--memory-limit", "G"], "such as 500M"),
        ]:
            for command in (["solve", "absent.mps"], ["audit", "absent.mps", "--value", "1"]):
                with self.subTest(command=command, options=options):
                    self.assertIn(message, self.bicert(*command, *options, status=2).stderr)
