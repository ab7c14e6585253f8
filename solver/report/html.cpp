#include "report/html.hpp"

#include <array>
#include <bit>

namespace bicert::report {
namespace {

/// The length of the UTF-8 character that XML allows at the start of the text, or 0.
std::size_t multibyte_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length < 2 || length > 4 || length > text.size()) return 0;
    unsigned code = lead & (0x7FU >> length);
    for (const char c : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(c);
        if (std::countl_one(byte) != 1) return 0;
        code = code << 6U | (byte & 0x3FU);
    }
    constexpr std::array<unsigned, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const bool excluded = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code < least.at(length) || code > 0x10FFFF || excluded ? 0 : length;
}

}  // namespace

std::string escaped(std::string_view text) {
    std::string markup;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        const auto byte = static_cast<unsigned char>(c);
        if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
            markup += "&#" + std::to_string(byte) + ';';
        } else if (byte < ' ' && c != '\n') {
            markup += "&#" + std::to_string(0x2400 + byte) + ';';  // Its control picture.
        } else if (byte < 0x80) {
            markup += c;
        } else if (const std::size_t length = multibyte_length(text.substr(i)); length > 0) {
            markup += text.substr(i, length);
            i += length - 1;
        } else {
            markup += "&#65533;";  // The replacement character.
        }
    }
    return markup;
}

std::string number_html(const Rational& value, std::size_t longest) {
    const std::string exact = to_string(abs(value));
    const std::string sign = value < 0 ? "−" : "";
    return exact.size() <= longest ? sign + exact : "≈" + sign + to_decimal(abs(value), 12);
}

std::string value_html(const Rational& value) {
    std::string exact = number_html(value, 2000);
    if (value.denominator() == 1) return exact;
    return exact + " <span class=dim>(" + (value < 0 ? "−" : "") + to_decimal(abs(value)) +
           ")</span>";
}

std::string interval_html(const Bound& lower, const Bound& upper, std::size_t longest) {
    return (lower ? '[' + number_html(*lower, longest) : "(−∞") + ", " +
           (upper ? number_html(*upper, longest) + ']' : "∞)");
}

std::string variable_html(const Model& model, std::size_t variable) {
    const std::size_t n = model.variables.size();
    if (variable >= n) return "<var>t</var><sub>" + std::to_string(variable - n + 1) + "</sub>";
    return "<var>" + escaped(model.variables[variable].name) + "</var>";
}

std::string expression_html(const Model& model, const std::vector<Term>& terms,
                            const Rational& constant) {
    constexpr std::size_t terms_shown = 30;
    std::string markup;
    const auto add_sign = [&](const Rational& value) {
        if (markup.empty()) {
            markup = value < 0 ? "−" : "";
        } else {
            markup += value < 0 ? " − " : " + ";
        }
    };
    for (std::size_t k = 0; k < terms.size() && k < terms_shown; ++k) {
        const Rational size = abs(terms[k].coefficient);
        add_sign(terms[k].coefficient);
        if (size != 1) markup += number_html(size) + "&nbsp;";
        markup += variable_html(model, terms[k].variable);
    }
    if (terms.size() > terms_shown) {
        markup += " + <span class=dim>(" + std::to_string(terms.size() - terms_shown) +
                  " more terms)</span>";
    }
    if (constant != 0 || terms.empty()) {
        add_sign(constant);
        markup += number_html(abs(constant));
    }
    return markup;
}

std::string table_row(const std::vector<std::string>& cells, const std::string& tag) {
    std::string markup = "<tr>";
    for (const std::string& cell : cells) markup += '<' + tag + '>' + cell + "</" + tag + '>';
    return markup + "</tr>\n";
}

std::string left_out(std::uint64_t total, std::uint64_t shown, const std::string& what) {
    if (total <= shown) return "";
    return "<p class=dim>" + std::to_string(total - shown) + " more " + what +
           " are in the certificate.</p>\n";
}

}  // namespace bicert::report
