// Writing a certificate without losing an earlier one that it cannot stand in for.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "bicert/solve.hpp"
#include "certificate_reader/outline.hpp"

namespace bicert::cli {

struct SetAside {
    std::filesystem::path file;  ///< The earlier file's name plus ".1", or the next free number.
    std::string content;         ///< Such as "audit" or "finished proof".

    /// "FILE holds the earlier ...".
    [[nodiscard]] std::string in_words() const;
};

/// Gives the file at `path` a second name, unless a certificate with the outline `next` is as good.
/// Call it once that certificate is ready to take its place. Throws std::runtime_error.
std::optional<SetAside> set_aside_for(const CertificateOutline& next,
                                      const std::filesystem::path& path);

/// Writes the result's certificate after set_aside_for. `verdict` is empty but for an audit. A
/// failure changes no file, and throws std::runtime_error.
std::optional<SetAside> save_certificate(const Result& result, const std::filesystem::path& path,
                                         const std::string& verdict = {});

}  // namespace bicert::cli
