#include "formats/cplex_lp/lexer.hpp"

namespace bicert {

LpKind lp_section_named(std::string_view text) {
    if (sense_named(text) == Sense::minimize || is_keyword(text, "minimum")) {
        return LpKind::minimize;
    }
    if (sense_named(text) || is_keyword(text, "maximum")) return LpKind::maximize;
    if (is_one_of(text, {"st", "s.t.", "st."})) return LpKind::rows;
    if (is_one_of(text, {"bounds", "bound"})) return LpKind::bounds;
    if (is_one_of(text, {"general", "generals", "gen", "integer", "integers", "int"})) {
        return LpKind::integers;
    }
    if (is_one_of(text, {"binary", "binaries", "bin"})) return LpKind::binaries;
    if (is_one_of(text, {"semi", "semis"})) return LpKind::semi_continuous;
    if (is_keyword(text, "sos")) return LpKind::sos;
    return is_keyword(text, "end") ? LpKind::end : LpKind::name;
}

LpToken LpLexer::next() {
    skip_blanks();
    if (rest_.empty()) return {LpKind::nothing, rest_, 0};
    if (const std::size_t length = number_length(rest_)) return take(LpKind::number, length);
    if (rest_.starts_with("->") || rest_.starts_with("<->")) refuse("indicator constraints");
    if (rest_.starts_with("<=") || rest_.starts_with("=<")) return take(LpKind::at_most, 2);
    if (rest_.starts_with(">=") || rest_.starts_with("=>")) return take(LpKind::at_least, 2);
    switch (rest_.front()) {
        case '<':
            return take(LpKind::at_most, 1);
        case '>':
            return take(LpKind::at_least, 1);
        case '=':
            return take(LpKind::equals, 1);
        case '+':
        case '-':
            return take(LpKind::sign, 1);
        case ':':
            return take(LpKind::colon, 1);
        case '[':
        case '^':
        case '*':
            refuse("quadratic terms and products");
        default:
            return word();
    }
}

void LpLexer::refuse(const std::string& what) const {
    source_.fail(rest_, what + " are not supported");
}

LpToken LpLexer::take(LpKind kind, std::size_t length) {
    const LpToken token{kind, rest_.substr(0, length), std::exchange(indent_, std::nullopt)};
    rest_.remove_prefix(length);
    return token;
}

/// Skips comments too.
void LpLexer::skip_blanks() {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '\\')) {
        if (rest_.front() == '\\' || rest_.front() == '\n') {
            take_line(rest_);
            indent_ = 0;
        } else {
            rest_.remove_prefix(1);
            if (indent_) ++*indent_;
        }
    }
}

LpToken LpLexer::word() {
    const std::string_view text = rest_.substr(0, rest_.find_first_of(" \t\n\\+-*^:<>="));
    const std::string_view after = rest_.substr(text.size());
    const std::size_t gap = std::min(after.find_first_not_of(" \t"), after.size());
    if (indent_ && after.substr(gap).starts_with(':') && lp_section_named(text) != LpKind::name) {
        const std::string_view tail = after.substr(gap + 1);
        if (trim(tail.substr(0, tail.find_first_of("\n\\"))).empty()) {
            source_.fail(text, in_quotes(text) +
                                   " is ambiguous: with a colon and alone on its line, it may open "
                                   "a section or name a row; drop the colon, or rename the row");
        }
    }
    // A keyword before a colon or a relation can only be meant as a name.
    if (!indent_ || after.substr(gap, 1).find_first_of(":<>=") == 0) {
        return take(LpKind::name, text.size());
    }
    const std::string_view second = after.substr(gap, after.find_first_of(" \t\n\\", gap) - gap);
    const auto is_phrase = [&](std::string_view first_word, std::string_view second_word) {
        return is_keyword(text, first_word) && is_keyword(second, second_word);
    };
    if (is_phrase("subject", "to") || is_phrase("such", "that")) {
        return take(LpKind::rows, text.size() + gap + second.size());
    }
    constexpr std::string_view hyphenated = "semi-continuous";
    if (is_keyword(rest_.substr(0, hyphenated.size()), hyphenated)) {
        return take(LpKind::semi_continuous, hyphenated.size());
    }
    if (is_phrase("lazy", "constraints") || is_phrase("user", "cuts")) {
        refuse("lazy constraints and user cuts");
    }
    if (is_phrase("general", "constraints")) refuse("general constraints");
    return take(lp_section_named(text), text.size());
}

}  // namespace bicert
