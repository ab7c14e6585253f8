// The writers of single files. They expect a valid model with normalized terms.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "bicert/model.hpp"

namespace bicert {

/// The value as a decimal without an exponent if it has one, such as "-0.125", else as a fraction.
std::string to_exact_text(const Rational& value);

/// Throws std::runtime_error for a name with a line break or one that is not UTF-8.
void write_native(const Model& model, std::ostream& out);

/// The aux file names its instance as `mps_name`. Returns notes on what other programs will not
/// read in the same way. Throws std::runtime_error for a row whose bounds are crossed.
std::vector<std::string> write_mps(const Model& model, std::ostream& mps, std::ostream& aux,
                                   const std::string& mps_name);

}  // namespace bicert
