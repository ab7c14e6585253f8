#include "formats/native/lexer.hpp"

#include <array>

#include "formats/native/syntax.hpp"

namespace bicert {
namespace {

constexpr auto typeset_operators =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"≤", "<="},
                                                                  {"⩽", "<="},
                                                                  {"≥", ">="},
                                                                  {"⩾", ">="},
                                                                  {"−", "-"},
                                                                  {"–", "-"},
                                                                  {"×", "*"},
                                                                  {"·", "*"},
                                                                  {"\u00A0", " "}});

bool asks_for_more(const std::vector<NativeToken>& tokens) {
    const NativeToken& last = tokens.back();
    if (last.kind == NativeToken::Kind::symbol) return last.text.find_first_of("[])") != 0;
    return last.kind == NativeToken::Kind::relation ||
           (tokens.size() == 1 && sense_named(last.text));
}

bool is_index(std::string_view text) {
    return !text.empty() &&
           std::ranges::all_of(text, [](char c) { return continues_bare_name(c) || c == '-'; });
}

/// 1/2.5 is a quotient, not the fraction 1/2 and then .5.
std::size_t native_number_length(std::string_view text) {
    const std::size_t length = number_length(text);
    if (length == 0 || !text.substr(length).starts_with('.')) return length;
    return std::min(length, text.substr(0, length).find('/'));
}

}  // namespace

std::optional<NativePiece> NativeLexer::next_piece() {
    skip_gap();
    if (rest_.empty()) return std::nullopt;
    NativePiece piece;
    piece.indent = indent_;
    std::ptrdiff_t open = 0;
    while (!rest_.empty()) {
        starts_line_ = false;
        if (rest_.front() == ';') {
            rest_.remove_prefix(1);
            piece.closed = true;
            break;
        }
        const NativeToken& added = piece.tokens.emplace_back(token());
        rest_.remove_prefix(added.text.size());
        if (added.kind == NativeToken::Kind::relation) piece.has_relation = true;
        if (added.text == "(") ++open;
        if (added.text == ")") --open;
        if (skip_gap() && open <= 0 && !asks_for_more(piece.tokens) &&
            rest_.substr(0, 1).find_first_of("<>=") != 0) {
            break;
        }
    }
    return piece;
}

/// Skips blanks and comments, and returns whether the next token is the first of its line.
bool NativeLexer::skip_gap() {
    constexpr std::size_t tab_width = 8;
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#')) {
        if (rest_.front() == '#' || rest_.front() == '\n') {
            take_line(rest_);
            starts_line_ = true;
            indent_ = 0;
            continue;
        }
        if (starts_line_) indent_ += rest_.front() == '\t' ? tab_width - indent_ % tab_width : 1;
        rest_.remove_prefix(1);
    }
    return starts_line_;
}

NativeToken NativeLexer::token() {
    using Kind = NativeToken::Kind;
    const char first = rest_.front();
    if (first == '"') return quoted_name();
    if (starts_bare_name(first)) return bare_word();
    if (const std::size_t length = native_number_length(rest_)) {
        return {Kind::number, rest_.substr(0, length), {}};
    }
    for (const std::string_view relation : {"<=", ">=", "==", "="}) {
        if (rest_.starts_with(relation))
            return {Kind::relation, rest_.substr(0, relation.size()), {}};
    }
    if (std::string_view("+-*/,:[]()").find(first) != std::string_view::npos) {
        return {Kind::symbol, rest_.substr(0, 1), {}};
    }
    if (static_cast<unsigned char>(first) < ' ') {
        source_.fail(rest_, "unexpected control character " + std::to_string(+first));
    }
    if (first == '^') source_.fail(rest_, "there are no powers: " + std::string(linearity_advice));
    const bool strict = first == '<' || first == '>';
    source_.fail(rest_, "unexpected character " + in_quotes(rest_.substr(0, 1)) +
                            (strict ? "; the relations are <=, >= and =" : ""));
}

NativeToken NativeLexer::bare_word() {
    const std::string_view word(rest_.begin(),
                                std::ranges::find_if_not(rest_, continues_bare_name));
    if (is_native_keyword(word)) return {NativeToken::Kind::keyword, word, word};
    std::string_view after = rest_.substr(word.size());
    if (!after.starts_with('[')) return {NativeToken::Kind::name, word, word};

    std::string name(word);
    while (after.starts_with('[')) {
        do {
            const std::size_t end = after.find_first_of(",]\n", 1);
            const std::string_view index = trim(after.substr(1, end - 1));
            if (end == std::string_view::npos || after[end] == '\n' || !is_index(index)) {
                source_.fail(word, "the brackets after " + in_quotes(word) +
                                       " must hold plain indices, as in x[1,2]; there are no sets "
                                       "or ranges, so generate a large model with a script");
            }
            name.append(1, after.front()).append(index);
            after.remove_prefix(end);
        } while (after.front() == ',');
        name += ']';
        after.remove_prefix(1);
    }
    const std::string_view text = rest_.substr(0, rest_.size() - after.size());
    return {NativeToken::Kind::name, text,
            name == text ? text : respelled_.emplace_back(std::move(name))};
}

NativeToken NativeLexer::quoted_name() {
    const auto at = [this](std::size_t i) { return i < rest_.size() ? rest_[i] : '\n'; };
    std::string name;
    std::size_t i = 1;
    for (; at(i) != '"'; ++i) {
        if (at(i) == '\n') source_.fail(rest_, "a quoted name lacks its closing quote");
        if (at(i) == '\\') {
            ++i;
            if (at(i) != '"' && at(i) != '\\') {
                source_.fail(rest_,
                             R"(in a quoted name, write \" for a quote and \\ for a backslash)");
            }
        }
        name += at(i);
    }
    if (name.empty()) source_.fail(rest_, "a name cannot be empty");
    const std::string_view text = rest_.substr(0, i + 1);
    if (name.size() == i - 1) return {NativeToken::Kind::name, text, rest_.substr(1, i - 1)};
    return {NativeToken::Kind::name, text, respelled_.emplace_back(std::move(name))};
}

std::optional<std::string> with_ascii_operators(const Source& source, std::string_view text) {
    std::string ascii;
    std::size_t copied = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '"' || text[i] == '\n') {
            quoted = !quoted && text[i] == '"';
        } else if (quoted) {
            if (text[i] == '\\') ++i;
        } else if (text[i] == '#') {
            i = std::min(text.find('\n', i), text.size());
        } else if (static_cast<unsigned char>(text[i]) >= 0xC0) {
            for (const auto& [typeset, plain] : typeset_operators) {
                if (!text.substr(i).starts_with(typeset)) continue;
                ascii.append(text.substr(copied, i - copied)).append(plain);
                copied = i + typeset.size();
                if (typeset == "·" && i > 0 && is_digit(text[i - 1]) &&
                    all_digits(text.substr(copied, 1))) {
                    source.fail(text.substr(i),
                                "'·' between digits is ambiguous: write '.' for a decimal point or "
                                "'*' for a product");
                }
            }
        }
    }
    if (copied == 0) return std::nullopt;
    return ascii.append(text.substr(copied));
}

}  // namespace bicert
