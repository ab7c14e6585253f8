#include <cmath>

#include "lp/programs.hpp"

namespace bicert::testing {
namespace {

using Outcome = DualSimplex::Outcome;

/// A floating-point simplex beside the program that it follows.
struct Session {
    Session(Program given, Kernel kernel)
        : program(std::move(given)),
          simplex(program.box.size(), program.rows.size(), 0, meter, kernel) {
        for (const Inequality& row : program.rows) simplex.push_row(row.terms, row.rhs);
        simplex.set_objective(program.objective);
    }

    Outcome solve(double cutoff = Box::infinity, int pivot_limit = 10000) {
        return simplex.solve(program.box.lower(), program.box.upper(), cutoff, pivot_limit);
    }
    [[nodiscard]] double objective() const {
        return std::ldexp(simplex.objective(), coefficient_bits(program.objective));
    }
    void push(const Inequality& row) {
        program.rows.push_back(row);
        simplex.push_row(row.terms, row.rhs);
    }
    void truncate(int rows) {
        program.rows.resize(rows);
        simplex.truncate(rows);
    }
    std::optional<Value> proved_bound() {
        const auto multipliers = integer_multipliers(simplex, program.pointers(), program.box,
                                                     program.objective, 0, meter);
        ++(multipliers ? proofs : missing_proofs);
        if (!multipliers) return std::nullopt;
        return program.bound(*multipliers);
    }

    /// Solves, and compares the outcome and what the weights prove with the exact answer.
    Outcome solve_and_compare() {
        const Outcome outcome = solve();
        const ExactSolution exact = program.solve(Kernel::sparse, simplex.basis());
        if (exact.outcome == ExactSimplex::Outcome::infeasible) {
            BOOST_REQUIRE(outcome == Outcome::infeasible);
            if (const auto bound = proved_bound())
                BOOST_REQUIRE(bound->number.numerator().sign() > 0);
        } else if (exact.outcome == ExactSimplex::Outcome::optimal) {
            BOOST_REQUIRE(outcome == Outcome::optimal);
            const double value = exact.vertex.value_of(program.objective).number.to_double();
            BOOST_REQUIRE_SMALL(objective() - value, 1e-3);
            if (const auto bound = proved_bound())
                BOOST_REQUIRE_SMALL(bound->number.to_double() - value, 1e-3);
        } else {
            BOOST_REQUIRE(outcome == Outcome::unfinished);
        }
        return outcome;
    }

    Program program;
    Meter meter;
    DualSimplex simplex;
    int proofs = 0;
    int missing_proofs = 0;
};

/// Branches, cuts and comes back, in each of the ways that a search does.
void wander(Session& session, Dice& dice, const Shape& shape, int depth) {
    if (session.solve_and_compare() != Outcome::optimal || depth == 0) return;
    const Box box = session.program.box;
    const int rows = count(session.program.rows);
    const Doubles point = session.simplex.values();
    const Basis basis = session.simplex.basis();
    WarmStart start;
    session.simplex.save(start);
    for (const End end : {End::lower, End::upper}) {
        const int j = dice.between(0, box.size() - 1);
        const Int bound =
            Int::nearest(point[j]) + (end == End::lower ? 1 : -1) * dice.between(0, 1);
        if (!box.crosses(j, end, bound)) session.program.box.set(j, end, bound);
        for (int cuts = dice.between(0, 2); cuts > 0; --cuts) {
            const Form terms = random_form(dice, shape);
            double activity = 0;
            for (const auto& [k, value] : terms) activity += value.to_double() * point[k];
            session.push({terms, Int::nearest(activity - 1)});
            if (dice.chance(20))
                session.push({scaled(terms, -1), Int::nearest(dice.between(0, 3) - activity)});
        }
        wander(session, dice, shape, depth - 1);
        session.program.box = box;
        const int way_back = dice.between(0, 9);
        if (way_back == 0) session.simplex.restore(start);
        session.truncate(rows);
        if (way_back == 1) session.simplex.load(basis);
        if (way_back <= 2) continue;
        session.simplex.restore(start);
        BOOST_REQUIRE(session.simplex.values() == point);
    }
}

/// Its optimum has too many tight rows for the dense kernel.
constexpr Shape beyond_dense_kernel{.columns = 200, .rows = 380, .density = 3};

}  // namespace

BOOST_AUTO_TEST_SUITE(dual_simplex)

BOOST_AUTO_TEST_CASE(every_kernel_follows_a_search_and_proves_its_bounds) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse, Kernel::automatic}) {
        int proofs = 0;
        int missing_proofs = 0;
        for (unsigned seed = 1; seed <= seeds / 2; ++seed) {
            BOOST_TEST_INFO_SCOPE("kernel " << static_cast<int>(kernel) << ", seed " << seed);
            Dice dice(seed);
            Shape shape = random_shape(dice);
            // The dense kernel makes no promise where a bound is missing.
            if (kernel != Kernel::sparse) shape.open_ends = 0;
            if (kernel == Kernel::automatic && seed % 50 != 0) continue;
            if (kernel == Kernel::automatic) shape = beyond_dense_kernel;
            Session session(random_program(dice, shape), kernel);
            wander(session, dice, shape, kernel == Kernel::automatic ? 1 : 3);
            BOOST_REQUIRE_EQUAL(session.simplex.is_sparse(), kernel != Kernel::dense);
            proofs += session.proofs;
            missing_proofs += session.missing_proofs;
        }
        BOOST_CHECK_LT(100 * missing_proofs, proofs);
    }
}

