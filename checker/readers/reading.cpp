#include "readers/reading.hpp"

#include "base/limits.hpp"
#include "readers/words.hpp"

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
/// Only a word of its own can have a D for its exponent: in an expression, 2d1 is twice d1.
Numeral take_numeral(std::string_view& text, bool whole_word) {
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
    if (take_either(rest, 'e', 'E') || (whole_word && take_either(rest, 'd', 'D'))) {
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

/// The pieces of a word that is a number with an optional sign.
std::optional<Numeral> as_numeral(std::string_view word) {
    take_either(word, '+', '-');
    const Numeral numeral = take_numeral(word, true);
    if (!word.empty() || (numeral.whole.empty() && numeral.fraction.empty())) return std::nullopt;
    return numeral;
}

bool is_infinite(std::string_view word) {
    take_either(word, '+', '-');
    return is_one_of(word, {"inf", "infinity"});
}

Integer floor_of(const Rational& a) {
    return floor_divide(a.numerator(), a.denominator());
}

/// The fraction with the least numerator and denominator in an interval of positive numbers.
Rational simplest_between(const Rational& low, const Rational& high) {
    Rational whole = floor_of(low);
    const Rational one = Integer(1);
    if (whole == low) return whole;
    if (whole + one <= high) return whole + one;
    return whole + one / simplest_between(one / (high - whole), one / (low - whole));
}

/// What the rule makes of x, the value of an unsigned numeral.
Rational rounded_value(const Numeral& numeral, const Rational& x) {
    if (x.is_integer() || !numeral.denominator.empty()) return x;
    std::string digits = join(numeral.whole, numeral.fraction);
    digits.erase(digits.find_last_not_of('0') + 1);
    digits.erase(0, digits.find_first_not_of('0'));
    const std::size_t count = digits.size();
    if (count <= 12 || count > 17) return x;

    const Rational last_place = x / Integer::from_digits(digits);
    const Rational tolerance =
        count <= 15 ? last_place / (power_of_ten(15 - count) * 2) : x / power_of_ten(15);
    const Rational low = x - tolerance;
    const Rational high = x + tolerance;
    const Rational twelfth_place = last_place * power_of_ten(count - 12);
    Rational decimal = twelfth_place * floor_of(high / twelfth_place);
    if (decimal >= low) return decimal;
    const Rational fraction = simplest_between(low, high);
    return fraction.numerator() * fraction.denominator() <= power_of_ten(10) ? fraction : x;
}

}  // namespace

std::string_view take_number(std::string_view& text) {
    const std::string_view before = text;
    take_numeral(text, false);
    return before.substr(0, before.size() - text.size());
}

bool is_bound(std::string_view word) {
    return is_infinite(word) || as_numeral(word);
}

bool is_below_1e30(std::string_view word) {
    const std::optional<Numeral> numeral = as_numeral(word);
    return numeral && value_of(*numeral) < Rational(power_of_ten(30));
}

Rational Reading::number(std::string_view word) {
    const std::optional<Numeral> numeral = as_numeral(word);
    REQUIRE(numeral.has_value(), "expected a number, found ", quote(word));
    const bool negative = word.starts_with('-');
    Rational value = value_of(*numeral);
    if (Rational near = rounded_value(*numeral, value); near != value) {
        if (rounded++ == 0) first_rounded = join(quote(word), " as ", negative ? -near : near);
        if (numbers == Numbers::rounded) value = std::move(near);
    }
    return negative ? -value : value;
}

Extended Reading::bound(std::string_view word) {
    const int sign = word.starts_with('-') ? -1 : 1;
    if (is_infinite(word)) return Extended::infinite(sign);
    Rational value = number(word);
    const bool huge = word.find_first_of("eEdD") != std::string_view::npos &&
                      value * Integer(sign) >= Rational(power_of_ten(20));
    return huge ? Extended::infinite(sign) : Extended::finite(std::move(value));
}

void Reading::note(std::string_view sentence, const Cases& cases) {
    if (cases.count == 0) return;
    const std::string others =
        cases.count == 1 ? "" : " and " + count_of(cases.count - 1, "other", "others");
    notes.push_back(join(sentence, ": ", cases.first, others, "."));
}

}  // namespace bicert_check
