// Where outputs go, and the checks that come before any work is spent on them.
#pragma once

#include <filesystem>
#include <vector>

#include "bicert/files.hpp"

namespace bicert::cli {

/// The file's name without its folder, a final ".gz" and then its extension.
std::string stem_of(const std::filesystem::path& file);

/// The model's stem plus ".cert", in the current folder.
std::filesystem::path default_certificate_path(const std::filesystem::path& model);

/// Throws std::invalid_argument if `output` is one of `inputs` or cannot be written.
/// Returns `output`.
std::filesystem::path checked_output(const std::filesystem::path& output,
                                     const std::vector<std::filesystem::path>& inputs);

/// Whether the path names a device or a pipe, which cannot be read back.
bool is_device(const std::filesystem::path& output);

/// The folder on whose disk `output` will be; the system's temporary folder for a device.
std::filesystem::path folder_of(const std::filesystem::path& output);

/// The file that writing to `output` would make or change, through all links, dangling ones too.
std::filesystem::path destination_of(const std::filesystem::path& output);

/// A new hidden folder, removed with its content at the end of the scope.
class TemporaryFolder {
public:
    explicit TemporaryFolder(const std::filesystem::path& parent);
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// The file appears whole or not at all. Throws std::runtime_error.
void write_text_file(const std::filesystem::path& path, const std::string& text);

}  // namespace bicert::cli
