// Steps that are not written yet, with what each rests on, so that the needless ones never are.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace bicert {

/// Items are numbered in order. One that is no longer pending is written, or was there before.
using ItemId = std::int64_t;
constexpr ItemId no_item = -1;

struct Item {
    enum class Kind : char {
        fact,        ///< Needed if it is cited, or is in force at a gap.
        conclusion,  ///< The same; it rests on the whole box.
        bounds,      ///< The head of a `bounds` step.
        bound,       ///< One of its tokens, or without text the bound that a fact gives.
        opening,     ///< Of a scope.
        closing,   ///< Without text. It is the fact that the scope leaves, and `partner` opens it.
        fixed,     ///< Needed whenever its scope is.
        gap,       ///< The same; it rests on everything in force.
        shortcut,  ///< A gap that is needed only if it may replace much text.
        forget,    ///< Needed if its `partner` is.
    };

    Kind kind = Kind::fact;
    bool is_needed = false;
    std::uint32_t first_cited = 0;
    std::size_t text_start = 0;
    ItemId partner = no_item;
    ItemId response = no_item;  ///< Of a case or a `slack` step, which it needs if it is concluded.
    /// It is in force up to the item that forgets it, or tightens it in the same scope.
    ItemId until = std::numeric_limits<ItemId>::max();
};

class PendingItems {
public:
    [[nodiscard]] ItemId first() const { return first_; }
    [[nodiscard]] ItemId end() const { return first_ + static_cast<ItemId>(items_.size()); }
    [[nodiscard]] bool has(ItemId id) const { return id >= first_; }
    Item& operator[](ItemId id) { return items_[id - first_]; }

    /// Its text is what is appended to `text` until the next one.
    ItemId add(Item::Kind kind) { return add(kind, text.size()); }
    ItemId add(Item::Kind kind, std::size_t text_start) {
        items_.push_back({kind, false, static_cast<std::uint32_t>(cited_.size()), text_start});
        return end() - 1;
    }
    /// The last item rests on that one.
    void cite(ItemId id) {
        if (has(id)) cited_.push_back(static_cast<std::uint32_t>(id - first_));
    }
    /// Takes back that item and all later ones.
    void drop_from(ItemId id);
    /// Their numbers are not used again.
    void clear();

    /// Works backwards from the contradictions. If `more_follows`, all that is in force is needed.
    void mark_needed(bool more_follows);
    [[nodiscard]] bool is_written(ItemId id) const {
        return !has(id) || items_[id - first_].is_needed;
    }
    [[nodiscard]] std::string_view text_of(ItemId id) const;

    std::string text;

private:
    /// What lies ahead of an item in its scope, inner scopes included.
    struct Ahead {
        ItemId gap = std::numeric_limits<ItemId>::max();       ///< The nearest.
        ItemId box_user = std::numeric_limits<ItemId>::max();  ///< The nearest gap or conclusion.
        std::size_t bytes = 0;
        std::size_t gaps = 0;
    };

    [[nodiscard]] bool is_wanted(ItemId id, const Ahead& ahead) const;
    void keep(ItemId id, Ahead& ahead);

    ItemId first_ = 0;
    std::vector<Item> items_;
    std::vector<std::uint32_t> cited_;
};

}  // namespace bicert
