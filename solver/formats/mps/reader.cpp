// MPS files, as docs/formats.md defines them.
#include <array>
#include <cstdint>
#include <deque>
#include <numeric>
#include <span>

#include "formats/large_buffer.hpp"
#include "formats/names.hpp"
#include "formats/readers.hpp"

namespace bicert {
namespace {

enum class MpsSection { none, name, sense, rows, columns, rhs, ranges, bounds, end };

constexpr std::array<std::string_view, 9> mps_headers{
    "", "NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"};

struct MpsRow {
    std::string_view name;
    char type = 'n';  ///< 'n', 'l', 'g' or 'e'.
    std::string_view rhs;
    std::string_view range;
};

/// Entries wait as text, at a fraction of a Term's size, until each row's length is known.
struct MpsEntry {
    std::uint32_t row;
    std::uint32_t column;
    std::uint32_t value_start;  ///< In the source's text.
    std::uint32_t value_length;
};

struct MpsColumn {
    std::string_view name;
    bool marked = false;
    bool has_lower = false;
    bool has_upper = false;
    bool negative_up = false;
};

/// Says what kind of thing an unsupported section holds; empty for any other word.
std::string_view unsupported_mps_section(std::string_view header) {
    if (is_one_of(header, {"SOS", "SETS"})) return "special ordered sets (SOS)";
    if (is_one_of(header, {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"})) return "quadratic terms";
    if (is_keyword(header, "CSECTION")) return "conic constraints";
    if (is_keyword(header, "INDICATORS")) return "indicator constraints";
    if (is_one_of(header, {"GENCONS", "PWLOBJ"})) return "general and piecewise-linear constraints";
    if (is_one_of(header, {"LAZYCONS", "USERCUTS"})) return "lazy constraints and user cuts";
    return {};
}

class FreeMpsReader {
public:
    FreeMpsReader(const Source& source, Numbers numbers)
        : source_(source), numbers_(source, numbers) {}

    Instance read() {
        std::string_view rest = source_.text();
        instance_.escaped_names = rest.substr(0, rest.find('\n')) == escaped_names_line;
        while (!rest.empty()) read_line(take_line(rest));
        if (section_ != MpsSection::end) source_.fail_at_end("the file ends without ENDATA");
        finish_columns();
        finish_rows();
        instance_.rounding = numbers_.rounding();
        return std::move(instance_);
    }

private:
    void read_line(std::string_view line) {
        if (line.starts_with('*')) {
            if (is_keyword(trim(line), "*SENSE:Maximize")) sense_in_comment_ = true;
            return;
        }
        std::string_view rest = line;
        for (count_ = 0; count_ < words_.size(); ++count_) {
            words_[count_] = take_word(rest);
            if (words_[count_].empty()) break;
        }
        if (count_ == 0) return;
        if (section_ == MpsSection::sense && !has_sense_) {
            sense_word(0);
        } else if (is_blank(line.front())) {
            data_line();
        } else {
            header_line(line);
        }
    }

    [[noreturn]] void fail(const std::string& cause) const { source_.fail(words_[0], cause); }

    [[nodiscard]] bool seen(MpsSection section) const {
        return seen_.at(static_cast<std::size_t>(section));
    }

    [[nodiscard]] std::string section_name() const {
        return std::string(mps_headers.at(static_cast<std::size_t>(section_)));
    }

    void header_line(std::string_view line) {
        const std::string_view header = words_[0];
        if (const std::string_view what = unsupported_mps_section(header); !what.empty()) {
            fail("section " + in_quotes(header) + ": " + std::string(what) + " are not supported");
        }
        if (section_ == MpsSection::end) fail("text after ENDATA");
        std::size_t index = 1;
        while (index < mps_headers.size() && !is_keyword(header, mps_headers.at(index))) ++index;
        if (index == mps_headers.size()) {
            fail("unknown section " + in_quotes(header) + "; data lines must be indented");
        }
        if (section_ == MpsSection::columns) create_variables();
        section_ = static_cast<MpsSection>(index);
        if (seen(section_)) fail("a second " + section_name() + " section");
        if (section_ > MpsSection::rows && !seen(MpsSection::rows)) {
            fail(section_name() + " comes before any ROWS section");
        }
        if (section_ > MpsSection::columns && !seen(MpsSection::columns)) {
            fail(section_name() + " comes before any COLUMNS section");
        }
        seen_.at(index) = true;
        first_set_.reset();
        other_set_noted_ = false;

        if (section_ == MpsSection::name) {
            model_name(trim(line.substr(header.size())));
        } else if (count_ > 1 && section_ == MpsSection::sense) {
            sense_word(1);
        } else if (count_ > 1) {
            fail("unexpected " + in_quotes(words_[1]) + " after " + section_name());
        }
    }

    void model_name(std::string_view title) {
        const std::size_t last_word = title.find_last_of(" \t") + 1;
        if (is_keyword(title.substr(last_word), "FREE")) title = trim(title.substr(0, last_word));
        instance_.model.name = escaped_checked(title);
    }

    [[nodiscard]] std::string_view escaped_checked(std::string_view name) const {
        if (instance_.escaped_names && !percent_decode(name)) {
            fail("in the name " + in_quotes(name) + ", '%' lacks its two hexadecimal digits");
        }
        return name;
    }

    void sense_word(std::size_t position) {
        const auto sense = sense_named(words_.at(position));
        if (!sense || count_ != position + 1) fail("OBJSENSE must be followed by MIN or MAX");
        instance_.model.leader_objective.sense = *sense;
        has_sense_ = true;
    }

    void data_line() {
        switch (section_) {
            case MpsSection::rows:
                return row_line();
            case MpsSection::columns:
                return column_line();
            case MpsSection::rhs:
                return row_values(&MpsRow::rhs);
            case MpsSection::ranges:
                return row_values(&MpsRow::range);
            case MpsSection::bounds:
                return bound_line();
            case MpsSection::end:
                fail("text after ENDATA");
            default:
                fail("unexpected " + in_quotes(words_[0]) + "; section headers start in column 1");
        }
    }

    void row_line() {
        if (count_ != 2) fail("a line of ROWS is a type and a name");
        if (!is_one_of(words_[0], {"N", "L", "G", "E"})) {
            fail("unknown row type " + in_quotes(words_[0]) + "; the types are N, L, G and E");
        }
        source_.require_room(rows_.size() - (objective_ ? 1 : 0), words_[0], "rows");
        if (!row_names_.add(words_[1], rows_.size())) {
            fail("two rows are named " + in_quotes(words_[1]));
        }
        MpsRow row;
        row.name = escaped_checked(words_[1]);
        row.type = to_lower(words_[0].front());
        if (row.type == 'n' && !objective_) objective_ = rows_.size();
        rows_.push_back(row);
    }

    [[nodiscard]] std::size_t row_named(std::string_view name) const {
        const auto row = row_names_.find(name);
        if (!row) fail(row_names_.unknown("row", name));
        return *row;
    }

    void column_line() {
        for (std::size_t i = 1; i < std::min<std::size_t>(count_, 3); ++i) {
            if (words_[i].front() == '\'' && is_keyword(words_[i], "'MARKER'"))
                return marker_line();
        }
        if (count_ != 3 && count_ != 5) {
            fail("a line of COLUMNS is a column, then one or two pairs of a row and a value");
        }
        if (words_[0] != current_column_) start_column();
        for (std::size_t i = 1; i < count_; i += 2) {
            entries_.push_back(
                {static_cast<std::uint32_t>(row_named(words_[i])),
                 static_cast<std::uint32_t>(columns_.size() - 1),
                 static_cast<std::uint32_t>(words_[i + 1].data() - source_.text().data()),
                 static_cast<std::uint32_t>(words_[i + 1].size())});
        }
    }

    void marker_line() {
        if (count_ != 3 || !is_one_of(words_[2], {"'INTORG'", "'INTEND'"})) {
            const bool sos = count_ > 2 && is_one_of(words_[count_ - 1], {"'SOSORG'", "'SOSEND'"});
            fail(sos ? "special ordered sets (SOS) are not supported"
                     : "a marker line is a name, 'MARKER', and 'INTORG' or 'INTEND'");
        }
        marked_ = is_keyword(words_[2], "'INTORG'");
    }

    void start_column() {
        current_column_ = escaped_checked(words_[0]);
        source_.require_room(columns_.size(), current_column_, "columns");
        if (!column_names_.add(current_column_, columns_.size())) {
            fail("column " + in_quotes(current_column_) + " appears again after other columns");
        }
        columns_.push_back({.name = current_column_, .marked = marked_});
    }

    void create_variables() {
        reserve_large(instance_.model.variables, columns_.size());
        for (const MpsColumn& column : columns_) {
            instance_.model.variables.push_back({std::string(column.name), Level::leader,
                                                 column.marked ? Domain::integer : Domain::real,
                                                 Rational(0), std::nullopt});
        }
    }

    bool is_first_set(std::string_view set) {
        if (!first_set_) first_set_ = set;
        if (set == *first_set_) return true;
        if (!std::exchange(other_set_noted_, true)) {
            instance_.notes.push_back(
                section_name() + " has several sets; only the first counts, so " +
                (set.empty() ? "the one without a name" : in_quotes(set)) + " is ignored.");
        }
        return false;
    }

    void row_values(std::string_view MpsRow::*slot) {
        if (count_ < 2 || count_ > 5) {
            fail("a line of " + section_name() +
                 " is a set name, then one or two pairs of a row and a value");
        }
        const std::size_t first = count_ % 2;
        const bool counts = is_first_set(first == 1 ? words_[0] : std::string_view());
        for (std::size_t i = first; i < count_; i += 2) {
            MpsRow& row = rows_[row_named(words_[i])];
            if (!counts) numbers_.extended(words_[i + 1]);
            if (!counts) continue;
            if (!(row.*slot).empty()) {
                fail("row " + in_quotes(row.name) + " has two entries in " + section_name());
            }
            row.*slot = words_[i + 1];
        }
    }

    void bound_line() {
        const std::string_view type = words_[0];
        if (is_one_of(type, {"SC", "SI"})) {
            fail("semi-continuous bounds (" + std::string(type) + ") are not supported");
        }
        const bool needs_value = is_one_of(type, {"UP", "LO", "FX", "UI", "LI"});
        if (!needs_value && !is_one_of(type, {"MI", "PL", "FR", "BV"})) {
            fail("unknown bound type " + in_quotes(type));
        }
        const std::size_t fewest = needs_value ? 3 : 2;
        if (count_ < fewest || count_ > 4) {
            fail("a line of BOUNDS is a type, a set name, a column and a value");
        }
        const bool has_set = count_ > fewest;
        const std::size_t position = has_set ? 2 : 1;
        const auto column = column_names_.find(words_[position]);
        if (!column && needs_value && !has_set && column_names_.find(words_[2])) {
            fail("the bound on " + in_quotes(words_[2]) + " lacks its value");
        }
        if (!column) fail(column_names_.unknown("column", words_[position]));
        const Extended value =
            position + 1 < count_ ? numbers_.extended(words_[position + 1]) : Extended();
        if (is_first_set(has_set ? words_[1] : std::string_view())) set_bounds(*column, value);
    }

    void set_bounds(std::size_t index, const Extended& value) {
        const std::string_view type = words_[0];
        Variable& variable = instance_.model.variables[index];
        MpsColumn& column = columns_[index];
        const auto set = [&](Bound& bound, bool& given, Bound to, const char* side) {
            if (given && bound != to) {
                fail("column " + in_quotes(variable.name) + " has two different " + side +
                     " bounds");
            }
            bound = std::move(to);
            given = true;
        };
        const auto lower = [&](Bound to) {
            set(variable.lower, column.has_lower, std::move(to), "lower");
        };
        const auto upper = [&](Bound to) {
            set(variable.upper, column.has_upper, std::move(to), "upper");
        };
        if (is_one_of(type, {"LO", "LI", "FX"})) lower(source_.lower_bound(value, type));
        if (is_one_of(type, {"UP", "UI", "FX"})) upper(source_.upper_bound(value, type));
        if (is_one_of(type, {"MI", "FR"})) lower(std::nullopt);
        if (is_one_of(type, {"PL", "FR"})) upper(std::nullopt);
        if (is_keyword(type, "BV")) {
            lower(Rational(0));
            upper(Rational(1));
        }
        if (is_one_of(type, {"BV", "LI", "UI"})) variable.domain = Domain::integer;
        if (is_keyword(type, "UP") && variable.upper && variable.upper->numerator().sign() < 0) {
            column.negative_up = true;
        }
    }

    /// One note for a whole list of names.
    void note_all(const std::vector<std::string_view>& names, const std::string& sentence) {
        if (names.empty()) return;
        const std::size_t others = names.size() - 1;
        instance_.notes.push_back(sentence + ": " + in_quotes(names.front()) +
                                  (others == 0 ? "." : " and " + counted(others, "other") + "."));
    }

    void finish_columns() {
        std::vector<std::string_view> made_binary;
        std::vector<std::string_view> made_negative;
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            const MpsColumn& column = columns_[j];
            Variable& variable = instance_.model.variables[j];
            if (column.marked && !column.has_lower && !column.has_upper) {
                variable.upper = Rational(1);
                made_binary.emplace_back(variable.name);
            } else if (column.negative_up && !column.has_lower) {
                variable.lower.reset();
                made_negative.emplace_back(variable.name);
            }
        }
        note_all(made_binary, "Marked integer columns with no bound record are binary, as in MibS");
        note_all(made_negative,
                 "A negative UP bound with no lower bound makes the lower bound -infinity");
    }

    void set_row_bounds(const MpsRow& from, Row& row) {
        const Extended rhs = from.rhs.empty() ? Extended{Rational(0)} : numbers_.extended(from.rhs);
        if (from.type != 'l') row.lower = source_.lower_bound(rhs, from.rhs);
        if (from.type != 'g') row.upper = source_.upper_bound(rhs, from.rhs);
        if (from.range.empty()) return;
        if (!rhs.finite) source_.fail(from.range, "a range needs a finite right-hand side");
        const Extended range = numbers_.extended(from.range);
        const bool downwards = from.type == 'l' || (from.type == 'e' && range.negative);
        Bound& far_side = downwards ? row.lower : row.upper;
        far_side.reset();
        if (range.finite) {
            far_side = *rhs.finite + (downwards ? -abs(*range.finite) : abs(*range.finite));
        }
    }

    /// A stable counting sort by row. Row i then has the entries from starts[i] to starts[i + 1].
    std::vector<MpsEntry> entries_by_row(std::vector<std::uint32_t>& starts) {
        starts.assign(rows_.size() + 2, 0);
        for (const MpsEntry& entry : entries_) ++starts[entry.row + 2];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<MpsEntry> sorted;
        reserve_large(sorted, entries_.size());
        sorted.resize(entries_.size());
        for (const MpsEntry& entry : entries_) sorted[starts[entry.row + 1]++] = entry;
        entries_.clear();
        return sorted;
    }

    [[nodiscard]] std::vector<Term> terms_of(std::span<const MpsEntry> entries) {
        const std::string_view text = source_.text();
        // A row's values lie all over the file.
        for (const MpsEntry& entry : entries) __builtin_prefetch(&text[entry.value_start]);
        std::vector<Term> terms;
        terms.reserve(entries.size());
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const auto& [row, column, start, length] = entries[k];
            const std::string_view word = text.substr(start, length);
            if (k > 0 && entries[k - 1].column == column) {
                source_.fail(word, "column " + in_quotes(columns_[column].name) +
                                       " has two entries in row " + in_quotes(rows_[row].name));
            }
            terms.push_back({column, numbers_.number(word)});
            if (terms.back().coefficient.numerator().is_zero()) terms.pop_back();
        }
        return terms;
    }

    void finish_rows() {
        Model& model = instance_.model;
        reserve_large(model.rows, rows_.size());
        std::vector<std::uint32_t> starts;
        const std::vector<MpsEntry> entries = entries_by_row(starts);
        std::vector<std::string_view> dropped;
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const MpsRow& from = rows_[i];
            std::vector<Term> terms =
                terms_of(std::span(entries).subspan(starts[i], starts[i + 1] - starts[i]));
            if (i == objective_) {
                if (!from.range.empty()) source_.fail(from.range, "the objective has a range");
                if (!from.rhs.empty()) model.leader_objective.constant = -numbers_.number(from.rhs);
                model.leader_objective.terms = std::move(terms);
            } else if (from.type == 'n') {
                dropped.push_back(from.name);
            } else {
                Row& row = model.rows.emplace_back();
                row.name = from.name;
                row.terms = std::move(terms);
                set_row_bounds(from, row);
            }
        }
        note_all(dropped, "The first N row is the objective, and later ones are dropped");
        if (!objective_) instance_.notes.emplace_back("There is no N row, so the objective is 0.");
        if (sense_in_comment_ && !has_sense_) {
            instance_.notes.emplace_back(
                "The comment *SENSE:Maximize has no effect: without OBJSENSE the leader "
                "minimises.");
        }
    }

    const Source& source_;
    NumberReader numbers_;
    Instance instance_;

    std::array<std::string_view, 6> words_;  ///< One more than any line may have.
    std::size_t count_ = 0;
    MpsSection section_ = MpsSection::none;
    std::array<bool, mps_headers.size()> seen_{};
    std::optional<std::string_view> first_set_;
    bool other_set_noted_ = false;
    bool has_sense_ = false;
    bool sense_in_comment_ = false;
    bool marked_ = false;

    std::vector<MpsRow, LargeAllocator<MpsRow>> rows_;
    NameTable row_names_;
    std::optional<std::size_t> objective_;
    std::vector<MpsColumn, LargeAllocator<MpsColumn>> columns_;
    NameTable column_names_;
    std::string_view current_column_;
    std::deque<MpsEntry> entries_;
};

}  // namespace

Instance read_mps(const Source& source, Numbers numbers) {
    try {
        return FreeMpsReader(source, numbers).read();
    } catch (const InputError& as_free) {
        std::optional<std::string> fixed = fixed_mps_as_free(source.text());
        if (!fixed) throw;
        try {
            Instance instance =
                FreeMpsReader(Source(source.file(), std::move(*fixed)), numbers).read();
            instance.notes.emplace_back(
                "The MPS file is in fixed format; blanks within its names are removed.");
            return instance;
        } catch (const InputError& as_fixed) {
            // The reading that got further is the one that the author meant.
            if (as_fixed.line() > as_free.line()) throw;
        }
        throw;
    }
}

}  // namespace bicert
