#include <algorithm>
#include <array>
#include <cmath>

#include "lp/sparse/sparse_engine.hpp"

namespace bicert {

void SparseEngine::add_column(int variable, double factor) {
    if (variable >= columns_) return factor_.add_at_row(variable - columns_, factor);
    for (const auto& link : matrix_.column(variable))
        factor_.add_at_row(link.index, factor * link.value);
    pace_.spend(2 * matrix_.column(variable).size());
}

/// The basic variables follow at the next solve with the factors.
void SparseEngine::move_nonbasic(int variable, double value) {
    const double step = value - std::exchange(state_.values[variable], value);
    if (step == 0) return;
    add_column(variable, step);
    objective_ += state_.reduced[variable] * step;
    state_.longest_step = std::max(state_.longest_step, std::abs(step));
}

void SparseEngine::move_basic_variables() {
    factor_.solve(moves_);
    for (const auto& [v, step] : moves_) {
        state_.values[v] -= step;
        score(v);
    }
}

void SparseEngine::score_all() {
    violations_.reset(variables());
    for (const int v : factor_.variables()) {
        if (v >= 0) score(v);
    }
}

/// Leaves its row of the inverse in inverse_row_. A variable that was chosen only because its norm
/// was underrated gives way.
int SparseEngine::choose_leaving() {
    constexpr double tolerable_share = 0.25;
    constexpr int most_retries = 8;
    for (int retries = 0;; ++retries) {
        const int leaving = violations_.best();
        pace_.spend(2 * violations_.length());
        if (leaving < 0) return leaving;
        factor_.add_at_variable(leaving, 1);
        factor_.solve_transposed(inverse_row_, true);
        double squares = 0;
        for (const auto& cell : inverse_row_) squares += cell.value * cell.value;
        const double believed = std::exchange(state_.squared_norms[leaving], squares);
        if (believed >= tolerable_share * squares || retries == most_retries) return leaving;
        score(leaving);
    }
}

/// `sign` is 1 if the leaving variable must rise, and -1 if it must fall.
const RatioTest::Breakpoint* SparseEngine::choose_entering(int leaving, double sign) {
    pace_.spend(matrix_.price(inverse_row_, pivot_row_));
    const double value = state_.values[leaving];
    ratio_test_.start(sign > 0 ? lower_[leaving] - value : value - upper_[leaving],
                      primal_tolerance / 2);
    const Place* places = state_.places.data();
    const double* reduced = state_.reduced.data();
    const auto offer = [&](int v, double entry) {
        static constexpr std::array<double, 5> direction_by_place{1, -1, 0, 0, 0};
        double direction = direction_by_place[static_cast<int>(places[v])];
        if (places[v] == Place::free) direction = sign * entry < 0 ? 1 : -1;
        const double rate = -sign * direction * entry;
        const double room = direction * reduced[v];
        if (ratio_test_.matters(room, rate)) ratio_test_.add(v, room, rate, upper_[v] - lower_[v]);
    };
    for (const auto& [row, entry] : inverse_row_) offer(columns_ + row, entry);
    for (const auto& [j, entry] : pivot_row_) offer(j, entry);
    pace_.spend(150 + 4 * (inverse_row_.size() + pivot_row_.size()));
    return ratio_test_.choose();
}

void SparseEngine::update_duals(int leaving, int entering, double step) {
    double* reduced = state_.reduced.data();
    if (step != 0) {
        for (const auto& [j, entry] : pivot_row_) reduced[j] += step * entry;
        for (const auto& [row, entry] : inverse_row_) {
            if (state_.places[columns_ + row] != Place::basic)
                reduced[columns_ + row] += step * entry;
        }
    }
    reduced[entering] = 0;
    reduced[leaving] = step;
}

/// Also the norms, by the recurrence of Forrest and Goldfarb.
void SparseEngine::update_values(int leaving, int entering, double sign, double pivot) {
    constexpr double least_norm = 1e-4;
    for (const auto& flip : ratio_test_.flips()) {
        const bool rises = state_.places[flip.variable] == Place::lower;
        state_.places[flip.variable] = rises ? Place::upper : Place::lower;
        move_nonbasic(flip.variable, (rises ? upper_ : lower_)[flip.variable]);
    }
    if (!ratio_test_.flips().empty()) move_basic_variables();

    for (const auto& [row, entry] : inverse_row_) factor_.add_at_row(row, entry);
    factor_.solve(products_);
    for (const auto& [v, product] : products_) scattered_[v] = product;
    const double target = (sign > 0 ? lower_ : upper_)[leaving];
    const double step = (state_.values[leaving] - target) / pivot;
    const double norm = state_.squared_norms[leaving] / (pivot * pivot);
    const double twice_inverse = 2 / pivot;
    for (const auto& [v, entry] : pivot_column_) {
        state_.values[v] -= step * entry;
        double& squares = state_.squared_norms[v];
        squares =
            std::max(least_norm, squares + entry * (entry * norm - twice_inverse * scattered_[v]));
        score(v);
    }
    for (const auto& cell : products_) scattered_[cell.index] = 0;
    state_.values[leaving] = target;
    violations_.set(leaving, 0);
    state_.values[entering] += step;
    state_.squared_norms[entering] = std::max(least_norm, norm);
    score(entering);
    objective_ += state_.reduced[entering] * step;
    state_.longest_step = std::max(state_.longest_step, std::abs(step));
    pace_.spend(100 + 8 * pivot_column_.size() + 2 * (products_.size() + inverse_row_.size()));
}

/// Returns nothing when it needs a refresh to go on.
std::optional<Engine::Outcome> SparseEngine::iterate(double cutoff) {
    // New factors within a short solve would cost the next restore its own.
    constexpr int short_solve = 30;
    constexpr double worn_out = 1.5;  // New factors come with new values and reduced costs.
    constexpr int oldest_answer = 200;
    constexpr double longest_harmless_step = 1e6;
    constexpr double doubtful_violation = 1e-6;
    constexpr double pivot_agreement = 1e-8;
    for (;;) {
        const bool has_drifted =
            state_.age > oldest_answer || state_.longest_step > longest_harmless_step;
        if (!std::isfinite(objective_)) return Outcome::unfinished;
        if (objective_ > cutoff && (objective_ = true_objective()) > cutoff)
            return has_drifted ? std::nullopt : std::optional(Outcome::cut_off);
        if (!factor_.can_update() || (factor_.wear() > worn_out && pivots_made_ > short_solve))
            return std::nullopt;
        const int leaving = choose_leaving();
        if (leaving < 0) return has_drifted ? std::nullopt : std::optional(Outcome::optimal);
        if (pivots_left_ <= 0 || pace_.says_stop()) return Outcome::unfinished;

        const double sign = state_.values[leaving] < lower_[leaving] ? 1 : -1;
        const RatioTest::Breakpoint* chosen = choose_entering(leaving, sign);
        if (chosen == nullptr) {
            if (has_drifted ||
                (state_.age > 0 && ratio_test_.remaining_slope() < doubtful_violation))
                return std::nullopt;
            keep_farkas_weights(leaving, sign);
            return Outcome::infeasible;
        }
        --pivots_left_;
        const int entering = chosen->variable;
        add_column(entering, 1);
        factor_.solve(pivot_column_, true);
        const auto* at_leaving = std::ranges::find(pivot_column_, leaving, &Packed::Cell::index);
        const double pivot = at_leaving == pivot_column_.end() ? 0 : at_leaving->value;
        // The row and the column give the pivot by different routes.
        const double disagreement = std::abs(std::abs(pivot) / chosen->rate - 1);
        if (!(disagreement <= pivot_agreement) && factor_.is_updated()) return std::nullopt;
        if (!(disagreement < 0.1)) return Outcome::unfinished;

        update_values(leaving, entering, sign, pivot);
        update_duals(leaving, entering, sign * chosen->ratio);
        set_place(entering, Place::basic);
        set_place(leaving, lower_[leaving] >= upper_[leaving] ? Place::fixed
                           : sign > 0                         ? Place::lower
                                                              : Place::upper);
        factor_.update(leaving, entering, pivot, state_.stamp = ++last_stamp_);
        ++state_.age;
        ++pivots_made_;
        ++space_.pivots;
    }
}

}  // namespace bicert
