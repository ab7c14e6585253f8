// Running bicert-check, which is another program so that it shares nothing with the solver.
#pragma once

#include <filesystem>
#include <string>

#include "bicert/files.hpp"
#include "cli/checker/process.hpp"

namespace bicert::cli {

struct CheckedFiles {
    std::filesystem::path certificate;
    std::filesystem::path model;  ///< Empty to check the certificate alone.
    std::filesystem::path aux;
    Numbers numbers = Numbers::exact;  ///< How the model's files are read.
};

struct CheckOutcome {
    bool verified = false;
    std::string statement;  ///< What was proved, such as "optimal -22" or "limit -inf 7".
    std::string reason;     ///< Why the certificate was not verified.
};

/// The bicert-check beside this program, or else the one on PATH. Throws std::runtime_error.
std::filesystem::path find_checker();

/// The checker reads no LP files, so it is given such a model converted to the native format.
bool needs_conversion(const CheckedFiles& files);

/// Both throw InputError if a model that needs conversion cannot be read.
CheckOutcome run_checker(const CheckedFiles& files, bool shows_progress = false);
ProcessResult run_checker_in_words(const CheckedFiles& files);

/// The shell command with which a user gets the same check.
std::string check_command_line(const CheckedFiles& files);

}  // namespace bicert::cli
