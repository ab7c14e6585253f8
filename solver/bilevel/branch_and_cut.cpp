#include "bilevel/branch_and_cut.hpp"

#include <algorithm>
#include <cmath>

#include "bilevel/basis_response.hpp"
#include "search/intersection_cut.hpp"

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

/// Exact where the values are integers, and otherwise to about six places.
Point nearby_point(const Doubles& values) {
    constexpr int places = 20;
    Point point{{}, Int::power_of_two(places)};
    for (const double value : values) point.numerators.push_back(Int::nearest(value, places));
    point.reduce();
    return point;
}

}  // namespace

BranchAndCut::BranchAndCut(const Problem& problem, Observations& observations)
    : Referee(problem, observations), local_moves_(problem), quick_(problem) {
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

/// The inequality of each case, if they and the conclusion all clearly exclude the point. Only
/// then does the disjunction make progress in floating point.
std::optional<std::vector<Inequality>> BranchAndCut::cases_excluding(const Disjunction& disjunction,
                                                                     const Doubles& point) const {
    constexpr double clear = 1e-6;
    if (!(relative_violation(disjunction.conclusion, point) >= clear)) return std::nullopt;
    std::vector<Inequality> cases;
    for (const Disjunction::Case& open : disjunction.cases) {
        Inequality broken = negation(open.kept);
        if (!broken.terms.empty() && only_on(broken.terms, problem().integer))
            broken = rounded(std::move(broken));
        if (!(relative_violation(broken, point) >= clear)) return std::nullopt;
        cases.push_back(std::move(broken));
    }
    return cases;
}

Step BranchAndCut::branch_if_cut_off(Explorer& explorer, Response response) {
    const Disjunction disjunction = analyse(explorer, std::move(response));
    return cases_excluding(disjunction, explorer.relaxation().simplex().values())
               ? explorer.branch(disjunction)
               : Step::none;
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

Step BranchAndCut::cut_by_local_move(Explorer& explorer) {
    DualSimplex& simplex = explorer.relaxation().simplex();
    const Box& box = explorer.ledger().box();
    for (const Form& shift : local_moves_.find(simplex.values(), box)) {
        const Disjunction disjunction = analyse(explorer, Response::constant(true, shift));
        const std::optional<std::vector<Inequality>> cases =
            cases_excluding(disjunction, simplex.values());
        if (!cases) continue;
        if (cases->empty()) return explorer.branch(disjunction);
        const std::optional<Inequality> cut =
            cases->size() == 1 ? cases->front() : intersection_cut(simplex, box, *cases);
        if (cut) {
            explorer.add_lemma(*cut, disjunction);
            return Step::changed;
        }
    }
    return Step::none;
}

/// A move that needs a small share of every slack stays open to the follower far around the point,
/// so each case of its disjunction lies far away. The point need not be integral.
Step BranchAndCut::branch_on_short_move(Explorer& explorer) {
    constexpr double largest_share = 0.5;
    constexpr double shrinking = 0.25;
    constexpr int node_limit = 200;
    const Doubles& point = explorer.relaxation().simplex().values();
    std::optional<Reply> move;
    for (double share = largest_share; share > 1 / DualSimplex::far; share *= shrinking) {
        quick_.set_moves_from(point, share);
        std::optional<Reply> shorter = quick_.solve(0, node_limit);
        if (!shorter) break;
        move = std::move(shorter);
    }
    if (!move) return Step::none;
    return branch_if_cut_off(
        explorer, Response::constant(true, to_form(nearby_point(move->values).numerators)));
}

std::optional<Response> BranchAndCut::response_from(Explorer& explorer, const Reply& reply,
                                                    const Doubles& leader) {
    const Response integer_part = blocking_->withdrawing(reply.values, explorer.ledger().box());
    if (problem().has_integer_follower()) return integer_part;
    return complete_response(problem(), nearby_point(leader), integer_part);
}

/// The leader's choice with the follower's reply may be a good solution.
void BranchAndCut::try_reply(Explorer& explorer, const Reply& reply, const Doubles& leader) {
    double value = 0;
    for (const auto& [j, cost] : explorer.goal().objective.form)
        value += cost.to_double() * (leader[j] + reply.values[j]);
    if (explorer.ceiling() && value >= explorer.ceiling()->number.to_double()) return;
    const std::optional<Response> response = response_from(explorer, reply, leader);
    if (!response) return;
    const Point choice = nearby_point(leader);
    Point answer{IntVector(problem().size()), response->denominator * choice.denominator};
    for (const auto& [j, affine] : response->coordinates)
        answer.numerators[j] =
            affine.constant * choice.denominator + dot(affine.terms, choice.numerators);
    try_point(explorer, with_answer(problem(), choice, answer));
}

std::optional<Reply> BranchAndCut::reply_to(Explorer& explorer, const Doubles& leader) {
    constexpr std::size_t most_remembered_values = 4'000'000;
    constexpr int node_limit = 2000;
    Doubles key;
    for (int j = 0; j < problem().size(); ++j) {
        if (problem().linking[j] != 0) key.push_back(leader[j]);
    }
    if (const auto known = replies_.find(key); known != replies_.end()) return known->second;
    quick_.set_leader(leader);
    std::optional<Reply> reply = quick_.solve(Box::infinity, node_limit);
    if (std::ranges::any_of(key, is_fractional)) return reply;
    if (replies_.size() * (leader.size() + 20) > most_remembered_values) replies_.clear();
    replies_.emplace(std::move(key), reply);
    if (reply) try_reply(explorer, *reply, leader);
    return reply;
}

/// The leader's part of the point, with its integer variables rounded.
Doubles BranchAndCut::leader_values(const Doubles& point) const {
    Doubles leader(point.size());
    for (int j = 0; j < problem().size(); ++j) {
        if (problem().follower[j] != 0) continue;
        leader[j] =
            problem().integer[j] == 0 && is_fractional(point[j]) ? point[j] : std::rint(point[j]);
    }
    return leader;
}

Step BranchAndCut::answer_leader(Explorer& explorer) {
    const Doubles& point = explorer.relaxation().simplex().values();
    const Doubles leader = leader_values(point);
    const int version = explorer.tree().version();
    const std::optional<Reply> reply = reply_to(explorer, leader);
    if (explorer.tree().version() != version) return Step::changed;
    if (!reply || reply->cost > follower_cost(point) - 1e-5) return Step::none;
    std::optional<Response> response = response_from(explorer, *reply, leader);
    return response ? branch_if_cut_off(explorer, std::move(*response)) : Step::none;
}

Step BranchAndCut::at_estimate(Explorer& explorer, std::vector<int>& candidates) {
    constexpr int rounds_at_top = 500;
    const auto is_linking = [&](int j) { return problem().linking[j] != 0; };
    const bool leader_is_settled = std::ranges::none_of(candidates, is_linking);
    const bool is_top = explorer.ledger().depth() == 0;
    Step step = Step::none;
    if (blocking_->is_pure()) {
        if (leader_is_settled || explorer.round() < (is_top ? rounds_at_top : 1))
            step = cut_by_blocking(explorer);
    } else {
        if (explorer.round() < (is_top ? rounds_at_top : 2)) step = cut_by_local_move(explorer);
        if (step == Step::none && problem().has_integer_follower())
            step = branch_on_short_move(explorer);
    }
    // Once a dive, see whether the rounded leader's choice gives a solution.
    if (step == Step::none && !leader_is_settled && is_top)
        reply_to(explorer, leader_values(explorer.relaxation().simplex().values()));
    if (step == Step::none && leader_is_settled) step = answer_leader(explorer);
    // Only the leader's choice decides the follower's, so branch on that first.
    if (!leader_is_settled) std::erase_if(candidates, std::not_fn(is_linking));
    return step;
}

}  // namespace bicert
