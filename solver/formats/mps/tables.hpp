// What the records of an MPS file mean, once its lines are cut into words and its names are known.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/large_buffer.hpp"
#include "formats/readers.hpp"

namespace bicert {

struct MpsRow {
    std::string_view name;
    char type = 'n';  ///< 'l', 'g' or 'e'; 'o' for the objective, and 'n' for a dropped row.
    std::string_view rhs;
    std::string_view range;
};

struct MpsColumn {
    std::string_view name;
    bool marked = false;
    bool has_lower = false;
    bool has_upper = false;
    bool negative_up = false;
};

/// Values and types are views into the source's text.
class MpsTables {
public:
    MpsTables(const Source& source, NumberReader& numbers, Instance& instance)
        : source_(source), numbers_(numbers), instance_(instance) {}

    /// In the last of `columns`.
    void add_entry(std::size_t row, std::string_view value);
    /// Once all columns are known, and before any bound.
    void create_variables();
    void add_bound(std::string_view type, std::size_t index, const Extended& value);
    /// Completes the instance's model and notes.
    void finish();

    std::vector<MpsRow, LargeAllocator<MpsRow>> rows;
    std::vector<MpsColumn, LargeAllocator<MpsColumn>> columns;

private:
    /// Entries wait as text, at a fraction of a Term's size, until each row's length is known.
    struct Entry {
        std::uint32_t row;
        std::uint32_t column;
        std::uint32_t value_start;
        std::uint32_t value_length;
    };

    void finish_columns();
    void finish_rows();
    void set_row_bounds(const MpsRow& from, Row& row);
    std::vector<Entry> entries_by_row(std::vector<std::uint32_t>& starts);
    std::vector<Term> terms_of(std::span<const Entry> entries);

    const Source& source_;
    NumberReader& numbers_;
    Instance& instance_;
    std::deque<Entry> entries_;
    Occurrences narrowed_;
    Occurrences made_infinite_;
};

}  // namespace bicert
