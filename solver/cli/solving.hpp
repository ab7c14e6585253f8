// What the commands that run a search share: its options, Ctrl-C, and reports on standard error.
#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "bicert/files.hpp"
#include "bicert/solve.hpp"
#include "cli/command.hpp"

namespace bicert::cli {

/// `own`, followed by --time-limit, --node-limit, --threads and --quiet.
std::vector<Option> with_search_options(std::vector<Option> own);

/// Reads those options, and --epsilon and --method where the command has them. Unless --quiet is
/// given, progress goes to standard error.
Options search_options(const Arguments& arguments);

/// The value of an option that takes an exact number. Throws UsageError.
Rational rational_argument(const Arguments& arguments, const std::string& name);

/// From now on SIGINT and SIGTERM set the returned flag, for Options::cancel. One more, a second or
/// longer after the first, ends the process.
const std::atomic<bool>* cancel_on_signals();

/// Prints each as a note on standard error, unless --quiet is given.
void print_notes(const Arguments& arguments, const std::vector<std::string>& notes);

/// Reads the operands MODEL and AUX, and prints the reader's notes.
LoadedModel load_model(const Arguments& arguments);

}  // namespace bicert::cli
