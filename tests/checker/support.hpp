// Scratch files, compression and verdicts for the checker's test suites.
#pragma once

#include <filesystem>
#include <string>

#include "bicert_check/check.hpp"
#include "cases.hpp"

namespace checker_tests {

/// A folder that lasts as long as the object.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    [[nodiscard]] std::string path(const std::string& name = "") const {
        return (path_ / name).string();
    }
    /// Returns the file's path.
    std::string write(const std::string& name, const std::string& bytes) const;

private:
    std::filesystem::path path_;
};

/// `level` is zlib's.
std::string gzip(std::string bytes, int level = 6);

/// With `;` for line breaks, as in a Case.
std::string lines(const std::string& text);

bicert_check::Verdict check_bytes(const std::string& certificate, const std::string& model = "",
                                  const std::string& aux = "");

}  // namespace checker_tests
