// [mass.NAME]
#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/request.hpp"
#include "analyses/mass/result.hpp"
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

using Kind = Primitive::Kind;

Frame frame_at(const StudyTable& part, std::string_view key) {
  return frame_about(part[key].point(), part.has("direction") ? part["direction"].direction() : Vec3{0, 0, 1});
}

Primitive box(const StudyTable& part) {
  const Vec3 size = part["size"].point3();
  if (std::min({size.x, size.y, size.z}) <= 0) {
    part["size"].refuse("each side must be greater than zero; a thin body has the shape \"plate\"");
  }
  return {Kind::box, {part["at"].point()}, size};
}

Primitive cone(const StudyTable& part) {
  const double top = part.has("top_radius") ? part["top_radius"].not_negative(kLength) : 0;
  const Vec3 size{0, 0, part["height"].positive(kLength)};
  return {Kind::frustum, frame_at(part, "base"), size, part["radius"].positive(kLength), top};
}

Primitive cylinder(const StudyTable& part) {
  Primitive primitive = cone(part);
  primitive.second_radius = primitive.radius;
  return primitive;
}

template <Kind kRound>
Primitive round_body(const StudyTable& part) {
  return {kRound, frame_at(part, "center"), {}, part["radius"].positive(kLength)};
}

Primitive torus(const StudyTable& part) {
  const double major = part["major"].positive(kLength);
  const double minor = part["minor"].positive(kLength);
  if (minor > major) part["minor"].refuse("it exceeds the major radius, so the torus would run through itself");
  return {Kind::torus, frame_at(part, "center"), {}, major, minor};
}

Primitive point(const StudyTable& part) { return {Kind::point, {part["at"].point()}, {}}; }

Primitive rod(const StudyTable& part) {
  const Vec3 from = part["from"].point();
  const Vec3 run = part["to"].point() - from;
  if (norm(run) == 0) part["to"].refuse("the rod ends where it starts");
  return {Kind::rod, frame_about(from, unit(run)), {0, 0, norm(run)}};
}

Primitive plate(const StudyTable& part) {
  std::vector<Vec3> sides;
  if (part.exactly_one({"size", "sides"}) == "size") {
    const Vec3 size = part["size"].point();
    for (int i = 0; i < 3; ++i) {
      if (size[i] != 0) sides.push_back(size[i] * Mat3::identity()[i]);
    }
    if (sides.size() != 2) part["size"].refuse("a plate has two sides and a 0, such as [200, 0, 100]");
  } else {
    for (const Entry& side : part["sides"].list()) sides.push_back(side.point());
    if (sides.size() != 2 || !(std::abs(dot(unit(sides[0]), unit(sides[1]))) < 1e-9)) {
      part["sides"].refuse("a plate has two sides at right angles, such as [[30, 40, 0], [0, 0, 20]]");
    }
  }
  const Vec3 x = unit(sides[0]);
  const Frame frame{part["at"].point(), x, unit(sides[1] - dot(sides[1], x) * x)};
  return {Kind::plate, frame, {norm(sides[0]), norm(sides[1]), 0}};
}

struct BodyShape {
  std::string_view name;
  Keys keys;
  Primitive (*primitive)(const StudyTable& part);
};

const std::vector<BodyShape>& body_shapes() {
  static const std::vector<BodyShape> shapes{
      {"box", {"at", "size"}, box},
      {"cylinder", {"base", "direction", "radius", "height"}, cylinder},
      {"cone", {"base", "direction", "radius", "height", "top_radius"}, cone},
      {"sphere", {"center", "radius"}, round_body<Kind::sphere>},
      {"hemisphere", {"center", "direction", "radius"}, round_body<Kind::hemisphere>},
      {"torus", {"center", "direction", "major", "minor"}, torus},
      {"point", {"at"}, point},
      {"rod", {"from", "to", "area"}, rod},
      {"ring", {"center", "direction", "radius", "area"}, round_body<Kind::ring>},
      {"disc", {"center", "direction", "radius", "thickness"}, round_body<Kind::disc>},
      {"plate", {"at", "size", "sides", "thickness"}, plate},
      {"part", {"part"}, nullptr}};
  return shapes;
}

std::optional<Material> substance_in(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"density", "material"});
  if (key.empty()) return std::nullopt;
  if (key == "density") return Material{"", table[key].positive(kDensity)};
  return table[key].material();
}

const BodyShape& shape_of(const Entry& entry) {
  Keys names;
  for (const BodyShape& shape : body_shapes()) names.push_back(shape.name);
  const std::string_view name = entry.kind("shape", names);
  if (name.empty() && entry.node().child("part") == nullptr) {
    entry.refuse("it needs a 'shape', such as \"box\", or a 'part' of the model");
  }
  return *std::ranges::find(body_shapes(), name.empty() ? "part" : name, &BodyShape::name);
}

void check_weighable(const MassPart& part, const Entry& entry) {
  const int dimension = part.primitive ? part.primitive->dimension() : 3;
  if (part.hole) {
    if (!part.primitive || dimension == 0) entry.refuse(fmt::format("a {} cannot be a hole", part.shape));
    if (part.mass || part.material) {
      entry.refuse("a hole takes the density of what it cuts, and has no density, material or mass of its own");
    }
  } else if (dimension < 3 && !part.mass && part.gauge == 0) {
    const std::string_view gauge = dimension == 2 ? "thickness" : "area";
    entry.refuse(fmt::format("a {} needs its 'mass'{}", part.shape,
                             dimension == 0 ? "" : fmt::format(", or its '{}' and a density", gauge)));
  }
}

