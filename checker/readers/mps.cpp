// The sections of an MPS file: docs/formats.md, "MPS".
#include <array>
#include <map>
#include <set>

#include "readers/formats.hpp"
#include "readers/match.hpp"
#include "readers/mps_text.hpp"

namespace bicert_check {
namespace {

class MpsReader {
public:
    MpsReader(std::string_view text, bool fixed, Reading& reading)
        : reading_(reading), rest_(text), fixed_(fixed), splitter_(fixed) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    Instance read() {
        const bool escaped = rest_.starts_with("* NAMES=PERCENT-ENCODED\n");
        while (!rest_.empty()) {
            ++line_;
            text_ = take_line(rest_);
            read_line();
        }
        REQUIRE(section_ == Section::end, "the file ends without ENDATA");
        REQUIRE(objective_name_.empty() || model_.leader.line != 0, "OBJNAME gives ",
                quote(objective_name_), ", which is no N row");
        finish_columns();
        add_notes();
        return {std::move(model_), escaped, declared_free_};
    }

private:
    using Section = MpsSection;

    struct RowRecord {
        char type = 'n';        // n, l, g or e; 'o' for the objective
        std::size_t index = 0;  // in the model, for the types l, g and e
        std::size_t last_column = std::string::npos;
        std::optional<Extended> rhs;
        std::optional<Extended> range;
    };
    struct ColumnRecord {
        bool marked = false;
        bool negative_up = false;
        std::optional<Extended> lower;
        std::optional<Extended> upper;
    };

    void read_line() {
        std::string_view rest = text_;
        const std::string_view word = take_word(rest);
        if (word.empty() || text_[0] == '*' || text_[0] == '$') {
            if (is_keyword(word, "*sense:maximize")) sense_in_comment_ = true;
        } else if (section_ == Section::sense || section_ == Section::objective) {
            read_header_value(text_);
        } else if (!is_blank(text_[0])) {
            read_header(word, rest);
        } else if (section_ == Section::end) {
            after_end_.add_line(line_);
        } else {
            REQUIRE(section_ >= Section::rows,
                    "an indented line is outside the sections that have data");
            splitter_.split(text_, section_, words_);
            if (section_ == Section::rows) return read_row();
            if (section_ == Section::columns) return read_column();
            if (section_ == Section::bounds) return read_bound();
            read_row_values();
        }
    }

    void require_words(bool fits, std::string_view form) const {
        REQUIRE(fits, "expected ", form, ", found ", words_.size(), " word(s)");
    }

    void read_header(std::string_view word, std::string_view rest) {
        REQUIRE(!is_one_of(word,
                           {"sos", "sets", "quadobj", "qmatrix", "qsection", "qcmatrix", "csection",
                            "indicators", "gencons", "pwlobj", "lazycons", "usercuts"}),
                "section ", quote(word),
                " is not supported: the model must be linear, without SOS or indicators");
        if (section_ == Section::end) return after_end_.add_line(line_);
        if (is_keyword(word.substr(0, 5), "name:")) {
            rest = {word.data() + 5, word.size() - 5 + rest.size()};
            word = word.substr(0, 4);
        }
        constexpr std::array<std::string_view, 10> keywords{
            "",        "name", "objsense", "objname", "rows",
            "columns", "rhs",  "ranges",   "bounds",  "endata"};
        const auto* found = std::ranges::find_if(
            keywords, [word](auto keyword) { return is_keyword(word, keyword); });
        REQUIRE(found != keywords.end(), "unknown section ", quote(word),
                " (data lines must be indented)");
        section_ = static_cast<Section>(found - keywords.begin());
        REQUIRE(seen_.insert(section_).second, "section ", quote(word), " occurs twice");
        REQUIRE(section_ < Section::columns || seen_.contains(Section::rows), "section ",
                quote(word), " comes before ROWS");
        REQUIRE(section_ <= Section::columns || seen_.contains(Section::columns), "section ",
                quote(word), " comes before COLUMNS");
        REQUIRE(section_ != Section::objective || !seen_.contains(Section::rows), "section ",
                quote(word), " comes after ROWS");
        header_ = word;
        first_set_.reset();
        set_.clear();
        take_while(rest, is_blank);
        if (rest.empty()) return;
        if (section_ == Section::end) return after_end_.add_line(line_);
        REQUIRE(section_ < Section::rows, "there is text after ", quote(word),
                " (data lines must be indented)");
        if (section_ != Section::name) return read_header_value(rest);
        for (; !rest.empty(); take_while(rest, is_blank))
            declared_free_ = is_keyword(take_word(rest), "free");
    }

