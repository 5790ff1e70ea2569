// [scan.NAME].
#include "analyses/scan/request.hpp"
#include "analyses/scan/result.hpp"
#include "analyses/section/result.hpp"
#include "core/expression.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Axis read_line(const Entry& entry) {
  const Scope& scope = entry.scope();
  if (entry.is_text()) return entry.attempt([&] { return typed_line(entry.text(), scope.units, scope.parameters); });
  if (!entry.is_table()) return {{}, entry.direction()};
  const StudyTable table = entry.undeclared_table({"through", "direction"});
  return {table.has("through") ? table["through"].point3() : Vec3{}, table["direction"].direction()};
}

}  // namespace

Task scan_task(const ScanRequest& request) {
  Task task("scan", request, [request](Evaluation& evaluation) { solve_scan(request, evaluation); });
  task.sources = {Source{}};
  task.stations = request.count;
  return task;
}

Task read_scan(const Entry& entry, [[maybe_unused]] Study& study) {
  const StudyTable table = entry.undeclared_table({"along", "count", "part", "torsion"});
  if (study.model.empty()) entry.refuse("it needs model = \"part.step\" above the first table", "no-model");
  ScanRequest request;
  static_cast<Request&>(request) = entry.request();
  request.along = read_line(table["along"]);
  if (const auto count = table.find("count")) {
    request.count = count->count();
    count->attempt([&] { limits::kScanStations.check(request.count, "the scan"); });
  }
  if (const auto parts = table.find("part")) {
    for (const Entry& part : parts->one_or_more()) request.parts.push_back(part.text());
  }
  request.torsion = table.truth("torsion", true);
  return scan_task(request);
}

ScanRequest scan_request(const Options& options, const Units& units) {
  if (!options.has("along")) throw Refusal("usage", "give the direction of the scan: --along x, y, z or DX,DY,DZ");
  ScanRequest request;
  request.parts = options.all("part");
  request.torsion = !options.has("no-torsion");
  options.read("along", [&](const std::string& typed) { request.along = typed_line(typed, units); });
  options.read("count", [&](const std::string& typed) {
    request.count = whole_number(typed);
    if (request.count == 0) throw Refusal("bad-value", "a scan has at least one station");
    limits::kScanStations.check(request.count, "the scan");
  });
  return request;
}

Analysis scan_analysis() {
  return {
      [](const StudyTable& top, Study& study) { add_tasks(top, "scan", study, read_scan); },
      [](const Options& options, Study& study) { study.add(scan_task(scan_request(options, study.units))); },
      {named_results("scan", "The sections along a part.",
                     {described("stations", "", section_quantities()), described("weakest", "", section_quantities()),
                      described("weakest_bending", "", section_quantities())})}};
}

}  // namespace guldin
