#include "readers/files.hpp"

#include <cerrno>
#include <filesystem>

#include "bicert_check/check.hpp"
#include "input/encoding.hpp"
#include "readers/formats.hpp"

namespace bicert_check {
namespace {

namespace fs = std::filesystem;

enum class Format { native, mps, lp, aux };

TextFile load(const std::string& path) {
    std::ifstream stream = open_file(path);
    try {
        return {path, read_text(stream)};
    } catch (const Rejection& rejection) {
        throw FileFault(path, 0, rejection.what());
    }
}

fs::path without_gz(fs::path path) {
    return is_keyword(path.extension().string(), ".gz") ? path.replace_extension() : path;
}

Format format_of(const TextFile& file) {
    std::string_view word;
    for (std::string_view text = file.text; !text.empty();) {
        std::string_view line = take_line(text);
        word = take_word(line);
        if (!word.empty() && word.find_first_of("*#$") != 0) break;
    }
    if (word.starts_with('@')) return Format::aux;
    if (word.starts_with('\\')) return Format::lp;
    word = word.substr(0, word.find_first_of("#\";:"));
    if (is_one_of(word, {"model", "leader", "follower"})) return Format::native;
    if (is_one_of(word, {"name", "objsense", "objname", "rows"})) return Format::mps;
    if (is_one_of(word, {"n", "m", "lc", "lr", "lo", "os", "ic", "ib"})) return Format::aux;
    if (is_one_of(word, {"min", "minimize", "minimise", "minimum", "max", "maximize", "maximise",
                         "maximum"})) {
        return Format::lp;
    }
    const std::string extension = without_gz(file.path).extension().string();
    if (is_keyword(extension, ".bilevel")) return Format::native;
    if (is_keyword(extension, ".mps")) return Format::mps;
    if (is_keyword(extension, ".lp")) return Format::lp;
    if (is_keyword(extension, ".aux")) return Format::aux;
    throw FileFault(file.path, 0, "not a native model, an MPS file or an aux file");
}

bool is_present(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

std::string default_aux(const std::string& model_path) {
    for (const char* extension : {".aux", ".txt", ".aux.gz", ".txt.gz"}) {
        const fs::path path = without_gz(model_path).replace_extension(extension);
        if (path != model_path && is_present(path)) return path.string();
    }
    throw OpenError(join("cannot open ", without_gz(model_path).replace_extension(".aux").string(),
                         ": there is no aux file beside the model; give one after it"));
}

std::string named_instance(const TextFile& aux) {
    const std::string name = instance_name(aux);
    if (name.empty()) {
        throw OpenError(
            join(aux.path, " is an aux file that names no instance; give the model before it"));
    }
    const std::string path = (fs::path(aux.path).parent_path() / name).string();
    return !is_present(path) && is_present(path + ".gz") ? path + ".gz" : path;
}

/// `given` is the arguments that the user named the model by.
void require_mps(const TextFile& file, const std::string& given) {
    const Format format = format_of(file);
    if (format == Format::mps) return;
    throw FileFault(file.path, 0,
                    format != Format::lp
                        ? "not an MPS file"
                        : join("the checker does not read LP files; run 'bicert convert ", given,
                               " -o model.bilevel' and check against model.bilevel"));
}

}  // namespace

std::ifstream open_file(const std::string& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored))
        throw OpenError(join("cannot open ", path, ": it is a folder"));
    std::ifstream stream(path, std::ios::binary);
    if (!stream)
        throw OpenError(join("cannot open ", path, ": ", std::generic_category().message(errno)));
    return stream;
}

Model ModelFiles::read(Reading& reading) const {
    Model result =
        aux ? apply_aux(read_mps(model, reading), *aux, reading) : read_native(model, reading);
    Cases crossed;
    for (const Variable& variable : result.variables) {
        if (variable.range.lower > variable.range.upper) crossed.add_name(variable.name);
    }
    reading.note("A lower bound is above its upper bound, so no point is feasible", crossed);
    return result;
}

std::string ModelFiles::paths() const {
    return aux ? join(model.path, " with ", aux->path) : model.path;
}

ModelFiles load_model_files(const std::string& model_path, const std::string& aux_path,
                            Numbers numbers) {
    TextFile file = load(model_path);
    const Format format = format_of(file);
    if (!aux_path.empty() && (format == Format::native || format == Format::aux)) {
        throw OpenError(join(model_path, format == Format::native
                                             ? " is a native model, which takes no aux file"
                                             : " is an aux file; give the model before it"));
    }
    if (format == Format::native) return {std::move(file), std::nullopt};
    TextFile aux;
    if (format == Format::aux) {
        aux = std::move(file);
        file = load(named_instance(aux));
    }
    require_mps(file, join(model_path, aux_path.empty() ? "" : " ", aux_path,
                           numbers == Numbers::rounded ? " --numbers rounded" : ""));
    if (format != Format::aux) aux = load(aux_path.empty() ? default_aux(model_path) : aux_path);
    return {std::move(file), std::move(aux)};
}

}  // namespace bicert_check
