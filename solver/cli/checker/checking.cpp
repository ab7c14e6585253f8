#include "cli/checker/checking.hpp"

#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "cli/files/output_files.hpp"
#include "cli/output/json.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

std::string proved_statement(const Json& fields) {
    std::string statement = field_text(fields, "status");
    if (statement == "limit") {
        statement += ' ' + field_text(fields, "lower", "-inf");
        statement += ' ' + field_text(fields, "upper", "inf");
    } else if (const std::string value = field_text(fields, "value"); !value.empty()) {
        statement += ' ' + value;
    }
    return statement;
}

/// A name that starts with '-' would be taken for an option.
std::string as_operand(const fs::path& file) {
    return file.string().starts_with('-') ? "./" + file.string() : file.string();
}

std::vector<std::string> with_operands(std::vector<std::string> words, const CheckedFiles& files) {
    for (const fs::path& file : {files.certificate, files.model, files.aux}) {
        if (!file.empty()) words.push_back(as_operand(file));
    }
    if (files.numbers == Numbers::rounded && !files.model.empty()) {
        words.insert(words.end(), {"--numbers", "rounded"});
    }
    return words;
}

std::string shell_line(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_word(word);
    return line;
}

std::string converted_name(const CheckedFiles& files) {
    return stem_of(files.model) + ".lp.bilevel";
}

ProcessResult launch_checker(const std::vector<std::string>& command, const CheckedFiles& files,
                             bool shows_progress = false) {
    if (!needs_conversion(files)) return run_process(with_operands(command, files), shows_progress);
    const TemporaryFolder folder(fs::temp_directory_path());
    const fs::path converted = folder.path() / converted_name(files);
    write_model(read_model(files.model, files.aux, files.numbers).model, converted);
    return run_process(with_operands(command, {files.certificate, converted, {}}), shows_progress);
}

}  // namespace

fs::path find_checker() {
    std::error_code ignored;
    const fs::path self = fs::read_symlink("/proc/self/exe", ignored);
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    std::string folder = self.parent_path().string();
    do {
        fs::path candidate = fs::path(folder) / "bicert-check";
        if (!folder.empty() && access(candidate.c_str(), X_OK) == 0) return candidate;
    } while (std::getline(folders, folder, ':'));
    throw std::runtime_error("cannot find bicert-check, beside this program or on PATH");
}

bool needs_conversion(const CheckedFiles& files) {
    return has_extension(files.model, ".lp");
}

ProcessResult run_checker_in_words(const CheckedFiles& files) {
    return launch_checker({find_checker().string()}, files);
}

CheckOutcome run_checker(const CheckedFiles& files, bool shows_progress) {
    const ProcessResult run =
        launch_checker({find_checker().string(), "--json"}, files, shows_progress);
    CheckOutcome outcome;
    const Json fields = Json::parse(run.output, nullptr, false);
    if (!fields.is_object()) {
        outcome.reason = run.output.substr(0, run.output.find_last_not_of('\n') + 1);
        if (outcome.reason.empty()) {
            outcome.reason = "bicert-check ended with status " + std::to_string(run.status);
        }
        return outcome;
    }
    if (run.status != 0 || field_text(fields, "verified") != "true") {
        const std::string line = field_text(fields, "line", "0");
        outcome.reason = (line == "0" ? "" : "line " + line + ": ") + field_text(fields, "reason");
    } else if (!files.model.empty() && field_text(fields, "model_matched") != "true") {
        outcome.reason = "the checker did not compare it with the model";
    } else {
        outcome.verified = true;
        outcome.statement = proved_statement(fields);
    }
    return outcome;
}

std::string check_command_line(const CheckedFiles& files) {
    if (!needs_conversion(files)) return shell_line(with_operands({"bicert-check"}, files));
    const fs::path converted = converted_name(files);
    return shell_line(
               with_operands({"bicert", "convert"}, {{}, files.model, files.aux, files.numbers})) +
           " -o " + shell_word(as_operand(converted)) + " && " +
           shell_line(with_operands({"bicert-check"}, {files.certificate, converted, {}}));
}

}  // namespace bicert::cli
