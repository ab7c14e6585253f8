// The native format, section 2 of SPEC.md.
#include <deque>

#include "formats/names.hpp"
#include "formats/native/syntax.hpp"
#include "formats/readers.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

struct NativeToken {
    enum class Kind { name, keyword, number, symbol, end };
    Kind kind = Kind::end;
    std::string_view text;  ///< As written.
    std::string_view name;  ///< Without quotes and escapes.
};

/// Cuts the text into statements, and those into tokens.
class NativeLexer {
public:
    explicit NativeLexer(const Source& source) : source_(source), rest_(source.text()) {}

    /// The tokens of the next statement, then one of kind `end`. False after the last statement.
    bool next_statement(std::vector<NativeToken>& tokens) {
        tokens.clear();
        while (!rest_.empty() && (tokens.empty() || asks_for_more(tokens.back()))) {
            std::string_view line = trim(take_line(rest_));
            for (; !line.empty() && line.front() != '#'; line = trim(line)) {
                tokens.push_back(first_token(line));
                line.remove_prefix(tokens.back().text.size());
            }
        }
        if (tokens.empty()) return false;
        tokens.push_back({Kind::end, tokens.back().text.substr(0, 0), {}});
        return true;
    }

private:
    using Kind = NativeToken::Kind;

    static bool asks_for_more(const NativeToken& token) {
        return token.kind == Kind::symbol && token.text != "[" && token.text != "]";
    }

    NativeToken first_token(std::string_view line) {
        if (line.front() == '"') return quoted_name(line);
        if (const std::size_t length = number_length(line)) {
            return {Kind::number, line.substr(0, length), {}};
        }
        if (starts_bare_name(line.front())) {
            const std::string_view word(
                line.begin(), std::find_if_not(line.begin(), line.end(), continues_bare_name));
            return {is_native_keyword(word) ? Kind::keyword : Kind::name, word, word};
        }
        if (line.starts_with("<=") || line.starts_with(">=")) {
            return {Kind::symbol, line.substr(0, 2), {}};
        }
        if (std::string_view("+-*,:=[]").find(line.front()) != std::string_view::npos) {
            return {Kind::symbol, line.substr(0, 1), {}};
        }
        if (static_cast<unsigned char>(line.front()) < ' ') {
            source_.fail(line, "unexpected control character " + std::to_string(+line.front()));
        }
        const bool strict = line.front() == '<' || line.front() == '>';
        source_.fail(line, "unexpected character " + in_quotes(line.substr(0, 1)) +
                               (strict ? "; the relations are <=, >= and =" : ""));
    }

    NativeToken quoted_name(std::string_view line) {
        std::string name;
        std::size_t i = 1;
        for (; i < line.size() && line[i] != '"'; ++i) {
            if (line[i] == '\\' && (++i == line.size() || (line[i] != '"' && line[i] != '\\'))) {
                source_.fail(line,
                             R"(in a quoted name, write \" for a quote and \\ for a backslash)");
            }
            name += line[i];
        }
        if (i == line.size()) source_.fail(line, "a quoted name lacks its closing quote");
        if (name.empty()) source_.fail(line, "a name cannot be empty");
        const std::string_view text = line.substr(0, i + 1);
        if (name.size() == i - 1) return {Kind::name, text, line.substr(1, i - 1)};
        return {Kind::name, text, unescaped_.emplace_back(std::move(name))};
    }

    const Source& source_;
    std::string_view rest_;
    std::deque<std::string> unescaped_;
};

class NativeReader {
public:
    NativeReader(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers), lexer_(source) {}

    Instance read() {
        while (lexer_.next_statement(tokens_)) {
            next_ = 0;
            statement();
            if (peek().kind != Kind::end) expected("the end of the statement");
        }
        if (!level_) source_.fail_at_end("there is no model: no 'leader' or 'follower' part");
        resolve_variables();
        check_follower_objective();
        return {std::move(model_), {}, numbers_.rounding()};
    }

private:
    using Kind = NativeToken::Kind;

