#include "readers/native_text.hpp"

#include <array>
#include <set>

namespace bicert_check {
namespace {

using TokenKind = NativeToken::Kind;

bool starts_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

bool continues_name(char c) {
    return starts_name(c) || is_decimal_digit(c) || c == '.';
}

/// The tokens from `begin` to `end` in the file's list.
struct Piece {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t indent = 0;
    bool has_relation = false;
    bool detached = false;  // it follows a ';' or a heading
};

struct Pieces {
    std::vector<NativeToken> tokens;
    std::vector<Piece> pieces;
};

class PieceCutter {
public:
    explicit PieceCutter(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    Pieces read() {
        while (!text_.empty()) {
            rest_ = take_line(text_);
            ++line_;
            indent_ = 0;
            for (const char c : take_while(rest_, is_blank))
                indent_ += c == '\t' ? 8 - indent_ % 8 : 1;
            for (bool first = true; !rest_.empty() && rest_[0] != '#'; first = false) {
                if (rest_[0] == ';') {
                    rest_.remove_prefix(1);
                    closed_ = true;
                } else {
                    add(take_token(), first);
                }
                take_while(rest_, is_blank);
            }
        }
        return std::move(cut_);
    }

private:
    [[nodiscard]] bool is_unfinished(const Piece& piece) const {
        const NativeToken& last = cut_.tokens.back();
        const bool operation =
            last.kind == TokenKind::symbol && !is_one_of(last.text, {"[", "]", ")"});
        const bool lone_sense =
            piece.end - piece.begin == 1 &&
            is_one_of(last.text, {"min", "minimize", "minimise", "max", "maximize", "maximise"});
        return open_ > 0 || operation || last.kind == TokenKind::relation || lone_sense;
    }

    void add(const NativeToken& token, bool starts_line) {
        const bool relation = token.kind == TokenKind::relation;
        if (closed_ || (starts_line && !relation && !is_unfinished(cut_.pieces.back()))) {
            cut_.pieces.push_back(
                {cut_.tokens.size(), 0, indent_, false, std::exchange(closed_, false)});
            open_ = 0;
        }
        cut_.tokens.push_back(token);
        cut_.pieces.back().end = cut_.tokens.size();
        if (relation) cut_.pieces.back().has_relation = true;
        open_ += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }

    NativeToken take_token() {
        const std::string_view start = rest_;
        const TokenKind kind = skip_token();
        return {start.substr(0, start.size() - rest_.size()), line_, kind};
    }

    TokenKind skip_token() {
        const std::string_view start = rest_;
        if (const std::string_view number = take_number(rest_); !number.empty()) {
            const std::size_t slash = number.find('/');
            if (slash != std::string_view::npos && rest_.starts_with('.'))
                rest_ = start.substr(slash);
            return TokenKind::number;
        }
        if (rest_[0] == '"') return skip_quoted_name();
        if (starts_name(rest_[0])) return skip_bare_word();
        const bool pair = is_one_of(rest_.substr(0, 2), {"<=", ">=", "=="});
        rest_.remove_prefix(pair ? 2 : 1);
        if (pair || start[0] == '=') return TokenKind::relation;
        REQUIRE(start.substr(0, 1).find_first_of("+-*/,:[]()") == 0, "unexpected character ",
                quote(start.substr(0, 1)));
        return TokenKind::symbol;
    }

    TokenKind skip_bare_word() {
        if (is_one_of(take_while(rest_, continues_name),
                      {"model", "leader", "follower", "real", "integer", "binary", "in", "free",
                       "minimize", "minimise", "maximize", "maximise", "inf", "infinity"})) {
            return TokenKind::keyword;
        }
        for (; rest_.starts_with('['); rest_.remove_prefix(1)) {
            do {
                rest_.remove_prefix(1);
                take_while(rest_, is_blank);
                const auto index =
                    take_while(rest_, [](char c) { return continues_name(c) || c == '-'; });
                take_while(rest_, is_blank);
                REQUIRE(!index.empty() && (rest_.starts_with(',') || rest_.starts_with(']')),
                        "the brackets of a name must hold plain indices, as in x[1,2]");
            } while (rest_[0] == ',');
        }
        return TokenKind::name;
    }

    TokenKind skip_quoted_name() {
        REQUIRE(!rest_.starts_with("\"\""), "a quoted name is empty");
        for (rest_.remove_prefix(1); !rest_.starts_with('"'); rest_.remove_prefix(1)) {
            REQUIRE(!rest_.empty(), "a quoted name is not closed");
            if (rest_[0] != '\\') continue;
            rest_.remove_prefix(1);
            REQUIRE(rest_.starts_with('"') || rest_.starts_with('\\'),
                    "a backslash in a quoted name must be followed by a quote or a backslash");
        }
        rest_.remove_prefix(1);
        return TokenKind::name;
    }

    std::string_view text_;
    std::string_view rest_;  // of the line
    std::uint32_t line_ = 0;
    std::size_t indent_ = 0;
    std::ptrdiff_t open_ = 0;  // parentheses
    bool closed_ = true;
    Pieces cut_;
};

class PieceJoiner {
public:
    PieceJoiner(Pieces cut, Reading& reading)
        : reading_(reading), tokens_(std::move(cut.tokens)), pieces_(std::move(cut.pieces)) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    std::vector<NativeToken> read() {
        for (const Piece& piece : pieces_) find_declared_words(piece);
        remove_headings();
        std::vector<NativeToken> statements;
        statements.reserve(tokens_.size() + pieces_.size());
        for (std::size_t first = 0; first < pieces_.size();) {
            const std::size_t next = end_of_statement(first);
            statements.insert(statements.end(), tokens_.data() + pieces_[first].begin,
                              tokens_.data() + pieces_[next - 1].end);
            statements.push_back({"", statements.back().line, TokenKind::end});
            first = next;
        }
        reading_.note(
            "A line that starts with a sign and has no relation continues the statement above",
            joined_);
        reading_.note(
            "A line that starts with a sign continues the unfinished row above, though it is not "
            "indented",
            finishing_);
        reading_.note(
            "A line that starts with a sign begins a row of its own, though it could continue the "
            "row above",
            apart_);
        return statements;
    }

private:
    [[nodiscard]] NativeToken token(const Piece& piece, std::size_t k) const {
        return piece.begin + k < piece.end ? tokens_[piece.begin + k] : NativeToken();
    }

