// Looking names up, suggesting the nearest one, and making up new ones.
#pragma once

#include <boost/version.hpp>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#if BOOST_VERSION >= 108100
#include <boost/unordered/unordered_flat_map.hpp>
#else
#include <unordered_map>
#endif

#include "formats/large_buffer.hpp"

namespace bicert {

/// Maps names to indices. It keeps copies, since a short one then lies within the table
/// itself and a look-up in a large model misses the cache less often.
class NameTable {
public:
    NameTable() = default;

    /// The names of a list of variables or rows.
    template <class Named>
    explicit NameTable(const std::vector<Named>& entries) {
        indices_.reserve(entries.size());
        for (std::size_t i = 0; i < entries.size(); ++i) add(entries[i].name, i);
    }

    /// Returns false, and changes nothing, if the name is taken.
    bool add(std::string_view name, std::size_t index) {
        return indices_.emplace(std::string(name), index).second;
    }

    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
        const auto found = indices_.find(name);
        if (found == indices_.end()) return std::nullopt;
        return found->second;
    }

    /// "unknown KIND 'name'", with the known name at the least edit distance.
    [[nodiscard]] std::string unknown(const std::string& kind, std::string_view name) const;

    /// `name`, with as many '_' appended as it takes to differ from all names here.
    [[nodiscard]] std::string unused(std::string name) const;

private:
    struct Hash : std::hash<std::string_view> {
        using is_transparent = void;
    };

#if BOOST_VERSION >= 108100
    boost::unordered_flat_map<std::string, std::size_t, Hash, std::equal_to<>,
                              LargeAllocator<std::pair<const std::string, std::size_t>>>
        indices_;
#else
    std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> indices_;
#endif
};

/// The first line of an MPS file whose names are percent-encoded.
constexpr std::string_view escaped_names_line = "* NAMES=PERCENT-ENCODED";

/// Writes every byte but letters, digits and `_.-[](),` as '%' and two hexadecimal digits.
std::string percent_encode(std::string_view name);

/// Empty if a '%' lacks its two digits.
std::optional<std::string> percent_decode(std::string_view name);

}  // namespace bicert
