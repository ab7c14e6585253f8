// The two kinds of arithmetic in which a sparse matrix is factorised.
#pragma once

#include <cmath>
#include <cstdint>

namespace bicert {

struct FloatField {
    using Number = double;
    static constexpr int cost = 1;  ///< Of a product, in units of work.

    /// What pivoting compares.
    static double size(double a) { return std::abs(a); }
    static double times(double a, double b) { return a * b; }
    static double minus(double a, double b) { return a - b; }
    static double inverse(double a) { return 1 / a; }
};

/// Integers modulo a prime below 2^62. A number a stands for a / 2^64 (Montgomery's form), so
/// `times` of one such number and a plain residue is a plain residue.
class PrimeField {
public:
    using Number = std::uint64_t;
    static constexpr int cost = 3;

    /// Each ordinal gives another prime.
    explicit PrimeField(int ordinal);

    [[nodiscard]] std::int64_t prime() const { return static_cast<std::int64_t>(prime_); }
    /// The quotient of a multiple of the prime, where both are known modulo 2^64.
    [[nodiscard]] std::uint64_t divide_exactly(std::uint64_t a) const { return a * reciprocal_; }
    [[nodiscard]] Number from_residue(std::uint64_t residue) const {
        return times(residue, one_squared_);
    }

    static double size(Number a) { return a != 0 ? 1 : 0; }
    [[nodiscard]] Number times(Number a, Number b) const {
        const Wide product = static_cast<Wide>(a) * b;
        const Wide multiple =
            static_cast<Wide>(static_cast<Number>(product) * reciprocal_) * prime_;
        return minus(static_cast<Number>(product >> 64U), static_cast<Number>(multiple >> 64U));
    }
    [[nodiscard]] Number minus(Number a, Number b) const { return a - b + (a < b ? prime_ : 0); }
    [[nodiscard]] Number inverse(Number a) const {
        return a == one_ || a == prime_ - one_ ? a : power(a, prime_ - 2);
    }

private:
    using Wide = __uint128_t;

    void set_modulus(std::uint64_t odd);
    [[nodiscard]] Number power(Number base, std::uint64_t exponent) const;
    [[nodiscard]] bool has_prime_modulus() const;

    std::uint64_t prime_ = 0;
    std::uint64_t reciprocal_ = 0;  ///< Of the prime, modulo 2^64.
    Number one_ = 0;
    Number one_squared_ = 0;
};

}  // namespace bicert
