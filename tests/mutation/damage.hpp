// Small random changes to certificates and models.
#pragma once

#include <optional>
#include <string>

#include "reference/random.hpp"
#include "reference/statement.hpp"

namespace bicert::testing {

/// What a checker is given.
struct Submission {
    std::string certificate;
    std::optional<std::string> model;

    bool operator==(const Submission&) const = default;
};

/// Removes the denominator, query and cell parts, on which no status rests.
void drop_trace(Lines& lines);

/// Changes the certificate, the problem written in it, or the model. The result differs from the
/// original in more than having no model.
Submission damaged(const Submission& original, Random& random);

}  // namespace bicert::testing
