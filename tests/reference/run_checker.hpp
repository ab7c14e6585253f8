// bicert-check, in process, on texts.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "bicert_check/check.hpp"

namespace bicert::testing {

/// Matches the certificate to the native model if there is one.
bicert_check::Verdict run_checker(const std::string& certificate,
                                  const std::optional<std::string>& model);

/// Writes a file in a folder that is removed when the program ends.
std::filesystem::path write_scratch_file(const std::string& name, const std::string& content);

}  // namespace bicert::testing
