#include "checkpoint/encoding.hpp"

namespace bicert {

void Encoder::presume(const std::vector<Known>& rows) {
    for (const Known& row : rows) numbers_[row.fact] = ++facts_;
}

void Decoder::presume(const std::vector<Known>& rows) {
    for (const Known& row : rows) facts_.push_back(row.fact);
}

void Encoder::put(const Fact& fact) {
    std::uint64_t& number = numbers_[fact];
    put_count(number);
    if (number != 0) return;
    number = ++facts_;
    put(*fact);
}

void Decoder::take(Fact& fact) {
    const std::uint64_t number = take_count();
    fact = number == 0 ? facts_.emplace_back(make_fact(next<Inequality>())) : facts_.at(number - 1);
}

void Encoder::put(const Box& box) {
    put(box.size());
    for (int j = 0; j < box.size(); ++j) {
        for (const End end : {End::lower, End::upper})
            put(box.has(j, end) ? std::optional(box.bound(j, end)) : std::nullopt);
    }
}

void Decoder::take(Box& box) {
    box = Box(static_cast<int>(take_length()));
    for (int j = 0; j < box.size(); ++j) {
        for (const End end : {End::lower, End::upper}) {
            if (auto bound = next<std::optional<Int>>()) box.set(j, end, std::move(*bound));
        }
    }
}

void Decoder::take(Fraction& number) {
    Int numerator = take_integer();
    Int denominator = take_integer();
    if (denominator.sign() <= 0) throw std::out_of_range("a denominator is not positive");
    number = {std::move(numerator), std::move(denominator)};
}

std::size_t Decoder::take_length() {
    const std::uint64_t length = take_count();
    if (length > left()) throw std::out_of_range("a list is longer than its record");
    return length;
}

}  // namespace bicert
