// Name-value files, as Gurobi, SCIP and MIPLIB write them.
#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

class SolReader {
public:
    SolReader(const Source& source, const Model& model)
        : source_(source),
          point_(source, model, Printing::as_written),
          maximizes_(model.leader_objective.sense == Sense::maximize) {}

    Claim read() {
        // The lines that follow such a status may hold infinite values or a ray.
        for (std::string_view rest = source_.text();
             !rest.empty() && is_about_a_point(claim_.kind);) {
            const std::string_view line = trim(take_line(rest));
            if (!line.empty()) read_line(line);
        }
        if (!is_about_a_point(claim_.kind)) return {claim_.kind, std::nullopt, {}, {}};
        if (!infinite_value_.empty()) return claim_of_infinite_value();
        const bool has_point = !point_.values().empty();
        if (!has_point && !claim_.value) {
            throw EmptyClaim(source_.file(), 0, "the file claims nothing: no value and no point");
        }
        if (has_point) claim_.point = point_.completed_with_zeros();
        return claim_;
    }

private:
    /// An infinitely good value says "unbounded". The other is what a solver holds until it has a
    /// point.
    [[nodiscard]] Claim claim_of_infinite_value() const {
        if (infinite_value_.starts_with('-') == maximizes_) {
            throw EmptyClaim(source_.file(), 0,
                             "the file claims nothing: its value is infinitely bad");
        }
        return {Claim::Kind::unbounded, std::nullopt, {}, {}};
    }

    void read_line(std::string_view line) {
        const bool comment = line.front() == '#';
        if (const std::size_t cost = line.rfind("(obj:");
            cost != std::string_view::npos && !comment) {
            line = trim(line.substr(0, cost));
        }
        // The value is the last word, since a name may hold blanks.
        const std::size_t value_start = line.find_last_of(" \t=") + 1;
        const std::string_view value = line.substr(value_start);
        std::string_view name = trim(line.substr(0, value_start));
        if (name.ends_with('=') && !point_.find(name)) name = trim(name.substr(0, name.size() - 1));

        if (const auto index = point_.find(name)) {
            if (infinite_value_.empty()) point_.set(line, *index, value);
            return;
        }
        if (read_heading(comment ? trim(line.substr(1)) : line) || comment) return;
        if (name.empty() && point_.find(value))
            source_.fail(line, in_quotes(value) + " has no value");
        if (name.empty()) return objective(value);
        point_.set(line, point_.index_of(line, name), value);
    }

    bool read_heading(std::string_view line) {
        for (const std::string_view label : {"objective value", "=obj="}) {
            if (const auto value = after_label(line, label)) {
                objective(*value);
                return true;
            }
        }
        for (const std::string_view label : {"solution status", "status"}) {
            if (const auto words = after_label(line, label)) {
                claim_.kind = kind_of_status(*words);
                return true;
            }
        }
        if (is_one_of(line, {"=infeas=", "infeasible", "unbounded", "infeasible or unbounded"})) {
            claim_.kind = claim_kind_named(line).value_or(Claim::Kind::infeasible);
            return true;
        }
        return is_keyword(line, "no solution available");
    }

    void objective(std::string_view value) {
        if (claim_.value || !infinite_value_.empty()) {
            source_.fail(value, "the objective has two values");
        }
        if (is_infinite_value(value)) {
            infinite_value_ = value;
        } else {
            claim_.value = printed_number(source_, value, value, Printing::as_written);
        }
    }

    const Source& source_;
    ClaimedPoint point_;
    bool maximizes_;
    Claim claim_;
    std::string_view infinite_value_;  ///< The objective's, as written.
};

}  // namespace

Claim parse_sol_claim(const Source& source, const Model& model) {
    return SolReader(source, model).read();
}

}  // namespace bicert
