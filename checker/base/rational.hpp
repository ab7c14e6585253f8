// Exact fractions, which cost little more than integers when they are integers.
#pragma once

#include <compare>
#include <string>
#include <utility>

#include "base/integer.hpp"

namespace bicert_check {

/// Always in lowest terms, with a positive denominator.
class Rational {
public:
    Rational() = default;
    Rational(Integer value) : numerator_(std::move(value)) {}
    /// The denominator is not zero.
    Rational(const Integer& numerator, const Integer& denominator);

    [[nodiscard]] const Integer& numerator() const { return numerator_; }
    [[nodiscard]] const Integer& denominator() const { return denominator_; }
    [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
    [[nodiscard]] bool is_integer() const { return denominator_.is_one(); }

    Rational& operator+=(const Rational& other);
    friend Rational operator-(Rational a) {
        a.numerator_ = -a.numerator_;
        return a;
    }
    friend Rational operator+(Rational a, const Rational& b) { return a += b; }
    friend Rational operator-(Rational a, const Rational& b) { return a += -b; }
    friend Rational operator*(const Rational& a, const Rational& b);
    friend Rational operator/(const Rational& a, const Rational& b);
    friend bool operator==(const Rational& a, const Rational& b) = default;
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
    }

private:
    Integer numerator_;
    Integer denominator_ = 1;
};

/// A rational, -inf or inf.
struct Extended {
    int infinity = 0;  // -1, 0 or 1
    Rational value;    // zero if infinite

    static Extended finite(Rational number) { return {0, std::move(number)}; }
    static Extended infinite(int sign) { return {sign, {}}; }
    [[nodiscard]] bool is_finite() const { return infinity == 0; }

    friend Extended operator-(const Extended& a) { return {-a.infinity, -a.value}; }
    friend bool operator==(const Extended& a, const Extended& b) = default;
    friend std::strong_ordering operator<=>(const Extended& a, const Extended& b) {
        return a.infinity != b.infinity ? a.infinity <=> b.infinity : a.value <=> b.value;
    }
};

struct Range {
    Extended lower = Extended::infinite(-1);
    Extended upper = Extended::infinite(1);

    [[nodiscard]] bool contains(const Extended& a) const { return lower <= a && a <= upper; }
    friend Range operator-(const Range& a) { return {-a.upper, -a.lower}; }
    friend bool operator==(const Range& a, const Range& b) = default;
};

std::string to_text(const Rational& a);
std::string to_text(const Extended& a);
std::string to_text(const Range& a);

}  // namespace bicert_check
