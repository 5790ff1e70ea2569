// [stress.NAME].
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

std::string section_of(const StudyTable& table, const Study& study) {
  std::vector<std::string> names;
  names.reserve(study.sections.size());
  for (const SectionRequest& section : study.sections) names.push_back(section.name);
  if (names.size() == 1 && !table.has("section")) return names.front();
  const std::string& name = table["section"].text();
  if (std::ranges::find(names, name) == names.end()) {
    table["section"].refuse(fmt::format("there is no [section.{}]{}", name, suggestion(name, names)), "unknown-name");
  }
  return name;
}

Vec2 components(const StudyTable& table, std::string_view key, const Dimension& dimension, std::string_view form) {
  if (!table.has(key)) return {};
  if (!table[key].is_list()) table[key].refuse(fmt::format("it has two components: {}", form), "wrong-type");
  return table[key].point2(dimension);
}

}  // namespace

void read_stress(const Entry& entry, Study& study) {
  const StudyTable table = entry.table({"section", "axial", "shear", "moment", "torque", "points", "field"});
  if (!table.has("axial") && !table.has("shear") && !table.has("moment") && !table.has("torque")) {
    entry.refuse("it needs a load: 'axial', 'shear', 'moment' or 'torque'");
  }
  StressRequest request{entry.request(), section_of(table, study)};
  request.loads = {table.number("axial", kForce, 0), components(table, "shear", kForce, "[along x, along y]"),
                   components(table, "moment", kForce * kLength, "[about x, about y]"),
                   table.number("torque", kForce * kLength, 0)};
  if (const std::optional<Entry> points = table.find("points")) {
    for (const Entry& point : points->list()) {
      if (!point.is_list()) points->refuse("it is a list of points: [[x, y], [x, y]]", "wrong-type");
      request.points.push_back(point.point2());
    }
  }
  request.field = table.truth("field", false);
  study.stresses.push_back(std::move(request));
}

}  // namespace guldin
