// The statements of the native format, section 2 of SPEC.md.
#include "formats/names.hpp"
#include "formats/native/expressions.hpp"
#include "formats/native/statements.hpp"
#include "formats/readers.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

class NativeReader {
public:
    NativeReader(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers), in_(source) {}

    Instance read() {
        while (in_.advance()) {
            statement();
            if (in_.peek().kind != Kind::end) in_.expected("the end of the statement");
        }
        if (!level_) source_.fail_at_end("there is no model: no 'leader' or 'follower' part");
        resolve_variables();
        without_domain_.note_names("A variable without a domain is free, so it may be negative",
                                   notes_);
        finish_follower_objective();
        in_.add_notes(notes_);
        return {std::move(model_), std::move(notes_), numbers_.rounding()};
    }

private:
    using Kind = NativeToken::Kind;

    NativeToken name() {
        if (in_.peek().kind != Kind::name) in_.expected("a name");
        return in_.take();
    }

    [[noreturn]] void refuse_second_follower(std::string_view place,
                                             const std::string& cause) const {
        source_.fail(place, cause +
                                "; there is only one follower. Followers whose rows hold none of "
                                "each other's variables "
                                "can be written as one that minimises the sum of their objectives");
    }

    /// Whether the statement is "follower 2", "follower2" or the like.
    [[nodiscard]] bool names_a_follower() const {
        constexpr std::string_view keyword = "follower";
        const std::vector<NativeToken>& tokens = in_.tokens();
        if (!is_keyword(tokens[0].text.substr(0, keyword.size()), keyword)) return false;
        if (tokens[0].kind == Kind::name) return tokens[1].kind == Kind::end;
        return tokens[1].kind == Kind::name || tokens[1].kind == Kind::number;
    }

    void statement() {
        const std::string_view first = in_.peek().text;
        if (names_a_follower()) refuse_second_follower(first, "the heading is just 'follower'");
        if (in_.accept("model")) {
            if (!model_.name.empty()) source_.fail(first, "the model is named twice");
            model_.name = name().name;
        } else if (in_.accept("leader")) {
            level_ = Level::leader;
        } else if (in_.accept("follower")) {
            level_ = Level::follower;
        } else if (!level_) {
            in_.expected("'leader' or 'follower'");
        } else if (in_.accept("real") || in_.accept("integer") || in_.accept("int") ||
                   in_.accept("binary")) {
            declaration(first, *level_);
        } else if (const auto sense = sense_named(first); sense && in_.accept(first)) {
            objective(first, *sense, *level_);
        } else {
            row(*level_);
        }
    }

    /// Without a domain, "x≥0" is no name.
    [[nodiscard]] bool has_typeset_operator(const NativeToken& token) const {
        return with_ascii_operators(source_, token.text).has_value();
    }

