// CPLEX LP files, as docs/formats.md defines them.
#include <deque>

#include "formats/names.hpp"
#include "formats/readers.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

enum class LpKind {
    name,
    number,
    sign,
    colon,
    at_most,
    at_least,
    equals,
    // The rest open a section, or end the file.
    minimize,
    maximize,
    rows,
    bounds,
    integers,
    binaries,
    semi_continuous,
    sos,
    end,
    nothing,
};

struct LpToken {
    LpKind kind = LpKind::nothing;
    std::string_view text;
};

class LpLexer {
public:
    explicit LpLexer(const Source& source) : source_(source), rest_(source.text()) {}

    LpToken next() {
        const bool starts_line = skip_blanks();
        if (rest_.empty()) return {LpKind::nothing, rest_};
        if (const std::size_t length = number_length(rest_)) return take(LpKind::number, length);
        if (rest_.starts_with("->") || rest_.starts_with("<->")) refuse("indicator constraints");
        if (rest_.starts_with("<=") || rest_.starts_with("=<")) return take(LpKind::at_most, 2);
        if (rest_.starts_with(">=") || rest_.starts_with("=>")) return take(LpKind::at_least, 2);
        switch (rest_.front()) {
            case '<':
                return take(LpKind::at_most, 1);
            case '>':
                return take(LpKind::at_least, 1);
            case '=':
                return take(LpKind::equals, 1);
            case '+':
            case '-':
                return take(LpKind::sign, 1);
            case ':':
                return take(LpKind::colon, 1);
            case '[':
            case '^':
            case '*':
                refuse("quadratic terms and products");
            default:
                return word(starts_line);
        }
    }

private:
    [[noreturn]] void refuse(const std::string& what) const {
        source_.fail(rest_, what + " are not supported");
    }

    LpToken take(LpKind kind, std::size_t length) {
        const LpToken token{kind, rest_.substr(0, length)};
        rest_.remove_prefix(length);
        return token;
    }

    /// Skips comments too, and returns whether the next token is the first of its line.
    bool skip_blanks() {
        bool starts_line = std::exchange(at_start_, false);
        while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '\\')) {
            starts_line = starts_line || !is_blank(rest_.front()) || rest_.front() == '\n';
            if (rest_.front() == '\\') {
                take_line(rest_);
            } else {
                rest_.remove_prefix(1);
            }
        }
        return starts_line;
    }

    LpToken word(bool starts_line) {
        const std::string_view text = rest_.substr(0, rest_.find_first_of(" \t\n\\+-*^:<>="));
        const std::string_view after = rest_.substr(text.size());
        const std::size_t gap = std::min(after.find_first_not_of(" \t"), after.size());
        // A keyword before a colon or a relation can only be meant as a name.
        if (!starts_line || after.substr(gap, 1).find_first_of(":<>=") == 0) {
            return take(LpKind::name, text.size());
        }
        const std::string_view second =
            after.substr(gap, after.find_first_of(" \t\n\\", gap) - gap);
        const auto is_phrase = [&](std::string_view first_word, std::string_view second_word) {
            return is_keyword(text, first_word) && is_keyword(second, second_word);
        };
        if (is_phrase("subject", "to") || is_phrase("such", "that")) {
            return take(LpKind::rows, text.size() + gap + second.size());
        }
        constexpr std::string_view hyphenated = "semi-continuous";
        if (is_keyword(rest_.substr(0, hyphenated.size()), hyphenated)) {
            return take(LpKind::semi_continuous, hyphenated.size());
        }
        if (is_phrase("lazy", "constraints") || is_phrase("user", "cuts")) {
            refuse("lazy constraints and user cuts");
        }
        if (is_phrase("general", "constraints")) refuse("general constraints");
        return take(section_named(text), text.size());
    }

    static LpKind section_named(std::string_view text) {
        if (sense_named(text) == Sense::minimize || is_keyword(text, "minimum")) {
            return LpKind::minimize;
        }
        if (sense_named(text) || is_keyword(text, "maximum")) return LpKind::maximize;
        if (is_one_of(text, {"st", "s.t.", "st."})) return LpKind::rows;
        if (is_one_of(text, {"bounds", "bound"})) return LpKind::bounds;
        if (is_one_of(text, {"general", "generals", "gen", "integer", "integers"})) {
            return LpKind::integers;
        }
        if (is_one_of(text, {"binary", "binaries", "bin"})) return LpKind::binaries;
        if (is_one_of(text, {"semi", "semis"})) return LpKind::semi_continuous;
        if (is_keyword(text, "sos")) return LpKind::sos;
        return is_keyword(text, "end") ? LpKind::end : LpKind::name;
    }

    const Source& source_;
    std::string_view rest_;
    bool at_start_ = true;
};

class LpReader {
public:
    LpReader(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers), lexer_(source) {}

    Instance read() {
        objective();
        while (!accept(LpKind::end)) section();
        if (peek().kind != LpKind::nothing) source_.fail(peek().text, "text after End");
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

    bool accept(LpKind kind) {
        if (peek().kind != kind) return false;
        take();
        return true;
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

    bool in_section() { return peek().kind < LpKind::minimize; }

    void objective() {
        Objective& target = model_.leader_objective;
        if (accept(LpKind::maximize)) {
            target.sense = Sense::maximize;
        } else if (!accept(LpKind::minimize)) {
            expected("Minimize or Maximize");
        }
        label();
        if (in_section()) expression(target.terms, target.constant);
        if (in_section()) expected("'+', '-' or Subject To");
    }

    void section() {
        if (accept(LpKind::rows)) {
            while (in_section()) row();
        } else if (accept(LpKind::bounds)) {
            while (in_section()) bound();
        } else if (peek().kind == LpKind::integers || peek().kind == LpKind::binaries) {
            const bool binary = take().kind == LpKind::binaries;
            while (in_section()) {
                const std::size_t index = variable();
                model_.variables[index].domain = Domain::integer;
                if (binary) binaries_.push_back(index);
            }
        } else if (peek().kind == LpKind::semi_continuous || peek().kind == LpKind::sos) {
            // Some programs write these headings even with nothing under them.
            const LpToken heading = take();
            if (!in_section()) return;
            source_.fail(heading.text, heading.kind == LpKind::sos
                                           ? "special ordered sets (SOS) are not supported"
                                           : "semi-continuous variables are not supported");
        } else {
            expected("Subject To, Bounds, Generals, Binaries or End");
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

    /// Takes any signs, and returns whether they amount to a minus.
    bool minus() {
        bool negative = false;
        while (peek().kind == LpKind::sign) negative = negative != (take().text == "-");
        return negative;
    }

    void expression(std::vector<Term>& terms, Rational& constant) {
        do {
            const bool negative = minus();
            const bool has_number = peek().kind == LpKind::number;
            Rational factor = has_number ? numbers_.number(take().text) : Rational(1);
            if (negative) factor = -factor;
            if (has_number && peek().kind != LpKind::name) {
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
        Bound value = numbers_.extended(take().text).finite;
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
        return is_limit(ahead) && !continues_line(peek(ahead).text, ahead + 1);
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
};

}  // namespace

Instance read_lp(const Source& source, Numbers numbers) {
    return LpReader(source, numbers).read();
}

}  // namespace bicert
