// The grammar and meaning of a native model: SPEC.md section 2.
#include <map>

#include "base/limits.hpp"
#include "readers/formats.hpp"
#include "readers/native_text.hpp"

namespace bicert_check {
namespace {

/// A variable stays in `terms` even if it cancels.
struct Expression {
    void add(const Expression& other, const Rational& factor) {
        for (const auto& [j, coefficient] : other.terms) terms[j] += coefficient * factor;
        constant += other.constant * factor;
    }

    [[nodiscard]] RationalTerms nonzero_terms() const {
        RationalTerms result;
        for (const auto& [j, coefficient] : terms) {
            if (!coefficient.is_zero()) result.push_back({j, coefficient});
        }
        return result;
    }

    std::map<std::size_t, Rational> terms;
    Rational constant;
};

class NativeReader {
public:
    NativeReader(const TextFile& file, Reading& reading)
        : reading_(reading), tokens_(native_statements(file, reading)) {}

    [[nodiscard]] std::size_t line() const { return blamed_line_ ? *blamed_line_ : token().line; }

    Model read() {
        for (; next_ < tokens_.size(); ++next_) {
            read_statement();
            REQUIRE(token().kind == Kind::end, "expected the end of the line, found ", found());
        }
        blamed_line_ = 0;
        REQUIRE(follower_.has_value(), "there is no 'leader' or 'follower' part");
        require_declarations();
        reading_.note("A variable without a domain is free, so it may be negative",
                      without_domain_);
        finish_follower_objective();
        return std::move(model_);
    }

private:
    using Kind = NativeToken::Kind;

    [[nodiscard]] const NativeToken& token() const { return tokens_[next_]; }

    [[nodiscard]] std::string found() const {
        return token().kind == Kind::end ? "the end of the line" : quote(token().text);
    }

    bool accept(std::string_view word) {
        if (!token().is(word)) return false;
        ++next_;
        return true;
    }

    void expect(std::string_view word) {
        REQUIRE(accept(word), "expected ", quote(word), ", found ", found());
    }

    std::string take_name() {
        REQUIRE(token().kind == Kind::name, "expected a name, found ", found());
        return tokens_[next_++].name();
    }

    /// Variables are numbered by their first mention, since their order does not matter here.
    std::size_t take_variable() {
        const std::size_t at_line = token().line;
        const std::string name = take_name();
        if (const auto j = variables_.find(name)) return *j;
        model_.variables.push_back({name, false, false, {}, at_line});
        declared_.push_back(false);
        return variables_.add(name);
    }

    void read_statement() {
        if (accept("model")) {
            REQUIRE(model_.name.empty(), "the model is named twice");
            model_.name = take_name();
            return;
        }
        if (token().is("leader") || token().is("follower")) {
            follower_ = tokens_[next_++].is("follower");
            return;
        }
        REQUIRE(follower_.has_value(), "expected 'leader' or 'follower', found ", found());
        if (accept("real")) return read_declaration(false, false);
        if (accept("integer") || accept("int")) return read_declaration(true, false);
        if (accept("binary")) return read_declaration(true, true);
        if (accept("minimize") || accept("minimise") || accept("min")) return read_objective(false);
        if (accept("maximize") || accept("maximise") || accept("max")) return read_objective(true);
        read_row();
    }

    void read_declaration(bool integer, bool binary) {
        const std::size_t first = next_;
        std::vector<std::size_t> listed{take_variable()};
        while (accept(",")) listed.push_back(take_variable());
        Range range;
        if (binary) {
            range = {Extended::finite({}), Extended::finite(Integer(1))};
        } else if (token().kind != Kind::end) {
            range = read_domain();
        } else {
            for (std::size_t k = first; k < next_; k += 2) {
                REQUIRE(in_ascii(tokens_[k].text) == tokens_[k].text, "a domain is missing");
                without_domain_.add_name(tokens_[k].name());
            }
        }
        for (const std::size_t j : listed) {
            Variable& variable = model_.variables[j];
            REQUIRE(!declared_[j], "variable ", quote(variable.name), " is declared twice");
            declared_[j] = true;
            variable = {variable.name, *follower_, integer, range, token().line};
        }
    }

    Range read_domain() {
        Range range;
        if (accept(">=")) {
            range.lower = read_bound(true);
        } else if (accept("<=")) {
            range.upper = read_bound(true);
        } else if (!accept("free")) {
            REQUIRE(accept("in"), "expected 'in', '>=', '<=' or 'free', found ", found());
            expect("[");
            range.lower = read_bound(true);
            expect(",");
            range.upper = read_bound(true);
            expect("]");
        }
        require_proper_ends(range);
        return range;
    }

    Extended read_bound(bool of_variable) {
        const bool negative = !accept("+") && accept("-");
        if (accept("inf") || accept("infinity")) return Extended::infinite(negative ? -1 : 1);
        REQUIRE(token().kind == Kind::number, "expected a number, found ", found());
        const std::string_view number = tokens_[next_++].text;
        const Extended bound =
            of_variable ? reading_.bound(number) : Extended::finite(reading_.number(number));
        return negative ? -bound : bound;
    }

    Expression read_factor(std::size_t depth) {
        Expression factor;
        if (token().kind == Kind::number) {
            factor.constant = reading_.number(tokens_[next_++].text);
        } else if (token().kind == Kind::name) {
            factor.terms[take_variable()] = Integer(1);
        } else {
            REQUIRE(accept("("), "expected a term, found ", found());
            REQUIRE(depth < limits::parentheses, "parentheses exceed the limit of ",
                    limits::parentheses, " levels");
            factor = read_expression(depth + 1);
            expect(")");
        }
        return factor;
    }

