#include "bicert/rational.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <stdexcept>

namespace bicert {
namespace {

// The limits of section 8 of SPEC.md.
constexpr std::size_t max_number_digits = 100'000;
constexpr long max_decimal_exponent = 10'000;
constexpr std::size_t digits_in_word = 18;

/// A number as written: sign, whole "." fraction "e" exponent, or sign, whole "/" denominator.
struct WrittenNumber {
    bool negative = false;
    std::string_view whole;
    std::string_view fraction;
    std::string_view denominator;
    long exponent = 0;
};

[[noreturn]] void reject_number(std::string_view text, const std::string& cause) {
    constexpr std::size_t shown = 40;
    std::string start(text.substr(0, shown));
    std::replace_if(
        start.begin(), start.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    throw std::invalid_argument("'" + start + (text.size() > shown ? "...' " : "' ") + cause);
}

bool take_character(std::string_view& rest, char wanted) {
    if (rest.empty() || rest.front() != wanted) return false;
    rest.remove_prefix(1);
    return true;
}

/// Returns whether the sign was a minus.
bool take_sign(std::string_view& rest) {
    return !take_character(rest, '+') && take_character(rest, '-');
}

std::string_view take_digits(std::string_view& rest) {
    std::size_t count = 0;
    while (count < rest.size() && rest[count] >= '0' && rest[count] <= '9') ++count;
    const std::string_view digits = rest.substr(0, count);
    rest.remove_prefix(count);
    return digits;
}

long take_exponent(std::string_view& rest, std::string_view text) {
    const bool negative = take_sign(rest);
    const std::string_view digits = take_digits(rest);
    if (digits.empty()) reject_number(text, "is not a number");
    long exponent = 0;
    for (const char digit : digits) {
        exponent = 10 * exponent + (digit - '0');
        if (exponent > max_decimal_exponent) {
            reject_number(text, "has an exponent beyond the limit of 10000");
        }
    }
    return negative ? -exponent : exponent;
}

WrittenNumber split_number(std::string_view text) {
    WrittenNumber number;
    std::string_view rest = text;
    number.negative = take_sign(rest);
    number.whole = take_digits(rest);
    if (!number.whole.empty() && take_character(rest, '/')) {
        number.denominator = take_digits(rest);
        if (number.denominator.empty()) reject_number(text, "is not a number");
    } else {
        if (take_character(rest, '.')) number.fraction = take_digits(rest);
        if (number.whole.empty() && number.fraction.empty()) reject_number(text, "is not a number");
        if (take_character(rest, 'e') || take_character(rest, 'E')) {
            number.exponent = take_exponent(rest, text);
        }
    }
    if (rest.starts_with(',')) {
        reject_number(text, "is not a number; write a decimal point, and no thousands separator");
    }
    if (!rest.empty()) reject_number(text, "is not a number");
    if (std::max(number.whole.size() + number.fraction.size(), number.denominator.size()) >
        max_number_digits) {
        reject_number(text, "has more than the limit of 100000 digits");
    }
    return number;
}

std::int64_t append_to_word(std::int64_t value, std::string_view digits) {
    for (const char digit : digits) value = 10 * value + (digit - '0');
    return value;
}

std::int64_t word_power_of_ten(std::size_t exponent) {
    std::int64_t power = 1;
    while (exponent-- > 0) power *= 10;
    return power;
}

/// boost::rational has no constructor that trusts its arguments to be coprime, and its own gcd and
/// divisions in cpp_int would be most of the cost of reading a decimal.
Rational reduced_word_fraction(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t common = std::gcd(numerator, denominator);
    Rational value(numerator / common);
    const_cast<Integer&>(value.denominator()) = denominator / common;
    return value;
}

Integer append_digits(Integer value, std::string_view digits) {
    while (!digits.empty()) {
        const std::string_view chunk = digits.substr(0, digits_in_word);
        value *= word_power_of_ten(chunk.size());
        value += append_to_word(0, chunk);
        digits.remove_prefix(chunk.size());
    }
    return value;
}

Integer big_power_of_ten(long exponent) {
    return pow(Integer(10), static_cast<unsigned>(exponent));
}

/// numerator / denominator * 10^exponent, kept unreduced.
void scale_by_ten(Integer& numerator, Integer& denominator, long exponent) {
    (exponent >= 0 ? numerator : denominator) *= big_power_of_ten(std::abs(exponent));
}

/// floor(log10(numerator / denominator)) for positive arguments.
long decimal_magnitude(Integer numerator, Integer denominator) {
    constexpr double log10_of_2 = 0.30102999566398120;
    const long bits = static_cast<long>(msb(numerator)) - static_cast<long>(msb(denominator));
    long magnitude = static_cast<long>(static_cast<double>(bits) * log10_of_2) - 2;
    scale_by_ten(numerator, denominator, -magnitude);
    for (denominator *= 10; denominator <= numerator; denominator *= 10) ++magnitude;
    return magnitude;
}

}  // namespace

Rational parse_rational(std::string_view text) {
    WrittenNumber number = split_number(text);
    while (number.fraction.ends_with('0')) number.fraction.remove_suffix(1);

    // Nearly every number in a model is short, and most are integers that need no gcd.
    if (number.denominator.empty() && number.exponent == 0 &&
        number.whole.size() + number.fraction.size() <= digits_in_word) {
        const std::int64_t size = append_to_word(append_to_word(0, number.whole), number.fraction);
        const std::int64_t value = number.negative ? -size : size;
        if (number.fraction.empty()) return {value};
        return reduced_word_fraction(value, word_power_of_ten(number.fraction.size()));
    }

    Integer numerator = append_digits(append_digits(0, number.whole), number.fraction);
    Integer denominator = number.denominator.empty() ? 1 : append_digits(0, number.denominator);
    if (denominator.is_zero()) reject_number(text, "divides by zero");
    if (number.negative) numerator = -numerator;
    scale_by_ten(numerator, denominator,
                 number.exponent - static_cast<long>(number.fraction.size()));
    if (denominator == 1) return {numerator};
    return {numerator, denominator};
}

std::string to_string(const Rational& value) {
    const Integer& numerator = value.numerator();
    const bool is_short =
        numerator.backend().size() == 1 && numerator < INT64_MAX && numerator > INT64_MIN;
    std::string text =
        is_short ? std::to_string(numerator.convert_to<std::int64_t>()) : numerator.str();
    if (value.denominator() != 1) text += '/' + value.denominator().str();
    return text;
}

std::string to_decimal(const Rational& value, int significant_digits) {
    if (value.numerator().is_zero()) return "0";
    const long precision = std::max(significant_digits, 1);
    Integer numerator = abs(value.numerator());
    Integer denominator = value.denominator();
    long magnitude = decimal_magnitude(numerator, denominator);
    scale_by_ten(numerator, denominator, precision - 1 - magnitude);
    std::string digits = Integer((2 * numerator + denominator) / (2 * denominator)).str();
    if (std::ssize(digits) > precision) ++magnitude;  // 9.99... was rounded up to 10.
    digits.erase(digits.find_last_not_of('0') + 1);

    const std::string sign = value.numerator().sign() < 0 ? "-" : "";
    if (magnitude < -4 || magnitude >= precision) {
        if (digits.size() > 1) digits.insert(1, 1, '.');
        return sign + digits + "e" + std::to_string(magnitude);
    }
    if (magnitude < 0) {
        return sign + "0." + std::string(static_cast<std::size_t>(-magnitude - 1), '0') + digits;
    }
    const auto whole_digits = static_cast<std::size_t>(magnitude) + 1;
    if (digits.size() > whole_digits) return sign + digits.insert(whole_digits, 1, '.');
    digits.resize(whole_digits, '0');
    return sign + digits;
}

}  // namespace bicert
