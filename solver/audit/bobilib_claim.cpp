// BOBILib's result files. A streaming parser sees each number's digits, which a double would lose.
#include <boost/json/basic_parser_impl.hpp>
#include <limits>
#include <set>

#include "audit/claim_readers.hpp"

namespace bicert {
namespace {

namespace json = boost::json;

class BobilibHandler {
public:
    static constexpr std::size_t max_object_size = std::numeric_limits<std::size_t>::max();
    static constexpr std::size_t max_array_size = max_object_size;
    static constexpr std::size_t max_key_size = max_object_size;
    static constexpr std::size_t max_string_size = max_object_size;

    BobilibHandler(const Source& source, const Model& model)
        : source_(source), point_(source, model, Printing::shortest) {}

    void start_line(std::string_view line) { line_ = line; }

    Claim claim() {
        for (const Level level : listed_levels_) point_.fill_with_zeros(level);
        if (kind_ == Claim::Kind::infeasible || kind_ == Claim::Kind::unbounded) {
            return {*kind_, std::nullopt, {}, {}};
        }
        if (!value_ && point_.values().empty()) {
            throw EmptyClaim(source_.file(), 0,
                             "the file claims nothing: it has no objective_value and no decisions");
        }
        return {kind_.value_or(Claim::Kind::feasible), value_, point_.values(), {}};
    }

    // The events of json::basic_parser.
    static bool on_document_begin(json::error_code&) { return true; }
    static bool on_document_end(json::error_code&) { return true; }
    static bool on_comment_part(json::string_view, json::error_code&) { return true; }
    static bool on_comment(json::string_view, json::error_code&) { return true; }
    bool on_object_begin(json::error_code&) { return open(true); }
    bool on_array_begin(json::error_code&) { return open(false); }
    bool on_object_end(std::size_t, json::error_code&) { return close(); }
    bool on_array_end(std::size_t, json::error_code&) { return close(); }
    bool on_key_part(json::string_view part, std::size_t, json::error_code&) { return add(part); }
    bool on_string_part(json::string_view part, std::size_t, json::error_code&) {
        return add(part);
    }
    bool on_number_part(json::string_view part, json::error_code&) { return add(part); }
    bool on_key(json::string_view last, std::size_t, json::error_code&) { return key(last); }
    bool on_string(json::string_view last, std::size_t, json::error_code&) { return scalar(last); }
    bool on_int64(std::int64_t, json::string_view last, json::error_code&) { return scalar(last); }
    bool on_uint64(std::uint64_t, json::string_view last, json::error_code&) {
        return scalar(last);
    }
    bool on_double(double, json::string_view last, json::error_code&) { return scalar(last); }
    bool on_bool(bool truth, json::error_code&) { return scalar(truth ? "true" : "false"); }
    bool on_null(json::error_code&) {
        if (depth_ == 2 && decision_level()) fail("the value of " + in_quotes(name_) + " is null");
        return true;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { source_.fail(line_, cause); }

    [[nodiscard]] std::optional<Level> decision_level() const {
        if (field_ == "upper_level_decisions") return Level::leader;
        if (field_ == "lower_level_decisions") return Level::follower;
        return std::nullopt;
    }

    bool add(json::string_view part) {
        pending_.append(part.data(), part.size());
        return true;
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

    bool key(json::string_view last) {
        add(last);
        name_ = std::exchange(pending_, {});
        if (depth_ != 1) return true;
        field_ = name_;
        std::transform(field_.begin(), field_.end(), field_.begin(), to_lower);
        if (!fields_.insert(field_).second) fail(in_quotes(field_) + " is given twice");
        return true;
    }

    bool scalar(json::string_view last) {
        add(last);
        const std::string whole = std::exchange(pending_, {});
        const std::string_view text = trim(whole);
        if (const auto level = decision_level()) {
            if (depth_ != 2) fail(field_ + " must map names to numbers");
            point_.set(line_, point_.index_of(line_, name_), text);
            listed_levels_.insert(*level);
        } else if (field_ == "objective_value") {
            value_ = printed_number(source_, line_, text, Printing::shortest);
        } else if (field_ == "status") {
            kind_ = claim_kind_named(text);
            if (!kind_ && !is_one_of(text, {"", "open"})) fail("unknown status " + in_quotes(text));
        } else if (field_ == "bilevel_type" && !is_keyword(text, "optimistic")) {
            fail("the bilevel_type is " + in_quotes(text) + "; only 'optimistic' is supported");
        }
        return true;
    }

    const Source& source_;
    std::string_view line_;
    int depth_ = 0;
    std::string pending_;  ///< The parts of a key, string or number so far.
    std::string field_;    ///< The current key of the outermost object.
    std::string name_;     ///< The latest key at any depth.
    std::set<std::string> fields_;

    std::optional<Claim::Kind> kind_;
    std::optional<ClaimedNumber> value_;
    ClaimedPoint point_;
    std::set<Level> listed_levels_;
};

}  // namespace

Claim parse_bobilib_claim(const Source& source, const Model& model) {
    // Comments stay off: Boost 1.81 loses its place in one that spans two pieces of input.
    json::parse_options options;
    options.allow_trailing_commas = true;
    json::basic_parser<BobilibHandler> parser(options, source, model);
    // Line by line, so that every error knows its line.
    for (std::string_view rest = source.text(); !rest.empty();) {
        const std::string_view line =
            rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        rest.remove_prefix(line.size());
        parser.handler().start_line(line);
        json::error_code error;
        const std::size_t used =
            parser.done() ? 0 : parser.write_some(!rest.empty(), line.data(), line.size(), error);
        if (error) source.fail(line, "this is not valid JSON: " + error.message());
        if (!trim(line.substr(used)).empty()) source.fail(line, "text after the JSON object");
    }
    return parser.handler().claim();
}

}  // namespace bicert
