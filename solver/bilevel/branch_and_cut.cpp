#include "bilevel/branch_and_cut.hpp"

#include <algorithm>
#include <cmath>

#include "bilevel/basis_response.hpp"

namespace bicert {
namespace {

/// By how much the point breaks the inequality, relative to the size of its coefficients.
double relative_violation(const Inequality& inequality, const Doubles& point) {
    double excess = -inequality.rhs.to_double();
    double size = 1;
    for (const auto& [j, value] : inequality.terms) {
        excess += value.to_double() * point[j];
        size = std::max(size, std::abs(value.to_double()));
    }
    return excess / size;
}

Point rounded_point(const Doubles& values) {
    Point point;
    for (const double value : values) point.numerators.push_back(Int::nearest(value));
    return point;
}

}  // namespace

BranchAndCut::BranchAndCut(const Problem& problem, Observations& observations)
    : Referee(problem, observations), quick_(problem) {
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.linking[j] != 0 && problem.integer[j] == 0) has_integer_linking_ = false;
    }
    Ledger bounds(problem.objective, false);
    bounds.start(Goal(problem.integer, 0).context);
    for (const Side& side : problem.sides) {
        if (side.fact->terms.size() == 1) bounds.learn({side.fact, side.number});
    }
    blocking_.emplace(problem, bounds.box());
}

double BranchAndCut::follower_cost(const Doubles& point) const {
    double cost = 0;
    for (const Entry& entry : problem().psi) cost += entry.value.to_double() * point[entry.index];
    return cost;
}

Step BranchAndCut::at_root(Explorer& explorer) {
    const Step step = Referee::at_root(explorer);
    return step == Step::closed ? step : fix_dominated(explorer);
}

/// A variable whose every side but its bound pulls the way that ψ does is at that bound: the
/// response puts it there.
Step BranchAndCut::fix_dominated(Explorer& explorer) {
    const int size = problem().size();
    std::vector<int> pull(size);
    for (const Entry& entry : problem().psi) pull[entry.index] = entry.value.sign();
    std::vector<const Inequality*> stop(size);
    for (const Side& side : problem().follower_sides) {
        for (const auto& [j, value] : side.fact->terms) {
            if (value.sign() != -pull[j]) continue;
            const bool is_bound =
                side.fact->terms.size() == 1 && abs(value) == 1 && stop[j] == nullptr;
            if (is_bound) stop[j] = side.fact.get();
            if (!is_bound) pull[j] = 0;
        }
    }
    // One response moves them all; the conclusion then leaves each of them no room.
    Response response{true, 1, {}};
    const Box& box = explorer.ledger().box();
    for (int j = 0; j < size; ++j) {
        if (pull[j] == 0 || stop[j] == nullptr) continue;
        const Int bound = stop[j]->rhs * -pull[j];
        const End end = pull[j] > 0 ? End::lower : End::upper;
        if (box.has(j, end) && box.bound(j, end) == bound)
            response.coordinates.push_back({j, {{{j, -1}}, bound}});
    }
    if (response.coordinates.empty()) return Step::none;
    return explorer.branch(analyse(explorer, std::move(response)));
}

/// Branching on a response makes progress if every child excludes the simplex's solution.
Step BranchAndCut::branch_if_cut_off(Explorer& explorer, Response response) {
    constexpr double clear = 1e-6;
    const Disjunction disjunction = analyse(explorer, std::move(response));
    const Doubles& point = explorer.relaxation().simplex().values();
    if (relative_violation(disjunction.conclusion, point) < clear) return Step::none;
    for (const Disjunction::Case& open : disjunction.cases) {
        Inequality broken = negation(open.kept);
        if (!broken.terms.empty() && only_on(broken.terms, problem().integer))
            broken = rounded(std::move(broken));
        if (relative_violation(broken, point) < clear) return Step::none;
    }
    return explorer.branch(disjunction);
}

