// Changes one or two of the incumbent's integer linking variables at a time, and lets the follower
// reply in floating point.
#include "bilevel/follower/follower_problem.hpp"
#include "bilevel/team.hpp"

namespace bicert {
namespace {

class LocalSearch final : public FollowerTechnique {
public:
    explicit LocalSearch(Follower& shared) : FollowerTechnique(shared), columns_(problem().size()) {
        for (int j = 0; j < problem().size(); ++j) {
            if (problem().linking[j] != 0 && problem().integer[j] != 0) variables_.push_back(j);
        }
        for (const Side& side : problem().sides) {
            const Form& terms = side.fact->terms;
            if (!follower_terms(problem(), terms).empty()) continue;
            for (const auto& [j, value] : terms)
                columns_[j].push_back({count(rows_), value.to_double()});
            rows_.push_back({to_floats(terms), side.fact->rhs.to_double()});
        }
    }

    void propose(const Node& node, Proposal& proposal) override {
        constexpr int sweeps = 4;
        if (node.best.empty() || variables_.empty()) return;
        const FloatForm objective = to_floats(node.goal.objective.form);
        leader_ = follower().leader_values(node.best);
        for (LeaderRow& row : rows_) row.slack = row.rhs - dot(row.terms, leader_);
        double value = dot(objective, node.best);
        for (int failures = 0; failures < sweeps * count(variables_); ++failures) {
            node.context.spend(100);
            const FloatForm steps = draw_steps(node.context.dice());
            if (steps.empty()) continue;
            node.context.spend(10 * leader_.size());
            const std::optional<Reply> reply = follower().quick_reply_to(leader_);
            Doubles point = leader_;
            for (int j = 0; reply && j < count(point); ++j) point[j] += reply->values[j];
            const double reached = dot(objective, point);
            // Equal values are taken too, to cross plateaus.
            if (!reply || reached > value || !follower().seems_feasible(point, node)) {
                for (const auto& [j, step] : steps) shift(j, -step);
            } else if (reached < value - 1e-9 * (1 + std::abs(value))) {
                value = reached;
                proposal.points = {std::move(point)};
                failures = 0;
            }
        }
    }

private:
    /// A side in the leader's variables alone.
    struct LeaderRow {
        FloatForm terms;
        double rhs = 0;
        double slack = 0;
    };

    /// Returns a row that is violated afterwards, the bounds first; -1 if there is none.
    int shift(int j, double step) {
        int violated = -1;
        leader_[j] += step;
        for (const auto& [row, value] : columns_[j]) {
            rows_[row].slack -= value * step;
            if (rows_[row].slack < -1e-9) violated = row;
        }
        return violated;
    }

    /// Makes one step, and a second if that mends the row which the first has broken.
    FloatForm draw_steps(Dice& dice) {
        constexpr int partners = 20;
        const int j = variables_[dice.below(variables_.size())];
        double step = dice.below(2) == 0 ? 1 : -1;
        int violated = shift(j, step);
        if (violated >= 0 && rows_[violated].terms.size() == 1) {
            step = -step;
            violated = shift(j, 2 * step);
        }
        if (violated < 0) return {{j, step}};
        const FloatForm& terms = rows_[violated].terms;
        for (int tried = 0; tried < partners; ++tried) {
            const auto [k, value] = terms[dice.below(terms.size())];
            if (k == j || problem().integer[k] == 0) continue;
            const double back = value > 0 ? -1 : 1;
            if (shift(k, back) < 0 && shift(j, 0) < 0) return {{j, step}, {k, back}};
            shift(k, -back);
        }
        shift(j, -step);
        return {};
    }

    std::vector<int> variables_;
    std::vector<LeaderRow> rows_;
    std::vector<FloatForm> columns_;
    Doubles leader_;
};

}  // namespace

std::unique_ptr<Technique> make_local_search(Follower& follower) {
    return std::make_unique<LocalSearch>(follower);
}

}  // namespace bicert
