// CPLEX LP files, as docs/formats.md defines them.
#include <deque>

#include "formats/cplex_lp/lexer.hpp"
#include "formats/names.hpp"
#include "formats/readers.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

class LpReader {
public:
    LpReader(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers), lexer_(source) {}

    Instance read() {
        objective();
        while (section_.kind != LpKind::end) section();
        if (peek().kind != LpKind::nothing) source_.fail(peek().text, "text after End");
        for (const LpToken& heading : headings_) require_no_variable(heading);
        for (const std::size_t index : binaries_) {
            Variable& variable = model_.variables[index];
            variable.lower = std::max(variable.lower.value_or(Rational(0)), Rational(0));
            variable.upper = std::min(variable.upper.value_or(Rational(1)), Rational(1));
        }
        for (std::size_t i = 0; i < model_.rows.size(); ++i) {
            std::string& name = model_.rows[i].name;
            if (name.empty()) name = row_names_.unused('c' + std::to_string(i + 1));
        }
        normalize(model_);
        Instance instance;
        instance.model = std::move(model_);
        instance.rounding = numbers_.rounding();
        only_listed_.note_names(
            "A name that first appears in a list of integers or binaries is a new variable",
            instance.notes);
        made_infinite_.note_lines(barely_infinite_note, source_, instance.notes);
        return instance;
    }

private:
    const LpToken& peek(std::size_t ahead = 0) {
        while (lookahead_.size() <= ahead) lookahead_.push_back(lexer_.next());
        return lookahead_[ahead];
    }

    LpToken take() {
        const LpToken token = peek();
        lookahead_.pop_front();
        return token;
    }

    [[noreturn]] void expected(const std::string& what) {
        if (peek().kind == LpKind::nothing) {
            source_.fail_at_end("expected " + what + ", but the file ends");
        }
        source_.fail(peek().text, "expected " + what + " but found " + in_quotes(peek().text));
    }

    static bool is_relation(LpKind kind) {
        return kind == LpKind::at_most || kind == LpKind::at_least || kind == LpKind::equals;
    }

    static bool is_objective(LpKind kind) {
        return kind == LpKind::minimize || kind == LpKind::maximize;
    }

    static bool is_list(LpKind kind) {
        return kind == LpKind::integers || kind == LpKind::binaries;
    }

    /// Whether the token is a heading that could be a name as well.
    static bool is_doubtful(const LpToken& token) {
        return token.kind >= LpKind::minimize && token.kind != LpKind::nothing &&
               token.text.find_first_of(" \t-") == std::string_view::npos;
    }

    [[noreturn]] void ambiguous(const LpToken& token) const {
        source_.fail(
            token.text,
            in_quotes(token.text) +
                " is ambiguous: at the start of a line it opens a section, but it may be a "
                "variable; "
                "rename the variable, or spell the heading otherwise and do not indent it");
    }

    void require_no_variable(const LpToken& heading) const {
        if (column_names_.find(heading.text)) ambiguous(heading);
    }

    /// Where the grammar allows no heading, a keyword is a name unless it looks wholly like one.
    void expect_name() {
        if (!is_doubtful(peek())) return;
        if (peek().indent > section_.indent || !peek(1).indent || column_names_.find(peek().text)) {
            lookahead_.front().kind = LpKind::name;
        }
    }

    /// Whether the rest of its line shows that the next token, a keyword, is a name.
    bool is_used_as_name() {
        if (peek(1).indent || is_list(section_.kind)) return false;
        const bool known = column_names_.find(peek().text).has_value();
        if (section_.kind == LpKind::bounds && is_keyword(peek(1).text, "free")) {
            if (!known || column_names_.find(peek(1).text)) ambiguous(peek());
            return true;
        }
        const bool may_precede_sign = peek().kind == LpKind::bounds ||
                                      (peek().kind == LpKind::rows && is_objective(section_.kind));
        return peek(1).kind == LpKind::sign && (known || !may_precede_sign);
    }

    bool in_section() {
        if (is_doubtful(peek()) && is_used_as_name()) lookahead_.front().kind = LpKind::name;
        return peek().kind < LpKind::minimize;
    }

    void objective() {
        if (!is_objective(peek().kind)) expected("Minimize or Maximize");
        section_ = take();
        Objective& target = model_.leader_objective;
        if (section_.kind == LpKind::maximize) target.sense = Sense::maximize;
        label();
        if (in_section()) expression(target.terms, target.constant);
        if (in_section()) expected("'+', '-' or Subject To");
    }

