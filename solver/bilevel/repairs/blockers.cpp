#include "bilevel/repairs/blockers.hpp"

#include <algorithm>

#include "model/bounds.hpp"

namespace bicert {

std::optional<Blockers> Blockers::find(const Problem& problem) {
    const Box box = declared_bounds(problem);
    std::vector<int> variables;
    for (int j = 0; j < problem.size(); ++j) {
        if (problem.linking[j] == 0) continue;
        const double lower = box.lower()[j];
        const double upper = box.upper()[j];
        if (problem.integer[j] == 0 || lower < 0 || upper < lower || upper > 1) return std::nullopt;
        variables.push_back(j);
    }
    if (variables.empty() || problem.psi.empty()) return std::nullopt;
    Blockers blockers(problem);
    blockers.variables_ = std::move(variables);
    if (!blockers.orient()) return std::nullopt;
    blockers.find_detours();
    return blockers;
}

bool Blockers::orient() {
    for (const Side& side : problem().follower_sides) {
        for (IntVector& rooms : rooms_) rooms.push_back(side.fact->rhs);
    }
    on_at_one_.resize(problem().size());
    for (const int k : variables_) {
        const int sign = column(k).front().value.sign();
        on_at_one_[k] = static_cast<char>(sign > 0);
        for (const auto& [s, coefficient] : column(k)) {
            if (coefficient.sign() != sign) return false;
            rooms_[sign > 0 ? 1 : 0][s] -= coefficient;
        }
    }
    return true;
}

void Blockers::find_detours() {
    Int largest_cost;
    for (const Entry& term : psi()) largest_cost = std::max(largest_cost, abs(term.value));
    detours_.resize(problem().size());
    prices_.resize(problem().size());
    const auto is_pressed = [&](const Entry& term) {
        return term.value.sign() > 0 && !limits()[term.index].links.empty();
    };
    for (int j = 0; j < problem().size(); ++j) {
        if (problem().follower[j] == 0 || std::ranges::none_of(column(j), is_pressed)) continue;
        const std::optional<Detour>& detour = detours_[j] = find_detour(j);
        has_all_detours_ = has_all_detours_ && detour.has_value();
        prices_[j] = detour ? std::max(detour->loss, Int()) : largest_cost;
    }
}

bool Blockers::is_open(const Point& reply, bool on) const {
    const Form values = to_form(reply.numerators);
    for (const Entry& entry : values) {
        if (problem().integer[entry.index] != 0 && !reply[entry.index].is_integer()) return false;
    }
    const IntVector activity = activities(values);
    for (int s = 0; s < count(activity); ++s) {
        if (activity[s] > room(s, on) * reply.denominator) return false;
    }
    return true;
}

Doubles Blockers::degrees(const Doubles& point) const {
    Doubles result(problem().size());
    for (const int k : variables_)
        result[k] = degree(k, is_fractional(point[k]) ? point[k] : std::rint(point[k]));
    return result;
}

Doubles Blockers::priced_costs(const Doubles& degrees) const {
    Doubles costs(problem().size());
    for (const auto& [j, cost] : psi()) costs[j] = cost.to_double();
    for (const int k : variables_) {
        if (degrees[k] == 0) continue;
        for (const Entry& term : column(k)) {
            for (const auto& [j, value] : limits()[term.index].own) {
                if (value.sign() > 0) costs[j] += degrees[k] * prices_[j].to_double();
            }
        }
    }
    return costs;
}

void Blockers::append_degree(Affine& sum, int k, const Int& factor) const {
    sum.terms.push_back({k, on_at_one_[k] != 0 ? factor : -factor});
    if (on_at_one_[k] == 0) sum.constant += factor;
}

Point Blockers::all(bool on) const {
    Point point{IntVector(problem().size())};
    for (const int k : variables_) point.numerators[k] = value(k, on);
    return point;
}

}  // namespace bicert
