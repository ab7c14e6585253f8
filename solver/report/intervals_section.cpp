// The nested intervals of the search, as bars around the value.
#include <algorithm>
#include <cmath>
#include <limits>

#include "report/html.hpp"
#include "report/sections.hpp"

namespace bicert::report {
namespace {

/// log2 of a positive integer of any size.
double binary_logarithm(const Integer& value) {
    const auto top_bit = static_cast<unsigned>(msb(value));
    const unsigned shift = top_bit > 52 ? top_bit - 52 : 0;
    return std::log2(Integer(value >> shift).convert_to<double>()) + shift;
}

/// Places numbers by the logarithm of their distance from a centre, since the intervals shrink
/// geometrically.
class DistanceScale {
public:
    DistanceScale(Rational centre, const std::vector<Query>& queries) : centre_(std::move(centre)) {
        for (const Query& query : queries) {
            for (const Bound& end : {query.lower, query.upper}) {
                if (!end || *end == centre_) continue;
                nearest_ = std::min(nearest_, log_distance(*end));
                farthest_ = std::max(farthest_, log_distance(*end));
            }
        }
    }

    /// In per cent of the width: 50 for the centre, `if_infinite` for an infinite end.
    [[nodiscard]] double position(const Bound& end, double if_infinite) const {
        if (!end) return if_infinite;
        if (*end == centre_) return 50;
        const double share = (log_distance(*end) - nearest_ + 1) / (farthest_ - nearest_ + 1);
        return 50 + (*end < centre_ ? -1 : 1) * (1 + 41 * share);
    }

private:
    [[nodiscard]] double log_distance(const Rational& value) const {
        const Rational distance = abs(value - centre_);
        return binary_logarithm(distance.numerator()) - binary_logarithm(distance.denominator());
    }

    Rational centre_;
    double nearest_ = std::numeric_limits<double>::infinity();
    double farthest_ = -std::numeric_limits<double>::infinity();
};

/// The query about f = -objective, as one about the objective.
Query mirrored(Query query) {
    query.alpha = -query.alpha;
    std::swap(query.lower, query.upper);
    if (query.lower) query.lower = -*query.lower;
    if (query.upper) query.upper = -*query.upper;
    return query;
}

std::string bar_html(const DistanceScale& scale, const Query& query) {
    const double left = scale.position(query.lower, 0);
    const double right = scale.position(query.upper, 100);
    return std::string("<div class=track><div class='bar") + (query.lower ? "" : " no-lower") +
           (query.upper ? "" : " no-upper") + "' style='left:" + std::to_string(left) +
           "%;width:" + std::to_string(right - left) + "%'></div></div>";
}

}  // namespace

std::string intervals_section(const Trace& trace) {
    if (trace.queries.empty()) return "";
    const bool maximize = trace.model.leader_objective.sense == Sense::maximize;
    std::vector<Query> queries = trace.queries;
    if (maximize) std::ranges::transform(queries, queries.begin(), mirrored);
    const Bound& reached = maximize ? trace.lower : trace.upper;
    const Rational centre = reached.value_or(queries.back().alpha);
    const DistanceScale scale(centre, queries);

    std::string html =
        "<h2>Search intervals</h2>\n<p>Each query asks whether some bilevel feasible point has "
        "such "
        "an objective, and narrows the interval that holds the value. The red line is at " +
        number_html(centre, 24) + "; distances from it are drawn on a logarithmic scale.</p>\n" +
        "<table class=intervals>\n" + table_row({"", "query", "answer", "interval", ""}, "th");
    for (const Query& query : queries) {
        const char* weak = maximize ? "≥ " : "≤ ";
        const char* strict = maximize ? "&gt; " : "&lt; ";
        html += table_row({std::to_string(query.number),
                           (query.strict ? strict : weak) + number_html(query.alpha, 20),
                           query.yes ? "yes" : "no", interval_html(query.lower, query.upper, 20),
                           bar_html(scale, query)});
    }
    return html + "</table>\n" + left_out(queries.back().number, queries.size(), "queries");
}

}  // namespace bicert::report
