// Names, numbers and expressions as HTML. Every function here returns markup that is safe to embed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bicert/model.hpp"

namespace bicert::report {

/// The text, as valid UTF-8 with nothing left that an HTML or XML parser would act on.
std::string escaped(std::string_view text);

/// The exact number, or an approximation marked as one if that is longer than `longest`.
std::string number_html(const Rational& value, std::size_t longest = 60);

/// The same, followed by its decimal if it is a fraction.
std::string value_html(const Rational& value);

/// "[0, 5]" or "(-inf, 5]", with the proper signs.
std::string interval_html(const Bound& lower, const Bound& upper, std::size_t longest = 60);

/// A variable of the model by name; a defined one as t1, t2 and so on.
std::string variable_html(const Model& model, std::size_t variable);

/// "2 x - y + 3"; a long one ends by saying how many terms are left out.
std::string expression_html(const Model& model, const std::vector<Term>& terms,
                            const Rational& constant = 0);

/// A table row of cells that are markup already.
std::string table_row(const std::vector<std::string>& cells, const std::string& tag = "td");

/// A paragraph that says how many were left out; empty if none were.
std::string left_out(std::uint64_t total, std::uint64_t shown, const std::string& what);

}  // namespace bicert::report
