#include "numbers/recovery.hpp"

#include <cmath>

namespace bicert {

std::optional<std::int64_t> common_denominator(std::span<const double> values,
                                               std::int64_t largest) {
    constexpr double precision = 1e-11;
    double common = 1;
    for (const double value : values) {
        // The denominators of the convergents of value * common, until one is close enough.
        const double scaled = value * common;
        const double tolerance = precision * (std::abs(scaled) + common);
        double previous = 0;
        double denominator = 1;
        double rest = scaled - std::floor(scaled);
        while (!(std::abs(scaled * denominator - std::rint(scaled * denominator)) <=
                 tolerance * denominator)) {
            const double quotient = std::floor(1 / rest);
            rest = 1 / rest - quotient;
            previous = std::exchange(denominator, quotient * denominator + previous);
            if (!(denominator * common <= static_cast<double>(largest))) return std::nullopt;
        }
        common *= denominator;
    }
    return static_cast<std::int64_t>(common);
}

std::optional<Point> simple_point(std::span<const double> values) {
    constexpr std::int64_t largest = 10'000'000;
    const std::optional<std::int64_t> denominator = common_denominator(values, largest);
    if (!denominator) return std::nullopt;
    Point point{{}, *denominator};
    point.numerators.reserve(values.size());
    for (const double value : values)
        point.numerators.push_back(Int::nearest(value * static_cast<double>(*denominator)));
    return point;
}

}  // namespace bicert
