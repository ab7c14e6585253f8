// The output of MibS, in the layouts of versions 1.1 and 1.2: a whole log, or its last block.
#include <algorithm>
#include <charconv>

#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

bool opens_with(std::string_view line, std::string_view words) {
    return is_keyword(line.substr(0, words.size()), words);
}

bool says_infeasible(std::string_view line) {
    return line.find("Problem is infeasible") != std::string_view::npos;
}

std::optional<Claim::Kind> mibs_heading(std::string_view line) {
    if (opens_with(line, "Optimal solution:")) return Claim::Kind::optimal;
    if (opens_with(line, "Best solution found:")) return Claim::Kind::feasible;
    return std::nullopt;
}

std::optional<Level> mibs_stage(std::string_view line) {
    if (opens_with(line, "First stage (")) return Level::leader;
    if (opens_with(line, "Second stage (")) return Level::follower;
    return std::nullopt;
}

struct MibsValue {
    std::string_view name;
    std::string_view number;
    std::optional<Level> stage;
};

struct MibsBlock {
    std::optional<Claim::Kind> kind;
    std::string_view cost;
    std::vector<MibsValue> values;
    bool interdiction = false;
};

MibsBlock find_mibs_block(const Source& source) {
    MibsBlock block;
    bool inside = false;
    bool infeasible = false;
    std::optional<Level> stage;
    for (std::string_view rest = source.text(); !rest.empty();) {
        const std::string_view line = trim(take_line(rest));
        infeasible = infeasible || says_infeasible(line);
        if (const auto kind = mibs_heading(line)) {
            if (block.kind) source.fail(line, "a second solution; give one run a file");
            block.kind = kind;
            inside = true;
        } else if (const auto level = mibs_stage(line)) {
            stage = level;
            block.interdiction =
                block.interdiction || opens_with(line, "First stage (interdiction");
            block.kind = block.kind.value_or(Claim::Kind::feasible);
            inside = true;
        } else if (opens_with(line, "Number of ") || line.starts_with("==")) {
            inside = false;
        } else if (inside && !line.empty()) {
            const std::size_t equals = line.rfind('=');
            if (equals == std::string_view::npos) source.fail(line, "expected NAME = VALUE");
            const MibsValue value{trim(line.substr(0, equals)), trim(line.substr(equals + 1)),
                                  stage};
            if (value.number.empty()) source.fail(line, in_quotes(value.name) + " has no value");
            if (is_keyword(value.name, "Cost") && !stage && block.cost.empty()) {
                block.cost = value.number;
            } else {
                block.values.push_back(value);
            }
        }
    }
    if (!block.kind && infeasible) block.kind = Claim::Kind::infeasible;
    return block;
}

/// What x[i] and y[i] stand for.
struct MibsNumbering {
    std::vector<std::size_t> leader;
    std::vector<std::size_t> follower;

    bool operator==(const MibsNumbering&) const = default;
};

MibsNumbering column_numbering(const Model& model) {
    MibsNumbering numbering;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        const bool leader = model.variables[j].level == Level::leader;
        (leader ? numbering.leader : numbering.follower).push_back(j);
    }
    return numbering;
}

MibsNumbering mibs_numbering(const LoadedModel& about) {
    MibsNumbering numbering = column_numbering(about.model);
    std::stable_partition(numbering.leader.begin(), numbering.leader.end(), [&](std::size_t j) {
        return about.model.variables[j].domain == Domain::integer;
    });
    if (!about.listed_columns.empty()) numbering.follower = about.listed_columns;
    return numbering;
}

class MibsClaimReader {
public:
    MibsClaimReader(const Source& source, const LoadedModel& about)
        : source_(source),
          about_(about),
          block_(find_mibs_block(source)),
          by_column_(column_numbering(about.model)) {}

