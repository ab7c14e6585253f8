#include "search/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {
namespace {

/// What the simplex's perturbed costs and its tolerances can add to an objective value.
double objective_noise(double value) {
    return 1e-7 * (1 + std::abs(value));
}

}  // namespace

void Relaxation::load(const Basis& basis, bool use_floats) {
    use_floats_ = use_floats;
    exact_basis_ = basis;
    if (!use_floats) return;
    if (!simplex_) {
        const int columns = ledger_.box().size();
        std::size_t non_zeros = 0;
        for (const Known& row : ledger_.rows()) non_zeros += row.fact->terms.size();
        simplex_.emplace(columns, Matrix::suits_dense(ledger_.rows().size(), columns, non_zeros));
        simplex_->set_objective(objective_);
    }
    follow_rows();
    simplex_->load(basis);
}

void Relaxation::follow_rows() {
    const std::vector<Known>& rows = ledger_.rows();
    const auto common = std::ranges::mismatch(loaded_, rows, {}, {}, &Known::fact).in1;
    loaded_.erase(common, loaded_.end());
    simplex_->truncate(count(loaded_));
    while (loaded_.size() < rows.size()) {
        const Fact& fact = loaded_.emplace_back(rows[loaded_.size()].fact);
        simplex_->push_row(fact->terms, fact->rhs);
    }
}

/// Whether the row is likely to give the ledger a contradiction or a bound that it would keep.
bool Relaxation::suggests_bound(int row) {
    const Box& box = ledger_.box();
    coefficients_.assign(box.size(), 0.0);
    simplex_->matrix().add_row(row, 1, coefficients_);
    double slack = simplex_->rhs()[row];
    for (int j = 0; j < box.size(); ++j) {
        const double value = coefficients_[j];
        if (value != 0) slack -= value * (value > 0 ? box.lower() : box.upper())[j];
    }
    if (!std::isfinite(slack) || slack < 0) return true;
    for (int j = 0; j < box.size(); ++j) {
        const double range = box.upper()[j] - box.lower()[j];
        const double size = std::abs(coefficients_[j]);
        if (!(size * range > slack)) continue;
        const double steps =
            ledger_.context().integer[j] != 0 ? std::floor(slack / size) : std::ceil(slack / size);
        if (steps <= (1 - Ledger::least_gain) * range) return true;
    }
    return false;
}

bool Relaxation::propagate() {
    constexpr int most_rounds = 3;
    // Beyond every finite bound of a model that is solved in floating point.
    constexpr double huge = 1e18;
    follow_rows();
    Combination single(1);
    for (int round = 0; round < most_rounds; ++round) {
        lower_ = ledger_.box().lower();
        upper_ = ledger_.box().upper();
        for (double& value : lower_) value = std::max(value, -huge);
        for (double& value : upper_) value = std::min(value, huge);
        simplex_->matrix().measure(lower_, upper_, least_, reach_);
        bool tightened = false;
        for (int row = 0; row < count(loaded_); ++row) {
            if (simplex_->rhs()[row] - least_[row] >= reach_[row] * (1 - 1e-9)) continue;
            if (!suggests_bound(row)) continue;
            single.front() = {&ledger_.rows()[row], 1};
            const Ledger::Inference inference = ledger_.infer(single);
            if (inference == Ledger::Inference::refuted) return true;
            tightened = tightened || inference == Ledger::Inference::tightened;
        }
        if (!tightened) break;
    }
    return false;
}

double Relaxation::scaled_cutoff() const {
    if (ledger_.cutoff() == nullptr) return Box::infinity;
    return std::ldexp(approximate_ratio(ledger_.cutoff()->fact->rhs, ledger_.cutoff_factor()),
                      -objective_exponent_);
}

/// The power of two by which to scale the weights, so that rounding them should cost less than
/// `margin`. Rounding errors fall on the basic columns, and count with those columns' ranges.
int Relaxation::exponent_for(double margin) const {
    constexpr double finest = 0x1p44;
    double spread = 1;
    for (const int j : simplex_->state().columns)
        spread += ledger_.box().upper()[j] - ledger_.box().lower()[j];
    int exponent = 0;
    for (const auto& weight : simplex_->weights())
        exponent = std::max(exponent, simplex_->matrix().exponent(weight.row));
    const double precision = margin > 0 ? std::clamp(spread / margin, 1.0, finest) : finest;
    return exponent + std::ilogb(precision) + 1;
}

