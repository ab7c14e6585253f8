#include "lp/factor/fields.hpp"

#include <algorithm>
#include <array>

namespace bicert {

PrimeField::PrimeField(int ordinal) {
    // The first is prime. Like all the others it is 3 modulo 4.
    std::uint64_t candidate = 4'000'493'827'156'049'383;
    set_modulus(candidate);
    while (ordinal > 0) {
        set_modulus(candidate -= 4);
        if (has_prime_modulus()) --ordinal;
    }
}

void PrimeField::set_modulus(std::uint64_t odd) {
    prime_ = odd;
    // Newton's iteration doubles the three bits that are right at first.
    reciprocal_ = odd;
    for (int step = 0; step < 5; ++step) reciprocal_ *= 2 - odd * reciprocal_;
    one_ = (0 - odd) % odd;
    one_squared_ = static_cast<Number>(static_cast<Wide>(one_) * one_ % odd);
}

PrimeField::Number PrimeField::power(Number base, std::uint64_t exponent) const {
    Number result = one_;
    for (; exponent != 0; exponent /= 2) {
        if (exponent % 2 != 0) result = times(result, base);
        base = times(base, base);
    }
    return result;
}

/// The Miller-Rabin test for a modulus that is 3 modulo 4. These bases decide it below 2^64.
bool PrimeField::has_prime_modulus() const {
    constexpr std::array<std::uint64_t, 12> bases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    return std::ranges::all_of(bases, [&](std::uint64_t base) {
        const Number root = power(from_residue(base), prime_ / 2);
        return root == one_ || root == prime_ - one_;
    });
}

}  // namespace bicert
