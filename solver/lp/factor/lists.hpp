// Many short lists in one block of memory.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "numbers/linear.hpp"

namespace bicert {

template <class Number>
struct Indexed {
    int index;
    Number value;
};

/// A list that outgrows its room moves to the end of the block, so `append` and `add_list`
/// invalidate every span.
template <class Item>
class Lists {
public:
    [[nodiscard]] int size() const { return count(ranges_); }
    /// The room taken, which bounds the number of items.
    [[nodiscard]] int extent() const { return used_; }
    std::span<Item> operator[](int list) {
        return {items_.data() + ranges_[list].start, static_cast<std::size_t>(ranges_[list].size)};
    }
    std::span<const Item> operator[](int list) const {
        return {items_.data() + ranges_[list].start, static_cast<std::size_t>(ranges_[list].size)};
    }

    void clear() {
        ranges_.clear();
        used_ = 0;
    }
    /// Starts again with empty lists, each with that much room and `spare` more.
    void lay_out(const std::vector<int>& rooms, int spare = 0) {
        ranges_.resize(rooms.size());
        int start = 0;
        for (int list = 0; list < size(); ++list) {
            ranges_[list] = {start, 0, rooms[list] + spare};
            start += rooms[list] + spare;
        }
        use_up_to(start);
    }
    void add_list(int room = 0) {
        ranges_.push_back({used_, 0, room});
        use_up_to(used_ + room);
    }
    void drop_last_list() {
        if (ranges_.back().start + ranges_.back().room == used_) used_ = ranges_.back().start;
        ranges_.pop_back();
    }

    void append(int list, Item item) {
        Range& range = ranges_[list];
        if (range.size == range.room) grow(range);
        items_[range.start + range.size++] = item;
    }
    void pop(int list) { --ranges_[list].size; }
    void empty(int list) { ranges_[list].size = 0; }
    /// The list's last item takes the place of this one.
    void remove(int list, Item& item) { item = items_[ranges_[list].start + --ranges_[list].size]; }

    /// Fills `other` with `lists` lists: item {i, v} of list k becomes item {k, v} of list i.
    void transpose_into(Lists& other, int lists, std::vector<int>& counts, int spare = 0) const {
        counts.assign(lists, 0);
        for (int list = 0; list < size(); ++list) {
            for (const Item& item : (*this)[list]) ++counts[item.index];
        }
        other.lay_out(counts, spare);
        for (int list = 0; list < size(); ++list) {
            for (const Item& item : (*this)[list]) other.append(item.index, {list, item.value});
        }
    }

private:
    struct Range {
        int start;
        int size;
        int room;
    };

    void use_up_to(int end) {
        used_ = end;
        if (end > count(items_)) items_.resize(end + end / 2);
    }
    void grow(Range& range) {
        if (range.start + range.room == used_) {
            ++range.room;
            return use_up_to(used_ + 1);
        }
        const int start = used_;
        range.room = 2 * range.room + 4;
        use_up_to(start + range.room);
        std::copy_n(items_.begin() + range.start, range.size, items_.begin() + start);
        range.start = start;
    }

    std::vector<Range> ranges_;
    std::vector<Item> items_;
    int used_ = 0;
};

}  // namespace bicert
