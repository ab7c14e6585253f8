// Putting the pieces of a native model together as statements, and a cursor on their tokens.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "formats/names.hpp"
#include "formats/native/lexer.hpp"

namespace bicert {

class NativeStatements {
public:
    explicit NativeStatements(const Source& source) : source_(source), lexer_(source) {}

    /// Moves to the next statement; false after the last. An opening `min`, `max` or `int` is a
    /// keyword if it is meant as one, and "subject to" is left out.
    bool advance();
    void add_notes(std::vector<std::string>& notes) const;

    /// They end with one of kind `end`.
    [[nodiscard]] const std::vector<NativeToken>& tokens() const { return current_.tokens; }
    [[nodiscard]] const NativeToken& peek() const { return current_.tokens[next_]; }
    const NativeToken& take() { return current_.tokens[next_++]; }
    /// Takes a keyword or a symbol.
    bool accept(std::string_view word);
    void require(std::string_view word);
    [[noreturn]] void expected(const std::string& what) const;

private:
    enum class Shape { objective, row, other };

    bool look_ahead(std::size_t count);
    bool remove_heading(std::vector<NativeToken>& tokens);
    bool is_declared(std::string_view name);
    Shape settle_shape();
    bool may_continue(std::size_t ahead);
    std::size_t continuing_pieces();
    void join_next();

    const Source& source_;
    NativeLexer lexer_;
    std::deque<NativePiece> ahead_;  ///< An empty one stands for a heading or a lone ';'.
    NativePiece current_;
    std::size_t next_ = 0;
    std::optional<NameTable>
        declared_;  ///< Gathered only if a word may be a keyword or a variable.
    Occurrences joined_unindented_;
    Occurrences finishing_unindented_;
    Occurrences kept_apart_;
};

}  // namespace bicert
