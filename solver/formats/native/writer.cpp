// Writing the native format so that it reads back as the same model, in the same order.
#include <ostream>
#include <stdexcept>

#include "formats/native/syntax.hpp"
#include "formats/text_input.hpp"
#include "formats/writers.hpp"

namespace bicert {
namespace {

std::string native_name(const std::string& name) {
    if (name.find_first_of(std::string_view("\n\r\0", 3)) != std::string::npos || !is_utf8(name)) {
        throw std::runtime_error("the native format cannot hold the name " + in_quotes(name) +
                                 ", which is not one line of UTF-8; MPS can");
    }
    if (starts_bare_name(name.front()) && !is_native_keyword(name) &&
        std::all_of(name.begin(), name.end(), continues_bare_name)) {
        return name;
    }
    std::string text = "\"";
    for (const char c : name) {
        if (c == '"' || c == '\\') text += '\\';
        text += c;
    }
    return text + '"';
}

template <class Entry>
bool leader_comes_first(const std::vector<Entry>& entries) {
    return std::is_partitioned(entries.begin(), entries.end(),
                               [](const Entry& entry) { return entry.level == Level::leader; });
}

class NativeWriter {
public:
    NativeWriter(const Model& model, std::ostream& out) : model_(model), out_(out) {
        for (const Variable& variable : model.variables)
            names_.push_back(native_name(variable.name));
    }

    /// One part a level where that keeps the order of variables and rows, else as many as it takes.
    void write() {
        if (!model_.name.empty()) out_ << "model " << native_name(model_.name) << "\n\n";
        if (leader_comes_first(model_.variables) && leader_comes_first(model_.rows)) {
            for (const Level level : {Level::leader, Level::follower}) {
                declarations(level);
                objective(level);
                rows(level);
            }
        } else {
            declarations(std::nullopt);
            objective(Level::leader);
            objective(Level::follower);
            rows(std::nullopt);
        }
    }

private:
    void start_statement(Level level) {
        if (level != level_) {
            out_ << (level_ ? "\n" : "") << (level == Level::leader ? "leader\n" : "follower\n");
        }
        level_ = level;
        line_ = "  ";
    }

    void end_statement() { out_ << line_ << '\n'; }

    void declarations(std::optional<Level> only) {
        for (std::size_t j = 0; j < names_.size(); ++j) {
            const Variable& variable = model_.variables[j];
            if (only && variable.level != *only) continue;
            start_statement(variable.level);
            const bool integer = variable.domain == Domain::integer;
            if (integer && variable.lower == Rational(0) && variable.upper == Rational(1)) {
                line_ += "binary " + names_[j];
            } else {
                line_ += (integer ? "integer " : "real ") + names_[j] + domain(variable);
            }
            end_statement();
        }
    }

    static std::string domain(const Variable& variable) {
        const Bound& lower = variable.lower;
        const Bound& upper = variable.upper;
        if (lower && upper) {
            return " in [" + to_exact_text(*lower) + ", " + to_exact_text(*upper) + "]";
        }
        if (lower) return " >= " + to_exact_text(*lower);
        return upper ? " <= " + to_exact_text(*upper) : " free";
    }

    void objective(Level level) {
        const Objective& stated =
            level == Level::leader ? model_.leader_objective : model_.follower_objective;
        start_statement(level);
        line_ += stated.sense == Sense::minimize ? "minimize " : "maximize ";
        expression(stated.terms, stated.constant);
        end_statement();
    }

    void rows(std::optional<Level> only) {
        for (const Row& row : model_.rows) {
            if (only && row.level != *only) continue;
            start_statement(row.level);
            line_ += native_name(row.name) + ": ";
            const bool equality = row.lower && row.lower == row.upper;
            if (!equality && row.lower.has_value() == row.upper.has_value()) {
                line_ += (row.lower ? to_exact_text(*row.lower) : "-inf") + " <= ";
            }
            expression(row.terms, Rational(0));
            if (row.upper) {
                line_ += (equality ? " = " : " <= ") + to_exact_text(*row.upper);
            } else {
                line_ += row.lower ? " >= " + to_exact_text(*row.lower) : " <= inf";
            }
            end_statement();
        }
    }

    void expression(const std::vector<Term>& terms, const Rational& constant) {
        bool first = true;
        for (const Term& term : terms) {
            append_term(term.coefficient, names_[term.variable], std::exchange(first, false));
        }
        if (first || !constant.numerator().is_zero()) append_term(constant, "", first);
    }

    /// A long line is broken after a sign, which continues the statement.
    void append_term(const Rational& factor, const std::string& name, bool first) {
        constexpr std::size_t line_width = 88;
        const bool negative = factor.numerator().sign() < 0;
        std::string text = to_exact_text(factor).substr(negative ? 1 : 0);
        if (!name.empty()) text = text == "1" ? name : text + " " + name;
        if (first) {
            line_ += negative ? "-" : "";
        } else {
            line_ += negative ? " -" : " +";
            if (line_.size() + text.size() > line_width) {
                end_statement();
                line_ = "     ";
            }
            line_ += ' ';
        }
        line_ += text;
    }

    const Model& model_;
    std::ostream& out_;
    std::vector<std::string> names_;
    std::optional<Level> level_;
    std::string line_;
};

}  // namespace

void write_native(const Model& model, std::ostream& out) {
    NativeWriter(model, out).write();
}

}  // namespace bicert
