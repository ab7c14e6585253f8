// What every reader needs: lines, words, keywords, numbers and errors that name their place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bicert/model.hpp"

namespace bicert {

/// The most variables, and the most rows, that a file may have.
constexpr std::size_t max_entries = 10'000'000;

/// A number that may be infinite.
struct Extended {
    Bound finite;
    bool negative = false;  ///< The sign of an infinity.
};

/// The decoded text of a file. Readers pass around views into it, so a word knows its own line.
class Source {
public:
    Source(std::string file, std::string text) : file_(std::move(file)), text_(std::move(text)) {}

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] std::string_view text() const { return text_; }

    /// Throws an InputError for the line on which `place`, a view into text(), starts.
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
    /// The same for the last line that is not blank.
    [[noreturn]] void fail_at_end(const std::string& cause) const;

    /// The line, from 1, on which `place` starts. It takes time in proportion.
    [[nodiscard]] std::size_t line_of(std::string_view place) const;

    /// The exact value of a word of the text, or of a respelling of the one at `place`.
    [[nodiscard]] Rational number(std::string_view word) const { return number(word, word); }
    [[nodiscard]] Rational number(std::string_view word, std::string_view place) const;
    /// Both fail at `place` for an infinity of the wrong sign.
    [[nodiscard]] Bound lower_bound(Extended value, std::string_view place) const;
    [[nodiscard]] Bound upper_bound(Extended value, std::string_view place) const;

    /// Fails if a list of that size has no room for another of `what`.
    void require_room(std::size_t size, std::string_view place, const char* what) const;

private:
    std::string file_;
    std::string text_;
};

/// Things of one kind that share a note, which names the first and counts the others.
struct Occurrences {
    std::size_t count = 0;
    std::string_view first;

    void add(std::string_view what) {
        if (count++ == 0) first = what;
    }
    /// Adds "SENTENCE: 'x' and 2 others." unless there are none.
    void note_names(const std::string& sentence, std::vector<std::string>& notes) const;
    /// The same for places in a source: "SENTENCE: line 7 and 2 others."
    void note_lines(const std::string& sentence, const Source& source,
                    std::vector<std::string>& notes) const;
};

constexpr bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

inline bool all_digits(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

/// Compares without regard to letter case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
    return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                      [](char a, char b) { return to_lower(a) == to_lower(b); });
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
    return std::any_of(keywords.begin(), keywords.end(),
                       [word](std::string_view keyword) { return is_keyword(word, keyword); });
}

/// Removes the first line from `rest` and returns it without its line end.
inline std::string_view take_line(std::string_view& rest) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    return line;
}

/// Removes the first word from `rest` and returns it; it is empty if only blanks remain.
inline std::string_view take_word(std::string_view& rest) {
    std::size_t start = 0;
    while (start < rest.size() && is_blank(rest[start])) ++start;
    std::size_t end = start;
    while (end < rest.size() && !is_blank(rest[end])) ++end;
    const std::string_view word = rest.substr(start, end - start);
    rest.remove_prefix(end);
    return word;
}

std::string_view trim(std::string_view text);

/// The length of the unsigned decimal or fraction that starts `text`; 0 if there is none.
std::size_t number_length(std::string_view text);

bool is_infinity(std::string_view word);

/// Reads MIN, MAX, MINIMIZE, MAXIMISE and so on.
std::optional<Sense> sense_named(std::string_view word);

/// The word in quotes, shortened and with control characters made visible.
std::string in_quotes(std::string_view word);

/// "1 row" or "3 rows".
std::string counted(std::size_t count, const std::string& noun);

}  // namespace bicert
