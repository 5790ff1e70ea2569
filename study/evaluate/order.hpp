// The order in which the tasks of a study are done.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <optional>
#include "study/study.hpp"

namespace guldin {

// All of them: each after those whose results it reads, and otherwise as they were added. Refuses a circle, and names
// its members.
std::vector<const Task*> tasks_in_order(const Study& study);

// Only those that these results need. Null stands among them for a result that no task gives.
std::vector<const Task*> tasks_needed_for(const Study& study, std::span<const std::string> results);

// Those that the study's wanted results need. Nothing if all tasks are to be done: the study wants all, or a result
// that no task gives. That one may be misspelt, and its refusal needs all others to suggest the nearest.
std::optional<std::vector<const Task*>> tasks_for_wanted(const Study& study);

}  // namespace guldin
