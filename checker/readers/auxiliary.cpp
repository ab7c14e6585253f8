// Aux files in every dialect: docs/formats.md, "Aux files".
#include <algorithm>
#include <charconv>
#include <set>

#include "base/limits.hpp"
#include "kernel/tokens.hpp"
#include "readers/formats.hpp"

namespace bicert_check {
namespace {

/// What an aux file says, before it is compared with the instance.
struct Aux {
    struct Entry {
        std::string_view word;
        std::size_t line = 0;
        bool legacy = false;  // after LC or LR, so perhaps an index
    };

    std::optional<std::size_t> column_count;
    std::optional<std::size_t> row_count;
    std::vector<Entry> columns;
    std::vector<Rational> costs;
    std::vector<Entry> rows;
    std::optional<bool> maximize;
    std::string_view instance;
    std::vector<Rational> interdiction_costs;
    std::optional<Rational> budget;
};

std::optional<std::size_t> parse_count(std::string_view word) {
    std::size_t count = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), count);
    if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
    return count;
}

class AuxReader {
public:
    AuxReader(std::string_view text, Reading& reading) : reading_(reading), rest_(text) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    Aux read() {
        while (find_word()) read_item(take_word(current_));
        REQUIRE(aux_.column_count.has_value(),
                "the number of follower columns (N or @NUMVARS) is missing");
        REQUIRE(aux_.row_count.has_value(),
                "the number of follower rows (M or @NUMCONSTRS) is missing");
        require_count(aux_.columns.size(), *aux_.column_count, "follower columns");
        require_count(aux_.costs.size(), *aux_.column_count, "follower costs");
        require_count(aux_.rows.size(), *aux_.row_count, "follower rows");
        REQUIRE(aux_.budget || aux_.interdiction_costs.empty(), "IC is given without IB");
        return std::move(aux_);
    }

private:
    static void require_count(std::size_t listed, std::size_t declared, std::string_view what) {
        REQUIRE(listed == declared, listed, " ", what, " are listed, but ", declared, " declared");
    }

    /// Moves to the start of the next word, if there is one.
    bool find_word() {
        for (take_while(current_, is_blank); current_.empty(); take_while(current_, is_blank)) {
            if (rest_.empty()) return false;
            current_ = take_line(rest_);
            ++line_;
        }
        return true;
    }

    std::string_view take_value() {
        REQUIRE(find_word(), "the file ends where a value is expected");
        return take_word(current_);
    }

    Aux::Entry take_entry(bool legacy) { return {take_value(), line_, legacy}; }

    std::size_t take_count() {
        const std::string_view word = take_value();
        const auto count = parse_count(word);
        REQUIRE(count && *count <= limits::variables, "expected a count within the limit of ",
                limits::variables, ", found ", quote(word));
        return *count;
    }

