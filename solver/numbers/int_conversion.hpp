// Between the numbers of the inner loops and those of models and results.
#pragma once

#include "bicert/rational.hpp"
#include "numbers/fraction.hpp"

namespace bicert {

Int to_int(const Integer& value);
Integer to_integer(const Int& value);
Fraction to_fraction(const Rational& value);
Rational to_rational(const Fraction& value);

}  // namespace bicert
