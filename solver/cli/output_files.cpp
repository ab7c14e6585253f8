#include "cli/output_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <fstream>
#include <system_error>

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

fs::path without_gz(const fs::path& file) {
    return file.extension() == ".gz" ? file.stem() : file.filename();
}

[[noreturn]] void refuse_output(const fs::path& output, const std::string& cause) {
    throw std::invalid_argument("cannot write " + output.string() + ": " + cause);
}

}  // namespace

std::string stem_of(const fs::path& file) {
    return without_gz(file).stem().string();
}

std::string extension_of(const fs::path& file) {
    std::string extension = without_gz(file).extension().string();
    std::ranges::transform(extension, extension.begin(),
                           [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return extension;
}

fs::path default_certificate_path(const fs::path& model) {
    return stem_of(model) + ".cert";
}

fs::path folder_of(const fs::path& file) {
    return fs::absolute(file).parent_path();
}

fs::path checked_output(const fs::path& output, const std::vector<fs::path>& inputs) {
    std::error_code ignored;
    for (const fs::path& input : inputs) {
        if (fs::equivalent(output, input, ignored)) {
            refuse_output(output, "that would overwrite the input " + input.string());
        }
    }
    // Outputs are put in place by renaming, which would replace a device or a pipe.
    const fs::file_status status = fs::status(output, ignored);
    if (fs::is_directory(status)) refuse_output(output, "it is a folder");
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        refuse_output(output, "it is not a regular file");
    }
    const bool linked = fs::exists(status) && fs::is_symlink(output, ignored);
    fs::path target = linked ? fs::canonical(output) : output;
    if (access((folder_of(target) / ".").c_str(), W_OK | X_OK) != 0 ||
        (access(target.c_str(), W_OK) != 0 && errno != ENOENT)) {
        refuse_output(output, std::generic_category().message(errno));
    }
    return target;
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
    std::string name = (parent / ".bicert-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        throw std::system_error(errno, std::generic_category(),
                                "cannot write in " + parent.string());
    }
    path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

void write_text_file(const fs::path& path, const std::string& text) {
    const TemporaryFolder folder(folder_of(path));
    const fs::path draft = folder.path() / path.filename();
    std::ofstream out(draft, std::ios::binary);
    out << text;
    out.close();
    if (!out) {
        throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
    }
    fs::rename(draft, path);
}

}  // namespace bicert::cli
