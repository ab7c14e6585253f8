#include "formats/native/statements.hpp"

#include <span>

namespace bicert {
namespace {

bool is_type_word(std::string_view word) {
    return is_one_of(word, {"real", "integer", "binary", "int"});
}

/// Whether the row is one inequality with a constant on its left, as a two-sided one starts.
bool starts_with_limit(std::span<const NativeToken> row) {
    if (row.size() > 2 && row[1].text == ":") row = row.subspan(2);
    bool on_right = false;
    for (const NativeToken& token : row) {
        if (token.kind == NativeToken::Kind::name && !on_right) return false;
        if (token.kind != NativeToken::Kind::relation) continue;
        if (on_right || token.text.starts_with('=')) return false;
        on_right = true;
    }
    return on_right;
}

}  // namespace

bool NativeStatements::advance() {
    do {
        if (!look_ahead(1)) return false;
        current_ = std::move(ahead_.front());
        ahead_.pop_front();
    } while (current_.tokens.empty());

    const Shape shape = settle_shape();
    while (shape == Shape::row && !current_.has_relation && may_continue(0)) {
        if (ahead_[0].indent <= current_.indent)
            finishing_unindented_.add(ahead_[0].tokens.front().text);
        join_next();
    }
    if (shape != Shape::other) {
        for (std::size_t count = continuing_pieces(); count > 0; --count) join_next();
    }
    if (shape == Shape::row && may_continue(0) && starts_with_limit(current_.tokens)) {
        const std::string_view sign = ahead_[0].tokens.front().text;
        if (sign == "+" || ahead_[0].indent > current_.indent) kept_apart_.add(sign);
    }
    current_.tokens.push_back(
        {NativeToken::Kind::end, current_.tokens.back().text.substr(0, 0), {}});
    next_ = 0;
    return true;
}

void NativeStatements::add_notes(std::vector<std::string>& notes) const {
    joined_unindented_.note_lines(
        "A line that starts with a sign and has no relation continues the statement above", source_,
        notes);
    finishing_unindented_.note_lines(
        "A line that starts with a sign continues the unfinished row above, though it is not "
        "indented",
        source_, notes);
    kept_apart_.note_lines(
        "A line that starts with a sign begins a row of its own, though it could continue the row "
        "above",
        source_, notes);
}

bool NativeStatements::accept(std::string_view word) {
    if (peek().kind == NativeToken::Kind::name || !is_keyword(peek().text, word)) return false;
    ++next_;
    return true;
}

void NativeStatements::require(std::string_view word) {
    if (!accept(word)) expected(in_quotes(word));
}

void NativeStatements::expected(const std::string& what) const {
    const NativeToken& token = peek();
    std::string found = token.kind == NativeToken::Kind::end ? "nothing" : in_quotes(token.text);
    if (token.kind == NativeToken::Kind::keyword) found = "the keyword " + found;
    source_.fail(token.text, "expected " + what + " but found " + found);
}

bool NativeStatements::look_ahead(std::size_t count) {
    while (ahead_.size() < count) {
        std::optional<NativePiece> piece = lexer_.next_piece();
        if (!piece) return false;
        if (remove_heading(piece->tokens)) ahead_.emplace_back();
        ahead_.push_back(std::move(*piece));
    }
    return true;
}

bool NativeStatements::remove_heading(std::vector<NativeToken>& tokens) {
    const auto text = [&](std::size_t i) { return i < tokens.size() ? tokens[i].text : ""; };
    std::ptrdiff_t length = 0;
    if (is_keyword(text(0), "subject") && is_keyword(text(1), "to")) {
        length = text(2) == ":" ? 3 : 2;
    } else if (is_keyword(text(0), "s.t.") && text(1) != ":") {
        const bool fits_variable = text(1).find_first_of("+-*/<>=") == 0;
        length = fits_variable && is_declared(text(0)) ? 0 : 1;
    }
    tokens.erase(tokens.begin(), tokens.begin() + length);
    return length > 0;
}

/// A declaration may follow the use. Only there does a name follow a type or a comma.
bool NativeStatements::is_declared(std::string_view name) {
    if (!declared_) {
        declared_.emplace();
        NativeLexer lexer(source_);
        while (const std::optional<NativePiece> piece = lexer.next_piece()) {
            for (std::size_t i = 1; i < piece->tokens.size(); ++i) {
                const std::string_view before = piece->tokens[i - 1].text;
                if (before == "," || is_type_word(before)) declared_->add(piece->tokens[i].name, 0);
            }
        }
    }
    return declared_->find(name).has_value();
}

NativeStatements::Shape NativeStatements::settle_shape() {
    using Kind = NativeToken::Kind;
    NativeToken& first = current_.tokens.front();
    const NativeToken second = current_.tokens.size() > 1 ? current_.tokens[1] : NativeToken();
    if (is_keyword(first.text, "int") && second.kind == Kind::name) first.kind = Kind::keyword;
    if (is_one_of(first.text, {"min", "max"}) && !current_.has_relation &&
        !is_one_of(second.text, {"*", "/"})) {
        if (second.text == ":" || (second.is_sign() && is_declared(first.text))) {
            source_.fail(first.text, in_quotes(first.text) +
                                         " is ambiguous: it may start an objective or a row; write "
                                         "'minimize' or 'maximize' "
                                         "without a colon, or put the name in quotes");
        }
        first.kind = Kind::keyword;
    }
    if (first.kind != Kind::keyword || is_infinity(first.text)) return Shape::row;
    return sense_named(first.text) ? Shape::objective : Shape::other;
}

/// Whether the piece that far ahead starts with a sign, and the one before it is not closed.
bool NativeStatements::may_continue(std::size_t ahead) {
    return !(ahead == 0 ? current_ : ahead_[ahead - 1]).closed && look_ahead(ahead + 1) &&
           !ahead_[ahead].tokens.empty() && ahead_[ahead].tokens.front().is_sign();
}

/// How many pieces go on with a complete statement. Those without a relation do, unless they may
/// just as well begin the row after them; then the indentation must tell.
std::size_t NativeStatements::continuing_pieces() {
    std::size_t count = 0;
    while (may_continue(count) && !ahead_[count].has_relation) ++count;
    const auto all_deeper = [this](std::size_t from, std::size_t to, const NativePiece& head) {
        while (from < to && ahead_[from].indent > head.indent) ++from;
        return from == to;
    };
    if (count == 0) return 0;
    const std::string_view place = ahead_[0].tokens.front().text;
    if (!may_continue(count)) {
        if (!all_deeper(0, count, current_)) joined_unindented_.add(place);
        return count;
    }
    std::size_t row = 0;
    while (row <= count && ahead_[row].indent > current_.indent) ++row;
    if (row <= count && all_deeper(row + 1, count + 1, ahead_[row])) return row;
    source_.fail(
        place,
        "this line is ambiguous: it may continue the statement above or begin the row below; "
        "indent the lines that continue a statement, or end the statement with ';'");
}

void NativeStatements::join_next() {
    const NativePiece& piece = ahead_.front();
    current_.tokens.insert(current_.tokens.end(), piece.tokens.begin(), piece.tokens.end());
    current_.has_relation = current_.has_relation || piece.has_relation;
    current_.closed = piece.closed;
    ahead_.pop_front();
}

}  // namespace bicert
