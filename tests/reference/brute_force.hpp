// The exact answer to a small model, by enumeration. It uses the solver's data types and none of
// its code.
#pragma once

#include <vector>

#include "bicert/model.hpp"
#include "bicert/solve.hpp"

namespace bicert::testing {

using Point = std::vector<Rational>;

struct Truth {
    Status status = Status::infeasible;
    Rational value;  ///< For `optimal` and `unattained`, in the model's own sense.
    /// For `optimal`: the integer variables at the optimum that is lexicographically smallest in
    /// the follower's, and then in the leader's. Real variables are 0.
    Point smallest;
};

/// Whether the integer variables' bounds leave few enough assignments. Real variables may be
/// unbounded.
bool enumerable(const Model& model);

/// Requires an enumerable model.
Truth brute_force(const Model& model);

/// The model with one more leader row, which leaves the follower's problem as it was.
Model restricted(Model model, std::vector<Term> terms, Bound lower, Bound upper);

/// Requires an enumerable model.
bool bilevel_feasible(const Model& model, const Point& point);

Rational evaluate(const Objective& objective, const Point& point);

/// The factor that turns the objective into one to minimise.
int sign_of(const Objective& objective);

/// The least common multiple of the coefficients' denominators.
Integer common_denominator(const std::vector<Term>& terms);

}  // namespace bicert::testing
