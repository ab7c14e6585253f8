// Test results in the JUnit XML format that CI systems read.
#pragma once

#include <string>
#include <vector>

namespace bicert::cli {

struct TimedCase {
    std::string name;
    bool passed = false;
    std::string message;
    double seconds = 0;
};

std::string junit_xml(const std::string& suite_name, const std::vector<TimedCase>& cases);

}  // namespace bicert::cli