    /// Text must not swallow an item whose absence would go unnoticed.
    static void require_no_item(std::string_view text) {
        for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
            std::string_view after = text;
            const bool item =
                is_one_of(word, {"os", "ib", "ic"})
                    ? is_bound(take_word(after))
                    : is_one_of(word, {"@numvars", "@numconstrs", "@numconstr", "@objsense",
                                       "@objesense", "@varsbegin", "@constrsbegin", "@constrbegin",
                                       "@constsbegin", "@varsend", "@constrsend", "@constrend",
                                       "@constsend", "@name", "@mps", "@lp"});
            REQUIRE(!item, quote(word),
                    " is ambiguous: it may be a keyword, or part of a title or a file name");
        }
    }

    static bool is_mps_name(std::string_view text) {
        const auto ends_in = [text](std::string_view end) {
            return text.size() >= end.size() &&
                   is_keyword(text.substr(text.size() - end.size()), end);
        };
        return ends_in(".mps") || ends_in(".mps.gz");
    }

    std::string_view take_text(bool names_file) {
        const std::size_t keyword_line = line_;
        if (!find_word() || (line_ != keyword_line && current_.starts_with('@'))) return {};
        while (is_blank(current_.back())) current_.remove_suffix(1);
        if (!names_file || line_ == keyword_line || !is_mps_name(current_))
            require_no_item(current_);
        return std::exchange(current_, {});
    }

    /// Whether the word is one of the spellings of a keyword that may occur only once.
    bool is_single(std::string_view word, std::initializer_list<std::string_view> spellings) {
        if (!is_one_of(word, spellings)) return false;
        REQUIRE(seen_.insert(*spellings.begin()).second, quote(word),
                " repeats what is already given");
        return true;
    }

    void read_item(std::string_view word) {
        const std::size_t longest = std::max({aux_.columns.size(), aux_.rows.size(),
                                              aux_.costs.size(), aux_.interdiction_costs.size()});
        REQUIRE(longest <= limits::variables, "a list exceeds the limit of ", limits::variables,
                " entries");
        if (is_keyword(word, "lc")) return aux_.columns.push_back(take_entry(true));
        if (is_keyword(word, "lr")) return aux_.rows.push_back(take_entry(true));
        if (is_keyword(word, "lo")) return aux_.costs.push_back(reading_.number(take_value()));
        if (is_keyword(word, "ic"))
            return aux_.interdiction_costs.push_back(reading_.number(take_value()));
        if (is_single(word, {"n", "@numvars"})) {
            aux_.column_count = take_count();
        } else if (is_single(word, {"m", "@numconstrs", "@numconstr"})) {
            aux_.row_count = take_count();
        } else if (is_single(word, {"os", "@objsense", "@objesense"})) {
            aux_.maximize = word.starts_with('@') ? parse_sense(take_value()) : read_legacy_sense();
        } else if (is_single(word, {"@varsbegin"})) {
            REQUIRE(aux_.column_count.has_value(), quote(word),
                    " comes before the number of columns");
            for (std::size_t k = 0; k < *aux_.column_count; ++k) {
                aux_.columns.push_back(take_entry(false));
                aux_.costs.push_back(reading_.number(take_value()));
            }
        } else if (is_single(word, {"@constrsbegin", "@constrbegin", "@constsbegin"})) {
            REQUIRE(aux_.row_count.has_value(), quote(word), " comes before the number of rows");
            for (std::size_t k = 0; k < *aux_.row_count; ++k)
                aux_.rows.push_back(take_entry(false));
        } else if (is_single(word, {"@name"})) {
            take_text(false);
        } else if (is_single(word, {"@mps", "@lp"})) {
            aux_.instance = take_text(true);
        } else if (is_single(word, {"ib"})) {
            aux_.budget = reading_.number(take_value());
        } else {
            REQUIRE(is_single(word, {"@varsend"}) ||
                        is_single(word, {"@constrsend", "@constrend", "@constsend"}),
                    "expected a keyword of an aux file, found ", quote(word));
        }
    }

    bool read_legacy_sense() {
        const Rational sense = reading_.number(take_value());
        REQUIRE(sense == Integer(1) || sense == Integer(-1), "OS must be 1 or -1");
        return sense == Integer(-1);
    }

    Reading& reading_;
    std::string_view rest_;
    std::string_view current_;  // what is left of the line
    std::size_t line_ = 0;
    std::set<std::string_view> seen_;
    Aux aux_;
};

/// Joins an instance and what its aux file says.
class LevelAssigner {
public:
    LevelAssigner(Instance instance, Aux aux, Reading& reading)
        : reading_(reading),
          model_(std::move(instance.model)),
          escaped_(instance.escaped_names),
          aux_(std::move(aux)) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    Model read() {
        const std::size_t n = model_.variables.size();
        const std::size_t m = model_.rows.size();
        // The interdiction model has n columns and one row before the instance's, and n rows after.
        const bool interdiction = aux_.budget.has_value();
        const std::size_t first_column = interdiction ? n : 0;
        const std::size_t first_row = interdiction ? 1 : 0;
        indexed_ = are_indices(aux_.columns, first_column + n) &&
                   are_indices(aux_.rows, first_row + m + first_column);
        const auto columns =
            resolve(aux_.columns, names_of(model_.variables, "column"), first_column);
        const auto rows = resolve(aux_.rows, names_of(model_.rows, "row"), first_row);
        line_ = 0;
        if (all_names_ && names_differ_) {
            reading_.notes.emplace_back(
                "The values of LC and LR are ambiguous: they are read as indices from 0, as MibS "
                "does, but are also names.");
        }
        if (escaped_) {
            for (Variable& variable : model_.variables) variable.name = parse_name(variable.name);
            for (Row& row : model_.rows) row.name = parse_name(row.name);
        }
        if (interdiction) {
            const auto& listed = aux_.rows.empty() ? aux_.columns : aux_.rows;
            const bool rows_indexed = indexed_ && !listed.empty() && listed[0].legacy;
            REQUIRE(columns.size() == n, "an interdiction file must list all ", n, " columns");
            REQUIRE(rows.size() == (rows_indexed ? m + n : m),
                    "an interdiction file must list all ", rows_indexed ? m + n : m,
                    " follower rows");
            expand_interdiction();
        }
        model_.follower.maximize = aux_.maximize.value_or(false);
        for (std::size_t k = 0; k < columns.size(); ++k) {
            model_.variables[columns[k]].follower = true;
            if (!aux_.costs[k].is_zero())
                model_.follower.terms.push_back({columns[k], aux_.costs[k]});
        }
        for (const std::size_t i : rows) model_.rows[i].follower = true;
        return std::move(model_);
    }

private:
    static bool are_indices(const std::vector<Aux::Entry>& entries, std::size_t count) {
        return std::ranges::all_of(entries, [count](const Aux::Entry& entry) {
            return !entry.legacy || parse_count(entry.word).value_or(count) < count;
        });
    }

