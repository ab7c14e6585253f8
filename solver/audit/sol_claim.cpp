// Name-value files, as Gurobi, SCIP and MIPLIB write them.
#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

/// What follows `label` and an optional ':' or '=', if the line starts with that label.
std::optional<std::string_view> after_label(std::string_view line, std::string_view label) {
    if (!is_keyword(line.substr(0, label.size()), label)) return std::nullopt;
    const std::string_view rest = trim(line.substr(label.size()));
    if (rest.starts_with(':') || rest.starts_with('=')) return trim(rest.substr(1));
    if (line.size() > label.size() && is_blank(line[label.size()])) return rest;
    return std::nullopt;
}

class SolReader {
public:
    SolReader(const Source& source, const Model& model)
        : source_(source), point_(source, model, Printing::as_written) {}

    Claim read() {
        for (std::string_view rest = source_.text(); !rest.empty();) {
            const std::string_view line = trim(take_line(rest));
            if (!line.empty()) read_line(line);
        }
        const bool has_point = !point_.values().empty();
        if (claim_.kind == Claim::Kind::infeasible || claim_.kind == Claim::Kind::unbounded) {
            return {claim_.kind, std::nullopt, {}, {}};
        }
        if (!has_point && !claim_.value) {
            throw EmptyClaim(source_.file(), 0, "the file claims nothing: no value and no point");
        }
        if (has_point) {
            point_.fill_with_zeros(Level::leader);
            point_.fill_with_zeros(Level::follower);
            claim_.point = point_.values();
        }
        return claim_;
    }

private:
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

        if (const auto index = point_.find(name)) return point_.set(line, *index, value);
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
            if (auto words = after_label(line, label)) {
                claim_.kind = claim_kind_named(take_word(*words)).value_or(Claim::Kind::feasible);
                return true;
            }
        }
        if (is_one_of(line, {"=infeas=", "infeasible", "unbounded"})) {
            claim_.kind = claim_kind_named(line).value_or(Claim::Kind::infeasible);
            return true;
        }
        return is_keyword(line, "no solution available");
    }

    void objective(std::string_view value) {
        if (claim_.value) source_.fail(value, "the objective has two values");
        claim_.value = printed_number(source_, value, value, Printing::as_written);
    }

    const Source& source_;
    ClaimedPoint point_;
    Claim claim_;
};

}  // namespace

Claim parse_sol_claim(const Source& source, const Model& model) {
    return SolReader(source, model).read();
}

}  // namespace bicert
