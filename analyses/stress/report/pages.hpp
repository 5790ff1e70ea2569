#pragma once

#include "report/presenter.hpp"

namespace guldin {

void add_stress_figures(const Layout& layout);

}  // namespace guldin
