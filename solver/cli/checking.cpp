#include "cli/checking.hpp"

#include <unistd.h>

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <cstdlib>
#include <sstream>

#include "bicert/files.hpp"
#include "cli/output_files.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

std::string json_field(const boost::json::object& fields, const char* key,
                       const char* otherwise = "") {
    const boost::json::value* value = fields.if_contains(key);
    if (value == nullptr || value->is_null()) return otherwise;
    return value->is_string() ? std::string(value->get_string()) : boost::json::serialize(*value);
}

std::string proved_statement(const boost::json::object& fields) {
    std::string statement = json_field(fields, "status");
    if (statement == "limit") {
        statement += ' ' + json_field(fields, "lower", "-inf");
        statement += ' ' + json_field(fields, "upper", "inf");
    } else if (const std::string value = json_field(fields, "value"); !value.empty()) {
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

ProcessResult launch_checker(const std::vector<std::string>& command, const CheckedFiles& files) {
    if (!needs_conversion(files)) return run_process(with_operands(command, files));
    const TemporaryFolder folder(fs::temp_directory_path());
    const fs::path converted = folder.path() / converted_name(files);
    write_model(read_model(files.model, files.aux).model, converted);
    return run_process(with_operands(command, {files.certificate, converted, {}}));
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

CheckOutcome run_checker(const CheckedFiles& files) {
    const ProcessResult run = launch_checker({find_checker().string(), "--json"}, files);
    CheckOutcome outcome;
    boost::json::error_code error;
    const boost::json::value printed = boost::json::parse(run.output, error);
    if (error || !printed.is_object()) {
        outcome.reason = run.output.substr(0, run.output.find_last_not_of('\n') + 1);
        if (outcome.reason.empty()) {
            outcome.reason = "bicert-check ended with status " + std::to_string(run.status);
        }
        return outcome;
    }
    const boost::json::object& fields = printed.get_object();
    if (run.status != 0 || json_field(fields, "verified") != "true") {
        const std::string line = json_field(fields, "line", "0");
        outcome.reason = (line == "0" ? "" : "line " + line + ": ") + json_field(fields, "reason");
    } else if (!files.model.empty() && json_field(fields, "model_matched") != "true") {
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
    return shell_line(with_operands({"bicert", "convert"}, {{}, files.model, files.aux})) + " -o " +
           shell_word(as_operand(converted)) + " && " +
           shell_line(with_operands({"bicert-check"}, {files.certificate, converted, {}}));
}

std::string statement_of(const Result& result) {
    std::string statement = to_string(result.status);
    if (result.value) statement += ' ' + to_string(*result.value);
    if (result.status == Status::limit) {
        statement += ' ' + (result.lower ? to_string(*result.lower) : "-inf");
        statement += ' ' + (result.upper ? to_string(*result.upper) : "inf");
    }
    return statement;
}

}  // namespace bicert::cli
