// Mixed integer rounding cuts on sums of a few rows, after Marchand and Wolsey (2001).
#include <algorithm>
#include <array>

#include "mip/cuts/rounding.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

/// A sum of rows, as an equation with their slacks.
class Aggregate {
public:
    void start(int variables) {
        for (const int j : support_) coefficients_[j] = 0;
        coefficients_.resize(variables);
        support_.clear();
        weights_.clear();
        rhs_ = 0;
    }
    void add(int index, double weight, const FloatDomain& domain) {
        constexpr double cancelled = 1e-100;  // Marks a variable that stays in the support.
        const FloatDomain::Row& row = domain.rows()[index];
        for (const auto& [j, value] : row.terms) {
            const double old = coefficients_[j];
            const double sum = old + weight * value;
            if (old == 0) support_.push_back(j);
            coefficients_[j] = std::abs(sum) > 1e-11 * std::abs(old) ? sum : cancelled;
        }
        rhs_ += weight * row.rhs;
        weights_.push_back({index, weight});
    }
    [[nodiscard]] bool uses(int row) const {
        return std::ranges::find(weights_, row, &FloatTerm::index) != weights_.end();
    }
    [[nodiscard]] double at(int j) const {
        return std::abs(coefficients_[j]) > 1e-50 ? coefficients_[j] : 0;
    }
    [[nodiscard]] const std::vector<int>& support() const { return support_; }
    [[nodiscard]] const FloatForm& weights() const { return weights_; }
    [[nodiscard]] double rhs() const { return rhs_; }

private:
    Doubles coefficients_;
    std::vector<int> support_;
    FloatForm weights_;
    double rhs_ = 0;
};

/// An aggregate with each variable measured from a bound, to estimate its cuts in floating point.
class Knapsack {
public:
    /// Returns false if a variable has no bound.
    bool read(const Aggregate& sum, const Node& node, const Doubles& slacks) {
        items_.clear();
        rhs_ = sum.rhs();
        for (const int side : {0, 1}) real_value_[side] = real_squares_[side] = 0;
        const auto add_real = [&](double coefficient, double value, double squares) {
            real_value_[coefficient < 0 ? 0 : 1] += std::abs(coefficient) * value;
            real_squares_[coefficient < 0 ? 0 : 1] += coefficient * coefficient * squares;
        };
        for (const int j : sum.support()) {
            if (sum.at(j) == 0) continue;
            const bool from_lower = nearer_end(j, node) == End::lower;
            const double bound = (from_lower ? node.box().lower() : node.box().upper())[j];
            if (std::isinf(bound)) return false;
            rhs_ -= sum.at(j) * bound;
            if (node.domain.is_fixed(j)) continue;
            const double coefficient = from_lower ? sum.at(j) : -sum.at(j);
            const double value = std::abs(node.point[j] - bound);
            if (node.domain.is_integer(j)) {
                items_.push_back(
                    {j, coefficient, value, node.box().upper()[j] - node.box().lower()[j]});
            } else {
                add_real(coefficient, value, 1);
            }
        }
        for (const auto& [row, weight] : sum.weights())
            add_real(weight, slacks[row], twin_of(row, node.domain) >= 0 ? 0 : 1);
        return true;
    }

    struct Choice {
        double divisor = 0;
        double depth = 1e-4;
        std::vector<int> flipped;
    };

    /// A divisor of zero if no cut is violated.
    Choice choose(Context& context) {
        constexpr int most_divisors = 8;
        constexpr int most_flips = 20;
        Choice best;
        const auto improves = [&](double divisor) {
            context.meter().work += 20 + 6 * items_.size();
            const double found = depth(divisor);
            if (!(found > best.depth * (1 + 1e-6))) return false;
            best.divisor = divisor;
            best.depth = found;
            return true;
        };
        Doubles tried;
        for (const Item& item : items_) {
            const double size = std::abs(item.coefficient);
            if (item.value < 1e-6 || std::ranges::find(tried, size) != tried.end()) continue;
            tried.push_back(size);
            improves(size);
            improves(-size);
            if (count(tried) == most_divisors) break;
        }
        if (best.divisor == 0) return best;
        const double first = best.divisor;
        for (const double part : {2, 4, 8}) improves(first / part);
        int flips = 0;
        for (Item& item : items_) {
            if (item.value < 1e-6 || std::isinf(item.range) || ++flips > most_flips) continue;
            flip(item);
            if (improves(best.divisor)) {
                best.flipped.push_back(item.variable);
            } else {
                flip(item);
            }
        }
        return best;
    }

private:
    struct Item {
        int variable;
        double coefficient;
        double value;
        double range;
    };

    void flip(Item& item) {
        rhs_ -= item.coefficient * item.range;
        item.coefficient = -item.coefficient;
        item.value = item.range - item.value;
    }

    [[nodiscard]] double depth(double divisor) const {
        const double rhs = rhs_ / divisor;
        const double fraction = rhs - std::floor(rhs);
        if (fraction < 0.02 || fraction > 0.98 || std::abs(rhs) > 1e7) return 0;
        const double stretch = 1 / (1 - fraction);
        const int side = divisor > 0 ? 0 : 1;
        const double real_factor = stretch / std::abs(divisor);
        double excess = -std::floor(rhs) - real_value_[side] * real_factor;
        double squares = real_squares_[side] * real_factor * real_factor;
        for (const Item& item : items_) {
            const double scaled_value = item.coefficient / divisor;
            const double whole = std::floor(scaled_value + 1e-9);
            const double rounded_value =
                whole + std::max(scaled_value - whole - fraction, 0.0) * stretch;
            excess += rounded_value * item.value;
            squares += rounded_value * rounded_value;
        }
        return excess / std::sqrt(squares + 1e-9);
    }

