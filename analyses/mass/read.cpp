#include <algorithm>
#include <cmath>

#include "analyses/mass/keys.hpp"
#include "analyses/mass/read_parts.hpp"
#include "analyses/mass/request.hpp"
#include "analyses/mass/result.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Frame turned(const Frame& frame, double angle) {
  // A quarter turn must leave no round-off in the directions.
  const auto exact = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
  const double c = exact(std::cos(angle));
  const double s = exact(std::sin(angle));
  return {frame.origin, c * frame.x + s * frame.y + Vec3{}, c * frame.y - s * frame.x + Vec3{}};
}

Task read_mass(const StudyTable& table, Study& study) {
  MassRequest request;
  static_cast<Request&>(request) = table.entry().request();
  const std::string_view choice = table.at_most_one({"parts", "part"});
  if (choice == "parts") {
    request.composite = read_mass_parts(table["parts"]);
    const std::vector<std::string> liquids = study.names_of("liquid");
    for (const MassPart& part : request.composite) {
      if (part.is_liquid() && std::ranges::count(liquids, part.part.substr(part.part.find('.') + 1)) == 0) {
        table["parts"].refuse("there is no [" + part.part + "]");
      }
    }
  } else if (choice == "part" && !(table["part"].is_truth() && table["part"].truth())) {
    request.parts = table.texts("part");
  }
  request.material = read_density_or_material(table);
  if (table.has("materials")) request.assignments = read_materials(table["materials"]);
  if (table.has("about")) request.reference.origin = table["about"].point();
  if (table.has("x_axis") || table.has("y_axis")) {
    const Vec3 x = table["x_axis"].direction();
    const Entry y = table["y_axis"];
    request.reference = y.attempt([&] { return frame_along(request.reference.origin, x, y.direction()); });
  }
  request.reference = turned(request.reference, table.number("angle"));
  if (const auto given = table.find("mass_tolerance")) request.tolerance = read_mass_tolerance(*given);
  if (table.has("axis")) request.axis = read_axis(table["axis"]);
  request.thickness = table.positive_if_given("thickness");
  request.outer_area = table.has("outer_area") && table["outer_area"].truth();
  return mass_task(request);
}

}  // namespace

Task mass_task(const MassRequest& request) {
  Task task("mass", request, [request](Evaluation& evaluation) { solve_mass(request, evaluation); });
  const auto is_modelled = [](const MassPart& part) { return !part.primitive; };
  if (request.composite.empty() || std::ranges::any_of(request.composite, is_modelled)) task.sources = {Source{}};
  task.uses(request.material);
  task.uses(request.assignments);
  for (const MassPart& part : request.composite) {
    task.uses(part.material);
    if (part.is_liquid()) task.reads.insert(task.reads.end(), {part.part + ".mass", part.part + ".cz"});
  }
  return task;
}

MassRequest mass_request(const Options& options, const Units& units) {
  options.exclude("density", "material");
  MassRequest request;
  request.parts = options.all("part");
  options.read("density", [&](const std::string& typed) {
    request.material = Material{"", typed_positive(typed, kDensity, units)};
  });
  options.read("material", [&](const std::string& typed) { request.material = material_named(typed); });
  options.read("materials", [&](const std::string& typed) { request.assignments = typed_materials(typed, units); });
  options.read("about",
               [&](const std::string& typed) { request.reference.origin = typed_point(typed, 3, kLength, units); });
  if (options.has("x-axis") != options.has("y-axis")) throw Refusal("usage", "give both --x-axis and --y-axis");
  options.read("x-axis", [&](const std::string& typed) { request.reference.x = typed_direction(typed); });
  options.read("y-axis", [&](const std::string& typed) {
    request.reference = frame_along(request.reference.origin, request.reference.x, typed_direction(typed));
  });
  options.read("angle", [&](const std::string& typed) {
    request.reference = turned(request.reference, Expression(typed).evaluate_as(kAngle, units));
  });
  options.read("mass-tolerance", [&](const std::string& typed) { request.tolerance = mass_tolerance(typed); });
  request.outer_area = options.has("outer-area");
  options.read("axis", [&](const std::string& typed) { request.axis = typed_line(typed, units); });
  options.read("thickness",
               [&](const std::string& typed) { request.thickness = typed_positive(typed, kLength, units); });
  return request;
}

Analysis mass_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, mass_table(), study, read_mass); },
          [](const Options& options, Study& study) { study.add(mass_task(mass_request(options, study.units))); },
          {named_results("mass", "The mass properties of solids.", mass_fields().specs())}};
}

}  // namespace guldin
