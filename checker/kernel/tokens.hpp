// SPEC.md section 3, "Text": the lines and tokens of a certificate.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/rational.hpp"
#include "input/source.hpp"

namespace bicert_check {

std::size_t parse_index(std::string_view text);
Integer parse_integer(std::string_view text);
Rational parse_rational(std::string_view text);
std::string parse_name(std::string_view text);

/// A token of the form `INDEX` separator `VALUE`.
struct Pair {
    std::size_t index = 0;
    std::string_view value;
};

/// A cursor on one token of one line. Whatever it hands out is valid until the line ends.
class Tokens {
public:
    explicit Tokens(Lines& lines) : lines_(lines) {}

    /// Requires that the line is used up, and moves to the next one that is not skipped.
    void end_line();
    [[nodiscard]] std::size_t line() const { return lines_.number(); }

    /// The current token, which is empty at the end of a line or of the file.
    [[nodiscard]] std::string_view peek() const { return token_; }
    [[nodiscard]] bool more() const { return !token_.empty(); }
    /// Whether the token is digits and then the separator, followed by anything.
    [[nodiscard]] bool at_pair(std::string_view separator) const {
        return digits_ > 0 && token_.substr(digits_).starts_with(separator);
    }
    /// The current token as a message names it.
    [[nodiscard]] std::string found() const;

    std::string_view take();
    bool accept(std::string_view keyword);
    void expect(std::string_view keyword);
    /// Takes one of two keywords, and tells whether it was the second.
    bool choose(std::string_view first, std::string_view second);

    std::size_t index() { return parse_index(take()); }
    Integer integer() { return parse_integer(take()); }
    Rational rational() { return parse_rational(take()); }
    Pair pair(std::string_view separator);
    Range range();
    std::string name() { return parse_name(take()); }

private:
    void advance();

    Lines& lines_;
    std::string_view token_;
    std::string_view rest_;   // of the line
    std::size_t digits_ = 0;  // how many the token starts with
    bool at_file_end_ = false;
};

}  // namespace bicert_check
