// An open subtree, as plain data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lp/basis.hpp"
#include "search/judge.hpp"

namespace bicert {

/// What the root knew when it first branched. Every later subtree is told by how it differs.
struct Root {
    Knowledge knowledge;
    std::vector<Known> pool;
    std::optional<Multipliers> duals;  ///< With a new cutoff, they may fix more variables.
    bool is_cut_short = false;         ///< A limit came before its presolve and cuts were done.
};

/// A gap in the proof.
struct Task {
    std::optional<Value> bound;  ///< Proved; empty if no finite one is known.
    std::string closing_steps;   ///< They fill the gap under any hypothesis of at most `bound`.
    /// They give that bound here and in every descendant. Without them it is the optimum's value.
    std::optional<Multipliers> duals;
    std::optional<Optimum> optimum;  ///< Of the node's integer program; a guess if above the bound.
    Section section = 0;             ///< Of the proof; 0 for the root.

    int variables = 0;  ///< Those beyond the root's are defined, and so integer.
    int next_label = 0;
    std::vector<NewBound> bounds;
    std::vector<Known> rows;
    std::vector<Tightness> tightness;
    Lineage lineage;
    Basis basis;

    /// Subtrees are taken in this order.
    [[nodiscard]] std::optional<Value> rank() const { return optimum ? optimum->value : bound; }

    /// Records how the node differs from the root.
    void describe(const Knowledge& node, const Knowledge& root);
    [[nodiscard]] Knowledge knowledge(const Knowledge& root) const;
    [[nodiscard]] std::size_t bytes() const;
};

/// How long to search depth first before returning to the least bound.
struct DiveLength {
    std::uint64_t nodes = 0;
    double work = 0;
};

/// What became of a subtree. It takes effect as a whole, or not at all.
struct Dive {
    bool is_dropped = false;  ///< It was interrupted, and the subtree stays open as it was.
    std::shared_ptr<Spool> text = nullptr;  ///< For the subtree's section; null without a proof.
    std::vector<Task> rest = {};  ///< One for each gap in the text. They have no sections yet.
    std::uint64_t nodes = 0;
    std::uint64_t work = 0;
};

}  // namespace bicert
