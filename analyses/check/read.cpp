#include "analyses/check/keys.hpp"
#include "analyses/check/request.hpp"
#include "analyses/check/result.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task read_check(const StudyTable& table, Study& /*study*/) {
  const Entry that = table["that"];
  CheckRequest request{table.entry().request(), that.text()};
  request.place.line = that.place().line;
  Task task("check", request, [request](Evaluation& evaluation) { solve_check(request, evaluation); });
  task.reads = that.results_named();
  return task;
}

}  // namespace

Analysis check_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, check_table(), study, read_check); },
          nullptr,
          {named_results("check", "Whether a comparison holds.", check_fields().specs(), "checks")}};
}

}  // namespace guldin