    Claim read() {
        if (!block_.kind) {
            throw EmptyClaim(source_.file(), 0, "the file claims nothing: MibS found no solution");
        }
        if (block_.kind == Claim::Kind::infeasible) return {*block_.kind, std::nullopt, {}, {}};

        // Programs that copy this layout number by column and count the objective's constant. Such
        // a reading is taken only where it explains the cost and that of MibS does not.
        const MibsNumbering as_mibs = mibs_numbering(about_);
        Claim literal = reading(*block_.kind, as_mibs, true);
        if (cost_fits(literal)) return literal;
        for (const MibsNumbering* numbering : {&as_mibs, &by_column_}) {
            for (const bool add_constant : {true, false}) {
                Claim other = reading(*block_.kind, *numbering, add_constant);
                if (!cost_fits(other)) continue;
                if (*numbering != as_mibs) {
                    other.notes.emplace_back(
                        "x[i] and y[i] are read in column order, as the order of MibS does not "
                        "give the printed cost.");
                }
                return other;
            }
        }
        return literal;
    }

private:
    [[nodiscard]] Claim reading(Claim::Kind kind, const MibsNumbering& numbering,
                                bool add_constant) const {
        const Objective& objective = about_.model.leader_objective;
        ClaimedPoint point(source_, about_.model, Printing::six_digits);
        for (const MibsValue& value : block_.values) {
            point.set(value.name, variable_of(value, point, numbering), value.number);
        }
        Claim claim{kind, std::nullopt, point.completed_with_zeros(), {}};
        if (!block_.cost.empty()) {
            claim.value = printed_number(source_, block_.cost, block_.cost, Printing::six_digits);
            if (add_constant && objective.constant != 0) {
                claim.value->value += objective.constant;
                claim.notes.push_back("MibS leaves the objective's constant out of its cost, so " +
                                      to_decimal(objective.constant) + " is added.");
            }
        }
        if (objective.sense == Sense::maximize) {
            claim.notes.emplace_back(
                "The leader maximises, but MibS ignores OBJSENSE and may have minimised.");
        }
        return claim;
    }

    [[nodiscard]] std::size_t variable_of(const MibsValue& value, const ClaimedPoint& point,
                                          const MibsNumbering& numbering) const {
        const std::string_view name = value.name;
        const bool indexed = (opens_with(name, "x[") || opens_with(name, "y[")) &&
                             name.ends_with(']') && all_digits(name.substr(2, name.size() - 3));
        if (indexed && !(value.stage && point.find(name))) {
            const auto& order = opens_with(name, "x") ? numbering.leader : numbering.follower;
            std::size_t position = order.size();
            std::from_chars(name.data() + 2, name.data() + name.size(), position);
            if (position >= order.size()) {
                source_.fail(name, in_quotes(name) + " is out of range: that level has " +
                                       counted(order.size(), "variable"));
            }
            return order[position];
        }
        const std::size_t index = point.index_of(name, name);
        if (!value.stage || about_.model.variables[index].level == *value.stage) return index;
        // In an interdiction problem each leader variable is printed under the name that it blocks.
        const auto& [leader, follower] = by_column_;
        if (!block_.interdiction || value.stage != Level::leader ||
            leader.size() != follower.size()) {
            source_.fail(name, in_quotes(name) + " belongs to the other level in this model");
        }
        return leader[static_cast<std::size_t>(
            std::lower_bound(follower.begin(), follower.end(), index) - follower.begin())];
    }

    [[nodiscard]] bool cost_fits(const Claim& claim) const {
        if (!claim.value) return true;
        const Objective& objective = about_.model.leader_objective;
        Rational difference = objective.constant - claim.value->value;
        Rational room = claim.value->room;
        for (const Term& term : objective.terms) {
            const ClaimedNumber entry = claim.point[term.variable].value_or(ClaimedNumber());
            difference += term.coefficient * entry.value;
            room += abs(term.coefficient) * entry.room;
        }
        return abs(difference) <= room;
    }

    const Source& source_;
    const LoadedModel& about_;
    MibsBlock block_;
    const MibsNumbering by_column_;
};

}  // namespace

bool is_mibs_output(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (mibs_heading(line) || mibs_stage(line) || says_infeasible(line) ||
            opens_with(line, "ALPS did not find a solution") ||
            opens_with(line, "Welcome to MibS")) {
            return true;
        }
    }
    return false;
}

Claim parse_mibs_claim(const Source& source, const LoadedModel& about) {
    return MibsClaimReader(source, about).read();
}

}  // namespace bicert
