// Random models made of the rows that people write, on which presolve and cuts have work to do.
#pragma once

#include "bicert/model.hpp"
#include "reference/random.hpp"

namespace bicert::testing {

/// Knapsack, packing, covering, partitioning, precedence and fixed-charge rows over so many
/// variables, mostly binary. A planted point meets them all. Up to a dozen integer variables can be
/// enumerated.
Model structured_model(Random& random, int variables, int percent_real);

}  // namespace bicert::testing