    [[nodiscard]] const NativeToken& peek() const { return tokens_[next_]; }

    [[noreturn]] void expected(const std::string& what) const {
        const NativeToken& token = peek();
        std::string found = token.kind == Kind::end ? "nothing" : in_quotes(token.text);
        if (token.kind == Kind::keyword) found = "the keyword " + found;
        source_.fail(token.text, "expected " + what + " but found " + found);
    }

    /// Takes a keyword or a symbol.
    bool accept(std::string_view word) {
        if (!is_keyword(peek().text, word)) return false;
        ++next_;
        return true;
    }

    void require(std::string_view word) {
        if (!accept(word)) expected(in_quotes(word));
    }

    NativeToken name() {
        if (peek().kind != Kind::name) expected("a name");
        return tokens_[next_++];
    }

    /// Takes an optional sign and returns whether it was a minus.
    bool minus() { return !accept("+") && accept("-"); }

    void statement() {
        const std::string_view first = peek().text;
        if (accept("model")) {
            if (!model_.name.empty()) source_.fail(first, "the model is named twice");
            model_.name = name().name;
        } else if (accept("leader")) {
            level_ = Level::leader;
        } else if (accept("follower")) {
            level_ = Level::follower;
        } else if (!level_) {
            expected("'leader' or 'follower'");
        } else if (accept("real") || accept("integer") || accept("binary")) {
            declaration(first, *level_);
        } else if (const auto sense = sense_named(first); sense && peek().kind == Kind::keyword) {
            ++next_;
            objective(first, *sense, *level_);
        } else {
            row(*level_);
        }
    }

    void declaration(std::string_view type, Level level) {
        std::vector<NativeToken> names{name()};
        while (accept(",")) names.push_back(name());

        Variable variable;
        variable.level = level;
        variable.domain = is_keyword(type, "real") ? Domain::real : Domain::integer;
        if (is_keyword(type, "binary")) {
            variable.lower = Rational(0);
            variable.upper = Rational(1);
        } else if (accept("in")) {
            require("[");
            variable.lower = source_.lower_bound(bound(true), type);
            require(",");
            variable.upper = source_.upper_bound(bound(true), type);
            require("]");
        } else if (accept(">=")) {
            variable.lower = source_.lower_bound(bound(true), type);
        } else if (accept("<=")) {
            variable.upper = source_.upper_bound(bound(true), type);
        } else if (!accept("free")) {
            expected("a domain ('in [a, b]', '>= a', '<= b' or 'free')");
        }

        for (const NativeToken& token : names) {
            source_.require_room(model_.variables.size(), token.text, "variables");
            if (!declared_.add(token.name, model_.variables.size())) {
                source_.fail(token.text,
                             "variable " + in_quotes(token.name) + " is declared twice");
            }
            variable.name = token.name;
            model_.variables.push_back(variable);
        }
    }

    /// Only a variable's bound becomes infinite by its size.
    Extended bound(bool of_variable) {
        const bool negative = minus();
        if (accept("inf") || accept("infinity")) return {{}, negative};
        if (peek().kind != Kind::number) expected("a number or 'inf'");
        const std::string_view text = tokens_[next_++].text;
        Bound value = of_variable ? numbers_.extended(text).finite : numbers_.number(text);
        if (value && negative) value = -*value;
        return {std::move(value), negative};
    }

    /// Adds an expression, or subtracts it. Terms refer to `used_` until resolve_variables().
    void expression(bool subtract, std::vector<Term>& terms, Rational& constant) {
        do {
            const bool negative = minus() != subtract;
            const bool has_number = peek().kind == Kind::number;
            if (!has_number && peek().kind != Kind::name) expected("a number or a variable");
            Rational factor = has_number ? numbers_.number(tokens_[next_++].text) : Rational(1);
            if (negative) factor = -factor;
            if (accept("*") || peek().kind == Kind::name) {
                terms.push_back({use(name()), std::move(factor)});
            } else {
                constant += factor;
            }
        } while (peek().text == "+" || peek().text == "-");
        if (peek().text == "*") {
            source_.fail(peek().text, "a term is a number and then a variable: models are linear");
        }
    }

