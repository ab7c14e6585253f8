"""bicert-mibs, read by the rules that BilevelJuMP.jl and PAO apply to the output of MibS."""
import re

from harness import STORED, ProgramTest, market_split

# The levels are interleaved, the leader's integer column is not its first, and LC is not sorted.
MIXED_MPS = """NAME mixed
ROWS
 N cost
 L first
 L second
 E one
COLUMNS
 zero cost 1
 third cost -3
 a cost -1 first 1
 count cost -1 first -1
 b cost -1 second 1
 ONE_VAR_CONSTANT cost 100 one 1
RHS
 RHS second 7 one 1
BOUNDS
 UP BND third 1/3
 UI BND count 4
 UI BND a 9
 UI BND b 9
ENDATA
"""
MIXED_AUX = "N 2\nM 2\nLC 4\nLC 2\nLR 0\nLR 1\nLO -1\nLO -1\nOS 1\n"


def as_bileveljump(run):
    """The cost and the values, or None if the wrapper sees no success."""
    assert run.stdout and not run.stderr
    lines = run.stdout.splitlines()
    start = next((i for i, line in enumerate(lines) if "Optimal solution" in line), None)
    if start is None:
        return None
    cost, values = None, {}
    for line in lines[start + 1:]:
        if match := re.search(r"([xy]\[\d+\]) *= *(.+)", line):
            values[match[1]] = float(match[2])
        elif match := re.search(r"Cost *= *(.+)", line):
            cost = float(match[1])
    return cost, values


def as_pao(run):
    lines = iter((run.stdout + run.stderr).splitlines())
    if not any(line.startswith("Optimal solution:") for line in lines):
        return None
    cost, values = float(next(lines).split("=")[1]), {}
    for line in lines:
        if line.startswith("Number"):
            return cost, values
        name, value = re.fullmatch(r"([xy]\[\d+\]) = (\S+)", line).groups()
        values[name] = float(value)
    raise AssertionError("no line starts with Number")


class Mibs(ProgramTest):
    def mibs(self, *arguments, **options):
        return self.run_program("bicert-mibs", *arguments, **options)

    def assert_wrappers_read(self, run, expected):
        self.assertEqual(as_bileveljump(run), expected)
        self.assertEqual(as_pao(run), expected)

    def test_spellings_of_the_flags(self):
        self.write("given.par", "# a comment\nAlps_instance moore-bard.mps\nMibS_useBoundCut 0\nAlps_nodeLimit 0\n")
        before = self.contents()
        usual = ["-Alps_instance", "moore-bard.mps", "-MibS_auxiliaryInfoFile", "moore-bard.aux"]
        for arguments in [usual, usual + ["-param", "mibs.par"], ["moore-bard.mps"],
                          ["-instance", "moore-bard.mps", "-MibS_feasCheckSolver", "CPLEX", "-timeLimit", "1e75"],
                          ["-param", "given.par", "-nodeLimit", "100000"]]:
            with self.subTest(arguments):
                self.assert_wrappers_read(self.mibs(*arguments), (-22, {"x[0]": 2, "y[0]": 2}))
        self.assertEqual(self.contents(), before)

    def test_values_are_floats_numbered_in_column_order(self):
        self.write("mixed.mps", MIXED_MPS)
        self.write("mixed.aux", MIXED_AUX)
        self.assert_wrappers_read(self.mibs("mixed.mps"), (84, {"x[1]": 1 / 3, "x[2]": 4, "y[0]": 4, "y[1]": 7}))

    def test_only_an_optimum_is_called_optimal(self):
        self.write("hard.bilevel", market_split())
        for model, words in [("paper.bilevel", "Best solution found:"), ("hard.bilevel", "stopped at a limit"),
                             (STORED / "coupling-infeasible.bilevel", "Problem is infeasible."),
                             (STORED / "leader-unbounded.bilevel", "Problem is unbounded.")]:
            with self.subTest(model):
                run = self.mibs("-Alps_instance", model, "-Alps_nodeLimit", "200", "-param", "Optimal solution")
                self.assertIn(words, run.stdout)
                self.assert_wrappers_read(run, None)

    def test_solution_file_and_certificate(self):
        run = self.mibs("-Alps_instance", "moore-bard.mps", "-MibS_writeSolnFile", "out.txt", "-Alps_msgLevel", "0",
                        "-bicert_certificate", "out.cert")
        self.assertEqual(run.stdout, "")
        self.assertTrue(self.read("out.txt").startswith("Optimal solution:\nCost = -22\n"))
        self.assertEqual(self.check("out.cert", "moore-bard.mps")["value"], "-22")

    def test_mistakes_fail_with_a_message(self):
        model = ["-Alps_instance", "moore-bard.mps"]
        for arguments, message in [([], "-Alps_instance is missing"), (["absent.mps"], "absent.mps"),
                                   (model + ["-Alps_timeLimit"], "needs a value"),
                                   (model + ["-MibS_bilevelProblemType", "1"], "IC and IB"),
                                   (model + ["-MibS_writeInstanceFile", "x"], "bicert convert"),
                                   (model + ["-MibS_writeSolnFile", "moore-bard.aux"], "would overwrite")]:
            with self.subTest(arguments):
                self.assertIn(message, self.mibs(*arguments, status=2).stderr)
