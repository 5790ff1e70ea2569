// [cut.NAME].
#include <fmt/core.h>

#include <algorithm>

#include "analyses/cut/keys.hpp"
#include "analyses/cut/request.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/elastic/request.hpp"
#include "core/limits.hpp"
#include "structure/read/structure_reader.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

CutRequest cut_request(const StudyTable& table, StructureReader reader) {
  const Entry& entry = table.entry();
  const std::vector<BodyRequest>& bodies = reader.request.bodies;
  CutRequest cut{entry.request(),
                 table.has("body") || bodies.size() != 1 ? reader.index(ElementRef::Kind::body, table["body"]) : 0};
  if (!bodies[cut.body].parts) {
    entry.refuse(fmt::format("body {} has no shape to cut; make it a 'part' of the model", bodies[cut.body].name));
  }
  if (table.exactly_one({"through", "from"}) == "through") {
    refuse_keys(table, {"to", "count"}, "a cut 'through' one point");
    cut.plane = {reader.position(table["through"]).at, reader.direction(table["normal"])};
    return cut;
  }
  refuse_keys(table, {"normal"}, "cuts along a line, which are square to it");
  const Vec3 from = reader.position(table["from"]).at;
  const Vec3 to = reader.position(table["to"]).at;
  if (norm(to - from) <= 1e-12 * norm(to)) table["to"].refuse("the line has no length");
  cut.plane = {from, unit(to - from)};
  cut.to = to;
  cut.count = table.count("count");
  if (table.has("count")) table["count"].attempt([&] { limits::kCutStations.check(cut.count, "the cut"); });
  return cut;
}

Task read_cut(const StudyTable& table, Study& study) {
  const std::shared_ptr<const StructureRequest> structure = structure_of(study);
  if (structure == nullptr || structure->bodies.empty()) {
    table.entry().refuse(
        "there is no body to cut; add a [body.NAME] that is a 'part' of the model, with its supports "
        "and loads",
        "no-body");
  }
  const CutRequest request = cut_request(table, StructureReader::after(study, *structure));
  Task task("cut", request, [request](Evaluation& evaluation) { solve_cut(request, evaluation); });
  task.reads = {"statics"};
  if (structure->elastic) {
    task.reads.emplace_back("elastic");
    const auto& [origin, normal] = request.plane;
    study.requests.add(
        task.path, PlanesRequest{request.body, normal, dot(origin, normal), dot(request.to.value_or(origin), normal),
                                 request.to ? std::max<std::size_t>(request.count, 2) : 0});
  }
  task.sources = {Source{}};
  task.stations = std::max<std::size_t>(request.count, 1) * (1 + structure->combinations.size());
  task.names_own_warnings = true;
  return task;
}

}  // namespace

Analysis cut_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, cut_table(), study, read_cut); },
          nullptr,
          {named_results("cut", "The forces and stresses in a plane through a modelled body.", cut_fields().specs(),
                         "cuts")}};
}

}  // namespace guldin
