// Numbers as bytes that read the same on every machine.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "numbers/int.hpp"

namespace bicert {

class ByteWriter {
public:
    /// Seven bits a byte, lowest first; the top bit says that more follow.
    void put_count(std::uint64_t number) {
        for (; number >= 0x80; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
        bytes += static_cast<char>(number);
    }
    /// Eight bytes, lowest first, for a number that is overwritten in place.
    void put_fixed(std::uint64_t number);
    /// The count 4n for a short n >= 0, and -4n - 2 for a short n < 0. Otherwise 2k + 1, and k
    /// characters in decimal.
    void put_integer(const Int& number);
    void put_text(std::string_view text) {
        put_count(text.size());
        bytes += text;
    }

    std::string bytes;
};

/// Each call throws std::out_of_range if the bytes end too soon.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    std::uint64_t take_count();
    std::uint64_t take_fixed();
    Int take_integer();
    std::string_view take_text() { return take_bytes(take_count()); }
    std::string_view take_bytes(std::size_t length);
    [[nodiscard]] std::size_t left() const { return rest_.size(); }

private:
    std::string_view rest_;
};

constexpr std::size_t fixed_number_bytes = 8;

}  // namespace bicert
