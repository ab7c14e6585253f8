// What the techniques of one thread know of the follower, and share.
#pragma once

#include <map>
#include <optional>

#include "bilevel/follower/quick_follower.hpp"
#include "bilevel/responses/blocking.hpp"
#include "bilevel/responses/local_moves.hpp"
#include "search/node.hpp"

namespace bicert {

/// Each part is built when it is first needed.
class Follower {
public:
    Follower(const Problem& problem, Context& context)
        : problem_(problem), context_(context), psi_(to_floats(problem.psi)) {}

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] double cost(const Doubles& point) const { return dot(psi_, point); }
    QuickFollower& quick();
    Blocking& blocking();
    LocalMoves& moves();

    Disjunction analyse(Response response, const Box& box);
    /// The inequality of each case, if they and the conclusion all clearly exclude the point. Only
    /// then does the disjunction make progress in floating point.
    [[nodiscard]] std::optional<std::vector<Inequality>> cases_excluding(
        const Disjunction& disjunction, const Doubles& point) const;
    /// The response's disjunction, if that excludes the node's point.
    std::optional<Disjunction> branching_by(Response response, const Node& node);

    /// Whether the linking variables are integral at the node's point, where they must be.
    [[nodiscard]] bool leader_is_settled(const Node& node) const;
    /// The leader's part of the point, with its integer variables rounded.
    [[nodiscard]] Doubles leader_values(const Doubles& point) const;

    struct Answer {
        std::optional<Reply> reply;
        bool is_new = false;  ///< The leader's choice is integral, and was not asked about before.
    };
    Answer reply_to(const Doubles& leader);
    /// Whether the point seems to meet the leader's rows and to be below the node's ceiling.
    bool is_promising(const Doubles& point, const Node& node);

private:
    const Problem& problem_;
    Context& context_;
    FloatForm psi_;
    std::optional<ResponseAnalyser> analyser_;
    std::optional<QuickFollower> quick_;
    std::optional<Blocking> blocking_;
    std::optional<LocalMoves> moves_;
    std::map<Doubles, std::optional<Reply>> replies_;  ///< By the linking variables' values.
};

/// Exact where the values are integers, and otherwise to about six places.
Point nearby_point(const Doubles& values);

}  // namespace bicert
