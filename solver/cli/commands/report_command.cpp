#include <fstream>
#include <iostream>

#include "cli/checker/checking.hpp"
#include "cli/commands/commands.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "report/page.hpp"

namespace bicert::cli {
namespace {

/// The operands, and the model's other file if only one of its two is named.
CheckedFiles report_inputs(const Arguments& arguments) {
    const Numbers numbers = numbers_argument(arguments);
    if (!arguments.has("MODEL")) return {arguments.text("CERT"), {}, {}};
    const LoadedModel loaded = read_model(arguments.text("MODEL"), arguments.text("AUX"), numbers);
    return {arguments.text("CERT"), loaded.model_file, loaded.aux_file, numbers};
}

int run_report(const Arguments& arguments) {
    const std::string wanted = arguments.required("output");
    const CheckedFiles files = report_inputs(arguments);
    // It is read twice, so it cannot be a pipe.
    if (!std::filesystem::is_regular_file(files.certificate) || !std::ifstream(files.certificate)) {
        throw InputError(files.certificate.string(), 0, "not a file that can be read");
    }
    const std::filesystem::path output =
        checked_output(wanted, {files.certificate, files.model, files.aux});

    const ProcessResult check = run_checker_in_words(files);
    if (check.status != exit_success && check.status != exit_failure) {
        throw std::runtime_error("bicert-check gave no verdict (status " +
                                 std::to_string(check.status) + "): " + check.output);
    }
    const report::Verdict verdict{check.status == exit_success, !files.model.empty(),
                                  check_command_line(files), check.output};
    const report::Trace trace =
        verdict.verified ? report::read_trace(files.certificate) : report::Trace();
    write_text_file(output,
                    report::render_page(files.certificate.filename().string(), verdict, trace));
    std::cout << "wrote " << output.string() << ": "
              << (verdict.verified ? "verified\n" : check.output);
    return check.status;
}

}  // namespace

Command report_command() {
    return {
        "report",
        "Check a certificate and show it as one self-contained HTML page",
        {"CERT", "MODEL", "AUX"},
        {{"output,o", "OUT", "the page to write (required)"}, numbers_option()},
        "With MODEL, the check also confirms that the certificate is about those files.\n\n"
        "Example:\n"
        "  bicert report model.cert -o model.html\n\n"
        "Exit status: 0 verified, 1 rejected (the page says so) or a fault, 2 bad input.\n",
        run_report,
    };
}

}  // namespace bicert::cli
