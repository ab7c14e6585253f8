// The native model format: SPEC.md section 2.
#include <map>

#include "readers/formats.hpp"

namespace bicert_check {
namespace {

/// A cursor on one token. A copy of it looks ahead.
class Lexer {
public:
    enum class Kind { number, name, keyword, symbol, line_end, file_end };

    explicit Lexer(std::string_view text) : rest_(text) {}

    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] bool is(Kind kind) const { return kind_ == kind; }
    /// Whether the token is this keyword or symbol.
    [[nodiscard]] bool is(std::string_view word) const {
        return (is(Kind::keyword) || is(Kind::symbol)) && is_keyword(text_, word);
    }
    [[nodiscard]] std::string found() const {
        return is(Kind::line_end)   ? "the end of the line"
               : is(Kind::file_end) ? "the end of the file"
                                    : quote(text_);
    }
    /// The token; for a quoted name, the name.
    [[nodiscard]] const std::string& text() const { return text_; }

    void advance() {
        const bool continues = is(Kind::symbol) && !is("[") && !is("]");
        if (is(Kind::line_end)) ++line_;
        skip_blanks_and_comment();
        for (; continues && rest_.starts_with('\n'); ++line_) {
            rest_.remove_prefix(1);
            skip_blanks_and_comment();
        }
        if (rest_.empty()) {
            kind_ = Kind::file_end;
        } else if (const std::string_view number = take_number(rest_); !number.empty()) {
            kind_ = Kind::number;
            text_ = number;
        } else if (rest_[0] == '"') {
            take_quoted_name();
        } else if (starts_name(rest_[0])) {
            take_bare_word();
        } else {
            text_ = rest_.substr(0, rest_.starts_with("<=") || rest_.starts_with(">=") ? 2 : 1);
            rest_.remove_prefix(text_.size());
            kind_ = text_ == "\n" ? Kind::line_end : Kind::symbol;
            REQUIRE(text_.find_first_of("\n+-*,:=[]") != std::string::npos, "unexpected character ",
                    quote(text_));
        }
    }

private:
    static bool starts_name(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
               static_cast<unsigned char>(c) >= 0x80;
    }

    void skip_blanks_and_comment() {
        take_while(rest_, is_blank);
        if (rest_.starts_with('#')) take_while(rest_, [](char c) { return c != '\n'; });
    }

    void take_bare_word() {
        text_ = take_while(
            rest_, [](char c) { return starts_name(c) || is_decimal_digit(c) || c == '.'; });
        const bool keyword = is_one_of(
            text_, {"model", "leader", "follower", "real", "integer", "binary", "in", "free",
                    "minimize", "minimise", "maximize", "maximise", "inf", "infinity"});
        kind_ = keyword ? Kind::keyword : Kind::name;
    }

    void take_quoted_name() {
        kind_ = Kind::name;
        text_.clear();
        for (rest_.remove_prefix(1); !rest_.starts_with('"'); rest_.remove_prefix(1)) {
            REQUIRE(!rest_.empty() && rest_[0] != '\n', "a quoted name is not closed");
            if (rest_[0] == '\\') {
                rest_.remove_prefix(1);
                REQUIRE(rest_.starts_with('"') || rest_.starts_with('\\'),
                        "a backslash in a quoted name must be followed by a quote or a backslash");
            }
            text_ += rest_[0];
        }
        rest_.remove_prefix(1);
        REQUIRE(!text_.empty(), "a quoted name is empty");
    }

    std::string_view rest_;
    Kind kind_ = Kind::line_end;
    std::string text_;
    std::size_t line_ = 0;
};

class NativeReader {
public:
    NativeReader(std::string_view text, Reading& reading) : reading_(reading), in_(text) {}

    [[nodiscard]] std::size_t line() const { return blamed_line_.value_or(in_.line()); }

    Model read() {
        for (in_.advance(); !in_.is(Kind::file_end); in_.advance()) {
            if (!at_end()) read_statement();
            REQUIRE(at_end(), "expected the end of the line, found ", in_.found());
        }
        check_variables();
        return std::move(model_);
    }

private:
    using Kind = Lexer::Kind;

    struct Expression {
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

    [[nodiscard]] bool at_end() const { return in_.is(Kind::line_end) || in_.is(Kind::file_end); }

    bool accept(std::string_view word) {
        if (!in_.is(word)) return false;
        in_.advance();
        return true;
    }

    void expect(std::string_view word) {
        REQUIRE(accept(word), "expected ", quote(word), ", found ", in_.found());
    }

    std::string take(Kind kind) {
        REQUIRE(in_.is(kind), "expected a ", kind == Kind::name ? "name" : "number", ", found ",
                in_.found());
        std::string text = in_.text();
        in_.advance();
        return text;
    }

    /// Takes a sign if there is one, and tells whether it was a minus.
    bool take_sign() { return !accept("+") && accept("-"); }

    /// Variables are numbered by their first mention, since their order does not matter here.
    std::size_t take_variable() {
        const std::size_t at_line = in_.line();
        const std::string name = take(Kind::name);
        if (const auto j = variables_.find(name)) return *j;
        model_.variables.push_back({name, false, false, {}, at_line});
        declared_.push_back(false);
        return variables_.add(name);
    }

    void read_statement() {
        if (accept("model")) {
            REQUIRE(model_.name.empty(), "the model is named twice");
            model_.name = take(Kind::name);
            return;
        }
        if (in_.is("leader") || in_.is("follower")) {
            follower_ = in_.is("follower");
            return in_.advance();
        }
        REQUIRE(follower_.has_value(), "expected 'leader' or 'follower', found ", in_.found());
        if (in_.is("real") || in_.is("integer") || in_.is("binary")) return read_declaration();
        if (accept("minimize") || accept("minimise")) return read_objective(false);
        if (accept("maximize") || accept("maximise")) return read_objective(true);
        read_row();
    }

