#include "proof/bound_sources.hpp"

#include <algorithm>

namespace bicert {

BoundSources::Source& BoundSources::at(int j, End end) {
    const int index = 2 * j + static_cast<int>(end);
    if (index >= count(sources_)) sources_.resize(2 * index + 1);
    return sources_[index];
}

ItemId BoundSources::replace(const Box& box, int j, End end, ItemId item) {
    if (!sink_.is_on()) return no_item;
    Source& source = at(j, end);
    if (!sink_.is_pending(source.item))
        source.written = box.has(j, end) ? std::optional(box.bound(j, end)) : std::nullopt;
    sink_.supersede(source.item, item);
    return std::exchange(source.item, item);
}

void BoundSources::cite(const Box& box, const FormSum& sum, Int spare) {
    if (!sink_.is_on()) return;
    uses_.clear();
    for (const int j : sum.touched()) {
        if (sum[j].is_zero()) continue;
        const ItemId item = at(j, least_end(sum[j])).item;
        if (sink_.is_pending(item)) uses_.push_back({item, j});
    }
    if (spare.sign() > 0) std::ranges::sort(uses_, std::greater(), &Use::item);
    for (const auto& [item, j] : uses_) {
        const End end = least_end(sum[j]);
        if (const std::optional<Int>& written = at(j, end).written; written && spare.sign() > 0) {
            if (const Int loss = sum[j] * (box.bound(j, end) - *written); loss <= spare) {
                spare -= loss;
                continue;
            }
        }
        sink_.cite(item);
    }
}

}  // namespace bicert
