#include "mip/cuts/rounding.hpp"

#include <algorithm>

#include "numbers/recovery.hpp"

namespace bicert {
namespace {

/// Divides by the divisor and rounds each coefficient in the direction that costs least at the
/// node's point. The box pays for the error.
std::optional<Inequality> coarsened(const Inequality& draft, const Int& divisor, const Node& node) {
    const Box& box = node.box();
    Inequality result{{}, draft.rhs};
    for (const auto& [j, value] : draft.terms) {
        Int rounded_value = round_div(value, divisor);
        Int error = rounded_value * divisor - value;
        if (!error.is_zero()) {
            const End near = nearer_end(j, node);
            const End paying = opposite(least_end(error));
            const bool vanishes =
                rounded_value.is_zero() && box.has(j, paying) &&
                std::abs(approximate_ratio(error, divisor)) * (box.upper()[j] - box.lower()[j]) < 1;
            if (paying != near && !vanishes) {
                const int step = error.sign();
                rounded_value -= step;
                error -= divisor * step;
            }
            const End end = opposite(least_end(error));
            if (!box.has(j, end)) return std::nullopt;
            result.rhs.add_product(error, box.bound(j, end));
        }
        if (!rounded_value.is_zero()) result.terms.push_back({j, std::move(rounded_value)});
    }
    result.rhs = only_on(result.terms, node.ledger.knowledge().integer)
                     ? floor_div(result.rhs, divisor)
                     : ceil_div(result.rhs, divisor);
    return result;
}

std::optional<Shortened> shortened(Inequality draft, const Node& node) {
    std::optional<Shortened> exact = simplified(std::move(draft), node);
    if (!exact) return std::nullopt;
    const int excess = coefficient_bits(exact->inequality.terms) - node.parameters().cut_bits;
    if (excess <= 0) return exact;
    const Int divisor = Int::power_of_two(excess);
    std::optional<Inequality> coarse = coarsened(exact->inequality, divisor, node);
    std::optional<Shortened> result = coarse ? simplified(std::move(*coarse), node) : std::nullopt;
    if (result) result->factor *= divisor * exact->factor;
    return result;
}

/// The weights times a positive integer, which is returned last.
IntVector integer_weights(const FloatForm& weights, const Node& node) {
    constexpr int precision = 34;
    constexpr std::int64_t largest_denominator = 1'000'000;
    Doubles values;
    int bits = 0;
    for (const auto& [row, weight] : weights) {
        values.push_back(weight);
        bits = std::max(bits, coefficient_bits(node.ledger.rows()[row].fact->terms));
    }
    const std::optional<std::int64_t> denominator =
        bits < 20 ? common_denominator(values, largest_denominator) : std::nullopt;
    IntVector result;
    for (const double value : values) {
        result.push_back(denominator ? Int::nearest(value * static_cast<double>(*denominator))
                                     : Int::nearest(value, precision + bits));
    }
    result.push_back(denominator ? Int(*denominator) : Int::power_of_two(precision + bits));
    return result;
}

class Rounding {
public:
    Rounding(const Node& node, const std::vector<int>& flipped)
        : node_(node), flipped_(flipped), sum_(node.scratch) {
        sum_.resize(node.box().size());
    }

    std::optional<Cut> cut(const FloatForm& weights) {
        IntVector factors = integer_weights(weights, node_);
        unit_ = factors.back();
        Inequality base = add_rows(weights, factors);
        std::vector<End> ends;
        for (const auto& [j, value] : base.terms) {
            End& end = ends.emplace_back(nearer_end(j, node_));
            if (std::ranges::find(flipped_, j) != flipped_.end()) end = opposite(end);
            if (node_.box().has(j, end)) {
                base.rhs.subtract_product(value, node_.box().bound(j, end));
            } else if (!node_.domain.is_integer(j) || floor_div(value, unit_) * unit_ != value) {
                return std::nullopt;
            }
        }
        split_.rhs = floor_div(base.rhs, unit_);
        fraction_ = base.rhs - split_.rhs * unit_;
        constexpr double least_fraction = 0.005;
        const double share = approximate_ratio(fraction_, unit_);
        if (share < least_fraction || share > 1 - least_fraction) return std::nullopt;

        for (int i = 0; i < count(base.terms); ++i) round_variable(base.terms[i], ends[i]);
        for (int i = 0; i < count(weights); ++i) round_slack(weights[i].index, factors[i]);
        return assemble();
    }

private:
    [[nodiscard]] const Inequality& row(int index) const {
        return *node_.ledger.rows()[index].fact;
    }

    Inequality add_rows(const FloatForm& weights, const IntVector& factors) {
        Int rhs;
        sum_.clear();
        for (int i = 0; i < count(weights); ++i) {
            const Inequality& fact = row(weights[i].index);
            node_.context.spend(300 + 20 * fact.terms.size());
            sum_.add(factors[i], fact.terms);
            rhs.add_product(factors[i], fact.rhs);
        }
        node_.context.spend(200 * sum_.touched().size());
        return {sum_.to_form(), std::move(rhs)};
    }

