#pragma once

#include "analyses/balance/result.hpp"
#include "report/layout.hpp"

namespace guldin {

void add_balance_figure(const Layout& layout, const BalanceResult& result);

}  // namespace guldin
