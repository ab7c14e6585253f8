#include <boost/test/unit_test.hpp>
#include <random>

#include "lp/dual_simplex.hpp"
#include "lp/exact_simplex.hpp"
#include "lp/watch.hpp"
#include "solver/support.hpp"

namespace bicert::testing {
namespace {

struct LinearProgram {
    std::vector<Inequality> rows;
    Box box;
    Form objective;

    [[nodiscard]] ExactSimplex exact() const {
        ExactSimplex simplex({}, box);
        for (const Inequality& row : rows) simplex.add_row(&row);
        return simplex;
    }
};

LinearProgram random_program(unsigned seed, int columns, int rows) {
    std::minstd_rand random(seed);
    const auto between = [&](int low, int high) {
        return low + static_cast<int>(random() % (high - low + 1));
    };
    const auto random_form = [&] {
        IntVector dense;
        for (int j = 0; j < columns; ++j) dense.emplace_back(between(-4, 4));
        return to_form(dense);
    };
    LinearProgram program{{}, Box(columns), random_form()};
    for (int j = 0; j < columns; ++j) {
        program.box.set(j, End::lower, between(-3, 0));
        program.box.set(j, End::upper, between(0, 3));
    }
    for (int i = 0; i < rows; ++i) program.rows.push_back({random_form(), between(-5, 6)});
    return program;
}

/// The least value in the box of weight * objective + Σ multiplier * (row - rhs).
Int dual_value(const LinearProgram& program, const ExactSimplex& simplex, const Int& weight) {
    Affine sum{scaled(program.objective, weight), 0};
    for (const auto& [row, multiplier] : simplex.multipliers()) {
        BOOST_REQUIRE(multiplier.sign() > 0);
        add_to(sum, multiplier, {program.rows[row].terms, -program.rows[row].rhs});
    }
    return sum.constant - program.box.maximum(scaled(sum.terms, -1)).value();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(simplex)

BOOST_AUTO_TEST_CASE(exact_answers_have_their_duals_and_floats_agree) {
    int infeasible = 0;
    for (unsigned seed = 1; seed <= 300; ++seed) {
        const int columns = seed % 10 == 0 ? 30 : 5;
        const LinearProgram program = random_program(seed, columns, columns + 2);
        ExactSimplex exact = program.exact();
        const bool is_feasible =
            exact.minimize(program.objective) == ExactSimplex::Outcome::optimal;

        DualSimplex approximate(columns, seed % 4 < 2);
        for (const Inequality& row : program.rows) approximate.push_row(row.terms, row.rhs);
        approximate.set_objective(program.objective);
        const auto outcome =
            approximate.solve(program.box.lower(), program.box.upper(), Box::infinity);
        BOOST_REQUIRE(outcome == (is_feasible ? DualSimplex::Outcome::optimal
                                              : DualSimplex::Outcome::infeasible));
        if (!is_feasible) {
            BOOST_REQUIRE(dual_value(program, exact, 0).sign() > 0);
            ++infeasible;
            continue;
        }
        for (const Inequality& row : program.rows)
            BOOST_REQUIRE(satisfies(exact.vertex().base, row));
        const Fraction value = evaluate(program.objective, exact.vertex().base);
        BOOST_REQUIRE(value == Fraction(dual_value(program, exact, exact.determinant()),
                                        exact.determinant()));
        BOOST_REQUIRE_SMALL(
            std::ldexp(approximate.objective(), coefficient_bits(program.objective)) -
                value.to_double(),
            1e-4);
    }
    BOOST_CHECK(infeasible > 20 && infeasible < 280);
}

BOOST_AUTO_TEST_CASE(a_strict_row_leaves_the_value_open_or_the_set_empty) {
    LinearProgram program{{{form_of({-2}), -1, true}}, Box(1), form_of({1})};
    ExactSimplex open = program.exact();
    BOOST_REQUIRE(open.minimize(program.objective) == ExactSimplex::Outcome::optimal);
    BOOST_CHECK((open.vertex().value_of(program.objective) == Value{{1, 2}, true}));
    program.rows.push_back({form_of({2}), 1});
    BOOST_CHECK(program.exact().minimize(program.objective) == ExactSimplex::Outcome::infeasible);
}

BOOST_AUTO_TEST_CASE(an_unbounded_program_gives_a_ray) {
    const LinearProgram program{
        {{form_of({2, -3}), 1}, {form_of({-2, 3}), 1}}, Box(2), form_of({-1, 0})};
    ExactSimplex simplex = program.exact();
    BOOST_REQUIRE(simplex.minimize(program.objective) == ExactSimplex::Outcome::unbounded);
    BOOST_CHECK((simplex.ray() == IntVector{3, 2}));
}

BOOST_AUTO_TEST_CASE(a_large_exact_solve_gives_up_when_the_run_is_over) {
    const LinearProgram program = random_program(1, 1000, 100);
    const Watch watch([] { return true; });
    BOOST_CHECK_THROW(program.exact().minimize(program.objective), Interrupted);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
