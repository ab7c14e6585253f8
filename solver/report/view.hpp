// Choosing the part of the plane that the picture shows.
#pragma once

#include <vector>

#include "report/feasible_set.hpp"

namespace bicert::report {

struct View {
    Window window;
    bool close_up = false;  ///< An integer variable has too many values to show them all.
};

/// Shows the relaxation's vertices and the marks. A close-up is centred on the first mark.
View choose_view(const PlaneModel& model, const std::vector<Point>& marks);

}  // namespace bicert::report
