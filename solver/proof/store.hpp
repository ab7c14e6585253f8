// The text of a refutation, written in sections that are joined at the end.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>

#include "context/spool.hpp"
#include "numbers/fraction.hpp"

namespace bicert {

/// 0 is the whole proof.
using Section = std::int64_t;

/// A section is text with gaps for other sections, so a subtree can be proved later or elsewhere.
/// Only the sections' places are in memory. One thread at a time may use it.
class ProofStore {
public:
    struct Place {
        Stretch text;
        Section first_gap = 0;
    };

    /// The spool may hold other things too.
    explicit ProofStore(std::shared_ptr<Spool> spool) : spool_(std::move(spool)) {}

    [[nodiscard]] Spool& spool() const { return *spool_; }
    /// Empty until it is filled.
    [[nodiscard]] Place place(Section section) const;
    void fill(Section section, Place place);
    /// Ends the writing to the spool, where another run may go on. From now on the text takes every
    /// shortcut that holds under "objective below `level`".
    void settle(std::optional<Value> level, std::shared_ptr<Spool> for_last_steps);
    /// After that: fills a section with steps.
    void fill_at_last(Section section, std::string_view steps);

    /// Hands over the whole text in order, in blocks.
    void read(const BlockConsumer& consume) const;
    [[nodiscard]] std::string text() const;
    /// Appends it to that spool, and returns the spool.
    [[nodiscard]] std::shared_ptr<Spool> joined(std::shared_ptr<Spool> into) const;
    [[nodiscard]] bool contains(std::string_view word) const;

private:
    /// As `read`, until a block is the one sought. Returns whether one was.
    bool find_block(const std::function<bool(std::string_view)>& is_sought) const;

    std::shared_ptr<Spool> spool_;
    std::shared_ptr<Spool> last_steps_;
    std::deque<Place> places_;
    std::optional<Value> level_;
};

using Proof = std::shared_ptr<const ProofStore>;

/// The proof that is this text without gaps, or all of the spool. Null for no spool.
Proof proof_in(std::shared_ptr<Spool> spool, std::optional<Stretch> text = {});

}  // namespace bicert
