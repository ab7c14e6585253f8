#include "reference/native_text.hpp"

#include <optional>
#include <sstream>

namespace bicert::testing {
namespace {

std::string bound_text(const Bound& bound, const char* infinite) {
    return bound ? text_of(*bound) : infinite;
}

std::string expression_text(const Model& model, const std::vector<Term>& terms,
                            const Rational& constant = {}) {
    std::string text;
    const auto append = [&](const Rational& number) {
        text += number.numerator() < 0 ? " - " : (text.empty() ? " " : " + ");
        text += text_of(abs(number));
    };
    for (const Term& term : terms) {
        append(term.coefficient);
        text += ' ' + model.variables[term.variable].name;
    }
    if (constant.numerator() != 0 || terms.empty()) {
        append(constant);
    }
    return text;
}

std::string row_text(const Model& model, const Row& row) {
    const std::string expression = expression_text(model, row.terms);
    if (row.upper && (!row.lower || row.lower == row.upper)) {
        return expression + (row.lower ? " = " : " <= ") + text_of(*row.upper);
    }
    if (row.lower && !row.upper) {
        return expression + " >= " + text_of(*row.lower);
    }
    return ' ' + bound_text(row.lower, "-inf") + " <=" + expression +
           " <= " + bound_text(row.upper, "inf");
}

}  // namespace

std::string text_of(const Rational& value) {
    return value.numerator().str() +
           (value.denominator() == 1 ? "" : '/' + value.denominator().str());
}

std::string native_text(const Model& model) {
    std::ostringstream out;
    std::optional<Level> current;
    const auto statement = [&](Level level) -> std::ostream& {
        if (current != level) {
            out << (level == Level::leader ? "leader\n" : "follower\n");
        }
        current = level;
        return out << "  ";
    };
    for (const Variable& variable : model.variables) {
        statement(variable.level) << (variable.domain == Domain::real ? "real " : "integer ")
                                  << variable.name << " in [" << bound_text(variable.lower, "-inf")
                                  << ", " << bound_text(variable.upper, "inf") << "]\n";
    }
    for (const Row& row : model.rows) {
        statement(row.level) << row.name << ':' << row_text(model, row) << '\n';
    }
    for (const Level level : {Level::leader, Level::follower}) {
        const Objective& objective =
            level == Level::leader ? model.leader_objective : model.follower_objective;
        statement(level) << (objective.sense == Sense::minimize ? "minimize" : "maximize")
                         << expression_text(model, objective.terms, objective.constant) << '\n';
    }
    return out.str();
}

}  // namespace bicert::testing
