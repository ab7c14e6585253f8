// Telling the formats apart, and finding the files that belong together.
#include <new>
#include <system_error>

#include "formats/auxiliary/aux_file.hpp"
#include "formats/paths.hpp"
#include "formats/readers.hpp"
#include "formats/text_input.hpp"

namespace bicert {
namespace {

namespace fs = std::filesystem;

enum class FileFormat { native, mps, lp, aux };

Source open_source(const fs::path& path) {
    return {path.string(), read_text(path)};
}

/// The first word that is not in a comment of the native format or of MPS.
std::string_view opening_word(std::string_view text) {
    while (!text.empty()) {
        std::string_view line = take_line(text);
        const std::string_view word = take_word(line);
        if (!word.empty() && word.find_first_of("#*$") != 0) return word;
    }
    return {};
}

FileFormat format_of(const Source& source) {
    const std::string_view word = opening_word(source.text());
    if (word.empty()) throw InputError(source.file(), 0, "the file is empty, or only comments");
    const std::string_view keyword = word.substr(0, word.find_first_of("#\";:"));
    if (is_one_of(keyword, {"model", "leader", "follower"})) return FileFormat::native;
    if (is_one_of(keyword, {"NAME", "OBJSENSE", "OBJNAME", "ROWS"})) return FileFormat::mps;
    if (word == "bicert-certificate") source.fail(word, "this is a certificate, not a model");
    if (has_extension(source.file(), ".bilevel")) return FileFormat::native;
    if (word.front() == '\\' || sense_named(word)) return FileFormat::lp;
    if (has_extension(source.file(), ".mps")) return FileFormat::mps;
    if (has_extension(source.file(), ".lp")) return FileFormat::lp;
    if (is_aux_keyword(word) || has_extension(source.file(), ".aux")) return FileFormat::aux;
    source.fail(word, "no native, MPS, LP or aux file starts with " + in_quotes(word));
}

bool file_exists(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

fs::path find_aux(const fs::path& instance) {
    for (const char* extension : {".aux", ".txt", ".aux.gz", ".txt.gz"}) {
        fs::path candidate = without_gz(instance).replace_extension(extension);
        if (candidate != instance && file_exists(candidate)) return candidate;
    }
    throw InputError(instance.string(), 0,
                     "no aux file says what is the follower's: name one, or put it at " +
                         default_aux_path(instance).string());
}

fs::path find_instance(const Source& aux) {
    const std::string_view name = parse_aux(aux, Numbers::exact).instance_name;
    if (name.empty()) {
        throw InputError(aux.file(), 0,
                         "this aux file names no instance; give the MPS or LP file before it");
    }
    const fs::path named = fs::path(aux.file()).parent_path() / name;
    for (const fs::path& candidate : {named, fs::path(named.string() + ".gz")}) {
        if (file_exists(candidate)) return candidate;
    }
    aux.fail(name, "the instance " + in_quotes(name) + " is not beside this file, nor with .gz");
}

Instance read_instance(const Source& source, FileFormat format, Numbers numbers) {
    if (format == FileFormat::mps) return read_mps(source, numbers);
    if (format == FileFormat::lp) return read_lp(source, numbers);
    throw InputError(source.file(), 0,
                     format == FileFormat::aux
                         ? "this is an aux file; the MPS or LP file comes first"
                         : "this is a native model, which takes no aux file");
}

LoadedModel as_loaded(Instance instance, const Source& source, Numbers numbers) {
    LoadedModel loaded;
    loaded.model = std::move(instance.model);
    loaded.model_file = source.file();
    loaded.notes = std::move(instance.notes);
    loaded.rounded_numbers = instance.rounding.count;
    if (loaded.rounded_numbers > 0) {
        loaded.notes.insert(loaded.notes.begin(), instance.rounding.note(numbers));
    }
    return loaded;
}

LoadedModel join_files(Instance instance, const Source& source, const Source& aux,
                       Numbers numbers) {
    std::vector<std::size_t> listed_columns = apply_aux(instance, aux, numbers);
    LoadedModel loaded = as_loaded(std::move(instance), source, numbers);
    loaded.aux_file = aux.file();
    loaded.listed_columns = std::move(listed_columns);
    return loaded;
}

LoadedModel read_files(const fs::path& model, const fs::path& aux, Numbers numbers) {
    const Source source = open_source(model);
    const FileFormat format = format_of(source);
    if (format == FileFormat::native && aux.empty()) {
        return as_loaded(read_native(source, numbers), source, numbers);
    }
    if (format == FileFormat::aux && aux.empty()) {
        const Source named = open_source(find_instance(source));
        return join_files(read_instance(named, format_of(named), numbers), named, source, numbers);
    }
    Instance instance = read_instance(source, format, numbers);
    return join_files(std::move(instance), source, open_source(aux.empty() ? find_aux(model) : aux),
                      numbers);
}

void note_crossed_bounds(LoadedModel& loaded) {
    for (const Variable& variable : loaded.model.variables) {
        if (variable.lower && variable.upper && *variable.lower > *variable.upper) {
            loaded.notes.push_back("The lower bound of " + in_quotes(variable.name) +
                                   " is above its upper bound, so no point is feasible.");
            return;
        }
    }
}

}  // namespace

LoadedModel read_model(const fs::path& model, const fs::path& aux) {
    return read_model(model, aux, Numbers::exact);
}

LoadedModel read_model(const fs::path& model, const fs::path& aux, Numbers numbers) {
    try {
        LoadedModel loaded = read_files(model, aux, numbers);
        note_crossed_bounds(loaded);
        return loaded;
    } catch (const std::bad_alloc&) {
        throw InputError(model.string(), 0, "there is not enough memory to hold the model");
    }
}

Model parse_model(std::string_view text) {
    const std::string name = "<text>";
    return read_native(Source(name, decode_text(std::string(text), name)), Numbers::exact).model;
}

}  // namespace bicert
