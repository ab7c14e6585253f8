// From the options and numbers of the public interface to those of the search.
#pragma once

#include <memory>
#include <vector>

#include "bicert/solve.hpp"
#include "context/context.hpp"
#include "numbers/linear.hpp"

namespace bicert {

/// Throws std::invalid_argument for an option out of range.
void apply_options(const Options& options, Run& run);

/// Throws std::invalid_argument if the options name one.
void refuse_checkpoint(const Options& options);

/// Validates the model and returns a copy with normalized terms, as the search needs it.
std::shared_ptr<const Model> prepare_model(const Model& model);

Point to_point(const std::vector<Rational>& values);
std::vector<Rational> to_rationals(const Point& point);

}  // namespace bicert
