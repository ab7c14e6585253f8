// The tokens of CPLEX LP files.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "formats/source.hpp"

namespace bicert {

enum class LpKind {
    name,
    number,
    sign,
    colon,
    at_most,
    at_least,
    equals,
    // The rest open a section, or end the file.
    minimize,
    maximize,
    rows,
    bounds,
    integers,
    binaries,
    semi_continuous,
    sos,
    end,
    nothing,
};

/// A keyword at the start of a line has the kind of its section, though it may yet be a name.
struct LpToken {
    LpKind kind = LpKind::nothing;
    std::string_view text;
    std::optional<std::size_t> indent;  ///< If it is the first of its line.
};

/// The section that a single word may open; `name` if there is none.
LpKind lp_section_named(std::string_view text);

class LpLexer {
public:
    explicit LpLexer(const Source& source) : source_(source), rest_(source.text()) {}

    LpToken next();

private:
    [[noreturn]] void refuse(const std::string& what) const;
    LpToken take(LpKind kind, std::size_t length);
    void skip_blanks();
    LpToken word();

    const Source& source_;
    std::string_view rest_;
    std::optional<std::size_t> indent_ = 0;  ///< Empty once the line has had a token.
};

}  // namespace bicert