    void read_header_value(std::string_view text) {
        const bool sense = std::exchange(section_, Section::none) == Section::sense;
        std::string value(take_word(text));
        for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
            REQUIRE(fixed_ && !sense, "there is text after ", quote(value));
            value += word;
        }
        if (sense) {
            model_.leader.maximize = parse_sense(value);
        } else {
            objective_name_ = value;
        }
    }

    void read_row() {
        require_words(words_.size() == 2, "TYPE ROW");
        REQUIRE(is_one_of(words_[0], {"n", "l", "g", "e"}), "unknown row type ", quote(words_[0]));
        row_names_.add(words_[1]);
        splitter_.declare(words_[1]);
        RowRecord& row = rows_.emplace_back();
        row.type = static_cast<char>(words_[0][0] | ('a' - 'A'));
        if (row.type != 'n') {
            row.index = model_.rows.size();
            model_.rows.push_back({std::string(words_[1]), false, {}, {}, line_});
            set_row_range(row);
        } else if (model_.leader.line == 0 &&
                   (objective_name_.empty() || objective_name_ == words_[1])) {
            row.type = 'o';
            model_.leader.line = line_;
        } else {
            dropped_rows_.add_name(words_[1]);
        }
    }

    void read_column() {
        if (words_.size() >= 3 && is_keyword(words_[words_.size() - 2], "'marker'")) {
            REQUIRE(words_.size() == 3 && is_one_of(words_[2], {"'intorg'", "'intend'"}), "marker ",
                    words_.back(),
                    " is not supported: only integer markers are, and SOS markers are not");
            marked_ = is_keyword(words_[2], "'intorg'");
            return;
        }
        require_words(words_.size() == 3 || words_.size() == 5, "COLUMN ROW VALUE [ROW VALUE]");
        if (words_[0].empty()) {
            REQUIRE(!columns_.empty(), "the first column has no name");
            blanks_repeat_ = true;
        } else if (model_.variables.empty() || model_.variables.back().name != words_[0]) {
            REQUIRE(!column_names_.find(words_[0]), "the lines of column ", quote(words_[0]),
                    " are not consecutive");
            column_names_.add(words_[0]);
            splitter_.declare(words_[0]);
            model_.variables.push_back({std::string(words_[0]), false, marked_, {}, line_});
            columns_.emplace_back().marked = marked_;
        }
        const std::size_t j = columns_.size() - 1;
        for (std::size_t k = 1; k < words_.size(); k += 2) {
            RowRecord& row = rows_[row_names_.at(words_[k])];
            Rational value = reading_.number(words_[k + 1]);
            if (row.type == 'n') continue;
            REQUIRE(std::exchange(row.last_column, j) != j, "column ",
                    quote(model_.variables[j].name), " has two entries in row ", quote(words_[k]));
            RationalTerms& terms =
                row.type == 'o' ? model_.leader.terms : model_.rows[row.index].terms;
            if (!value.is_zero()) terms.push_back({j, std::move(value)});
        }
    }

    /// Only the set of a section's first line counts. `may_be_unnamed` allows another without a
    /// name.
    bool is_first_set(std::string_view set, bool may_be_unnamed) {
        if (!set.empty() || !blanks_repeat_) set_ = set;
        if (!first_set_) first_set_ = set_;
        REQUIRE(blanks_repeat_ || set_.empty() == first_set_->empty() ||
                    (set_.empty() && may_be_unnamed),
                "this line is ambiguous: ", header_,
                " has lines with a set name and lines without");
        REQUIRE(set_ != *first_set_ || !other_sets_.contains(header_),
                "this line is ambiguous: the first set of ", header_, " resumes after another");
        if (set_ != *first_set_) other_sets_[header_].add_line(line_);
        return set_ == *first_set_;
    }

