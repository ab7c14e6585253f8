// Free and fixed MPS: docs/formats.md, "MPS".
#include <array>
#include <set>

#include "input/encoding.hpp"
#include "readers/formats.hpp"

namespace bicert_check {
namespace {

class MpsReader {
public:
    MpsReader(std::string_view text, bool fixed, Reading& reading)
        : reading_(reading), rest_(text), fixed_(fixed) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    Instance read() {
        const bool escaped = rest_.starts_with("* NAMES=PERCENT-ENCODED\n");
        while (!rest_.empty()) {
            ++line_;
            const std::string_view text = take_line(rest_);
            if (text.starts_with('*')) continue;
            split_free(text);
            if (words_.empty()) continue;
            REQUIRE(section_ != Section::end, "there is text after ENDATA");
            if (section_ == Section::sense) {
                read_sense(0);
            } else if (!is_blank(text[0])) {
                read_header();
            } else {
                if (fixed_) split_fixed(text);
                read_data();
            }
        }
        REQUIRE(section_ == Section::end, "the file ends without ENDATA");
        finish();
        return {std::move(model_), escaped};
    }

private:
    enum class Section { none, name, sense, rows, columns, rhs, ranges, bounds, end };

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

    void split_free(std::string_view text) {
        words_.clear();
        constexpr std::size_t too_many_for_any_line = 8;
        for (auto word = take_word(text); !word.empty() && words_.size() < too_many_for_any_line;
             word = take_word(text))
            words_.push_back(word);
    }

    void split_fixed(std::string_view text) {
        constexpr std::string_view layout =
            " 00 11111111  22222222  333333333333   44444444  555555555555";
        fields_ = {};
        for (std::size_t column = 0; !text.empty(); ++column) {
            const std::string_view character =
                text.substr(0, std::max<std::size_t>(utf8_length(text), 1));
            text.remove_prefix(character.size());
            if (is_blank(character[0])) continue;
            REQUIRE(column < layout.size() && layout[column] != ' ', "column ", column + 1,
                    " is outside the fields of fixed format");
            fields_.at(static_cast<std::size_t>(layout[column] - '0')) += character;
        }
        words_.clear();
        for (std::size_t k = 0; k < fields_.size(); ++k) {
            if (!fields_[k].empty() || (k == 1 && section_ == Section::bounds))
                words_.emplace_back(fields_[k]);
        }
    }

    void require_words(bool fits, std::string_view form) const {
        REQUIRE(fits, "expected ", form, ", found ", words_.size(), " word(s)");
    }

    void read_header() {
        const std::string_view word = words_[0];
        REQUIRE(!is_one_of(word, {"sos", "sets", "quadobj", "qmatrix", "qsection", "qcmatrix",
                                  "csection", "indicators"}),
                "section ", quote(word),
                " is not supported: the model must be linear, without SOS or indicators");
        constexpr std::array<std::string_view, 9> keywords{
            "", "name", "objsense", "rows", "columns", "rhs", "ranges", "bounds", "endata"};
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
        set_.reset();
        if (section_ == Section::sense && words_.size() > 1) return read_sense(1);
        REQUIRE(section_ == Section::name || words_.size() == 1, "there is text after ",
                quote(word), " (data lines must be indented)");
    }

    void read_sense(std::size_t position) {
        model_.leader.maximize = parse_sense(words_[position]);
        require_words(words_.size() == position + 1, "MIN or MAX alone");
        section_ = Section::none;
    }

    void read_data() {
        switch (section_) {
            case Section::rows:
                return read_row();
            case Section::columns:
                return read_column();
            case Section::rhs:
            case Section::ranges:
                return read_row_values();
            case Section::bounds:
                return read_bound();
            default:
                reject("an indented line is outside the sections that have data");
        }
    }

