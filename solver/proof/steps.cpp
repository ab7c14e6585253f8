#include "proof/steps.hpp"

namespace bicert {
namespace {

class Speller {
public:
    explicit Speller(std::string& text) : text_(text) {}

    void operator()(const step::Contradiction& step) { line("combine", step.sum, " false"); }
    void operator()(const step::Gives& step) { line("combine", step.sum, " gives", step.result); }
    void operator()(const step::Bounds& step) {
        line("combine", step.sum, bounds_keyword, step.bounds);
    }
    void operator()(const step::Round& step) { line("round", step.label, step.source); }
    void operator()(const step::Suppose& step) { line("suppose", step.supposition); }
    void operator()(const step::SupposeBound& step) {
        const auto& [variable, end, value] = step.bound;
        line("suppose -", variable, end == End::upper ? ":1 <=" : ":1 >=", value);
    }
    void operator()(const step::Define& step) {
        const auto& [dividend, divisor] = step.floor;
        line("define", step.variable, step.first_label, step.first_label + 1, divisor,
             dividend.constant, dividend.terms);
    }
    void operator()(const step::Respond& step) {
        const Response& response = step.response;
        line(response.is_shift ? "respond by" : "respond at", response.denominator,
             response.coordinates);
    }
    void operator()(const step::Case& step) { line("case", step.label, step.side); }
    void operator()(const step::Slack& step) { line("slack", step.side, step.label); }
    void operator()(const step::Conclude& step) { line("conclude", step.label); }
    void operator()(const step::Cutoff& step) {
        line("cutoff", step.label, step.strict ? " <" : " <=", step.value);
    }
    void operator()(const step::Forget& step) { line("forget", step.label); }
    void operator()(const step::Written& step) { text_ += step.text; }

private:
    template <class... Parts>
    void line(const Parts&... parts) {
        (put(parts), ...);
        text_ += '\n';
    }

    void put(const char* word) { text_ += word; }
    void put(int number) { put(Int(number)); }
    void put(const Int& number) {
        text_ += ' ';
        number.append_to(text_);
    }
    void put(const Fraction& number) {
        text_ += ' ';
        number.append_to(text_);
    }
    void put_pair(int index, std::string_view separator, const Int& value) {
        put(index);
        text_ += separator;
        value.append_to(text_);
    }
    void put(const Entry& entry) { put_pair(entry.index, ":", entry.value); }
    void put(const Multiplier& multiplier) {
        put_pair(multiplier.known->label, ":", multiplier.value);
    }
    void put(const NewBound& bound) {
        put_pair(bound.variable, bound.end == End::upper ? "<=" : ">=", bound.value);
    }
    void put(const Response::Coordinate& coordinate) {
        put_pair(coordinate.variable, "=", coordinate.value.constant);
        put(coordinate.value.terms);
    }
    void put(const Known& known) {
        put(known.label);
        put(known.fact->terms);
        put(known.fact->strict ? " <" : " <=");
        put(known.fact->rhs);
    }
    template <class Item>
    void put(const std::vector<Item>& items) {
        for (const Item& item : items) put(item);
    }

    std::string& text_;
};

}  // namespace

void append_step(const ProofStep& step, std::string& text) {
    std::visit(Speller(text), step);
}

}  // namespace bicert
