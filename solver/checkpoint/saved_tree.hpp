// One tree in a checkpoint, where each record tells how it has changed since the last.
#pragma once

#include <map>

#include "checkpoint/encoding.hpp"
#include "search/tree.hpp"

namespace bicert {

class SavedTree {
public:
    /// Applies a record's changes. The spool holds the proof, if there is one.
    void read(Decoder& record, const std::shared_ptr<Spool>& spool);
    /// Whether the search got past the root's first dive.
    [[nodiscard]] bool has_begun() const { return outline_.root != nullptr; }
    /// Whether there is only a root that a limit cut short.
    [[nodiscard]] bool is_stump() const;
    /// Hands over what was read.
    void restore(Tree& tree);

    void write_changes(const Tree& tree, Encoder& record);

private:
    void write_subtrees(const std::vector<const Task*>& live, Section sections,
                        const ProofStore* proof, Encoder& record);

    TreeOutline outline_;
    std::vector<Section> live_;  ///< In order.

    // Until they are handed over:
    std::map<Section, Task> tasks_;
    std::shared_ptr<ProofStore> proof_;
};

}  // namespace bicert
