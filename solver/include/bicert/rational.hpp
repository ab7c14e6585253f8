// Exact numbers, as models and results hold them.
#pragma once

// cpp_int comes first so that boost::rational finds its fast gcd.
#include <boost/multiprecision/cpp_int.hpp>

#include <boost/rational.hpp>
#include <boost/version.hpp>
#include <string>
#include <string_view>

namespace bicert {

using Integer = boost::multiprecision::cpp_int;
using Rational = boost::rational<Integer>;

/// Reads "7", "-45/2", "0.1" or "1e-6" exactly. Throws std::invalid_argument with the cause.
Rational parse_rational(std::string_view text);

/// "7" or "-45/2".
std::string to_string(const Rational& value);

/// The value rounded to that many significant digits, such as "-22.5" or "1e-1000".
std::string to_decimal(const Rational& value, int significant_digits = 10);

}  // namespace bicert

#if BOOST_VERSION < 107500
namespace boost {

/// Under C++20, Boost 1.74's own `integer == rational` calls itself for ever, and it is chosen for
/// `rational == integer` too. This one is more specialised, and so takes its place.
template <class Whole>
std::enable_if_t<rational_detail::is_compatible_integer<Whole, bicert::Integer>::value, bool>
operator==(const Whole& whole, const bicert::Rational& fraction) {
    return fraction.operator==(whole);
}

}  // namespace boost
#endif
