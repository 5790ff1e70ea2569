#pragma once

#include "analyses/revolve/result.hpp"
#include "report/layout.hpp"

namespace guldin {

void add_revolve_figure(const Layout& layout, const RevolveResult& result);

}  // namespace guldin
