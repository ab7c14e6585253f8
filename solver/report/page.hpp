// One self-contained HTML page about a certificate: no scripts, and nothing fetched.
#pragma once

#include <string>

#include "report/trace.hpp"

namespace bicert::report {

/// A run of the checker.
struct Verdict {
    bool verified = false;
    bool model_matched = false;
    std::string command;
    std::string output;
};

/// Of a rejected certificate the page shows only the rejection: nothing else in it is known to
/// hold.
std::string render_page(const std::string& file_name, const Verdict& verdict, const Trace& trace);

}  // namespace bicert::report
