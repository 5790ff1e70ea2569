#include "analyses/mass/named_mass.hpp"
#include "analyses/tipping/keys.hpp"
#include "analyses/tipping/request.hpp"
#include "analyses/tipping/result.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

Task read_tipping(const StudyTable& table, Study& study) {
  TippingRequest request;
  static_cast<Request&>(request) = table.entry().request();
  request.of = read_mass_name(table, study);
  if (table.exactly_one({"footprint", "face"}) == "face") {
    if (study.model.empty()) table["face"].refuse("it names faces of the study's 'model', and there is none");
    request.faces = read_shapes(table["face"]);
    if (request.faces.empty()) table["face"].refuse("it needs at least one face");
  } else {
    for (const Entry& point : table["footprint"].list()) request.footprint.push_back(point.point3());
    if (request.footprint.size() < 3) table["footprint"].refuse("it needs at least three points");
  }
  Task task("tipping", request, [request](Evaluation& evaluation) { solve_tipping(request, evaluation); });
  task.reads = mass_reads(request.of);
  if (!request.faces.empty()) task.sources = {Source{}};
  return task;
}

}  // namespace

Analysis tipping_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, tipping_table(), study, read_tipping); },
          nullptr,
          {named_results("tipping", "How far a standing body can be tilted.", tipping_fields().specs())}};
}

}  // namespace guldin
