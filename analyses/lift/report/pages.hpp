#pragma once

#include "analyses/lift/result.hpp"
#include "report/layout.hpp"

namespace guldin {

void add_lift_figure(const Layout& layout, const LiftResult& result);

}  // namespace guldin
