// Each member under the combination that governs it. Its use is 1 over its safety factor.
#pragma once

#include <string>

#include "analyses/statics/result.hpp"
#include "report/numbers.hpp"

namespace guldin {

// Left out where it would only repeat the tables of members: without a combination and without any known use.
void add_governing_forces(const Results& results, const NumberStyle& style, Document& document);

// "BC under storm, at 63.2 % of its strength (yield)". Empty if no member's use is known.
std::string most_used_member(const StaticsResult& statics);

}  // namespace guldin
