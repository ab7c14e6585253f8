#include "proof/store.hpp"

#include <algorithm>
#include <vector>

#include "proof/marks.hpp"

namespace bicert {
namespace {

/// In place of the first gap, for a section without any that was filled at last.
constexpr Section among_last_steps = -1;

/// Reads one section, a block at a time.
class SectionCursor {
public:
    SectionCursor(const Spool& spool, ProofStore::Place place)
        : spool_(&spool), unread_(place.text), first_gap_(place.first_gap) {}

    [[nodiscard]] bool is_at_end() const { return next_ == block_.size() && unread_.length == 0; }
    [[nodiscard]] Section first_gap() const { return first_gap_; }

    /// Some of the text before the next mark; empty at a mark.
    std::string_view take_steps() {
        const std::string_view rest = peek(1);
        const std::string_view before_gap = rest.substr(0, rest.find(mark::gap));
        const std::string_view steps = before_gap.substr(0, before_gap.find(mark::shortcut));
        next_ += steps.size();
        return steps;
    }
    std::string_view take(std::size_t length) {
        const std::string_view taken = peek(length).substr(0, length);
        next_ += taken.size();
        return taken;
    }
    std::uint64_t take_fixed() { return ByteReader(take(fixed_number_bytes)).take_fixed(); }
    void skip(std::uint64_t length) {
        const std::uint64_t within = std::min<std::uint64_t>(length, block_.size() - next_);
        next_ += within;
        pass(std::min(length - within, unread_.length));
    }

private:
    void pass(std::uint64_t length) {
        unread_ = {unread_.offset + length, unread_.length - length};
    }

    /// At least that many bytes, if the section has them.
    std::string_view peek(std::size_t least) {
        constexpr std::uint64_t block_size = 1U << 15U;
        if (block_.size() - next_ < least) {
            const std::uint64_t length = std::min(block_size + least, unread_.length);
            block_ =
                block_.substr(std::exchange(next_, 0)) + spool_->read({unread_.offset, length});
            pass(length);
        }
        return std::string_view(block_).substr(next_);
    }

    const Spool* spool_;
    Stretch unread_;
    Section first_gap_;
    std::string block_;
    std::size_t next_ = 0;
};

}  // namespace

ProofStore::Place ProofStore::place(Section section) const {
    return std::cmp_less(section, places_.size()) ? places_[section] : Place();
}

void ProofStore::fill(Section section, Place place) {
    if (std::cmp_greater_equal(section, places_.size())) places_.resize(section + 1);
    places_[section] = place;
}

void ProofStore::settle(std::optional<Value> level, std::shared_ptr<Spool> for_last_steps) {
    level_ = std::move(level);
    last_steps_ = std::move(for_last_steps);
}

void ProofStore::fill_at_last(Section section, std::string_view steps) {
    fill(section, {last_steps_->append(steps), among_last_steps});
}

bool ProofStore::find_block(const std::function<bool(std::string_view)>& is_sought) const {
    std::vector<SectionCursor> cursors{{*spool_, place(0)}};
    while (!cursors.empty()) {
        SectionCursor& cursor = cursors.back();
        if (cursor.is_at_end()) {
            cursors.pop_back();
        } else if (const std::string_view steps = cursor.take_steps(); !steps.empty()) {
            if (is_sought(steps)) return true;
        } else if (cursor.take(1).front() == mark::gap) {
            const Place inner =
                place(cursor.first_gap() + static_cast<Section>(cursor.take_fixed()));
            if (cursor.is_at_end()) cursors.pop_back();
            cursors.emplace_back(inner.first_gap == among_last_steps ? *last_steps_ : *spool_,
                                 inner);
        } else {
            const std::uint64_t replaced = cursor.take_fixed();
            ByteReader content(cursor.take(cursor.take_fixed()));
            if (!level_ || mark::bound_of_shortcut(content) < *level_) continue;
            if (is_sought(content.take_bytes(content.left()))) return true;
            cursor.skip(replaced);
        }
    }
    return false;
}

void ProofStore::read(const BlockConsumer& consume) const {
    find_block([&](std::string_view block) {
        consume(block);
        return false;
    });
}

bool ProofStore::contains(std::string_view word) const {
    std::string window;
    return find_block([&](std::string_view block) {
        window.erase(0, window.size() - std::min(window.size(), word.size()));
        return window.append(block).find(word) != std::string::npos;
    });
}

std::string ProofStore::text() const {
    std::string whole;
    read([&](std::string_view block) { whole += block; });
    return whole;
}

std::shared_ptr<Spool> ProofStore::joined(std::shared_ptr<Spool> into) const {
    read([&](std::string_view block) { into->append(block); });
    return into;
}

Proof proof_in(std::shared_ptr<Spool> spool, std::optional<Stretch> text) {
    if (!spool) return nullptr;
    const ProofStore::Place place{text.value_or(spool->whole())};
    const auto proof = std::make_shared<ProofStore>(std::move(spool));
    proof->fill(0, place);
    return proof;
}

}  // namespace bicert
