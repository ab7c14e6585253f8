#include "proof/step_writer.hpp"

namespace bicert {

void StepWriter::put(const Int& number) {
    text_ += ' ';
    number.append_to(text_);
}

void StepWriter::put(const Form& terms) {
    for (const Entry& entry : terms) {
        put(entry.index);
        text_ += ':';
        entry.value.append_to(text_);
    }
}

void StepWriter::put(const Combination& combination) {
    text_ += "combine";
    for (const Multiplier& multiplier : combination) {
        put(multiplier.known->label);
        text_ += ':';
        multiplier.value.append_to(text_);
    }
}

void StepWriter::contradiction(const Combination& combination) {
    if (!on_) return;
    put(combination);
    text_ += " false\n";
}

void StepWriter::bounds(const Combination& combination, const std::vector<NewBound>& bounds) {
    if (!on_) return;
    put(combination);
    text_ += " bounds";
    for (const NewBound& bound : bounds) {
        put(bound.variable);
        text_ += bound.end == End::upper ? "<=" : ">=";
        bound.value.append_to(text_);
    }
    text_ += '\n';
}

void StepWriter::round(int label, int source) {
    if (!on_) return;
    text_ += "round";
    put(label);
    put(source);
    text_ += '\n';
}

void StepWriter::suppose(int label, const Inequality& inequality) {
    if (!on_) return;
    text_ += "suppose";
    put(label);
    put(inequality.terms);
    text_ += inequality.strict ? " <" : " <=";
    put(inequality.rhs);
    text_ += '\n';
}

void StepWriter::suppose(const NewBound& bound) {
    if (!on_) return;
    text_ += "suppose -";
    put(bound.variable);
    text_ += bound.end == End::upper ? ":1 <=" : ":1 >=";
    put(bound.value);
    text_ += '\n';
}

void StepWriter::define(int variable, int first_label, const Int& divisor, const Affine& dividend) {
    if (!on_) return;
    text_ += "define";
    put(variable);
    put(first_label);
    put(first_label + 1);
    put(divisor);
    put(dividend.constant);
    put(dividend.terms);
    text_ += '\n';
}

void StepWriter::respond(const Response& response) {
    if (!on_) return;
    text_ += response.is_shift ? "respond by" : "respond at";
    put(response.denominator);
    for (const auto& [variable, value] : response.coordinates) {
        put(variable);
        text_ += '=';
        value.constant.append_to(text_);
        put(value.terms);
    }
    text_ += '\n';
}

void StepWriter::open_case(int label, int side) {
    if (!on_) return;
    text_ += "case";
    put(label);
    put(side);
    text_ += '\n';
}

void StepWriter::conclude(int label) {
    if (!on_) return;
    text_ += "conclude";
    put(label);
    text_ += '\n';
}

void StepWriter::cutoff(int label, const Fraction& value, bool strict) {
    if (!on_) return;
    text_ += "cutoff";
    put(label);
    text_ += strict ? " < " : " <= ";
    value.append_to(text_);
    text_ += '\n';
}

void StepWriter::paste(std::string_view steps) {
    if (on_) text_ += steps;
}

}  // namespace bicert
