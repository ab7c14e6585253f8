#include <iomanip>
#include <iostream>
#include <sstream>

#include "bicert/solve.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/json.hpp"
#include "cli/output/table.hpp"

namespace bicert::cli {
namespace {

/// In a form that --set takes: "1000000", not "1e+06".
std::string setting_text(double value) {
    std::ostringstream text;
    text << std::setprecision(15) << value;
    return text.str();
}

int run_parameters(const Arguments& arguments) {
    std::vector<TableRow> rows{{"name", "default", "least", "greatest", "meaning"}};
    Json list = Json::array();
    for (const auto& [name, value, least, greatest, help] : parameters()) {
        rows.push_back(
            {name, setting_text(value), setting_text(least), setting_text(greatest), help});
        list.push_back({{"name", name},
                        {"default", value},
                        {"least", least},
                        {"greatest", greatest},
                        {"help", help}});
    }
    std::cout << (arguments.has("json") ? json_line(Json{{"parameters", list}})
                                        : table_text(rows, "lrrrl"));
    return exit_success;
}

}  // namespace

Command parameters_command() {
    return {
        "parameters",
        "List the parameters of the search, with their defaults and ranges",
        {},
        {{"json", "", "print them as one JSON object"}},
        "'bicert solve' and 'bicert audit' take them as --set NAME=VALUE. They change the effort,\n"
        "never a status or value that is proved. The list may differ between releases.\n\n"
        "Example:\n"
        "  bicert parameters\n\n"
        "Exit status: 0 listed, 2 bad usage.\n",
        run_parameters,
    };
}

}  // namespace bicert::cli
