// Telling the user that --numbers made, or would make, a difference to the model.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>

#include "bicert/files.hpp"
#include "cli/output/json.hpp"

namespace bicert::cli {

/// It is part of the result, so --quiet does not silence it.
struct NumbersNotice {
    Numbers numbers = Numbers::exact;
    std::size_t count = 0;  ///< LoadedModel::rounded_numbers. With none there is nothing to say.

    [[nodiscard]] std::string in_words() const;
    void print(std::ostream& out) const;
    /// Adds `numbers` and `rounded_numbers`.
    void add_to(Json& fields) const;
};

}  // namespace bicert::cli
