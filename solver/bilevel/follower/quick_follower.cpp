#include "bilevel/follower/quick_follower.hpp"

#include <algorithm>
#include <cmath>

#include "bilevel/follower/follower_problem.hpp"

namespace bicert {
namespace {

/// The follower's variables that can stay at their lower bound 0: raising one gains nothing and
/// frees no room.
Flags idle_variables(const Problem& problem) {
    Flags has_zero_bound(problem.size());
    Flags is_useful(problem.size());
    for (const Entry& entry : problem.psi)
        is_useful[entry.index] = static_cast<char>(entry.value.sign() < 0);
    for (const Side& side : problem.follower_sides) {
        const bool is_zero_bound = side.fact->terms.size() == 1 && side.fact->rhs.is_zero();
        for (const Entry& entry : side.fact->terms) {
            if (entry.value.sign() < 0)
                (is_zero_bound ? has_zero_bound : is_useful)[entry.index] = 1;
        }
    }
    for (int j = 0; j < problem.size(); ++j)
        has_zero_bound[j] = static_cast<char>(has_zero_bound[j] != 0 && is_useful[j] == 0);
    return has_zero_bound;
}

}  // namespace

QuickFollower::QuickFollower(const Problem& problem, Context& context)
    : context_(context),
      follower_(problem.follower),
      terms_(problem.size()),
      pseudocosts_(context.parameters(), 0) {
    const Flags idle = idle_variables(problem);
    std::vector<int> column_of(problem.size(), -1);
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.follower[j] == 0 || idle[j] != 0) continue;
        column_of[j] = count(variables_);
        variables_.push_back(j);
        integer_.push_back(problem.integer[j]);
    }
    std::vector<Form> rows;
    std::size_t non_zeros = 0;
    for (const Side& side : problem.follower_sides) {
        Form terms;
        for (const auto& [j, value] : side.fact->terms) {
            terms_[j].push_back({count(limits_), value.to_double()});
            if (column_of[j] >= 0) terms.push_back({column_of[j], value});
        }
        Limit& limit = limits_.emplace_back(
            Limit{side.fact->rhs.to_double(), -1, {-1, 0}, only_on(terms, integer_)});
        if (terms.size() == 1) limit.bound = {terms.front().index, terms.front().value.to_double()};
        if (terms.size() <= 1) continue;
        limit.row = count(rows);

        non_zeros += terms.size();
        rows.push_back(std::move(terms));
    }
    simplex_.emplace(count(variables_), rows.size(), non_zeros, context.meter());
    for (const Form& row : rows) simplex_->push_row(row, 0);
    Doubles costs(problem.size());
    for (const Entry& entry : problem.psi) costs[entry.index] = entry.value.to_double();
    set_costs(costs);
}

void QuickFollower::set_costs(const Doubles& costs) {
    costs_.clear();
    has_integer_costs_ = true;
    double largest = 1e-9;
    for (int c = 0; c < count(variables_); ++c) {
        const double cost = costs_.emplace_back(costs[variables_[c]]);
        largest = std::max(largest, std::abs(cost));
        if (cost != 0 && (integer_[c] == 0 || cost != std::rint(cost))) has_integer_costs_ = false;
    }
    cost_scale_ = 1 / largest;
    Doubles scaled_costs = costs_;
    for (double& cost : scaled_costs) cost *= cost_scale_;
    simplex_->set_objective(scaled_costs);
    simplex_->save(root_state_);
}

void QuickFollower::subtract_terms(const Doubles& values, bool with_follower) {
    rooms_.clear();
    for (const Limit& limit : limits_) rooms_.push_back(limit.rhs);
    for (int j = 0; j < count(terms_); ++j) {
        if (values[j] == 0 || (follower_[j] != 0 && !with_follower)) continue;
        context_.meter().work += 3 * terms_[j].size();
        for (const FloatTerm& term : terms_[j]) rooms_[term.index] -= term.value * values[j];
    }
}

void QuickFollower::set_leader(const Doubles& values) {
    subtract_terms(values, false);
    apply_rooms();
}

void QuickFollower::set_moves_from(const Doubles& point, double share, bool integers_only) {
    subtract_terms(point, true);
    for (double& room : rooms_) room = share * std::max(room, 0.0);
    apply_rooms();
    for (int c = 0; integers_only && c < count(variables_); ++c) {
        if (integer_[c] == 0) root_lower_[c] = root_upper_[c] = 0;
    }
}

