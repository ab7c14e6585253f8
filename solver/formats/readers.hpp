// The readers of single files. docs/formats.md defines what they accept; all throw InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bicert/files.hpp"
#include "formats/source.hpp"

namespace bicert {

/// The content of an MPS or LP file: a model in which everything is still the leader's.
struct Instance {
    Model model;
    std::vector<std::string> notes;
    bool escaped_names = false;  ///< The names are still percent-encoded.
};

Model read_native(const Source& source);
Instance read_mps(const Source& source);
Instance read_lp(const Source& source);

/// The same lines with the fields of fixed-format MPS turned into words; empty if some line has
/// text outside those fields.
std::optional<std::string> fixed_mps_as_free(std::string_view text);

/// Gives the instance the levels that its aux file states. Leaves the result's paths empty.
LoadedModel apply_aux(Instance instance, const Source& aux);

}  // namespace bicert
