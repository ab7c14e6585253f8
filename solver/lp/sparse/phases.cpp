#include <algorithm>
#include <cmath>

#include "lp/kernels.hpp"
#include "lp/sparse/sparse_engine.hpp"

namespace bicert {
namespace {

/// A reduced cost that is wrong by less stays as it is, as if the cost were shifted. This is below
/// the perturbation.
constexpr double tolerated_error = 1e-9;
/// The same for what a solve in progress has let slip.
constexpr double tolerated_drift = 1e-6;

}  // namespace

/// Slacks replace the columns that depend on others.
void SparseEngine::factorise() {
    basic_.clear();
    is_loose_.clear();
    for (int j = 0; j < columns_; ++j) {
        if (state_.places[j] == Place::basic) basic_.push_back(j);
    }
    for (int slack = columns_; slack < variables(); ++slack)
        is_loose_.push_back(static_cast<char>(state_.places[slack] == Place::basic));
    for (;;) {
        basic_entries_.clear();
        for (const int j : basic_) {
            basic_entries_.add_list(count(matrix_.column(j)));
            for (const auto& link : matrix_.column(j))
                basic_entries_.append(basic_entries_.size() - 1, {link.index, link.value});
        }
        if (factor_.factorise(basic_entries_, basic_, is_loose_, state_.stamp)) return;
        for (int v = 0; v < variables(); ++v) {
            if (v < columns_ && state_.places[v] == Place::basic) set_place(v, Place::lower);
            if (v >= columns_ && is_loose_[v - columns_] != 0) set_place(v, Place::basic);
            state_.squared_norms[v] = 1;
        }
        for (const int j : basic_) set_place(j, Place::basic);
        space_.basic_columns = basic_;
        state_.stamp = ++last_stamp_;
        void_duals();
    }
}

double SparseEngine::reduced_cost(int column) const {
    const double* weights = state_.reduced.data() + columns_;
    double sum = costs_[column];
    for (const auto& link : matrix_.column(column)) sum += weights[link.index] * link.value;
    if (slack_costs_) {
        for (const auto& link : matrix_.column(column))
            sum -= costs_[columns_ + link.index] * link.value;
    }
    return sum;
}

/// For all but the fixed columns.
void SparseEngine::compute_duals() {
    for (const int v : factor_.variables()) {
        if (v >= 0 && costs_[v] != 0) factor_.add_at_variable(v, costs_[v]);
    }
    factor_.solve_transposed(full_);
    std::copy(costs_.begin() + columns_, costs_.end(), state_.reduced.begin() + columns_);
    for (const auto& [row, value] : full_) state_.reduced[columns_ + row] -= value;
    for (const int v : factor_.variables()) {
        if (v >= 0) state_.reduced[v] = 0;
    }
    for (int j = 0; j < columns_; ++j) {
        if (state_.places[j] != Place::basic && state_.places[j] != Place::fixed)
            state_.reduced[j] = reduced_cost(j);
    }
    state_.costs = costs_stamp_;
    pace_.spend(4 * variables() + matrix_.entries());
}

/// Gives a nonbasic variable the place that its bounds and its reduced cost call for.
void SparseEngine::settle(int variable) {
    const Place old = state_.places[variable];
    if (old == Place::basic) return;
    const double low = lower_[variable];
    const double high = upper_[variable];
    Place place = Place::fixed;
    if (low < high) {
        double& cost = state_.reduced[variable];
        if (old == Place::fixed && variable < columns_) cost = reduced_cost(variable);
        const bool has_lower = low > -Box::infinity;
        const bool has_upper = high < Box::infinity;
        const bool wants_upper = cost < (old == Place::upper ? tolerated_error : -tolerated_error);
        place = has_upper && (wants_upper || !has_lower) ? Place::upper
                : has_lower                              ? Place::lower
                                                         : Place::free;
        if (!has_upper) dual_error_ = std::max(dual_error_, -cost);
        if (!has_lower) dual_error_ = std::max(dual_error_, cost);
    }
    if (place != old) set_place(variable, place);
    move_nonbasic(variable, place == Place::upper ? high : place == Place::free ? 0 : low);
}

/// Settles every variable, and solves for the basic ones from nothing.
void SparseEngine::compute_values() {
    dual_error_ = 0;
    std::ranges::fill(state_.values, 0.0);
    for (int v = 0; v < variables(); ++v) settle(v);
    factor_.solve(full_);
    for (const auto& [v, value] : full_) state_.values[v] = -value;
    state_.age = 0;
    state_.longest_step = 0;
    objective_ = true_objective();
    score_all();
    pace_.spend(8 * variables());
}

/// Sheds the rounding errors of the updates.
void SparseEngine::refresh() {
    if (factor_.is_updated()) factorise();
    compute_duals();
    compute_values();
}

/// Without the perturbation, in the engine's scale.
double SparseEngine::true_objective() const {
    const double* costs = space_.costs.data();
    const double* scales = matrix_.scales().data();
    double sum = 0;
    for (int j = 0; j < columns_; ++j) sum += costs[j] * scales[j] * state_.values[j];
    return sum * cost_scale_;
}

/// With each bound moved to 0, and 1 or -1 for each missing one, every basis is dual feasible.
/// The optimum is minus the least sum of dual infeasibilities, and its point is a ray.
bool SparseEngine::solve_auxiliary_problem() {
    const Doubles lower = lower_;
    const Doubles upper = upper_;
    for (int v = 0; v < variables(); ++v) {
        lower_[v] = std::isinf(lower[v]) ? -1 : 0;
        upper_[v] = std::isinf(upper[v]) ? 1 : 0;
    }
    std::optional<Outcome> outcome;
    try {
        constexpr int most_levellings = 8;
        compute_values();
        for (int levellings = 0; !outcome;) {
            outcome = iterate(Box::infinity);
            if (outcome == Outcome::optimal && levellings++ < most_levellings && level_ray())
                outcome.reset();
            if (!outcome) refresh();
        }
    } catch (const Interrupted&) {
        outcome = Outcome::unfinished;
    }
    lower_ = lower;
    upper_ = upper;
    return outcome != Outcome::unfinished;
}

/// If the ray descends only by the perturbation, takes that off its columns.
bool SparseEngine::level_ray() {
    const double perturbed = dot_product(costs_.data(), state_.values.data(), variables());
    if (perturbed > -tolerated_error || true_objective() < -tolerated_drift) return false;
    bool changed = false;
    for (int j = 0; j < columns_; ++j) {
        if (std::abs(state_.values[j]) <= primal_tolerance) continue;
        changed = !std::exchange(openness_[j].is_on_level_ray, true) || changed;
    }
    if (changed) set_costs();
    return changed;
}

/// If there is no such basis, the wrong reduced costs count as zero from here on, which still
/// tells whether the rows are feasible.
bool SparseEngine::reach_dual_feasibility() {
    proves_bound_ = false;
    if (!solve_auxiliary_problem()) {
        void_duals();
        return false;
    }
    compute_values();
    is_unbounded_ = dual_error_ > tolerated_drift;
    return true;
}

Engine::Outcome SparseEngine::optimise(const Doubles& lower, const Doubles& upper, double cutoff) {
    // New factors are cheapest here, where a later restore can still come back to them.
    constexpr double early_wear = 0.7;
    if (!factor_.rewind(state_.stamp) || factor_.wear() > early_wear) factorise();
    unsettled_.clear();
    take_column_bounds(lower, upper);
    const bool sides_agree = take_row_bounds();
    if (!has_costs_) set_costs();
    if (has_duals()) {
        dual_error_ = 0;
        for (const int v : unsettled_) settle(v);
        pace_.spend(30 * unsettled_.size());
        violations_.reset(variables());
        move_basic_variables();
        objective_ = true_objective();
        score_all();
    } else {
        compute_duals();
        compute_values();
    }
    if (!sides_agree) return Outcome::infeasible;
    for (double tolerated = tolerated_error;; tolerated = tolerated_drift) {
        if (dual_error_ > tolerated && !is_unbounded_ && !reach_dual_feasibility())
            return Outcome::unfinished;
        proves_bound_ = true;
        if (const auto outcome = iterate(is_unbounded_ ? Box::infinity : cutoff * cost_scale_))
            return *outcome;
        refresh();
    }
}

}  // namespace bicert
