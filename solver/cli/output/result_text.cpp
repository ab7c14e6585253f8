#include "cli/output/result_text.hpp"

#include <algorithm>
#include <cstdlib>
#include <iomanip>
#include <ostream>
#include <sstream>

#include "model/terms.hpp"

namespace bicert::cli {
namespace {

constexpr std::size_t label_width = 13;

std::string counted(std::uint64_t count, const char* one, const char* many) {
    return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

/// The distance between the bounds, relative to the larger of them or to 1.
std::string gap_text(const Bound& lower, const Bound& upper) {
    if (!lower || !upper) return "inf";
    const Rational scale = std::max({abs(*lower), abs(*upper), Rational(1)});
    return to_decimal((*upper - *lower) / scale * 100, 3) + '%';
}

std::string status_in_words(Status status) {
    switch (status) {
        case Status::optimal:
            return "optimal";
        case Status::unattained:
            return "unattained: points come arbitrarily close to the value, but none reaches it";
        case Status::infeasible:
            return "infeasible: no point is bilevel feasible";
        case Status::unbounded:
            return "unbounded: the point plus any whole multiple of the ray is bilevel feasible";
        case Status::limit:
            break;
    }
    return "limit: the search stopped early; the best value lies between the proved bounds";
}

/// The non-zero entries of one level, or of both, with `label` beside the first. The last line
/// counts the zeros that are left out.
void print_entries(std::ostream& out, std::string label, const Model& model,
                   const std::vector<Rational>& values, std::optional<Level> level) {
    std::uint64_t zeros = 0;
    for (std::size_t j = 0; j < values.size(); ++j) {
        if (level && model.variables[j].level != *level) continue;
        if (values[j] == 0) {
            ++zeros;
            continue;
        }
        print_field(out, label, model.variables[j].name + " = " + with_decimal(values[j]));
        label.clear();
    }
    if (zeros == 0) return;
    print_field(out, label,
                label.empty() ? '(' + counted(zeros, "zero", "zeros") + " omitted)" : "all zero");
}

}  // namespace

double approximate(const Rational& value) {
    return std::strtod(to_decimal(value, 17).c_str(), nullptr);
}

std::string fixed_point(double value, int decimals) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << value;
    return text.str();
}

std::string with_decimal(const Rational& value) {
    if (value.denominator() == 1) return to_string(value);
    return to_string(value) + " (" + to_decimal(value) + ')';
}

std::string list_of_names(const std::vector<std::string>& names) {
    const std::size_t shown = std::min<std::size_t>(names.size(), 10);
    std::string list;
    for (std::size_t i = 0; i < shown; ++i) list += (i == 0 ? "" : ", ") + names[i];
    if (shown < names.size()) list += " and " + std::to_string(names.size() - shown) + " more";
    return list;
}

void print_field(std::ostream& out, const std::string& label, const std::string& text) {
    const std::size_t padding = label.size() < label_width ? label_width - label.size() : 1;
    out << label << std::string(padding, ' ') << text << '\n';
}

void print_point(std::ostream& out, const Model& model, const std::vector<Rational>& point) {
    print_entries(out, "leader", model, point, Level::leader);
    print_entries(out, "follower", model, point, Level::follower);
    const std::vector<Term>& costs = model.follower_objective.terms;
    if (!costs.empty())
        print_field(out, "", "the follower's objective is " + with_decimal(evaluate(costs, point)));
}

void print_result(std::ostream& out, const Model& model, const Result& result) {
    print_field(out, "status", status_in_words(result.status));
    if (result.value) print_field(out, "value", with_decimal(*result.value));
    if (result.status == Status::limit) {
        print_field(out, "lower bound", result.lower ? with_decimal(*result.lower) : "-inf");
        print_field(out, "upper bound", result.upper ? with_decimal(*result.upper) : "inf");
        print_field(out, "gap", gap_text(result.lower, result.upper));
        if (!result.solution) print_field(out, "point", "none found");
    }
    if (result.objective && result.status != Status::optimal) {
        print_field(out, "point", "has objective " + with_decimal(*result.objective));
    }
    if (result.solution) print_point(out, model, *result.solution);
    print_entries(out, "ray", model, result.ray, std::nullopt);
    const std::string queries =
        result.queries == 0 ? "" : counted(result.queries, "query", "queries") + ", ";
    print_field(out, "search",
                queries + counted(result.nodes, "node", "nodes") + ", " +
                    fixed_point(result.seconds, 2) + " s");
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

std::string progress_line(const Progress& progress) {
    std::ostringstream line;
    line << std::setw(7) << fixed_point(progress.seconds, 0) << " s" << std::setw(12)
         << progress.nodes << " nodes   bounds ["
         << (progress.lower ? to_decimal(*progress.lower, 8) : "-inf") << ", "
         << (progress.upper ? to_decimal(*progress.upper, 8) : "inf") << "]   gap "
         << gap_text(progress.lower, progress.upper);
    return line.str();
}

}  // namespace bicert::cli
