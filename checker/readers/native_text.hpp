// The tokens and statements of a native model: SPEC.md section 2.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "readers/reading.hpp"
#include "readers/words.hpp"

namespace bicert_check {

struct NativeToken {
    enum class Kind : std::uint8_t { number, name, keyword, symbol, relation, end };

    /// Whether it is this keyword, symbol or relation.
    [[nodiscard]] bool is(std::string_view word) const {
        return kind != Kind::name && is_keyword(text, word);
    }
    [[nodiscard]] bool is_sign() const { return text == "+" || text == "-"; }
    /// What a token of the kind `name` stands for.
    [[nodiscard]] std::string name() const;

    std::string_view text;
    std::uint32_t line = 0;
    Kind kind = Kind::end;
};

/// The tokens of all statements, each followed by one of the kind `end`. They point into the file.
std::vector<NativeToken> native_statements(const TextFile& file, Reading& reading);

/// The text with its typeset operators, outside quotes and comments, in ASCII. Throws a FileFault
/// for `path` if a raised dot stands between digits.
std::string in_ascii(std::string_view text, std::string_view path = {});

}  // namespace bicert_check