BOOST_AUTO_TEST_CASE(a_pivot_limit_leaves_a_bound_that_the_weights_prove) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        Dice dice(1);
        Session session(random_program(dice, {.columns = 40, .rows = 60, .equalities = 20}),
                        kernel);
        double last = -Box::infinity;
        int stops = 0;
        for (; session.solve(Box::infinity, 3) == Outcome::unfinished; ++stops) {
            BOOST_REQUIRE_GE(session.objective(), last - 1e-6);
            last = session.objective();
            BOOST_REQUIRE_SMALL(session.proved_bound().value_or(Value{}).number.to_double() - last,
                                1e-4);
        }
        BOOST_CHECK_GT(stops, 5);
    }
}

BOOST_AUTO_TEST_CASE(a_solve_stops_at_the_cutoff_and_when_the_run_is_over) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        Dice dice(2);
        Session session(random_program(dice, {.columns = 200, .rows = 200, .density = 5}), kernel);
        WarmStart start;
        session.simplex.save(start);
        session.meter.is_over = [] { return true; };
        BOOST_REQUIRE(session.solve() == Outcome::unfinished);
        session.meter.is_over = nullptr;
        BOOST_REQUIRE(session.solve() == Outcome::optimal);
        const double cutoff = session.simplex.objective() - 0.5;
        session.simplex.restore(start);
        BOOST_CHECK(session.solve(cutoff) == Outcome::cut_off);
        BOOST_CHECK_GT(session.simplex.objective(), cutoff);
    }
}

BOOST_AUTO_TEST_CASE(an_optimal_basis_needs_no_pivot_and_a_spoilt_one_few) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        Dice dice(3);
        const Program program = random_program(dice, {.columns = 60, .rows = 90, .density = 15});
        Session first(program, kernel);
        BOOST_REQUIRE(first.solve() == Outcome::optimal);
        Basis basis = first.simplex.basis();
        Session second(program, kernel);
        second.simplex.load(basis);
        BOOST_REQUIRE(second.solve() == Outcome::optimal);
        BOOST_CHECK_EQUAL(second.simplex.pivots(), 0U);
        basis.rows.front() = basis.rows.back();
        second.simplex.load(basis);
        second.solve_and_compare();
        BOOST_CHECK_LT(second.simplex.pivots(), first.simplex.pivots());
    }
}

BOOST_AUTO_TEST_CASE(elimination_leaves_what_the_tight_rows_do_not_explain) {
    for (const Kernel kernel : {Kernel::dense, Kernel::sparse}) {
        Dice dice(4);
        const Shape shape{.columns = 30, .rows = 25, .density = 30, .equalities = 40};
        Session session(random_program(dice, shape), kernel);
        BOOST_REQUIRE(session.solve() == Outcome::optimal);
        DualSimplex& simplex = session.simplex;
        Doubles given(shape.columns);
        for (double& value : given) value = dice.between(-5, 5);
        Doubles row = given;
        const auto weights = simplex.eliminate(row);
        BOOST_REQUIRE(!weights.empty());
        for (const int j : simplex.basic_columns()) BOOST_CHECK_EQUAL(row[j], 0);
        for (const auto& [tight, weight] : weights) {
            BOOST_CHECK_SMALL(
                simplex.matrix().row_times(tight, simplex.values()) - simplex.rhs()[tight], 1e-8);
            simplex.matrix().add_row(tight, weight, row);
        }
        for (int j = 0; j < shape.columns; ++j) BOOST_CHECK_SMALL(row[j] - given[j], 1e-8);
    }
}

BOOST_AUTO_TEST_CASE(a_kernel_that_turns_sparse_still_takes_earlier_warm_starts) {
    Dice dice(5);
    Session session(random_program(dice, beyond_dense_kernel), Kernel::automatic);
    BOOST_REQUIRE(session.solve(Box::infinity, 10) == Outcome::unfinished);
    BOOST_REQUIRE(!session.simplex.is_sparse());
    WarmStart start;
    session.simplex.save(start);
    const double bound = session.objective();
    session.solve_and_compare();
    BOOST_REQUIRE(session.simplex.is_sparse());
    session.simplex.restore(start);
    BOOST_REQUIRE(session.solve(Box::infinity, 0) == Outcome::unfinished);
    BOOST_CHECK_SMALL(session.objective() - bound, 1e-4);
    session.solve_and_compare();
}

BOOST_AUTO_TEST_CASE(columns_with_one_bound_leave_the_multipliers_short) {
    for (unsigned seed = 1; seed <= 10; ++seed) {
        Dice dice(seed);
        Program program = random_program(dice, {.columns = 40, .rows = 120, .density = 30});
        for (int j = 0; j < program.box.size(); ++j)
            program.box.unset(j, j % 2 == 0 ? End::lower : End::upper);
        Session session(program, Kernel::sparse);
        BOOST_REQUIRE(session.solve() == Outcome::optimal);
        const Multipliers multipliers =
            integer_multipliers(session.simplex, program.pointers(), program.box, program.objective,
                                0, session.meter)
                .value_or(Multipliers{});
        BOOST_CHECK(multipliers.objective.sign() > 0 && multipliers.objective.is_word());
        BOOST_CHECK_SMALL(program.bound(multipliers).number.to_double() - session.objective(),
                          1e-4);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing
