// Families of random models, all enumerable.
#pragma once

#include "bicert/model.hpp"
#include "reference/random.hpp"

namespace bicert::testing {

/// The paper's class: a bounded integer follower under any mix of leader variables.
Model integer_follower_model(Random& random);

/// A follower with real variables, whose rows hold only integer leader variables.
Model integer_linked_model(Random& random);

/// A follower with real variables, whose rows hold real leader variables.
Model real_linked_model(Random& random);

/// Real variables at either level lack some of their bounds.
Model unbounded_real_model(Random& random);

/// Huge and tiny coefficients, near ties, big-M rows, or many rows through one point.
Model nasty_model(Random& random);

/// Pure integer, with four to six variables a level.
Model midsize_model(Random& random);

/// The leader removes items from the follower's knapsack, packing or assignment problem.
Model interdiction_model(Random& random);

}  // namespace bicert::testing
