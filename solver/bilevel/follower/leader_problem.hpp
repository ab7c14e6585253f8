// Heuristic searches for the leader, around a best answer of the follower. Each has a budget.
#pragma once

#include <optional>

#include "search/goal.hpp"

namespace bicert {

/// A point of `model` below the ceiling, with the linking values of `answer` and no higher cost to
/// the follower. It is bilevel feasible by the same proof.
std::optional<Point> break_ties(const Problem& problem, const Knowledge& model,
                                const Form& objective, const std::optional<Value>& ceiling,
                                const Point& answer, Context& context);

/// A point of `model` below the ceiling, with the follower's values of `answer`.
std::optional<Point> answer_follower(const Problem& problem, const Knowledge& model,
                                     const Form& objective, const std::optional<Value>& ceiling,
                                     const Point& answer, Context& context);

}  // namespace bicert