    void read_row() {
        require_words(words_.size() == 2, "TYPE ROW");
        REQUIRE(is_one_of(words_[0], {"n", "l", "g", "e"}), "unknown row type ", quote(words_[0]));
        row_names_.add(words_[1]);
        RowRecord& row = rows_.emplace_back();
        row.type = static_cast<char>(words_[0][0] | ('a' - 'A'));
        if (row.type != 'n') {
            row.index = model_.rows.size();
            model_.rows.push_back({std::string(words_[1]), false, {}, {}, line_});
            set_row_range(row);
        } else if (model_.leader.line == 0) {
            row.type = 'o';
            model_.leader.line = line_;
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
        if (model_.variables.empty() || model_.variables.back().name != words_[0]) {
            REQUIRE(!column_names_.find(words_[0]), "the lines of column ", quote(words_[0]),
                    " are not consecutive");
            column_names_.add(words_[0]);
            model_.variables.push_back({std::string(words_[0]), false, marked_, {}, line_});
            columns_.emplace_back().marked = marked_;
        }
        const std::size_t j = columns_.size() - 1;
        for (std::size_t k = 1; k < words_.size(); k += 2) {
            RowRecord& row = rows_[row_names_.at(words_[k])];
            Rational value = reading_.number(words_[k + 1]);
            if (row.type == 'n') continue;
            REQUIRE(std::exchange(row.last_column, j) != j, "column ", quote(words_[0]),
                    " has two entries in row ", quote(words_[k]));
            RationalTerms& terms =
                row.type == 'o' ? model_.leader.terms : model_.rows[row.index].terms;
            if (!value.is_zero()) terms.push_back({j, std::move(value)});
        }
    }

    /// Only the set of a section's first line counts.
    bool is_first_set(std::string_view set) {
        if (!set_) set_ = set;
        return *set_ == set;
    }

    void read_row_values() {
        require_words(words_.size() >= 2 && words_.size() <= 5, "[SET] ROW VALUE [ROW VALUE]");
        const std::size_t first = words_.size() % 2;
        const bool counts = is_first_set(first == 1 ? words_[0] : "");
        const bool rhs = section_ == Section::rhs;
        for (std::size_t k = first; k < words_.size(); k += 2) {
            Extended value = reading_.bound(words_[k + 1]);
            if (!counts) continue;
            RowRecord& row = rows_[row_names_.at(words_[k])];
            if (row.type == 'n') continue;
            std::optional<Extended>& slot = rhs ? row.rhs : row.range;
            REQUIRE(!slot, "row ", quote(words_[k]), " has two ",
                    rhs ? "right-hand sides" : "ranges");
            slot = std::move(value);
            if (row.type == 'o') {
                REQUIRE(rhs, "the objective has a range");
                model_.leader.constant = -reading_.number(words_[k + 1]);
            } else {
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

    void read_bound() {
        const std::string_view type = words_[0];
        REQUIRE(!is_keyword(type, "sc"), "semi-continuous bounds (SC) are not supported");
        const bool valued = is_one_of(type, {"lo", "li", "up", "ui", "fx"});
        REQUIRE(valued || is_one_of(type, {"mi", "pl", "fr", "bv"}), "unknown bound type ",
                quote(type));
        const std::size_t shortest = valued ? 3 : 2;
        require_words(words_.size() >= shortest && words_.size() <= 4,
                      valued ? "TYPE [SET] COLUMN VALUE" : "TYPE [SET] COLUMN");
        const bool has_set = words_.size() > shortest;
        const Extended value =
            valued || words_.size() == 4 ? reading_.bound(words_.back()) : Extended();
        if (!is_first_set(has_set ? words_[1] : "")) return;

        const std::string_view name = words_[has_set ? 2 : 1];
        const std::size_t j = column_names_.at(name);
        ColumnRecord& column = columns_[j];
        const auto give = [name](std::optional<Extended>& end, const Extended& given) {
            REQUIRE(!end || *end == given, "a bound of column ", quote(name), " has two values");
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
        require_proper_ends({column.lower.value_or(Extended()), column.upper.value_or(Extended())});
    }

    void finish() {
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            const ColumnRecord& column = columns_[j];
            const bool binary = column.marked && !column.lower && !column.upper;
            model_.variables[j].range = {
                column.lower.value_or(column.negative_up ? Extended::infinite(-1) : Extended()),
                column.upper.value_or(binary ? Extended::finite(Integer(1))
                                             : Extended::infinite(1))};
        }
    }

    Reading& reading_;
    std::string_view rest_;
    bool fixed_;
    std::size_t line_ = 0;
    std::vector<std::string_view> words_;
    std::array<std::string, 6> fields_;  // what words_ points into, in fixed format
    Section section_ = Section::none;
    std::set<Section> seen_;
    std::optional<std::string> set_;
    bool marked_ = false;  // between 'INTORG' and 'INTEND'

    Model model_;
    Names row_names_{"row"};  // N rows included
    Names column_names_{"column"};
    std::vector<RowRecord> rows_;
    std::vector<ColumnRecord> columns_;
};

}  // namespace

Instance read_mps(const TextFile& file, Reading& reading) {
    try {
        return read_with(file, MpsReader(file.text, false, reading));
    } catch (const FileFault& free_fault) {
        try {
            reading = {reading.numbers};
            return read_with(file, MpsReader(file.text, true, reading));
        } catch (const FileFault& fixed_fault) {
            // The reading that got further is more likely the one that was meant.
            throw FileFault(fixed_fault.line > free_fault.line ? fixed_fault : free_fault);
        }
    }
}

}  // namespace bicert_check
