#include "readers/words.hpp"

#include <numeric>

#include "base/limits.hpp"

namespace bicert_check {
namespace {

std::string_view take_digits(std::string_view& text) {
    return take_while(text, [](char c) { return is_decimal_digit(c); });
}

/// Removes the first character of the text if it is one of these two.
bool take_either(std::string_view& text, char one, char other) {
    const bool present = text.starts_with(one) || text.starts_with(other);
    if (present) text.remove_prefix(1);
    return present;
}

/// The pieces of `whole.fraction e exponent` or of `whole/denominator`.
struct Numeral {
    std::string_view whole;
    std::string_view fraction;
    std::string_view denominator;
    std::string_view exponent;
    bool negative_exponent = false;
};

/// Removes the longest unsigned number from the front of the text, which may be none.
Numeral take_numeral(std::string_view& text) {
    Numeral numeral;
    std::string_view rest = text;
    numeral.whole = take_digits(rest);
    if (!numeral.whole.empty() && rest.size() > 1 && rest[0] == '/' && is_decimal_digit(rest[1])) {
        text = rest.substr(1);
        numeral.denominator = take_digits(text);
        return numeral;
    }
    if (take_either(rest, '.', '.')) numeral.fraction = take_digits(rest);
    if (numeral.whole.empty() && numeral.fraction.empty()) return numeral;
    text = rest;
    if (take_either(rest, 'e', 'E')) {
        numeral.negative_exponent = rest.starts_with('-');
        take_either(rest, '+', '-');
        numeral.exponent = take_digits(rest);
        if (!numeral.exponent.empty()) text = rest;
    }
    return numeral;
}

Integer power_of_ten(std::size_t exponent) {
    Integer power = 1;
    for (Integer square = 10; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) power = power * square;
        if (exponent > 1) square = square * square;
    }
    return power;
}

Rational value_of(Numeral numeral) {
    REQUIRE(numeral.whole.size() + numeral.fraction.size() <= limits::digits,
            "a number exceeds the limit of ", limits::digits, " digits");
    Integer mantissa = Integer::from_digits(numeral.whole);
    if (!numeral.denominator.empty()) {
        const Integer denominator = Integer::from_digits(numeral.denominator);
        REQUIRE(!denominator.is_zero(), "a fraction has the denominator zero");
        return {mantissa, denominator};
    }
    while (numeral.fraction.ends_with('0')) numeral.fraction.remove_suffix(1);
    if (numeral.fraction.empty() && numeral.exponent.empty()) return mantissa;
    std::size_t exponent = 0;
    for (const char digit : numeral.exponent) {
        exponent = 10 * exponent + static_cast<std::size_t>(digit - '0');
        REQUIRE(exponent <= limits::exponent, "an exponent exceeds the limit of ",
                limits::exponent);
    }
    const Integer fraction = Integer::from_digits(numeral.fraction);
    const Integer scale = power_of_ten(numeral.fraction.size());
    mantissa = mantissa * scale + fraction;
    if (numeral.negative_exponent) return {mantissa, scale * power_of_ten(exponent)};
    return {mantissa * power_of_ten(exponent), scale};
}

/// Levenshtein's distance between the beginnings of two names.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    constexpr std::size_t longest = 40;
    a = a.substr(0, longest);
    b = b.substr(0, longest);
    std::vector<std::size_t> costs(b.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const char c : a) {
        std::size_t diagonal = costs[0]++;
        for (std::size_t k = 1; k <= b.size(); ++k) {
            const std::size_t replace = diagonal + (c == b[k - 1] ? 0 : 1);
            diagonal = std::exchange(costs[k], std::min({replace, costs[k] + 1, costs[k - 1] + 1}));
        }
    }
    return costs.back();
}

}  // namespace

bool parse_sense(std::string_view word) {
    if (is_one_of(word, {"max", "maximize", "maximise"})) return true;
    REQUIRE(is_one_of(word, {"min", "minimize", "minimise"}), "expected MIN or MAX, found ",
            quote(word));
    return false;
}

std::string_view take_number(std::string_view& text) {
    const std::string_view before = text;
    take_numeral(text);
    return before.substr(0, before.size() - text.size());
}

Rational parse_number(std::string_view word) {
    std::string_view rest = word;
    take_either(rest, '+', '-');
    const Numeral numeral = take_numeral(rest);
    REQUIRE(rest.empty() && !(numeral.whole.empty() && numeral.fraction.empty()),
            "expected a number, found ", quote(word));
    return word.starts_with('-') ? -value_of(numeral) : value_of(numeral);
}

Extended parse_bound(std::string_view word) {
    const int sign = word.starts_with('-') ? -1 : 1;
    std::string_view rest = word;
    take_either(rest, '+', '-');
    if (is_one_of(rest, {"inf", "infinity"})) return Extended::infinite(sign);
    Rational value = parse_number(word);
    const bool huge =
        !take_numeral(rest).exponent.empty() && value * Integer(sign) >= Rational(power_of_ten(20));
    return huge ? Extended::infinite(sign) : Extended::finite(std::move(value));
}

void require_proper_ends(const Range& range) {
    REQUIRE(range.lower.infinity <= 0, "a lower bound is +inf");
    REQUIRE(range.upper.infinity >= 0, "an upper bound is -inf");
}

void Names::reject_unknown(std::string_view name) const {
    REQUIRE(!names_.empty(), "unknown ", kind_, " ", quote(name));
    std::string_view nearest;
    std::size_t least = std::string::npos;
    for (const std::string& known : names_) {
        const std::size_t distance = edit_distance(name, known);
        if (distance < least) nearest = known;
        least = std::min(least, distance);
    }
    reject("unknown ", kind_, " ", quote(name), "; the nearest known one is ", quote(nearest));
}

std::size_t Names::add(std::string_view name) {
    static_assert(limits::variables == limits::rows);
    REQUIRE(size() < limits::variables, "the ", kind_, "s exceed the limit of ", limits::variables);
    const std::size_t number = size();
    REQUIRE(numbers_.emplace(names_.emplace_back(name), number).second, "two ", kind_,
            "s are named ", quote(name));
    return number;
}

}  // namespace bicert_check
