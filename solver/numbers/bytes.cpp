#include "numbers/bytes.hpp"

#include <stdexcept>

#include "numbers/int_conversion.hpp"

namespace bicert {

void ByteWriter::put_fixed(std::uint64_t number) {
    for (std::size_t i = 0; i < fixed_number_bytes; ++i)
        bytes += static_cast<char>(number >> (8 * i));
}

void ByteWriter::put_integer(const Int& number) {
    constexpr std::int64_t least_long = std::int64_t{1} << 60U;
    const std::int64_t word = number.word();
    if (number.is_word() && -least_long < word && word < least_long)
        return put_count(word < 0 ? -4 * word - 2 : 4 * word);
    std::string digits;
    number.append_to(digits);
    put_count(2 * digits.size() + 1);
    bytes += digits;
}

std::string_view ByteReader::take_bytes(std::size_t length) {
    if (length > rest_.size()) throw std::out_of_range("a record ends too soon");
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
}

std::uint64_t ByteReader::take_count() {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const auto byte = static_cast<unsigned char>(take_bytes(1).front());
        number |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80) return number;
    }
    throw std::out_of_range("a count is too long");
}

std::uint64_t ByteReader::take_fixed() {
    const std::string_view bytes = take_bytes(fixed_number_bytes);
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i)
        number |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    return number;
}

Int ByteReader::take_integer() {
    const std::uint64_t head = take_count();
    if (head % 2 == 1) return to_int(Integer(std::string(take_bytes(head / 2))));
    const auto quarter = static_cast<std::int64_t>(head / 4);
    return head % 4 == 0 ? quarter : -quarter - 1;
}

}  // namespace bicert
