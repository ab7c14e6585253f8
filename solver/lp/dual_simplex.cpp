#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/kernels.hpp"
#include "lp/watch.hpp"

namespace bicert {
namespace {

constexpr double primal_tolerance = 1e-8;
constexpr double dual_tolerance = 1e-10;
constexpr double pivot_tolerance = 1e-8;
constexpr double negligible = 1e-12;
constexpr int pivots_between_inversions = 100;
constexpr int pivots_between_looks = 50;

/// A fixed number in [1, 2) for each column.
double jitter(int column) {
    constexpr double golden_ratio = 0.6180339887498949;
    return 1 + std::fmod((column + 1) * golden_ratio, 1.0);
}

}  // namespace

DualSimplex::DualSimplex(int columns, bool dense)
    : DualSimplex(columns, 0, 0, Watch::meter(), dense ? Kernel::dense : Kernel::sparse) {}

DualSimplex::DualSimplex(int columns, std::size_t expected_rows, std::size_t expected_non_zeros,
                         Meter& meter, Kernel kernel)
    : matrix_(columns, kernel == Kernel::automatic
                           ? Matrix::suits_dense(expected_rows, columns, expected_non_zeros)
                           : kernel == Kernel::dense),
      costs_(columns),
      lower_(columns),
      upper_(columns),
      freedom_(columns),
      row_remainder_(columns),
      meter_(&meter) {
    reset();
}

void DualSimplex::set_objective(const Doubles& costs) {
    // Distinct costs break the ties on which the dual simplex stalls.
    constexpr double perturbation = 2e-9;
    for (int j = 0; j < count(costs_); ++j) {
        costs_[j] = costs[j] + std::copysign(perturbation * jitter(j), costs[j]);
    }
    reset();
}

void DualSimplex::set_objective(const Form& form) {
    const int exponent = coefficient_bits(form);
    Doubles costs(costs_.size());
    for (const Entry& entry : form) costs[entry.index] = entry.value.to_double(-exponent);
    set_objective(costs);
}

void DualSimplex::reset() {
    state_.tight.clear();
    state_.columns.clear();
    state_.duals.clear();
    state_.reduced = costs_;
    state_.values.assign(costs_.size(), 0.0);
    state_.activity.clear();
    state_.age = 0;
}

void DualSimplex::push_row(const Form& terms, const Int& rhs) {
    constexpr double largest = 1e100;
    matrix_.push(terms);
    rhs_.push_back(std::clamp(rhs.to_double(-matrix_.exponent(count(rhs_))), -largest, largest));
}

void DualSimplex::set_rhs(int row, double rhs) {
    rhs_[row] = std::ldexp(rhs, -matrix_.exponent(row));
}

void DualSimplex::truncate(int rows) {
    matrix_.truncate(rows);
    rhs_.resize(rows);
    if (count(state_.activity) > rows) state_.activity.resize(rows);
}

Basis DualSimplex::basis() const {
    Basis result{state_.tight, state_.columns, Flags(costs_.size())};
    for (int j = 0; j < count(costs_); ++j) {
        result.at_upper[j] = static_cast<char>(state_.values[j] == upper_[j]);
    }
    return result;
}

void DualSimplex::load(const Basis& basis) {
    reset();
    state_.tight = basis.rows;
    state_.columns = basis.columns;
    if (!invert()) reset();
}

void DualSimplex::reserve_kernel(int size) {
    if (size <= state_.stride) return;
    const int stride = size + 3 - (size + 3) % 4;
    Doubles grown(static_cast<std::size_t>(stride) * stride);
    for (std::ptrdiff_t s = 0; s < state_.stride; ++s) {
        std::copy_n(edge(static_cast<int>(s)), state_.stride, grown.begin() + s * stride);
    }
    state_.inverse = std::move(grown);
    state_.stride = stride;
}

/// Gauss-Jordan elimination on the transposed kernel, then fresh duals and activities.
BICERT_VECTORISED bool DualSimplex::invert() {
    const int k = size();
    state_.stride = 0;
    reserve_kernel(k);
    for (int c = 0; c < k; ++c) {
        for (int s = 0; s < k; ++s) edge(c)[s] = matrix_.at(state_.tight[s], state_.columns[c]);
    }
    for (int step = 0; step < k; ++step) {
        int best = step;
        for (int r = step + 1; r < k; ++r) {
            if (std::abs(edge(r)[step]) > std::abs(edge(best)[step])) best = r;
        }
        if (std::abs(edge(best)[step]) < negligible) return false;
        if (best != step) std::swap_ranges(edge(step), edge(step) + k, edge(best));
        std::swap(state_.columns[step], state_.columns[best]);
        const double scale = 1 / std::exchange(edge(step)[step], 1.0);
        for (int c = 0; c < k; ++c) edge(step)[c] *= scale;
        for (int r = 0; r < k; ++r) {
            if (r == step || edge(r)[step] == 0) continue;
            add_multiple(edge(r), -std::exchange(edge(r)[step], 0.0), edge(step), k);
        }
    }
    scratch_.resize(k);
    for (int c = 0; c < k; ++c) scratch_[c] = costs_[state_.columns[c]];
    state_.duals.resize(k);
    state_.reduced = costs_;
    for (int s = 0; s < k; ++s) {
        const double dual = -dot_product(edge(s), scratch_.data(), k);
        if (dual < -1e-6) return false;
        state_.duals[s] = std::max(dual, 0.0);
        matrix_.add_row(state_.tight[s], dual, state_.reduced);
    }
    for (const int column : state_.columns) state_.reduced[column] = 0;
    state_.activity.clear();
    state_.age = 0;
    return true;
}

void DualSimplex::move(int column, double value) {
    const double step = value - std::exchange(state_.values[column], value);
    if (step != 0) matrix_.add_column(column, step, state_.activity);
}

/// Puts each nonbasic column at the bound that its reduced cost calls for.
void DualSimplex::place_columns() {
    for (int row = count(state_.activity); row < matrix_.rows(); ++row) {
        state_.activity.push_back(matrix_.row_times(row, state_.values));
    }
    std::ranges::fill(freedom_, 1.0);
    for (const int column : state_.columns) freedom_[column] = 0;
    for (int j = 0; j < count(costs_); ++j) {
        if (freedom_[j] == 0) continue;
        const double cost = state_.reduced[j];
        const bool indifferent = std::abs(cost) <= 100 * dual_tolerance;
        const bool up =
            indifferent ? upper_[j] < far && (lower_[j] <= -far || state_.values[j] >= upper_[j])
                        : cost < 0;
        freedom_[j] = lower_[j] == upper_[j] ? 0 : (up ? -1 : 1);
        move(j, up ? upper_[j] : lower_[j]);
    }
}

/// Moves the basic columns so that the tight rows hold with equality.
BICERT_VECTORISED void DualSimplex::correct_basic_columns() {
    const int k = size();
    scratch_.assign(k, 0.0);
    for (int s = 0; s < k; ++s) {
        const double residual = rhs_[state_.tight[s]] - state_.activity[state_.tight[s]];
        if (std::abs(residual) > negligible) add_multiple(scratch_.data(), residual, edge(s), k);
    }
    for (int c = 0; c < k; ++c) {
        const int column = state_.columns[c];
        if (std::abs(scratch_[c]) > negligible) move(column, state_.values[column] + scratch_[c]);
    }
    for (const int row : state_.tight) state_.activity[row] = rhs_[row];
    objective_ = dot_product(costs_.data(), state_.values.data(), count(costs_));
}

/// One over the length of the violated constraint's weights on the tight rows, with itself.
double DualSimplex::steepness(const Violation& violation) {
    const int k = size();
    double squares = 1;
    if (violation.row < 0) {
        for (int s = 0; s < k; ++s)
            squares += edge(s)[violation.position] * edge(s)[violation.position];
        return 1 / squares;
    }
    scratch_.resize(k);
    for (int c = 0; c < k; ++c) scratch_[c] = matrix_.at(violation.row, state_.columns[c]);
    for (int s = 0; s < k; ++s) {
        const double weight = dot_product(edge(s), scratch_.data(), k);
        squares += weight * weight;
    }
    return 1 / squares;
}

/// Dual steepest edge, among the few constraints that are farthest from the current point.
BICERT_VECTORISED DualSimplex::Violation DualSimplex::choose_violation() {
    constexpr int shortlist = 8;
    violations_.clear();
    const Doubles& inverse_norms = matrix_.inverse_norms();
    for (int row = 0; row < count(rhs_); ++row) {
        const double amount = state_.activity[row] - rhs_[row];
        const double distance = amount * inverse_norms[row];
        if (distance > primal_tolerance)
            violations_.push_back({.row = row, .amount = amount, .distance = distance});
    }
    for (int c = 0; c < size(); ++c) {
        const int j = state_.columns[c];
        const double above = state_.values[j] - upper_[j];
        const double amount = std::max(above, lower_[j] - state_.values[j]);
        if (amount > primal_tolerance)
            violations_.push_back({-1, c, above > 0 ? 1.0 : -1.0, amount, amount});
    }
    if (violations_.size() <= 1) return violations_.empty() ? Violation{} : violations_.front();
    Violation best;
    double best_score = -1;
    for (int tried = std::min(shortlist, count(violations_)); tried > 0; --tried) {
        Violation& next = *std::ranges::max_element(violations_, {}, &Violation::distance);
        const double score = next.amount * next.amount * steepness(next);
        if (!(score <= best_score)) {
            best = next;
            best_score = score;
        }
        next.distance = 0;
    }
    return best;
}

BICERT_VECTORISED void DualSimplex::weigh_remainder() {
    const int k = size();
    row_weights_.resize(k);
    scratch_.resize(k);
    for (int c = 0; c < k; ++c) scratch_[c] = row_remainder_[state_.columns[c]];
    for (int s = 0; s < k; ++s) row_weights_[s] = dot_product(edge(s), scratch_.data(), k);
}

void DualSimplex::subtract_tight_rows() {
    for (int s = 0; s < size(); ++s) {
        if (std::abs(row_weights_[s]) > negligible) {
            matrix_.add_row(state_.tight[s], -row_weights_[s], row_remainder_);
        } else {
            row_weights_[s] = 0;
        }
    }
    for (const int column : state_.columns) row_remainder_[column] = 0;
}

void DualSimplex::expand(const Violation& violation) {
    std::ranges::fill(row_remainder_, 0.0);
    if (violation.row >= 0) {
        matrix_.add_row(violation.row, 1, row_remainder_);
        weigh_remainder();
    } else {
        row_weights_.resize(size());
        for (int s = 0; s < size(); ++s)
            row_weights_[s] = violation.sign * edge(s)[violation.position];
    }
    subtract_tight_rows();
}

Doubles DualSimplex::eliminate_basic_columns(Doubles& row) {
    row_remainder_ = row;
    weigh_remainder();
    subtract_tight_rows();
    row = row_remainder_;
    return row_weights_;
}

std::vector<DualSimplex::Weight> DualSimplex::eliminate(Doubles& row) {
    const Doubles by_position = eliminate_basic_columns(row);
    std::vector<Weight> weights;
    for (int s = 0; s < size(); ++s) {
        if (by_position[s] != 0) weights.push_back({state_.tight[s], by_position[s]});
    }
    return weights;
}

void DualSimplex::collect_breakpoints() {
    breakpoints_.resize(costs_.size() + size());
    int found = 0;
    // Written without branches: about half of the columns qualify, at random.
    for (int j = 0; j < count(costs_); ++j) {
        const double rate = -freedom_[j] * row_remainder_[j];
        breakpoints_[found] = {j, freedom_[j] * state_.reduced[j], rate};
        found += static_cast<int>(rate > pivot_tolerance);
    }
    for (int s = 0; s < size(); ++s) {
        breakpoints_[found] = {~s, state_.duals[s], row_weights_[s]};
        found += static_cast<int>(row_weights_[s] > pivot_tolerance);
    }
    breakpoints_.resize(found);
    for (Breakpoint& point : breakpoints_) point.ratio = std::max(point.ratio, 0.0) / point.rate;
}

/// The long-step rule with Harris's tolerance: columns flip to their other bound for as long as
/// that leaves some violation, and the largest pivot among near ties is taken.
const DualSimplex::Breakpoint* DualSimplex::ratio_test(double amount) {
    collect_breakpoints();
    flips_.clear();
    violation_ = amount;
    while (!breakpoints_.empty()) {
        auto chosen = std::ranges::min_element(breakpoints_, {}, &Breakpoint::ratio);
        const int j = chosen->index;
        const double relief = j < 0 ? Box::infinity : chosen->rate * (upper_[j] - lower_[j]);
        if (relief < violation_ - primal_tolerance && upper_[j] - lower_[j] < far) {
            violation_ -= relief;
            flips_.push_back(j);
            *chosen = breakpoints_.back();
            breakpoints_.pop_back();
            continue;
        }
        const double least = chosen->ratio;
        for (auto other = breakpoints_.begin(); other != breakpoints_.end(); ++other) {
            const bool near = (other->ratio - least) * other->rate <= dual_tolerance;
            if (near && other->rate > chosen->rate) chosen = other;
        }
        return &*chosen;
    }
    return nullptr;
}

BICERT_VECTORISED void DualSimplex::add_column_to_kernel(int column) {
    const int k = size();
    reserve_kernel(k + 1);
    std::fill_n(edge(k), k, 0.0);
    for (int s = 0; s < k; ++s) {
        const double value = matrix_.at(state_.tight[s], column);
        if (value != 0) add_multiple(edge(k), -value, edge(s), k);
        edge(s)[k] = 0;
    }
    edge(k)[k] = 1;
    row_weights_.push_back(row_remainder_[column]);
    state_.tight.push_back(-1);
    state_.duals.push_back(0);
    state_.columns.push_back(column);
    state_.reduced[column] = 0;
    freedom_[column] = 0;
}

void DualSimplex::remove_from_kernel(int s, int position) {
    const int last = size() - 1;
    if (s != last) std::copy_n(edge(last), last + 1, edge(s));
    for (int other = 0; other < last; ++other) edge(other)[position] = edge(other)[last];
    state_.tight[s] = state_.tight[last];
    state_.duals[s] = state_.duals[last];
    state_.columns[position] = state_.columns[last];
    state_.tight.pop_back();
    state_.duals.pop_back();
    state_.columns.pop_back();
}

/// As in the exact simplex, every pivot is an exchange of rows in a kernel that may first grow
/// by a column and afterwards lose one.
BICERT_VECTORISED void DualSimplex::pivot(const Violation& violation, const Breakpoint& chosen) {
    const double step = chosen.ratio;
    add_multiple(state_.reduced.data(), step, row_remainder_.data(), count(costs_));
    add_multiple(state_.duals.data(), -step, row_weights_.data(), size());
    for (const int j : flips_) {
        move(j, freedom_[j] > 0 ? upper_[j] : lower_[j]);
        freedom_[j] = -freedom_[j];
    }
    const int leaving = chosen.index >= 0 ? size() : ~chosen.index;
    if (chosen.index >= 0) add_column_to_kernel(chosen.index);
    const int k = size();
    const double scale = 1 / row_weights_[leaving];
    for (int c = 0; c < k; ++c) edge(leaving)[c] *= scale;
    for (int s = 0; s < k; ++s) {
        if (s != leaving && row_weights_[s] != 0)
            add_multiple(edge(s), -row_weights_[s], edge(leaving), k);
    }
    ++state_.age;
    ++pivots_;
    meter_->work += 200 + 2 * k * k + 8 * (matrix_.rows() + matrix_.columns());

    if (violation.row >= 0) {
        state_.tight[leaving] = violation.row;
        state_.duals[leaving] = step;
        return;
    }
    const int j = state_.columns[violation.position];
    remove_from_kernel(leaving, violation.position);
    state_.reduced[j] = -violation.sign * step;
    freedom_[j] = lower_[j] == upper_[j] ? 0 : -violation.sign;
    move(j, violation.sign > 0 ? upper_[j] : lower_[j]);
}

void DualSimplex::keep_farkas_weights(const Violation& violation) {
    has_farkas_weights_ = true;
    weights_.clear();
    if (violation.row >= 0) weights_.push_back({violation.row, 1});
    for (int s = 0; s < size(); ++s) {
        if (row_weights_[s] < 0) weights_.push_back({state_.tight[s], -row_weights_[s]});
    }
}

DualSimplex::Outcome DualSimplex::finish(Outcome outcome) {
    has_farkas_weights_ = false;
    meter_->work += 100 + 4 * (matrix_.rows() + matrix_.columns());
    weights_.clear();
    for (int s = 0; s < size(); ++s) {
        if (state_.duals[s] > 0) weights_.push_back({state_.tight[s], state_.duals[s]});
    }
    const auto is_near = [](double value) { return std::abs(value) < far / 16; };
    return outcome != Outcome::optimal || std::ranges::all_of(state_.values, is_near)
               ? outcome
               : Outcome::unfinished;
}

DualSimplex::Outcome DualSimplex::solve(const Doubles& lower, const Doubles& upper, double cutoff,
                                        int pivot_limit) {
    for (int j = 0; j < count(costs_); ++j) {
        lower_[j] = std::clamp(lower[j], -far, far);
        upper_[j] = std::clamp(upper[j], -far, far);
    }
    for (int pivots = 0;; ++pivots) {
        const bool stale = state_.age >= pivots_between_inversions + size();
        if (stale && !invert()) reset();
        if (stale || pivots == 0) place_columns();
        correct_basic_columns();
        if (!std::isfinite(objective_)) {
            reset();
            objective_ = -Box::infinity;
            return finish(Outcome::unfinished);
        }
        if (objective_ > cutoff) return finish(Outcome::cut_off);
        const Violation violation = choose_violation();
        if (violation.amount == 0) return finish(Outcome::optimal);
        const bool interrupted = (pivots + 1) % pivots_between_looks == 0 && meter_->says_stop();
        if (pivots >= pivot_limit || interrupted) return finish(Outcome::unfinished);
        expand(violation);
        const Breakpoint* chosen = ratio_test(violation.amount);
        if (chosen == nullptr) {
            keep_farkas_weights(violation);
            return Outcome::infeasible;
        }
        pivot(violation, *chosen);
    }
}

std::optional<Basis> suggest_basis(const std::vector<const Inequality*>& rows, const Box& box,
                                   const Form& objective, Meter& meter) {
    std::size_t non_zeros = 0;
    for (const Inequality* row : rows) non_zeros += row->terms.size();
    DualSimplex simplex(box.size(), rows.size(), non_zeros, meter);
    for (const Inequality* row : rows) simplex.push_row(row->terms, row->rhs);
    simplex.set_objective(objective);
    if (simplex.solve(box.lower(), box.upper(), Box::infinity) == DualSimplex::Outcome::unfinished)
        return std::nullopt;
    return simplex.basis();
}

}  // namespace bicert
