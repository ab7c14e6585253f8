#include "report/page.hpp"

#include <sstream>

#include "report/html.hpp"
#include "report/sections.hpp"

namespace bicert::report {
namespace {

constexpr const char* page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2430; background: #fff; max-width: 56rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; print-color-adjust: exact }
h1 { font-size: 1.7rem; margin-bottom: .8rem }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .5rem; border-bottom: 1px solid #d5dae1 }
h3 { font-size: 1rem; margin: 1.2rem 0 .3rem }
p, ul { margin: .5rem 0 }
var { unicode-bidi: isolate }
pre { font-size: 13px; white-space: pre-wrap; background: #f4f6f8; padding: .7rem 1rem }
table { border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .15rem 1.5rem .15rem 0 }
th, .dim, .model td:first-child, footer { color: #5c6675; font-weight: normal }
th { border-bottom: 1px solid #d5dae1; white-space: nowrap }
td:first-child, td:nth-child(2) { min-width: 5.5rem }
tfoot td { border-top: 1px solid #d5dae1 }
footer { margin-top: 2.5rem; font-size: 13px }
.verdict { border-left: 6px solid; padding: .5rem 1rem }
.verdict strong { font-size: 1.2rem }
.verified { border-color: #1b7f45; background: #eaf6ee }
.rejected { border-color: #c0272d; background: #fcecec }
.intervals { width: 100%; font-size: 13px }
.intervals td { min-width: 0; padding: 0 1rem 0 0; overflow-wrap: normal; vertical-align: middle }
.intervals td:last-child { width: 40%; padding: 0 }
.track { position: relative; height: 21px }
.track::after { content: ""; position: absolute; left: 50%; height: 100%;
                border-left: 1px solid #c0272d }
.bar { position: absolute; top: 6px; height: 9px; min-width: 2px; background: #1f5fbf }
.no-lower { background: linear-gradient(to right, #fff, #1f5fbf 25px) }
.no-upper { background: linear-gradient(to left, #fff, #1f5fbf 25px) }
.plot { width: 100% }
.plot text { font-size: 13px; fill: #39424f }
.legend span { display: inline-flex; gap: .3rem; margin-right: 1.2rem; font-size: 13px }
.frame { fill: none; stroke: #8a93a1 }
.grid { stroke: #1d2430; stroke-opacity: .08 }
.follower { fill: #f0f1f3; stroke: #c9ced6 }
.relaxation { fill: #dce8f9; stroke: #9db9e3 }
.area { fill: #1f5fbf; fill-opacity: .5; stroke: #1f5fbf; stroke-width: 3 }
.feasible { stroke: #1f5fbf; stroke-width: 3.5 }
.closed, .open { fill: #1f5fbf; stroke: #1f5fbf; stroke-width: 2 }
.open { fill: #fff }
.witness { stroke: #c77700; stroke-width: 1.5; stroke-dasharray: 6 4 }
.vertex { fill: none; stroke: #1b7f45; stroke-width: 2 }
.limit, .ray { fill: none; stroke: #c0272d; stroke-width: 1.5; stroke-dasharray: 3 2 }
.point, .barycenter { fill: #c0272d; stroke: #c0272d; stroke-width: 2 }
</style>
)";

std::string status_sentence(const Trace& trace) {
    const bool maximize = trace.model.leader_objective.sense == Sense::maximize;
    if (trace.status == "optimal" && trace.lower) {
        return "The optimal value is " + value_html(*trace.lower) + '.';
    }
    if (trace.status == "unattained" && trace.lower) {
        return (maximize ? "The supremum is " : "The infimum is ") + value_html(*trace.lower) +
               ", and no bilevel feasible point attains it.";
    }
    if (trace.status == "infeasible") return "No point is bilevel feasible.";
    if (trace.status == "unbounded") return "The leader's objective is unbounded.";
    return "The search stopped at a limit. The best value lies in " +
           interval_html(trace.lower, trace.upper) + '.';
}

/// The checker prints a whole solution on one line.
std::string shortened_lines(const std::string& text) {
    constexpr std::size_t longest = 400;
    std::istringstream lines(text);
    std::string result;
    std::string line;
    for (int count = 0; std::getline(lines, line); ++count) {
        if (count == 40) return result + "…\n";
        result += (line.size() > longest ? line.substr(0, longest) + " …" : line) + '\n';
    }
    return result;
}

std::string verdict_box(const Verdict& verdict, const Trace& trace) {
    if (!verdict.verified) {
        return "<div class='verdict rejected'><p><strong>Rejected.</strong> This certificate "
               "proves nothing.</p></div>\n";
    }
    std::string html = "<div class='verdict verified'><p><strong>Verified.</strong> ";
    if (trace.unreadable.empty()) html += status_sentence(trace);
    if (!trace.verdict.empty()) {
        html += " The audited claim, “" + escaped(trace.claim) + "”, is " + escaped(trace.verdict) +
                '.';
    }
    html += verdict.model_matched
                ? "</p>\n<p>The certificate is about the model in the files named below."
                : "</p>\n<p>This holds for the model below. It was compared with no model file.";
    return html + "</p></div>\n";
}

}  // namespace

std::string render_page(const std::string& file_name, const Verdict& verdict, const Trace& trace) {
    const std::string title = escaped(trace.model.name.empty() ? file_name : trace.model.name);
    std::string html = page_head;
    html += "<title>" + title + " – bicert report</title>\n</head>\n<body>\n<h1>" + title +
            "</h1>\n" + verdict_box(verdict, trace) + "<pre>$ " + escaped(verdict.command) + '\n' +
            escaped(shortened_lines(verdict.output)) + "</pre>\n";
    if (verdict.verified && trace.unreadable.empty()) {
        html += solution_section(trace) + picture_section(trace) + intervals_section(trace) +
                proof_section(trace) + model_section(trace);
    } else if (verdict.verified) {
        html += "<p>The details cannot be shown: " + escaped(trace.unreadable) + ".</p>\n";
    }
    return html + "<footer>Written by bicert " BICERT_VERSION " from " + escaped(file_name) +
           ". The proof is that file, not this page: run the command above to check it "
           "yourself.</footer>\n</body>\n</html>\n";
}

}  // namespace bicert::report
