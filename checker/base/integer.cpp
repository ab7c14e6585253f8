#include "base/integer.hpp"

#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <numeric>

#include "base/limits.hpp"
#include "base/reject.hpp"

namespace bicert_check {
namespace {

using boost::multiprecision::cpp_int;

/// The memory held by the large numbers of this thread.
thread_local std::size_t large_bytes = 0;

__uint128_t magnitude(__int128_t value) {
    return value < 0 ? -static_cast<__uint128_t>(value) : static_cast<__uint128_t>(value);
}

int bit_length(__int128_t value) {
    const auto high = static_cast<std::uint64_t>(magnitude(value) >> 64U);
    const auto low = static_cast<std::uint64_t>(magnitude(value));
    return high != 0 ? 128 - std::countl_zero(high) : 64 - std::countl_zero(low);
}

}  // namespace

struct Integer::Large {
    cpp_int value;
    std::size_t bytes = 0;  // its share of large_bytes

    /// The value of a as a cpp_int, held in the scratch number unless a is large.
    static const cpp_int& of(const Integer& a, cpp_int& scratch) {
        if (a.large_) return a.large_->value;
        scratch = static_cast<__int128_t>(a.small_);
        return scratch;
    }

    /// Makes a large, to be changed in place. A call of settle must follow.
    static cpp_int& open(Integer& a) {
        if (!a.large_) a.large_.reset(new Large{static_cast<__int128_t>(a.small_)});
        return a.large_->value;
    }

    /// Restores the invariant of the class and enforces the limits.
    static void settle(Integer& a) {
        const cpp_int& number = a.large_->value;
        constexpr std::size_t limb_bytes = sizeof(boost::multiprecision::limb_type);
        const std::size_t size = number.backend().size() * limb_bytes;
        if (size <= sizeof(Wide) && (number.is_zero() || msb(abs(number)) < 127)) {
            a.small_ = number.convert_to<__int128_t>();
            a.large_.reset();
            return;
        }
        a.small_ = number.sign() * (Wide{1} << 126U);
        // A sum that cancels keeps the memory of its largest value.
        const std::size_t held = number.backend().capacity() * limb_bytes;
        large_bytes += held - std::exchange(a.large_->bytes, held);
        REQUIRE(8 * size <= limits::computed_bits, "a computed number exceeds the limit of ",
                limits::computed_bits, " bits");
        REQUIRE(large_bytes <= limits::large_number_bytes, "large numbers exceed the limit of ",
                limits::large_number_bytes, " bytes in all");
    }

    static Integer make(cpp_int number) {
        Integer a;
        open(a) = std::move(number);
        settle(a);
        return a;
    }
};

void Integer::Release::operator()(Large* large) const {
    large_bytes -= large->bytes;
    delete large;
}

void Integer::copy_large(const Integer& other) {
    *this = Large::make(other.large_->value);
}

int Integer::compare_large(const Integer& other) const {
    cpp_int x;
    cpp_int y;
    return Large::of(*this, x).compare(Large::of(other, y));
}

void Integer::add_wide_product(const Integer& a, const Integer& b) {
    if (a.is_zero() || b.is_zero()) return;
    Wide sum = 0;
    if (!large_ && bit_length(a.small_) + bit_length(b.small_) <= 127 &&
        !__builtin_add_overflow(small_, a.small_ * b.small_, &sum)) {
        small_ = sum;
        return;
    }
    cpp_int x;
    cpp_int y;
    cpp_int product = Large::of(a, x) * Large::of(b, y);
    if (is_zero()) {
        Large::open(*this) = std::move(product);
    } else {
        Large::open(*this) += product;
    }
    Large::settle(*this);
}

Integer Integer::from_digits(std::string_view digits) {
    REQUIRE(digits.size() <= limits::digits, "a number exceeds the limit of ", limits::digits,
            " digits");
    constexpr std::size_t block = 18;  // so many digits fit 63 bits
    constexpr std::int64_t block_base = 1'000'000'000'000'000'000;
    const auto take = [&digits](std::size_t count) {
        std::int64_t value = 0;
        for (const char digit : digits.substr(0, count)) value = 10 * value + (digit - '0');
        digits.remove_prefix(count);
        return value;
    };
    if (digits.size() <= block) return take(digits.size());
    cpp_int number = take(digits.size() % block);
    while (!digits.empty()) {
        number *= block_base;
        number += take(block);
    }
    return Large::make(std::move(number));
}

Integer floor_divide(const Integer& a, const Integer& b) {
    if (b.is_one()) return a;
    if (!a.large_ && !b.large_) {
        Integer quotient;
        quotient.small_ = a.small_ / b.small_;
        if (quotient.small_ * b.small_ > a.small_) --quotient.small_;
        return quotient;
    }
    cpp_int x;
    cpp_int y;
    cpp_int quotient;
    cpp_int remainder;
    divide_qr(Integer::Large::of(a, x), Integer::Large::of(b, y), quotient, remainder);
    if (remainder < 0) --quotient;
    return Integer::Large::make(std::move(quotient));
}

Integer gcd(const Integer& a, const Integer& b) {
    if (a.is_one() || b.is_one()) return 1;
    if (bit_length(a.small_) < 64 && bit_length(b.small_) < 64) {
        return std::gcd(a.narrow(), b.narrow());
    }
    cpp_int x;
    cpp_int y;
    return Integer::Large::make(abs(gcd(Integer::Large::of(a, x), Integer::Large::of(b, y))));
}

std::string to_text(const Integer& a) {
    cpp_int x;
    return Integer::Large::of(a, x).str();
}

}  // namespace bicert_check
