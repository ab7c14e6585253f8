#include "lp/sparse/sparse_engine.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string_view>

namespace bicert {
namespace {

constexpr double unsettled = std::numeric_limits<double>::quiet_NaN();

}  // namespace

SparseEngine::SparseEngine(Workspace& space)
    : space_(space),
      columns_(space.matrix.columns()),
      pace_(space.meter),
      matrix_(columns_),
      factor_(columns_, pace_) {
    resize(columns_);
    SparseEngine::restart();
}

void SparseEngine::resize(int variables) {
    state_.places.resize(variables, Place::basic);
    state_.squared_norms.resize(variables, 1.0);
    given_lower_.resize(variables, unsettled);
    for (Doubles* by_variable :
         {&state_.values, &state_.reduced, &costs_, &lower_, &upper_, &given_upper_, &scattered_})
        by_variable->resize(variables);
}

void SparseEngine::restart() {
    resize(columns_);
    for (int j = 0; j < columns_; ++j) set_place(j, Place::lower);
    std::ranges::fill(given_lower_, unsettled);
    openness_.assign(columns_, {});
    has_costs_ = false;
    state_.stamp = costs_stamp_ = ++last_stamp_;
    void_duals();
    space_.basic_columns.clear();
}

void SparseEngine::restart_for_basis(const Doubles& slack_costs) {
    slack_costs_ = slack_costs;
    restart();
}

void SparseEngine::set_place(int variable, Place place) {
    state_.places[variable] = place;
    if (variable < columns_) matrix_.set_fixed(variable, place == Place::fixed);
}

void SparseEngine::truncate() {
    matrix_.truncate(space_.matrix.rows());
    const int kept = columns_ + matrix_.rows();
    if (kept >= variables()) return;
    for (int slack = kept; slack < variables(); ++slack) {
        if (state_.places[slack] != Place::basic) void_duals();
    }
    resize(kept);
    state_.stamp = ++last_stamp_;
}

/// New rows start loose, and join the factors if those are at hand.
void SparseEngine::follow_rows() {
    const int entries = matrix_.entries();
    matrix_.follow(space_.matrix);
    pace_.spend(30 * (matrix_.entries() - entries));
    const int known = variables() - columns_;
    if (known == matrix_.rows()) return;
    const bool extends =
        factor_.rewind(state_.stamp) && matrix_.rows() - known <= factor_.room_for_rows();
    resize(columns_ + matrix_.rows());
    for (int row = known; row < matrix_.rows(); ++row) {
        new_row_.clear();
        for (const auto& link : matrix_.row_entries(row)) {
            state_.values[columns_ + row] -= link.value * state_.values[link.index];
            if (state_.places[link.index] == Place::basic)
                new_row_.push_back({link.index, link.value});
        }
        state_.stamp = ++last_stamp_;
        if (extends) factor_.append_row(new_row_, state_.stamp);
    }
}

/// The scale brings typical costs near 1, as far as the largest stays within reach of the dual
/// tolerance.
void SparseEngine::set_costs() {
    constexpr double perturbation = 5e-9;
    constexpr int most_bits_above_one = 10;
    constexpr double harmless_range = 128;
    double exponents = 0;
    int non_zeros = 0;
    int largest = std::numeric_limits<int>::min();
    for (int j = 0; j < columns_; ++j) {
        costs_[j] = space_.costs[j] * matrix_.scales()[j];
        if (!std::isnormal(costs_[j])) continue;
        exponents += std::ilogb(costs_[j]);
        largest = std::max(largest, std::ilogb(costs_[j]));
        ++non_zeros;
    }
    cost_scale_ = 1;
    if (non_zeros > 0 && !slack_costs_) {
        const int typical = static_cast<int>(std::lround(exponents / non_zeros));
        cost_scale_ = std::ldexp(1.0, -std::max(typical, largest - most_bits_above_one));
    }
    for (int j = 0; j < columns_; ++j) {
        const auto [below, above, is_on_level_ray, range] = openness_[j];
        double sign = costs_[j] < 0 ? -1 : 1;
        if (below != above) sign = above == slack_costs_.has_value() ? 1 : -1;
        if ((below && above) || is_on_level_ray) sign = 0;
        // What the weights prove is short by the perturbation times the range.
        if (!below && !above) sign /= std::max(1.0, range / harmless_range);
        costs_[j] *= cost_scale_;
        costs_[j] += sign * perturbation * jitter(j) * (1 + std::abs(costs_[j]));
    }
    for (int row = 0; slack_costs_ && row < matrix_.rows(); ++row) {
        const ScaledMatrix::Row& sides = matrix_.row(row);
        const double opposite = sides.is_ranged ? (*slack_costs_)[sides.stored + 1] : 0;
        costs_[columns_ + row] = ((*slack_costs_)[sides.stored] - opposite) / sides.scale;
    }
    has_costs_ = true;
    costs_stamp_ = ++last_stamp_;
    pace_.spend(20 * columns_);
}

void SparseEngine::take_column_bounds(const Doubles& lower, const Doubles& upper) {
    constexpr double far = Workspace::far;
    for (int j = 0; j < columns_; ++j) {
        if (lower[j] == given_lower_[j] && upper[j] == given_upper_[j]) continue;
        given_lower_[j] = lower[j];
        given_upper_[j] = upper[j];
        const bool below = lower[j] <= -far;
        const bool above = upper[j] >= far;
        lower_[j] = below ? -Box::infinity : std::min(lower[j], far) * matrix_.inverse_scales()[j];
        upper_[j] = above ? Box::infinity : std::max(upper[j], -far) * matrix_.inverse_scales()[j];
        Openness& open = openness_[j];
        if ((below && !open.below) || (above && !open.above)) has_costs_ = false;
        if (const double range = upper_[j] - lower_[j];
            range > 16 * open.range && !below && !above && !open.below && !open.above) {
            open.range = range;
            has_costs_ = false;
        }
        open.below = open.below || below;
        open.above = open.above || above;
        unsettled_.push_back(j);
    }
}

/// Fails, with the Farkas weights, if the two sides of a ranged row cross.
bool SparseEngine::take_row_bounds() {
    bool is_feasible = true;
    for (int row = 0; row < matrix_.rows(); ++row) {
        const ScaledMatrix::Row& sides = matrix_.row(row);
        const int slack = columns_ + row;
        const double low = -space_.rhs[sides.stored] * sides.scale;
        const double high =
            sides.is_ranged ? space_.rhs[sides.stored + 1] * sides.scale : Box::infinity;
        if (low == given_lower_[slack] && high == upper_[slack]) continue;
        lower_[slack] = given_lower_[slack] = low;
        upper_[slack] = high;
        unsettled_.push_back(slack);
        if (low <= high + primal_tolerance) continue;
        given_lower_[slack] = unsettled;
        space_.dual = {
            {{sides.stored, 1}, {sides.stored + 1, 1}}, true, 0, (low - high) / sides.scale};
        culprit_ = -1;
        is_feasible = false;
    }
    return is_feasible;
}

/// The stored row that holds with equality, for a row whose slack is not basic.
int SparseEngine::tight_side(int row) const {
    const Place place = state_.places[columns_ + row];
    const bool opposite =
        place == Place::upper || (place == Place::fixed && state_.reduced[columns_ + row] < 0);
    return matrix_.row(row).stored + static_cast<int>(opposite && matrix_.row(row).is_ranged);
}

/// A negative weight goes to the opposite side. If there is none, it is noise.
void SparseEngine::add_weight(int row, double value) {
    const ScaledMatrix::Row& sides = matrix_.row(row);
    if (value > 0 || (value < 0 && sides.is_ranged)) {
        space_.dual.weights.push_back(
            {sides.stored + static_cast<int>(value < 0), std::abs(value) * sides.scale});
    }
}

void SparseEngine::keep_farkas_weights(int leaving, double sign) {
    Workspace::Dual& dual = space_.dual;
    dual.weights.clear();
    for (const auto& [row, value] : inverse_row_) add_weight(row, sign * value);
    double largest = std::numeric_limits<double>::min();
    for (const Weight& weight : dual.weights) largest = std::max(largest, weight.value);
    const double scale = std::ldexp(1.0, -std::ilogb(largest));
    for (Weight& weight : dual.weights) weight.value *= scale;
    dual.violation = ratio_test_.remaining_slope() * scale;
    culprit_ = leaving < columns_ ? leaving : -1;
}

void SparseEngine::publish_point() {
    const double unscale = 1 / cost_scale_;
    const double* scales = matrix_.scales().data();
    const double* inverse_scales = matrix_.inverse_scales().data();
    for (int j = 0; j < columns_; ++j) space_.values[j] = state_.values[j] * scales[j];
    for (int j = 0; j < columns_; ++j)
        space_.reduced[j] = state_.reduced[j] * inverse_scales[j] * unscale;
    pace_.spend(columns_);
}

void SparseEngine::publish(Outcome outcome) {
    std::vector<int>& basic = space_.basic_columns;
    basic.clear();
    const auto places =
        std::string_view(reinterpret_cast<const char*>(state_.places.data()), columns_);
    for (std::size_t j = 0;
         (j = places.find(static_cast<char>(Place::basic), j)) != std::string_view::npos; ++j) {
        basic.push_back(static_cast<int>(j));
        state_.reduced[j] = 0;
    }
    publish_point();
    Workspace::Dual& dual = space_.dual;
    const double objective = true_objective() / cost_scale_;
    dual.objective =
        proves_bound_ && has_duals() && std::isfinite(objective) ? objective : -Box::infinity;
    dual.is_farkas = outcome == Outcome::infeasible;
    if (dual.is_farkas) return;
    dual.weights.clear();
    for (int row = 0; has_duals() && row < matrix_.rows(); ++row)
        add_weight(row, state_.reduced[columns_ + row] / cost_scale_);
}

Engine::Outcome SparseEngine::solve(const Doubles& lower, const Doubles& upper, double cutoff,
                                    int pivot_limit) {
    pivots_left_ = pivot_limit;
    pivots_made_ = 0;
    proves_bound_ = is_unbounded_ = false;
    follow_rows();
    pace_.spend(200 + 3 * columns_ + 12 * matrix_.rows());
    pace_.restart();
    Outcome outcome = Outcome::unfinished;
    try {
        outcome = optimise(lower, upper, cutoff);
    } catch (const Interrupted&) {
        // Only a factorisation throws, and it leaves the state as it was.
    }
    if (is_unbounded_ || !std::isfinite(objective_)) {
        void_duals();
        proves_bound_ = false;
        if (outcome != Outcome::infeasible) outcome = Outcome::unfinished;
    }
    publish(outcome);
    return outcome;
}

std::vector<Engine::Weight> SparseEngine::express(const Doubles& row) {
    follow_rows();
    pace_.never_stop();
    if (!factor_.rewind(state_.stamp)) factorise();
    for (const int j : space_.basic_columns) {
        if (row[j] != 0) factor_.add_at_variable(j, row[j] * matrix_.scales()[j]);
    }
    factor_.solve_transposed(full_);
    std::vector<Weight> weights;
    weights.reserve(full_.size());
    for (const auto& [i, value] : full_) {
        if (state_.places[columns_ + i] == Place::basic) continue;
        const int side = tight_side(i);
        const double weight = value * matrix_.row(i).scale;
        weights.push_back({side, side == matrix_.row(i).stored ? weight : -weight});
    }
    return weights;
}

void SparseEngine::restore(const WarmStart& start) {
    const WarmStart::Sparse& saved = start.sparse_;
    if (count(saved.places) > columns_ + matrix_.rows()) matrix_.follow(space_.matrix);
    resize(count(saved.places));
    for (int v = 0; v < variables(); ++v) {
        const Place place = saved.places[v];
        if (place == state_.places[v] &&
            (saved.values[v] == state_.values[v] || place == Place::basic))
            continue;
        set_place(v, place);
        given_lower_[v] = unsettled;
    }
    state_ = saved;
    truncate();
    publish_point();
    pace_.spend(100 + 3 * variables());
}

Basis SparseEngine::basis() const {
    Basis result{{}, {}, Flags(columns_)};
    for (int j = 0; j < columns_; ++j) {
        const Place place = state_.places[j];
        if (place == Place::basic) result.columns.push_back(j);
        result.at_upper[j] = static_cast<char>(place == Place::upper ||
                                               (place == Place::fixed && state_.reduced[j] < 0));
    }
    for (int slack = columns_; slack < variables(); ++slack) {
        if (state_.places[slack] != Place::basic)
            result.rows.push_back(tight_side(slack - columns_));
    }
    return result;
}

void SparseEngine::load(const Basis& basis) {
    follow_rows();
    std::vector<Place> places(variables(), Place::basic);
    for (int j = 0; j < columns_; ++j)
        places[j] =
            j < count(basis.at_upper) && basis.at_upper[j] != 0 ? Place::upper : Place::lower;
    for (const int j : basis.columns) {
        if (j < columns_) places[j] = Place::basic;
    }
    for (const int stored : basis.rows) {
        if (stored >= space_.matrix.rows()) continue;
        const int row = matrix_.row_of(stored);
        places[columns_ + row] = matrix_.row(row).stored == stored ? Place::lower : Place::upper;
    }
    space_.basic_columns.clear();
    for (int v = 0; v < variables(); ++v) {
        if (places[v] == Place::basic && state_.places[v] != Place::basic)
            state_.squared_norms[v] = 1;
        if (places[v] == Place::basic && v < columns_) space_.basic_columns.push_back(v);
        set_place(v, places[v]);
    }
    state_.stamp = ++last_stamp_;
    void_duals();
    pace_.spend(10 * variables());
}

}  // namespace bicert
