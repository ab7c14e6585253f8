#include "lp/refiner.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {
namespace {

/// What is magnified beyond this is as good as infinite, and would only cost digits.
constexpr double horizon = 1e6;

/// numerator / denominator * 2^exponent, within the horizon.
double magnified(const Int& numerator, const Int& denominator, int exponent) {
    const int bits = denominator.bits();
    return std::clamp(numerator.to_double(exponent - bits) / denominator.to_double(-bits), -horizon,
                      horizon);
}

/// The length in binary of the largest error so far.
struct WorstError {
    std::optional<int> bits;

    void note(const Int& error, int exponent) {
        const int size = error.bits() + exponent;
        bits = std::max(bits.value_or(size), size);
    }
};

}  // namespace

Refiner::Refiner(std::span<const Inequality* const> rows, const Box& box, const Form& objective,
                 Meter& meter)
    : rows_(rows),
      box_(box),
      objective_(objective),
      space_(box.size(), false, meter),
      engine_(space_),
      lower_(box.lower()),
      upper_(box.upper()),
      slack_costs_(rows.size()),
      dual_exponent_(-coefficient_bits(objective)) {
    for (const Inequality* row : rows) space_.push_row(row->terms, row->rhs);
}

Basis Refiner::run(const Basis& start) {
    engine_.restart_for_basis(slack_costs_);
    engine_.load(start);
    const Engine::Outcome outcome =
        engine_.solve(lower_, upper_, Box::infinity, space_.ample_pivots());
    if (outcome == Engine::Outcome::unfinished && engine_.was_stopped()) throw Interrupted();
    return engine_.basis();
}

Basis Refiner::solve(const Basis& start) {
    // The largest cost is put well above the perturbation, which is for costs near 1.
    dual_exponent_ += std::min(10, -dual_exponent_);
    for (const auto& [j, cost] : objective_) space_.costs[j] = cost.to_double(dual_exponent_);
    return run(start);
}

Basis Refiner::refine(const ExactSimplex& exact) {
    const Basis basis = exact.basis();
    magnify_slacks(exact);
    magnify_costs(exact, basis);
    return run(basis);
}

/// The vertex becomes the origin. If only its drift is infeasible, ε becomes the unit.
void Refiner::magnify_slacks(const ExactSimplex& exact) {
    struct Gap {
        ExactSimplex::Slack slack;
        int exponent;  ///< Of the constraint's scale.
        double sign;
        double* target;
    };
    std::vector<Gap> gaps;
    for (int j = 0; j < box_.size(); ++j) {
        if (box_.has(j, End::lower))
            gaps.push_back({exact.slack_of({-1, j, End::lower}), 0, -1, &lower_[j]});
        if (box_.has(j, End::upper))
            gaps.push_back({exact.slack_of({-1, j, End::upper}), 0, 1, &upper_[j]});
    }
    for (int i = 0; i < count(rows_); ++i)
        gaps.push_back({exact.slack_of({.row = i}), -space_.matrix.exponent(i), 1, &space_.rhs[i]});
    WorstError in_number;
    WorstError in_drift;
    for (const Gap& gap : gaps) {
        if (gap.slack.sign() >= 0) continue;
        gap.slack.number.is_zero() ? in_drift.note(gap.slack.drift, gap.exponent)
                                   : in_number.note(gap.slack.number, gap.exponent);
    }
    const Int& denominator = exact.vertex().base.denominator;
    // Without an error of its own, the vertex may have to move far to mend the multipliers.
    primal_exponent_ =
        in_number.bits ? denominator.bits() - *in_number.bits : std::min(primal_exponent_, 0);
    for (const auto& [slack, exponent, sign, target] : gaps) {
        double room = horizon;
        if (in_number.bits || !in_drift.bits) {
            room = magnified(slack.number, denominator, primal_exponent_ + exponent);
        } else if (slack.number.is_zero()) {
            room =
                magnified(slack.drift, denominator, denominator.bits() - *in_drift.bits + exponent);
        }
        *target = sign * room;
    }
    space_.meter.work += 100 * gaps.size() + 10 * space_.matrix.non_zeros();
}

/// The objective, up to a constant, is the reduced costs on the columns plus each tight row's
/// multiplier on its slack.
void Refiner::magnify_costs(const ExactSimplex& exact, const Basis& basis) {
    const auto [weights, remainder, scale] = exact.expand(objective_);
    WorstError error;
    for (int j = 0; j < box_.size(); ++j) {
        if (remainder[j].is_zero()) continue;
        const End end = least_end(remainder[j]);
        if (!box_.has(j, end) || exact.slack_of({-1, j, end}).sign() != 0)
            error.note(remainder[j], 0);
    }
    for (int s = 0; s < count(weights); ++s) {
        if (weights[s].sign() > 0) error.note(weights[s], space_.matrix.exponent(basis.rows[s]));
    }
    if (error.bits) dual_exponent_ = scale.bits() - *error.bits;
    for (int j = 0; j < box_.size(); ++j)
        space_.costs[j] = magnified(remainder[j], scale, dual_exponent_);
    std::ranges::fill(slack_costs_, 0.0);
    for (int s = 0; s < count(weights); ++s) {
        const int row = basis.rows[s];
        slack_costs_[row] =
            -magnified(weights[s], scale, dual_exponent_ + space_.matrix.exponent(row));
    }
}

bool Refiner::refutes(const Multipliers& multipliers, const IntVector& coefficients) const {
    const std::optional<Int> most = box_.maximum(scaled(to_form(coefficients), -1));
    if (!most) return false;
    Int room = *most;
    bool is_strict = false;
    for (const auto& [row, weight] : multipliers.rows) {
        room.add_product(weight, rows_[row]->rhs);
        is_strict = is_strict || rows_[row]->strict;
    }
    return room.sign() < (is_strict ? 1 : 0);
}

/// The rounded weights, or else the exact row of the basis's inverse that they stand for.
std::optional<Multipliers> Refiner::refutation() {
    constexpr int bits = 48;
    const auto& weights = space_.dual.weights;
    if (!space_.dual.is_farkas) return std::nullopt;
    Multipliers farkas{
        rounded_weights(weights, space_.matrix, largest_exponent(weights, space_.matrix) + bits),
        0};
    const auto coefficients = [&] {
        return coefficients_of(farkas, rows_, {}, box_.size(), space_.meter);
    };
    if (const IntVector sum = coefficients(); !refutes(farkas, sum)) {
        std::vector<int> columns = space_.basic_columns;
        std::erase(columns, engine_.culprit());
        if (!cancel_columns(farkas, rows_, sum, columns, space_.meter) ||
            !refutes(farkas, coefficients()))
            return std::nullopt;
    }
    return farkas;
}

}  // namespace bicert
