// Random models, each written in a random dialect by code that shares nothing with the readers.
#pragma once

#include <string>
#include <vector>

#include "readers/both.hpp"
#include "reference/random.hpp"

namespace bicert::test {

using testing::Random;

struct Written {
    Model model;
    ModelText files;
    Numbers numbers = Numbers::exact;
    bool fixed = false;             ///< An MPS file in fixed format.
    bool may_be_ambiguous = false;  ///< Any other file must be read.
};

Written random_mps(Random& random);
Written random_lp(Random& random);
Written random_native(Random& random);

/// Drops, doubles or replaces a few characters.
std::string damaged(std::string text, Random& random);

using NamePool = std::vector<std::string>;

/// All its numbers are multiples of 1/10. Its names are drawn from pools of at least six.
Model random_named_model(Random& random, NamePool columns, NamePool rows);

enum class NumberStyle { plain, exponent, fortran, double_precision };
std::string spelled_number(const Rational& value, NumberStyle style);

/// With names or, if the file keeps the model's order, perhaps with indices.
std::string random_aux(Random& random, const Model& model, bool ordered, NumberStyle style);

}  // namespace bicert::test
