#include "analyses/liquid/keys.hpp"
#include "analyses/liquid/request.hpp"
#include "analyses/liquid/result.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task read_liquid(const StudyTable& table, Study& study) {
  LiquidRequest request;
  static_cast<Request&>(request) = table.entry().request();
  if (study.model.empty())
    table.entry().refuse("it needs a vessel in the study's 'model', and there is none", "missing-key");
  request.inside = table["inside"].point3();
  request.density = table["density"].positive();
  if (table.exactly_one({"level", "volume"}) == "level") {
    request.level = table["level"].number();
  } else {
    request.volume = table["volume"].positive();
  }
  Task task("liquid", request, [request](Evaluation& evaluation) { solve_liquid(request, evaluation); });
  task.sources = {Source{}};
  return task;
}

}  // namespace

Analysis liquid_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, liquid_table(), study, read_liquid); },
          nullptr,
          {named_results("liquid", "A liquid in a vessel.", liquid_fields().specs())}};
}

}  // namespace guldin
