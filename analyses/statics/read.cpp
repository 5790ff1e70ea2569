#include <algorithm>

#include "analyses/statics/keys.hpp"
#include "analyses/statics/request.hpp"
#include "analyses/statics/result.hpp"
#include "analyses/statics/solve.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/tables.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

void read_statics(const StudyTable& top, Study& study) {
  const auto is_given = [&top](const TableSpec& table) { return top.has(table.table); };
  static const std::vector<TableSpec> tables = statics_schema().tables;
  const auto first = std::ranges::find_if(tables, is_given);
  if (first == tables.end()) return;
  const Place place = top[first->table].place();
  Task task("statics", {"", {place.file, place.line}}, nullptr);
  static const std::vector<ResultSpec> results = statics_results();
  for (const ResultSpec& result : results) {
    if (result.name != kCombination) task.gives.emplace_back(result.name);
  }
  add_task(study, task, [&] {
    const StaticsRequest request = read_statics_request(top, study, task.place);
    set_structure(study, request.structure);
    task.work = [request](Evaluation& evaluation) { solve_statics(request, evaluation); };
    task.draft = [request](Evaluation& evaluation) { draft_statics(request, evaluation); };
    add_needs(*request.structure, study, task);
    if (request.structure->elastic) task.reads.emplace_back(kElasticReactions);
    return task;
  });
}

}  // namespace

Analysis statics_analysis() { return {read_statics, nullptr, statics_results()}; }

}  // namespace guldin
