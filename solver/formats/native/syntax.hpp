// The words of the native format, shared by its reader and its writer.
#pragma once

#include <string_view>

#include "formats/source.hpp"

namespace bicert {

constexpr bool starts_bare_name(char c) {
    return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

constexpr bool continues_bare_name(char c) {
    return starts_bare_name(c) || is_digit(c) || c == '.';
}

inline bool is_native_keyword(std::string_view word) {
    return is_one_of(
        word, {"model", "leader", "follower", "real", "integer", "binary", "in", "free", "minimize",
               "minimise", "maximize", "maximise", "inf", "infinity"});
}

}  // namespace bicert
