#include "reference/run_checker.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace bicert::testing {
namespace {

struct ScratchFolder {
    ScratchFolder() {
        if (mkdtemp(path.data()) == nullptr) {
            throw std::runtime_error("cannot create " + path);
        }
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string path = std::filesystem::temp_directory_path() / "bicert-test-XXXXXX";
};

}  // namespace

bicert_check::Verdict run_checker(const std::string& certificate,
                                  const std::optional<std::string>& model) {
    std::istringstream in(certificate);
    if (!model) return bicert_check::check(in);
    try {
        return bicert_check::check(in, write_scratch_file("model.bilevel", *model));
    } catch (const bicert_check::OpenError& error) {
        // A damaged model may start as an MPS file does, which needs an aux file.
        bicert_check::Verdict verdict;
        verdict.reason = error.what();
        return verdict;
    }
}

std::filesystem::path write_scratch_file(const std::string& name, const std::string& content) {
    static const ScratchFolder folder;
    std::filesystem::path file = std::filesystem::path(folder.path) / name;
    std::filesystem::remove(file);  // Some file systems write to disk when a file is truncated.
    std::ofstream out(file, std::ios::binary);
    if (!(out << content << std::flush)) {
        throw std::runtime_error("cannot write " + file.string());
    }
    return file;
}

}  // namespace bicert::testing
