#include "bilevel/responses/blocking.hpp"

#include <algorithm>

#include "bilevel/follower/follower_problem.hpp"

namespace bicert {
namespace {

bool is_binary(const Problem& problem, const Box& box, int j) {
    return problem.integer[j] != 0 && box.lower()[j] >= 0 && box.upper()[j] <= 1;
}

/// The follower's and the leader's variable, if the side has the shape of a block.
std::optional<std::pair<int, int>> as_block(const Problem& problem, const Box& box,
                                            const Inequality& side) {
    if (side.terms.size() != 2) return std::nullopt;
    const bool follower_first = problem.follower[side.terms[0].index] != 0;
    const Entry& own = side.terms[follower_first ? 0 : 1];
    const Entry& other = side.terms[follower_first ? 1 : 0];
    const bool blocks = problem.follower[own.index] != 0 && problem.follower[other.index] == 0 &&
                        is_binary(problem, box, other.index) && own.value.sign() > 0 &&
                        other.value.sign() > 0 && other.value == side.rhs;
    if (!blocks) return std::nullopt;
    return std::pair(own.index, other.index);
}

}  // namespace

Blocking::Blocking(const Problem& problem, Context& context)
    : problem_(problem), context_(context), blocker_(problem.size(), -1), psi_(problem.size()) {
    Goal bounds = goal_of_sides(problem);
    std::erase_if(bounds.facts, [](const Known& known) { return known.fact->terms.size() != 1; });
    const Box box = initial_knowledge(bounds).box;
    for (const Entry& entry : problem.psi) psi_[entry.index] = entry.value.to_double();
    find_blockers(box);
    is_pure_ = problem.has_integer_follower() && std::ranges::count(blocker_, -1) < problem.size();
    std::vector<const Inequality*> shared_rows;
    for (const Side& side : problem.follower_sides) {
        const auto block = as_block(problem, box, *side.fact);
        if (block && blocker_[block->first] == block->second) continue;
        is_pure_ = is_pure_ && only_on(side.fact->terms, problem.follower);
        if (side.fact->terms.size() > 1) shared_rows.push_back(side.fact.get());
    }
    if (!is_pure_) return;
    find_knapsack(shared_rows);
    if (!items_.empty()) return;
    const Doubles nothing_blocked(problem.size());
    general_.emplace(problem, context).set_leader(nothing_blocked);
}

void Blocking::find_blockers(const Box& box) {
    Flags yielding(problem_.size(), 1);
    for (const Side& side : problem_.follower_sides) {
        const Inequality& fact = *side.fact;
        if (const auto block = as_block(problem_, box, fact))
            blocker_[block->first] = block->second;
        if (fact.terms.size() == 1 && fact.rhs.sign() >= 0) continue;
        for (const Entry& entry : fact.terms) {
            if (entry.value.sign() < 0) yielding[entry.index] = 0;
        }
    }
    for (int j = 0; j < problem_.size(); ++j) {
        if (yielding[j] == 0 || box.lower()[j] < 0) blocker_[j] = -1;
    }
}

void Blocking::find_knapsack(const std::vector<const Inequality*>& shared_rows) {
    if (shared_rows.size() != 1) return;
    // The follower's own bounds, which the leader's rows do not narrow.
    Doubles upper(problem_.size(), Box::infinity);
    for (const Side& side : problem_.follower_sides) {
        const Form terms = follower_terms(problem_, side.fact->terms);
        if (terms.size() != 1 || terms.front().value.sign() < 0) continue;
        double& bound = upper[terms.front().index];
        bound = std::min(bound, floor_div(side.fact->rhs, terms.front().value).to_double());
    }
    Doubles weights(problem_.size());
    for (const Entry& entry : shared_rows.front()->terms)
        weights[entry.index] = entry.value.to_double();
    capacity_ = shared_rows.front()->rhs.to_double();
    std::vector<Item> items;
    for (int j = 0; j < problem_.size(); ++j) {
        if (problem_.follower[j] == 0) continue;
        if (upper[j] != 1 || blocker_[j] < 0) return;
        if (psi_[j] < 0) items.push_back({j, weights[j]});
    }
    items_ = std::move(items);
}

Response Blocking::withdrawing(const Doubles& reply, const Box& box) const {
    Response response;
    for (int j = 0; j < problem_.size(); ++j) {
        if (reply[j] == 0 || problem_.integer[j] == 0) continue;
        Affine value{{}, Int::nearest(reply[j])};
        const int blocker = blocker_[j];
        if (blocker >= 0 && box.lower()[blocker] == 1) continue;
        if (blocker >= 0 && box.upper()[blocker] == 1) value.terms = {{blocker, -value.constant}};
        response.coordinates.push_back({j, std::move(value)});
    }
    return response;
}

/// Depth first in order of efficiency, pruned by the next item's efficiency on all the room.
void Blocking::pack_from(int next, double room, double profit) {
    if (profit > best_profit_) {
        best_profit_ = profit;
        best_packed_ = packed_;
    }
    for (int i = next; i < count(items_) && items_[i].profit > 0 && steps_left_ > 0; ++i) {
        double bound = profit;
        double left = room;
        for (int k = i; k < count(items_); ++k) {
            bound += std::min(items_[k].profit, left * items_[k].efficiency);
            left -= items_[k].weight;
            if (left < 0) break;
        }
        if (bound <= best_profit_) return;
        if (items_[i].weight > room) continue;
        --steps_left_;
        packed_[i] = 1;
        pack_from(i + 1, room - items_[i].weight, profit + items_[i].profit);
        packed_[i] = 0;
    }
}

std::optional<Reply> Blocking::pack(double ceiling) {
    for (Item& item : items_) {
        item.profit = -costs_[item.variable];
        item.efficiency = item.profit / std::max(item.weight, 1e-9);
    }
    std::ranges::sort(items_, [](const Item& a, const Item& b) {
        return std::pair(b.efficiency, a.variable) < std::pair(a.efficiency, b.variable);
    });
    packed_.assign(items_.size(), 0);
    best_packed_.clear();
    best_profit_ = -ceiling;
    constexpr int most_steps = 50;
    steps_left_ = most_steps + count(items_);
    pack_from(0, capacity_, 0);
    context_.meter().work += 100 * items_.size();
    if (best_packed_.empty()) return std::nullopt;
    Reply reply{Doubles(problem_.size()), -best_profit_};
    for (int i = 0; i < count(items_); ++i) reply.values[items_[i].variable] = best_packed_[i];
    return reply;
}

std::optional<Reply> Blocking::separate(const Doubles& point, const Box& box, double margin) {
    // A variable that is blocked here but not everywhere in the node keeps a trace of its cost,
    // so that it fills any room left over: the cut is stronger for it.
    constexpr double trace = 1e-7;
    constexpr int node_limit = 50;
    costs_ = psi_;
    double current = 0;
    for (int j = 0; j < problem_.size(); ++j) {
        current += psi_[j] * point[j];
        const int blocker = blocker_[j];
        if (blocker >= 0)
            costs_[j] *= box.lower()[blocker] == 1 ? 0 : std::max(1 - point[blocker], trace);
    }
    if (!general_) return pack(current - margin);
    general_->set_costs(costs_);
    return general_->solve(current - margin, node_limit);
}

}  // namespace bicert
