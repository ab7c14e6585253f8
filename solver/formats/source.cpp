#include "formats/source.hpp"

#include <stdexcept>

#include "bicert/files.hpp"

namespace bicert {
namespace {

std::string and_others(std::size_t count) {
    return count == 1 ? "." : " and " + counted(count - 1, "other") + ".";
}

}  // namespace

InputError::InputError(std::string file, std::size_t line, std::string cause)
    : std::runtime_error(file + (line == 0 ? "" : ':' + std::to_string(line)) + ": " + cause),
      file_(std::move(file)),
      line_(line),
      cause_(std::move(cause)) {}

std::size_t Source::line_of(std::string_view place) const {
    return static_cast<std::size_t>(std::count(text_.data(), place.data(), '\n')) + 1;
}

void Source::fail(std::string_view place, const std::string& cause) const {
    throw InputError(file_, line_of(place), cause);
}

void Source::fail_at_end(const std::string& cause) const {
    fail(text().substr(text_.find_last_not_of(" \t\n") + 1), cause);
}

Rational Source::number(std::string_view word, std::string_view place) const {
    try {
        return parse_rational(word);
    } catch (const std::invalid_argument& error) {
        fail(place, error.what());
    }
}

Bound Source::lower_bound(Extended value, std::string_view place) const {
    if (!value.finite && !value.negative) {
        fail(place, "a lower bound cannot be +infinity; write a finite 1e20 or more out in full");
    }
    return std::move(value.finite);
}

Bound Source::upper_bound(Extended value, std::string_view place) const {
    if (!value.finite && value.negative) {
        fail(place, "an upper bound cannot be -infinity; write a finite -1e20 or less out in full");
    }
    return std::move(value.finite);
}

void Source::require_room(std::size_t size, std::string_view place, const char* what) const {
    if (size >= max_entries) {
        fail(place, "more than the limit of " + std::to_string(max_entries) + " " + what);
    }
}

void Occurrences::note_names(const std::string& sentence, std::vector<std::string>& notes) const {
    if (count > 0) notes.push_back(sentence + ": " + in_quotes(first) + and_others(count));
}

void Occurrences::note_lines(const std::string& sentence, const Source& source,
                             std::vector<std::string>& notes) const {
    if (count == 0) return;
    notes.push_back(sentence + ": line " + std::to_string(source.line_of(first)) +
                    and_others(count));
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::size_t number_length(std::string_view text) {
    const auto at = [text](std::size_t i) { return i < text.size() ? text[i] : '\0'; };
    const auto after_digits = [&at](std::size_t i) {
        while (is_digit(at(i))) ++i;
        return i;
    };
    std::size_t end = after_digits(0);
    if (end > 0 && at(end) == '/' && is_digit(at(end + 1))) return after_digits(end + 1);
    if (at(end) == '.' && (end > 0 || is_digit(at(1)))) end = after_digits(end + 1);
    if (end > 0 && to_lower(at(end)) == 'e') {
        const std::size_t digits = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
        if (is_digit(at(digits))) end = after_digits(digits);
    }
    return end;
}

bool is_infinity(std::string_view word) {
    return is_one_of(word, {"inf", "infinity"});
}

std::optional<Sense> sense_named(std::string_view word) {
    if (is_one_of(word, {"min", "minimize", "minimise"})) return Sense::minimize;
    if (is_one_of(word, {"max", "maximize", "maximise"})) return Sense::maximize;
    return std::nullopt;
}

std::string in_quotes(std::string_view word) {
    constexpr std::size_t longest = 80;
    std::size_t shown = std::min(word.size(), longest);
    while (shown < word.size() && (static_cast<unsigned char>(word[shown]) & 0xC0) == 0x80) ++shown;
    std::string text = "'";
    for (const char c : word.substr(0, shown)) {
        text += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? '?' : c;
    }
    return text + (shown < word.size() ? "...'" : "'");
}

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace bicert
