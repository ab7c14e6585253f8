#include "cli/files/folders.hpp"

#include <algorithm>

#include "cli/files/output_files.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

std::vector<fs::path> files_ending_in(const fs::path& folder,
                                      std::initializer_list<std::string_view> extensions) {
    std::vector<fs::path> files = visible_files(folder);
    std::erase_if(files, [extensions](const fs::path& file) {
        return !is_one_of(without_gz(file).extension().native(), extensions);
    });
    std::sort(files.begin(), files.end());
    return files;
}

}  // namespace

std::vector<fs::path> visible_files(const fs::path& folder) {
    if (!fs::is_directory(folder)) throw InputError(folder.string(), 0, "not a folder");
    std::vector<fs::path> files;
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (!entry->is_directory()) {
            files.push_back(entry->path());
        }
    }
    return files;
}

std::vector<fs::path> model_files(const fs::path& folder) {
    return files_ending_in(folder, {".bilevel", ".mps", ".lp"});
}

std::vector<fs::path> claim_files(const fs::path& folder) {
    std::vector<fs::path> claims =
        files_ending_in(folder, {".json", ".sol", ".txt", ".log", ".out", ".mibs"});
    for (const fs::path& model : files_ending_in(folder, {".mps", ".lp"})) {
        fs::path aux = default_aux_path(model);
        if (!fs::exists(aux)) std::erase(claims, aux.replace_extension(".txt"));
    }
    if (claims.empty()) {
        throw InputError(folder.string(), 0,
                         "holds no claim (.json, .sol, .txt, .log, .out, .mibs)");
    }
    return claims;
}

fs::path model_of_claim(const fs::path& claim, const std::vector<fs::path>& models) {
    const std::string name = claim.filename().string();
    std::pair<std::size_t, bool> best_rank{0, false};
    std::vector<fs::path> best;
    for (const fs::path& model : models) {
        const std::string stem = stem_of(model);
        if (!name.starts_with(stem + '.') && !name.starts_with(stem + '-')) continue;
        const std::pair rank{stem.size(), fs::absolute(model).lexically_normal().parent_path() ==
                                              fs::absolute(claim).lexically_normal().parent_path()};
        if (rank > best_rank) best.clear();
        if (rank >= best_rank) best.push_back(model);
        best_rank = std::max(best_rank, rank);
    }
    if (best.size() == 1) return best.front();
    throw InputError(claim.string(), 0,
                     best.empty()
                         ? "its name starts with the name of no model"
                         : "it may be about " + best[0].string() + " or " + best[1].string());
}

}  // namespace bicert::cli
