// SPEC.md section 6: matching a certificate to model files.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "kernel/model.hpp"

namespace bicert_check {

struct Difference {
    std::size_t line = 0;  // of the certificate; 0 for something that it lacks
    std::string description;
};

/// The first difference between a certificate's problem and the model in the files, if any.
std::optional<Difference> find_difference(const Model& certified, const Model& model);

}  // namespace bicert_check
