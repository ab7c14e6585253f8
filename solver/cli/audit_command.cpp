#include <iostream>
#include <map>

#include "cli/audit_output.hpp"
#include "cli/checking.hpp"
#include "cli/claim_folder.hpp"
#include "cli/command.hpp"
#include "cli/output_files.hpp"
#include "cli/result_json.hpp"
#include "cli/result_text.hpp"
#include "cli/solving.hpp"
#include "formats/paths.hpp"

namespace bicert::cli {

namespace fs = std::filesystem;

namespace {

std::optional<Rational> tolerance_argument(const Arguments& arguments) {
    if (!arguments.has("tolerance")) return std::nullopt;
    Rational tolerance = rational_argument(arguments, "tolerance");
    if (tolerance < 0) throw UsageError("--tolerance cannot be negative");
    return tolerance;
}

Audit audit_for(const Arguments& arguments, const Model& model, Claim& claim,
                const fs::path& certificate) {
    print_notes(arguments, claim.notes);
    if (const auto tolerance = tolerance_argument(arguments)) claim.set_tolerance(*tolerance);
    Options options = search_options(arguments);
    options.scratch_directory = folder_of(certificate);
    options.cancel = cancel_on_signals();
    Audit outcome = audit(model, claim, options);
    print_notes(arguments, outcome.result.notes);
    return outcome;
}

Claim claim_argument(const Arguments& arguments, const LoadedModel& loaded) {
    if (arguments.has("claim")) return read_claim(arguments.text("claim"), loaded);
    try {
        return value_claim(arguments.text("value"));
    } catch (const std::invalid_argument& error) {
        throw UsageError(std::string("--value: ") + error.what());
    }
}

int audit_one_claim(const Arguments& arguments) {
    if (arguments.has("csv")) throw UsageError("--csv needs a folder of claims");
    const LoadedModel loaded = load_model(arguments);
    Claim claim = claim_argument(arguments, loaded);
    const fs::path certificate =
        checked_output(arguments.has("output") ? fs::path(arguments.text("output"))
                                               : default_certificate_path(arguments.text("MODEL")),
                       {loaded.model_file, loaded.aux_file, arguments.text("claim")});

    const Audit outcome = audit_for(arguments, loaded.model, claim, certificate);
    // Status 1 means "refuted" here, so a certificate that cannot be written must not lead to it.
    try {
        write_certificate(outcome.result.certificate.value(), certificate);
    } catch (const std::runtime_error& error) {
        throw std::invalid_argument(error.what());
    }
    if (arguments.has("json")) {
        boost::json::object fields = audit_json(loaded.model, claim, outcome);
        fields["certificate"] = certificate.string();
        std::cout << boost::json::serialize(fields) << '\n';
    } else {
        print_audit(std::cout, loaded.model, claim, outcome);
        print_field(std::cout, "certificate", certificate.string());
        print_field(std::cout, "check with",
                    check_command_line({certificate, loaded.model_file, loaded.aux_file}));
    }
    if (outcome.verdict == Verdict::confirmed) return exit_success;
    return outcome.verdict == Verdict::refuted ? exit_failure : exit_limit;
}

class FolderAudit {
public:
    FolderAudit(const Arguments& arguments, fs::path folder)
        : arguments_(arguments), folder_(std::move(folder)), claims_(claim_files(folder_)) {
        if (fs::is_directory(arguments.text("MODEL"))) {
            if (arguments.has("AUX")) throw UsageError("a folder of models takes no AUX");
            models_ = model_files(arguments.text("MODEL"));
        } else {
            only_model_ = load_model(arguments);
        }
    }

    int run() {
        const fs::path csv = arguments_.text("csv");
        if (arguments_.has("csv")) checked_output(csv, inputs());
        std::vector<boost::json::object> rows;
        std::map<std::string, std::size_t> tally;
        for (const fs::path& claim : claims_) {
            rows.push_back(row_for(claim));
            ++tally[std::string(rows.back().at("verdict").as_string())];
        }

        if (arguments_.has("json")) {
            const boost::json::object all{{"claims", boost::json::array(rows.begin(), rows.end())}};
            std::cout << boost::json::serialize(all) << '\n';
        } else {
            std::vector<std::string> counts;
            counts.reserve(tally.size());
            for (const auto& [verdict, count] : tally) {
                counts.push_back(std::to_string(count) + ' ' + verdict);
            }
            std::cout << audit_table(rows) << list_of_names(counts) << '\n';
        }
        std::cout.flush();
        if (arguments_.has("csv")) write_text_file(csv, audit_csv(rows));
        if (tally.contains("error")) return exit_bad_input;
        if (tally.contains("refuted")) return exit_failure;
        return tally.contains("undecided") ? exit_limit : exit_success;
    }

private:
    [[nodiscard]] std::vector<fs::path> inputs() const {
        std::vector<fs::path> files = claims_;
        if (only_model_)
            files.insert(files.end(), {only_model_->model_file, only_model_->aux_file});
        for (const fs::path& model : models_) {
            fs::path aux = default_aux_path(model);
            files.insert(files.end(), {model, aux});
            files.push_back(aux.replace_extension(".txt"));
        }
        return files;
    }

