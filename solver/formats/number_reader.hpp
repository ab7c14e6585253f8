// The numbers of a model file, exact or rounded as section 2 of SPEC.md says.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "bicert/files.hpp"
#include "formats/source.hpp"

namespace bicert {

/// The short decimal or small fraction for which a well-formed number stands if it was printed from
/// a double; empty if the rule leaves it alone.
std::optional<Rational> rounded_number(std::string_view word);

/// The numbers that the rule changed, or would change.
struct Rounding {
    std::size_t count = 0;
    std::string example;  ///< "'0.10000000000000001' (FILE:LINE)"
    Rational example_rounded;

    void add(const Rounding& other);
    /// For a count that is not zero.
    [[nodiscard]] std::string note(Numbers numbers) const;
};

/// Each number of a file is to pass through here once. Its exponent may start with D, as in
/// Fortran.
class NumberReader {
public:
    NumberReader(const Source& source, Numbers numbers) : source_(source), numbers_(numbers) {}

    Rational number(std::string_view word);
    /// Infinite if spelled so, or written with an exponent and at least 1e20 in magnitude.
    Extended extended(std::string_view word);

    [[nodiscard]] const Rounding& rounding() const { return rounding_; }

private:
    const Source& source_;
    Numbers numbers_;
    Rounding rounding_;
};

/// Whether the word has the form of a number or of an infinity.
bool is_extended(std::string_view word);

/// For a word that was read as infinite: whether it is below 1e30, and so finite to some programs.
bool is_barely_infinite(std::string_view word);

/// The note on right-hand sides of that kind.
constexpr const char* barely_infinite_note =
    "A right-hand side of 1e20 or more, written with an exponent, is infinite";

}  // namespace bicert
