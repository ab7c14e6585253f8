#include "formats/mps/tables.hpp"

#include <numeric>

namespace bicert {

void MpsTables::add_entry(std::size_t row, std::string_view value) {
    if (rows[row].type == 'n') {
        numbers_.number(value);
        return;
    }
    entries_.push_back({static_cast<std::uint32_t>(row),
                        static_cast<std::uint32_t>(columns.size() - 1),
                        static_cast<std::uint32_t>(value.data() - source_.text().data()),
                        static_cast<std::uint32_t>(value.size())});
}

void MpsTables::create_variables() {
    reserve_large(instance_.model.variables, columns.size());
    for (const MpsColumn& column : columns) {
        instance_.model.variables.push_back({std::string(column.name), Level::leader,
                                             column.marked ? Domain::integer : Domain::real,
                                             Rational(0), std::nullopt});
    }
}

void MpsTables::add_bound(std::string_view type, std::size_t index, const Extended& value) {
    Variable& variable = instance_.model.variables[index];
    MpsColumn& column = columns[index];
    // Where a second value only narrows the first in these ways, replacing and intersecting agree.
    const bool fixes_within = is_keyword(type, "FX") &&
                              (!column.has_lower || variable.lower <= value.finite) &&
                              (!variable.upper || value.finite <= variable.upper);
    bool narrows = false;
    const auto set = [&](Bound& bound, bool& given, Bound to, const char* side) {
        if (std::exchange(given, true) && bound != to) {
            if (bound && !fixes_within) {
                source_.fail(type, "column " + in_quotes(variable.name) + " has two different " +
                                       side + " bounds");
            }
            narrows = true;
        }
        bound = std::move(to);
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
    if (narrows) narrowed_.add(column.name);
}

void MpsTables::finish() {
    finish_columns();
    finish_rows();
}

void MpsTables::finish_columns() {
    Occurrences made_binary;
    Occurrences made_negative;
    Occurrences left_open;
    for (std::size_t j = 0; j < columns.size(); ++j) {
        const MpsColumn& column = columns[j];
        Variable& variable = instance_.model.variables[j];
        if (column.marked && !column.has_lower && !column.has_upper) {
            variable.upper = Rational(1);
            made_binary.add(column.name);
        } else if (column.negative_up && !column.has_lower) {
            variable.lower.reset();
            made_negative.add(column.name);
        } else if (column.marked && !column.has_upper) {
            left_open.add(column.name);
        }
    }
    std::vector<std::string>& notes = instance_.notes;
    made_binary.note_names("Marked integer columns with no bound record are binary, as in MibS",
                           notes);
    made_negative.note_names(
        "A negative UP bound with no lower bound makes the lower bound -infinity", notes);
    left_open.note_names("Marked integer columns with only a lower bound have no upper bound",
                         notes);
    narrowed_.note_names("A later bound record narrows an earlier one, and replaces it", notes);
}

void MpsTables::set_row_bounds(const MpsRow& from, Row& row) {
    const Extended rhs = from.rhs.empty() ? Extended{Rational(0)} : numbers_.extended(from.rhs);
    if (!rhs.finite && is_barely_infinite(from.rhs)) made_infinite_.add(from.name);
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
std::vector<MpsTables::Entry> MpsTables::entries_by_row(std::vector<std::uint32_t>& starts) {
    starts.assign(rows.size() + 2, 0);
    for (const Entry& entry : entries_) ++starts[entry.row + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Entry> sorted;
    reserve_large(sorted, entries_.size());
    sorted.resize(entries_.size());
    for (const Entry& entry : entries_) sorted[starts[entry.row + 1]++] = entry;
    entries_.clear();
    return sorted;
}

std::vector<Term> MpsTables::terms_of(std::span<const Entry> entries) {
    const std::string_view text = source_.text();
    // A row's values lie all over the file.
    for (const Entry& entry : entries) __builtin_prefetch(&text[entry.value_start]);
    std::vector<Term> terms;
    terms.reserve(entries.size());
    for (std::size_t k = 0; k < entries.size(); ++k) {
        const auto& [row, column, start, length] = entries[k];
        const std::string_view word = text.substr(start, length);
        if (k > 0 && entries[k - 1].column == column) {
            source_.fail(word, "column " + in_quotes(columns[column].name) +
                                   " has two entries in row " + in_quotes(rows[row].name));
        }
        terms.push_back({column, numbers_.number(word)});
        if (terms.back().coefficient.numerator().is_zero()) terms.pop_back();
    }
    return terms;
}

void MpsTables::finish_rows() {
    Model& model = instance_.model;
    reserve_large(model.rows, rows.size());
    std::vector<std::uint32_t> starts;
    const std::vector<Entry> entries = entries_by_row(starts);
    Occurrences dropped;
    Occurrences constant;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const MpsRow& from = rows[i];
        std::vector<Term> terms =
            terms_of(std::span(entries).subspan(starts[i], starts[i + 1] - starts[i]));
        if (from.type == 'o') {
            if (!from.range.empty()) source_.fail(from.range, "the objective has a range");
            if (!from.rhs.empty()) model.leader_objective.constant = -numbers_.number(from.rhs);
            if (!model.leader_objective.constant.numerator().is_zero()) constant.add(from.name);
            model.leader_objective.terms = std::move(terms);
        } else if (from.type == 'n') {
            dropped.add(from.name);
        } else {
            Row& row = model.rows.emplace_back();
            row.name = from.name;
            row.terms = std::move(terms);
            set_row_bounds(from, row);
        }
    }
    dropped.note_names("N rows other than the objective are dropped", instance_.notes);
    constant.note_names("The right-hand side of the objective is read as minus its constant",
                        instance_.notes);
    made_infinite_.note_names(barely_infinite_note, instance_.notes);
}

}  // namespace bicert