    void find_declared_words(const Piece& piece) {
        for (std::size_t k = piece.begin + 1; k < piece.end; ++k) {
            if (is_one_of(tokens_[k - 1].text, {",", "real", "integer", "binary", "int"})) {
                std::string name = tokens_[k].name();
                if (is_one_of(name, {"min", "max", "s.t."})) declared_.insert(std::move(name));
            }
        }
    }

    [[nodiscard]] std::size_t heading_length(const Piece& piece) const {
        const std::string_view word = token(piece, 0).text;
        const NativeToken second = token(piece, 1);
        if (is_keyword(word, "subject") && is_keyword(second.text, "to"))
            return token(piece, 2).is(":") ? 3 : 2;
        if (!is_keyword(word, "s.t.") || second.is(":")) return 0;
        const bool operation =
            second.kind == TokenKind::relation || is_one_of(second.text, {"+", "-", "*", "/"});
        return operation && declared_.contains(word) ? 0 : 1;
    }

    void remove_headings() {
        bool after_heading = false;
        for (Piece& piece : pieces_) {
            const std::size_t length = heading_length(piece);
            piece.begin += length;
            if (length > 0 || after_heading) piece.detached = true;
            after_heading = piece.begin == piece.end;
        }
        std::erase_if(pieces_, [](const Piece& piece) { return piece.begin == piece.end; });
    }

    /// Makes a keyword of `min`, `max` or `int` where it opens an objective or a declaration.
    const NativeToken& opening_word(const Piece& piece) {
        NativeToken& word = tokens_[piece.begin];
        const NativeToken second = token(piece, 1);
        line_ = word.line;
        if (is_one_of(word.text, {"min", "max"}) && !piece.has_relation && !second.is("*") &&
            !second.is("/")) {
            REQUIRE(!second.is(":") && !(second.is_sign() && declared_.contains(word.text)),
                    quote(word.text), " is ambiguous: it may start an objective or a row");
            word.kind = TokenKind::keyword;
        }
        if (is_keyword(word.text, "int") && second.kind == TokenKind::name)
            word.kind = TokenKind::keyword;
        return word;
    }

    [[nodiscard]] bool is_signed(std::size_t k) const {
        return k < pieces_.size() && !pieces_[k].detached && token(pieces_[k], 0).is_sign();
    }

    /// Whether the pieces from `begin` to `end` are all indented more than the piece `head`.
    [[nodiscard]] bool hang_from(std::size_t head, std::size_t begin, std::size_t end) const {
        return std::all_of(pieces_.data() + begin, pieces_.data() + end,
                           [&](const Piece& piece) { return piece.indent > pieces_[head].indent; });
    }

