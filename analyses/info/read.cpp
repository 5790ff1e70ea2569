#include "analyses/info/request.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {

Task info_task(const InfoRequest& request) {
  Task task("info", request, [request](Evaluation& evaluation) { solve_info(request, evaluation); });
  task.sources = {Source{}};
  return task;
}

Analysis info_analysis() {
  return {nullptr, [](const Options& options, Study& study) { study.add(info_task({{}, options.has("edges")})); }, {}};
}

}  // namespace guldin
