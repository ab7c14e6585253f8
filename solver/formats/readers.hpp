// The readers of single files. docs/formats.md defines what they accept; all throw InputError.
#pragma once

#include <string>
#include <vector>

#include "bicert/files.hpp"
#include "formats/number_reader.hpp"
#include "formats/source.hpp"

namespace bicert {

/// The content of a model file. After MPS or LP, everything is still the leader's.
struct Instance {
    Model model;
    std::vector<std::string> notes;
    Rounding rounding;
    bool escaped_names = false;  ///< The names are still percent-encoded.
};

Instance read_native(const Source& source, Numbers numbers);
Instance read_mps(const Source& source, Numbers numbers);
Instance read_lp(const Source& source, Numbers numbers);

/// Gives the instance the levels that its aux file states. Returns the follower's columns in the
/// order of that file.
std::vector<std::size_t> apply_aux(Instance& instance, const Source& aux, Numbers numbers);

}  // namespace bicert
