// [elastic] and [probe.NAME].
#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/keys.hpp"
#include "analyses/elastic/request.hpp"
#include "analyses/elastic/result.hpp"
#include "structure/read/structure_reader.hpp"
#include "study/analysis.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

// Below the first, round-off and the model's own gaps decide. Above the second, an estimate is no longer one.
constexpr double kFinestTolerance = 1e-5;
constexpr double kCoarsestTolerance = 0.2;

void read_settings(const StudyTable& table, const StructureReader& reader, ElasticRequest& request) {
  request.tolerance = table.number("tolerance");
  if (!(request.tolerance >= kFinestTolerance && request.tolerance <= kCoarsestTolerance)) {
    table["tolerance"].refuse(
        fmt::format("it is a share from {} to {}, such as 0.02 for 2 %", kFinestTolerance, kCoarsestTolerance));
  }
  if (table.has("gap")) request.gap = table["gap"].not_negative();
  if (!table.has("bodies")) return;
  request.bodies.clear();
  for (const Entry& name : table["bodies"].one_or_more()) {
    const std::size_t body = reader.index(ElementRef::Kind::body, name);
    if (!reader.request.bodies[body].parts) name.refuse("it has no shape; make it a 'part' of the model");
    if (std::ranges::count(request.bodies, body) == 0) request.bodies.push_back(body);
  }
  std::ranges::sort(request.bodies);
}

ProbeRequest read_probe(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.table(probe_table());
  ProbeRequest probe{entry.request()};
  if (table.exactly_one({"at", "face"}) == "at") probe.at = reader.position(table["at"]).at;
  probe.faces = read_picks(table, reader);
  return probe;
}

Task read_task(const StudyTable& top, const Study& study, const Entry& asking, Task task) {
  const std::optional<Entry> stated = top.find("elastic");
  ElasticRequest request{{"", task.place}, structure_of(study), *elastic_table().find("tolerance")->default_value};
  request.is_stated = asking.key() != "cut";
  for (std::size_t body = 0; request.structure && body < request.structure->bodies.size(); ++body) {
    if (request.structure->bodies[body].parts) request.bodies.push_back(body);
  }
  if (request.bodies.empty() && request.is_stated) {
    asking.refuse(
        "there is no body to solve; add a [body.NAME] that is a 'part' of the model, with its supports and loads",
        "no-body");
  }
  if (!request.bodies.empty()) {
    StructureReader reader = StructureReader::after(study, *request.structure);
    if (stated && stated->is_table()) read_settings(stated->table(elastic_table()), reader, request);
    for (const Entry& entry : tables_of(top, "probe")) request.probes.push_back(read_probe(entry, reader));
    add_needs(*request.structure, study, task);
  }
  task.work = [request](Evaluation& evaluation) { solve_elastic_bodies(request, evaluation); };
  return task;
}

// What makes the bodies elastic. A cut comes last, as it only does so by default.
Entry asking_entry(const StudyTable& top) {
  if (top.has("elastic")) return top["elastic"];
  if (top.has("probe")) return top["probe"];
  const std::optional<Entry> check = check_of_elastic_bodies(top);
  return check ? *check : top["cut"];
}

void read_elastic(const StudyTable& top, Study& study) {
  if (!asks_for_elastic_bodies(top)) {
    if (top.has("probe")) top["probe"].refuse("a probe needs elastic bodies; take out elastic = false");
    return;
  }
  const Entry asking = asking_entry(top);
  Task task("elastic", {"", {asking.place().file, asking.place().line}}, nullptr);
  task.gives = {"probe"};
  add_task(study, task, [&] { return read_task(top, study, asking, task); });
}

}  // namespace

Analysis elastic_analysis() { return {read_elastic, nullptr, elastic_results()}; }

}  // namespace guldin
