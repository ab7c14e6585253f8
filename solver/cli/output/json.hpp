// The JSON that the programs print: one line, with the fields in the order in which they were set.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace bicert::cli {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
inline std::string json_line(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// A string's content, any other value as JSON, and `otherwise` for one that is absent or null.
inline std::string field_text(const Json& fields, const char* key, const char* otherwise = "") {
    const auto value = fields.find(key);
    if (value == fields.end() || value->is_null()) return otherwise;
    return value->is_string() ? value->get<std::string>() : value->dump();
}

}  // namespace bicert::cli
