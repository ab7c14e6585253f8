// The linear expressions of the native format.
#pragma once

#include <cstddef>
#include <vector>

#include "formats/names.hpp"
#include "formats/native/statements.hpp"
#include "formats/number_reader.hpp"

namespace bicert {

class NativeExpressions {
public:
    NativeExpressions(const Source& source, NativeStatements& in, NumberReader& numbers)
        : source_(source), in_(in), numbers_(numbers) {}

    /// Appends the terms of an expression, or of its negative, and returns the constant of the
    /// same.
    Rational read(std::vector<Term>& terms, bool negated = false);

    /// The first use of each variable. A term's `variable` is an index into these.
    [[nodiscard]] const std::vector<NativeToken>& used() const { return used_; }

private:
    Rational product(std::vector<Term>& terms, bool negated);
    Rational factor(std::vector<Term>& terms);
    void multiply(Rational& value, const Rational& by) const;
    [[noreturn]] void fail(const std::string& cause) const;

    const Source& source_;
    NativeStatements& in_;
    NumberReader& numbers_;
    std::size_t depth_ = 0;
    NameTable used_names_;
    std::vector<NativeToken> used_;
};

}  // namespace bicert
