// BOBILib's result files. A streaming parser sees each number's digits, which a double would lose.
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

/// The text with a blank in place of each comma that ends a list or an object.
std::string without_trailing_commas(std::string text) {
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '"') quoted = !quoted;
        if (quoted && text[i] == '\\') ++i;
        if (quoted || text[i] != ',') continue;
        const std::size_t next = text.find_first_not_of(" \t\n", i + 1);
        if (next != std::string::npos && (text[next] == '}' || text[next] == ']')) text[i] = ' ';
    }
    return text;
}

class BobilibReader {
public:
    BobilibReader(const Source& source, const Model& model)
        : source_(source),
          input_(without_trailing_commas(std::string(source.text()))),
          point_(source, model, Printing::shortest) {}

    Claim read() {
        nlohmann::json::sax_parse(input_, this);
        for (const Level level : listed_levels_) point_.fill_with_zeros(level);
        if (kind_ && !is_about_a_point(*kind_)) {
            return {*kind_, std::nullopt, {}, {}};
        }
        if (!value_ && point_.values().empty()) {
            throw EmptyClaim(source_.file(), 0,
                             "the file claims nothing: it has no objective_value and no decisions");
        }
        return {kind_.value_or(Claim::Kind::feasible), value_, point_.values(), {}};
    }

    // The events of the parser.
    bool start_object(std::size_t) { return open(true); }
    bool start_array(std::size_t) { return open(false); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }
    bool string(const std::string& text) { return scalar(trim(text)); }
    bool boolean(bool truth) { return scalar(truth ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
    static bool binary(const nlohmann::json::binary_t&) { return false; }

    bool number_float(double, std::string digits) {
        std::ranges::replace(digits, ',', '.');  // The parser puts in the locale's decimal point.
        return scalar(digits);
    }

    bool null() {
        if (depth_ == 2 && decision_level()) fail("the value of " + in_quotes(name_) + " is null");
        return true;
    }

    bool key(const std::string& name) {
        name_ = name;
        if (depth_ != 1) return true;
        field_ = name_;
        std::transform(field_.begin(), field_.end(), field_.begin(), to_lower);
        if (!fields_.insert(field_).second) fail(in_quotes(field_) + " is given twice");
        return true;
    }

    bool parse_error(std::size_t, const std::string& token, const std::exception&) {
        if (depth_ == 0) fail("text after the JSON object");
        fail("this is not valid JSON, at the end of " + in_quotes(token));
    }

private:
    /// The character that the parser read last.
    [[nodiscard]] std::string_view place() const {
        const auto read = input_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
        return source_.text().substr(static_cast<std::size_t>(read) - 1, 1);
    }

    [[noreturn]] void fail(const std::string& cause) const { source_.fail(place(), cause); }

    [[nodiscard]] std::optional<Level> decision_level() const {
        if (field_ == "upper_level_decisions") return Level::leader;
        if (field_ == "lower_level_decisions") return Level::follower;
        return std::nullopt;
    }

    bool open(bool object) {
        const bool allowed = decision_level() ? object && depth_ == 1
                                              : field_ != "status" && field_ != "objective_value";
        if (!allowed)
            fail("unexpected " + std::string(object ? "object" : "list") + " in " + field_);
        ++depth_;
        return true;
    }

    bool close() {
        --depth_;
        return true;
    }

    bool scalar(std::string_view text) {
        if (const auto level = decision_level()) {
            if (depth_ != 2) fail(field_ + " must map names to numbers");
            point_.set(place(), point_.index_of(place(), name_), text);
            listed_levels_.insert(*level);
        } else if (field_ == "objective_value") {
            value_ = printed_number(source_, place(), text, Printing::shortest);
        } else if (field_ == "status") {
            kind_ = claim_kind_named(text);
            if (!kind_ && !is_one_of(text, {"", "open"})) fail("unknown status " + in_quotes(text));
        } else if (field_ == "bilevel_type" && !is_keyword(text, "optimistic")) {
            fail("the bilevel_type is " + in_quotes(text) + "; only 'optimistic' is supported");
        }
        return true;
    }

    const Source& source_;
    std::istringstream input_;
    int depth_ = 0;
    std::string field_;  ///< The current key of the outermost object.
    std::string name_;   ///< The latest key at any depth.
    std::set<std::string> fields_;

    std::optional<Claim::Kind> kind_;
    std::optional<ClaimedNumber> value_;
    ClaimedPoint point_;
    std::set<Level> listed_levels_;
};

}  // namespace

Claim parse_bobilib_claim(const Source& source, const Model& model) {
    return BobilibReader(source, model).read();
}

}  // namespace bicert
