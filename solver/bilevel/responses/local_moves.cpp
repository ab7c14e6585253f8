#include "bilevel/responses/local_moves.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace bicert {

LocalMoves::LocalMoves(const Problem& problem) {
    std::vector<Form> columns(problem.size());
    for (const Side& side : problem.follower_sides) {
        SideState state{
            {}, side.fact->rhs.to_double(), only_on(side.fact->terms, problem.integer) ? 1.0 : 0.0};
        for (const auto& [j, value] : side.fact->terms) {
            state.terms.push_back({j, value.to_double()});
            state.size = std::max(state.size, std::abs(value.to_double()));
            columns[j].push_back({count(sides_), value});
        }
        sides_.push_back(std::move(state));
    }
    IntVector psi(problem.size());
    for (const Entry& entry : problem.psi) psi[entry.index] = entry.value;
    const auto can_move = [&](int j) {
        return problem.follower[j] != 0 && problem.integer[j] != 0;
    };
    for (const auto& [j, cost] : problem.psi) {
        if (can_move(j)) add({{j, -cost.sign()}}, columns);
    }

    // An exchange is worth trying where it cancels in some short row.
    constexpr std::size_t longest_row = 12;
    constexpr std::size_t most_exchanges = 2000;
    std::set<std::tuple<int, int, int>> exchanges;
    for (const Side& side : problem.follower_sides) {
        const Form& terms = side.fact->terms;
        if (terms.size() > longest_row || exchanges.size() > most_exchanges) continue;
        for (const Entry& a : terms) {
            for (const Entry& b : terms) {
                if (a.index < b.index && can_move(a.index) && can_move(b.index) &&
                    abs(a.value) == abs(b.value)) {
                    exchanges.emplace(a.index, b.index, -a.value.sign() * b.value.sign());
                }
            }
        }
    }
    for (const auto& [first, second, sign] : exchanges) {
        const Form shift{{first, 1}, {second, sign}};
        const int cost = dot(shift, psi).sign();
        if (cost != 0) add(scaled(shift, -cost), columns);
    }
}

void LocalMoves::add(Form shift, const std::vector<Form>& columns) {
    Form change;
    for (const Entry& entry : shift) change = added(change, entry.value, columns[entry.index]);
    Move& move = moves_.emplace_back(Move{std::move(shift), {}});
    // The bounds come last among the sides, and rule out most moves at once.
    std::ranges::reverse(change);
    for (const Entry& entry : change) {
        if (entry.value.sign() > 0) move.needs.push_back({entry.index, entry.value.to_double()});
    }
}

const LocalMoves::SideState& LocalMoves::measured(int side, const Doubles& point, const Box& box) {
    SideState& state = sides_[side];
    if (std::exchange(state.measured_at, calls_) == calls_) return state;
    state.slack = state.rhs;
    state.least_slack = state.rhs;
    for (const auto& [j, value] : state.terms) {
        state.slack -= value * point[j];
        state.least_slack -= value * (value > 0 ? box.upper() : box.lower())[j];
    }
    return state;
}

std::vector<Form> LocalMoves::find(const Doubles& point, const Box& box) {
    constexpr int most_cases = 4;
    constexpr int wanted = 10;
    constexpr double least_depth = 0.1;
    ++calls_;
    std::vector<std::tuple<int, double, int>> ranking;
    for (int index = 0; index < count(moves_); ++index) {
        int cases = 0;
        double depth = Box::infinity;  // How far the nearest case is from the point.
        for (const auto& [side, need] : moves_[index].needs) {
            const SideState& state = measured(side, point, box);
            if (state.least_slack >= need) continue;
            depth = std::min(depth, (state.slack + state.step - need) / state.size);
            if (++cases > most_cases || depth < least_depth) break;
        }
        if (cases <= most_cases && depth >= least_depth) ranking.emplace_back(cases, -depth, index);
    }
    std::ranges::sort(ranking);
    std::vector<Form> shifts;
    for (int i = 0; i < std::min(wanted, count(ranking)); ++i)
        shifts.push_back(moves_[std::get<2>(ranking[i])].shift);
    return shifts;
}

}  // namespace bicert
