// Writing LP files and native models in all the ways that programs and people do.
#include "readers/dialects.hpp"

namespace bicert::test {
namespace {

const NamePool plain_lp_names{"x", "y1", "z_2", "w(1,2)", "v.b", "d1", "flow"};
const NamePool keyword_lp_names{"gen", "bin",     "end",   "st",     "free",   "min",
                                "max", "int",     "bound", "Bounds", "binary", "semi",
                                "sos", "subject", "to",    "x"};
const NamePool plain_row_names{"c1", "c2", "cap", "r.4", "flow_5", "R6"};
const NamePool row_names{"c1", "c2", "cap", "r.4", "bounds", "min", "s.t.", "e1"};
const NamePool plain_native_names{"x", "y1", "z_2", "w[1,2]", "v[a][-1]", "d1", "é"};
const NamePool keyword_native_names{"min", "max", "int", "s.t.", "subject", "to", "x"};

bool is_negative(const Rational& value) {
    return value.numerator().sign() < 0;
}

class LpDialect {
public:
    explicit LpDialect(Random& random) : random_(random) {}

    Written write() {
        const bool keywords = !tidy_ && random_.percent(40);
        model_ = random_named_model(random_, keywords ? keyword_lp_names : plain_lp_names,
                                    keywords ? row_names : plain_row_names);
        const Objective& objective = model_.leader_objective;
        heading(objective.sense == Sense::minimize ? spelling({"Minimize", "min", "MINIMISE"})
                                                   : spelling({"Maximize", "max"}));
        if (tidy_ || random_.percent(80)) text_ += "obj: ";
        std::vector<Term> costs = objective.terms;
        for (std::size_t j = 0; j < model_.variables.size(); ++j) {
            if (std::ranges::count(objective.terms, j, &Term::variable) == 0)
                costs.push_back({j, 0});
        }
        expression(costs);
        if (!objective.constant.numerator().is_zero()) {
            text_ +=
                (is_negative(objective.constant) ? " - " : " + ") + number(abs(objective.constant));
        }
        heading(spelling({"Subject To", "Subject To", "st", "s.t.", "such that"}));
        for (Row& added : model_.rows) row(added);
        heading(spelling({"Bounds", "bounds", "bound"}));
        for (const Variable& variable : model_.variables) bounds(variable);
        list(spelling({"Generals", "general", "gen", "Integers", "int"}), false);
        list(spelling({"Binaries", "binary", "bin"}), true);
        text_ += spelling({"\nEnd\n", "\nend\n"});
        return {model_,
                {".lp", text_, random_aux(random_, model_, false, style_)},
                style_ == NumberStyle::double_precision ? Numbers::rounded : Numbers::exact,
                false,
                keywords || has_range_};
    }

private:
    const char* spelling(std::initializer_list<const char*> choices) {
        return tidy_ ? *choices.begin() : random_.one_of(choices);
    }

    void heading(const char* word) {
        text_ += (text_.empty() ? "" : "\n") + std::string(word);
        new_line();
    }

    void new_line() { text_ += (random_.percent(5) ? " \\ a comment\n" : "\n") + indent_; }

    void gap() {
        if (!tidy_ && random_.percent(8)) return new_line();
        text_ += ' ';
    }

    [[nodiscard]] std::string number(const Rational& value) const {
        return spelled_number(value, style_);
    }

    void expression(const std::vector<Term>& terms) {
        for (const Term& term : terms) {
            if (&term != terms.data()) gap();
            if (&term != terms.data() || is_negative(term.coefficient)) {
                text_ += is_negative(term.coefficient) ? '-' : '+';
                gap();
            }
            if (abs(term.coefficient) != Rational(1)) {
                text_ += number(abs(term.coefficient));
                gap();
            }
            text_ += model_.variables[term.variable].name;
        }
    }

    void row(Row& added) {
        if (added.lower && added.upper && (tidy_ || random_.percent(70))) added.lower = added.upper;
        text_ += added.name + ": ";
        const bool equality = added.lower == added.upper;
        if (added.lower && added.upper && !equality) {
            text_ += number(*added.lower) + " <= ";
            has_range_ = true;
        }
        expression(added.terms.empty() ? std::vector<Term>{{0, 0}} : added.terms);
        text_ += equality      ? " = "
                 : added.upper ? spelling({" <= ", " <= ", " =< ", " < "})
                               : " >= ";
        text_ += number(added.upper ? *added.upper : added.lower.value());
        new_line();
    }

    static bool is_binary(const Variable& variable) {
        return variable.domain == Domain::integer && variable.lower == Rational(0) &&
               variable.upper == Rational(1);
    }

    void bounds(const Variable& variable) {
        const Bound& lower = variable.lower;
        const Bound& upper = variable.upper;
        if (is_binary(variable) || (lower == Rational(0) && !upper)) return;
        if (lower == upper) {
            text_ += variable.name + (lower ? " = " + number(*lower) : " free");
        } else if (!upper) {
            text_ += variable.name + " >= " + number(*lower);
        } else {
            text_ += (lower ? number(*lower) : "-inf") + " <= " + variable.name +
                     " <= " + number(*upper);
        }
        new_line();
    }

    void list(const char* word, bool binary) {
        bool started = false;
        for (const Variable& variable : model_.variables) {
            if (variable.domain == Domain::real || is_binary(variable) != binary) continue;
            if (!std::exchange(started, true)) heading(word);
            text_ += variable.name + (random_.percent(50) ? " " : "\n" + indent_);
        }
    }

