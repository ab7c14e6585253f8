// The content of an aux file in any dialect, before it meets its instance.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/number_reader.hpp"
#include "formats/source.hpp"

namespace bicert {

/// A follower's column or row.
struct AuxEntry {
    std::string_view word;
    bool may_be_index = false;  ///< It came after LC or LR.
};

/// Views point into the Source. The lists have the declared lengths.
struct AuxFile {
    std::vector<AuxEntry> columns;
    std::vector<Rational> costs;
    std::vector<AuxEntry> rows;
    Sense sense = Sense::minimize;
    std::string_view instance_name;

    std::string_view column_count;  ///< As written.
    std::string_view row_count;
    std::vector<Rational> interdiction_costs;
    std::string_view budget;  ///< Empty unless this is an interdiction problem.
    Rational budget_value;
    Rounding rounding;
};

AuxFile parse_aux(const Source& source, Numbers numbers);

/// Whether an aux file can start with this word.
bool is_aux_keyword(std::string_view word);

}  // namespace bicert