Combination Relaxation::integer_weights(double factor, int exponent) const {
    Combination combination;
    combination.reserve(simplex_->weights().size() + 1);
    for (const auto& [row, weight] : simplex_->weights()) {
        if (!std::isfinite(weight * factor)) continue;
        Int value = Int::nearest(weight * factor, exponent - simplex_->matrix().exponent(row));
        if (value.sign() > 0) combination.push_back({&ledger_.rows()[row], std::move(value)});
    }
    return combination;
}

Combination Relaxation::against_cutoff(double margin) const {
    const int factor_bits = ledger_.cutoff_factor().bits() - 1;
    const int cutoff_exponent = objective_exponent_ + factor_bits;
    const int exponent = std::max(exponent_for(margin), cutoff_exponent);
    Combination combination =
        integer_weights(ledger_.cutoff_factor().to_double(-factor_bits), exponent);
    combination.push_back({ledger_.cutoff(), Int::power_of_two(exponent - cutoff_exponent)});
    return combination;
}

DualProof Relaxation::dual_proof() {
    const int exponent =
        std::max(exponent_for(objective_noise(simplex_->objective())), objective_exponent_);
    return {integer_weights(1, exponent), Int::power_of_two(exponent - objective_exponent_)};
}

/// Short multipliers first, for a small certificate; then all the precision there is.
bool Relaxation::refute_by(DualSimplex::Outcome outcome) {
    if (outcome == DualSimplex::Outcome::infeasible) {
        return ledger_.refute(integer_weights(1, exponent_for(simplex_->violation()))) ||
               ledger_.refute(integer_weights(1, exponent_for(0)));
    }
    return outcome == DualSimplex::Outcome::cut_off &&
           (ledger_.refute(against_cutoff(simplex_->objective() - scaled_cutoff())) ||
            ledger_.refute(against_cutoff(0)));
}

Relaxation::Estimate Relaxation::estimate() {
    follow_rows();
    const Box& box = ledger_.box();

    const double cutoff = scaled_cutoff();
    const double noise = ledger_.cutoff() == nullptr ? 0 : objective_noise(cutoff);
    auto outcome = simplex_->solve(box.lower(), box.upper(), cutoff + noise);
    if (refute_by(outcome)) return Estimate::refuted;
    if (outcome == DualSimplex::Outcome::cut_off) {
        outcome = simplex_->solve(box.lower(), box.upper(), Box::infinity);
        const bool beyond =
            outcome == DualSimplex::Outcome::optimal && simplex_->objective() > cutoff;
        if (refute_by(beyond ? DualSimplex::Outcome::cut_off : outcome)) return Estimate::refuted;
    }
    if (outcome != DualSimplex::Outcome::optimal) return Estimate::unclear;
    // A tie with a strict cutoff closes the node, but only exact multipliers can show it.
    const bool tie_closes = ledger_.cutoff() != nullptr && ledger_.cutoff()->fact->strict;
    return simplex_->objective() > cutoff + (tie_closes ? -noise : noise) ? Estimate::unclear
                                                                          : Estimate::solved;
}

Ledger::Inference Relaxation::fix_by_reduced_costs() {
    constexpr double share_lost_to_rounding = 0.05;
    const double gap = scaled_cutoff() - simplex_->objective();
    const Box& box = ledger_.box();
    const Doubles& reduced = simplex_->reduced_costs();
    for (int j = 0; j < box.size(); ++j) {
        const double reach = std::abs(reduced[j]) * (box.upper()[j] - box.lower()[j]);
        if (ledger_.context().integer[j] != 0 && reach * (1 - share_lost_to_rounding) > gap) {
            return ledger_.infer(against_cutoff(gap * share_lost_to_rounding));
        }
    }
    return Ledger::Inference::nothing;
}

ExactSimplex Relaxation::exact_simplex() const {
    std::vector<const Inequality*> rows;
    for (const Known& row : ledger_.rows()) rows.push_back(row.fact.get());
    return {std::move(rows), ledger_.box(), basis()};
}

DualProof Relaxation::dual_proof(const ExactSimplex& exact) const {
    IntVector values{exact.determinant()};
    for (const Entry& multiplier : exact.multipliers()) values.push_back(multiplier.value);
    divide_by_content(values);
    DualProof proof{{}, values.front()};
    for (int i = 0; i < count(exact.multipliers()); ++i) {
        proof.combination.push_back({&ledger_.rows()[exact.multipliers()[i].index], values[i + 1]});
    }
    return proof;
}

}  // namespace bicert
