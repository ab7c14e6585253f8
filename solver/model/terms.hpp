// Operations on lists of terms.
#pragma once

#include <vector>

#include "bicert/model.hpp"

namespace bicert {

/// Sorts by variable, adds up like terms and drops zeros.
void normalize(std::vector<Term>& terms);

/// Normalizes every list of terms in the model.
void normalize(Model& model);

Rational evaluate(const std::vector<Term>& terms, const std::vector<Rational>& point);

}  // namespace bicert
