// The bilevel feasible set as an SVG picture. Numbers become doubles only as pixel positions.
#include <array>
#include <iomanip>
#include <set>
#include <sstream>

#include "report/feasible_set.hpp"
#include "report/html.hpp"
#include "report/sections.hpp"
#include "report/view.hpp"

namespace bicert::report {
namespace {

constexpr double plot_left = 90;
constexpr double plot_top = 10;
constexpr double plot_width = 700;
constexpr double plot_height = 380;

/// Multiples of 1, 2 or 5 times a power of ten, at most nine of them.
std::vector<Rational> axis_ticks(const Rational& low, const Rational& high, bool integer) {
    const Rational least_step = (high - low) / 8;
    Rational step = 1;
    while (step * 10 <= least_step) step *= 10;
    while (!integer && step > least_step) step /= 10;
    for (const Rational& factor : {Rational(2), Rational(5, 2), Rational(2)}) {
        if (step < least_step) step *= factor;
    }
    std::vector<Rational> ticks;
    for (Rational t = round_up(low / step) * step; t <= high; t += step) ticks.push_back(t);
    return ticks;
}

/// Draws in model coordinates, and remembers which classes of the style sheet it used.
class Canvas {
public:
    explicit Canvas(Window window) : window_(std::move(window)) {
        svg_ << std::fixed << std::setprecision(1);
    }

    void polygon(const Polygon& vertices, const std::string& style) {
        if (vertices.empty()) return;
        open("polygon", style) << " points='";
        for (const Point& p : vertices) svg_ << column(p.z) << ',' << row(p.x) << ' ';
        svg_ << "'/>\n";
    }

    void line(const Point& from, const Point& to, const std::string& style) {
        open("line", style) << " x1='" << column(from.z) << "' y1='" << row(from.x) << "' x2='"
                            << column(to.z) << "' y2='" << row(to.x) << "'/>\n";
    }

    void line(const Line& whole, const std::string& style) {
        const Span span = span_within(whole, window_.sides());
        if (!span.empty) line(whole.at(*span.low), whole.at(*span.high), style);
    }

    /// Its tooltip gives the exact coordinates.
    void dot(const Point& p, double radius, const std::string& style) {
        if (!window_.contains(p)) return;
        open("circle", style) << " cx='" << column(p.z) << "' cy='" << row(p.x) << "' r='" << radius
                              << "'><title>(" << number_html(p.z) << ", " << number_html(p.x)
                              << ")</title></circle>\n";
    }

    void axes(const PlaneModel& plane, const Model& model) {
        const auto [low, high] = window_;
        for (const Rational& z : axis_ticks(low.z, high.z, plane.integer_z)) {
            line({z, low.x}, {z, high.x}, "grid");
            text(column(z), plot_top + plot_height + 18, "middle", tick_label(z));
        }
        for (const Rational& x : axis_ticks(low.x, high.x, plane.integer_x)) {
            line({low.z, x}, {high.z, x}, "grid");
            text(plot_left - 8, row(x) + 4, "end", tick_label(x));
        }
        polygon(polygon_within({}, window_), "frame");
        text(plot_left + plot_width / 2, plot_top + plot_height + 40, "middle",
             escaped(model.variables[plane.z].name) + " (leader)");
        svg_ << "<g transform='rotate(-90)'>";
        text(-plot_top - plot_height / 2, 14, "middle",
             escaped(model.variables[plane.x].name) + " (follower)");
        svg_ << "</g>\n";
    }

    [[nodiscard]] bool used(const std::string& style) const { return styles_.contains(style); }
    [[nodiscard]] std::string svg() const { return svg_.str(); }

private:
    static double share(const Rational& value, const Rational& low, const Rational& high) {
        constexpr int resolution = 100000;
        const Rational steps = round_down((value - low) / (high - low) * resolution);
        return steps.numerator().convert_to<double>() / resolution;
    }

    static std::string tick_label(const Rational& value) {
        return (value < 0 ? "−" : "") + to_decimal(abs(value), 12);
    }

    [[nodiscard]] double column(const Rational& z) const {
        return plot_left + plot_width * share(z, window_.low.z, window_.high.z);
    }

    [[nodiscard]] double row(const Rational& x) const {
        return plot_top + plot_height * (1 - share(x, window_.low.x, window_.high.x));
    }

    std::ostream& open(const char* element, const std::string& style) {
        styles_.insert(style);
        return svg_ << '<' << element << " class='" << style << '\'';
    }

    void text(double left, double top, const char* anchor, const std::string& markup) {
        svg_ << "<text x='" << left << "' y='" << top << "' text-anchor='" << anchor << "'>"
             << markup << "</text>\n";
    }

