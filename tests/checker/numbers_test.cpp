// The checker's integers and fractions against plain cpp_int, around every change of
// representation.
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/test/unit_test.hpp>
#include <random>

#include "kernel/tokens.hpp"

namespace {

using bicert_check::Integer;
using bicert_check::Rational;
using Reference = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;

std::vector<Reference> edge_values() {
    std::vector<Reference> values;
    std::mt19937_64 random(1);
    for (const unsigned bits : {0U, 1U, 32U, 62U, 63U, 64U, 126U, 127U, 128U, 300U}) {
        const Reference power = Reference(1) << bits;
        for (const Reference& value : {power - 1, power, power + 1, power * random() / random()}) {
            values.push_back(value);
            values.push_back(-value);
        }
    }
    return values;
}

Integer checker_integer(const Reference& value) {
    return bicert_check::parse_integer(value.str());
}

bool agrees(const Integer& actual, const Reference& expected) {
    return to_text(actual) == expected.str() && actual == checker_integer(expected) &&
           actual.is_zero() == (expected == 0) && actual.is_one() == (expected == 1) &&
           actual.is_negative() == (expected < 0) && actual.is_positive() == (expected > 0);
}

Reference euclid(Reference a, Reference b) {
    while (b != 0) a = std::exchange(b, a % b);
    return abs(a);
}

bool is_fraction(const Rational& actual, const Reference& numerator, const Reference& denominator) {
    const Reference common = euclid(numerator, denominator) * denominator.sign();
    return agrees(actual.numerator(), numerator / common) &&
           agrees(actual.denominator(), denominator / common);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(integers_agree_with_cpp_int) {
    const auto values = edge_values();
    for (const Reference& a : values) {
        for (const Reference& b : values) {
            const Integer x = checker_integer(a);
            const Integer y = checker_integer(b);
            Integer aliased = x;
            aliased.add_product(aliased, y);
            bool right = agrees(x + y, a + b) && agrees(x - y, a - b) && agrees(x * y, a * b) &&
                         agrees(-(x + y), -a - b) && agrees(aliased, a + a * b) &&
                         agrees(gcd(x, y), euclid(a, b)) && (x < y) == (a < b) &&
                         (x == y) == (a == b);
            if (b > 0) {
                right = right && agrees(floor_divide(x, y), (a - (a % b + b) % b) / b) &&
                        is_multiple(x, y) == (a % b == 0);
            }
            BOOST_TEST(right, a << " and " << b);
        }
    }
}

BOOST_AUTO_TEST_CASE(running_sums_cross_128_bits_both_ways) {
    for (const std::int64_t step : {INT64_MIN, INT64_MAX}) {
        Integer sum;
        Reference expected;
        for (const std::int64_t factor : {INT64_MIN, INT64_MAX, INT64_MAX, INT64_MIN}) {
            for (int k = 0; k < 4; ++k) {
                sum.add_product(step, factor);
                expected += Reference(step) * factor;
                BOOST_TEST(agrees(sum, expected));
                BOOST_TEST(agrees(-sum, -expected));
                BOOST_TEST(agrees(gcd(sum, 6), euclid(expected, 6)));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(fractions_agree_with_cross_multiplication) {
    const auto values = edge_values();
    std::mt19937 random(2);
    const auto pick = [&] {
        return random() % 2 == 0 ? values[random() % values.size()] : Reference(random() % 7) - 3;
    };
    for (int round = 0; round < 3000; ++round) {
        const Reference a = pick();
        const Reference b = pick();
        const Reference c = pick();
        const Reference d = pick();
        if (b == 0 || d == 0) continue;
        const Rational x(checker_integer(a), checker_integer(b));
        const Rational y(checker_integer(c), checker_integer(d));
        const bool right =
            is_fraction(x + y, a * d + c * b, b * d) && is_fraction(x - y, a * d - c * b, b * d) &&
            is_fraction(x * y, a * c, b * d) && (c == 0 || is_fraction(x / y, a * d, b * c)) &&
            (x < y) == ((a * d - c * b) * b * d < 0) && (x == y) == (a * d == c * b);
        BOOST_TEST(right, a << '/' << b << " and " << c << '/' << d);
    }
}

BOOST_AUTO_TEST_SUITE_END()
