#include "formats/number_reader.hpp"

#include <cstdint>

#include "formats/writers.hpp"

namespace bicert {
namespace {

using Wide = __int128_t;

constexpr int short_digits = 12;     // A decimal with no more is taken as meant.
constexpr int faithful_digits = 15;  // So many survive the way through a double.
constexpr int double_digits = 17;    // So many tell any two doubles apart.

constexpr Wide wide_power_of_ten(int exponent) {
    Wide power = 1;
    while (exponent-- > 0) power *= 10;
    return power;
}

constexpr int small_fraction_digits = 10;
constexpr Wide largest_fraction_product = wide_power_of_ten(small_fraction_digits);

/// The magnitude mantissa / 10^places, with the mantissa padded to 17 digits.
struct PrintedDouble {
    std::int64_t mantissa = 0;
    int places = 0;
    int digits = 0;  ///< The significant ones, before padding.

    /// Whether error / scale units of the 17th digit are within the rule's tolerance.
    [[nodiscard]] bool tolerates(Wide error, Wide scale) const {
        constexpr int half_of_15th_digit = 50;
        if (digits <= faithful_digits) return error <= half_of_15th_digit * scale;
        return error * wide_power_of_ten(faithful_digits) <= mantissa * scale;
    }
};

/// Empty for a fraction, an integer, and a decimal with too few or too many digits.
std::optional<PrintedDouble> as_printed_double(std::string_view word) {
    if (word.size() <= short_digits || word.find('/') != std::string_view::npos) return {};
    const std::string_view body = word.substr(0, word.find_first_of("eEdD"));
    const std::size_t first = body.find_first_of("123456789");
    if (first == std::string_view::npos) return {};
    const std::size_t last = body.find_last_of("123456789");

    PrintedDouble printed;
    for (const char c : body.substr(first, last + 1 - first)) {
        if (c == '.') continue;
        if (++printed.digits > double_digits) return {};
        printed.mantissa = 10 * printed.mantissa + (c - '0');
    }
    const std::size_t point = std::min(body.find('.'), body.size());
    printed.places = static_cast<int>(last) - static_cast<int>(point) + (last < point ? 1 : 0);
    if (body.size() < word.size()) {
        printed.places -= std::stoi(std::string(word.substr(body.size() + 1)));
    }
    if (printed.digits <= short_digits || printed.places <= 0) return {};
    for (int k = printed.digits; k < double_digits; ++k) {
        printed.mantissa *= 10;
        ++printed.places;
    }
    return printed;
}

std::optional<Rational> near_short_decimal(const PrintedDouble& printed) {
    constexpr auto unit =
        static_cast<std::int64_t>(wide_power_of_ten(double_digits - short_digits));
    const std::int64_t nearest = (printed.mantissa + unit / 2) / unit * unit;
    if (!printed.tolerates(std::abs(nearest - printed.mantissa), 1)) return {};
    return Rational(nearest, pow(Integer(10), static_cast<unsigned>(printed.places)));
}

/// A fraction p/q that qualifies is within 1/(2q²), so by Legendre's theorem it is a convergent.
/// Euclid's remainder beside a convergent is |q·mantissa - p·10^places|.
std::optional<Rational> near_small_fraction(const PrintedDouble& printed) {
    if (printed.places > double_digits + small_fraction_digits) return {};
    Wide dividend = printed.mantissa;
    Wide divisor = wide_power_of_ten(printed.places);
    std::pair<Wide, Wide> earlier{0, 1};
    std::pair<Wide, Wide> convergent{1, 0};
    while (divisor != 0) {
        const Wide quotient = dividend / divisor;
        dividend = std::exchange(divisor, dividend % divisor);
        const Wide p = quotient * convergent.first + earlier.first;
        const Wide q = quotient * convergent.second + earlier.second;
        if (q > largest_fraction_product || p * q > largest_fraction_product) break;
        if (printed.tolerates(divisor, q)) {
            if (divisor == 0) break;  // The decimal is that fraction already.
            return Rational(static_cast<std::int64_t>(p), static_cast<std::int64_t>(q));
        }
        earlier = std::exchange(convergent, {p, q});
    }
    return {};
}

std::string_view without_sign(std::string_view word) {
    return word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0);
}

/// The number with E in place of its D; empty if it is no number in Fortran's style.
std::string with_e_exponent(std::string_view word) {
    const auto mark = std::ranges::find_if(word, [](char c) { return to_lower(c) == 'd'; });
    if (mark == word.end()) return {};
    std::string text(word);
    text[static_cast<std::size_t>(mark - word.begin())] = 'e';
    const std::string_view digits = without_sign(text);
    return number_length(digits) == digits.size() ? text : std::string();
}

}  // namespace

std::optional<Rational> rounded_number(std::string_view word) {
    const std::optional<PrintedDouble> printed = as_printed_double(word);
    if (!printed) return {};
    std::optional<Rational> value = near_short_decimal(*printed);
    if (!value) value = near_small_fraction(*printed);
    if (value && word.starts_with('-')) value = -*value;
    return value;
}

void Rounding::add(const Rounding& other) {
    if (count == 0) {
        *this = other;
    } else {
        count += other.count;
    }
}

std::string Rounding::note(Numbers numbers) const {
    const std::string change = example + " as " + to_exact_text(example_rounded);
    if (numbers == Numbers::rounded) {
        return "--numbers rounded changed " + counted(count, "number") + ", reading " + change +
               ".";
    }
    return counted(count, "number") + (count == 1 ? " looks" : " look") +
           " like floating-point output but " + (count == 1 ? "is" : "are") +
           " taken exactly as written, which can change the answer. --numbers rounded would read " +
           change + ".";
}

Rational NumberReader::number(std::string_view word) {
    const std::string respelled = with_e_exponent(word);
    Rational value = source_.number(respelled.empty() ? word : respelled, word);
    std::optional<Rational> rounded = rounded_number(word);
    if (!rounded) return value;
    if (rounding_.count++ == 0) {
        rounding_.example = in_quotes(word) + " (" + source_.file() + ":" +
                            std::to_string(source_.line_of(word)) + ")";
        rounding_.example_rounded = *rounded;
    }
    return numbers_ == Numbers::rounded ? std::move(*rounded) : std::move(value);
}

Extended NumberReader::extended(std::string_view word) {
    const bool negative = word.starts_with('-');
    if (is_infinity(without_sign(word))) return {{}, negative};
    Rational value = number(word);
    if (word.find_first_of("eEdD") != std::string_view::npos) {
        constexpr long long ten_digits = 10'000'000'000;
        if (abs(value.numerator()) >= value.denominator() * ten_digits * ten_digits) {
            return {{}, negative};
        }
    }
    return {std::move(value), negative};
}

bool is_barely_infinite(std::string_view word) {
    if (is_infinity(without_sign(word))) return false;
    const std::string respelled = with_e_exponent(word);
    return abs(parse_rational(respelled.empty() ? word : std::string_view(respelled))) <
           parse_rational("1e30");
}

bool is_extended(std::string_view word) {
    const std::string_view rest = without_sign(word);
    return is_infinity(rest) || (!rest.empty() && number_length(rest) == rest.size()) ||
           !with_e_exponent(word).empty();
}

}  // namespace bicert
