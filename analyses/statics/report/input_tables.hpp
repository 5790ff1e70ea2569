// A structure as its study gives it, before anything is solved.
#pragma once

#include <string>
#include <vector>

#include "analyses/statics/report/listing.hpp"
#include "analyses/statics/result.hpp"

namespace guldin {

// Its sections, points, bodies, members, ropes, supports, joints, loads and combinations.
void add_input_tables(const Results& results, const NumberStyle& style, Document& document);

Table combination_table(const std::vector<Loading>& combinations, std::string title);

// In words: "10 kN/m along (0, -1)". It has no place and no factor.
std::string load_text(const LoadRequest& load, const NamedLoad& resultant, const StaticsPage& page);

}  // namespace guldin
