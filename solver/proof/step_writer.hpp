// The syntax of the steps of a refutation. No other file of the solver spells it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "proof/response.hpp"

namespace bicert {

struct Known {
    Fact fact;
    int label = 0;
};

struct Multiplier {
    const Known* known = nullptr;
    Int value;
};

using Combination = std::vector<Multiplier>;

struct NewBound {
    int variable = 0;
    End end = End::lower;
    Int value;
};

/// Appends steps to a buffer, or does nothing once it is switched off.
class StepWriter {
public:
    explicit StepWriter(bool on) : on_(on) {}

    [[nodiscard]] bool is_on() const { return on_; }
    void switch_off() { on_ = false; }
    std::string& text() { return text_; }

    void contradiction(const Combination& combination);
    void bounds(const Combination& combination, const std::vector<NewBound>& bounds);
    void round(int label, int source);
    void suppose(int label, const Inequality& inequality);
    void suppose(const NewBound& bound);
    void define(int variable, int first_label, const Int& divisor, const Affine& dividend);
    void respond(const Response& response);
    void open_case(int label, int side);
    void conclude(int label);
    void cutoff(int label, const Fraction& value, bool strict);
    void paste(std::string_view steps);

private:
    void put(const Int& number);
    void put(const Form& terms);
    void put(const Combination& combination);

    bool on_;
    std::string text_;
};

}  // namespace bicert
