#include "cli/output/statistics.hpp"

#include <algorithm>

#include "cli/output/result_text.hpp"
#include "cli/output/table.hpp"

namespace bicert::cli {

std::string statistics_table(const Statistics& statistics) {
    std::vector<TableRow> rows{{"technique", "calls", "seconds", "yield"}};
    for (const TechniqueStatistics& entry : statistics) {
        rows.push_back({entry.name, std::to_string(entry.calls), fixed_point(entry.seconds, 3),
                        std::to_string(entry.yield)});
    }
    return table_text(rows, "lrrr");
}

Json statistics_json(const Statistics& statistics) {
    Json list = Json::array();
    for (const TechniqueStatistics& entry : statistics) {
        list.push_back({{"name", entry.name},
                        {"calls", entry.calls},
                        {"seconds", entry.seconds},
                        {"yield", entry.yield}});
    }
    return list;
}

void add_statistics(Statistics& total, const Statistics& more) {
    for (const TechniqueStatistics& entry : more) {
        const auto sum = std::ranges::find(total, entry.name, &TechniqueStatistics::name);
        if (sum == total.end()) {
            total.push_back(entry);
            continue;
        }
        sum->calls += entry.calls;
        sum->seconds += entry.seconds;
        sum->yield += entry.yield;
    }
}

}  // namespace bicert::cli
