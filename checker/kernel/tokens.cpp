#include "kernel/tokens.hpp"

#include <algorithm>
#include <charconv>

#include "base/reject.hpp"

namespace bicert_check {
namespace {

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_separator(char c) {
    return c == ' ' || c == '\t';
}

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

/// The value of a string of digits, capped at a number beyond every valid index.
std::size_t capped_value(std::string_view digits) {
    constexpr std::size_t cap = 999'999'999;
    std::size_t value = 0;
    for (const char c : digits) {
        value = std::min(cap, 10 * value + static_cast<std::size_t>(c - '0'));
    }
    return value;
}

}  // namespace

std::size_t parse_index(std::string_view text) {
    REQUIRE(is_digits(text), "expected an index, found ", quote(text));
    return capped_value(text);
}

Integer parse_integer(std::string_view text) {
    const bool negative = text.starts_with('-');
    const std::string_view digits = text.substr(negative ? 1 : 0);
    REQUIRE(is_digits(digits), "expected an integer, found ", quote(text));
    return negative ? -Integer::from_digits(digits) : Integer::from_digits(digits);
}

Rational parse_rational(std::string_view text) {
    const auto slash = static_cast<std::size_t>(std::ranges::find(text, '/') - text.begin());
    if (slash == text.size()) return parse_integer(text);
    const std::string_view digits = text.substr(slash + 1);
    REQUIRE(is_digits(digits), "expected digits after the slash in ", quote(text));
    const Integer denominator = Integer::from_digits(digits);
    REQUIRE(!denominator.is_zero(), "the denominator of ", quote(text), " is zero");
    return {parse_integer(text.substr(0, slash)), denominator};
}

void Tokens::advance() {
    std::size_t start = 0;
    while (start < rest_.size() && is_separator(rest_[start])) ++start;
    std::size_t end = start;
    while (end < rest_.size() && is_digit(rest_[end])) ++end;
    digits_ = end - start;
    while (end < rest_.size() && !is_separator(rest_[end])) ++end;
    token_ = rest_.substr(start, end - start);
    rest_.remove_prefix(end);
}

void Tokens::end_line() {
    REQUIRE(!more(), "expected the end of the line, found ", found());
    while (lines_.next(rest_)) {
        advance();
        if (more() && token_[0] != '#') return;
    }
    at_file_end_ = true;
    rest_ = {};
    advance();
}

std::string Tokens::found() const {
    if (more()) return quote(token_);
    return at_file_end_ ? "the end of the file" : "the end of the line";
}

std::string_view Tokens::take() {
    REQUIRE(more(), "the line ends too soon");
    const std::string_view token = token_;
    advance();
    return token;
}

bool Tokens::accept(std::string_view keyword) {
    if (token_ != keyword) return false;
    advance();
    return true;
}

void Tokens::expect(std::string_view keyword) {
    REQUIRE(accept(keyword), "expected ", quote(keyword), ", found ", found());
}

bool Tokens::choose(std::string_view first, std::string_view second) {
    if (accept(first)) return false;
    REQUIRE(accept(second), "expected ", quote(first), " or ", quote(second), ", found ", found());
    return true;
}

Pair Tokens::pair(std::string_view separator) {
    REQUIRE(at_pair(separator), "expected INDEX", separator, "NUMBER, found ", found());
    const Pair result{capped_value(token_.substr(0, digits_)),
                      token_.substr(digits_ + separator.size())};
    advance();
    return result;
}

Range Tokens::range() {
    Range result;
    if (!accept("-inf")) result.lower = Extended::finite(rational());
    if (!accept("inf")) result.upper = Extended::finite(rational());
    return result;
}

std::string parse_name(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        auto byte = static_cast<unsigned char>(text[i]);
        if (byte == '%') {
            const std::string_view hex = text.substr(i + 1, 2);
            const char* end = std::from_chars(hex.data(), hex.data() + hex.size(), byte, 16).ptr;
            REQUIRE(end - hex.data() == 2, "expected two hexadecimal digits after % in ",
                    quote(text));
            i += 2;
        }
        result += static_cast<char>(byte);
    }
    return result;
}

}  // namespace bicert_check
