// MibS's command line: "-key value" pairs, and a file of more.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace bicert::cli {

/// The values by key, less its dashes and its prefix Alps_, Blis_ or MibS_. A sole argument is the
/// "instance". The command line wins over the file named by -param.
std::map<std::string, std::string> read_mibs_flags(const std::vector<std::string>& words,
                                                   std::vector<std::string>& notes);

}  // namespace bicert::cli