    Window window_;
    std::ostringstream svg_;
    std::set<std::string> styles_;
};

Point in_plane(const PlaneModel& plane, const std::vector<Term>& terms) {
    return {coefficient_in(terms, plane.z), coefficient_in(terms, plane.x)};
}

/// The witnesses that are affine in z alone, as lines.
std::vector<Line> witness_lines(const PlaneModel& plane, const Trace& trace) {
    std::vector<Line> lines;
    for (const Witness& witness : trace.witnesses) {
        const Witness::Entry entry =
            witness.entries.empty() ? Witness::Entry{} : witness.entries[0];
        const Rational slope = coefficient_in(entry.terms, plane.z);
        if (witness.relative || entry.terms.size() > (slope == 0 ? 0U : 1U)) continue;
        lines.push_back({{0, entry.constant}, {1, slope}});
    }
    return lines;
}

/// A witness x <- x + step, drawn from each open end to the better response that excludes it.
void draw_steps(Canvas& canvas, const Trace& trace, const FeasibleSet& set, const Window& window) {
    for (const Witness& witness : trace.witnesses) {
        if (!witness.relative || witness.entries.empty() || !witness.entries[0].terms.empty()) {
            continue;
        }
        for (const Segment& segment : set.segments) {
            if (segment.from_end != End::open && segment.to_end != End::open) continue;
            const Point& end = segment.from_end == End::open ? segment.from : segment.to;
            const Point better{end.z, end.x + witness.entries[0].constant};
            if (window.contains(better)) canvas.line(end, better, "witness");
        }
    }
}

void draw_set(Canvas& canvas, const FeasibleSet& set) {
    canvas.polygon(set.area, "area");
    for (const Segment& segment : set.segments) {
        if (segment.from != segment.to) canvas.line(segment.from, segment.to, "feasible");
    }
    const double radius = set.segments.size() > 25 ? 3.5 : 5;
    for (const End kind : {End::open, End::closed}) {
        const std::string style = kind == End::open ? "open" : "closed";
        for (const Segment& segment : set.segments) {
            if (segment.from_end == kind) canvas.dot(segment.from, radius, style);
            if (segment.to_end == kind && segment.to != segment.from) {
                canvas.dot(segment.to, radius, style);
            }
        }
    }
}

void draw_solution(Canvas& canvas, const PlaneModel& plane, const Trace& trace) {
    if (!trace.point) return;
    const Point point = in_plane(plane, *trace.point);
    for (const std::vector<Term>& vertex : trace.vertices) {
        canvas.dot({coefficient_in(vertex, plane.z), point.x}, 11, "vertex");
    }
    for (int t = 1; trace.ray && t <= 40; ++t) {
        canvas.dot(Line{point, in_plane(plane, *trace.ray)}.at(t), 9, "ray");
    }
    canvas.dot(point, 6.5, trace.vertices.empty() ? "point" : "barycenter");
    if (trace.approach) {
        // Drawn last, so that a point within a pixel of this open end does not make it look closed.
        canvas.dot(in_plane(plane, *trace.approach), 4.5, "open");
        canvas.dot(in_plane(plane, *trace.approach), 15, "limit");
    }
}

std::vector<Point> marked_points(const PlaneModel& plane, const Trace& trace) {
    std::vector<Point> marks;
    if (trace.point) marks.push_back(in_plane(plane, *trace.point));
    if (trace.approach) marks.push_back(in_plane(plane, *trace.approach));
    if (trace.point && trace.ray)
        marks.push_back(Line{marks[0], in_plane(plane, *trace.ray)}.at(2));
    return marks;
}

std::string legend_html(const Canvas& canvas) {
    const std::string box = "rect x='2' y='3' width='24' height='14'";
    const std::string stroke = "line x1='2' y1='10' x2='26' y2='10'";
    const std::string dot = "circle cx='14' cy='10' r='5'";
    const std::string ring = "circle cx='14' cy='10' r='8'";
    const std::vector<std::array<std::string, 3>> entries{
        {"follower", box, "the follower's rows and bounds"},
        {"relaxation", box, "all rows and bounds"},
        {"area", box, "bilevel feasible"},
        {"feasible", stroke, "bilevel feasible"},
        {"closed", dot, "bilevel feasible point"},
        {"open", dot, "open end: not bilevel feasible"},
        {"witness", stroke, "witness"},
        {"vertex", ring, "vertex of the cell"},
        {"barycenter", dot, "the point: their barycenter"},
        {"point", dot, "the point"},
        {"limit", ring, "limit point"},
        {"ray", ring, "further points of the ray"},
    };
    std::string html = "<div class=legend>\n";
    for (const auto& [style, shape, meaning] : entries) {
        if (!canvas.used(style)) continue;
        html += "<span><svg width='28' height='20'><" + shape + " class='" + style + "'/></svg>" +
                meaning + "</span>\n";
    }
    return html + "</div>\n";
}

}  // namespace

std::string picture_section(const Trace& trace) {
    const std::optional<PlaneModel> plane = plane_model(trace.model);
    if (!plane || trace.row_count > trace.model.rows.size()) return "";
    const View view = choose_view(*plane, marked_points(*plane, trace));
    const FeasibleSet set = feasible_set(*plane, view.window);

    Canvas canvas(view.window);
    canvas.polygon(polygon_within(plane->follower, view.window), "follower");
    canvas.polygon(polygon_within(plane->relaxation, view.window), "relaxation");
    canvas.axes(*plane, trace.model);
    for (const Line& line : witness_lines(*plane, trace)) canvas.line(line, "witness");
    draw_steps(canvas, trace, set, view.window);
    draw_set(canvas, set);
    draw_solution(canvas, *plane, trace);

    std::string html =
        "<h2>Bilevel feasible set</h2>\n<p>Computed exactly from the model; it illustrates the "
        "proof and is no part of it.";
    if (view.close_up) html += " This is a close-up, as there are too many integers to show.";
    if (set.segments.empty() && set.area.empty()) html += " No point shown is bilevel feasible.";
    return html + "</p>\n<svg class=plot viewBox='0 0 830 440' role='img' aria-label='The " +
           "bilevel feasible set'>\n" + canvas.svg() + "</svg>\n" + legend_html(canvas);
}

}  // namespace bicert::report
