// What the readers of model files have in common: lines, words, numbers and names.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/reject.hpp"
#include "kernel/model.hpp"

namespace bicert_check {

/// A fault in a model file. Its message names the file and, unless that is 0, the line.
class FileFault : public Rejection {
public:
    FileFault(std::string_view path, std::size_t at_line, std::string_view cause)
        : Rejection(join(path, at_line == 0 ? "" : join(", line ", at_line), ": ", cause)),
          line(at_line) {}

    std::size_t line;
};

struct TextFile {
    std::string path;
    std::string text;  // as read_text returns it
};

/// Runs a reader, and blames a rejection on the line that the reader is at.
template <class Reader>
auto read_with(const TextFile& file, Reader&& reader) {
    try {
        return reader.read();
    } catch (const Rejection& rejection) {
        throw FileFault(file.path, reader.line(), rejection.what());
    }
}

inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

inline bool is_decimal_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Removes and returns the characters at the front of the text that pass the test.
template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
    std::size_t size = 0;
    while (size < text.size() && test(text[size])) ++size;
    const std::string_view front(text.data(), size);
    text.remove_prefix(size);
    return front;
}

inline std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

/// The next word of a line, or nothing.
inline std::string_view take_word(std::string_view& line) {
    take_while(line, [](char c) { return is_blank(c); });
    return take_while(line, [](char c) { return !is_blank(c); });
}

/// Whether a word, in any letter case, is a keyword, which is given in lower case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
    return word.size() == keyword.size() && std::ranges::equal(word, keyword, [](char c, char k) {
               return (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) == k;
           });
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
    return std::ranges::any_of(keywords,
                               [word](auto keyword) { return is_keyword(word, keyword); });
}

/// Whether a word for a sense says to maximise.
bool parse_sense(std::string_view word);

void require_proper_ends(const Range& range);

/// Names, numbered from 0 in order of insertion.
class Names {
public:
    /// `kind` is what they name, for messages.
    explicit Names(std::string_view kind) : kind_(kind) {}
    Names(const Names&) = delete;
    Names(Names&&) = default;

    [[nodiscard]] std::size_t size() const { return names_.size(); }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
        const auto found = numbers_.find(name);
        return found == numbers_.end() ? std::nullopt : std::optional(found->second);
    }
    [[nodiscard]] std::size_t at(std::string_view name) const {
        const auto number = find(name);
        if (!number) reject_unknown(name);
        return *number;
    }
    /// Says which known name is nearest.
    [[noreturn]] void reject_unknown(std::string_view name) const;
    /// Rejects a known name.
    std::size_t add(std::string_view name);

private:
    std::string_view kind_;
    std::deque<std::string> names_;
    std::unordered_map<std::string_view, std::size_t> numbers_;  // the keys point into names_
};

/// The names of a model's variables or rows.
template <class Items>
Names names_of(const Items& items, std::string_view kind) {
    Names names(kind);
    for (const auto& item : items) names.add(item.name);
    return names;
}

}  // namespace bicert_check