    /// π, for an integer term.
    [[nodiscard]] Int whole_part(const Int& coefficient) const {
        return ceil_div(coefficient - fraction_, unit_);
    }

    void round_variable(const Entry& term, End end) {
        const int j = term.index;
        if (node_.box().is_fixed(j)) return;
        const int sign = end == End::lower ? 1 : -1;
        const Int from = node_.box().has(j, end) ? node_.box().bound(j, end) : Int();
        Int rest = term.value * sign;
        if (node_.domain.is_integer(j)) {
            const Int whole = whole_part(rest);
            rest.subtract_product(whole, unit_);
            if (!whole.is_zero()) split_.terms.push_back({j, whole * sign});
            split_.rhs.add_product(whole * sign, from);
        }
        if (rest.sign() >= 0) return;
        negative_part_.terms.push_back({j, rest * sign});
        negative_part_.rhs.add_product(rest * sign, from);
    }

    void round_slack(int index, Int rest) {
        const bool is_equation = twin_of(index, node_.domain) >= 0;
        if (node_.domain.rows()[index].is_integer && !is_equation) {
            const Int whole = whole_part(rest);
            rest.subtract_product(whole, unit_);
            if (!whole.is_zero()) rows_in_split_.push_back({index, -whole});
        }
        if (rest.sign() > 0) plan_.above.rows.push_back({index, rest});
        if (rest.sign() < 0) plan_.below.rows.push_back({index, -rest});
    }

    Inequality with_rows(const Inequality& start, const std::vector<Entry>& rows) {
        sum_.clear();
        sum_.add(1, start.terms);
        Int rhs = start.rhs;
        for (const auto& [index, weight] : rows) {
            node_.context.meter().work += 6 * row(index).terms.size();
            sum_.add(weight, row(index).terms);
            rhs.add_product(weight, row(index).rhs);
        }
        return {sum_.to_form(), std::move(rhs)};
    }

    std::optional<Cut> assemble() {
        plan_.split = with_rows(split_, rows_in_split_);
        if (plan_.split.terms.empty()) return std::nullopt;
        plan_.below.split = unit_ - fraction_;
        plan_.above.split = fraction_;
        Inequality draft = with_rows(negative_part_, plan_.below.rows);
        draft.terms = added(draft.terms, plan_.below.split, plan_.split.terms);
        draft.rhs.add_product(plan_.below.split, plan_.split.rhs);
        std::optional<Shortened> result = shortened(std::move(draft), node_);
        if (!result) return std::nullopt;
        plan_.below.cut = plan_.above.cut = result->factor;
        return Cut{std::move(result->inequality), std::move(plan_)};
    }

    const Node& node_;
    const std::vector<int>& flipped_;
    FormSum& sum_;
    Int unit_;      ///< All coefficients are in multiples of one over this.
    Int fraction_;  ///< f.
    Inequality split_;
    std::vector<Entry> rows_in_split_;
    Inequality negative_part_;
    plan::BySplit plan_;
};

}  // namespace

std::optional<Shortened> simplified(Inequality draft, const Node& node) {
    const Box& box = node.box();
    std::erase_if(draft.terms, [&](const Entry& entry) {
        if (!box.is_fixed(entry.index)) return false;
        draft.rhs.subtract_product(entry.value, box.bound(entry.index, End::lower));
        return true;
    });
    if (draft.terms.empty()) return std::nullopt;
    Int divisor = content(draft.terms);
    if (!only_on(draft.terms, node.ledger.knowledge().integer)) divisor = gcd(divisor, draft.rhs);
    return Shortened{{divided(std::move(draft.terms), divisor), floor_div(draft.rhs, divisor)},
                     divisor};
}

int twin_of(int row, const FloatDomain& domain) {
    const FloatDomain::Row& own = domain.rows()[row];
    for (const int other : {row - 1, row + 1}) {
        if (other < 0 || other >= count(domain.rows())) continue;
        const FloatDomain::Row& twin = domain.rows()[other];
        const auto are_opposite = [](const FloatTerm& a, const FloatTerm& b) {
            return a.index == b.index && a.value == -b.value;
        };
        if (twin.rhs == -own.rhs && std::ranges::equal(own.terms, twin.terms, are_opposite))
            return other;
    }
    return -1;
}

int longest_cut(const Node& node) {
    int free = 0;
    for (int j = 0; j < node.domain.size(); ++j) free += static_cast<int>(!node.domain.is_fixed(j));
    return 100 + free / 7;
}

std::optional<Cut> rounding_cut(const Node& node, FloatForm weights,
                                const std::vector<int>& flipped) {
    // Of an equation's two sides, the one with a positive weight leaves no trace in the cut.
    for (FloatTerm& weight : weights) {
        if (!std::isfinite(weight.value)) return std::nullopt;
        const int twin = weight.value < 0 ? twin_of(weight.index, node.domain) : -1;
        if (twin >= 0) weight = {twin, -weight.value};
    }
    return Rounding(node, flipped).cut(weights);
}

}  // namespace bicert
