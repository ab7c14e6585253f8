// Where all steps go: one section of a proof, of which only the steps that it needs are written.
#pragma once

#include <memory>
#include <vector>

#include "context/spool.hpp"
#include "proof/pending.hpp"
#include "proof/steps.hpp"

namespace bicert {

/// It follows labels and scopes by itself, and is told which bounds a step rests on. While it is
/// off, every call does nothing.
class StepSink {
public:
    /// Steps go to the empty spool from now on, or nowhere if it is null. Their labels start there.
    void open(std::shared_ptr<Spool> spool, int first_label);
    [[nodiscard]] bool is_on() const { return spool_ != nullptr; }
    /// Writes what is left, and returns the spool. It is off after that.
    std::shared_ptr<Spool> finish();

    /// Returns the step's item.
    ItemId put(const ProofStep& step);
    /// The step just put rests on this item.
    void cite(ItemId item) { items_.cite(item); }
    /// After a `bounds` step and its citations: makes an item of each of its bounds, in order.
    void split_bounds();
    /// An item for the bound that the fact with this label gives; without one, the last scope's
    /// supposition or what it left.
    ItemId put_bound_of(std::optional<int> label_of_fact);
    void supersede(ItemId old_bound, ItemId new_bound);
    /// Whether the item might yet be dropped.
    [[nodiscard]] bool is_pending(ItemId id) const { return items_.has(id); }

    /// Leaves the rest of the scope to the section's gap of that number.
    void put_gap(int number);
    /// Offers steps that close the scope from here under any hypothesis of at most `bound`.
    void put_shortcut(const Value& bound, std::string_view steps);

    /// After the innermost scope's contradiction.
    void close_scope();
    /// Takes back the innermost scope and all in it.
    void abandon_scope();

private:
    struct Scope {
        ItemId opening = no_item;
        std::optional<int> label = {};
        ItemId response = no_item;  ///< The latest one in it.
        bool is_case = false;
        bool has_gap = false;
    };
    struct Label {
        ItemId item = no_item;  ///< None if the fact is older than the section, or forgotten.
        std::optional<int> unrounded = {};  ///< The source, if the fact is a rounded one.
    };
    struct Shortcut {
        std::uint64_t mark = 0;
        std::uint64_t end = 0;
    };
    friend struct StepRecorder;

    [[nodiscard]] Label label(int number) const;
    void give_label(int number, Label label);
    ItemId start_item(Item::Kind kind);
    void write_needed(bool more_follows);
    void end_shortcuts(std::uint64_t from, std::string& text);

    std::shared_ptr<Spool> spool_;
    PendingItems items_;
    int first_label_ = 0;
    std::vector<Label> labels_;  ///< From first_label_ on.
    std::vector<Scope> scopes_;  ///< With the outermost.
    ItemId last_scope_ = no_item;

    // Offsets in the written text, of what is open at its end:
    std::vector<std::uint64_t> scope_starts_;
    std::vector<Shortcut> shortcuts_;
};

}  // namespace bicert
