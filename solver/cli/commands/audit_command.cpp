#include <iostream>
#include <map>

#include "cli/checker/checking.hpp"
#include "cli/commands/commands.hpp"
#include "cli/files/certificate_file.hpp"
#include "cli/files/folders.hpp"
#include "cli/files/output_files.hpp"
#include "cli/options/model_input.hpp"
#include "cli/options/search_options.hpp"
#include "cli/output/audit_output.hpp"
#include "cli/output/numbers_notice.hpp"
#include "cli/output/result_json.hpp"
#include "cli/output/result_text.hpp"
#include "cli/output/statistics.hpp"
#include "cli/program/signals.hpp"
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

/// An audit that has run, and whose certificate is written.
struct SavedAudit {
    const LoadedModel& loaded;
    Claim claim;
    CheckedFiles files;
    bool with_statistics;
    Audit outcome;
    std::optional<SetAside> earlier;

    SavedAudit(const Arguments& arguments, const LoadedModel& about, Claim stated,
               const fs::path& certificate)
        : loaded(about),
          claim(std::move(stated)),
          files{certificate, about.model_file, about.aux_file, numbers_argument(arguments)},
          with_statistics(arguments.has("statistics")) {
        print_notes(arguments, claim.notes);
        if (const auto tolerance = tolerance_argument(arguments)) claim.set_tolerance(*tolerance);
        Options options = search_options(arguments);
        options.scratch_directory = folder_of(certificate);
        options.cancel = cancel_on_signals();
        outcome = audit(loaded.model, claim, options);
        print_notes(arguments, outcome.result.notes);
        earlier = save_certificate(outcome.result, certificate, to_string(outcome.verdict));
    }

    [[nodiscard]] NumbersNotice notice() const { return {files.numbers, loaded.rounded_numbers}; }

    [[nodiscard]] Json json() const {
        Json fields = audit_json(loaded.model, claim, outcome);
        if (with_statistics) fields["statistics"] = statistics_json(outcome.result.statistics);
        notice().add_to(fields);
        add_notes(fields, loaded.notes);
        add_notes(fields, claim.notes);
        add_notes(fields, outcome.result.notes);
        if (earlier) fields["set_aside"] = earlier->file.string();
        fields["certificate"] = files.certificate.string();
        return fields;
    }

    void print(std::ostream& out) const {
        print_audit(out, loaded.model, claim, outcome);
        notice().print(out);
        if (earlier) print_field(out, "set aside", earlier->in_words());
        print_field(out, "certificate", files.certificate.string());
        print_field(out, "check with", check_command_line(files));
        if (with_statistics) out << '\n' << statistics_table(outcome.result.statistics);
    }
};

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

    const SavedAudit saved(arguments, loaded, std::move(claim), certificate);
    if (arguments.has("json")) {
        std::cout << json_line(saved.json());
    } else {
        saved.print(std::cout);
    }
    if (saved.outcome.verdict == Verdict::confirmed) return exit_success;
    return saved.outcome.verdict == Verdict::refuted ? exit_failure : exit_limit;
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
        std::vector<Json> rows;
        std::map<std::string, std::size_t> tally;
        for (const fs::path& claim : claims_) {
            rows.push_back(row_for(claim));
            ++tally[field_text(rows.back(), "verdict")];
        }

        if (arguments_.has("json")) {
            std::cout << json_line(Json{{"claims", rows}});
        } else {
            std::vector<std::string> counts;
            counts.reserve(tally.size());
            for (const auto& [verdict, count] : tally) {
                counts.push_back(std::to_string(count) + ' ' + verdict);
            }
            std::cout << audit_table(rows);
            for (const std::string& remark : remarks_) std::cout << remark << '\n';
            std::cout << list_of_names(counts) << '\n';
            if (arguments_.has("statistics")) std::cout << '\n' << statistics_table(statistics_);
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
    Json row_for(const fs::path& file) {
        Json row{{"file", file.lexically_relative(folder_).string()}};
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
                const LoadedModel loaded =
                    read_model(model_of_claim(file, models_), {}, numbers_argument(arguments_));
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

    void judge(const fs::path& file, const LoadedModel& loaded, Json& row) {
        row["model"] = loaded.model_file.filename().string();
        Claim claim = read_claim(file, loaded);
        fs::path certificate =
            fs::path(arguments_.text("output")) / file.lexically_relative(folder_);
        certificate += ".cert";
        if (certificate.has_parent_path()) fs::create_directories(certificate.parent_path());
        checked_output(certificate, {file, loaded.model_file, loaded.aux_file});

        const SavedAudit saved(arguments_, loaded, std::move(claim), certificate);
        row.update(saved.json());
        add_statistics(statistics_, saved.outcome.result.statistics);
        if (const NumbersNotice notice = saved.notice(); notice.count > 0) {
            remarks_.push_back(field_text(row, "file") + ": " + notice.in_words());
        }
        if (saved.earlier) remarks_.push_back("set aside: " + saved.earlier->in_words());
    }

    const Arguments& arguments_;
    fs::path folder_;
    std::vector<fs::path> claims_;
    std::vector<fs::path> models_;
    std::optional<LoadedModel> only_model_;
    std::vector<std::string> remarks_;  ///< Printed below the table.
    Statistics statistics_;
};

int run_audit(const Arguments& arguments) {
    // A bad option is reported once, before any file is read.
    search_options(arguments);
    tolerance_argument(arguments);
    numbers_argument(arguments);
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
            {"claim", "FILE", "a BOBILib result or a solver's solution; or a folder of them"},
            {"value", "V", "a claimed optimum, or 'infeasible' or 'unbounded'"},
            {"tolerance", "T", "allow +/-T on every number (default: what its digits leave open)"},
            {"output,o", "CERT", "the certificate (default: the model's stem plus .cert, here)"},
            {"json", "", "print the result as one JSON object"},
            numbers_option(),
            {"csv", "FILE", "for a folder of claims: also write the table as CSV"},
        }),
        "For a folder of claims, MODEL may be a folder too: NAME.res.json is then about the model\n"
        "called NAME. The limits apply to each claim, and -o names the certificates' folder.\n\n"
        "Examples:\n"
        "  bicert audit model.mps --claim model.res.json\n"
        "  bicert audit instances --claim results --time-limit 60 -o proofs --csv table.csv\n\n"
        "Exit status: 0 confirmed, 1 refuted, 2 bad input or a failure, 3 undecided.\n",
        run_audit,
        exit_bad_input,  // Status 1 means "refuted" here.
    };
}

}  // namespace bicert::cli