    void heading() {
        const LpToken token = peek();
        const bool ends_file = token.kind == LpKind::end && peek(1).kind == LpKind::nothing;
        if (is_doubtful(token) && !ends_file) {
            require_no_variable(token);
            const bool name_fits = is_list(section_.kind) ||
                                   (is_objective(section_.kind) && token.kind != LpKind::rows);
            if (name_fits && token.indent > section_.indent) ambiguous(token);
            headings_.push_back(token);
        }
        if (token.kind == LpKind::nothing || is_objective(token.kind)) {
            expected("Subject To, Bounds, Generals, Binaries or End");
        }
        if (token.kind == LpKind::rows && !is_objective(section_.kind)) {
            source_.fail(token.text, "the rows come once, directly after the objective, but " +
                                         in_quotes(section_.text) + " opened a section before");
        }
        section_ = take();
    }

    void section() {
        heading();
        if (section_.kind == LpKind::rows) {
            while (in_section()) row();
        } else if (section_.kind == LpKind::bounds) {
            while (in_section()) bound();
        } else if (is_list(section_.kind)) {
            while (in_section()) {
                const std::size_t index = listed_variable();
                model_.variables[index].domain = Domain::integer;
                if (section_.kind == LpKind::binaries) binaries_.push_back(index);
            }
        } else if (section_.kind != LpKind::end && in_section()) {
            // Some programs write these headings even with nothing under them.
            source_.fail(section_.text, section_.kind == LpKind::sos
                                            ? "special ordered sets (SOS) are not supported"
                                            : "semi-continuous variables are not supported");
        }
    }

    std::string_view label() {
        if (peek().kind > LpKind::number || peek(1).kind != LpKind::colon) return {};
        const std::string_view name = take().text;
        take();
        return name;
    }

    std::size_t variable() {
        if (peek().kind != LpKind::name || is_infinity(peek().text)) expected("a variable");
        const std::string_view name = take().text;
        if (const auto known = column_names_.find(name)) return *known;
        source_.require_room(model_.variables.size(), name, "columns");
        column_names_.add(name, model_.variables.size());
        return model_.add_variable(
            {std::string(name), Level::leader, Domain::real, Rational(0), std::nullopt});
    }

    /// A new name in a list is more often a slip than a variable.
    std::size_t listed_variable() {
        const std::string_view name = peek().text;
        if (peek().kind == LpKind::name && !column_names_.find(name)) {
            if (lp_section_named(name) != LpKind::name) {
                source_.fail(name, in_quotes(name) +
                                       " is ambiguous: it may be a heading or a new variable; a "
                                       "heading starts its line");
            }
            if (name.ends_with(',') || name.ends_with(';')) {
                source_.fail(
                    name, in_quotes(name) +
                              " is no variable so far; only blanks separate the names of a list");
            }
            only_listed_.add(name);
        }
        return variable();
    }

    /// Takes any signs, and returns whether they amount to a minus.
    bool minus() {
        bool negative = false;
        while (peek().kind == LpKind::sign) negative = negative != (take().text == "-");
        return negative;
    }

    void expression(std::vector<Term>& terms, Rational& constant) {
        const bool in_row = section_.kind == LpKind::rows;
        do {
            const bool has_sign = peek().kind == LpKind::sign;
            const bool negative = minus();
            if (has_sign || in_row) expect_name();
            const bool has_number = peek().kind == LpKind::number;
            Rational factor = has_number ? numbers_.number(take().text) : Rational(1);
            if (negative) factor = -factor;
            if (in_row) expect_name();
            if (has_number && !(in_section() && peek().kind == LpKind::name)) {
                constant += factor;
            } else {
                terms.push_back({variable(), std::move(factor)});
            }
        } while (peek().kind == LpKind::sign);
    }

    bool is_limit(std::size_t ahead) {
        return peek(ahead).kind == LpKind::number || is_infinity(peek(ahead).text);
    }

    bool starts_with_limit() {
        const std::size_t first = peek().kind == LpKind::sign ? 1 : 0;
        return is_limit(first) && is_relation(peek(first + 1).kind);
    }

    Extended limit() {
        const bool negative = minus();
        if (!is_limit(0)) expected("a number");
        const std::string_view word = take().text;
        Bound value = numbers_.extended(word).finite;
        if (!value && section_.kind == LpKind::rows && is_barely_infinite(word))
            made_infinite_.add(word);
        if (value && negative) value = -*value;
        return {std::move(value), negative};
    }

    LpToken relation() {
        if (!is_relation(peek().kind)) expected("'<=', '>=' or '='");
        return take();
    }