void QuickFollower::apply_rooms() {
    root_lower_.assign(variables_.size(), -Box::infinity);
    root_upper_.assign(variables_.size(), Box::infinity);
    is_empty_ = false;
    context_.meter().work += 20 * limits_.size() + 2 * terms_.size();
    for (int i = 0; i < count(limits_); ++i) {
        const Limit& limit = limits_[i];
        const double room =
            limit.is_integer ? std::floor(rooms_[i] + integrality_tolerance) : rooms_[i];
        const auto [c, coefficient] = limit.bound;
        is_empty_ = is_empty_ || !std::isfinite(room) || (limit.row < 0 && c < 0 && room < 0);
        if (limit.row >= 0) simplex_->set_rhs(limit.row, room);
        if (c < 0) continue;
        const double quotient = room / std::abs(coefficient);
        const double reach = limit.is_integer ? std::floor(quotient) : quotient;
        if (coefficient > 0) root_upper_[c] = std::min(root_upper_[c], reach);
        if (coefficient < 0) root_lower_[c] = std::max(root_lower_[c], -reach);
        is_empty_ = is_empty_ || root_lower_[c] > root_upper_[c];
    }
}

void QuickFollower::aim_below(double cost) {
    const double tolerance = 1e-6 * (1 + std::abs(cost));
    cutoff_ =
        cost_scale_ * (has_integer_costs_ ? std::ceil(cost - tolerance) - 0.99 : cost - tolerance);
    if (std::isinf(cost)) cutoff_ = cost;
}

void QuickFollower::keep_solution() {
    Reply reply{Doubles(terms_.size()), 0};
    for (int c = 0; c < count(variables_); ++c) {
        const double value =
            integer_[c] != 0 ? std::rint(simplex_->values()[c]) : simplex_->values()[c];
        reply.values[variables_[c]] = value;
        reply.cost += costs_[c] * value;
    }
    aim_below(reply.cost);
    best_ = std::move(reply);
}

void QuickFollower::fix_by_reduced_costs() {
    const double gap = cutoff_ - simplex_->objective();
    for (int c = 0; c < count(variables_); ++c) {
        const double cost = simplex_->reduced_costs()[c];
        if (integer_[c] == 0 || !(std::abs(cost) * (upper_[c] - lower_[c]) > gap)) continue;
        const double reach = std::floor(gap / std::abs(cost));
        if (cost > 0) upper_[c] = lower_[c] + reach;
        if (cost < 0) lower_[c] = upper_[c] - reach;
    }
}

void QuickFollower::branch_and_bound(std::size_t depth) {
    constexpr std::size_t deepest = 500;

    std::optional<std::pair<Split, End>> last;
    for (bool is_root = depth == 0; nodes_left_ > 0; is_root = false) {
        --nodes_left_;
        context_.meter().work += 200 + 4 * variables_.size();
        if (nodes_left_ % 16 == 0 && context_.is_over()) nodes_left_ = 0;
        const auto outcome = simplex_->solve(lower_, upper_, cutoff_);
        if (is_root) simplex_->save(root_state_);
        if (frames_.size() <= depth) frames_.resize(depth + 1);
        if (outcome == DualSimplex::Outcome::unfinished || depth == deepest) nodes_left_ = 0;
        if (outcome != DualSimplex::Outcome::optimal) return;
        if (last) pseudocosts_.record(last->first, last->second, simplex_->objective());
        candidates_.clear();
        for (const int c : simplex_->basic_columns()) {
            if (integer_[c] != 0 && is_fractional(simplex_->values()[c])) candidates_.push_back(c);
        }
        if (candidates_.empty()) return keep_solution();
        fix_by_reduced_costs();
        const Split split =
            pseudocosts_.choose(candidates_, simplex_->values(), simplex_->objective(), *simplex_,
                                lower_, upper_, cutoff_);
        const auto take = [&](End end) {
            (end == End::upper ? upper_ : lower_)[split.variable] =
                end == End::upper ? std::floor(split.value) : std::ceil(split.value);
        };
        simplex_->save(frames_[depth].state);
        frames_[depth].lower = lower_;
        frames_[depth].upper = upper_;
        take(split.first);
        branch_and_bound(depth + 1);
        simplex_->restore(frames_[depth].state);
        std::swap(lower_, frames_[depth].lower);
        std::swap(upper_, frames_[depth].upper);
        take(opposite(split.first));
        last = {split, opposite(split.first)};
    }
}

std::optional<Reply> QuickFollower::solve(double ceiling, int node_limit) {
    nodes_left_ = node_limit;
    if (is_empty_) return std::nullopt;
    aim_below(ceiling);
    lower_ = root_lower_;
    upper_ = root_upper_;
    simplex_->restore(root_state_);
    branch_and_bound(0);
    return std::exchange(best_, std::nullopt);
}

}  // namespace bicert