    void read_declaration() {
        const bool binary = in_.is("binary");
        const bool integer = !in_.is("real");
        in_.advance();
        std::vector<std::size_t> listed{take_variable()};
        while (accept(",")) listed.push_back(take_variable());
        const Range range =
            binary ? Range{Extended::finite({}), Extended::finite(Integer(1))} : read_domain();
        for (const std::size_t j : listed) {
            Variable& variable = model_.variables[j];
            REQUIRE(!declared_[j], "variable ", quote(variable.name), " is declared twice");
            declared_[j] = true;
            variable = {variable.name, *follower_, integer, range, in_.line()};
        }
    }

    Range read_domain() {
        Range range;
        if (accept(">=")) {
            range.lower = read_bound(true);
        } else if (accept("<=")) {
            range.upper = read_bound(true);
        } else if (!accept("free")) {
            REQUIRE(accept("in"), "expected 'in', '>=', '<=' or 'free', found ", in_.found());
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
        const bool negative = take_sign();
        if (accept("inf") || accept("infinity")) return Extended::infinite(negative ? -1 : 1);
        const std::string number = take(Kind::number);
        const Extended bound =
            of_variable ? reading_.bound(number) : Extended::finite(reading_.number(number));
        return negative ? -bound : bound;
    }

    /// Adds an expression to the sum, or subtracts it.
    void read_expression(Expression& sum, bool subtract) {
        do {
            const bool negative = take_sign() != subtract;
            const bool has_number = in_.is(Kind::number);
            REQUIRE(has_number || in_.is(Kind::name), "expected a term, found ", in_.found());
            const Rational number = has_number ? reading_.number(take(Kind::number)) : Integer(1);
            const bool has_name = !has_number || accept("*") || in_.is(Kind::name);
            (has_name ? sum.terms[take_variable()] : sum.constant) += negative ? -number : number;
        } while (in_.is("+") || in_.is("-"));
    }

    void read_objective(bool maximize) {
        Objective& objective = *follower_ ? model_.follower : model_.leader;
        REQUIRE(objective.line == 0, "this level has two objectives");
        const std::size_t at_line = in_.line();
        Expression sum;
        read_expression(sum, false);
        objective = {maximize, sum.constant, sum.nonzero_terms(), at_line};
    }

    [[nodiscard]] bool at_row_name() const {
        Lexer ahead = in_;
        ahead.advance();
        return in_.is(Kind::name) && ahead.is(":");
    }

    /// Whether the rest of the statement is `bound <= ... <= ...`.
    [[nodiscard]] bool at_two_sided_row() const {
        Lexer ahead = in_;
        if (ahead.is("+") || ahead.is("-")) ahead.advance();
        if (!ahead.is(Kind::number) && !ahead.is("inf") && !ahead.is("infinity")) return false;
        ahead.advance();
        if (!ahead.is("<=")) return false;
        do {
            ahead.advance();
        } while (!ahead.is("<=") && !ahead.is(Kind::line_end) && !ahead.is(Kind::file_end));
        return ahead.is("<=");
    }

    void read_row() {
        Row row{join("_r", model_.rows.size()), *follower_, {}, {}, in_.line()};
        if (at_row_name()) {
            row.name = take(Kind::name);
            expect(":");
        }
        rows_.add(row.name);
        Expression sum;
        if (at_two_sided_row()) {
            row.range.lower = read_bound(false);
            expect("<=");
            read_expression(sum, false);
            expect("<=");
            row.range.upper = read_bound(false);
            require_proper_ends(row.range);
        } else {
            read_expression(sum, false);
            if (in_.is(">=") || in_.is("=")) row.range.lower = Extended::finite({});
            if (in_.is("<=") || in_.is("=")) row.range.upper = Extended::finite({});
            REQUIRE(row.range != Range(), "expected '<=', '>=' or '=', found ", in_.found());
            in_.advance();
            read_expression(sum, true);
        }
        for (Extended* end : {&row.range.lower, &row.range.upper}) {
            if (end->is_finite()) end->value += -sum.constant;
        }
        row.terms = sum.nonzero_terms();
        model_.rows.push_back(std::move(row));
    }

    void check_variables() {
        const auto undeclared = std::ranges::find(declared_, false);
        if (undeclared != declared_.end()) {
            Names known("variable");
            for (std::size_t j = 0; j < declared_.size(); ++j) {
                if (declared_[j]) known.add(model_.variables[j].name);
            }
            const Variable& variable =
                model_.variables[static_cast<std::size_t>(undeclared - declared_.begin())];
            blamed_line_ = variable.line;
            known.reject_unknown(variable.name);
        }
        blamed_line_ = model_.follower.line;
        REQUIRE(model_.follower.constant.is_zero(), "the follower's objective has a constant");
        for (const auto& term : model_.follower.terms) {
            const Variable& variable = model_.variables[term.variable];
            REQUIRE(variable.follower, "the follower's objective has leader variable ",
                    quote(variable.name));
        }
    }

    Reading& reading_;
    Lexer in_;
    std::optional<std::size_t> blamed_line_;
    Model model_;
    Names variables_{"variable"};
    Names rows_{"row"};
    std::vector<bool> declared_;    // by variable
    std::optional<bool> follower_;  // whose the statements are
};

}  // namespace

Model read_native(const TextFile& file, Reading& reading) {
    return read_with(file, NativeReader(file.text, reading));
}

}  // namespace bicert_check
