// Exact integers: 128 bits with overflow checks, and Boost's cpp_int beyond.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace bicert_check {

class Integer {
public:
    Integer() = default;
    Integer(std::int64_t value) : small_(value) {}
    Integer(const Integer& other) : small_(other.small_) {
        if (other.large_) copy_large(other);
    }
    Integer(Integer&& other) noexcept = default;
    Integer& operator=(const Integer& other) { return *this = Integer(other); }
    Integer& operator=(Integer&& other) noexcept = default;
    ~Integer() = default;

    /// The value of a string that holds decimal digits only.
    static Integer from_digits(std::string_view digits);

    [[nodiscard]] bool is_zero() const { return small_ == 0; }
    [[nodiscard]] bool is_one() const { return small_ == 1; }
    [[nodiscard]] bool is_negative() const { return small_ < 0; }
    [[nodiscard]] bool is_positive() const { return small_ > 0; }

    /// Adds a·b. Sums, differences and products all come down to this.
    void add_product(const Integer& a, const Integer& b) {
        Wide sum = 0;
        if (a.is_narrow() && b.is_narrow() && !large_ &&
            !__builtin_add_overflow(small_, Wide{a.narrow()} * b.narrow(), &sum)) [[likely]] {
            small_ = sum;
        } else {
            add_wide_product(a, b);
        }
    }

    friend Integer operator*(const Integer& a, const Integer& b) {
        Integer product;
        product.add_product(a, b);
        return product;
    }
    friend Integer operator+(Integer a, const Integer& b) {
        a.add_product(b, 1);
        return a;
    }
    friend Integer operator-(Integer a, const Integer& b) {
        a.add_product(b, -1);
        return a;
    }
    friend Integer operator-(const Integer& a) { return a * -1; }

    friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
        return a.large_ || b.large_ ? a.compare_large(b) <=> 0 : a.small_ <=> b.small_;
    }
    friend bool operator==(const Integer& a, const Integer& b) { return std::is_eq(a <=> b); }

    /// floor(a / b), for b > 0.
    friend Integer floor_divide(const Integer& a, const Integer& b);
    /// Never negative.
    friend Integer gcd(const Integer& a, const Integer& b);
    friend std::string to_text(const Integer& a);

private:
    using Wide [[gnu::aligned(8)]] = __int128_t;
    struct Large;
    struct Release {
        void operator()(Large* large) const;
    };

    [[nodiscard]] std::int64_t narrow() const { return static_cast<std::int64_t>(small_); }
    [[nodiscard]] bool is_narrow() const { return small_ == narrow(); }
    [[nodiscard]] int compare_large(const Integer& other) const;
    void copy_large(const Integer& other);
    void add_wide_product(const Integer& a, const Integer& b);

    // The value is *large_ if there is one, and small_ otherwise. Beside a large value, small_ is
    // ±2^126: it has the right sign, and is too wide for any shortcut to take it for the value.
    Wide small_ = 0;
    std::unique_ptr<Large, Release> large_;
};

/// Whether b > 0 divides a.
inline bool is_multiple(const Integer& a, const Integer& b) {
    return b.is_one() || floor_divide(a, b) * b == a;
}

/// For positive a and b.
inline Integer lcm(const Integer& a, const Integer& b) {
    return b.is_one() ? a : a * floor_divide(b, gcd(a, b));
}

}  // namespace bicert_check