    std::size_t use(const NativeToken& token) {
        if (const auto known = used_names_.find(token.name)) return *known;
        used_names_.add(token.name, used_.size());
        used_.push_back(token);
        return used_.size() - 1;
    }

    void objective(std::string_view place, Sense sense, Level level) {
        const bool leader = level == Level::leader;
        std::string_view& stated = leader ? leader_objective_at_ : follower_objective_at_;
        if (!stated.empty()) source_.fail(place, "this level already has an objective");
        stated = place;
        Objective& target = leader ? model_.leader_objective : model_.follower_objective;
        target.sense = sense;
        expression(false, target.terms, target.constant);
    }

    void row(Level level) {
        const std::string_view place = peek().text;
        source_.require_room(model_.rows.size(), place, "rows");
        std::string row_name = "_r" + std::to_string(model_.rows.size());
        if (tokens_[1].text == ":") {
            row_name = name().name;
            require(":");
        }
        if (!row_names_.add(row_name, model_.rows.size())) {
            source_.fail(place, "two rows are named " + in_quotes(row_name));
        }
        Row& added = model_.rows.emplace_back();
        added.name = std::move(row_name);
        added.level = level;
        const auto relations = std::count_if(tokens_.begin(), tokens_.end(), [](const auto& token) {
            return token.text == "<=" || token.text == ">=";
        });
        if (relations == 2) {
            two_sided(added, place);
        } else {
            one_sided(added);
        }
    }

    void one_sided(Row& added) {
        Rational constant;
        expression(false, added.terms, constant);
        const std::string_view relation = peek().text;
        if (!accept("<=") && !accept(">=") && !accept("=")) expected("'<=', '>=' or '='");
        expression(true, added.terms, constant);
        if (relation != "<=") added.lower = -constant;
        if (relation != ">=") added.upper = -constant;
    }

    void two_sided(Row& added, std::string_view place) {
        Rational constant;
        added.lower = source_.lower_bound(bound(false), place);
        require("<=");
        expression(false, added.terms, constant);
        require("<=");
        added.upper = source_.upper_bound(bound(false), place);
        if (added.lower) *added.lower -= constant;
        if (added.upper) *added.upper -= constant;
    }

    void resolve_variables() {
        std::vector<std::size_t> index_of;
        for (const NativeToken& token : used_) {
            const auto index = declared_.find(token.name);
            if (!index) source_.fail(token.text, declared_.unknown("variable", token.name));
            index_of.push_back(*index);
        }
        const auto resolve = [&](std::vector<Term>& terms) {
            for (Term& term : terms) term.variable = index_of[term.variable];
            normalize(terms);
        };
        for (Row& added : model_.rows) resolve(added.terms);
        resolve(model_.leader_objective.terms);
        resolve(model_.follower_objective.terms);
    }

    void check_follower_objective() const {
        for (const Term& term : model_.follower_objective.terms) {
            const Variable& variable = model_.variables[term.variable];
            if (variable.level == Level::leader) {
                source_.fail(follower_objective_at_,
                             "the follower's objective uses the leader's variable " +
                                 in_quotes(variable.name) +
                                 ", which is a constant to the follower");
            }
        }
        if (!model_.follower_objective.constant.numerator().is_zero()) {
            source_.fail(follower_objective_at_, "the follower's objective cannot have a constant");
        }
    }

    const Source& source_;
    NumberReader numbers_;
    NativeLexer lexer_;
    std::vector<NativeToken> tokens_;
    std::size_t next_ = 0;

    Model model_;
    std::optional<Level> level_;
    std::string_view leader_objective_at_;
    std::string_view follower_objective_at_;
    NameTable declared_;
    NameTable used_names_;
    std::vector<NativeToken> used_;  ///< The first use of each variable.
    NameTable row_names_;
};

}  // namespace

Instance read_native(const Source& source, Numbers numbers) {
    return NativeReader(source, numbers).read();
}

}  // namespace bicert
