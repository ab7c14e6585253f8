// The data of a search as bytes, and back.
#pragma once

#include <functional>
#include <stdexcept>
#include <unordered_map>

#include "checkpoint/fields.hpp"
#include "numbers/bytes.hpp"

namespace bicert {

/// A word or an enumerator is a count, and is never negative. A list is its length and its items;
/// an optional value is a list of at most one. Subtrees share most of their facts, so a fact is 0
/// and its fields the first time, and after that its number, from 1.
class Encoder : public ByteWriter {
public:
    template <class... Items>
    void operator()(const Items&... items) {
        (put(items), ...);
    }
    /// Numbers facts that the decoder has already.
    void presume(const std::vector<Known>& rows);

private:
    template <class Item>
    void put(const Item& item) {
        if constexpr (std::is_integral_v<Item> || std::is_enum_v<Item>) {
            put_count(static_cast<std::uint64_t>(item));
        } else {
            std::apply(std::ref(*this), fields(item));
        }
    }
    template <class Item>
    void put(const std::vector<Item>& items) {
        put_count(items.size());
        for (const Item& item : items) put(item);
    }
    template <class Item>
    void put(const std::optional<Item>& item) {
        put(item.has_value());
        if (item) put(*item);
    }
    template <class First, class Second>
    void put(const std::pair<First, Second>& pair) {
        (*this)(pair.first, pair.second);
    }
    void put(const Int& number) { put_integer(number); }
    void put(const Fraction& number) { (*this)(number.numerator(), number.denominator()); }
    void put(const std::string& text) { put_text(text); }
    void put(const Fact& fact);
    void put(const Box& box);

    std::unordered_map<Fact, std::uint64_t> numbers_;
    std::uint64_t facts_ = 0;
};

/// Throws std::out_of_range for bytes that no Encoder wrote.
class Decoder : public ByteReader {
public:
    using ByteReader::ByteReader;

    template <class... Items>
    void operator()(Items&... items) {
        (take(items), ...);
    }
    template <class Item>
    Item next() {
        Item item{};
        take(item);
        return item;
    }
    void presume(const std::vector<Known>& rows);

private:
    template <class Item>
    void take(Item& item) {
        if constexpr (std::is_integral_v<Item> || std::is_enum_v<Item>) {
            item = static_cast<Item>(take_count());
        } else {
            std::apply(std::ref(*this), fields(item));
        }
    }
    template <class Item>
    void take(std::vector<Item>& items) {
        items.resize(take_length());
        for (Item& item : items) take(item);
    }
    template <class Item>
    void take(std::optional<Item>& item) {
        item.reset();
        if (next<bool>()) take(item.emplace());
    }
    template <class First, class Second>
    void take(std::pair<First, Second>& pair) {
        (*this)(pair.first, pair.second);
    }
    void take(Int& number) { number = take_integer(); }
    void take(std::string& text) { text = take_text(); }
    void take(Fraction& number);
    void take(Fact& fact);
    void take(Box& box);
    std::size_t take_length();

    std::vector<Fact> facts_;
};

}  // namespace bicert
