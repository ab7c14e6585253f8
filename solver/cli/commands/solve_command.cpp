#include <exception>
#include <iostream>
#include <map>

#include "cli/checker/checking.hpp"
#include "cli/commands/commands.hpp"
#include "cli/files/certificate_file.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "cli/options/search_options.hpp"
#include "cli/output/numbers_notice.hpp"
#include "cli/output/result_json.hpp"
#include "cli/output/result_text.hpp"
#include "cli/output/statistics.hpp"
#include "cli/program/signals.hpp"

namespace bicert::cli {
namespace {

/// Throws unless the checker proves, from the user's files, the very answer that was printed.
void verify_answer(const CheckedFiles& files, const Result& result, bool is_quiet) {
    const CheckOutcome outcome = run_checker(files, !is_quiet);
    if (!outcome.verified) {
        throw std::runtime_error(files.certificate.string() +
                                 " was not verified: " + outcome.reason);
    }
    if (outcome.statement != statement_of(result)) {
        throw std::runtime_error(files.certificate.string() + " proves '" + outcome.statement +
                                 "', not '" + statement_of(result) + "'");
    }
}

/// Prints the answer even if its certificate cannot be written or verified; it may have taken long.
void deliver_answer(const Arguments& arguments, const LoadedModel& loaded, const Result& result,
                    const CheckedFiles& files) {
    const bool json = arguments.has("json");
    const NumbersNotice notice{files.numbers, loaded.rounded_numbers};
    if (!json) {
        print_result(std::cout, loaded.model, result);
        notice.print(std::cout);
    }
    std::cout.flush();
    bool written = false;
    std::optional<SetAside> earlier;
    std::exception_ptr failure;
    try {
        if (result.certificate) {
            earlier = save_certificate(result, files.certificate);
            written = true;
        }
        if (arguments.has("verify")) verify_answer(files, result, arguments.has("quiet"));
    } catch (const std::exception&) {
        failure = std::current_exception();
    }
    if (json) {
        Json fields = result_json(loaded.model, result);
        if (arguments.has("statistics")) fields["statistics"] = statistics_json(result.statistics);
        notice.add_to(fields);
        add_notes(fields, loaded.notes);
        add_notes(fields, result.notes);
        if (earlier) fields["set_aside"] = earlier->file.string();
        if (written) fields["certificate"] = files.certificate.string();
        if (arguments.has("verify")) fields["verified"] = !failure;
        std::cout << json_line(fields);
    } else if (written) {
        if (earlier) print_field(std::cout, "set aside", earlier->in_words());
        print_field(std::cout, "certificate", files.certificate.string());
        const bool verified = arguments.has("verify") && !failure;
        print_field(std::cout, verified ? "verified by" : "check with", check_command_line(files));
    }
    if (!json && arguments.has("statistics"))
        std::cout << '\n' << statistics_table(result.statistics);
    if (failure) std::rethrow_exception(failure);
}

void require_distinct_outputs(const Arguments& arguments, const CheckedFiles& files) {
    std::map<std::filesystem::path, std::string> owners;
    if (!files.certificate.empty()) owners[destination_of(files.certificate)] = "certificate";
    for (const std::string option : {"checkpoint", "record"}) {
        if (!arguments.has(option)) continue;
        const auto [owner, is_new] = owners.emplace(destination_of(arguments.text(option)), option);
        if (!is_new) {
            throw UsageError("the " + option + " and the " + owner->second +
                             " cannot be the same file");
        }
    }
    if (arguments.has("record")) checked_output(arguments.text("record"), {files.model, files.aux});
}

}  // namespace

int run_solve(const Arguments& arguments, const Solver& solver) {
    Options options = search_options(arguments);
    options.certificate = !arguments.has("no-certificate");
    if (!options.certificate && (arguments.has("verify") || arguments.has("output"))) {
        throw UsageError("--no-certificate goes with neither --verify nor --output");
    }
    if (arguments.has("verify")) find_checker();

    const LoadedModel loaded = load_model(arguments);
    CheckedFiles files{arguments.text("output"), loaded.model_file, loaded.aux_file,
                       numbers_argument(arguments)};
    if (options.certificate) {
        if (!arguments.has("output")) {
            files.certificate = default_certificate_path(arguments.text("MODEL"));
        }
        files.certificate = checked_output(files.certificate, {files.model, files.aux});
        options.scratch_directory = folder_of(files.certificate);
    }

    options.checkpoint = arguments.text("checkpoint");
    require_distinct_outputs(arguments, files);
    if (arguments.has("verify") && is_device(files.certificate)) {
        throw UsageError("--verify needs the certificate in a regular file");
    }
    if (arguments.has("verify") && needs_conversion(files)) {
        print_notes(arguments,
                    {"the checker reads no LP files, so --verify trusts bicert's reader"});
    }

    options.cancel = cancel_on_signals();
    const Result result = solver(loaded.model, options);
    print_notes(arguments, result.notes);
    deliver_answer(arguments, loaded, result, files);
    return result.status == Status::limit ? exit_limit : exit_success;
}

Command solve_command() {
    return {
        "solve",
        "Solve a model exactly and write a certificate of the answer",
        {"MODEL", "AUX"},
        with_search_options({
            {"output,o", "CERT", "the certificate (default: the model's stem plus .cert, here)"},
            {"no-certificate", "", "write no certificate"},
            {"verify", "", "run bicert-check on the certificate and the model's files"},
            {"json", "", "print the result as one JSON object"},
            numbers_option(),
            {"epsilon", "E", "the accuracy of the point for an unattained value (default 1e-6)"},
            {"method", "NAME", "auto (default, the same as branch), or bisect for the paper's"},
            {"checkpoint", "FILE", "save the search there, and go on from it if it exists"},
            {"checkpoint-every", "SECONDS", "the time between two checkpoints (default 300)"},
        }),
        "MODEL is a .bilevel file, an MPS or LP file, or an aux file that names its instance. AUX\n"
        "defaults to MODEL with the extension .aux, then .txt. Ctrl-C stops as a limit does.\n\n"
        "Example:\n"
        "  bicert solve model.mps model.aux --time-limit 60 --verify\n\n"
        "Exit status: 0 answered, 1 not verified or a fault, 2 bad input, 3 stopped at a limit.\n",
        [](const Arguments& arguments) { return run_solve(arguments, solve); },
    };
}

}  // namespace bicert::cli
