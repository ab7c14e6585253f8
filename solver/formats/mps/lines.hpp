// Cutting a data line of an MPS file into words, by its blanks or by its columns.
#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

#include "formats/source.hpp"

namespace bicert {

enum class MpsSection { none, name, sense, objective, rows, columns, rhs, ranges, bounds, end };

struct MpsWords {
    std::array<std::string_view, 6> words;  ///< One more than any line may have.
    std::size_t count = 0;

    std::string_view operator[](std::size_t i) const { return words.at(i); }
    void push_back(std::string_view word) { words.at(count++) = word; }
};

/// `comments` says whether a '$' may start one.
MpsWords free_mps_words(std::string_view line, MpsSection section, bool comments);

/// The column or set that leads a line keeps its place even if its field is blank. A name that
/// loses blanks is kept in `joined_names`; all other words point into the line.
MpsWords fixed_mps_words(const Source& source, std::string_view line, MpsSection section,
                         bool comments, std::deque<std::string>& joined_names);

/// False only if no name field of the line holds more than one word.
bool may_join_mps_words(std::string_view line);

}  // namespace bicert
