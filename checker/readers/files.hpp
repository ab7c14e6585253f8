// Finding a model's files and telling their formats.
#pragma once

#include <fstream>
#include <optional>
#include <string>

#include "readers/reading.hpp"
#include "readers/words.hpp"

namespace bicert_check {

/// Throws OpenError.
std::ifstream open_file(const std::string& path);

/// A native model, or an MPS file with its aux file.
struct ModelFiles {
    /// Throws FileFault.
    Model read(Reading& reading) const;
    [[nodiscard]] std::string paths() const;

    TextFile model;
    std::optional<TextFile> aux;
};

/// Opens each file once, so that it may be a pipe. Throws OpenError and FileFault, whose advice
/// repeats `numbers`.
ModelFiles load_model_files(const std::string& model_path, const std::string& aux_path,
                            Numbers numbers);

}  // namespace bicert_check
