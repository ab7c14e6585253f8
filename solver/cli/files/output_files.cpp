#include "cli/files/output_files.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "formats/output_file.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

[[noreturn]] void refuse_output(const fs::path& output, const std::string& cause) {
    throw std::invalid_argument("cannot write " + output.string() + ": " + cause);
}

}  // namespace

std::string stem_of(const fs::path& file) {
    return without_gz(file).stem().string();
}

fs::path default_certificate_path(const fs::path& model) {
    return stem_of(model) + ".cert";
}

bool is_device(const fs::path& output) {
    std::error_code ignored;
    return fs::is_other(output, ignored);
}

fs::path folder_of(const fs::path& output) {
    if (is_device(output)) return fs::temp_directory_path();
    std::error_code error;
    const fs::path resolved = fs::canonical(output, error);
    return (error ? fs::absolute(output) : resolved).parent_path();
}

fs::path destination_of(const fs::path& output) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path target = fs::current_path(error) / output;
    for (int link = 0; link < most_links && fs::is_symlink(target, error); ++link)
        target = target.parent_path() / fs::read_symlink(target, error);
    const fs::path resolved = fs::weakly_canonical(target, error);
    return error ? target : resolved;
}

fs::path checked_output(const fs::path& output, const std::vector<fs::path>& inputs) {
    std::error_code ignored;
    for (const fs::path& input : inputs) {
        if (fs::equivalent(output, input, ignored)) {
            refuse_output(output, "that would overwrite the input " + input.string());
        }
    }
    if (fs::is_directory(output, ignored)) refuse_output(output, "it is a folder");
    const fs::path inside_folder = folder_of(output) / ".";
    if ((!is_device(output) && access(inside_folder.c_str(), W_OK | X_OK) != 0) ||
        (access(output.c_str(), W_OK) != 0 && errno != ENOENT)) {
        refuse_output(output, std::generic_category().message(errno));
    }
    return output;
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
    write_file(path, [&](std::ostream& out) { out << text; });
}

}  // namespace bicert::cli
