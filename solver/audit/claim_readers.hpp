// The readers of claims, and what they share. All throw InputError.
#pragma once

#include <optional>
#include <string_view>

#include "bicert/audit.hpp"
#include "formats/names.hpp"
#include "formats/source.hpp"

namespace bicert {

/// How the writer of a claim printed its numbers.
enum class Printing {
    by_hand,     ///< Every digit counts, however many there are.
    as_written,  ///< The same, but a number as long as a double is a solver's raw output.
    shortest,    ///< The same, and "2.0" is the whole number 2.
    six_digits,  ///< Six significant digits, with trailing zeros dropped.
};

/// The number with the room for its digits. Throws std::invalid_argument.
ClaimedNumber printed_number(std::string_view text, Printing printing);

/// The same, for a word on the line of `place`.
ClaimedNumber printed_number(const Source& source, std::string_view place, std::string_view text,
                             Printing printing);

/// The point of a claim, as its values come in.
class ClaimedPoint {
public:
    ClaimedPoint(const Source& source, const Model& model, Printing printing)
        : source_(source), model_(model), names_(model.variables), printing_(printing) {}

    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
        return names_.find(name);
    }
    [[nodiscard]] std::size_t index_of(std::string_view place, std::string_view name) const;

    void set(std::string_view place, std::size_t index, std::string_view number);
    /// Makes the variables of that level that have no value zero.
    void fill_with_zeros(Level level);

    /// Empty if nothing was set or filled.
    [[nodiscard]] const std::vector<std::optional<ClaimedNumber>>& values() const {
        return values_;
    }

private:
    const Source& source_;
    const Model& model_;
    NameTable names_;
    Printing printing_;
    std::vector<std::optional<ClaimedNumber>> values_;
};

/// Tells the three formats apart by their content.
Claim parse_claim(const Source& source, const LoadedModel& about);

Claim parse_bobilib_claim(const Source& source, const Model& model);
bool is_mibs_output(std::string_view text);
Claim parse_mibs_claim(const Source& source, const LoadedModel& about);
Claim parse_sol_claim(const Source& source, const Model& model);

/// Reads "optimal", "feasible", "infeasible" or "unbounded".
std::optional<Claim::Kind> claim_kind_named(std::string_view word);

}  // namespace bicert
