// Rows of text in aligned columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bicert::cli {

using TableRow = std::vector<std::string>;

/// `alignment` has 'l' or 'r' for each column. Two spaces lie between columns, and none ends a
/// line.
std::string table_text(const std::vector<TableRow>& rows, std::string_view alignment);

}  // namespace bicert::cli
