#include "audit/causes.hpp"

#include <algorithm>

#include "formats/source.hpp"
#include "methods/region.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

std::string owned_by(Level level) {
    return level == Level::leader ? "the leader's " : "the follower's ";
}

/// " is broken by ..." if all of `range` lies outside the bounds, measured at the printed value.
std::string breach_of(const ClosedRange& range, const Rational& printed, const Bound& lower,
                      const Bound& upper) {
    const auto by = [&printed](const Rational& bound, const char* relation) {
        return " is broken by " + number_in_words(abs(printed - bound)) + ": " +
               to_decimal(printed) + relation + to_decimal(bound);
    };
    if (lower && range.high < *lower) return by(*lower, " is below ");
    if (upper && range.low > *upper) return by(*upper, " is above ");
    return {};
}

/// The first condition that every point of the room breaks; empty if there is none.
std::string flaw_throughout(const Model& model, const ClaimRoom& room) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        const Variable& variable = model.variables[j];
        const std::optional<ClosedRange>& range = room.ranges[j];
        if (!range) continue;
        if (variable.domain == Domain::integer && room.printed[j].denominator() != 1) {
            return in_quotes(variable.name) + " must be an integer, but is " +
                   to_decimal(room.printed[j]);
        }
        const std::string breach =
            breach_of(*range, room.printed[j], variable.lower, variable.upper);
        if (!breach.empty()) return "the bound on " + in_quotes(variable.name) + breach;
    }
    for (const Row& row : model.rows) {
        const auto range = room.range_of(row.terms);
        if (!range) continue;
        const std::string breach =
            breach_of(*range, evaluate(row.terms, room.printed), row.lower, row.upper);
        if (!breach.empty()) return owned_by(row.level) + "row " + in_quotes(row.name) + breach;
    }
    return {};
}

std::string objective_mismatch(const Model& model, const ClaimRoom& room) {
    const Rational& constant = model.leader_objective.constant;
    const auto range = room.range_of(model.leader_objective.terms);
    if (!range || !room.value ||
        (range->low + constant <= room.value->high && range->high + constant >= room.value->low)) {
        return {};
    }
    return "the objective at the point is " + number_in_words(objective_at(model, room.printed)) +
           ", not " + to_decimal((room.value->low + room.value->high) / 2);
}

/// "x = 2", or "(x, y) = (0, 1)", for the variables in which the points differ.
std::string changes_in_words(const Model& model, const std::vector<Rational>& from,
                             const std::vector<Rational>& to) {
    constexpr std::size_t most_shown = 8;
    std::string names;
    std::string values;
    std::size_t changes = 0;
    for (std::size_t j = 0; j < from.size(); ++j) {
        if (from[j] == to[j] || ++changes > most_shown) continue;
        const char* const separator = changes > 1 ? ", " : "";
        const std::string exact = to_string(to[j]);
        names.append(separator).append(model.variables[j].name);
        values.append(separator).append(exact.size() <= 12 ? exact : to_decimal(to[j]));
    }
    if (changes == 1) return names + " = " + values;
    const std::string more =
        changes > most_shown ? " with " + counted(changes - most_shown, "more change") : "";
    return "(" + names + ") = (" + values + ")" + more;
}

Cause followers_objection(const Model& model, const ClaimRoom& room, const Options& options) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
        if (model.variables[j].level == Level::leader && !room.ranges[j]) return {};
    }
    BestResponse best = best_response(model, room.printed, options);
    if (best.kind == BestResponse::Kind::unbounded) {
        return {"the follower's problem is unbounded at these leader values", {}};
    }
    if (best.kind == BestResponse::Kind::infeasible && !room.has_whole_point()) {
        return {"the follower has no feasible response to these leader values", {}};
    }
    if (best.kind != BestResponse::Kind::found || !room.has_whole_point()) return {};
    const Objective& objective = model.follower_objective;
    const Rational claimed = evaluate(objective.terms, room.printed);
    const Rational better = evaluate(objective.terms, best.point);
    if (objective.sense == Sense::minimize ? better >= claimed : better <= claimed) return {};
    return {"the follower would rather play " + changes_in_words(model, room.printed, best.point) +
                ", which takes its objective from " + to_decimal(claimed) + " to " +
                to_decimal(better),
            std::move(best.point)};
}

std::string bounds_in_words(const Result& result) {
    const Bound& lower = result.lower;
    const Bound& upper = result.upper;
    if (lower && upper) {
        return "the best value lies between " + to_decimal(*lower) + " and " + to_decimal(*upper) +
               ", a gap of " + to_decimal(*upper - *lower, 4);
    }
    if (lower) return "the best value is at least " + to_decimal(*lower);
    return upper ? "the best value is at most " + to_decimal(*upper) : "";
}

}  // namespace

std::string flaw_as_printed(const Model& model, const ClaimRoom& room) {
    return flaw_throughout(model, room.as_printed());
}

// A cause that no rounding explains comes before one that shows only at the printed digits.
Cause cause_of_exclusion(const Model& model, const ClaimRoom& room, const Options& options) {
    if (!room.has_point()) return {"no bilevel feasible point has that value", {}};
    if (std::string flaw = flaw_throughout(model, room); !flaw.empty())
        return {std::move(flaw), {}};
    if (std::string flaw = objective_mismatch(model, room); !flaw.empty())
        return {std::move(flaw), {}};
    if (Cause cause = followers_objection(model, room, options); !cause.words.empty()) return cause;
    const std::string nothing_near = "no bilevel feasible point lies within the room allowed";
    const std::string flaw = flaw_as_printed(model, room);
    return {flaw.empty() ? nothing_near : flaw + ", and " + nothing_near, {}};
}

std::string standing_of(const Model& model, const Result& result) {
    const std::string value = number_in_words(result.value.value_or(Rational()));
    const bool minimizes = model.leader_objective.sense == Sense::minimize;
    switch (result.status) {
        case Status::optimal:
            return "the optimum is " + value;
        case Status::unattained:
            return value + (minimizes ? " is an infimum" : " is a supremum") +
                   " that no point attains";
        case Status::infeasible:
            return "the model is infeasible";
        case Status::unbounded:
            return "the model is unbounded";
        case Status::limit:
            break;
    }
    return bounds_in_words(result);
}

std::string number_in_words(const Rational& value) {
    constexpr std::size_t longest_exact = 60;
    const std::string exact = to_string(value);
    if (exact.size() > longest_exact) return "about " + to_decimal(value);
    return value.denominator() == 1 ? exact : exact + " (" + to_decimal(value) + ")";
}

}  // namespace bicert
