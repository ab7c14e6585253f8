// Reading a model as the command line asks, and passing on the reader's notes.
#pragma once

#include <string>
#include <vector>

#include "bicert/files.hpp"
#include "cli/program/command.hpp"

namespace bicert::cli {

/// --numbers, which every command that reads a model has.
Option numbers_option();

/// Exact unless --numbers says otherwise. Throws UsageError.
Numbers numbers_argument(const Arguments& arguments);

/// Prints each as a note on standard error, unless --quiet is given.
void print_notes(const Arguments& arguments, const std::vector<std::string>& notes);

/// Reads the operands MODEL and AUX, and prints the reader's notes.
LoadedModel load_model(const Arguments& arguments);

}  // namespace bicert::cli
