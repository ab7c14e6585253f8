#include <sstream>

#include "cli/checker/checking.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/suite.hpp"
#include "cli/files/certificate_file.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "cli/options/search_options.hpp"
#include "cli/output/numbers_notice.hpp"
#include "cli/output/result_text.hpp"

namespace bicert::cli {
namespace {

/// For a model that an earlier run could not finish, unless the user sets a limit.
constexpr double seconds_for_unfinished = 10;

/// Whether the result can be true along with the statement "limit LO HI".
bool fits_stored_bounds(const Result& result, Sense sense, const std::string& statement) {
    std::istringstream words(statement);
    std::string status;
    std::string low;
    std::string high;
    words >> status >> low >> high;
    if (result.status == Status::infeasible || result.status == Status::unbounded) {
        const bool plus_infinity =
            (result.status == Status::infeasible) == (sense == Sense::minimize);
        return plus_infinity ? high == "inf" : low == "-inf";
    }
    return (low == "-inf" || !result.upper || parse_rational(low) <= *result.upper) &&
           (high == "inf" || !result.lower || *result.lower <= parse_rational(high));
}

/// Replaces the stored certificate, but only by one that has been verified.
CaseResult store_certificate(const SuiteCase& entry, const Result& result, Numbers numbers) {
    if (const auto stored = read_outline(entry.certificate); stored && stored->is_audit()) {
        return {false, "it is out of date, and only 'bicert audit' can renew an audit"};
    }
    const std::filesystem::path target =
        std::filesystem::weakly_canonical(checked_output(entry.certificate, {entry.model}));
    const TemporaryFolder folder(folder_of(target));
    const std::filesystem::path draft = folder.path() / target.filename();
    write_certificate(*result.certificate, draft);
    const CheckOutcome outcome = run_checker({draft, entry.model, {}, numbers});
    if (!outcome.verified) return {false, "the new certificate was rejected: " + outcome.reason};
    const auto earlier = set_aside_for({to_string(result.status), {}}, target);
    std::filesystem::rename(draft, target);
    return {true,
            outcome.statement + " (refreshed" + (earlier ? "; " + earlier->in_words() : "") + ')'};
}

CaseResult regress_case(const SuiteCase& entry, Options options, Numbers numbers, bool refresh) {
    const CheckOutcome stored = std::filesystem::exists(entry.certificate)
                                    ? run_checker({entry.certificate, entry.model, {}, numbers})
                                    : CheckOutcome{false, "", "it has no certificate"};
    if (!stored.verified && !refresh) return {false, stored.reason};

    const bool unfinished = stored.statement.starts_with("limit");
    if (unfinished && !options.time_limit && !options.node_limit) {
        options.time_limit = seconds_for_unfinished;
    }
    options.certificate = !stored.verified;
    options.scratch_directory = folder_of(entry.certificate);
    const LoadedModel loaded = read_model(entry.model, {}, numbers);
    const Model& model = loaded.model;
    const Result result = solve(model, options);
    if (!stored.verified) {
        CaseResult renewed = store_certificate(entry, result, numbers);
        const NumbersNotice notice{numbers, loaded.rounded_numbers};
        if (notice.count > 0) renewed.message += "; " + notice.in_words();
        return renewed;
    }

    const std::string found = statement_of(result);
    if (found == stored.statement) return {true, found};
    if (unfinished && fits_stored_bounds(result, model.leader_objective.sense, stored.statement)) {
        return {true, found + ", which fits the stored " + stored.statement};
    }
    return {false,
            "the solver gives " + found + ", but the certificate proves " + stored.statement};
}

int run_regress(const Arguments& arguments) {
    Options options = search_options(arguments);
    options.on_progress = nullptr;
    const Numbers numbers = numbers_argument(arguments);
    return run_suite(arguments, "bicert.regress", [&](const SuiteCase& entry) {
        return regress_case(entry, options, numbers, arguments.has("refresh"));
    });
}

}  // namespace

Command regress_command() {
    return {
        "regress",
        "Solve every model in a folder again and compare with its certificate",
        {"FOLDER"},
        with_suite_options({
            {"refresh", "", "write the certificates that are missing or no longer verify"},
            {"time-limit", "SECONDS", "the limit for each model"},
            {"node-limit", "N", "the limit for each model, in nodes"},
        }),
        "Files are paired as for 'bicert verify'. Status and value must be those that the stored\n"
        "certificate proves. If it proves only bounds, the new result must fit them; such a model\n"
        "gets 10 seconds unless a limit is given.\n\n"
        "Example:\n"
        "  bicert regress models --time-limit 60 --junit regress.xml\n\n"
        "Exit status: 0 all agree, 1 some failed, 2 bad usage or nothing to solve.\n",
        run_regress,
    };
}

}  // namespace bicert::cli
