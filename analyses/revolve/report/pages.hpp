#pragma once

#include "report/presenter.hpp"

namespace guldin {

void add_revolve_figure(const Layout& layout);

}  // namespace guldin
