// [stress.NAME], and the loads of `guldin section`.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/stress/keys.hpp"
#include "analyses/stress/request.hpp"
#include "analyses/stress/result.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/analysis.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Task stress_task(const StressRequest& request) {
  Task task("stress", request, [request](Evaluation& evaluation) { solve_stress(request, evaluation); });
  task.reads = {request.section_path()};
  return task;
}

// Of a study's table or of a command's options.
template <class Given>
bool has_load(const Given& given) {
  return given.has("axial") || given.has("shear") || given.has("moment") || given.has("torque");
}

std::string section_name(const StudyTable& table, const Study& study) {
  const std::vector<std::string> names = study.names_of("section");
  if (names.size() == 1 && !table.has("section")) return names.front();
  const std::string& name = table["section"].text();
  if (std::ranges::find(names, name) == names.end()) {
    table["section"].refuse(fmt::format("there is no [section.{}]{}", name, suggestion(name, names)), "unknown-name");
  }
  return name;
}

Vec2 components(const StudyTable& table, std::string_view key, std::string_view form) {
  if (!table.has(key)) return {};
  if (!table[key].is_list()) table[key].refuse(fmt::format("it has two components: {}", form), "wrong-type");
  return table[key].point2();
}

Task read_stress(const StudyTable& table, Study& study) {
  if (!has_load(table)) table.entry().refuse("it needs a load: 'axial', 'shear', 'moment' or 'torque'");
  StressRequest request{table.entry().request(), section_name(table, study)};
  request.loads = {table.number("axial"), components(table, "shear", "[along x, along y]"),
                   components(table, "moment", "[about x, about y]"), table.number("torque")};
  if (const std::optional<Entry> points = table.find("points")) {
    for (const Entry& point : points->list()) {
      if (!point.is_list()) points->refuse("it is a list of points: [[x, y], [x, y]]", "wrong-type");
      request.points.push_back(point.point2());
    }
  }
  request.field = table.truth("field");
  return stress_task(request);
}

void read_stress_options(const Options& options, Study& study) {
  if (!has_load(options)) {
    if (!options.has("stress-at") && !options.has("stress-field")) return;
    throw Refusal("usage", "stresses need a load: give --axial, --shear, --moment or --torque");
  }
  const Units& units = study.units;
  const auto pair = [&units](const std::string& typed, const Dimension& dimension) {
    const Vec3 vector = typed_point(typed, 2, dimension, units);
    return Vec2{vector.x, vector.y};
  };
  StressRequest request;
  SectionLoads& loads = request.loads;
  options.read("axial", [&](const std::string& typed) { loads.axial = Expression(typed).evaluate_as(kForce, units); });
  options.read("shear", [&](const std::string& typed) { loads.shear = pair(typed, kForce); });
  options.read("moment", [&](const std::string& typed) { loads.moment = pair(typed, kForce * kLength); });
  options.read("torque", [&](const std::string& typed) {
    loads.torque = Expression(typed).evaluate_as(kForce * kLength, units);
  });
  options.read("stress-at", [&](const std::string& typed) {
    // A host may give the coordinates of one point one by one.
    std::vector<std::string> points = options.all("stress-at");
    if (points.size() == 2 && split(typed, ',').size() == 2) points = {typed};
    for (const std::string& point : points) request.points.push_back(pair(point, kLength));
  });
  request.field = options.has("stress-field");
  study.add(stress_task(request));
}

}  // namespace

Analysis stress_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, stress_table(), study, read_stress); },
          read_stress_options,
          {named_results("stress", "The stresses in a section.", stress_fields().specs())}};
}

}  // namespace guldin
