#include "formats/mps/lines.hpp"

#include <algorithm>
#include <iterator>

namespace bicert {
namespace {

struct FixedField {
    std::size_t first_column;
    std::size_t last_column;
    bool is_name;
};

constexpr std::array<FixedField, 6> fixed_fields{{{2, 3, false},
                                                  {5, 12, true},
                                                  {15, 22, true},
                                                  {25, 36, false},
                                                  {40, 47, true},
                                                  {50, 61, false}}};

using MpsFields = std::array<std::string_view, fixed_fields.size()>;

bool has_type_field(MpsSection section) {
    return section == MpsSection::rows || section == MpsSection::bounds;
}

bool is_comment_column(std::size_t column, MpsSection section) {
    return column == fixed_fields[4].first_column || column > fixed_fields[5].last_column ||
           (column == fixed_fields[2].first_column && section == MpsSection::rows);
}

/// Each without its outer blanks.
MpsFields fields_of(const Source& source, std::string_view line, MpsSection section,
                    bool comments) {
    MpsFields fields;
    std::size_t column = 0;
    std::size_t field = 0;
    for (const char& c : line) {
        const bool continues_character = (static_cast<unsigned char>(c) & 0xC0) == 0x80;
        if (!continues_character) ++column;
        if (is_blank(c)) continue;
        if (c == '$' && comments && is_comment_column(column, section)) break;
        while (field < fields.size() && fixed_fields.at(field).last_column < column) ++field;
        if (field == fields.size() || column < fixed_fields.at(field).first_column) {
            source.fail(line, "column " + std::to_string(column) +
                                  " is outside the fields of fixed format");
        }
        std::string_view& text = fields.at(field);
        text = {text.empty() ? &c : text.data(), &c + 1};
    }
    return fields;
}

}  // namespace

MpsWords free_mps_words(std::string_view line, MpsSection section, bool comments) {
    const std::size_t never_comments = has_type_field(section) ? 2 : 1;
    MpsWords words;
    while (words.count < words.words.size()) {
        const std::string_view word = take_word(line);
        if (word.empty() || (word.front() == '$' && comments && words.count >= never_comments))
            break;
        words.push_back(word);
    }
    return words;
}

MpsWords fixed_mps_words(const Source& source, std::string_view line, MpsSection section,
                         bool comments, std::deque<std::string>& joined_names) {
    const MpsFields fields = fields_of(source, line, section, comments);
    const bool marker = is_keyword(fields[2], "'MARKER'") || is_keyword(fields[3], "'MARKER'");
    if (fields[0].empty() == has_type_field(section)) {
        source.fail(line, "in fixed format, columns 2 and 3 hold the type of a row or a bound");
    }
    MpsWords words;
    for (std::size_t k = 0; k < fields.size(); ++k) {
        std::string_view word = fields.at(k);
        if (word.empty() && (k != 1 || section == MpsSection::rows)) continue;
        if (k > 2 && !marker && fields.at(k - 1).empty()) {
            source.fail(line, "in fixed format, the field before " + in_quotes(word) + " is blank");
        }
        if (std::ranges::any_of(word, is_blank)) {
            if (!fixed_fields.at(k).is_name)
                source.fail(line, in_quotes(word) + " is not a number");
            std::ranges::remove_copy_if(word, std::back_inserter(joined_names.emplace_back()),
                                        is_blank);
            word = joined_names.back();
        }
        words.push_back(word);
    }
    return words;
}

bool may_join_mps_words(std::string_view line) {
    // Beyond ASCII, bytes are no longer columns.
    if (std::ranges::any_of(line, [](char c) { return static_cast<unsigned char>(c) >= 0x80; })) {
        return true;
    }
    return std::ranges::any_of(fixed_fields, [line](const FixedField& field) {
        if (!field.is_name || line.size() < field.first_column) return false;
        const std::size_t start = field.first_column - 1;
        return std::ranges::any_of(trim(line.substr(start, field.last_column - start)), is_blank);
    });
}

}  // namespace bicert