    Random& random_;
    bool tidy_ = random_.percent(40);  ///< Within what most programs read.
    std::string indent_ = tidy_ || random_.percent(75) ? " " : "";
    bool has_range_ = false;
    NumberStyle style_ =
        random_.one_of({NumberStyle::plain, NumberStyle::exponent, NumberStyle::double_precision});
    Model model_;
    std::string text_;
};

class NativeDialect {
public:
    explicit NativeDialect(Random& random) : random_(random) {}

    Written write() {
        const bool keywords = random_.percent(25);
        model_ = random_named_model(random_, keywords ? keyword_native_names : plain_native_names,
                                    row_names);
        std::ranges::stable_sort(model_.rows, {}, &Row::level);
        for (const Level level : {Level::leader, Level::follower}) {
            text_ += level == Level::leader ? "leader" : "follower";
            end_statement();
            for (const Variable& variable : model_.variables) {
                if (variable.level == level) declaration(variable);
            }
            objective(level);
            text_ += random_.one_of({"", "", "subject to\n  ", "Subject To:\n  ", "S.T.\n  "});
            for (std::size_t i = 0; i < model_.rows.size(); ++i) {
                if (model_.rows[i].level == level) row(model_.rows[i], i);
            }
        }
        return {model_,
                {".bilevel", text_},
                style_ == NumberStyle::double_precision ? Numbers::rounded : Numbers::exact,
                false,
                keywords || !hanging_ || text_.find("min:") != std::string::npos};
    }

private:
    void end_statement() {
        text_ += semicolons_ ? ";\n  " : random_.percent(10) ? "  # ≤ \"\n\n  " : "\n  ";
    }

    [[nodiscard]] std::string minus() const { return typeset_ ? "−" : "-"; }
    [[nodiscard]] std::string at_most() const { return typeset_ ? " ≤ " : " <= "; }
    [[nodiscard]] std::string at_least() const { return typeset_ ? "≥" : " >= "; }

    [[nodiscard]] std::string number(const Rational& value) const {
        return (is_negative(value) ? minus() : "") + spelled_number(abs(value), style_);
    }

    void declaration(const Variable& variable) {
        text_ += variable.domain == Domain::real ? "real " : random_.one_of({"integer ", "int "});
        text_ += variable.name;
        if (variable.lower && variable.upper) {
            text_ += " in [" + number(*variable.lower) + ", " + number(*variable.upper) + "]";
        } else if (variable.lower || variable.upper) {
            text_ += variable.lower ? at_least() + number(*variable.lower)
                                    : at_most() + number(*variable.upper);
        } else {
            text_ += random_.one_of({"", " free"});
        }
        end_statement();
    }

    std::string product(const Rational& factor, const std::string& name) {
        switch (random_.below(7)) {
            case 0:
                return name + "*" + number(factor);
            case 1:
                return number(factor * 2) + "*" + name + "/2";
            case 2:
                return "(" + number(factor) + "(" + name + " + 1) + " + number(-factor) + ")";
            case 3:
                return "(" + number(factor * 4) + " " + name + " + 0)/2/(1 + 1)";
            case 4:
                return "(" + number(factor) + ")" + name;
            default:
                return factor == Rational(1) ? name : number(factor) + " " + name;
        }
    }

    void expression(const std::vector<Term>& terms, bool may_break) {
        if (terms.empty()) text_ += '0';
        for (const Term& term : terms) {
            const bool subtracted = random_.percent(40);
            const std::string sign = subtracted ? minus() : "+";
            if (&term == terms.data()) {
                text_ += subtracted ? sign : "";
            } else if (may_break && random_.percent(15)) {
                text_ += (hanging_ ? "\n      " : "\n  ") + sign + " ";
            } else {
                text_ += " " + sign + (random_.percent(10) ? "\n  " : " ");
            }
            text_ += product(subtracted ? -term.coefficient : term.coefficient,
                             model_.variables[term.variable].name);
        }
    }

    void objective(Level level) {
        const Objective& stated =
            level == Level::leader ? model_.leader_objective : model_.follower_objective;
        text_ += stated.sense == Sense::minimize ? random_.one_of({"minimize ", "min "})
                                                 : random_.one_of({"Maximise ", "max "});
        std::vector<Term> terms = stated.terms;
        if (level == Level::follower && model_.variables[0].level == Level::leader &&
            random_.percent(30))
            terms.push_back({0, 3});
        expression(terms, true);
        if (level == Level::leader || random_.percent(20))
            text_ += " + " + number(level == Level::leader ? stated.constant : 5);
        end_statement();
    }

    void row(Row& added, std::size_t index) {
        if (random_.percent(50)) {
            added.name = "_r" + std::to_string(index);
        } else {
            text_ += added.name + ": ";
        }
        // After its first relation, a row ends before a line with a sign and a second one.
        const bool ranged = added.lower && added.upper && added.lower != added.upper;
        const bool descending = ranged && random_.percent(30);
        if (ranged)
            text_ +=
                descending ? number(*added.upper) + at_least() : number(*added.lower) + at_most();
        expression(added.terms, !ranged);
        if (random_.percent(5)) text_ += "\n    ";
        if (added.lower == added.upper) {
            text_ += random_.one_of({" = ", " == "}) + number(added.upper.value());
        } else {
            text_ += added.upper && !descending ? at_most() + number(*added.upper)
                                                : at_least() + number(added.lower.value());
        }
        end_statement();
    }

    Random& random_;
    bool typeset_ = random_.percent(25);
    bool semicolons_ = random_.percent(20);
    bool hanging_ = random_.percent(80);
    NumberStyle style_ =
        random_.one_of({NumberStyle::plain, NumberStyle::exponent, NumberStyle::double_precision});
    Model model_;
    std::string text_;
};

}  // namespace

Written random_lp(Random& random) {
    return LpDialect(random).write();
}

Written random_native(Random& random) {
    return NativeDialect(random).write();
}

}  // namespace bicert::test
