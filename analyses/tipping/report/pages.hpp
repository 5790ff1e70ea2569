#pragma once

#include "analyses/tipping/result.hpp"
#include "report/layout.hpp"

namespace guldin {

void add_tipping_figure(const Layout& layout, const TippingResult& result);

}  // namespace guldin
