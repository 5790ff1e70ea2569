#include "study/read/tables.hpp"

#include <fmt/core.h>

#include <utility>

namespace guldin {

void require_name(std::string_view name, const Entry& entry) {
  if (name.empty() || name.find('.') != std::string::npos) {
    entry.refuse("a name cannot be empty or hold a dot, as dots divide the paths of results");
  }
}

std::vector<Entry> tables_of(const StudyTable& top, std::string_view kind) {
  const std::optional<Entry> group = top.find(kind);
  if (!group) return {};
  const std::string advice = fmt::format("each needs a table with a name of its own: [{}.NAME]", kind);
  if (!group->is_table()) group->refuse(advice, "wrong-type");
  std::vector<Entry> entries = group->named();
  for (const Entry& entry : entries) {
    if (!entry.is_table()) group->refuse(advice, "wrong-type");
    require_name(entry.key(), entry);
  }
  return entries;
}

void add_task(Study& study, Task waiting, const std::function<Task()>& read) {
  try {
    study.add(read());
  } catch (const AwaitedResult& awaited) {
    waiting.reads = {awaited.path};
    if (!awaited.place.file.empty()) waiting.place = awaited.place;
    study.add(std::move(waiting));
  }
}

void add_tasks(const StudyTable& top, const TableSpec& spec, Study& study,
               Task (*read)(const StudyTable& table, Study& study)) {
  for (const Entry& entry : tables_of(top, spec.table)) {
    add_task(study, {spec.table, entry.request(), nullptr}, [&] { return read(entry.table(spec), study); });
  }
}

}  // namespace guldin