MassPart read_part(const Entry& entry, std::size_t number) {
  const BodyShape& shape = shape_of(entry);
  Keys keys = shape.keys;
  keys.insert(keys.end(), {"shape", "name", "density", "material", "mass", "hole"});
  const StudyTable table = entry.undeclared_table(keys);
  MassPart part;
  part.place = entry.place();
  part.shape = shape.name;
  if (shape.primitive != nullptr) {
    part.primitive = shape.primitive(table);
  } else if (const Entry name = table["part"]; !name.is_truth() || !name.truth()) {
    part.part = name.text();
  }
  part.name = part.part.empty() ? fmt::format("{} {}", part.shape, number) : part.part;
  if (table.has("name")) part.name = table["name"].text();
  part.hole = table.truth("hole", false);
  part.material = substance_in(table);
  if (table.at_most_one({"mass", "density"}) == "mass") part.mass = table["mass"].not_negative(kMass);
  if (table.has("area")) part.gauge = table["area"].positive(kArea);
  if (table.has("thickness")) part.gauge = table["thickness"].positive(kLength);
  check_weighable(part, entry);
  return part;
}

}  // namespace

Task mass_task(const MassRequest& request) {
  Task task("mass", request, [request](Evaluation& evaluation) { solve_mass(request, evaluation); });
  const auto is_modelled = [](const MassPart& part) { return !part.primitive; };
  if (request.composite.empty() || std::ranges::any_of(request.composite, is_modelled)) task.sources = {Source{}};
  task.uses(request.material);
  task.uses(request.assignments);
  for (const MassPart& part : request.composite) task.uses(part.material);
  return task;
}

Task read_mass(const Entry& entry, [[maybe_unused]] Study& study) {
  const StudyTable table = entry.undeclared_table(
      {"parts", "part", "density", "material", "materials", "about", "x_axis", "y_axis", "axis", "thickness"});
  MassRequest request;
  static_cast<Request&>(request) = entry.request();
  const std::string_view choice = table.at_most_one({"parts", "part"});
  if (choice == "parts") {
    for (const Entry& part : table["parts"].list()) {
      request.composite.push_back(read_part(part, request.composite.size() + 1));
    }
    if (std::ranges::all_of(request.composite, &MassPart::hole)) {
      table["parts"].refuse("it needs at least one part that is not a hole");
    }
  } else if (choice == "part" && !(table["part"].is_truth() && table["part"].truth())) {
    for (const Entry& name : table["part"].one_or_more()) request.parts.push_back(name.text());
  }
  request.material = substance_in(table);
  if (table.has("materials")) request.assignments = read_materials(table["materials"]);
  if (table.has("about")) request.reference.origin = table["about"].point();
  if (table.has("x_axis") || table.has("y_axis")) {
    const Vec3 x = table["x_axis"].direction();
    const Entry y = table["y_axis"];
    request.reference = y.attempt([&] { return frame_along(request.reference.origin, x, y.direction()); });
  }
  if (table.has("axis")) request.axis = axis_of(table["axis"]);
  request.thickness = table.positive_if_given("thickness", kLength);
  return mass_task(request);
}

MassRequest mass_request(const Options& options, const Units& units) {
  options.exclude("density", "material");
  MassRequest request;
  request.parts = options.all("part");
  options.read("density", [&](const std::string& typed) {
    request.material = Material{"", typed_positive(typed, kDensity, units)};
  });
  options.read("material", [&](const std::string& typed) { request.material = material_named(typed); });
  options.read("materials", [&](const std::string& typed) { request.assignments = read_assignments(typed, units); });
  options.read("about",
               [&](const std::string& typed) { request.reference.origin = typed_point(typed, 3, kLength, units); });
  if (options.has("x-axis") != options.has("y-axis")) throw Refusal("usage", "give both --x-axis and --y-axis");
  options.read("x-axis", [&](const std::string& typed) { request.reference.x = typed_direction(typed); });
  options.read("y-axis", [&](const std::string& typed) {
    request.reference = frame_along(request.reference.origin, request.reference.x, typed_direction(typed));
  });
  options.read("axis", [&](const std::string& typed) { request.axis = typed_line(typed, units); });
  options.read("thickness",
               [&](const std::string& typed) { request.thickness = typed_positive(typed, kLength, units); });
  return request;
}

ResultSpec mass_results() {
  std::vector<ResultSpec> fields = mass_quantities();
  fields.push_back({"tensor", "", kMassMoment, "inertia tensor about the centre of mass; its products are −∫xy dm"});
  fields.push_back(described("parts", "", fields));
  return named_results("mass", "The mass properties of solids.", std::move(fields));
}

Analysis mass_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, "mass", study, read_mass); },
          [](const Options& options, Study& study) { study.add(mass_task(mass_request(options, study.units))); },
          {mass_results()}};
}

}  // namespace guldin