    /// The numbers in the final model, where the first of the named ones is `first`.
    std::vector<std::size_t> resolve(const std::vector<Aux::Entry>& entries, const Names& names,
                                     std::size_t first) {
        std::vector<std::size_t> numbers;
        std::set<std::size_t> listed;
        for (const auto& [word, at_line, legacy] : entries) {
            line_ = at_line;
            REQUIRE(indexed_ || !legacy || !parse_count(word) || names.find(word), quote(word),
                    " is not a name, and the values of LC and LR are not all indices in range");
            numbers.push_back(legacy && indexed_ ? *parse_count(word) : first + names.at(word));
            if (legacy) {
                const auto named = names.find(word);
                all_names_ = all_names_ && named;
                names_differ_ = names_differ_ || named != numbers.back() - first;
            }
            REQUIRE(numbers.back() >= first, "index ", word,
                    " is the leader's in an interdiction model");
            REQUIRE(listed.insert(numbers.back()).second, quote(word), " is listed twice");
        }
        return numbers;
    }

    static std::string fresh_name(Names& names, std::string name) {
        while (names.find(name)) name += '_';
        names.add(name);
        return name;
    }

    void expand_interdiction() {
        const std::size_t n = model_.variables.size();
        REQUIRE(aux_.interdiction_costs.size() == n, aux_.interdiction_costs.size(),
                " interdiction costs (IC) are listed for ", n, " columns");
        Names variable_names = names_of(model_.variables, "variable");
        Names row_names = names_of(model_.rows, "row");
        for (Row& row : model_.rows) {
            row.follower = true;
            for (auto& term : row.terms) term.variable += n;
        }
        Objective& leader = model_.leader;
        const Rational sign = Integer(std::exchange(leader.maximize, false) ? 1 : -1);
        leader.constant = sign * leader.constant;
        for (auto& term : leader.terms) term = {term.variable + n, sign * term.coefficient};

        const Extended minus_infinity = Extended::infinite(-1);
        Row budget{fresh_name(row_names, "interdiction_budget"),
                   false,
                   {minus_infinity, Extended::finite(*aux_.budget)},
                   {}};
        std::vector<Variable> blockers;
        for (std::size_t j = 0; j < n; ++j) {
            const Variable& y = model_.variables[j];
            const Extended& u = y.range.upper;
            REQUIRE(u.is_finite(), "interdiction needs a finite upper bound on column ",
                    quote(y.name));
            blockers.push_back({fresh_name(variable_names, join("interdict_", y.name)),
                                false,
                                true,
                                {Extended(), Extended::finite(Integer(1))}});
            const Rational& cost = aux_.interdiction_costs[j];
            if (!cost.is_zero()) budget.terms.push_back({j, cost});
            Row block{fresh_name(row_names, join("block_", y.name)),
                      true,
                      {minus_infinity, u},
                      {{n + j, Integer(1)}}};
            if (!u.value.is_zero()) block.terms.push_back({j, u.value});
            model_.rows.push_back(std::move(block));
        }
        model_.rows.insert(model_.rows.begin(), std::move(budget));
        model_.variables.insert(model_.variables.begin(), blockers.begin(), blockers.end());
    }

    Reading& reading_;
    Model model_;
    bool escaped_;
    Aux aux_;
    bool indexed_ = false;       // whether the values of LC and LR are indices
    bool all_names_ = true;      // whether they are all names too,
    bool names_differ_ = false;  // and as such mean something else
    std::size_t line_ = 0;
};

}  // namespace

std::string instance_name(const TextFile& aux) {
    Reading reading;
    return std::string(read_with(aux, AuxReader(aux.text, reading)).instance);
}

Model apply_aux(Instance instance, const TextFile& aux, Reading& reading) {
    return read_with(aux, LevelAssigner(std::move(instance),
                                        read_with(aux, AuxReader(aux.text, reading)), reading));
}

}  // namespace bicert_check
