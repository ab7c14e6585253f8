// Running another program and collecting what it prints.
#pragma once

#include <string>
#include <vector>

namespace bicert::cli {

struct ProcessResult {
    int status = 0;      ///< The exit status, or 128 plus the signal that ended it.
    std::string output;  ///< Standard output and standard error, as they came.
};

/// Runs words[0], from PATH if it has no slash, with no shell between. Several threads may call
/// this at once. Throws std::system_error if the program cannot be started.
/// With `shows_errors`, its standard error is ours and no part of the result.
ProcessResult run_process(std::vector<std::string> words, bool shows_errors = false);

/// The word as a POSIX shell needs it: quoted only if necessary.
std::string shell_word(const std::string& word);

}  // namespace bicert::cli
