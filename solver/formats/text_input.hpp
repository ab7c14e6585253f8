// Getting the text of a file, however it was compressed or encoded.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace bicert {

constexpr std::size_t max_text_bytes = std::size_t{512} << 20;

/// The file's content, decoded as by decode_text. Throws InputError.
std::string read_text(const std::filesystem::path& path);

/// Undoes gzip, converts UTF-16 and Latin-1 to UTF-8, drops a byte-order mark and makes every line
/// end LF. `file` names the input in an InputError.
std::string decode_text(std::string bytes, const std::string& file);

bool is_utf8(std::string_view text);

}  // namespace bicert