    /// One claim's trouble does not stop the others.
    boost::json::object row_for(const fs::path& file) {
        boost::json::object row{{"file", file.lexically_relative(folder_).string()}};
        const auto no_verdict = [&row](const char* word, const std::string& reason) {
            row["verdict"] = word;
            row["reason"] = reason;
        };
        if (*cancel_on_signals()) {
            no_verdict("undecided", "interrupted before its turn");
            return row;
        }
        try {
            if (only_model_) {
                judge(file, *only_model_, row);
            } else {
                const LoadedModel loaded = read_model(model_of_claim(file, models_));
                print_notes(arguments_, loaded.notes);
                judge(file, loaded, row);
            }
        } catch (const EmptyClaim& error) {
            no_verdict("none", error.cause());
        } catch (const std::exception& error) {
            no_verdict("error", error.what());
        }
        return row;
    }

    void judge(const fs::path& file, const LoadedModel& loaded, boost::json::object& row) const {
        row["model"] = loaded.model_file.filename().string();
        Claim claim = read_claim(file, loaded);
        fs::path certificate =
            fs::path(arguments_.text("output")) / file.lexically_relative(folder_);
        certificate += ".cert";
        if (certificate.has_parent_path()) fs::create_directories(certificate.parent_path());
        checked_output(certificate, {file, loaded.model_file, loaded.aux_file});

        const Audit outcome = audit_for(arguments_, loaded.model, claim, certificate);
        write_certificate(outcome.result.certificate.value(), certificate);
        for (const auto& field : audit_json(loaded.model, claim, outcome)) {
            row[field.key()] = field.value();
        }
        row["certificate"] = certificate.string();
    }

    const Arguments& arguments_;
    fs::path folder_;
    std::vector<fs::path> claims_;
    std::vector<fs::path> models_;
    std::optional<LoadedModel> only_model_;
};

int run_audit(const Arguments& arguments) {
    // A bad option is reported once, before any file is read.
    search_options(arguments);
    tolerance_argument(arguments);
    const bool many_models = fs::is_directory(arguments.text("MODEL"));
    const fs::path claims =
        arguments.text(many_models && !arguments.has("claim") ? "MODEL" : "claim");
    if (claims.empty() != arguments.has("value")) {
        throw UsageError("give either --claim or --value, and for --value one model");
    }
    if (fs::is_directory(claims)) return FolderAudit(arguments, claims).run();
    if (many_models) throw UsageError("a folder of models needs a folder of claims");
    return audit_one_claim(arguments);
}

}  // namespace

Command audit_command() {
    return {
        "audit",
        "Confirm or refute a published result, with a certificate of the verdict",
        {"MODEL", "AUX"},
        with_search_options({
            {"claim", "FILE",
             "a BOBILib result, MibS's output or a .sol file; or a folder of them"},
            {"value", "V", "a claimed optimum, or 'infeasible' or 'unbounded'"},
            {"tolerance", "T", "allow +/-T on every number (default: what its digits leave open)"},
            {"output,o", "CERT", "the certificate (default: the model's stem plus .cert, here)"},
            {"json", "", "print the result as one JSON object"},
            {"csv", "FILE", "for a folder of claims: also write the table as CSV"},
        }),
        "For a folder of claims, MODEL may be a folder too: NAME.res.json is then about the model\n"
        "called NAME. The limits apply to each claim, and -o names the certificates' folder.\n\n"
        "Examples:\n"
        "  bicert audit model.mps --claim model.res.json\n"
        "  bicert audit instances --claim results --time-limit 60 -o proofs --csv table.csv\n\n"
        "Exit status: 0 confirmed, 1 refuted, 2 bad input or a failed write, 3 undecided.\n",
        run_audit,
    };
}

}  // namespace bicert::cli
