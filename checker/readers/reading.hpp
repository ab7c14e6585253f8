// One reading of a model: its numbers, as SPEC.md section 2 defines and rounds them, and its notes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/rational.hpp"
#include "base/reject.hpp"
#include "bicert_check/check.hpp"

namespace bicert_check {

/// Removes and returns the unsigned number at the front of the text, if there is one.
std::string_view take_number(std::string_view& text);
/// Whether the word has the form that Reading::bound asks for.
bool is_bound(std::string_view word);
/// Whether the word is a number of a magnitude below 1e30, which some programs take to be finite.
bool is_below_1e30(std::string_view word);

/// Things of one kind that share a note, which names the first and counts the others.
struct Cases {
    void add_name(std::string_view name) {
        if (count++ == 0) first = quote(name);
    }
    void add_line(std::size_t line) {
        if (count++ == 0) first = join("line ", line);
    }

    std::size_t count = 0;
    std::string first;
};

/// How a model's numbers are read, and what the user should know about the reading.
struct Reading {
    /// An optional sign and a decimal, whose exponent may start with D, or a fraction.
    Rational number(std::string_view word);
    /// A number or infinity; one with an exponent is infinite from 1e20 on.
    Extended bound(std::string_view word);
    /// Adds a note if there are any cases.
    void note(std::string_view sentence, const Cases& cases);

    Numbers numbers = Numbers::exact;
    std::size_t rounded = 0;           // numbers that the rule changed, or would change
    std::string first_rounded{};       // "'0.10000000000000001' as 1/10"
    std::vector<std::string> notes{};  // what was assumed or ignored
};

}  // namespace bicert_check
