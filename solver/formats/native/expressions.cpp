#include "formats/native/expressions.hpp"

namespace bicert {
namespace {

// The limits of section 8 of SPEC.md.
constexpr std::size_t max_open_parentheses = 100;
constexpr std::size_t max_product_bits = std::size_t{1} << 20;

bool is_one(const Rational& value) {
    return value.numerator() == 1 && value.denominator() == 1;
}

}  // namespace

Rational NativeExpressions::read(std::vector<Term>& terms, bool negated) {
    Rational constant;
    do {
        const Rational part = product(terms, negated);
        if (!part.numerator().is_zero()) constant += part;
    } while (in_.peek().is_sign());
    return constant;
}

/// The constant factors are multiplied first, so that a long sum is scaled only once.
Rational NativeExpressions::product(std::vector<Term>& terms, bool negated) {
    using Kind = NativeToken::Kind;
    const std::size_t start = terms.size();
    Rational scale(1);
    std::optional<Rational> offset;  // The constant within the one factor that has variables.
    bool divides = false;
    bool adjoins_divisor = false;
    for (bool more = true; more;) {
        while (in_.peek().is_sign()) negated = negated != (in_.take().text == "-");
        const NativeToken first = in_.peek();
        const std::size_t before = terms.size();
        Rational value = factor(terms);
        if (terms.size() > before) {
            if (divides) fail("a division by a variable: " + std::string(linearity_advice));
            if (offset) fail("a product of variables: " + std::string(linearity_advice));
            offset = std::move(value);
        } else if (adjoins_divisor || (divides && first.text.find('/') != std::string_view::npos)) {
            fail("the divisor is ambiguous; put it in parentheses");
        } else if (divides && value.numerator().is_zero()) {
            fail("a division by zero");
        } else {
            multiply(scale, divides ? 1 / value : value);
        }
        const bool adjoins = in_.peek().kind == Kind::name || in_.peek().text == "(";
        if (adjoins && first.kind == Kind::name) {
            fail("an operator is missing after " + in_quotes(first.text) +
                 (in_.peek().text == "("
                      ? "; there are no functions or sums, so write the terms out or generate the "
                        "model with a script"
                      : "; if a product is meant, " + std::string(linearity_advice)));
        }
        adjoins_divisor = adjoins && divides;
        divides = in_.accept("/");
        more = adjoins || divides || in_.accept("*");
    }
    if (negated) scale = -scale;
    if (!offset) return scale;
    for (std::size_t k = start; k < terms.size(); ++k) multiply(terms[k].coefficient, scale);
    multiply(*offset, scale);
    return std::move(*offset);
}

Rational NativeExpressions::factor(std::vector<Term>& terms) {
    if (in_.peek().kind == NativeToken::Kind::number) return numbers_.number(in_.take().text);
    if (in_.peek().kind == NativeToken::Kind::name) {
        const NativeToken& token = in_.take();
        const std::size_t index = used_names_.find(token.name).value_or(used_.size());
        if (index == used_.size()) {
            used_names_.add(token.name, index);
            used_.push_back(token);
        }
        terms.push_back({index, Rational(1)});
        return {};
    }
    if (!in_.accept("(")) in_.expected("a number or a variable");
    if (++depth_ > max_open_parentheses) {
        fail("more than the limit of " + std::to_string(max_open_parentheses) +
             " open parentheses");
    }
    Rational constant = read(terms);
    --depth_;
    in_.require(")");
    return constant;
}

void NativeExpressions::multiply(Rational& value, const Rational& by) const {
    if (value.numerator().is_zero()) return;
    if (is_one(value)) {
        value = by;
        return;
    }
    value *= by;
    if (msb(Integer(abs(value.numerator()) | value.denominator())) >= max_product_bits) {
        fail("a product exceeds the limit of " + std::to_string(max_product_bits) + " bits");
    }
}

void NativeExpressions::fail(const std::string& cause) const {
    source_.fail(in_.peek().text, cause);
}

}  // namespace bicert
