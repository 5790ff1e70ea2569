// [scan.NAME].
#include "core/limits.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Axis read_line(const Entry& entry) {
  const Scope& scope = entry.scope();
  if (entry.is_text()) return entry.attempt([&] { return typed_line(entry.text(), scope.units, scope.parameters); });
  if (!entry.is_table()) return {{}, entry.direction()};
  const StudyTable table = entry.table({"through", "direction"});
  return {table.has("through") ? table["through"].point3() : Vec3{}, table["direction"].direction()};
}

}  // namespace

void read_scan(const Entry& entry, Study& study) {
  const StudyTable table = entry.table({"along", "count", "part", "torsion"});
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
  study.scans.push_back(std::move(request));
}

}  // namespace guldin
