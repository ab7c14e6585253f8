// Results as a person reads them.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "bicert/solve.hpp"

namespace bicert::cli {

/// The nearest double or so; infinite beyond the range of doubles.
double approximate(const Rational& value);

/// With that many digits after the point.
std::string fixed_point(double value, int decimals);

/// "7" or "-45/2 (-22.5)".
std::string with_decimal(const Rational& value);

/// "x, y, z"; a long list ends in "and 12 more".
std::string list_of_names(const std::vector<std::string>& names);

/// One line of the two-column layout.
void print_field(std::ostream& out, const std::string& label, const std::string& text);

/// The non-zero variables, one a line, by level, and the follower's objective.
void print_point(std::ostream& out, const Model& model, const std::vector<Rational>& point);

/// The status in words, the value or the bounds, the point, the ray and the effort.
void print_result(std::ostream& out, const Model& model, const Result& result);

/// Such as "optimal -22" or "limit -inf 7", as on a certificate's status line.
std::string statement_of(const Result& result);

/// Time, nodes, bounds and gap.
std::string progress_line(const Progress& progress);

}  // namespace bicert::cli
