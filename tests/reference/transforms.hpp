// Changes to a model whose effect on the answer is known.
#pragma once

#include "bicert/model.hpp"
#include "reference/brute_force.hpp"
#include "reference/random.hpp"

namespace bicert::testing {

/// Negates the value.
Model with_leader_negated(Model model);

/// These keep the status and the value.
Model with_follower_negated(Model model);
Model with_rows_scaled(Model model, Random& random);
Model permuted(const Model& model, Random& random);

/// A unimodular change of the follower's integer variables, of which there must be two, until some
/// coefficient has this many bits. Their bounds become rows. Keeps the status and the value.
Model skewed(Model model, unsigned bits, Random& random);

/// A model that need not be enumerable, and its answer.
struct KnownModel {
    Model model;
    Truth truth;
};

/// Slides an enumerable model along a lattice direction, by a new integer leader variable t >= 0.
/// Every t has the same follower's problem, so t's cost decides whether the result is unbounded.
KnownModel with_endless_shift(Model model, Random& random);

/// Adds an integer follower variable with no upper bound, which the follower wants small and the
/// leader large: the relaxation is unbounded and the answer is not. Now and then the follower wants
/// it large as well, and then no point is bilevel feasible.
KnownModel with_endless_follower(Model model, Random& random);

}  // namespace bicert::testing
