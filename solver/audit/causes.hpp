// Putting an audit's findings into words. Nothing here decides a verdict.
#pragma once

#include <string>
#include <vector>

#include "audit/room.hpp"

namespace bicert {

struct Cause {
    std::string words;
    std::vector<Rational> response;  ///< The printed point with the follower's better answer in it.
};

/// What the printed point breaks among integrality, bounds and rows; empty if nothing.
std::string flaw_as_printed(const Model& model, const ClaimRoom& room);

/// Why a room that is proved to hold no bilevel feasible point holds none.
Cause cause_of_exclusion(const Model& model, const ClaimRoom& room, const Options& options);

/// What is proved about the model, such as "the optimum is 2956"; empty if nothing.
std::string standing_of(const Model& model, const Result& result);

/// "7" or "-487/2 (-243.5)"; a very long number only as a decimal.
std::string number_in_words(const Rational& value);

}  // namespace bicert
