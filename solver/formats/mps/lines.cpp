// Fixed-format MPS, rewritten line for line as free format.
#include <algorithm>
#include <array>

#include "formats/readers.hpp"

namespace bicert {
namespace {

struct FixedField {
    std::size_t first_column;
    std::size_t last_column;
};

constexpr std::array<FixedField, 6> fixed_fields{
    {{2, 3}, {5, 12}, {15, 22}, {25, 36}, {40, 47}, {50, 61}}};

bool append_fixed_fields(std::string_view line, bool in_bounds, std::string& text) {
    std::array<std::string, fixed_fields.size()> words;
    std::size_t column = 0;
    for (const char c : line) {
        const bool continues_character = (static_cast<unsigned char>(c) & 0xC0) == 0x80;
        if (!continues_character) ++column;
        if (is_blank(c)) continue;
        std::size_t field = 0;
        while (field < words.size() && fixed_fields.at(field).last_column < column) ++field;
        if (field == words.size() || column < fixed_fields.at(field).first_column) return false;
        words.at(field) += c;
    }
    // A bound's words can be told apart only if its set has a name.
    if (in_bounds && !words[0].empty() && words[1].empty()) words[1] = "(unnamed)";
    for (const std::string& word : words) text.append(" ").append(word);
    return true;
}

}  // namespace

std::optional<std::string> fixed_mps_as_free(std::string_view text) {
    std::string free_text;
    std::string_view section;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        const bool is_data = !line.empty() && is_blank(line.front());
        if (!is_data || is_keyword(section, "OBJSENSE")) {
            free_text += line;
        } else if (!append_fixed_fields(line, is_keyword(section, "BOUNDS"), free_text)) {
            return std::nullopt;
        }
        if (!is_data && !line.empty() && line.front() != '*') {
            std::string_view header = line;
            section = take_word(header);
        }
        free_text += '\n';
    }
    return free_text;
}

}  // namespace bicert
