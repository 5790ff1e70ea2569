// [scan.NAME] and `guldin scan`.
#include "analyses/scan/keys.hpp"
#include "analyses/scan/request.hpp"
#include "analyses/scan/result.hpp"
#include "core/limits.hpp"
#include "study/analysis.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Task scan_task(const ScanRequest& request) {
  Task task("scan", request, [request](Evaluation& evaluation) { solve_scan(request, evaluation); });
  task.sources = {Source{}};
  task.stations = request.count;
  return task;
}

Axis read_line(const Entry& entry) {
  const Scope& scope = entry.scope();
  if (entry.is_text()) return entry.attempt([&] { return typed_line(entry.text(), scope.units, scope.parameters); });
  if (!entry.is_table()) return {{}, entry.direction()};
  const StudyTable table = entry.table();
  return {table.has("through") ? table["through"].point3() : Vec3{}, table["direction"].direction()};
}

Task read_scan(const StudyTable& table, Study& study) {
  if (study.model.empty()) table.entry().refuse("it needs model = \"part.step\" above the first table", "no-model");
  ScanRequest request{table.entry().request(), read_line(table["along"])};
  if (const auto count = table.find("count")) {
    request.count = count->count();
    count->attempt([&] { limits::kScanStations.check(request.count, "the scan"); });
  }
  request.parts = table.texts("part");
  request.torsion = table.truth("torsion");
  return scan_task(request);
}

void read_scan_options(const Options& options, Study& study) {
  if (!options.has("along")) throw Refusal("usage", "give the direction of the scan: --along x, y, z or DX,DY,DZ");
  ScanRequest request;
  request.parts = options.all("part");
  request.torsion = !options.has("no-torsion");
  options.read("along", [&](const std::string& typed) { request.along = typed_line(typed, study.units); });
  options.read("count", [&](const std::string& typed) {
    request.count = whole_number(typed);
    if (request.count == 0) throw Refusal("bad-value", "a scan has at least one station");
    limits::kScanStations.check(request.count, "the scan");
  });
  study.add(scan_task(request));
}

}  // namespace

Analysis scan_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, scan_table(), study, read_scan); },
          read_scan_options,
          {named_results("scan", "The sections along a part.", scan_fields().specs())}};
}

}  // namespace guldin
