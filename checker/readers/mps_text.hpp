// The data lines of an MPS file, in free and in fixed format: docs/formats.md, "Free or fixed".
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace bicert_check {

enum class MpsSection { none, name, sense, objective, rows, columns, rhs, ranges, bounds, end };

class MpsSplitter {
public:
    explicit MpsSplitter(bool fixed) : fixed_(fixed) {}

    /// Fills `words`, for the time until the next call. In fixed format a blank field for the
    /// column or the set gives an empty word.
    void split(std::string_view line, MpsSection section, std::vector<std::string_view>& words);
    /// Once the name of a row or a column starts with '$', no comment does.
    void declare(std::string_view name) { comments_ = comments_ && !name.starts_with('$'); }

private:
    void fill_fields(std::string_view line, MpsSection section);

    bool fixed_;
    bool comments_ = true;
    std::array<std::string, 6> fields_;
};

}  // namespace bicert_check
