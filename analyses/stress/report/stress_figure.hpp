#pragma once

#include "analyses/stress/result.hpp"
#include "report/layout.hpp"

namespace guldin {

// Contour plots of the normal, the shear and the von Mises stress, each unless it is zero or unknown.
void add_stress_figures(const Layout& layout, const StressResult& result);

}  // namespace guldin
