// The sections and lines of MPS files, as docs/formats.md defines them.
#include <array>
#include <deque>

#include "formats/mps/lines.hpp"
#include "formats/mps/tables.hpp"
#include "formats/names.hpp"
#include "formats/readers.hpp"

namespace bicert {
namespace {

constexpr std::array<std::string_view, 10> mps_headers{
    "", "NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"};

enum class MpsLayout { free, fixed };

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

class MpsReader {
public:
    MpsReader(const Source& source, Numbers numbers, MpsLayout layout)
        : source_(source), numbers_(source, numbers), fixed_(layout == MpsLayout::fixed) {}

    Instance read() {
        std::string_view rest = source_.text();
        instance_.escaped_names = rest.substr(0, rest.find('\n')) == escaped_names_line;
        while (!rest.empty() && section_ != MpsSection::end) read_line(take_line(rest));
        if (section_ != MpsSection::end) source_.fail_at_end("the file ends without ENDATA");
        skip_trailer(rest);
        tables_.finish();
        note_assumptions();
        instance_.rounding = numbers_.rounding();
        return std::move(instance_);
    }

    /// After a free reading: whether a fixed one could give another model.
    [[nodiscard]] bool may_be_fixed() const { return words_may_join_ && !declared_free_; }

private:
    [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

    [[nodiscard]] bool seen(MpsSection section) const {
        return seen_.at(static_cast<std::size_t>(section));
    }

    [[nodiscard]] std::string section_name() const {
        return std::string(mps_headers.at(static_cast<std::size_t>(section_)));
    }

    static bool is_comment(std::string_view line) {
        return line.starts_with('*') || line.starts_with('$') || trim(line).empty();
    }

    void read_line(std::string_view line) {
        line_ = line;
        if (is_comment(line)) {
            if (is_keyword(trim(line), "*SENSE:Maximize")) sense_in_comment_ = true;
        } else if (section_ == MpsSection::sense || section_ == MpsSection::objective) {
            header_value(trim(line));
        } else if (is_blank(line.front())) {
            data_line();
        } else {
            header_line();
        }
    }

    void refuse_unsupported(std::string_view header) const {
        if (const std::string_view what = unsupported_mps_section(header); !what.empty()) {
            fail("section " + in_quotes(header) + ": " + std::string(what) + " are not supported");
        }
    }

    void header_line() {
        constexpr std::string_view name_with_colon = "NAME:";
        std::string_view rest = line_;
        std::string_view header = take_word(rest);
        if (is_keyword(header.substr(0, name_with_colon.size()), name_with_colon)) {
            header = "NAME";
            rest = line_.substr(name_with_colon.size());
        }
        rest = trim(rest);
        refuse_unsupported(header);
        enter_section(header);
        if (section_ == MpsSection::name) return model_name(rest);
        if (rest.empty()) return;
        if (section_ < MpsSection::rows) return header_value(rest);
        if (section_ != MpsSection::end) {
            fail("unexpected " + in_quotes(take_word(rest)) + " after " + section_name());
        }
        after_end_.add(rest);
    }

    void enter_section(std::string_view header) {
        std::size_t index = 1;
        while (index < mps_headers.size() && !is_keyword(header, mps_headers.at(index))) ++index;
        if (index == mps_headers.size()) {
            fail("unknown section " + in_quotes(header) + "; data lines must be indented");
        }
        if (section_ == MpsSection::columns) tables_.create_variables();
        section_ = static_cast<MpsSection>(index);
        if (seen(section_)) fail("a second " + section_name() + " section");
        if (section_ > MpsSection::rows && !seen(MpsSection::rows)) {
            fail(section_name() + " comes before any ROWS section");
        }
        if (section_ > MpsSection::columns && !seen(MpsSection::columns)) {
            fail(section_name() + " comes before any COLUMNS section");
        }
        if (section_ == MpsSection::objective && seen(MpsSection::rows)) {
            fail("OBJNAME must come before ROWS");
        }
        seen_.at(index) = true;
        first_set_.reset();
        previous_set_ = {};
    }

    /// Some programs put a quadratic objective there, which must not be lost.
    void skip_trailer(std::string_view rest) {
        while (!rest.empty()) {
            line_ = take_line(rest);
            if (is_comment(line_)) continue;
            refuse_unsupported(line_.substr(0, line_.find_first_of(" \t")));
            after_end_.add(line_);
        }
    }

    void model_name(std::string_view title) {
        const std::size_t last_word = title.find_last_of(" \t") + 1;
        declared_free_ = is_keyword(title.substr(last_word), "FREE");
        instance_.model.name =
            escaped_checked(declared_free_ ? trim(title.substr(0, last_word)) : title);
    }

    [[nodiscard]] std::string_view escaped_checked(std::string_view name) const {
        if (instance_.escaped_names && !percent_decode(name)) {
            fail("in the name " + in_quotes(name) + ", '%' lacks its two hexadecimal digits");
        }
        return name;
    }

    void header_value(std::string_view value) {
        if (std::exchange(section_, MpsSection::none) == MpsSection::objective) {
            objective_named_at_ = value;
            objective_name_ = value;
            if (fixed_) std::erase_if(objective_name_, is_blank);
            return;
        }
        const auto sense = sense_named(value);
        if (!sense) fail("OBJSENSE must be followed by MIN or MAX");
        instance_.model.leader_objective.sense = *sense;
    }

    void data_line() {
        if (section_ < MpsSection::rows) {
            std::string_view rest = line_;
            fail("unexpected " + in_quotes(take_word(rest)) +
                 "; section headers start in column 1");
        }
        if (fixed_) {
            words_ = fixed_mps_words(source_, line_, section_, !dollar_names_, joined_names_);
        } else {
            words_ = free_mps_words(line_, section_, !dollar_names_);
            words_may_join_ = words_may_join_ || may_join_mps_words(line_);
        }
        if (section_ == MpsSection::rows) return row_line();
        if (section_ == MpsSection::columns) return column_line();
        if (section_ == MpsSection::bounds) return bound_line();
        row_values(section_ == MpsSection::rhs ? &MpsRow::rhs : &MpsRow::range);
    }

    std::string_view declared(std::string_view name) {
        if (name.starts_with('$')) dollar_names_ = true;
        return escaped_checked(name);
    }

    void row_line() {
        if (words_.count != 2) fail("a line of ROWS is a type and a name");
        if (!is_one_of(words_[0], {"N", "L", "G", "E"})) {
            fail("unknown row type " + in_quotes(words_[0]) + "; the types are N, L, G and E");
        }
        source_.require_room(tables_.rows.size() - (has_objective_ ? 1 : 0), line_, "rows");
        if (!row_names_.add(words_[1], tables_.rows.size())) {
            fail("two rows are named " + in_quotes(words_[1]));
        }
        MpsRow& row = tables_.rows.emplace_back();
        row.name = declared(words_[1]);
        row.type = to_lower(words_[0].front());
        if (row.type == 'n' && !has_objective_ &&
            (objective_name_.empty() || objective_name_ == row.name)) {
            row.type = 'o';
            has_objective_ = true;
        }
    }

    [[nodiscard]] std::size_t row_named(std::string_view name) const {
        const auto row = row_names_.find(name);
        if (!row) fail(row_names_.unknown("row", name));
        return *row;
    }

    void column_line() {
        if (is_keyword(words_[1], "'MARKER'") || is_keyword(words_[2], "'MARKER'"))
            return marker_line();
        if (words_.count != 3 && words_.count != 5) {
            fail("a line of COLUMNS is a column, then one or two pairs of a row and a value");
        }
        if (words_[0].empty()) {
            if (tables_.columns.empty()) fail("the first column lacks its name");
            blanks_repeat_ = true;
        } else if (tables_.columns.empty() || words_[0] != tables_.columns.back().name) {
            start_column(declared(words_[0]));
        }
        for (std::size_t i = 1; i < words_.count; i += 2) {
            tables_.add_entry(row_named(words_[i]), words_[i + 1]);
        }
    }

    void marker_line() {
        if (words_.count != 3 || !is_one_of(words_[2], {"'INTORG'", "'INTEND'"})) {
            const bool sos =
                words_.count > 2 && is_one_of(words_[words_.count - 1], {"'SOSORG'", "'SOSEND'"});
            fail(sos ? "special ordered sets (SOS) are not supported"
                     : "a marker line is a name, 'MARKER', and 'INTORG' or 'INTEND'");
        }
        marked_ = is_keyword(words_[2], "'INTORG'");
    }

    void start_column(std::string_view name) {
        source_.require_room(tables_.columns.size(), line_, "columns");
        if (!column_names_.add(name, tables_.columns.size())) {
            fail("column " + in_quotes(name) + " appears again after other columns");
        }
        tables_.columns.push_back({.name = name, .marked = marked_});
    }

    /// `may_be_unnamed` allows a set without a name below one that has a name.
    bool is_first_set(std::string_view set, bool may_be_unnamed) {
        if (set.empty() && blanks_repeat_) set = previous_set_;
        previous_set_ = set;
        if (!first_set_) first_set_ = set;
        IgnoredSets& ignored = ignored_.at(static_cast<std::size_t>(section_));
        if (set == *first_set_) {
            if (ignored.lines.count == 0) return true;
            fail("this line is ambiguous: the first set of " + section_name() +
                 " resumes after another, where some programs stop; keep its lines together");
        }
        if (!blanks_repeat_ && (set.empty() ? !may_be_unnamed : first_set_->empty())) {
            fail("this line is ambiguous: " + section_name() +
                 " has lines with a set name and lines without, which may be one set or two; name "
                 "the set on every line");
        }
        if (ignored.lines.count == 0) {
            const auto called = [](std::string_view name) {
                return name.empty() ? "the one without a name" : in_quotes(name);
            };
            ignored.sentence = section_name() + " has several sets, and only the first counts, " +
                               called(*first_set_) + ". Ignored, beginning with " + called(set);
        }
        ignored.lines.add(line_);
        return false;
    }

    void row_values(std::string_view MpsRow::*slot) {
        const std::size_t first = words_.count % 2;
        if (words_.count < 2 || words_.count > 5 || (fixed_ && first == 0)) {
            fail("a line of " + section_name() +
                 " is a set name, then one or two pairs of a row and a value");
        }
        const bool counts = is_first_set(first == 1 ? words_[0] : std::string_view(), false);
        for (std::size_t i = first; i < words_.count; i += 2) {
            MpsRow& row = tables_.rows[row_named(words_[i])];
            if (!counts || row.type == 'n') {
                numbers_.extended(words_[i + 1]);
            } else if (!std::exchange(row.*slot, words_[i + 1]).empty()) {
                fail("row " + in_quotes(row.name) + " has two entries in " + section_name());
            }
        }
    }

    /// For a type that needs no value, three words may be TYPE SET COLUMN or TYPE COLUMN VALUE.
    [[nodiscard]] bool second_of_three_is_set() const {
        if (!column_names_.find(words_[1]) || !is_extended(words_[2])) return true;
        if (!column_names_.find(words_[2])) return false;
        if (line_.substr(3).starts_with(" BND       ")) return true;  // As write_mps lays it out.
        fail("this line is ambiguous: it bounds column " + in_quotes(words_[1]) + ", or column " +
             in_quotes(words_[2]) + " in a set named " + in_quotes(words_[1]) +
             "; write the type, a set name, the column and a value");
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
        const std::size_t fewest = (needs_value ? 3U : 2U) + (fixed_ ? 1U : 0U);
        if (words_.count < fewest || words_.count > 4) {
            fail("a line of BOUNDS is a type, a set name, a column and a value");
        }
        const bool has_set =
            fixed_ || words_.count == 4 || (words_.count > fewest && second_of_three_is_set());
        const std::size_t position = has_set ? 2 : 1;
        const auto column = column_names_.find(words_[position]);
        if (!column && needs_value && !has_set && column_names_.find(words_[2])) {
            fail("the bound on " + in_quotes(words_[2]) + " lacks its value");
        }
        if (!column) fail(column_names_.unknown("column", words_[position]));
        const Extended value =
            position + 1 < words_.count ? numbers_.extended(words_[position + 1]) : Extended();
        if (is_first_set(has_set ? words_[1] : std::string_view(), needs_value)) {
            tables_.add_bound(type, *column, value);
        }
    }

    void note_assumptions() {
        std::vector<std::string>& notes = instance_.notes;
        if (!has_objective_ && !objective_name_.empty()) {
            source_.fail(objective_named_at_,
                         "OBJNAME gives " + in_quotes(objective_name_) + ", which is no N row");
        }
        if (!has_objective_) notes.emplace_back("There is no N row, so the objective is 0.");
        for (const IgnoredSets& ignored : ignored_)
            ignored.lines.note_lines(ignored.sentence, source_, notes);
        after_end_.note_lines("The text after ENDATA is ignored", source_, notes);
        if (sense_in_comment_ && !seen(MpsSection::sense)) {
            notes.emplace_back(
                "The comment *SENSE:Maximize has no effect: without OBJSENSE the leader "
                "minimises.");
        }
        if (fixed_) {
            notes.push_back(
                std::string(
                    "The MPS file is in fixed format; blanks within its names are removed") +
                (blanks_repeat_ ? ", and a blank name repeats the one above." : "."));
        }
    }

    struct IgnoredSets {
        std::string sentence;
        Occurrences lines;
    };

    const Source& source_;
    NumberReader numbers_;
    bool fixed_;
    Instance instance_;
    MpsTables tables_{source_, numbers_, instance_};
    NameTable row_names_;
    NameTable column_names_;
    std::deque<std::string> joined_names_;

    std::string_view line_;
    MpsWords words_;
    MpsSection section_ = MpsSection::none;
    std::array<bool, mps_headers.size()> seen_{};
    std::optional<std::string_view> first_set_;
    std::string_view previous_set_;
    bool marked_ = false;

    std::string objective_name_;
    std::string_view objective_named_at_;
    bool has_objective_ = false;
    bool declared_free_ = false;
    bool dollar_names_ = false;   ///< Some name starts with '$', so no comment does.
    bool blanks_repeat_ = false;  ///< A column's name was left blank, so a set's may be.
    bool words_may_join_ = false;
    bool sense_in_comment_ = false;
    std::array<IgnoredSets, mps_headers.size()> ignored_;
    Occurrences after_end_;
};

std::optional<Instance> read_if_fixed(const Source& source, Numbers numbers) {
    try {
        return MpsReader(source, numbers, MpsLayout::fixed).read();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

Instance read_mps(const Source& source, Numbers numbers) {
    Instance instance;
    try {
        MpsReader reader(source, numbers, MpsLayout::free);
        instance = reader.read();
        if (!reader.may_be_fixed()) return instance;
    } catch (const InputError& as_free) {
        try {
            return MpsReader(source, numbers, MpsLayout::fixed).read();
        } catch (const InputError& as_fixed) {
            // The reading that got further is the one that the author meant.
            if (as_fixed.line() > as_free.line()) throw;
        }
        throw;
    }
    if (const auto fixed = read_if_fixed(source, numbers);
        fixed && fixed->model != instance.model) {
        std::string_view rest = source.text();
        std::string_view line;
        while (!rest.empty() && !(line.starts_with(' ') && may_join_mps_words(line)))
            line = take_line(rest);
        source.fail(line,
                    "the file is ambiguous: free format and fixed format, in which a name may hold "
                    "blanks, give different models; end the NAME line with FREE, or remove the "
                    "blanks from the names");
    }
    return instance;
}

}  // namespace bicert
