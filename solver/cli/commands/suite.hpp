// A folder of models and certificates as a test suite, for `verify` and `regress`.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cli/program/command.hpp"

namespace bicert::cli {

struct SuiteCase {
    std::string name;                   ///< The path from the suite's folder.
    std::filesystem::path model;        ///< Empty for a certificate without a model.
    std::filesystem::path certificate;  ///< For a model without one, where it would be.
};

struct CaseResult {
    bool passed = false;
    std::string message;
};

/// `own`, followed by --numbers, --jobs and --junit.
std::vector<Option> with_suite_options(std::vector<Option> own);

/// Runs `test` on every case under the operand FOLDER, several at a time. A case whose test throws
/// has failed. Prints the results in order of name, then a summary, and returns the exit status.
int run_suite(const Arguments& arguments, const std::string& suite_name,
              const std::function<CaseResult(const SuiteCase&)>& test);

}  // namespace bicert::cli
