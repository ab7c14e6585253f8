#include "readers/mps_text.hpp"

#include "input/encoding.hpp"
#include "readers/words.hpp"

namespace bicert_check {

void MpsSplitter::split(std::string_view line, MpsSection section,
                        std::vector<std::string_view>& words) {
    const bool typed = section == MpsSection::rows || section == MpsSection::bounds;
    words.clear();
    if (!fixed_) {
        constexpr std::size_t too_many_for_any_line = 8;
        for (auto word = take_word(line); !word.empty() && words.size() < too_many_for_any_line;
             word = take_word(line)) {
            if (comments_ && word[0] == '$' && words.size() > (typed ? 1 : 0)) break;
            words.push_back(word);
        }
        return;
    }
    fill_fields(line, section);
    REQUIRE(fields_[0].empty() != typed,
            "in fixed format, columns 2 and 3 hold the type of a row or a bound");
    words.assign(fields_.begin() + (typed ? 0 : 1), fields_.end());
    while (words.size() > 1 && words.back().empty()) words.pop_back();
    const auto after_name = words.begin() + (typed && words.size() > 1 ? 2 : 1);
    if (is_keyword(fields_[2], "'marker'") || is_keyword(fields_[3], "'marker'")) {
        words.erase(std::remove(after_name, words.end(), ""), words.end());
    } else {
        REQUIRE(std::find(after_name, words.end(), "") == words.end(),
                "in fixed format, a field within the line is blank");
    }
}

void MpsSplitter::fill_fields(std::string_view line, MpsSection section) {
    constexpr std::string_view layout =
        " 00 11111111  22222222  333333333333   44444444  555555555555";
    for (std::string& field : fields_) field.clear();
    bool after_blank = false;
    for (std::size_t column = 1; !line.empty(); ++column) {
        const bool ascii = static_cast<unsigned char>(line[0]) < 0x80;
        const std::string_view character =
            line.substr(0, ascii ? 1 : std::max<std::size_t>(utf8_length(line), 1));
        line.remove_prefix(character.size());
        const bool follows_blank = std::exchange(after_blank, is_blank(character[0]));
        if (after_blank) continue;
        const bool remark =
            column == 40 || column > 61 || (column == 15 && section == MpsSection::rows);
        if (comments_ && remark && character[0] == '$') return;
        REQUIRE(column <= layout.size() && layout[column - 1] != ' ', "column ", column,
                " is outside the fields of fixed format");
        const auto k = static_cast<std::size_t>(layout[column - 1] - '0');
        REQUIRE(!follows_blank || fields_.at(k).empty() || (k != 3 && k != 5),
                "a value has a blank within it");
        fields_.at(k) += character;
    }
}

}  // namespace bicert_check
