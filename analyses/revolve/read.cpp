#include <fmt/core.h>

#include <algorithm>

#include "analyses/revolve/keys.hpp"
#include "analyses/revolve/request.hpp"
#include "analyses/revolve/result.hpp"
#include "core/expression.hpp"
#include "core/text.hpp"
#include "properties/revolution.hpp"
#include "study/analysis.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

bool has_three_coordinates(const Entry& axis) {
  const auto is_triple = [](const Entry& value) { return value.is_list() && value.list().size() == 3; };
  return axis.is_table() && std::ranges::any_of(axis.named(), is_triple);
}

// Either side may have two coordinates.
Axis typed_axis(std::string_view typed, const Units& units) {
  if (const std::optional<Vec3> named = named_axis(typed)) return {{}, *named};
  const auto sides = split(typed, ':');
  if (sides.size() != 2) {
    throw Refusal("bad-value", fmt::format("'{}' is not an axis such as x, y or X,Y:DX,DY", typed));
  }
  const auto in_space = [](std::string_view text) {
    return std::string(text) + (split(text, ',').size() == 2 ? ",0" : "");
  };
  return {typed_point(in_space(sides[0]), 3, kLength, units), typed_direction(in_space(sides[1]))};
}

RevolveRequest revolve_request(const Options& options, const Units& units) {
  if (!options.has("axis")) throw Refusal("usage", "give the axis of revolution: --axis x, y or X,Y:DX,DY");
  for (const char* pick : {"face", "near", "plane", "part", "x-axis", "y-axis"}) {
    options.exclude(pick, "edge");
    options.exclude(pick, "as-curve");
  }
  RevolveRequest request;
  request.section = section_request(options, units);
  request.section.material = Material{};  // only the outline matters, whatever the parts are made of
  request.edges = numbers_of(options, "edge");
  request.as_curve = options.has("as-curve");
  options.read("axis", [&](const std::string& typed) {
    request.axis = typed_axis(typed, units);
    request.axis_in_model = split(typed, ',').size() == 5;  // X,Y,Z:DX,DY,DZ
  });
  options.read("angle", [&](const std::string& typed) {
    request.angle = checked_turn(Expression(typed).evaluate_as(kAngle, units));
  });
  return request;
}

Task revolve_task(const RevolveRequest& request) {
  Task task("revolve", request, [request](Evaluation& evaluation) { solve_revolve(request, evaluation); });
  if (request.of.empty()) task.sources = {Source{}};
  return task;
}

Task read_revolve(const StudyTable& table, Study& study) {
  RevolveRequest request;
  static_cast<Request&>(request) = table.entry().request();
  request.of = table["of"].text();
  if (request.of.empty()) table["of"].refuse("it needs the name of a section or a curve");
  request.axis = read_axis(table["axis"]);
  request.axis_in_model = has_three_coordinates(table["axis"]);
  if (const std::optional<Entry> angle = table.find("angle")) {
    request.angle = angle->attempt([&] { return checked_turn(angle->number()); });
  }
  Task task = revolve_task(request);
  for (const std::string& path : {request.of, "section." + request.of, "curve." + request.of}) {
    const bool can_be_revolved = path.starts_with("section.") || path.starts_with("curve.");
    if (can_be_revolved && study.task_of(path) != nullptr) task.reads.push_back(path);
  }
  return task;
}

}  // namespace

Analysis revolve_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, revolve_table(), study, read_revolve); },
          [](const Options& options, Study& study) { study.add(revolve_task(revolve_request(options, study.units))); },
          {named_results("revolve", "What a section or a curve sweeps about an axis.", revolve_fields().specs())}};
}

}  // namespace guldin
