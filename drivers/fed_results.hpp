// Results that other tables read as their input.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "study/inputs/inputs.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Of the results for which the wanted tables wait, those that can be evaluated now. None only if none waits. Refuses a
// circle, and a result that no table gives.
std::vector<std::string> results_to_feed(const Study& study);

// Adds the study's wanted results to `fed`. Refuses one that is unknown or in doubt, since all that followed from it
// would look sound.
void feed_results(const Study& study, Inputs& inputs, const Results& results, std::map<std::string, Quantity>& fed);

}  // namespace guldin
