#include "cli/output/junit.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "report/html.hpp"

namespace bicert::cli {

std::string junit_xml(const std::string& suite_name, const std::vector<TimedCase>& cases) {
    using report::escaped;
    std::ostringstream xml;
    xml << std::fixed << std::setprecision(3) << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        << "<testsuites>\n<testsuite name=\"" << escaped(suite_name) << "\" tests=\""
        << cases.size() << "\" failures=\"" << std::ranges::count(cases, false, &TimedCase::passed)
        << "\" errors=\"0\">\n";
    for (const TimedCase& entry : cases) {
        xml << "  <testcase classname=\"" << escaped(suite_name) << "\" name=\""
            << escaped(entry.name) << "\" time=\"" << entry.seconds << "\">";
        if (entry.passed) {
            xml << "<system-out>" << escaped(entry.message) << "</system-out>";
        } else {
            xml << "<failure message=\"" << escaped(entry.message) << "\"/>";
        }
        xml << "</testcase>\n";
    }
    xml << "</testsuite>\n</testsuites>\n";
    return xml.str();
}

}  // namespace bicert::cli
