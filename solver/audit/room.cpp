#include "audit/room.hpp"

#include <algorithm>
#include <stdexcept>

#include "audit/kind_of_claim.hpp"
#include "model/terms.hpp"

namespace bicert {
namespace {

Rational rounded_down(const Rational& value) {
    Integer quotient = value.numerator() / value.denominator();
    if (value.numerator().sign() < 0 && value.denominator() != 1) --quotient;
    return {quotient};
}

ClosedRange range_around(const ClaimedNumber& number) {
    if (number.room < 0) throw std::invalid_argument("a claimed number has negative room");
    return {number.value - number.room, number.value + number.room};
}

}  // namespace

ClaimRoom::ClaimRoom(const Model& model, const Claim& claim)
    : ranges(model.variables.size()), printed(model.variables.size()) {
    if (!claim.point.empty() && claim.point.size() != model.variables.size()) {
        throw std::invalid_argument("the claimed point does not have one entry a variable");
    }
    if (!is_about_a_point(claim.kind)) return;
    for (std::size_t j = 0; j < claim.point.size(); ++j) {
        const std::optional<ClaimedNumber>& entry = claim.point[j];
        if (!entry) continue;
        ClosedRange range = range_around(*entry);
        printed[j] = entry->value;
        const ClosedRange whole{-rounded_down(-range.low), rounded_down(range.high)};
        if (model.variables[j].domain == Domain::integer && whole.low <= whole.high) {
            range = whole;
            printed[j] = rounded_down(entry->value + Rational(1, 2));
        }
        ranges[j] = std::move(range);
    }
    if (claim.value) {
        value = range_around(*claim.value);
    } else if (claim.kind == Claim::Kind::optimal && has_point()) {
        // To call a point optimal is to claim its objective as the optimum.
        value = range_of(model.leader_objective.terms);
        if (value) {
            value->low += model.leader_objective.constant;
            value->high += model.leader_objective.constant;
        }
    }
}

ClaimRoom ClaimRoom::as_printed() const {
    ClaimRoom exact = *this;
    for (std::size_t j = 0; j < ranges.size(); ++j) {
        if (ranges[j]) exact.ranges[j] = {printed[j], printed[j]};
    }
    return exact;
}

std::optional<ClosedRange> ClaimRoom::range_of(const std::vector<Term>& terms) const {
    ClosedRange sum;
    for (const auto& [variable, coefficient] : terms) {
        const std::optional<ClosedRange>& range = ranges[variable];
        if (!range) return std::nullopt;
        if (range->low.numerator().is_zero() && range->high.numerator().is_zero()) continue;
        const bool rising = coefficient.numerator().sign() > 0;
        sum.low += coefficient * (rising ? range->low : range->high);
        sum.high += coefficient * (rising ? range->high : range->low);
    }
    return sum;
}

bool ClaimRoom::has_point() const {
    return std::any_of(ranges.begin(), ranges.end(), [](const auto& r) { return r.has_value(); });
}

bool ClaimRoom::has_whole_point() const {
    return std::all_of(ranges.begin(), ranges.end(), [](const auto& r) { return r.has_value(); });
}

bool ClaimRoom::contains(const Model& model, const std::vector<Rational>& point) const {
    for (std::size_t j = 0; j < ranges.size(); ++j) {
        if (const auto& range = ranges[j]; range && !range->contains(point[j])) return false;
    }
    return !value || value->contains(objective_at(model, point));
}

Rational objective_at(const Model& model, const std::vector<Rational>& point) {
    return evaluate(model.leader_objective.terms, point) + model.leader_objective.constant;
}

}  // namespace bicert
