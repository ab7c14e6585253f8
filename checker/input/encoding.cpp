#include "input/encoding.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/limits.hpp"
#include "base/reject.hpp"
#include "input/source.hpp"

namespace bicert_check {
namespace {

std::string read_bytes(Source& source) {
    std::string bytes;
    std::array<char, 1U << 14U> block{};
    while (const std::size_t size = source.read(block)) {
        REQUIRE(bytes.size() + size <= limits::model_bytes, "the text exceeds the limit of ",
                limits::model_bytes, " bytes");
        // Room for a few megabytes spares most files any copying, and costs only where it is used.
        if (bytes.empty() && size == block.size()) bytes.reserve(std::size_t{1} << 22U);
        bytes.append(block.data(), size);
    }
    return bytes;
}

void append_utf8(std::string& text, unsigned code) {
    const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<unsigned, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead.at(tail) | code >> (6 * tail));
    for (unsigned k = tail; k > 0; --k) {
        text += static_cast<char>(0x80U | ((code >> (6 * (k - 1))) & 0x3FU));
    }
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto take_unit = [&] {
        REQUIRE(bytes.size() >= 2, "the UTF-16 text is cut short");
        const unsigned first = static_cast<unsigned char>(bytes[0]);
        const unsigned second = static_cast<unsigned char>(bytes[1]);
        bytes.remove_prefix(2);
        return big_endian ? 256 * first + second : 256 * second + first;
    };
    std::string text;
    while (!bytes.empty()) {
        unsigned code = take_unit();
        if (code >= 0xD800 && code < 0xE000) {
            const unsigned low = take_unit();
            REQUIRE(code < 0xDC00 && low >= 0xDC00 && low < 0xE000,
                    "the UTF-16 text has an unpaired surrogate");
            code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
        }
        append_utf8(text, code);
    }
    return text;
}

bool is_utf8(std::string_view text) {
    unsigned char all_bits = 0;
    for (const char c : text) all_bits |= static_cast<unsigned char>(c);
    while (all_bits >= 0x80 && !text.empty()) {
        const std::size_t length = utf8_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string to_utf8(std::string bytes) {
    const std::string_view view = bytes;
    if (view.starts_with("\xFF\xFE")) return from_utf16(view.substr(2), false);
    if (view.starts_with("\xFE\xFF")) return from_utf16(view.substr(2), true);
    if (view.size() >= 2 && (view[0] == 0) != (view[1] == 0)) return from_utf16(view, view[0] == 0);
    if (view.starts_with("\xEF\xBB\xBF")) {
        REQUIRE(is_utf8(view), "the text is marked as UTF-8 but is not");
        bytes.erase(0, 3);
        return bytes;
    }
    if (is_utf8(view)) return bytes;
    std::string text;
    for (const char c : view) append_utf8(text, static_cast<unsigned char>(c));  // Latin-1
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t size = text.find('\r');
    if (size == std::string::npos) return;
    for (std::size_t i = size; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '\r' && text[i + 1] == '\n') ++i;
        text[size++] = c == '\r' ? '\n' : c;
    }
    text.resize(size);
}

}  // namespace

std::string read_text(std::istream& stream) {
    std::string text = to_utf8(read_bytes(*open_source(stream)));
    unify_line_ends(text);
    const std::size_t nul = text.find('\0');
    REQUIRE(nul == std::string::npos, "line ",
            1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, nul), '\n')),
            " has a NUL character");
    return text;
}

std::size_t utf8_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) return 1;
    if (length == 1 || length > 4 || length > text.size()) return 0;
    unsigned code = lead & (0x7FU >> length);
    for (const char c : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(c);
        if ((byte & 0xC0U) != 0x80) return 0;
        code = code << 6U | (byte & 0x3FU);
    }
    constexpr std::array<unsigned, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code < 0xE000;
    return code >= least.at(length) && code <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace bicert_check