    void read_row_values() {
        require_words(
            words_.size() >= 2 && words_.size() <= 5 && (!fixed_ || words_.size() % 2 == 1),
            "[SET] ROW VALUE [ROW VALUE]");
        const std::size_t first = words_.size() % 2;
        const bool counts = is_first_set(first == 1 ? words_[0] : "", false);
        const bool rhs = section_ == Section::rhs;
        for (std::size_t k = first; k < words_.size(); k += 2) {
            RowRecord& row = rows_[row_names_.at(words_[k])];
            Extended value = counts && row.type == 'o'
                                 ? Extended::finite(reading_.number(words_[k + 1]))
                                 : reading_.bound(words_[k + 1]);
            if (!counts || row.type == 'n') continue;
            std::optional<Extended>& slot = rhs ? row.rhs : row.range;
            REQUIRE(!slot, "row ", quote(words_[k]), " has two ",
                    rhs ? "right-hand sides" : "ranges");
            slot = std::move(value);
            if (row.type == 'o') {
                REQUIRE(rhs, "the objective has a range");
                model_.leader.constant = -slot->value;
                if (!slot->value.is_zero()) constant_.add_name(words_[k]);
            } else {
                if (rhs && !slot->is_finite() && is_below_1e30(words_[k + 1]))
                    made_infinite_.add_name(words_[k]);
                set_row_range(row);
            }
        }
    }

    void set_row_range(const RowRecord& row) {
        const Extended zero;
        const Extended b = row.rhs.value_or(zero);
        Range range;
        if (row.type != 'l') range.lower = b;
        if (row.type != 'g') range.upper = b;
        require_proper_ends(range);
        if (row.range) {
            REQUIRE(b.is_finite(), "a row with an infinite right-hand side has a range");
            const bool upward = row.type == 'g' || (row.type == 'e' && *row.range > zero);
            const Extended width = std::max(*row.range, -*row.range);
            Extended& end = upward ? range.upper : range.lower;
            end = upward ? width : -width;
            if (end.is_finite()) end.value += b.value;
        }
        model_.rows[row.index].range = std::move(range);
    }

    /// Tells TYPE SET COLUMN from TYPE COLUMN VALUE, for a type that needs no value.
    [[nodiscard]] bool is_column_and_value() const {
        if (!column_names_.find(words_[1]) || !is_bound(words_[2])) return false;
        if (!column_names_.find(words_[2])) return true;
        REQUIRE(text_.substr(3).starts_with(" BND       "),
                "this line is ambiguous: it bounds column ", quote(words_[1]), ", or column ",
                quote(words_[2]), " in a set named ", quote(words_[1]));
        return false;
    }

    void read_bound() {
        const std::string_view type = words_[0];
        REQUIRE(!is_keyword(type, "sc"), "semi-continuous bounds (SC) are not supported");
        const bool valued = is_one_of(type, {"lo", "li", "up", "ui", "fx"});
        REQUIRE(valued || is_one_of(type, {"mi", "pl", "fr", "bv"}), "unknown bound type ",
                quote(type));
        const bool lacks_set =
            !fixed_ &&
            (valued ? words_.size() == 3
                    : words_.size() == 2 || (words_.size() == 3 && is_column_and_value()));
        if (lacks_set) words_.insert(words_.begin() + 1, "");
        require_words(words_.size() == 4 || (words_.size() == 3 && !valued),
                      valued ? "TYPE [SET] COLUMN VALUE" : "TYPE [SET] COLUMN");
        const std::size_t j = column_names_.at(words_[2]);
        const Extended value = words_.size() == 4 ? reading_.bound(words_[3]) : Extended();
        if (is_first_set(words_[1], valued)) give_bounds(type, j, value);
    }

    void give_bounds(std::string_view type, std::size_t j, const Extended& value) {
        ColumnRecord& column = columns_[j];
        const std::string_view name = model_.variables[j].name;
        const bool fixes_within = is_keyword(type, "fx") && column.lower.value_or(value) <= value &&
                                  value <= column.upper.value_or(value);
        bool narrows = false;
        const auto give = [&](std::optional<Extended>& end, const Extended& given) {
            if (end && *end != given) {
                REQUIRE(fixes_within || !end->is_finite(), "a bound of column ", quote(name),
                        " has two values");
                narrows = true;
            }
            end = given;
        };
        if (is_one_of(type, {"lo", "li", "fx"})) give(column.lower, value);
        if (is_one_of(type, {"up", "ui", "fx"})) give(column.upper, value);
        if (is_one_of(type, {"mi", "fr"})) give(column.lower, Extended::infinite(-1));
        if (is_one_of(type, {"pl", "fr"})) give(column.upper, Extended::infinite(1));
        if (is_keyword(type, "bv")) {
            give(column.lower, Extended());
            give(column.upper, Extended::finite(Integer(1)));
        }
        if (is_one_of(type, {"li", "ui", "bv"})) model_.variables[j].integer = true;
        if (is_keyword(type, "up") && value < Extended()) column.negative_up = true;
        if (narrows) narrowed_.add_name(name);
        require_proper_ends({column.lower.value_or(Extended()), column.upper.value_or(Extended())});
    }

