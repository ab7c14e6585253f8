// The text encodings of model files.
#pragma once

#include <cstddef>
#include <string_view>

namespace bicert_check {

/// The length of the valid UTF-8 sequence that starts a non-empty text, or 0 if there is none.
std::size_t utf8_length(std::string_view text);

}  // namespace bicert_check
