#include "bilevel/responses/follower.hpp"

#include <algorithm>
#include <cmath>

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

constexpr double clear_violation = 1e-6;

}  // namespace

Point nearby_point(const Doubles& values) {
    constexpr int places = 20;
    Point point{{}, Int::power_of_two(places)};
    for (const double value : values) point.numerators.push_back(Int::nearest(value, places));
    point.reduce();
    return point;
}

QuickFollower& Follower::quick() {
    return quick_ ? *quick_ : quick_.emplace(problem_, context_);
}

Blocking& Follower::blocking() {
    return blocking_ ? *blocking_ : blocking_.emplace(problem_, context_);
}

LocalMoves& Follower::moves() {
    return moves_ ? *moves_ : moves_.emplace(problem_);
}

Disjunction Follower::analyse(Response response, const Box& box) {
    if (!analyser_) analyser_.emplace(problem_, context_.meter());
    return analyser_->analyse(std::move(response), box);
}

std::optional<std::vector<Inequality>> Follower::cases_excluding(const Disjunction& disjunction,
                                                                 const Doubles& point) const {
    if (!(relative_violation(disjunction.conclusion, point) >= clear_violation))
        return std::nullopt;
    std::vector<Inequality> cases;
    for (const Disjunction::Case& open : disjunction.cases) {
        Inequality broken = negation(open.kept);
        if (!broken.terms.empty() && only_on(broken.terms, problem_.integer))
            broken = rounded(std::move(broken));
        if (!(relative_violation(broken, point) >= clear_violation)) return std::nullopt;
        cases.push_back(std::move(broken));
    }
    return cases;
}

std::optional<Disjunction> Follower::branching_by(Response response, const Node& node) {
    Disjunction disjunction = analyse(std::move(response), node.box());
    if (!cases_excluding(disjunction, node.point)) return std::nullopt;
    return disjunction;
}

bool Follower::leader_is_settled(const Node& node) const {
    return std::ranges::none_of(node.fractional, [&](int j) { return problem_.linking[j] != 0; });
}

Doubles Follower::leader_values(const Doubles& point) const {
    Doubles leader(point.size());
    for (int j = 0; j < problem_.size(); ++j) {
        if (problem_.follower[j] != 0) continue;
        leader[j] =
            problem_.integer[j] == 0 && is_fractional(point[j]) ? point[j] : std::rint(point[j]);
    }
    return leader;
}

Follower::Answer Follower::reply_to(const Doubles& leader) {
    constexpr std::size_t most_remembered_values = 4'000'000;
    Doubles key;
    for (int j = 0; j < problem_.size(); ++j) {
        if (problem_.linking[j] != 0) key.push_back(leader[j]);
    }
    if (const auto known = replies_.find(key); known != replies_.end()) return {known->second};
    quick().set_leader(leader);
    std::optional<Reply> reply = quick().solve(Box::infinity, context_.parameters().reply_nodes);
    if (std::ranges::any_of(key, is_fractional)) return {std::move(reply)};
    if (replies_.size() * (leader.size() + 20) > most_remembered_values) replies_.clear();
    replies_.emplace(std::move(key), reply);
    return {std::move(reply), true};
}

bool Follower::is_promising(const Doubles& point, const Node& node) {
    double value = 0;
    for (const auto& [j, cost] : node.goal.objective.form) value += cost.to_double() * point[j];
    if (node.ceiling && value >= node.ceiling->number.to_double()) return false;
    return std::ranges::all_of(node.goal.facts, [&](const Known& known) {
        context_.meter().work += 5 + 3 * known.fact->terms.size();
        return relative_violation(*known.fact, point) < clear_violation;
    });
}

}  // namespace bicert
