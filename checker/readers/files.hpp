// Finding a model's files and telling their formats.
#pragma once

#include <fstream>
#include <string>

#include "kernel/model.hpp"

namespace bicert_check {

/// Throws OpenError.
std::ifstream open_file(const std::string& path);

struct ModelFiles {
    Model model;
    std::string paths;  // of the files that were read, for messages
};

/// Reads each file once, so that it may be a pipe. Throws OpenError and FileFault.
ModelFiles read_model_files(const std::string& model_path, const std::string& aux_path);

}  // namespace bicert_check
