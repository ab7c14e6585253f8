// What a file's name says about it.
#pragma once

#include <filesystem>
#include <string_view>

#include "formats/source.hpp"

namespace bicert {

inline std::filesystem::path without_gz(std::filesystem::path path) {
    if (is_keyword(path.extension().native(), ".gz")) path.replace_extension();
    return path;
}

/// Ignores letter case and a final .gz.
inline bool has_extension(const std::filesystem::path& path, std::string_view extension) {
    return is_keyword(without_gz(path).extension().native(), extension);
}

/// Where the aux file of an instance is written, and first sought.
inline std::filesystem::path default_aux_path(const std::filesystem::path& instance) {
    return without_gz(instance).replace_extension(".aux");
}

}  // namespace bicert
