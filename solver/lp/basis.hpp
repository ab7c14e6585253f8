// A simplex basis, as the floating-point and the exact simplex exchange it.
#pragma once

#include <vector>

#include "numbers/linear.hpp"

namespace bicert {

/// How the square matrix of tight rows and basic columns is held: inverted, or as sparse factors.
enum class Kernel { automatic, dense, sparse };

/// The tight rows determine as many basic columns; every other column stands at a bound.
struct Basis {
    std::vector<int> rows;
    std::vector<int> columns;
    Flags at_upper;  ///< By column; it may be shorter than the number of columns.
};

}  // namespace bicert
