#include "base/rational.hpp"

#include "base/reject.hpp"

namespace bicert_check {

Rational::Rational(const Integer& numerator, const Integer& denominator) {
    const Integer common = gcd(numerator, denominator);
    numerator_ = floor_divide(numerator, common);
    denominator_ = floor_divide(denominator, common);
    if (denominator_.is_negative()) {
        numerator_ = -numerator_;
        denominator_ = -denominator_;
    }
}

Rational& Rational::operator+=(const Rational& other) {
    if (other.is_integer()) {
        numerator_.add_product(other.numerator_, denominator_);
    } else {
        // Only a factor of both denominators can cancel (Knuth, TAOCP 4.5.1), so a long sum takes
        // no gcd of two long numbers.
        const Integer shared = gcd(denominator_, other.denominator_);
        const Integer own = floor_divide(denominator_, shared);
        const Integer sum =
            numerator_ * floor_divide(other.denominator_, shared) + other.numerator_ * own;
        const Integer common = gcd(sum, shared);
        denominator_ = own * floor_divide(other.denominator_, common);
        numerator_ = floor_divide(sum, common);
    }
    return *this;
}

Rational operator*(const Rational& a, const Rational& b) {
    if (a.is_integer() && b.is_integer()) return a.numerator_ * b.numerator_;
    return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Rational operator/(const Rational& a, const Rational& b) {
    return {a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

std::string to_text(const Rational& a) {
    return a.is_integer() ? to_text(a.numerator()) : join(a.numerator(), "/", a.denominator());
}

std::string to_text(const Extended& a) {
    if (a.is_finite()) return to_text(a.value);
    return a.infinity < 0 ? "-inf" : "inf";
}

std::string to_text(const Range& a) {
    return join("[", a.lower, ", ", a.upper, "]");
}

}  // namespace bicert_check
