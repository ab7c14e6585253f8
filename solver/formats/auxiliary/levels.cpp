// Splitting an instance into leader and follower as its aux file says, interdiction included.
#include <charconv>
#include <iterator>
#include <stdexcept>

#include "formats/auxiliary/aux_file.hpp"
#include "formats/names.hpp"
#include "formats/readers.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

/// The columns, or the rows, that an aux file may list.
struct Listable {
    std::string kind;
    const std::vector<AuxEntry>& listed;
    NameTable names;
    std::size_t named = 0;  ///< How many the instance has.
    /// Indices run over [first, end), and `first` is the instance's entry 0.
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::optional<std::size_t> by_index(std::string_view word) const {
        std::size_t index = 0;
        if (!all_digits(word) ||
            std::from_chars(word.data(), word.data() + word.size(), index).ec != std::errc() ||
            index < first || index >= end) {
            return std::nullopt;
        }
        return index - first;
    }

    [[nodiscard]] std::string out_of_range(std::string_view word) const {
        const std::string range = first == end ? "there is none"
                                               : "they run from " + std::to_string(first) + " to " +
                                                     std::to_string(end - 1);
        return kind + " index " + in_quotes(word) + " is out of range: " + range;
    }
};

/// A list of digit strings can only clash with names of that kind, which saves hashing the rest.
template <class Named>
NameTable names_for(const std::vector<Named>& entries, const std::vector<AuxEntry>& listed) {
    const bool numeric = std::all_of(listed.begin(), listed.end(), [](const AuxEntry& entry) {
        return entry.may_be_index && all_digits(entry.word);
    });
    NameTable names;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (!numeric || all_digits(entries[i].name)) names.add(entries[i].name, i);
    }
    return names;
}

/// What holds for all values of LC and LR.
struct LegacyValues {
    bool any = false;
    bool digits = true;
    bool indices = true;
    bool names = true;
    bool same_either_way = true;

    void survey(const Listable& listable) {
        for (const AuxEntry& entry : listable.listed) {
            if (!entry.may_be_index) continue;
            const auto by_index = listable.by_index(entry.word);
            const auto by_name = listable.names.find(entry.word);
            any = true;
            digits = digits && all_digits(entry.word.substr(entry.word.starts_with('-') ? 1 : 0));
            indices = indices && by_index;
            names = names && by_name;
            same_either_way = same_either_way && by_index == by_name;
        }
    }

    /// Digits that are neither get the error of an index.
    [[nodiscard]] bool read_as_indices() const { return any && (indices || (digits && !names)); }
};

std::vector<std::size_t> positions_listed(const Listable& listable, bool indices,
                                          const Source& source) {
    std::vector<std::size_t> positions;
    std::vector<bool> seen(listable.end - listable.first);
    for (const auto& [word, may_be_index] : listable.listed) {
        const bool is_index = indices && may_be_index;
        const auto position = is_index ? listable.by_index(word) : listable.names.find(word);
        if (!position) {
            source.fail(word, is_index ? listable.out_of_range(word)
                                       : listable.names.unknown(listable.kind, word));
        }
        if (seen[*position]) {
            source.fail(word, listable.kind + " " + in_quotes(word) + " is listed twice");
        }
        seen[*position] = true;
        positions.push_back(*position);
    }
    return positions;
}

void require_whole_instance(const AuxFile& aux, const Listable& columns, const Listable& rows,
                            bool indices, const Source& source) {
    if (aux.columns.size() != columns.named) {
        source.fail(aux.column_count, "in an interdiction problem the follower has all " +
                                          counted(columns.named, "column") + " of the instance");
    }
    const bool rows_by_index = indices && (aux.rows.empty() || aux.rows.front().may_be_index);
    const std::size_t expected = rows_by_index ? rows.end - rows.first : rows.named;
    if (aux.rows.size() != expected) {
        source.fail(aux.row_count, "in this interdiction problem the follower's list must have " +
                                       counted(expected, "row"));
    }
    if (aux.interdiction_costs.size() != columns.named) {
        source.fail(aux.budget, "the instance has " + counted(columns.named, "column") +
                                    ", but the file lists " +
                                    counted(aux.interdiction_costs.size(), "interdiction cost"));
    }
}

