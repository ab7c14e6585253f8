// The steps of a refutation as data, and their syntax. No other file of the solver spells it.
#pragma once

#include <string>
#include <string_view>
#include <variant>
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

/// Each is the rule of that name in SPEC.md. A step refers to its parts and does not own them.
namespace step {

struct Contradiction {
    const Combination& sum;
};
struct Gives {
    const Combination& sum;
    const Known& result;
};
struct Bounds {
    const Combination& sum;
    const std::vector<NewBound>& bounds;
};
struct Round {
    int label;
    int source;
};
struct Suppose {
    const Known& supposition;
};
struct SupposeBound {
    const NewBound& bound;
};
struct Define {
    int variable;
    int first_label;
    const Floor& floor;
};
struct Respond {
    const Response& response;
};
struct Case {
    int label;
    int side;
};
struct Slack {
    int side;
    int label;
};
struct Conclude {
    int label;
};
struct Cutoff {
    int label;
    const Fraction& value;
    bool strict;
};
struct Forget {
    int label;
};
/// Steps that were put into words earlier, or by a nested search.
struct Written {
    std::string_view text;
};

}  // namespace step

using ProofStep =
    std::variant<step::Contradiction, step::Gives, step::Bounds, step::Round, step::Suppose,
                 step::SupposeBound, step::Define, step::Respond, step::Case, step::Slack,
                 step::Conclude, step::Cutoff, step::Forget, step::Written>;

/// How a line of the one step that needs format 2 begins. It is never a proof's first.
constexpr std::string_view start_of_slack_step = "\nslack ";

/// What stands before the bounds of a `bounds` step.
constexpr const char* bounds_keyword = " bounds";

void append_step(const ProofStep& step, std::string& text);

}  // namespace bicert