    std::vector<Item> items_;
    double rhs_ = 0;
    /// Of the real terms with negative coefficients, and of those with positive ones.
    std::array<double, 2> real_value_{};
    std::array<double, 2> real_squares_{};
};

class Mir final : public Technique {
    void propose(const Node& node, Proposal& proposal) override {
        if (!node.is_root) return;
        measure(node);
        const int rows = count(slacks_);
        // Each call goes on where the last one stopped.
        for (int tried = 0; tried < rows; ++tried) {
            next_row_ = (next_row_ + 1) % rows;
            if (is_start(next_row_, node)) separate_from(next_row_, node, proposal);
            if (count(proposal.cuts) >= 3 * node.parameters().cuts_per_round) return;
        }
    }

    /// The slacks, and for each real variable the row in it and one integer variable that is
    /// tighter at the point than the variable's bounds.
    void measure(const Node& node) {
        const FloatDomain& domain = node.domain;
        longest_ = longest_cut(node);
        slacks_.clear();
        sizes_.clear();
        distances_.resize(domain.size());
        variable_bounds_.assign(domain.size(), {-1, 0});
        for (int j = 0; j < domain.size(); ++j) {
            distances_[j] =
                std::min(node.point[j] - domain.lower()[j], domain.upper()[j] - node.point[j]);
        }
        for (const FloatDomain::Row& row : domain.rows()) {
            node.context.spend(10 + 5 * row.terms.size());
            const double slack =
                slacks_.emplace_back(std::max(row.rhs - dot(row.terms, node.point), 0.0));
            double& size = sizes_.emplace_back(0);
            int free = 0;
            int reals = 0;
            FloatTerm real{};
            for (const FloatTerm& term : row.terms) {
                if (domain.is_fixed(term.index)) continue;
                size = std::max(size, std::abs(term.value));
                ++free;
                if (domain.is_integer(term.index)) continue;
                ++reals;
                real = term;
            }
            if (free != 2 || reals != 1) continue;
            const double distance = slack / std::abs(real.value);
            // At a tie the variable bound gives the stronger cut, unless both are zero.
            if (distance >= distances_[real.index] + (distances_[real.index] > 1e-9 ? 1e-9 : tie_))
                continue;
            distances_[real.index] = distance;
            variable_bounds_[real.index] = {count(slacks_) - 1, real.value};
        }
        tie_ = -tie_;
    }

    [[nodiscard]] bool is_start(int row, const Node& node) const {
        const int twin = twin_of(row, node.domain);
        return slacks_[row] < 0.1 * sizes_[row] && (twin < 0 || twin > row) &&
               count(node.domain.rows()[row].terms) <= 5 * longest_;
    }

    void separate_from(int start, const Node& node, Proposal& proposal) {
        constexpr int most_rows = 6;
        sum_.start(node.domain.size());
        sum_.add(start, 1 / sizes_[start], node.domain);
        for (int rows = 1;; ++rows) {
            node.context.spend(200 + 40 * sum_.support().size());
            if (try_cut(node, proposal) || rows == most_rows || !eliminate_real(node)) return;
        }
    }

    bool try_cut(const Node& node, Proposal& proposal) {
        bounded_.start(node.domain.size());
        for (const auto& [row, weight] : sum_.weights()) bounded_.add(row, weight, node.domain);
        for (const int j : sum_.support()) {
            const auto [row, value] = variable_bounds_[j];
            if (row >= 0 && sum_.at(j) != 0 && !sum_.uses(row))
                bounded_.add(row, -sum_.at(j) / value, node.domain);
        }
        if (!knapsack_.read(bounded_, node, slacks_)) return false;
        const Knapsack::Choice choice = knapsack_.choose(node.context);
        if (choice.divisor == 0) return false;
        FloatForm weights = bounded_.weights();
        for (FloatTerm& term : weights) term.value /= choice.divisor;
        std::optional<Cut> cut = rounding_cut(node, std::move(weights), choice.flipped);
        if (!cut || count(cut->inequality.terms) > 3 * longest_) return false;
        proposal.cuts.push_back(std::move(*cut));
        return true;
    }

    /// Removes the real variable that is farthest from its bounds, by a short and tight row.
    bool eliminate_real(const Node& node) {
        const FloatDomain& domain = node.domain;
        double farthest = 1e-6;
        FloatTerm best{-1, 0};
        for (const int j : sum_.support()) {
            if (domain.is_integer(j) || sum_.at(j) == 0 || distances_[j] <= farthest) continue;
            node.context.meter().work += 10 * domain.column(j).size();
            std::size_t shortest = 5 * longest_;
            for (const auto& [row, value] : domain.column(j)) {
                const std::size_t length = domain.rows()[row].terms.size();
                if (length >= shortest || slacks_[row] > 1e-6 * sizes_[row] || sum_.uses(row) ||
                    sum_.uses(twin_of(row, domain)))
                    continue;
                shortest = length;
                farthest = distances_[j];
                best = {row, -sum_.at(j) / value};
            }
        }
        if (best.index >= 0) sum_.add(best.index, best.value, domain);
        return best.index >= 0;
    }

    int next_row_ = -1;
    int longest_ = 0;
    double tie_ = 1e-9;  ///< Alternates, so that both choices are tried.
    Doubles slacks_;
    Doubles sizes_;  ///< Of each row's largest coefficient.
    Doubles distances_;
    FloatForm variable_bounds_;  ///< By variable: a row, and the variable's coefficient in it.
    Aggregate sum_;
    Aggregate bounded_;
    Knapsack knapsack_;
};

}  // namespace

std::unique_ptr<Technique> make_mir() {
    return std::make_unique<Mir>();
}

}  // namespace bicert
