// The bilevel technique for models whose numbers suit floating point.
#pragma once

#include "bilevel/referee.hpp"

namespace bicert {

using BranchAndCut = Referee;

}  // namespace bicert
