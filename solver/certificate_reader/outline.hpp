// What kind of certificate a file holds, found without going through its proofs where possible.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace bicert {

/// The words are those of the certificate.
struct CertificateOutline {
    std::string status;
    std::string verdict;  ///< Empty without an audit part.

    [[nodiscard]] bool is_audit() const { return !verdict.empty(); }
};

/// Empty if the file cannot be read, or does not start and end as a certificate does.
std::optional<CertificateOutline> read_outline(const std::filesystem::path& path);

}  // namespace bicert
