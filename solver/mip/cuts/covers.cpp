// Lifted cover inequalities of single rows.
//
// Let C be a set of literals whose weights a exceed the capacity, and let t be the least number
// with which Σ min(a, t) over C still does. Then Σ c·x <= |C| - 1, where c = floor(a / t), and at
// least 1 on C (after Letchford and Souli, 2019). The row plus t times the negation is the proof.
#include "mip/cuts/rounding.hpp"
#include "mip/literal.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

class Covers final : public Technique {
    struct Item {
        Literal literal;
        double weight;
        double value;
        bool in_cover = false;
    };

    void propose(const Node& node, Proposal& proposal) override {
        if (!node.is_top()) return;
        Flags is_touched(node.domain.rows().size());
        for (const int j : node.fractional) {
            for (const FloatTerm& cell : node.domain.column(j)) is_touched[cell.index] = 1;
        }
        for (int row = 0; row < count(is_touched); ++row) {
            if (is_touched[row] != 0 && read(row, node) && find_cover()) lift(row, node, proposal);
        }
    }

    /// Takes all variables but the binary ones at their least.
    bool read(int index, const Node& node) {
        constexpr double exact_limit = 0x1p50;
        const FloatDomain& domain = node.domain;
        const FloatDomain::Row& row = domain.rows()[index];
        node.context.spend(20 + 15 * row.terms.size());
        items_.clear();
        capacity_ = row.rhs;
        bool is_even = true;
        double total = 0;
        for (const auto& [j, value] : row.terms) {
            capacity_ -= value * (value > 0 ? domain.lower() : domain.upper())[j];
            if (!domain.is_binary(j)) continue;
            const Literal literal{j, value > 0};
            items_.push_back({literal, std::abs(value), literal.value(node)});
            is_even = is_even && std::abs(value) == items_.front().weight;
            total += std::abs(value);
        }
        return !is_even && capacity_ >= 0 && capacity_ < total && total < exact_limit;
    }

    /// The literals that are nearest to true for their weight, less those that it can spare.
    bool find_cover() {
        const auto rest = std::partition(items_.begin(), items_.end(),
                                         [](const Item& item) { return item.value > 1e-6; });
        std::sort(items_.begin(), rest, [](const Item& a, const Item& b) {
            return std::tuple((1 - a.value) / a.weight, b.weight, a.literal.variable) <
                   std::tuple((1 - b.value) / b.weight, a.weight, b.literal.variable);
        });
        cover_.clear();
        double excess = -capacity_;
        for (auto item = items_.begin(); item != rest && excess <= 0; ++item) {
            cover_.push_back(&*item);
            excess += item->weight;
        }
        if (excess <= 0) return false;
        std::ranges::stable_sort(cover_, {}, &Item::value);
        for (Item* item : cover_) {
            item->in_cover = item->weight >= excess;
            if (!item->in_cover) excess -= item->weight;
        }
        std::erase_if(cover_, [](const Item* item) { return !item->in_cover; });
        return true;
    }

    double threshold() {
        std::ranges::stable_sort(cover_, {}, &Item::weight);
        double room = capacity_;
        for (int small = 0;; ++small) {
            const double level = std::floor(room / (count(cover_) - small)) + 1;
            if (level <= cover_[small]->weight || small + 1 == count(cover_)) return level;
            room -= cover_[small]->weight;
        }
    }

    void lift(int row, const Node& node, Proposal& proposal) {
        const double level = threshold();
        const auto coefficient = [&](const Item& item) {
            return std::max(std::floor(item.weight / level), item.in_cover ? 1.0 : 0.0);
        };
        double excess = 1 - count(cover_);
        for (const Item& item : items_) excess += coefficient(item) * item.value;
        if (excess < 1e-3) return;
        Inequality draft{{}, count(cover_) - 1};
        for (const Item& item : items_) {
            if (coefficient(item) > 0)
                item.literal.add_to(draft, Int::nearest(coefficient(item)), node.box());
        }
        sort_terms(draft.terms);
        if (std::optional<Shortened> cut = simplified(std::move(draft), node)) {
            proposal.cuts.push_back({std::move(cut->inequality),
                                     plan::Sum{{{row, 1}}, Int::nearest(level) * cut->factor, 0}});
        }
    }

    std::vector<Item> items_;
    std::vector<Item*> cover_;
    double capacity_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_covers() {
    return std::make_unique<Covers>();
}

}  // namespace bicert
