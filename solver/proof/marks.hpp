// What a section of a proof holds besides steps. No mark reaches a certificate.
#pragma once

#include <string>

#include "numbers/bytes.hpp"
#include "numbers/fraction.hpp"

namespace bicert::mark {

/// No step has either character. Each is followed by a fixed number.
///
/// A gap stands for another section: the number counts from the section's first gap.
constexpr char gap = '@';
/// A shortcut offers steps that close the scope at once, under any hypothesis up to some bound. The
/// number is the length of the text that they then replace, which follows the mark. Next come a
/// second fixed number, and that many bytes with the bound and the steps.
constexpr char shortcut = '?';

inline std::string of_gap(std::uint64_t number) {
    ByteWriter mark{{gap}};
    mark.put_fixed(number);
    return std::move(mark.bytes);
}

/// With a length of zero, to be overwritten.
inline std::string of_shortcut(const Value& bound, std::string_view steps) {
    ByteWriter content;
    content.put_integer(bound.number.numerator());
    content.put_integer(bound.number.denominator());
    content.put_count(bound.open ? 1 : 0);
    content.bytes += steps;
    ByteWriter mark{{shortcut}};
    mark.put_fixed(0);
    mark.put_fixed(content.bytes.size());
    return mark.bytes + content.bytes;
}

/// Leaves the steps in the reader.
inline Value bound_of_shortcut(ByteReader& content) {
    Int numerator = content.take_integer();
    Int denominator = content.take_integer();
    return {{std::move(numerator), std::move(denominator)}, content.take_count() != 0};
}

}  // namespace bicert::mark
