// Writing MPS with an aux file of indices, the one dialect that every version of MibS reads. The
// pair reads back as the same model, in the same order.
#include <ostream>
#include <stdexcept>

#include "formats/names.hpp"
#include "formats/source.hpp"
#include "formats/text_input.hpp"
#include "formats/writers.hpp"

namespace bicert {
namespace {

bool is_printable_text(const std::string& text) {
    return is_utf8(text) && std::none_of(text.begin(), text.end(), [](char c) {
               return static_cast<unsigned char>(c) < ' ';
           });
}

template <class Named>
bool mps_holds_names(const std::vector<Named>& entries) {
    return std::all_of(entries.begin(), entries.end(), [](const Named& entry) {
        const std::string& name = entry.name;
        return is_printable_text(name) && name.find(' ') == std::string::npos &&
               !is_keyword(name, "'MARKER'");
    });
}

template <class Entry>
std::vector<std::size_t> follower_indices(const std::vector<Entry>& entries) {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (entries[i].level == Level::follower) indices.push_back(i);
    }
    return indices;
}

class MpsWriter {
public:
    MpsWriter(const Model& model, std::ostream& mps)
        : model_(model),
          out_(mps),
          escaped_(!mps_holds_names(model.variables) || !mps_holds_names(model.rows) ||
                   !is_printable_text(model.name) || trim(model.name) != model.name),
          objective_name_(NameTable(model.rows).unused("OBJ")) {
        for (const Variable& variable : model.variables) columns_.push_back(spelled(variable.name));
        for (const Row& row : model.rows) rows_.push_back(spelled(row.name));
    }

    void write_instance() {
        if (escaped_) out_ << escaped_names_line << '\n';
        out_ << "NAME          " << spelled(model_.name) << (model_.name.empty() ? "" : " ")
             << "FREE\n";
        if (model_.leader_objective.sense == Sense::maximize) out_ << "OBJSENSE\n    MAX\n";
        row_section();
        column_section();
        rhs_section();
        range_section();
        out_ << "BOUNDS\n";
        for (std::size_t j = 0; j < columns_.size(); ++j) bounds(model_.variables[j], columns_[j]);
        out_ << "ENDATA\n";
    }

    void write_aux(std::ostream& aux, const std::string& mps_name) {
        const std::vector<std::size_t> columns = follower_indices(model_.variables);
        const std::vector<std::size_t> rows = follower_indices(model_.rows);
        std::vector<std::string> costs(columns_.size(), "0");
        for (const Term& term : model_.follower_objective.terms) {
            costs[term.variable] = number(term.coefficient);
        }
        aux << "N " << columns.size() << "\nM " << rows.size() << '\n';
        for (const std::size_t j : columns) aux << "LC " << j << '\n';
        for (const std::size_t i : rows) aux << "LR " << i << '\n';
        for (const std::size_t j : columns) aux << "LO " << costs[j] << '\n';
        aux << (model_.follower_objective.sense == Sense::minimize ? "OS 1\n" : "OS -1\n");
        if (is_printable_text(mps_name) && !mps_name.starts_with('@')) {
            aux << "@MPS\n" << mps_name << '\n';
        }
    }

    [[nodiscard]] std::vector<std::string> notes() const {
        std::vector<std::string> all;
        if (escaped_) {
            all.emplace_back(
                "MPS cannot hold some of the names, so all are percent-encoded; bicert decodes "
                "them.");
        }
        if (!fraction_.empty()) {
            all.push_back("A number such as " + in_quotes(fraction_) +
                          " has no exact decimal and is written as a fraction, which bicert reads "
                          "and MibS does not.");
        }
        if (model_.leader_objective.sense == Sense::maximize) {
            all.emplace_back("The leader maximises. MibS ignores OBJSENSE and would minimise.");
        }
        if (!model_.leader_objective.constant.numerator().is_zero()) {
            all.emplace_back("The objective has a constant, which MibS leaves out of its value.");
        }
        if (std::any_of(model_.rows.begin(), model_.rows.end(), is_ranged)) {
            all.emplace_back("A row has two different bounds; MibS may refuse its RANGES entry.");
        }
        return all;
    }

private:
    [[nodiscard]] std::string spelled(const std::string& name) const {
        return escaped_ ? percent_encode(name) : name;
    }

