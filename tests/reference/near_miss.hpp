// Models that almost have a shape which the solver recognises.
#pragma once

#include "bicert/model.hpp"
#include "reference/random.hpp"

namespace bicert::testing {

/// An enumerable model after one small change: a stray row, a row at the other level or gone,
/// another term, limit, bound or domain. It stays enumerable, but its answer may be any.
Model near_miss(const Model& model, Random& random);

}  // namespace bicert::testing
