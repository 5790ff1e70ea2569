#include "analyses/curve/keys.hpp"
#include "analyses/curve/read_parts.hpp"
#include "analyses/curve/request.hpp"
#include "analyses/curve/result.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task curve_task(const CurveRequest& request) {
  Task task("curve", request, [request](Evaluation& evaluation) { solve_curve(request, evaluation); });
  if (!request.parts) task.sources = {request.source};
  return task;
}

Task read_curve(const StudyTable& table, Study& study) {
  CurveRequest request;
  static_cast<Request&>(request) = table.entry().request();
  if (table.at_most_one({"parts", "edges", "layer"}).empty() && !table.has("file")) {
    table.entry().refuse("it needs 'parts', 'edges' or 'file'");
  }
  if (table.at_most_one({"parts", "file"}) == "parts") request.parts = read_curve_parts(table["parts"]);
  if (table.has("file")) request.source.file = table["file"].file();
  if (table.has("layer")) {
    if (request.source.empty()) request.source = study.model;
    request.source.layers = table.texts("layer");
  }
  if (const std::optional<Entry> edges = table.find("edges"); edges && !(edges->is_truth() && edges->truth())) {
    request.edges = read_shapes(*edges);
    if (request.edges.empty()) edges->refuse("the list is empty; write true for all edges");
  }
  return curve_task(request);
}

}  // namespace

Analysis curve_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, curve_table(), study, read_curve); },
          [](const Options& options, Study& study) {
            study.add(curve_task({{}, std::nullopt, {}, {numbers_of(options, "edge"), {}}}));
          },
          {named_results("curve", "The length and the centroid of curves.", curve_fields().specs())}};
}

}  // namespace guldin
