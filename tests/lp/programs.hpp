// Seeded linear programs, and exact checks of what is claimed about them.
#pragma once

#include <boost/test/unit_test.hpp>
#include <random>

#include "lp/exact_solve.hpp"

namespace bicert::testing {

constexpr unsigned seeds = 400;

class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool chance(int percent) { return between(0, 99) < percent; }

private:
    std::mt19937 random_;
};

/// Shares are in percent.
struct Shape {
    int columns = 8;
    int rows = 10;
    int density = 60;
    int open_ends = 0;
    int equalities = 0;
    int strict = 0;
    int slack = 4;      ///< The most by which a row is loose at a hidden point.
    int violated = 0;   ///< Rows that this point breaks.
    int fine_bits = 0;  ///< Data differ from small integers this many bits down.
};

struct Program {
    std::vector<Inequality> rows;
    Box box;
    Form objective;

    [[nodiscard]] std::vector<const Inequality*> pointers() const {
        std::vector<const Inequality*> result;
        for (const Inequality& row : rows) result.push_back(&row);
        return result;
    }

    [[nodiscard]] ExactSolution solve(Kernel kernel, const Basis& start = {}) const {
        Meter meter;
        return solve_exactly(pointers(), box, objective, start, meter, kernel);
    }

    /// The least value in the box of the combination less its right side; open if a row is strict.
    [[nodiscard]] Value bound(const Multipliers& multipliers) const {
        Affine sum{scaled(objective, multipliers.objective), 0};
        bool is_strict = false;
        for (const auto& [row, weight] : multipliers.rows) {
            BOOST_REQUIRE(weight.sign() > 0);
            add_to(sum, weight, {rows[row].terms, -rows[row].rhs});
            is_strict = is_strict || rows[row].strict;
        }
        const std::optional<Int> most = box.maximum(scaled(sum.terms, -1));
        BOOST_REQUIRE(most.has_value());
        return {{sum.constant - most.value_or(0), std::max(multipliers.objective, Int(1))},
                is_strict};
    }

    /// For every small enough ε.
    [[nodiscard]] bool holds(const Vertex& vertex) const {
        const auto keeps = [&](const Inequality& row) {
            const Int room =
                row.rhs * vertex.base.denominator - dot(row.terms, vertex.base.numerators);
            const int sign = room.is_zero() ? -dot(row.terms, vertex.drift).sign() : room.sign();
            return sign >= (row.strict ? 1 : 0);
        };
        for (int j = 0; j < box.size(); ++j) {
            if (box.has(j, End::lower) && !keeps({{{j, -1}}, -box.bound(j, End::lower)}))
                return false;
            if (box.has(j, End::upper) && !keeps({{{j, 1}}, box.bound(j, End::upper)}))
                return false;
        }
        return std::ranges::all_of(rows, keeps);
    }

    void require_proof(const ExactSolution& solution) const {
        if (solution.outcome == ExactSimplex::Outcome::infeasible) {
            BOOST_REQUIRE(solution.multipliers.objective.is_zero());
            BOOST_REQUIRE(bound(solution.multipliers) > Value{});
            return;
        }
        BOOST_REQUIRE(holds(solution.vertex));
        if (solution.outcome == ExactSimplex::Outcome::optimal) {
            BOOST_REQUIRE(solution.multipliers.objective.sign() > 0);
            BOOST_REQUIRE(bound(solution.multipliers) == solution.vertex.value_of(objective));
            return;
        }
        BOOST_REQUIRE(dot(objective, solution.ray).sign() < 0);
        for (const Inequality& row : rows) BOOST_REQUIRE(dot(row.terms, solution.ray).sign() <= 0);
        for (const auto& [j, step] : to_form(solution.ray))
            BOOST_REQUIRE(!box.has(j, least_end(-step)));
    }
};

inline Form random_form(Dice& dice, const Shape& shape) {
    IntVector dense(shape.columns);
    for (Int& value : dense) {
        if (!dice.chance(shape.density)) continue;
        value = dice.between(-4, 4) * Int::power_of_two(shape.fine_bits);
        if (shape.fine_bits > 0 && dice.chance(30)) value += dice.between(-9, 9);
    }
    return to_form(dense);
}

inline Program random_program(Dice& dice, const Shape& shape) {
    Program program{{}, Box(shape.columns), random_form(dice, shape)};
    IntVector point;
    for (int j = 0; j < shape.columns; ++j) {
        const Int& value = point.emplace_back(dice.between(-2, 2));
        if (!dice.chance(shape.open_ends / 2))
            program.box.set(j, End::lower, value - dice.between(0, 3));
        if (!dice.chance(shape.open_ends))
            program.box.set(j, End::upper, value + dice.between(0, 3));
    }
    for (int i = 0; i < shape.rows; ++i) {
        const Form terms = random_form(dice, shape);
        const Int unit = dice.chance(50) ? Int::power_of_two(shape.fine_bits) : 1;
        const Int value = dot(terms, point) - (dice.chance(shape.violated) ? 5 : 0) * unit;
        const bool is_equality = dice.chance(shape.equalities);
        const Int slack = is_equality && dice.chance(70) ? 0 : dice.between(0, shape.slack) * unit;
        program.rows.push_back({terms, value + slack, !is_equality && dice.chance(shape.strict)});
        if (is_equality) program.rows.push_back({scaled(terms, -1), -value});
    }
    return program;
}

/// A mix of sizes with degenerate, free, infeasible and unbounded programs among them.
inline Shape random_shape(Dice& dice) {
    Shape shape;
    const bool is_large = dice.chance(10);
    shape.columns = is_large ? dice.between(20, 36) : dice.between(1, 10);
    shape.rows = is_large ? dice.between(15, 40) : dice.between(0, 12);
    shape.density = is_large ? dice.between(10, 50) : dice.between(30, 100);
    shape.open_ends = dice.chance(50) ? 0 : dice.between(20, 120);
    shape.equalities = dice.chance(50) ? 0 : 30;
    shape.slack = dice.chance(30) ? 0 : 6;
    shape.violated = dice.chance(70) ? 0 : 30;
    return shape;
}

}  // namespace bicert::testing
