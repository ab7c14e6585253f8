#include "methods/settings.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "bilevel/team.hpp"
#include "mip/techniques.hpp"

namespace bicert {
namespace {

constexpr double greatest_effort = 1000;

std::string shortest_text(double number) {
    std::array<char, 32> text{};
    return {text.data(),
            std::to_chars(text.begin(), text.end(), number, std::chars_format::fixed).ptr};
}

template <class Number>
Number parse_setting(const std::string& name, const std::string& text, double least,
                     double greatest) {
    double value = text == "on" ? 1 : 0;
    bool is_number = text == "on" || text == "off";
    if (!is_number) {
        const char* last = text.data() + text.size();
        const auto [end, error] = std::from_chars(text.data(), last, value);
        is_number = error == std::errc() && end == last;
    }
    if (!is_number || !(least <= value && value <= greatest) ||
        (std::is_integral_v<Number> && value != std::floor(value))) {
        throw std::invalid_argument("the parameter '" + name + "' takes " +
                                    (std::is_integral_v<Number> ? "an integer" : "a number") +
                                    " from " + shortest_text(least) + " to " +
                                    shortest_text(greatest) + ", not '" + text + "'");
    }
    return static_cast<Number>(value);
}

std::vector<TechniqueInfo> all_techniques() {
    std::vector<TechniqueInfo> list(bilevel_techniques().begin(), bilevel_techniques().end());
    list.insert(list.end(), mip_techniques().begin(), mip_techniques().end());
    return list;
}

}  // namespace

void apply_setting(const std::string& name, const std::string& value, Parameters& parameters) {
#define BICERT_SET(type, field, initial, least, greatest, help)               \
    if (name == #field) {                                                     \
        parameters.field = parse_setting<type>(name, value, least, greatest); \
        return;                                                               \
    }
    BICERT_PARAMETERS(BICERT_SET)
#undef BICERT_SET
    for (const TechniqueInfo& technique : all_techniques()) {
        if (name != technique.name) continue;
        parameters.efforts[name] = parse_setting<double>(name, value, 0, greatest_effort);
        return;
    }
    throw std::invalid_argument("there is no parameter or technique named '" + name + "'");
}

std::vector<ParameterInfo> parameters() {
#define BICERT_DESCRIBE(type, field, initial, least, greatest, help) \
    {#field, initial, least, greatest, help},
    std::vector<ParameterInfo> list{BICERT_PARAMETERS(BICERT_DESCRIBE)};
#undef BICERT_DESCRIBE
    for (const TechniqueInfo& technique : all_techniques())
        list.push_back(
            {technique.name, 1, 0, greatest_effort, std::string("effort for ") + technique.help});
    return list;
}

std::vector<TechniqueStatistics> statistics_of(const Run& run) {
    const Tallies tallies = run.tallies();
    std::vector<TechniqueStatistics> statistics;
    for (const TechniqueInfo& technique : all_techniques()) {
        const auto found = tallies.find(technique.name);
        const Tally tally = found == tallies.end() ? Tally() : found->second;
        statistics.push_back({technique.name, tally.calls, tally.yield, tally.seconds});
    }
    return statistics;
}

}  // namespace bicert
