// [stress.NAME].
#include <fmt/core.h>

#include <algorithm>

#include "analyses/stress/request.hpp"
#include "analyses/stress/result.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

std::string section_of(const StudyTable& table, const Study& study) {
  const std::vector<std::string> names = study.names_of("section");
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

Task stress_task(const StressRequest& request) {
  Task task("stress", request, [request](Evaluation& evaluation) { solve_stress(request, evaluation); });
  task.reads = {Topic{"section", request.section, ""}.path()};
  return task;
}

Task read_stress(const Entry& entry, [[maybe_unused]] Study& study) {
  const StudyTable table = entry.undeclared_table({"section", "axial", "shear", "moment", "torque", "points", "field"});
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
  return stress_task(request);
}

// None without a load.
std::vector<StressRequest> stress_requests(const Options& options, const Units& units) {
  if (!options.has("axial") && !options.has("shear") && !options.has("moment") && !options.has("torque")) {
    if (!options.has("stress-at") && !options.has("stress-field")) return {};
    throw Refusal("usage", "stresses need a load: give --axial, --shear, --moment or --torque");
  }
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
    // A host may give the coordinates one by one.
    std::vector<std::string> points = options.all("stress-at");
    if (points.size() == 2 && split(typed, ',').size() == 2) points = {typed};
    for (const std::string& place : points) request.points.push_back(pair(place, kLength));
  });
  request.field = options.has("stress-field");
  return {request};
}

Analysis stress_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, "stress", study, read_stress); },
          [](const Options& options, Study& study) {
            for (const StressRequest& request : stress_requests(options, study.units)) study.add(stress_task(request));
          },
          {named_results("stress", "The stresses in a section.", stress_quantities())}};
}

}  // namespace guldin
