// The solution files of Cbc and Clp: a line of status and value, then "INDEX NAME VALUE COST".
#include <charconv>

#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

constexpr std::string_view cbc_value_label = "objective value";

/// Where the label starts, if the line reads "STATUS - objective value ...".
std::size_t cbc_label_position(std::string_view line) {
    const std::size_t position = line.find(cbc_value_label);
    const bool is_heading = position != std::string_view::npos && !line.starts_with('#') &&
                            trim(line.substr(0, position)).ends_with('-');
    return is_heading ? position : std::string_view::npos;
}

struct CbcEntry {
    std::size_t index = 0;
    std::string_view name;
    std::string_view number;
};

CbcEntry cbc_entry(const Source& source, std::string_view line) {
    // Two stars mark a value that is out of its bounds.
    std::string_view rest = line.starts_with("**") ? line.substr(2) : line;
    const std::string_view index = take_word(rest);
    take_last_word(rest);  // The cost.
    CbcEntry entry;
    entry.number = take_last_word(rest);
    entry.name = trim(rest);
    if (!all_digits(index) || entry.name.empty()) {
        source.fail(line, "expected INDEX NAME VALUE COST, as Cbc writes");
    }
    std::from_chars(index.data(), index.data() + index.size(), entry.index);
    return entry;
}

/// Cbc lists the rows first if asked to, and then numbers the columns from 0 again.
std::vector<CbcEntry> cbc_columns(const Source& source, std::string_view rest, const Model& model,
                                  const ClaimedPoint& point) {
    const NameTable rows(model.rows);
    std::vector<CbcEntry> entries;
    bool rows_passed = false;
    while (!rest.empty()) {
        const std::string_view line = trim(take_line(rest));
        if (line.empty()) continue;
        const CbcEntry entry = cbc_entry(source, line);
        if (!entries.empty() && entry.index <= entries.back().index) {
            const bool were_rows = std::ranges::all_of(entries, [&](const CbcEntry& earlier) {
                return rows.find(earlier.name) || !point.find(earlier.name);
            });
            if (rows_passed || !were_rows) source.fail(line, "the indices are out of order");
            rows_passed = true;
            entries.clear();
        }
        entries.push_back(entry);
    }
    if (rows_passed) return entries;
    // Zeros may be left out, so the columns' indices need not start below the rows' last.
    const auto first_column = std::ranges::find_if(entries, [&](const CbcEntry& entry) {
        return point.find(entry.name) || !rows.find(entry.name);
    });
    return {first_column, entries.end()};
}

}  // namespace

bool is_cbc_solution(std::string_view text) {
    return cbc_label_position(take_line(text)) != std::string_view::npos;
}

Claim parse_cbc_claim(const Source& source, const Model& model) {
    std::string_view rest = trim(source.text());
    const std::string_view heading = take_line(rest);
    const std::size_t label = cbc_label_position(heading);
    std::string_view status = trim(heading.substr(0, label));
    status = trim(status.substr(0, status.size() - 1));

    Claim claim;
    claim.kind = kind_of_status(status);
    if (!is_about_a_point(claim.kind)) return claim;
    if (status.find("no integer solution") != std::string_view::npos) {
        throw EmptyClaim(source.file(), 0, "the file claims nothing: Cbc found no solution");
    }
    if (status.find("within gap") != std::string_view::npos) {
        claim.kind = Claim::Kind::feasible;
        claim.notes.emplace_back("Cbc stopped within its gap, so it claims only feasibility.");
    }
    const std::string_view value = trim(heading.substr(label + cbc_value_label.size()));
    claim.value = printed_number(source, heading, value, Printing::solver);

    ClaimedPoint point(source, model, Printing::solver);
    for (const CbcEntry& entry : cbc_columns(source, rest, model, point)) {
        point.set(entry.name, point.index_of(entry.name, entry.name), entry.number);
    }
    claim.point = point.completed_with_zeros();
    return claim;
}

}  // namespace bicert