/// Turns a follower's problem into the game in which binary leader variables block its columns.
void add_interdiction(Model& model, const AuxFile& aux, const Source& source) {
    const std::size_t n = model.variables.size();
    source.require_room(std::max(2 * n, model.rows.size() + n + 1) - 1, aux.budget,
                        "variables or rows");
    std::vector<Variable> variables;
    std::vector<Row> rows;
    std::vector<Row> blocking;
    NameTable variable_names(model.variables);
    NameTable row_names(model.rows);

    Row& budget = rows.emplace_back();
    budget.name = row_names.unused("interdiction_budget");
    budget.upper = aux.budget_value;
    for (std::size_t j = 0; j < n; ++j) {
        const Variable& blocked = model.variables[j];
        if (!blocked.upper) {
            source.fail(aux.budget, "interdiction needs a finite upper bound on column " +
                                        in_quotes(blocked.name));
        }
        variables.push_back({variable_names.unused("interdict_" + blocked.name), Level::leader,
                             Domain::integer, Rational(0), Rational(1)});
        variable_names.add(variables.back().name, j);
        blocking.push_back({row_names.unused("block_" + blocked.name),
                            Level::follower,
                            {{j, *blocked.upper}, {n + j, Rational(1)}},
                            std::nullopt,
                            blocked.upper});
        row_names.add(blocking.back().name, j);
        budget.terms.push_back({j, aux.interdiction_costs[j]});
    }

    const auto shift = [n](std::vector<Term>& terms) {
        for (Term& term : terms) term.variable += n;
    };
    for (Row& row : model.rows) shift(row.terms);
    shift(model.follower_objective.terms);
    Objective& objective = model.leader_objective;
    shift(objective.terms);
    if (std::exchange(objective.sense, Sense::minimize) == Sense::minimize) {
        for (Term& term : objective.terms) term.coefficient = -term.coefficient;
        objective.constant = -objective.constant;
    }

    std::move(model.variables.begin(), model.variables.end(), std::back_inserter(variables));
    std::move(model.rows.begin(), model.rows.end(), std::back_inserter(rows));
    std::move(blocking.begin(), blocking.end(), std::back_inserter(rows));
    model.variables = std::move(variables);
    model.rows = std::move(rows);
    normalize(model);
}

void decode_names(Model& model, const Source& source) {
    const auto decode = [](std::string& name) { name = percent_decode(name).value_or(name); };
    decode(model.name);
    for (Variable& variable : model.variables) decode(variable.name);
    for (Row& row : model.rows) decode(row.name);
    try {
        validate(model);
    } catch (const std::invalid_argument& error) {
        throw InputError(source.file(), 0,
                         std::string("once the instance's names are decoded, ") + error.what());
    }
}

}  // namespace

std::vector<std::size_t> apply_aux(Instance& instance, const Source& aux, Numbers numbers) {
    const AuxFile file = parse_aux(aux, numbers);
    instance.rounding.add(file.rounding);
    Model& model = instance.model;

    const bool interdiction = !file.budget.empty();
    const std::size_t n = model.variables.size();
    const std::size_t m = model.rows.size();
    Listable columns{"column", file.columns, names_for(model.variables, file.columns), n, 0, n};
    Listable rows{"row", file.rows, names_for(model.rows, file.rows), m, 0, m};
    if (interdiction) {
        columns.first = n;
        columns.end = 2 * n;
        rows.first = 1;
        rows.end = 1 + m + n;
    }

    LegacyValues legacy;
    legacy.survey(columns);
    legacy.survey(rows);
    if (legacy.indices && legacy.names && !legacy.same_either_way) {
        instance.notes.emplace_back(
            "The values of LC and LR are ambiguous: they are read as indices from 0, as MibS does, "
            "but are also names. To mean names, list them after @VARSBEGIN and @CONSTRSBEGIN.");
    }
    const bool indices = legacy.read_as_indices();
    std::vector<std::size_t> listed_columns = positions_listed(columns, indices, aux);
    for (const std::size_t i : positions_listed(rows, indices, aux)) {
        if (i < m) model.rows[i].level = Level::follower;
    }
    model.follower_objective.sense = file.sense;
    model.follower_objective.terms.reserve(file.costs.size());
    for (std::size_t k = 0; k < file.costs.size(); ++k) {
        model.variables[listed_columns[k]].level = Level::follower;
        model.follower_objective.terms.push_back({listed_columns[k], file.costs[k]});
    }
    normalize(model.follower_objective.terms);

    if (interdiction) {
        require_whole_instance(file, columns, rows, indices, aux);
        add_interdiction(model, file, aux);
        for (std::size_t& column : listed_columns) column += n;
    }
    if (instance.escaped_names) decode_names(model, aux);
    return listed_columns;
}

}  // namespace bicert
