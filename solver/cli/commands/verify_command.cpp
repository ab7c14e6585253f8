#include "cli/checker/checking.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/suite.hpp"
#include "cli/options/model_input.hpp"

namespace bicert::cli {
namespace {

CaseResult verify_case(const SuiteCase& entry, Numbers numbers) {
    if (!std::filesystem::exists(entry.certificate)) return {false, "it has no certificate"};
    const CheckOutcome outcome = run_checker({entry.certificate, entry.model, {}, numbers});
    return {outcome.verified, outcome.verified ? outcome.statement : outcome.reason};
}

int run_verify(const Arguments& arguments) {
    const Numbers numbers = numbers_argument(arguments);
    return run_suite(arguments, "bicert.verify",
                     [numbers](const SuiteCase& entry) { return verify_case(entry, numbers); });
}

}  // namespace

Command verify_command() {
    return {
        "verify",
        "Check every certificate in a folder against its model",
        {"FOLDER"},
        with_suite_options({}),
        "NAME.cert belongs to NAME.bilevel, NAME.mps or NAME.lp beside it; any may be gzipped. A\n"
        "model without a certificate fails, and so does a certificate without a model.\n\n"
        "Example:\n"
        "  bicert verify models --junit verify.xml\n\n"
        "Exit status: 0 all verified, 1 some failed, 2 bad usage or nothing to check.\n",
        run_verify,
    };
}

}  // namespace bicert::cli