    void add_term(Expression& sum, std::size_t depth) {
        enum class Link { times, over, adjacent_to_divisor };
        Expression linear{{}, Integer(1)};  // the one factor with variables, or 1
        Rational scale = Integer(1);
        for (Link link = Link::times;;) {
            while (token().is_sign()) scale = tokens_[next_++].is("-") ? -scale : scale;
            const NativeToken& first = token();
            Expression factor = read_factor(depth);
            if (!factor.terms.empty()) {
                REQUIRE(linear.terms.empty() && link != Link::over,
                        "a product or a quotient of variables is not linear");
                linear = std::move(factor);
            } else if (link == Link::over) {
                REQUIRE(first.text.find('/') == std::string_view::npos, "the divisor is ambiguous");
                REQUIRE(!factor.constant.is_zero(), "a divisor is zero");
                scale = scale / factor.constant;
            } else {
                REQUIRE(link != Link::adjacent_to_divisor, "the divisor is ambiguous");
                scale = scale * factor.constant;
            }
            if (first.kind != Kind::name && (token().kind == Kind::name || token().is("("))) {
                link = link == Link::over ? Link::adjacent_to_divisor : Link::times;
            } else if (token().is("*") || token().is("/")) {
                link = tokens_[next_++].is("*") ? Link::times : Link::over;
            } else {
                return sum.add(linear, scale);
            }
        }
    }

    Expression read_expression(std::size_t depth = 0) {
        Expression sum;
        do {
            add_term(sum, depth);
        } while (token().is_sign());
        return sum;
    }

    void read_objective(bool maximize) {
        Objective& objective = *follower_ ? model_.follower : model_.leader;
        REQUIRE(objective.line == 0, "this level has two objectives");
        const std::size_t at_line = token().line;
        const Expression sum = read_expression();
        objective = {maximize, sum.constant, sum.nonzero_terms(), at_line};
    }

    /// Whether the rest of the statement is a bound, a relation, and something with another.
    [[nodiscard]] bool at_two_sided_row() const {
        std::size_t k = next_ + (token().is_sign() ? 1 : 0);
        if (tokens_[k].kind == Kind::end || tokens_[++k].kind != Kind::relation) return false;
        do {
            ++k;
        } while (tokens_[k].kind != Kind::relation && tokens_[k].kind != Kind::end);
        return tokens_[k].kind == Kind::relation;
    }

    void read_row() {
        Row row{join("_r", model_.rows.size()), *follower_, {}, {}, token().line};
        if (tokens_[next_ + 1].is(":")) {
            row.name = take_name();
            expect(":");
        }
        rows_.add(row.name);
        Expression sum;
        if (at_two_sided_row()) {
            row.range.lower = read_bound(false);
            const std::string_view relation = token().is(">=") ? ">=" : "<=";
            expect(relation);
            sum = read_expression();
            expect(relation);
            row.range.upper = read_bound(false);
            if (relation == ">=") std::swap(row.range.lower, row.range.upper);
            require_proper_ends(row.range);
        } else {
            sum = read_expression();
            REQUIRE(token().kind == Kind::relation, "expected '<=', '>=' or '=', found ", found());
            if (!token().is("<=")) row.range.lower = Extended::finite({});
            if (!token().is(">=")) row.range.upper = Extended::finite({});
            ++next_;
            sum.add(read_expression(), Integer(-1));
        }
        for (Extended* end : {&row.range.lower, &row.range.upper}) {
            if (end->is_finite()) end->value += -sum.constant;
        }
        row.terms = sum.nonzero_terms();
        model_.rows.push_back(std::move(row));
    }

    void require_declarations() {
        const auto undeclared = std::ranges::find(declared_, false);
        if (undeclared == declared_.end()) return;
        Names known("variable");
        for (std::size_t j = 0; j < declared_.size(); ++j) {
            if (declared_[j]) known.add(model_.variables[j].name);
        }
        const Variable& variable =
            model_.variables[static_cast<std::size_t>(undeclared - declared_.begin())];
        blamed_line_ = variable.line;
        known.reject_unknown(variable.name);
    }

    void finish_follower_objective() {
        Objective& objective = model_.follower;
        Cases dropped;
        for (auto& term : std::exchange(objective.terms, {})) {
            const Variable& variable = model_.variables[term.variable];
            if (variable.follower) {
                objective.terms.push_back(std::move(term));
            } else {
                dropped.add_name(variable.name);
            }
        }
        reading_.note("The leader's variables are dropped from the follower's objective", dropped);
        if (const Rational constant = std::exchange(objective.constant, {}); !constant.is_zero()) {
            reading_.notes.push_back(join("The constant ", quote(to_text(constant)),
                                          " is dropped from the follower's objective."));
        }
        if (objective.line == 0 && std::ranges::any_of(model_.variables, &Variable::follower)) {
            reading_.notes.emplace_back(
                "The follower has no objective, so the leader picks among all its feasible "
                "responses.");
        }
    }

    Reading& reading_;
    std::vector<NativeToken> tokens_;
    std::size_t next_ = 0;
    std::optional<std::size_t> blamed_line_;
    Model model_;
    Names variables_{"variable"};
    Names rows_{"row"};
    std::vector<bool> declared_;    // by variable
    std::optional<bool> follower_;  // whose the statements are
    Cases without_domain_;
};

}  // namespace

Model read_native(const TextFile& file, Reading& reading) {
    try {
        return read_with(file, NativeReader(file, reading));
    } catch (const FileFault&) {
        const TextFile plain{file.path, in_ascii(file.text, file.path)};
        reading = {reading.numbers};
        return read_with(plain, NativeReader(plain, reading));
    }
}

}  // namespace bicert_check
