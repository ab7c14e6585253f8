#include "cli/options/model_input.hpp"

#include <iostream>

namespace bicert::cli {

Option numbers_option() {
    return {"numbers", "HOW", "exact (default), or rounded to read 0.10000000000000001 as 1/10"};
}

Numbers numbers_argument(const Arguments& arguments) {
    const std::string word = arguments.text("numbers");
    if (!arguments.has("numbers") || word == "exact") return Numbers::exact;
    if (word == "rounded") return Numbers::rounded;
    throw UsageError("--numbers takes exact or rounded, not '" + word + "'");
}

void print_notes(const Arguments& arguments, const std::vector<std::string>& notes) {
    if (arguments.has("quiet")) return;
    for (const std::string& note : notes) std::cerr << "note: " << note << '\n';
}

LoadedModel load_model(const Arguments& arguments) {
    LoadedModel loaded =
        read_model(arguments.text("MODEL"), arguments.text("AUX"), numbers_argument(arguments));
    print_notes(arguments, loaded.notes);
    return loaded;
}

}  // namespace bicert::cli
