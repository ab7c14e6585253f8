// The sections of a report, as HTML. Each is empty where the certificate has nothing for it.
#pragma once

#include <string>

#include "report/trace.hpp"

namespace bicert::report {

std::string solution_section(const Trace& trace);
/// The bilevel feasible set, for one variable at each level.
std::string picture_section(const Trace& trace);
std::string intervals_section(const Trace& trace);
std::string proof_section(const Trace& trace);
std::string model_section(const Trace& trace);

}  // namespace bicert::report
