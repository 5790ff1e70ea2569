// From the tables of a study to its tasks.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "study/read/entry.hpp"

namespace guldin {

// Each [KIND.NAME].
std::vector<Entry> tables_of(const StudyTable& top, std::string_view kind);
// Refuses a name that cannot stand in the path of a result.
void require_name(std::string_view name, const Entry& entry);

// Adds the task that `read` makes. If that reads a result that is not known yet, `waiting` stands in for it.
void add_task(Study& study, Task waiting, const std::function<Task()>& read);

// Likewise for each [KIND.NAME].
void add_tasks(const StudyTable& top, const TableSpec& spec, Study& study,
               Task (*read)(const StudyTable& table, Study& study));

}  // namespace guldin
