// Exact questions about the follower's own problem. Each throws Interrupted if the work is over.
#pragma once

#include <optional>

#include "proof/path.hpp"
#include "search/goal.hpp"

namespace bicert {

/// A point of a path at which the follower has something better.
struct Counterexample {
    Point point;
    Point better;  ///< The model's variables, with the follower's better choice among them.
    Proof proof;   ///< That the follower is content at `better`, if that came with the search.
};

/// Just one of the two is there.
struct Examination {
    std::optional<FeasiblePath> feasible;
    std::optional<Counterexample> counterexample;
};

/// Whether the follower is content all along a path that meets every row. The path may go on to
/// defined variables. At a single point, a counterexample has the follower's best answer.
Examination examine(const Problem& problem, const Path& path, Context& context, bool with_proof);

struct BestAnswer {
    Point point;
    Proof proof;  ///< That the follower is content there, if that came with the search.
};

/// The point with the follower's variables at an optimum, if the follower has a feasible choice.
/// It must have no improving ray. The point's own values serve as a start if they can.
std::optional<BestAnswer> best_answer(const Problem& problem, const Point& point, Context& context,
                                      bool with_proof);

/// The follower's problem along the path, in the variables and labels of the solution part.
Goal follower_goal(const Problem& problem, const Path& path);

/// `point` with the follower's variables taken from `answer`.
Point with_answer(const Problem& problem, const Point& point, const Point& answer);

/// An integer direction that improves the follower's objective and tightens none of its sides.
/// If there is one, the follower is unbounded wherever it is feasible.
std::optional<Form> improving_ray(const Problem& problem, Context& context);

/// The terms in the follower's variables, or in the leader's.
Form follower_terms(const Problem& problem, Form form);
Form leader_terms(const Problem& problem, Form form);

}  // namespace bicert
