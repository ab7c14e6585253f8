// The tokens of the native format, and the pieces into which line ends and ';' cut them.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source.hpp"

namespace bicert {

struct NativeToken {
    enum class Kind { name, keyword, number, symbol, relation, end };
    Kind kind = Kind::end;
    std::string_view text;  ///< As written.
    std::string_view name;  ///< Without quotes and escapes, and an index without blanks.

    [[nodiscard]] bool is_sign() const { return text == "+" || text == "-"; }
};

/// A statement, or a part of one that is followed by a line that starts with a sign.
struct NativePiece {
    std::vector<NativeToken> tokens;
    std::size_t indent = 0;  ///< Of the line on which it starts.
    bool has_relation = false;
    bool closed = false;  ///< By ';'.
};

class NativeLexer {
public:
    explicit NativeLexer(const Source& source) : source_(source), rest_(source.text()) {}

    /// Empty after the last. Its tokens last as long as the lexer.
    std::optional<NativePiece> next_piece();

private:
    bool skip_gap();
    NativeToken token();
    NativeToken bare_word();
    NativeToken quoted_name();

    const Source& source_;
    std::string_view rest_;
    std::size_t indent_ = 0;
    bool starts_line_ = true;
    std::deque<std::string> respelled_;
};

/// The text with ASCII in place of the typeset operators outside quotes and comments; empty if
/// there are none. `text` is a view into the source, which fails for a raised dot between digits.
std::optional<std::string> with_ascii_operators(const Source& source, std::string_view text);

/// What to do about a product, a quotient or a power of variables.
constexpr std::string_view linearity_advice =
    "models are linear. A product with a binary variable can be written with a new variable and "
    "linear rows; any other needs a nonlinear solver";

}  // namespace bicert
