// The checker's own readers. They follow SPEC.md section 2 and docs/formats.md, and throw
// FileFault.
#pragma once

#include <string>

#include "kernel/model.hpp"
#include "readers/reading.hpp"
#include "readers/words.hpp"

namespace bicert_check {

Model read_native(const TextFile& file, Reading& reading);

/// An MPS file: a model in which everything is still the leader's.
struct Instance {
    Model model;
    bool escaped_names = false;  // they are still as the file spells them
    bool declared_free = false;  // by the last word of the NAME line
};
Instance read_mps(const TextFile& file, Reading& reading);

/// The file name after @MPS or @LP in an aux file; empty if there is none.
std::string instance_name(const TextFile& aux);
/// The model that an instance and its aux file stand for.
Model apply_aux(Instance instance, const TextFile& aux, Reading& reading);

}  // namespace bicert_check
