#include "numbers/int.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <memory>
#include <numeric>

#include "numbers/int_conversion.hpp"

namespace bicert {
namespace {

namespace mp = boost::multiprecision;

/// A cpp_int with 512 bits inline: most values then cost one allocation.
using Wide = mp::number<mp::cpp_int_backend<512, 0>, mp::et_off>;

std::uint64_t word_magnitude(std::int64_t word) {
    return word < 0 ? 0 - static_cast<std::uint64_t>(word) : static_cast<std::uint64_t>(word);
}

}  // namespace

struct Int::Big {
    Wide value;
};

struct IntAccess {
    /// The value as a Wide, held in `spare` if it is a word.
    static const Wide& read(const Int& number, Wide& spare) {
        if (!number.is_word()) return number.big_->value;
        spare = number.word_;
        return spare;
    }

    /// Opens the number for a change, which `settle` must follow.
    static Wide& widen(Int& number) {
        if (number.is_word()) number.big_ = new Int::Big{Wide(number.word_)};
        return number.big_->value;
    }

    static void settle(Int& number) {
        const Wide& value = number.big_->value;
        constexpr std::uint64_t word_limit = std::uint64_t{1} << 63U;
        const bool one_limb = value.backend().size() * sizeof(mp::limb_type) <= sizeof(word_limit);
        if (one_limb && value >= std::numeric_limits<std::int64_t>::min() && value < word_limit) {
            number.word_ = value.convert_to<std::int64_t>();
            number.release();
        } else {
            number.word_ = value.sign();
        }
    }

    static Int from(Wide value) {
        Int number;
        number.big_ = new Int::Big{std::move(value)};
        settle(number);
        return number;
    }
};

void Int::release() {
    delete std::exchange(big_, nullptr);
}

void Int::assign_big(const Int& other) {
    if (other.is_word()) {
        release();
    } else {
        IntAccess::widen(*this) = other.big_->value;
    }
    word_ = other.word_;
}

void Int::add_big(const Int& other, bool subtract) {
    Wide spare;
    const Wide& term = IntAccess::read(other, spare);
    Wide& value = IntAccess::widen(*this);
    if (subtract) {
        value -= term;
    } else {
        value += term;
    }
    IntAccess::settle(*this);
}

void Int::add_product_big(const Int& a, const Int& b, bool subtract) {
    if (a.is_zero() || b.is_zero()) return;
    thread_local Wide product;
    Wide spare_a;
    Wide spare_b;
    mp::multiply(product, IntAccess::read(a, spare_a), IntAccess::read(b, spare_b));
    Wide& value = IntAccess::widen(*this);
    if (subtract) {
        value -= product;
    } else {
        value += product;
    }
    IntAccess::settle(*this);
}

Int Int::floor_div_big(const Int& a, const Int& b) {
    if (b == 1) return a;
    Wide spare_a;
    Wide spare_b;
    Wide quotient;
    Wide remainder;
    mp::divide_qr(IntAccess::read(a, spare_a), IntAccess::read(b, spare_b), quotient, remainder);
    if (!remainder.is_zero() && a.sign() != b.sign()) --quotient;
    return IntAccess::from(std::move(quotient));
}

int Int::compare_big(const Int& a, const Int& b) {
    if (a.is_word()) return -b.sign();
    if (b.is_word()) return a.sign();
    return a.big_->value.compare(b.big_->value);
}

Int gcd(const Int& a, const Int& b) {
    if (Int::both_words(a, b)) {
        const std::uint64_t divisor = std::gcd(word_magnitude(a.word_), word_magnitude(b.word_));
        if (std::in_range<std::int64_t>(divisor)) return static_cast<std::int64_t>(divisor);
    }
    if (a == 1 || b == 1) return 1;
    Wide spare_a;
    Wide spare_b;
    return IntAccess::from(mp::gcd(IntAccess::read(a, spare_a), IntAccess::read(b, spare_b)));
}

Int floor_sqrt(const Int& a) {
    Wide spare;
    return IntAccess::from(mp::sqrt(IntAccess::read(a, spare)));
}

Int Int::nearest(double value, int exponent) {
    const double scaled = std::ldexp(value, exponent);
    if (std::abs(scaled) < 0x1p62) return std::llrint(scaled);
    constexpr int mantissa_bits = std::numeric_limits<double>::digits;
    int own_exponent = 0;
    const double mantissa = std::ldexp(std::frexp(value, &own_exponent), mantissa_bits);
    const Wide factor = Wide(1) << static_cast<unsigned>(own_exponent + exponent - mantissa_bits);
    return IntAccess::from(factor * std::llrint(mantissa));
}

int Int::bits() const {
    if (is_word()) return static_cast<int>(std::bit_width(word_magnitude(word_)));
    const auto& digits = big_->value.backend();
    const std::size_t top = digits.size() - 1;
    return static_cast<int>(top * digits.limb_bits + std::bit_width(digits.limbs()[top]));
}

double Int::to_double(int exponent) const {
    if (is_word()) return std::ldexp(static_cast<double>(word_), exponent);
    const auto& digits = big_->value.backend();
    const int limb_bits = static_cast<int>(digits.limb_bits);
    const int size = static_cast<int>(digits.size());
    double magnitude = 0;
    for (int limb = std::max(0, size - 3); limb < size; ++limb) {
        magnitude +=
            std::ldexp(static_cast<double>(digits.limbs()[limb]), exponent + limb * limb_bits);
    }
    return sign() * magnitude;
}

void Int::append_to(std::string& text) const {
    if (!is_word()) {
        text += big_->value.str();
        return;
    }
    std::array<char, 20> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), word_).ptr);
}

Int to_int(const Integer& value) {
    const auto& digits = value.backend();
    if (digits.size() == 1 && std::in_range<std::int64_t>(digits.limbs()[0])) {
        return value.sign() * static_cast<std::int64_t>(digits.limbs()[0]);
    }
    return IntAccess::from(Wide(value));
}

Integer to_integer(const Int& value) {
    Wide spare;
    return Integer(IntAccess::read(value, spare));
}

Fraction to_fraction(const Rational& value) {
    return {to_int(value.numerator()), to_int(value.denominator())};
}

Rational to_rational(const Fraction& value) {
    return {to_integer(value.numerator()), to_integer(value.denominator())};
}

}  // namespace bicert