Step BranchAndCut::cut_by_blocking(Explorer& explorer) {
    // A cut that gains less than this share of the follower's cost is not worth its row.
    constexpr double least_share = 0.005;
    const Doubles& point = explorer.relaxation().simplex().values();
    const Box& box = explorer.ledger().box();
    const double margin = least_share * std::abs(follower_cost(point)) + 1e-3;
    const std::optional<Reply> reply = blocking_->separate(point, box, margin);
    return reply ? branch_if_cut_off(explorer, blocking_->withdrawing(reply->values, box))
                 : Step::none;
}

std::optional<Response> BranchAndCut::response_from(Explorer& explorer, const Reply& reply,
                                                    const Doubles& leader) {
    const Response integer_part = blocking_->withdrawing(reply.values, explorer.ledger().box());
    return complete_response(problem(), rounded_point(leader), integer_part, false);
}

const std::optional<Reply>& BranchAndCut::reply_to(Explorer& explorer, const Doubles& leader) {
    constexpr std::size_t most_remembered_values = 4'000'000;
    constexpr int node_limit = 2000;
    Doubles key;
    for (int j = 0; j < problem().size(); ++j) {
        if (problem().linking[j] != 0) key.push_back(leader[j]);
    }
    if (const auto known = replies_.find(key); known != replies_.end()) return known->second;
    if (replies_.size() * (leader.size() + 20) > most_remembered_values) replies_.clear();
    quick_.set_leader(leader);
    const std::optional<Reply>& reply =
        replies_.emplace(std::move(key), quick_.solve(Box::infinity, node_limit)).first->second;
    if (!reply) return reply;

    // The leader's choice with this reply may be a good solution.
    Doubles point = reply->values;
    double value = 0;
    for (int j = 0; j < problem().size(); ++j) point[j] += leader[j];
    for (const Entry& entry : explorer.goal().objective.form)
        value += entry.value.to_double() * point[entry.index];
    if (explorer.ceiling() && value >= explorer.ceiling()->number.to_double()) return reply;
    Point exact = rounded_point(point);
    if (const std::optional<Response> response = response_from(explorer, *reply, leader);
        response && !problem().has_integer_follower()) {
        exact = rounded_point(leader);
        Point answer{IntVector(problem().size()), response->denominator};
        for (const auto& [j, affine] : response->coordinates)
            answer.numerators[j] = affine.constant + dot(affine.terms, exact.numerators);
        exact = with_answer(problem(), exact, answer);
    }
    try_point(explorer, exact);
    return reply;
}

Step BranchAndCut::answer_leader(Explorer& explorer) {
    const Doubles& point = explorer.relaxation().simplex().values();
    Doubles leader(point.size());
    for (int j = 0; j < problem().size(); ++j) {
        if (problem().follower[j] == 0) leader[j] = std::rint(point[j]) + 0.0;
    }
    const int version = explorer.tree().version();
    const std::optional<Reply>& reply = reply_to(explorer, leader);
    if (explorer.tree().version() != version) return Step::changed;
    if (!reply || reply->cost > follower_cost(point) - 1e-5) return Step::none;
    std::optional<Response> response = response_from(explorer, *reply, leader);
    return response ? branch_if_cut_off(explorer, std::move(*response)) : Step::none;
}

Step BranchAndCut::at_estimate(Explorer& explorer, std::vector<int>& candidates) {
    const auto is_linking = [&](int j) { return problem().linking[j] != 0; };
    const bool leader_is_settled =
        has_integer_linking_ && std::ranges::none_of(candidates, is_linking);
    const bool is_near_root = explorer.ledger().depth() < 2;
    Step step = Step::none;
    if (blocking_->is_pure() && (leader_is_settled || explorer.round() < (is_near_root ? 20 : 1)))
        step = cut_by_blocking(explorer);
    if (step == Step::none && leader_is_settled) step = answer_leader(explorer);
    if (step != Step::none) return step;
    // Only the leader's choice decides the follower's, so branch on that first.
    if (std::ranges::any_of(candidates, is_linking))
        std::erase_if(candidates, std::not_fn(is_linking));
    return Step::none;
}

}  // namespace bicert