    /// The number of the piece that starts the next statement.
    std::size_t end_of_statement(std::size_t first) {
        const NativeToken& word = opening_word(pieces_[first]);
        const bool row = word.kind != TokenKind::keyword || word.is("inf") || word.is("infinity");
        const bool objective = !row && is_one_of(word.text.substr(0, 3), {"min", "max"});
        std::size_t next = first + 1;
        if (!row && !objective) return next;
        for (; row && !pieces_[next - 1].has_relation && is_signed(next); ++next) {
            if (!hang_from(first, next, next + 1))
                finishing_.add_line(token(pieces_[next], 0).line);
        }
        next = end_of_continuation(first, next);
        if (row && is_signed(next) && is_half_a_range(first, next)) {
            const NativeToken sign = token(pieces_[next], 0);
            if (sign.is("+") || hang_from(first, next, next + 1)) apart_.add_line(sign.line);
        }
        return next;
    }

    /// The same for a statement that is complete before the piece `next`.
    std::size_t end_of_continuation(std::size_t first, std::size_t next) {
        std::size_t last = next;
        while (is_signed(last) && !pieces_[last].has_relation) ++last;
        if (last == next) return next;
        line_ = token(pieces_[next], 0).line;
        if (!is_signed(last)) {
            if (!hang_from(first, next, last)) joined_.add_line(line_);
            return last;
        }
        while (next <= last && hang_from(first, next, next + 1)) ++next;
        REQUIRE(
            next <= last && hang_from(next, next + 1, last + 1),
            "this line is ambiguous: it may continue the statement above or begin the row below");
        return next;
    }

    /// Whether the row in these pieces is one inequality with no variable on its left.
    [[nodiscard]] bool is_half_a_range(std::size_t first, std::size_t next) const {
        std::size_t relations = 0;
        const std::size_t label = token(pieces_[first], 1).is(":") ? 2 : 0;
        for (std::size_t k = pieces_[first].begin + label; k < pieces_[next - 1].end; ++k) {
            const NativeToken& word = tokens_[k];
            if (word.text[0] == '=' || (word.kind == TokenKind::name && relations == 0))
                return false;
            if (word.kind == TokenKind::relation) ++relations;
        }
        return relations == 1;
    }

    Reading& reading_;
    std::vector<NativeToken> tokens_;
    std::vector<Piece> pieces_;
    std::set<std::string, std::less<>>
        declared_;  // variables that are spelled like an opening word
    Cases joined_;
    Cases finishing_;
    Cases apart_;
    std::size_t line_ = 0;
};

}  // namespace

std::string NativeToken::name() const {
    std::string result;
    if (text[0] != '"') {
        std::ranges::remove_copy_if(text, std::back_inserter(result), is_blank);
        return result;
    }
    for (std::size_t k = 1; k + 1 < text.size(); ++k)
        result += text[k] == '\\' ? text[++k] : text[k];
    return result;
}

std::vector<NativeToken> native_statements(const TextFile& file, Reading& reading) {
    return read_with(file, PieceJoiner(read_with(file, PieceCutter(file.text)), reading));
}

std::string in_ascii(std::string_view text, std::string_view path) {
    constexpr std::array<std::array<std::string_view, 2>, 9> spellings{{{"≤", "<="},
                                                                        {"⩽", "<="},
                                                                        {"≥", ">="},
                                                                        {"⩾", ">="},
                                                                        {"−", "-"},
                                                                        {"–", "-"},
                                                                        {"×", "*"},
                                                                        {"·", "*"},
                                                                        {"\u00A0", " "}}};
    std::string result;
    for (bool quoted = false; !text.empty();) {
        const auto* found = std::ranges::find_if(
            spellings, [text](const auto& pair) { return text.starts_with(pair[0]); });
        if (!quoted && found != spellings.end()) {
            text.remove_prefix((*found)[0].size());
            if ((*found)[0] == "·" && !result.empty() && is_decimal_digit(result.back()) &&
                !text.empty() && is_decimal_digit(text[0])) {
                const auto above = std::count(result.begin(), result.end(), '\n');
                throw FileFault(
                    path, static_cast<std::size_t>(above) + 1,
                    "'·' between digits is ambiguous: it may be a decimal point or a product");
            }
            result += (*found)[1];
        } else if (!quoted && text[0] == '#') {
            take_while(text, [](char c) { return c != '\n'; });
        } else {
            const std::string_view kept = text.substr(0, quoted && text[0] == '\\' ? 2 : 1);
            quoted = kept == "\"" ? !quoted : quoted && kept != "\n";
            result += kept;
            text.remove_prefix(kept.size());
        }
    }
    return result;
}

}  // namespace bicert_check
