"""bicert-mibs under the real Pyomo and PAO, against enumeration in exact arithmetic."""
import itertools
import os
import random
import re
from dataclasses import dataclass
from fractions import Fraction
from unittest import mock

import pao.mpr
import pao.pyomo
import pyomo.environ as pe
from pao.pyomo.convert import convert_pyomo2MultilevelProblem

from harness import BIN, SOURCE, ProgramTest

LARGEST = 4  # Each of the four variables, two a level, is a whole number from 0 to this.


def dot(coefficients, values):
    return sum(c * v for c, v in zip(coefficients, values))


@dataclass
class Tenths:
    """Both levels minimise. A row is its coefficients and their upper bound. All data count tenths."""

    leader_costs: list
    follower_costs: list
    leader_rows: list
    follower_rows: list

    @classmethod
    def random(cls, seed):
        generator = random.Random(seed)

        def nonzero(count):
            return [generator.choice((-1, 1)) * generator.randint(1, 9) for _ in range(count)]

        def row():
            """It is tight at a lattice point, where a last digit decides."""
            coefficients = nonzero(4)
            return coefficients, abs(dot(coefficients, [generator.randint(0, LARGEST) for _ in range(4)]))

        return cls(nonzero(4), nonzero(2), [row()], [row(), row()])

    def optimal_points(self):
        """Empty if the model is infeasible."""
        pairs = list(itertools.product(range(LARGEST + 1), repeat=2))
        feasible = []
        for z in pairs:
            replies = [x for x in pairs if all(dot(a, z + x) <= b for a, b in self.follower_rows)]
            best = min((dot(self.follower_costs, x) for x in replies), default=None)
            feasible += [z + x for x in replies if dot(self.follower_costs, x) == best
                         and all(dot(a, z + x) <= b for a, b in self.leader_rows)]
        least = min((dot(self.leader_costs, point) for point in feasible), default=None)
        return [point for point in feasible if dot(self.leader_costs, point) == least]

    def in_pyomo(self):
        model = pe.ConcreteModel()
        model.z = pe.Var(range(2), within=pe.Integers, bounds=(0, LARGEST))
        model.x = pe.Var(range(2), within=pe.Integers, bounds=(0, LARGEST))
        model.follower = pao.pyomo.SubModel(fixed=[model.z])
        every = [*model.z.values(), *model.x.values()]
        for block, costs, rows in ((model, self.leader_costs, self.leader_rows),
                                   (model.follower, self.follower_costs, self.follower_rows)):
            block.cost = pe.Objective(expr=dot([c / 10 for c in costs], every[-len(costs):]))
            block.rows = pe.ConstraintList()
            for coefficients, bound in rows:
                block.rows.add(dot([c / 10 for c in coefficients], every) <= bound / 10)
        return model


class Pao(ProgramTest):
    def setUp(self):
        super().setUp()
        # PAO writes its files into the current folder, and runs whatever is called mibs.
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        (self.folder / "mibs").symlink_to(BIN / "bicert-mibs")
        path = mock.patch.dict(os.environ, PATH=f"{self.folder}{os.pathsep}{os.environ['PATH']}")
        path.start()
        self.addCleanup(path.stop)

    def is_solved_rightly(self, data):
        model, best = data.in_pyomo(), data.optimal_points()
        result = pao.Solver("pao.pyomo.MIBS").solve(model)
        self.assertEqual(result.solver.termination_condition.name, "optimal" if best else "unknown")
        point = tuple(variable.value for variable in (*model.z.values(), *model.x.values()))
        return point in best and result.solver.best_feasible_objective == dot(data.leader_costs, best[0]) / 10

    def feasible_models(self, count):
        models = (Tenths.random(seed) for seed in itertools.count())
        return list(itertools.islice((data for data in models if data.optimal_points()), count))

    def test_a_hundred_models_with_one_decimal_are_all_right(self):
        self.assertEqual([data for data in self.feasible_models(100) if not self.is_solved_rightly(data)], [])

    def test_such_models_do_need_the_rounding(self):
        (self.folder / "mibs").unlink()
        self.write("mibs", f'#!/bin/sh\nexec "{BIN}/bicert-mibs" "$@" --numbers exact\n')
        (self.folder / "mibs").chmod(0o755)
        self.assertFalse(all(self.is_solved_rightly(data) for data in self.feasible_models(100)))

    def test_matrix_interface_takes_a_path(self):
        (self.folder / "mibs").unlink()
        data = self.feasible_models(1)[0]
        problem, _ = convert_pyomo2MultilevelProblem(data.in_pyomo(), inequalities=True)
        result = pao.Solver("pao.mpr.MIBS").solve(problem, executable=str(BIN / "bicert-mibs"))
        self.assertEqual(Fraction(str(result.solver.best_feasible_objective)) * 10,
                         dot(data.leader_costs, data.optimal_points()[0]))

    def test_example_of_the_manual(self):
        manual = (SOURCE / "docs" / "cli.md").read_text(encoding="utf-8")
        names = {}
        exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
        self.assertEqual((names["model"].z.value, names["model"].x.value), (3, 9))