    /// Applies "... REL value", or "value REL ..." if the value came first.
    void constrain(Bound& lower, Bound& upper, const LpToken& rel, const Extended& value,
                   bool value_first) const {
        const bool equals = rel.kind == LpKind::equals;
        const bool from_above = (rel.kind == LpKind::at_most) != value_first;
        if (equals || !from_above) lower = source_.lower_bound(value, rel.text);
        if (equals || from_above) upper = source_.upper_bound(value, rel.text);
    }

    void require_same_direction(const LpToken& first, const LpToken& second) const {
        if (first.kind != second.kind || first.kind == LpKind::equals) {
            source_.fail(second.text, "a range needs '<=' twice or '>=' twice");
        }
    }

    void row() {
        source_.require_room(model_.rows.size(), peek().text, "rows");
        Row added;
        if (const std::string_view name = label(); !name.empty()) {
            if (!row_names_.add(name, model_.rows.size())) {
                source_.fail(name, "two rows are named " + in_quotes(name));
            }
            added.name = name;
        }
        std::optional<LpToken> first;
        if (starts_with_limit() && !is_constant_row()) {
            const Extended value = limit();
            first = relation();
            constrain(added.lower, added.upper, *first, value, true);
        }
        Rational constant;
        if (!is_relation(peek().kind)) expression(added.terms, constant);
        const LpToken second = relation();
        if (first) require_same_direction(*first, second);
        const std::string_view side = peek(peek().kind == LpKind::sign ? 1 : 0).text;
        constrain(added.lower, added.upper, second, limit(), false);
        reject_variable_after(side);
        if (added.lower) *added.lower -= constant;
        if (added.upper) *added.upper -= constant;
        model_.add_row(std::move(added));
    }

    /// Whether a row that starts with "number REL" is just "number REL number".
    bool is_constant_row() {
        std::size_t ahead = peek().kind == LpKind::sign ? 3 : 2;
        if (peek(ahead).kind == LpKind::sign) ++ahead;
        if (!is_limit(ahead) || continues_line(peek(ahead).text, ahead + 1)) return false;
        const LpToken next = peek(ahead + 1);
        const bool may_go_on =
            next.kind == LpKind::sign ||
            (next.kind == LpKind::name && peek(ahead + 2).kind != LpKind::colon) ||
            (is_doubtful(next) &&
             (next.indent > section_.indent || peek(ahead + 2).kind == LpKind::sign));
        if (may_go_on && peek(peek().kind == LpKind::sign ? 2 : 1).kind != LpKind::equals) {
            source_.fail(next.text,
                         "this line is ambiguous: it may continue a range or begin a row; "
                         "name the row, or break the line elsewhere");
        }
        return true;
    }

    /// Whether the token that far ahead follows `previous` on its line, and starts no named row.
    bool continues_line(std::string_view previous, std::size_t ahead) {
        const LpToken next = peek(ahead);
        return next.kind < LpKind::minimize && peek(ahead + 1).kind != LpKind::colon &&
               std::find(previous.data(), next.text.data(), '\n') == next.text.data();
    }

    /// "x <= 5 + y" must not pass for the end of one row and the start of the next.
    void reject_variable_after(std::string_view side) {
        if (continues_line(side, 0)) {
            source_.fail(peek().text, "unexpected " + in_quotes(peek().text) +
                                          ": the right-hand side of a row is a single number");
        }
    }

    void bound() {
        std::optional<LpToken> first;
        Extended value;
        if (starts_with_limit()) {
            value = limit();
            first = relation();
            expect_name();
        }
        const std::size_t index = variable();
        Variable& target = model_.variables[index];
        if (first) {
            constrain(target.lower, target.upper, *first, value, true);
            if (!is_relation(peek().kind)) return;
        } else if (is_keyword(peek().text, "free")) {
            take();
            target.lower.reset();
            target.upper.reset();
            return;
        }
        const LpToken second = relation();
        if (first) require_same_direction(*first, second);
        constrain(target.lower, target.upper, second, limit(), false);
    }

    const Source& source_;
    NumberReader numbers_;
    LpLexer lexer_;
    std::deque<LpToken> lookahead_;
    Model model_;
    NameTable column_names_;
    NameTable row_names_;
    std::vector<std::size_t> binaries_;
    LpToken section_;  ///< The heading that was read last.
    std::vector<LpToken> headings_;
    Occurrences only_listed_;
    Occurrences made_infinite_;
};

}  // namespace

Instance read_lp(const Source& source, Numbers numbers) {
    return LpReader(source, numbers).read();
}

}  // namespace bicert
