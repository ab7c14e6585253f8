// Models as text, for failure reports and for the checkers' model match.
#pragma once

#include <string>

#include "bicert/model.hpp"

namespace bicert::testing {

/// "7" or "-45/2".
std::string text_of(const Rational& value);

/// The native format, keeping the order of variables and rows. Names must need no quotes.
std::string native_text(const Model& model);

}  // namespace bicert::testing