    void finish_columns() {
        Cases made_binary;
        Cases made_negative;
        Cases left_open;
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            const ColumnRecord& column = columns_[j];
            const bool binary = column.marked && !column.lower && !column.upper;
            if (binary) made_binary.add_name(model_.variables[j].name);
            if (column.marked && column.lower && !column.upper)
                left_open.add_name(model_.variables[j].name);
            if (column.negative_up && !column.lower)
                made_negative.add_name(model_.variables[j].name);
            model_.variables[j].range = {
                column.lower.value_or(column.negative_up ? Extended::infinite(-1) : Extended()),
                column.upper.value_or(binary ? Extended::finite(Integer(1))
                                             : Extended::infinite(1))};
        }
        reading_.note("Marked integer columns with no bound record are binary, as in MibS",
                      made_binary);
        reading_.note("A negative UP bound with no lower bound makes the lower bound -infinity",
                      made_negative);
        reading_.note("Marked integer columns with only a lower bound have no upper bound",
                      left_open);
    }

    void add_notes() {
        reading_.note("A later bound record narrows an earlier one, and replaces it", narrowed_);
        reading_.note("N rows other than the objective are dropped", dropped_rows_);
        reading_.note("The right-hand side of the objective is read as minus its constant",
                      constant_);
        reading_.note("A right-hand side of 1e20 or more, written with an exponent, is infinite",
                      made_infinite_);
        for (const auto& [header, lines] : other_sets_) {
            reading_.note(join(header, " has several sets, and only the first counts. Ignored"),
                          lines);
        }
        reading_.note("The text after ENDATA is ignored", after_end_);
        std::vector<std::string>& notes = reading_.notes;
        if (model_.leader.line == 0)
            notes.emplace_back("There is no N row, so the objective is 0.");
        if (sense_in_comment_ && !seen_.contains(Section::sense)) {
            notes.emplace_back("The comment *SENSE:Maximize has no effect: the leader minimises.");
        }
        if (fixed_) {
            notes.push_back(
                join("The MPS file is in fixed format; blanks within its names are removed",
                     blanks_repeat_ ? ", and a blank name repeats the one above." : "."));
        }
    }

    Reading& reading_;
    std::string_view rest_;
    bool fixed_;
    MpsSplitter splitter_;
    std::size_t line_ = 0;
    std::string_view text_;  // of that line
    std::vector<std::string_view> words_;
    Section section_ = Section::none;
    std::string_view header_;
    std::set<Section> seen_;
    std::optional<std::string> first_set_;
    std::string set_;
    std::string objective_name_;
    bool marked_ = false;         // between 'INTORG' and 'INTEND'
    bool blanks_repeat_ = false;  // a column's name was left blank, so a set's may be
    bool declared_free_ = false;
    bool sense_in_comment_ = false;
    Cases narrowed_;
    Cases dropped_rows_;
    Cases constant_;
    Cases made_infinite_;
    Cases after_end_;
    std::map<std::string_view, Cases> other_sets_;  // by header

    Model model_;
    Names row_names_{"row"};  // N rows included
    Names column_names_{"column"};
    std::vector<RowRecord> rows_;
    std::vector<ColumnRecord> columns_;
};

}  // namespace

Instance read_mps(const TextFile& file, Reading& reading) {
    Reading as_fixed = reading;
    std::optional<Instance> free;
    std::optional<FileFault> fault;
    try {
        free = read_with(file, MpsReader(file.text, false, reading));
        if (free->declared_free) return std::move(*free);
    } catch (const FileFault& free_fault) {
        fault = free_fault;
    }
    Instance fixed;
    try {
        fixed = read_with(file, MpsReader(file.text, true, as_fixed));
    } catch (const FileFault& fixed_fault) {
        if (free) return std::move(*free);
        // The reading that got further is more likely the one that was meant.
        throw FileFault(fixed_fault.line > fault->line ? fixed_fault : *fault);
    }
    if (!free) {
        reading = std::move(as_fixed);
    } else if (const auto difference = find_difference(free->model, fixed.model)) {
        throw FileFault(file.path, difference->line,
                        "the file is ambiguous: free and fixed format give different models");
    }
    return fixed;
}

}  // namespace bicert_check