    void declaration(std::string_view type, Level level) {
        std::vector<NativeToken> names{name()};
        while (in_.accept(",")) names.push_back(name());

        Variable variable;
        variable.level = level;
        variable.domain = is_keyword(type, "real") ? Domain::real : Domain::integer;
        if (is_keyword(type, "binary")) {
            variable.lower = Rational(0);
            variable.upper = Rational(1);
        } else if (in_.accept("in")) {
            in_.require("[");
            variable.lower = source_.lower_bound(bound(true), type);
            in_.require(",");
            variable.upper = source_.upper_bound(bound(true), type);
            in_.require("]");
        } else if (in_.accept(">=")) {
            variable.lower = source_.lower_bound(bound(true), type);
        } else if (in_.accept("<=")) {
            variable.upper = source_.upper_bound(bound(true), type);
        } else if (in_.peek().kind == Kind::end &&
                   std::none_of(names.begin(), names.end(), [this](const NativeToken& token) {
                       return has_typeset_operator(token);
                   })) {
            for (const NativeToken& token : names) without_domain_.add(token.name);
        } else if (!in_.accept("free")) {
            in_.expected("a domain ('in [a, b]', '>= a', '<= b' or 'free')");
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
        const bool negative = !in_.accept("+") && in_.accept("-");
        if (in_.accept("inf") || in_.accept("infinity")) return {{}, negative};
        if (in_.peek().kind != Kind::number) in_.expected("a number or 'inf'");
        const std::string_view text = in_.take().text;
        Bound value = of_variable ? numbers_.extended(text).finite : numbers_.number(text);
        if (value && negative) value = -*value;
        return {std::move(value), negative};
    }

    void objective(std::string_view place, Sense sense, Level level) {
        const bool leader = level == Level::leader;
        if (std::exchange(leader ? has_leader_objective_ : has_follower_objective_, true)) {
            const std::string cause = "this level already has an objective";
            if (!leader) refuse_second_follower(place, cause);
            source_.fail(place, cause);
        }
        Objective& target = leader ? model_.leader_objective : model_.follower_objective;
        target.sense = sense;
        target.constant = expressions_.read(target.terms);
    }

    void row(Level level) {
        const std::string_view place = in_.peek().text;
        source_.require_room(model_.rows.size(), place, "rows");
        std::string row_name = "_r" + std::to_string(model_.rows.size());
        if (in_.tokens()[1].text == ":") {
            row_name = name().name;
            in_.require(":");
        }
        if (!row_names_.add(row_name, model_.rows.size())) {
            source_.fail(place, "two rows are named " + in_quotes(row_name));
        }
        Row& added = model_.rows.emplace_back();
        added.name = std::move(row_name);
        added.level = level;
        if (std::ranges::count(in_.tokens(), Kind::relation, &NativeToken::kind) == 2) {
            two_sided(added, place);
        } else {
            one_sided(added);
        }
    }

    void one_sided(Row& added) {
        Rational constant = expressions_.read(added.terms);
        if (in_.peek().kind != Kind::relation) in_.expected("'<=', '>=' or '='");
        const std::string_view relation = in_.take().text;
        constant += expressions_.read(added.terms, true);
        if (relation != "<=") added.lower = -constant;
        if (relation != ">=") added.upper = -constant;
    }

    void two_sided(Row& added, std::string_view place) {
        const Extended first = bound(false);
        const bool descending = in_.accept(">=");
        if (!descending) in_.require("<=");
        const Rational constant = expressions_.read(added.terms);
        in_.require(descending ? ">=" : "<=");
        const Extended last = bound(false);
        added.lower = source_.lower_bound(descending ? last : first, place);
        added.upper = source_.upper_bound(descending ? first : last, place);
        if (added.lower) *added.lower -= constant;
        if (added.upper) *added.upper -= constant;
    }

    void resolve_variables() {
        std::vector<std::size_t> index_of;
        for (const NativeToken& token : expressions_.used()) {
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

    /// What the follower cannot change has no bearing on its choice.
    void finish_follower_objective() {
        Objective& objective = model_.follower_objective;
        Occurrences dropped;
        std::erase_if(objective.terms, [&](const Term& term) {
            const Variable& variable = model_.variables[term.variable];
            if (variable.level == Level::leader) dropped.add(variable.name);
            return variable.level == Level::leader;
        });
        dropped.note_names(
            "The follower cannot change the leader's variables, so their terms are dropped from "
            "its objective",
            notes_);
        if (!objective.constant.numerator().is_zero()) {
            notes_.push_back(
                "The constant " + in_quotes(to_string(std::exchange(objective.constant, 0))) +
                " is dropped from the follower's objective, where it changes no choice.");
        }
        if (!has_follower_objective_ &&
            std::ranges::count(model_.variables, Level::follower, &Variable::level) > 0) {
            notes_.emplace_back(
                "The follower has no objective, so the leader picks among all its feasible "
                "responses.");
        }
    }

    const Source& source_;
    NumberReader numbers_;
    NativeStatements in_;
    NativeExpressions expressions_{source_, in_, numbers_};

    Model model_;
    std::vector<std::string> notes_;
    std::optional<Level> level_;
    bool has_leader_objective_ = false;
    bool has_follower_objective_ = false;
    NameTable declared_;
    NameTable row_names_;
    Occurrences without_domain_;
};

}  // namespace

Instance read_native(const Source& source, Numbers numbers) {
    try {
        return NativeReader(source, numbers).read();
    } catch (const InputError&) {
        // A name may hold any character beyond ASCII, so "≤" is an operator only where that fails.
        std::optional<std::string> ascii = with_ascii_operators(source, source.text());
        if (!ascii) throw;
        return NativeReader(Source(source.file(), std::move(*ascii)), numbers).read();
    }
}

}  // namespace bicert
