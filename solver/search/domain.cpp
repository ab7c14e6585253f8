#include "search/domain.hpp"

#include <algorithm>
#include <cmath>

namespace bicert {
namespace {

bool is_moderate(double bound) {
    return std::abs(bound) < 1e11;
}

}  // namespace

FloatForm to_floats(const Form& form) {
    FloatForm result;
    result.reserve(form.size());
    for (const auto& [j, value] : form) result.push_back({j, value.to_double()});
    return result;
}

void FloatDomain::start(const Knowledge& knowledge) {
    integer_ = knowledge.integer;
    lower_ = knowledge.box.lower();
    upper_ = knowledge.box.upper();
    columns_.resize(size());
    trail_.clear();
    clear_queue();
    const auto common = std::ranges::mismatch(facts_, knowledge.rows, {}, {}, &Known::fact).in1;
    truncate(static_cast<int>(common - facts_.begin()));
    for (int row = 0; row < count(rows_); ++row) measure(row);
    while (rows_.size() < knowledge.rows.size()) push(knowledge.rows[rows_.size()].fact);
}

void FloatDomain::push(const Fact& fact) {
    constexpr int most_bits = 400;
    const int index = count(rows_);
    Row& row = rows_.emplace_back();
    if (std::max(coefficient_bits(fact->terms), fact->rhs.bits()) <= most_bits) {
        row = {to_floats(fact->terms), fact->rhs.to_double(), fact->strict,
               only_on(fact->terms, integer_)};
    }
    for (const auto& [j, value] : row.terms) columns_[j].push_back({index, value});
    meter_.work += 100 + 10 * row.terms.size();
    facts_.push_back(fact);
    activities_.emplace_back();
    measure(index);
}

void FloatDomain::truncate(int rows) {
    for (int row = count(rows_) - 1; row >= rows; --row) {
        for (const FloatTerm& term : rows_[row].terms) columns_[term.index].pop_back();
    }
    rows_.resize(rows);
    facts_.resize(rows);
    activities_.resize(rows);
}

void FloatDomain::measure(int row) {
    Activity activity;
    double reach = 0;
    for (const auto& [j, value] : rows_[row].terms) {
        const double least = value > 0 ? lower_[j] : upper_[j];
        if (is_moderate(least)) {
            activity.least += value * least;
        } else {
            ++activity.unbounded;
        }
        reach = std::max(reach, std::abs(value) * (upper_[j] - lower_[j]));
    }
    activity.room = rows_[row].rhs - reach * (1 - 1e-9) - (rows_[row].strict ? 1 : 0);
    activities_[row] = activity;
    meter_.work += 2 * rows_[row].terms.size();
    enqueue_if_tight(row);
}

inline void FloatDomain::enqueue_if_tight(int row) {
    Activity& activity = activities_[row];
    if (activity.queued || activity.unbounded > 1) return;
    if (activity.unbounded == 0 && activity.least <= activity.room) return;
    activity.queued = true;
    queue_.push_back(row);
}

void FloatDomain::clear_queue() {
    for (; head_ < queue_.size(); ++head_) activities_[queue_[head_]].queued = false;
    queue_.clear();
    head_ = 0;
}

template <bool tightening>
void FloatDomain::move_bound(int j, End end, double value) {
    const double old = std::exchange(end == End::lower ? lower_[j] : upper_[j], value);
    const double step = (is_moderate(value) ? value : 0) - (is_moderate(old) ? old : 0);
    const int lost = static_cast<int>(is_moderate(old)) - static_cast<int>(is_moderate(value));
    const bool positive = end == End::lower;
    for (const auto& [row, coefficient] : columns_[j]) {
        if ((coefficient > 0) != positive) continue;
        activities_[row].least += coefficient * step;
        activities_[row].unbounded += lost;
        if (tightening) enqueue_if_tight(row);
    }
    meter_.work += 70 + 4 * columns_[j].size();
}

void FloatDomain::tighten(int j, End end, double value, int reason) {
    const double old = bound(j, end);
    if (!(end == End::lower ? value > old : value < old)) return;
    trail_.push_back({j, end, old, reason});
    move_bound<true>(j, end, value);
}

void FloatDomain::mark(Mark& mark) const {
    mark.changes = count(trail_);
    mark.rows = count(rows_);
    mark.queue.assign(queue_.begin() + static_cast<std::ptrdiff_t>(head_), queue_.end());
}

void FloatDomain::undo(const Mark& mark) {
    clear_queue();
    truncate(mark.rows);
    for (; count(trail_) > mark.changes; trail_.pop_back())
        move_bound<false>(trail_.back().variable, trail_.back().end, trail_.back().value);
    for (const int row : mark.queue) enqueue_if_tight(row);
}

/// Sets violated_ and found_, and returns whether there is anything in either.
bool FloatDomain::scan(int row) {
    constexpr double tolerance = 1e-9;
    const auto& [terms, rhs, strict, is_integer_row] = rows_[row];
    meter_.work += 70 + 6 * terms.size();
    found_.clear();
    double slack = rhs;
    int unbounded = -1;
    for (const auto& [j, value] : terms) {
        const double least = value > 0 ? lower_[j] : upper_[j];
        if (!std::isinf(least)) {
            slack -= value * least;
        } else if (std::exchange(unbounded, j) >= 0) {
            return false;
        }
    }
    violated_ = unbounded < 0 && (strict ? slack <= 0 : slack < -1e-14 * std::abs(rhs));
    if (violated_) return true;
    for (const auto& [j, value] : terms) {
        const double range = upper_[j] - lower_[j];
        const double size = std::abs(value);
        if (!(size * range >= slack) || range == 0 || (unbounded >= 0 && unbounded != j)) continue;
        const double steps = is_integer(j)
                                 ? std::floor((slack - (strict ? 1 : 0)) / size + tolerance)
                                 : std::ceil(slack / size - tolerance);
        if (steps > (1 - Ledger::least_gain) * range) continue;
        const double from = unbounded >= 0 ? 0 : (value > 0 ? lower_[j] : upper_[j]);
        if (value > 0 && from + steps < upper_[j]) found_.push_back({j, End::upper, from + steps});
        if (value < 0 && from - steps > lower_[j]) found_.push_back({j, End::lower, from - steps});
    }
    return !found_.empty();
}

int FloatDomain::next_active_row() {
    while (head_ < queue_.size()) {
        const int row = queue_[head_++];
        activities_[row].queued = false;
        if (scan(row)) return last_row_ = row;
    }
    clear_queue();
    return -1;
}

bool FloatDomain::propagate() {
    for (int left = patience(); left > 0 && next_active_row() >= 0; --left) {
        if (violated_) return false;
        for (const Change& change : found_)
            tighten(change.variable, change.end, change.value, last_row_);
    }
    return true;
}

std::vector<FloatDomain::Reason> FloatDomain::explain(const Mark& mark) {
    needed_.resize(2 * lower_.size());
    const auto needed = [&](int j, End end) -> char& {
        return needed_[2 * j + static_cast<int>(end)];
    };
    const auto flag_terms = [&](int row, char flag) {
        for (const auto& [j, value] : rows_[row].terms)
            needed(j, value > 0 ? End::lower : End::upper) = flag;
        meter_.work += 2 * rows_[row].terms.size();
    };
    std::vector<Reason> reasons{{last_row_, {}}};
    flag_terms(last_row_, 1);
    for (int i = count(trail_) - 1; i >= mark.changes; --i) {
        const Change& change = trail_[i];
        if (needed(change.variable, change.end) == 0) continue;
        if (reasons.size() == 1 || reasons.back().row != change.reason) {
            reasons.push_back({change.reason, {}});
            flag_terms(change.reason, 1);
        }
        std::vector<int>& variables = reasons.back().variables;
        variables.push_back(change.variable);
    }
    for (const Reason& reason : reasons) flag_terms(reason.row, 0);
    std::ranges::reverse(reasons);
    return reasons;
}

}  // namespace bicert