    std::string number(const Rational& value) {
        std::string text = to_exact_text(value);
        if (fraction_.empty() && text.find('/') != std::string::npos) fraction_ = text;
        return text;
    }

    /// Short names land in the columns of the fixed format, for readers that guess.
    void data_line(std::string_view type, std::string_view first, std::string_view second,
                   std::string_view value) {
        std::string line = " ";
        const auto field = [&line](std::string_view text, std::size_t width) {
            line.append(text).append(width - std::min(text.size(), width - 1), ' ');
        };
        field(type, 3);
        field(first, 10);
        field(second, 10);
        line += value;
        line.erase(line.find_last_not_of(' ') + 1);
        out_ << line << '\n';
    }

    static bool is_ranged(const Row& row) {
        return row.lower && row.upper && row.lower != row.upper;
    }

    void row_section() {
        out_ << "ROWS\n";
        data_line("N", objective_name_, "", "");
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const Row& row = model_.rows[i];
            const char* type = "L";
            if (row.lower && !is_ranged(row)) type = row.upper ? "E" : "G";
            data_line(type, rows_[i], "", "");
        }
    }

    void column_section() {
        using Entry = std::pair<const std::string*, const Rational*>;
        std::vector<std::vector<Entry>> entries(columns_.size());
        const auto gather = [&entries](const std::string& row, const std::vector<Term>& terms) {
            for (const Term& term : terms) {
                entries[term.variable].emplace_back(&row, &term.coefficient);
            }
        };
        gather(objective_name_, model_.leader_objective.terms);
        for (std::size_t i = 0; i < rows_.size(); ++i) gather(rows_[i], model_.rows[i].terms);

        out_ << "COLUMNS\n";
        bool marked = false;
        const auto mark = [&](bool integer) {
            if (std::exchange(marked, integer) == integer) return;
            out_ << "    MARKER    'MARKER'                 "
                 << (integer ? "'INTORG'\n" : "'INTEND'\n");
        };
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            mark(model_.variables[j].domain == Domain::integer);
            if (entries[j].empty()) data_line("", columns_[j], objective_name_, "0");
            for (const auto& [row, value] : entries[j]) {
                data_line("", columns_[j], *row, number(*value));
            }
        }
        mark(false);
    }

    void rhs_section() {
        out_ << "RHS\n";
        const auto entry = [this](const std::string& row, const std::string& value) {
            if (value != "0") data_line("", "RHS", row, value);
        };
        entry(objective_name_, number(-model_.leader_objective.constant));
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const Bound& side = model_.rows[i].upper ? model_.rows[i].upper : model_.rows[i].lower;
            entry(rows_[i], side ? number(*side) : "1e30");
        }
    }

    void range_section() {
        if (std::any_of(model_.rows.begin(), model_.rows.end(), is_ranged)) out_ << "RANGES\n";
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            const Row& row = model_.rows[i];
            if (!row.lower || !row.upper || *row.lower == *row.upper) continue;
            if (*row.lower > *row.upper) {
                throw std::runtime_error("MPS cannot hold row " + in_quotes(row.name) +
                                         ", whose lower bound is above its upper bound");
            }
            data_line("", "RNG", rows_[i], number(*row.upper - *row.lower));
        }
    }

    /// Relies on no default that differs between programs.
    void bounds(const Variable& variable, const std::string& name) {
        const auto record = [&](const char* type, const Bound& value) {
            data_line(type, "BND", name, value ? number(*value) : "");
        };
        const Bound& lower = variable.lower;
        const Bound& upper = variable.upper;
        if (lower == upper) return record(lower ? "FX" : "FR", lower);
        if (lower != Rational(0) || (upper && upper->numerator().sign() < 0)) {
            record(lower ? "LO" : "MI", lower);
        }
        if (upper || variable.domain == Domain::integer) record(upper ? "UP" : "PL", upper);
    }

    const Model& model_;
    std::ostream& out_;
    bool escaped_;
    std::string objective_name_;
    std::vector<std::string> columns_;
    std::vector<std::string> rows_;
    std::string fraction_;  ///< The first number that was written as a fraction.
};

}  // namespace

std::vector<std::string> write_mps(const Model& model, std::ostream& mps, std::ostream& aux,
                                   const std::string& mps_name) {
    MpsWriter writer(model, mps);
    writer.write_instance();
    writer.write_aux(aux, mps_name);
    return writer.notes();
}

}  // namespace bicert
