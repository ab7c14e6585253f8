// `bicert-mibs`: bicert behind MibS's flags and output. BilevelJuMP.jl fails on any text on
// standard error, so only errors go there.
#include <iostream>

#include "cli/checker/checking.hpp"
#include "cli/files/certificate_file.hpp"
#include "cli/files/output_files.hpp"
#include "cli/mibs/flags.hpp"
#include "cli/mibs/layout.hpp"
#include "cli/options/model_input.hpp"
#include "cli/options/search_options.hpp"
#include "cli/output/numbers_notice.hpp"
#include "cli/program/program.hpp"
#include "cli/program/signals.hpp"

namespace bicert::cli {
namespace {

constexpr const char* mibs_help =
    R"(Solve a bilevel model with bicert, using the flags and output of MibS 1.1.3.

Usage: bicert-mibs -Alps_instance MODEL [-KEY VALUE]...

  -Alps_instance FILE           the MPS or LP file; may also be the only argument
  -MibS_auxiliaryInfoFile FILE  the aux file (default: MODEL with .aux, then .txt)
  -param FILE                   more keys and values, one pair a line
  -Alps_timeLimit SECONDS       stop after this long
  -Alps_nodeLimit N             stop after this many nodes
  -Alps_msgLevel 0              print nothing
  -MibS_writeSolnFile FILE      also write the solution block there
  -bicert_certificate FILE      write a certificate there
  --numbers HOW                 rounded (default) reads 0.10000000000000001 as 1/10; exact does not

The prefixes Alps_ and MibS_ are optional. Keys that tune MibS's search are ignored, with a note.

Example:
  bicert-mibs -Alps_instance model.mps -MibS_auxiliaryInfoFile model.aux

Exit status: 0 answered or stopped at a limit, 1 a fault, 2 bad input or usage.
)";

/// The flags that have a meaning here, under the names that `bicert solve` has for them.
Arguments translate_flags(const std::map<std::string, std::string>& flags,
                          std::vector<std::string>& notes) {
    const std::map<std::string, std::string> names{
        {"instance", "MODEL"},
        {"auxiliaryInfoFile", "AUX"},
        {"timeLimit", "time-limit"},
        {"nodeLimit", "node-limit"},
        {"msgLevel", "message-level"},
        {"writeSolnFile", "solution"},
        {"bicert_certificate", "output"},
        {"numbers", "numbers"},
        {"bilevelProblemType", "problem-type"},
    };
    if (flags.contains("writeInstanceFile")) {
        throw UsageError("-MibS_writeInstanceFile is not supported; use 'bicert convert'");
    }
    if (!flags.contains("instance")) throw UsageError("-Alps_instance is missing; see --help");
    std::map<std::string, std::string> values{{"quiet", ""}, {"numbers", "rounded"}};
    for (const auto& [key, value] : flags) {
        if (names.contains(key)) {
            values[names.at(key)] = value;
        } else {
            notes.push_back("the parameter " + key + " is ignored");
        }
    }
    return Arguments(Arguments::Values(values.begin(), values.end()));
}

/// Without IC and IB, this flag makes MibS add rows that the files do not hold.
void refuse_implicit_interdiction(const Arguments& arguments, const Model& model) {
    if (arguments.text("problem-type") != "1") return;
    if (model.rows.empty() || !model.rows.front().name.starts_with("interdiction_budget")) {
        throw UsageError("-MibS_bilevelProblemType 1 needs IC and IB in the aux file");
    }
}

int run_as_mibs(const std::vector<std::string>& words) {
    if (words.size() == 1 &&
        (words[0] == "--help" || words[0] == "-h" || words[0] == "--version")) {
        std::cout << (words[0] == "--version" ? version_line("bicert-mibs") : mibs_help);
        return exit_success;
    }
    std::vector<std::string> notes;
    const Arguments arguments = translate_flags(read_mibs_flags(words, notes), notes);
    Options options = search_options(arguments);
    const LoadedModel loaded = load_model(arguments);
    refuse_implicit_interdiction(arguments, loaded.model);
    std::map<std::string, std::filesystem::path> outputs;
    for (const char* name : {"output", "solution"}) {
        if (!arguments.has(name)) continue;
        outputs[name] = checked_output(arguments.text(name), {loaded.model_file, loaded.aux_file});
    }
    options.certificate = outputs.contains("output");
    if (options.certificate) options.scratch_directory = folder_of(outputs["output"]);
    options.cancel = cancel_on_signals();

    const Result result = solve(loaded.model, options);
    const std::string solution = mibs_solution(loaded.model, result);
    const NumbersNotice notice{numbers_argument(arguments), loaded.rounded_numbers};
    if (result.certificate) {
        if (const auto earlier = save_certificate(result, outputs["output"])) {
            notes.push_back(earlier->in_words());
        }
        notes.push_back("check the certificate with: " +
                        check_command_line({outputs["output"], loaded.model_file, loaded.aux_file,
                                            notice.numbers}));
    }
    if (notice.count > 0) notes.push_back(notice.in_words());
    if (outputs.contains("solution")) write_text_file(outputs["solution"], solution);
    if (arguments.text("message-level") == "0") return exit_success;
    std::cout << version_line("bicert-mibs");
    for (const auto& list : {notes, loaded.notes, result.notes}) {
        for (const std::string& note : list) std::cout << mibs_note(note);
    }
    std::cout << mibs_log(result) << solution;
    return exit_success;
}

}  // namespace
}  // namespace bicert::cli

int main(int argc, char** argv) {
    return bicert::cli::run_program("bicert-mibs", bicert::cli::run_as_mibs, argc, argv,
                                    bicert::cli::exit_failure);
}
