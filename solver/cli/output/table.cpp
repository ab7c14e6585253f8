#include "cli/output/table.hpp"

#include <algorithm>

namespace bicert::cli {

std::string table_text(const std::vector<TableRow>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths(alignment.size());
    for (const TableRow& row : rows) {
        for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
    }
    std::string table;
    for (const TableRow& row : rows) {
        std::string line;
        for (std::size_t k = 0; k < row.size(); ++k) {
            const std::string padding(widths[k] - row[k].size(), ' ');
            line += (alignment[k] == 'r' ? padding + row[k] : row[k] + padding) + "  ";
        }
        table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return table;
}

}  // namespace bicert::cli
