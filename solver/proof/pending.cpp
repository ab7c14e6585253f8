#include "proof/pending.hpp"

#include <algorithm>
#include <utility>

namespace bicert {

void PendingItems::drop_from(ItemId id) {
    const Item& item = (*this)[id];
    text.resize(item.text_start);
    cited_.resize(item.first_cited);
    items_.resize(id - first_);
}

void PendingItems::clear() {
    first_ = end();
    items_.clear();
    cited_.clear();
    text.clear();
}

std::string_view PendingItems::text_of(ItemId id) const {
    const std::size_t start = items_[id - first_].text_start;
    const std::size_t stop = id + 1 < end() ? items_[id + 1 - first_].text_start : text.size();
    return std::string_view(text).substr(start, stop - start);
}

bool PendingItems::is_wanted(ItemId id, const Ahead& ahead) const {
    constexpr std::size_t least_gain_of_shortcut = 3;
    const Item& item = items_[id - first_];
    if (item.is_needed || (item.response != no_item && is_written(item.response))) return true;
    switch (item.kind) {
        case Item::Kind::fact:
        case Item::Kind::conclusion:
        case Item::Kind::closing:
            return ahead.gap < item.until;
        case Item::Kind::bound:
            return ahead.box_user < item.until;
        case Item::Kind::shortcut:
            // A gap will take about as much text as a shortcut, at least.
            return ahead.bytes / text_of(id).size() + ahead.gaps >= least_gain_of_shortcut;
        case Item::Kind::opening:
        case Item::Kind::fixed:
        case Item::Kind::gap:
            return true;
        case Item::Kind::bounds:
        case Item::Kind::forget:
            break;
    }
    return false;
}

void PendingItems::keep(ItemId id, Ahead& ahead) {
    Item& item = (*this)[id];
    item.is_needed = true;
    const std::size_t last_cited = id + 1 < end() ? (*this)[id + 1].first_cited : cited_.size();
    for (std::size_t k = item.first_cited; k < last_cited; ++k) items_[cited_[k]].is_needed = true;
    if (item.kind == Item::Kind::gap || item.kind == Item::Kind::shortcut) ahead.gap = id;
    if (item.kind == Item::Kind::conclusion || ahead.gap == id) ahead.box_user = id;
    if (item.kind == Item::Kind::gap) ++ahead.gaps;
    if (item.kind != Item::Kind::shortcut) ahead.bytes += text_of(id).size();
}

void PendingItems::mark_needed(bool more_follows) {
    Ahead ahead;
    if (more_follows) ahead = {end(), end(), text.size()};
    std::vector<Ahead> outer;
    for (ItemId id = end() - 1; id >= first_; --id) {
        const Item& item = (*this)[id];
        if (!is_wanted(id, ahead)) {
            if (item.kind == Item::Kind::closing) id = item.partner;
            continue;
        }
        if (item.kind == Item::Kind::closing) outer.push_back(std::exchange(ahead, {}));
        if (item.kind == Item::Kind::opening && !outer.empty()) {
            const Ahead& after = outer.back();
            ahead = {std::min(ahead.gap, after.gap), std::min(ahead.box_user, after.box_user),
                     ahead.bytes + after.bytes, ahead.gaps + after.gaps};
            outer.pop_back();
        }
        keep(id, ahead);
    }
}

}  // namespace bicert
