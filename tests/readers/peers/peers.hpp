// What GLPK and CoinUtils read in a file.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace bicert::test {

/// A single-level model in doubles, by name. The objective is the row with the empty name, as
/// written and without its constant.
struct PlainModel {
    struct Column {
        bool integer = false;
        double lower = 0;
        double upper = 0;
    };
    struct Row {
        double lower = 0;
        double upper = 0;
        std::map<std::string, double> terms;
    };

    /// Equal for models that agree to 12 digits, and on what is infinite.
    [[nodiscard]] std::string text() const;

    std::map<std::string, Column> columns;
    std::map<std::string, Row> rows;
};

enum class PeerFormat { fixed_mps, free_mps, lp };

/// The text of the model that was read; empty if the library reports an error.
std::optional<std::string> read_with_glpk(const std::string& path, PeerFormat format);
std::optional<std::string> read_with_coin(const std::string& path, PeerFormat format);

}  // namespace bicert::test
