// The text encodings of model files: docs/formats.md, "Text and numbers".
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>

namespace bicert_check {

/// The length of the valid UTF-8 sequence that starts a non-empty text, or 0 if there is none.
std::size_t utf8_length(std::string_view text);

/// A whole file, decompressed, as UTF-8 without a byte-order mark and with lines that end in LF.
std::string read_text(std::istream& stream);

}  // namespace bicert_check
