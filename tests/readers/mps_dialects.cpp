// Writing MPS in all the ways that programs and people do.
#include <array>

#include "readers/dialects.hpp"

namespace bicert::test {
namespace {

const NamePool plain_mps_names{"x", "y1", "z_2", "C0000004", "w(1,2)", "v.b", "COST2"};
const NamePool numeric_mps_names{"0", "1", "2", "3", "1.", "1e1", "-1", "inf"};
const NamePool keyword_mps_names{"RHS",    "BND",    "BOUNDS", "UP", "N",
                                 "MARKER", "ENDATA", "FREE",   "1"};
const NamePool dollar_mps_names{"$", "$x", "$1", "a$", "*b", "c", "é"};
const NamePool spaced_mps_names{"A 1", "A 2", "B  C", "A", "1", "D E F", "G 1 H 2"};
const NamePool long_mps_names{"a_long_name", "another_long_name", "x",
                              "flow[1,2,3]", "eightchr",          "ninechars"};

class MpsDialect {
public:
    explicit MpsDialect(Random& random) : random_(random), fixed_(random.percent(50)) {}

    Written write() {
        const auto pool = [this] {
            return random_.one_of({&plain_mps_names, &plain_mps_names, &numeric_mps_names,
                                   &keyword_mps_names, &dollar_mps_names,
                                   fixed_ ? &spaced_mps_names : &long_mps_names});
        };
        const NamePool* const columns = pool();
        const NamePool* const rows = pool();
        model_ = random_named_model(random_, *columns, *rows);
        comments_ =
            random_.percent(10) && columns != &dollar_mps_names && rows != &dollar_mps_names;
        if (random_.percent(30)) {
            style_ =
                random_.one_of({NumberStyle::exponent, NumberStyle::fortran,
                                fixed_ ? NumberStyle::exponent : NumberStyle::double_precision});
        }
        header();
        row_section();
        column_section();
        right_hand_sides();
        bound_section();
        text_ += random_.percent(5) ? "ENDATA\nIMPORTANCES\n x 2\n" : "ENDATA\n";

        for (Variable& variable : model_.variables) std::erase(variable.name, ' ');
        for (Row& row : model_.rows) std::erase(row.name, ' ');
        const bool spaced = columns == &spaced_mps_names || rows == &spaced_mps_names;
        return {model_,
                {".mps", text_, random_aux(random_, model_, true, style_)},
                style_ == NumberStyle::double_precision ? Numbers::rounded : Numbers::exact,
                fixed_,
                spaced || (!fixed_ && short_bounds_ &&
                           (columns == &numeric_mps_names || columns == &keyword_mps_names))};
    }

private:
    using Entries = std::vector<std::pair<std::string, Rational>>;

    void line(const std::array<std::string, 6>& fields) {
        constexpr std::array<std::size_t, 6> starts{1, 4, 14, 24, 39, 49};
        std::size_t column = 0;
        const auto put = [&](const std::string& word, std::size_t start) {
            const std::size_t gap = fixed_ ? start - column : 1 + random_.below(3);
            text_ += std::string(gap, ' ') + word;
            column = start + word.size() - (word == "é" ? 1 : 0);
        };
        for (std::size_t k = 0; k < fields.size(); ++k) {
            const std::size_t padding =
                (k == 3 || k == 5) && right_aligned_ ? 12 - fields[k].size() : 0;
            if (!fields[k].empty()) put(fields[k], starts[k] + padding);
        }
        if (comments_ && column < 39 && random_.percent(30))
            put("$ 1 remark", fields[2].empty() ? 14 : 39);
        text_ += random_.percent(3) ? "\n* a comment\n" : "\n";
    }

    [[nodiscard]] std::string number(const Rational& value) const {
        return spelled_number(value, style_);
    }

    /// One or two entries a line.
    void entry_lines(const std::string& name, const Entries& entries) {
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const bool repeated = k > 0 && repeats_blank_;
            if (repeated) blank_column_ = true;
            std::array<std::string, 6> fields{"", repeated ? "" : name, entries[k].first,
                                              number(entries[k].second)};
            if (k + 1 < entries.size() && random_.percent(50)) {
                ++k;
                fields[4] = entries[k].first;
                fields[5] = number(entries[k].second);
            }
            line(fields);
        }
    }

    void header() {
        text_ = random_.percent(5) ? "NAME: random" : "NAME          random";
        text_ += !fixed_ && random_.percent(70) ? " FREE\n" : "\n";
        if (model_.leader_objective.sense == Sense::maximize) {
            text_ +=
                random_.one_of({"OBJSENSE\n    MAX\n", "OBJSENSE MAXIMIZE\n", "OBJSENSE\nMAX\n"});
        }
        names_objective_ = random_.percent(5);
        if (names_objective_) text_ += random_.one_of({"OBJNAME\n    obj\n", "OBJNAME obj\n"});
    }

    void row_section() {
        text_ += "ROWS\n";
        if (names_objective_) line({"N", "spare"});
        const std::size_t place = random_.below(model_.rows.size());
        for (const Row& row : model_.rows) {
            if (&row == &model_.rows[place]) line({"N", "obj"});
            const bool ranged = row.lower && row.upper && row.lower != row.upper;
            const char type = ranged       ? random_.one_of({'L', 'G', 'E'})
                              : !row.lower ? 'L'
                              : row.upper  ? 'E'
                                           : 'G';
            const bool from_above = type == 'L' || (type == 'E' && random_.percent(50));
            line({std::string(1, type), row.name});
            const Rational& side = from_above ? row.upper.value() : row.lower.value();
            if (!side.numerator().is_zero() || random_.percent(20))
                sides_.emplace_back(row.name, side);
            if (!ranged) continue;
            const int sign = type != 'E' ? random_.sign() : from_above ? -1 : 1;
            ranges_.emplace_back(row.name, (*row.upper - *row.lower) * sign);
        }
        has_spare_ = names_objective_ || random_.percent(10);
        if (has_spare_ && !names_objective_) line({"N", "spare"});
    }

