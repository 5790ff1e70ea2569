#pragma once

#include "drivers/compare/revision.hpp"

namespace guldin {

// Results with the one topic "compare", in `units`. Refuses two revisions that have no table in common.
Results compare_revisions(const Revision& before, const Revision& after, const Units& units);

}  // namespace guldin
