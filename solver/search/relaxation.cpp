#include "search/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "search/goal.hpp"

namespace bicert {
namespace {

/// What the simplex's perturbed costs and its tolerances can add to an objective value.
double objective_noise(double value) {
    return 1e-7 * (1 + std::abs(value));
}

}  // namespace

/// Whether all that was left out of the rows is still fixed, and not much more is.
bool Relaxation::suits_box() const {
    constexpr int always_small = 200;
    const Box& box = ledger_.box();
    for (const auto& [j, value] : stripped_) {
        if (!box.is_fixed(j) || box.bound(j, End::lower) != value) return false;
    }
    const int present = box.size() - count(stripped_);
    int free = 0;
    for (int j = 0; j < box.size(); ++j) free += static_cast<int>(!box.is_fixed(j));
    return present <= always_small || 4 * free >= 3 * present;
}

void Relaxation::rebuild(const Basis& basis) {
    const Box& box = ledger_.box();
    is_stripped_.assign(box.size(), 0);
    for (int j = 0; j < box.size(); ++j) is_stripped_[j] = static_cast<char>(box.is_fixed(j));
    for (const int j : basis.columns) is_stripped_[j] = 0;
    stripped_.clear();
    for (int j = 0; j < box.size(); ++j) {
        if (is_stripped_[j] != 0) stripped_.push_back({j, box.bound(j, End::lower)});
    }
    std::size_t non_zeros = 0;
    for (const Known& row : ledger_.rows()) {
        for (const Entry& entry : row.fact->terms) non_zeros += is_stripped_[entry.index] ^ 1;
    }
    simplex_.emplace(box.size(), ledger_.rows().size(), non_zeros, context_.meter());
    simplex_->set_objective(objective_);
    loaded_.clear();
    inequalities_.clear();
}

void Relaxation::load(const Basis& basis) {
    is_loaded_ = true;
    exact_basis_ = basis;
    if (!use_floats_) return;
    if (!simplex_ || !suits_box()) rebuild(basis);
    const auto common = std::ranges::mismatch(loaded_, ledger_.rows(), {}, {}, &Known::fact).in1;
    truncate(static_cast<int>(common - loaded_.begin()));
    follow_rows();
    simplex_->load(basis);
}

void Relaxation::truncate(int rows) {
    simplex_->truncate(rows);
    loaded_.resize(rows);
    inequalities_.resize(rows);
}

void Relaxation::follow_rows() {
    while (loaded_.size() < ledger_.rows().size()) {
        const Fact& fact = loaded_.emplace_back(ledger_.rows()[loaded_.size()].fact);
        inequalities_.push_back(fact.get());
        context_.meter().work += 100 + 20 * fact->terms.size();
        if (stripped_.empty()) {
            simplex_->push_row(fact->terms, fact->rhs);
            continue;
        }
        Inequality rest{{}, fact->rhs};
        for (const Entry& entry : fact->terms) {
            if (is_stripped_[entry.index] == 0) {
                rest.terms.push_back(entry);
            } else {
                rest.rhs.subtract_product(entry.value,
                                          ledger_.box().bound(entry.index, End::lower));
            }
        }
        simplex_->push_row(rest.terms, rest.rhs);
    }
}

void Relaxation::save(Saved& saved) {
    if (!use_floats_) {
        saved.exact_basis = exact_basis_;
        return;
    }
    follow_rows();
    saved.rows = count(loaded_);
    simplex_->save(saved.start);
}

void Relaxation::restore(const Saved& saved) {
    if (!use_floats_) {
        exact_basis_ = saved.exact_basis;
        return;
    }
    has_weights_ = false;
    truncate(saved.rows);
    simplex_->restore(saved.start);
}

double Relaxation::scaled_cutoff() const {
    if (ledger_.cutoff() == nullptr) return Box::infinity;
    return std::ldexp(approximate_ratio(ledger_.cutoff()->fact->rhs, ledger_.cutoff_factor()),
                      -objective_exponent_);
}

std::optional<Multipliers> Relaxation::multipliers(double margin) {
    return integer_multipliers(*simplex_, inequalities_, ledger_.box(), objective_, margin,
                               context_.meter());
}

std::optional<Multipliers> Relaxation::duals() {
    std::optional<Multipliers> result = multipliers(objective_noise(simplex_->objective()));
    return result && !result->objective.is_zero() ? result : std::nullopt;
}

std::optional<Multipliers> Relaxation::short_duals() {
    if (objective_.empty() || !only_on(objective_, ledger_.knowledge().integer)) return duals();
    const double noise = objective_noise(simplex_->objective());
    const double bound = std::ceil(std::ldexp(simplex_->objective() - noise, objective_exponent_));
    const double margin = simplex_->objective() - std::ldexp(bound - 1, -objective_exponent_);
    if (!std::isfinite(bound)) return duals();
    std::optional<Multipliers> result = multipliers(margin);
    const bool suffices = result && !result->objective.is_zero() &&
                          ledger_.bound_from(*result) >= Value{Int::nearest(bound)};
    return suffices ? result : duals();
}

/// Short multipliers first, for a small certificate; then all the precision there is.
bool Relaxation::refute_by(DualSimplex::Outcome outcome) {
    const bool is_infeasible = outcome == DualSimplex::Outcome::infeasible;
    if (!is_infeasible && outcome != DualSimplex::Outcome::cut_off) return false;
    const double excess =
        is_infeasible ? simplex_->violation() : simplex_->objective() - scaled_cutoff();
    for (const double margin : {excess, 0.0}) {
        std::optional<Multipliers> found = multipliers(margin);
        if (!found || !ledger_.refute(ledger_.combine(*found))) continue;
        refutation_ = std::move(*found);
        return true;
    }
    return false;
}

Relaxation::Estimate Relaxation::estimate() {
    has_weights_ = true;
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
    if (outcome != DualSimplex::Outcome::optimal) {
        if (context_.is_over()) throw Interrupted();
        return Estimate::unclear;
    }
    // A tie with a strict cutoff closes the node, but only exact multipliers can show it.
    const bool tie_closes = ledger_.cutoff() != nullptr && ledger_.cutoff()->fact->strict;
    return simplex_->objective() > cutoff + (tie_closes ? -noise : noise) ? Estimate::unclear
                                                                          : Estimate::solved;
}

Ledger::Inference Relaxation::fix_by_reduced_costs() {
    constexpr double share_lost_to_rounding = 0.05;
    if (ledger_.cutoff() == nullptr) return Ledger::Inference::nothing;
    const double gap = scaled_cutoff() - simplex_->objective();
    const Box& box = ledger_.box();
    const Doubles& reduced = simplex_->reduced_costs();
    for (int j = 0; j < box.size(); ++j) {
        const double reach = std::abs(reduced[j]) * (box.upper()[j] - box.lower()[j]);
        if (ledger_.knowledge().integer[j] == 0 || !(reach * (1 - share_lost_to_rounding) > gap))
            continue;
        const std::optional<Multipliers> found = multipliers(gap * share_lost_to_rounding);
        return found ? ledger_.infer(ledger_.combine(*found)) : Ledger::Inference::nothing;
    }
    return Ledger::Inference::nothing;
}

ExactSolution Relaxation::solve_exactly() {
    ExactSolution solution = bicert::solve_exactly(inequalities_of(ledger_.rows()), ledger_.box(),
                                                   objective_, basis(), context_.meter());
    exact_basis_ = solution.basis;
    return solution;
}

bool Relaxation::refute_by(const ExactSolution& solution) {
    if (solution.outcome == ExactSimplex::Outcome::infeasible) {
        if (ledger_.refute(ledger_.combine(solution.multipliers))) return true;
        throw std::logic_error("the exact simplex gave multipliers that refute nothing");
    }
    return solution.outcome == ExactSimplex::Outcome::optimal && ledger_.cutoff() != nullptr &&
           ledger_.refute(ledger_.combine(solution.multipliers));
}

}  // namespace bicert