    void column_section() {
        text_ += "COLUMNS\n";
        bool in_markers = false;
        const auto mark = [&](bool marked) {
            if (std::exchange(in_markers, marked) == marked) return;
            line({"", "MARKER", "'MARKER'", "", marked ? "'INTORG'" : "'INTEND'"});
        };
        for (std::size_t j = 0; j < model_.variables.size(); ++j) {
            const Variable& variable = model_.variables[j];
            marked_.push_back(variable.domain == Domain::integer &&
                              ((!variable.lower && !variable.upper) || random_.percent(50)));
            mark(marked_.back());
            Entries entries;
            const auto gather = [&](const std::string& name, const std::vector<Term>& terms) {
                const auto found = std::ranges::find(terms, j, &Term::variable);
                if (found != terms.end()) entries.emplace_back(name, found->coefficient);
            };
            gather("obj", model_.leader_objective.terms);
            for (const Row& row : model_.rows) gather(row.name, row.terms);
            if (entries.empty()) entries.emplace_back("obj", 0);
            if (has_spare_) entries.emplace_back("spare", 7);
            entry_lines(variable.name, entries);
        }
        mark(false);
        repeats_blank_ = blank_column_;
    }

    std::string set_name(const char* usual) {
        return random_.one_of({usual, usual, usual, "", "", "1", "x"});
    }

    /// Empty if there is to be none; " " stands for the set without a name.
    std::string second_set(const std::string& first, bool may_be_unnamed) {
        if (!random_.percent(8) || (first.empty() && !repeats_blank_)) return "";
        return !may_be_unnamed || repeats_blank_ || random_.percent(50) ? "OTHER" : " ";
    }

    void right_hand_sides() {
        const Rational& constant = model_.leader_objective.constant;
        if (!constant.numerator().is_zero()) sides_.emplace_back("obj", -constant);
        for (const bool ranges : {false, true}) {
            const Entries& entries = ranges ? ranges_ : sides_;
            if (!entries.empty() || random_.percent(ranges ? 20 : 90))
                text_ += ranges ? "RANGES\n" : "RHS\n";
            if (entries.empty()) continue;
            const std::string set = set_name(ranges ? "RNG" : "RHS");
            entry_lines(set, entries);
            if (const std::string other = second_set(set, false); !other.empty())
                entry_lines(other, {{model_.rows[0].name, 77}});
        }
    }

    void bound_section() {
        text_ += "BOUNDS\n";
        bound_set_ = set_name("BND");
        for (std::size_t j = 0; j < model_.variables.size(); ++j)
            bounds(model_.variables[j], marked_[j]);
        if (const std::string other = second_set(bound_set_, true); has_bounds_ && !other.empty()) {
            line({"UP", other, model_.variables[0].name, "77"});
        }
    }

    void bounds(const Variable& variable, bool marked) {
        const auto record = [&](const char* type, const std::string& value) {
            const bool repeated = std::exchange(has_bounds_, true) && repeats_blank_;
            if (value.empty() != bound_set_.empty() &&
                std::string("BV FR MI PL").find(type) != std::string::npos)
                short_bounds_ = true;
            line({type, repeated ? "" : bound_set_, variable.name, value});
        };
        const auto idle = [this](const char* value) { return random_.percent(30) ? value : ""; };
        const Bound& lower = variable.lower;
        const Bound& upper = variable.upper;
        const bool integer = variable.domain == Domain::integer;
        const bool by_type = integer && !marked;
        if (integer && lower == Rational(0) && upper == Rational(1) && random_.percent(80)) {
            if (!marked || random_.percent(50)) record("BV", idle("1"));
        } else if (!lower && !upper && random_.percent(70)) {
            record("FR", idle("0"));
        } else if (lower && lower == upper && !by_type && random_.percent(80)) {
            if (random_.percent(20)) record("UP", number(*upper + 3));
            record("FX", number(*upper));
        } else {
            const bool negative = upper && upper->numerator().sign() < 0;
            if (!lower && (!negative || by_type || random_.percent(70))) {
                random_.percent(80) ? record("MI", idle("0")) : record("LO", "-1e30");
            } else if (lower &&
                       (lower != Rational(0) || (by_type && !upper) || random_.percent(30))) {
                record(by_type ? "LI" : "LO", number(*lower));
            }
            if (upper) {
                record(by_type ? "UI" : "UP", number(*upper));
            } else if (marked || random_.percent(20)) {
                random_.percent(70) ? record("PL", idle("0")) : record("UP", "1e30");
            }
        }
    }

    Random& random_;
    bool fixed_;
    bool right_aligned_ = fixed_ && random_.percent(50);
    bool repeats_blank_ = fixed_ && random_.percent(20);
    bool blank_column_ = false;
    bool comments_ = false;
    bool names_objective_ = false;
    bool has_spare_ = false;
    bool has_bounds_ = false;
    bool short_bounds_ = false;  ///< Some line of BOUNDS has three words, and its type no value.
    NumberStyle style_ = NumberStyle::plain;
    Model model_;
    std::string text_;
    std::string bound_set_;
    Entries sides_;
    Entries ranges_;
    std::vector<bool> marked_;
};

}  // namespace

Written random_mps(Random& random) {
    return MpsDialect(random).write();
}

}  // namespace bicert::test
