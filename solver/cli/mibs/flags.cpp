#include "cli/mibs/flags.hpp"

#include <fstream>
#include <sstream>

#include "cli/program/command.hpp"

namespace bicert::cli {
namespace {

std::string bare_key(std::string key) {
    key.erase(0, key.find_first_not_of('-'));
    for (const std::string prefix : {"Alps_", "Blis_", "MibS_"}) {
        if (key.starts_with(prefix)) return key.substr(prefix.size());
    }
    return key;
}

}  // namespace

std::map<std::string, std::string> read_mibs_flags(const std::vector<std::string>& words,
                                                   std::vector<std::string>& notes) {
    if (words.size() == 1 && !words[0].starts_with('-')) return {{"instance", words[0]}};
    std::map<std::string, std::string> flags;
    for (std::size_t i = 0; i < words.size(); i += 2) {
        if (!words[i].starts_with('-')) throw UsageError("'" + words[i] + "' is not a -key");
        if (i + 1 == words.size()) throw UsageError(words[i] + " needs a value");
        flags[bare_key(words[i])] = words[i + 1];
    }
    const auto param = flags.extract("param");
    if (param.empty()) return flags;

    // PAO names a file mibs.par whether or not there is one.
    std::ifstream file(param.mapped());
    if (!file) notes.push_back("the parameter file " + param.mapped() + " cannot be opened");
    std::map<std::string, std::string> from_file;
    for (std::string line; std::getline(file, line);) {
        std::istringstream fields(line.substr(0, line.find('#')));
        std::string key;
        std::string value;
        if (fields >> key >> value) from_file[bare_key(key)] = value;
    }
    flags.merge(from_file);
    return flags;
}

}  // namespace bicert::cli
