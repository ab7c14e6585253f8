#include <map>

#include "lp/factor/exact_system.hpp"
#include "lp/programs.hpp"

namespace bicert::testing {
namespace {

using Verdict = ExactSimplex::Outcome;

Basis random_basis(Dice& dice, const Program& program) {
    Basis basis;
    for (int row = 0; row <= count(program.rows); ++row) {
        if (dice.chance(40)) basis.rows.push_back(row);
    }
    for (int j = 0; j < program.box.size(); ++j) {
        if (dice.chance(50)) basis.columns.push_back(j);
        basis.at_upper.push_back(static_cast<char>(dice.chance(50)));
    }
    return basis;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(exact_solve)

BOOST_AUTO_TEST_CASE(both_kernels_prove_the_same_answer_from_any_basis) {
    std::map<Verdict, int> seen;
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Dice dice(seed);
        Shape shape = random_shape(dice);
        shape.strict = dice.chance(50) ? 0 : 25;
        if (shape.columns <= 10 && dice.chance(40)) shape.fine_bits = dice.between(25, 130);
        const Program program = random_program(dice, shape);
        const ExactSolution dense = program.solve(Kernel::dense);
        program.require_proof(dense);
        ++seen[dense.outcome];
        for (const Basis& start : {Basis{}, dense.basis, random_basis(dice, program)}) {
            const ExactSolution sparse = program.solve(Kernel::sparse, start);
            BOOST_REQUIRE(sparse.outcome == dense.outcome);
            program.require_proof(sparse);
        }
    }
    for (const Verdict outcome : {Verdict::optimal, Verdict::infeasible, Verdict::unbounded})
        BOOST_CHECK_GT(seen[outcome], 15);
}

BOOST_AUTO_TEST_CASE(sparse_pivots_alone_reach_the_answer) {
    for (unsigned seed = 1; seed <= seeds / 4; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Dice dice(seed);
        const Program program =
            random_program(dice, {.open_ends = 50, .equalities = 15, .strict = 20, .violated = 10});
        Meter meter;
        ExactSimplex simplex(program.pointers(), program.box, meter, random_basis(dice, program),
                             Kernel::sparse);
        const Verdict outcome = simplex.minimize(program.objective);
        const Int weight = outcome == Verdict::optimal ? simplex.determinant() : 0;
        program.require_proof(
            {outcome, simplex.vertex(), simplex.ray(), {simplex.multipliers(), weight}, {}});
    }
}

BOOST_AUTO_TEST_CASE(a_determinant_that_the_prime_divides_is_no_obstacle) {
    const Int prime = PrimeField(0).prime();
    const Program program{{{{{0, -prime}}, -1}}, Box(1), {{0, 1}}};
    const ExactSolution solution = program.solve(Kernel::sparse, {{0}, {0}, {}});
    BOOST_REQUIRE(solution.outcome == Verdict::optimal);
    BOOST_CHECK(solution.vertex.base[0] == Fraction(1, prime));
}

BOOST_AUTO_TEST_CASE(a_strict_row_leaves_the_value_open_or_the_set_empty) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        Program program{{{{{0, -2}}, -1, true}}, Box(1), {{0, 1}}};
        BOOST_CHECK(
            (program.solve(kernel).vertex.value_of(program.objective) == Value{{1, 2}, true}));
        program.rows.push_back({{{0, 2}}, 1});
        BOOST_CHECK(program.solve(kernel).outcome == Verdict::infeasible);
    }
}

BOOST_AUTO_TEST_CASE(an_unbounded_program_gives_a_ray) {
    const Program program{{{{{0, 2}, {1, -3}}, 1}, {{{0, -2}, {1, 3}}, 1}}, Box(2), {{0, -1}}};
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse})
        BOOST_CHECK((program.solve(kernel).ray == IntVector{3, 2}));
}

BOOST_AUTO_TEST_CASE(a_large_exact_solve_gives_up_when_the_run_is_over) {
    Dice dice(1);
    const Program program = random_program(dice, {.columns = 1000, .rows = 100});
    Meter meter{0, [] { return true; }};
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        BOOST_CHECK_THROW(
            solve_exactly(program.pointers(), program.box, program.objective, {}, meter, kernel),
            Interrupted);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
