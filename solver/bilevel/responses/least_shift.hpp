// The improving direction that needs the least room.
#pragma once

#include <optional>

#include "bilevel/follower/follower_problem.hpp"

namespace bicert {

/// Among the follower's improving moves w at the counterexample, the one that fits into the
/// smallest share λ of every side's slack: A·w <= λ * slack. It stays open to the follower until
/// some slack has shrunk by that factor, so a few such moves cover a range of exponential size.
/// Returns its integer coordinates.
Form least_shift(const Problem& problem, const Counterexample& counterexample, Context& context);

}  // namespace bicert
