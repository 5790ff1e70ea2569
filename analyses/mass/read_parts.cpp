#include "analyses/mass/read_parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analyses/mass/keys.hpp"
#include "study/read/common_keys.hpp"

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
  const double top = part.has("top_radius") ? part["top_radius"].not_negative() : 0;
  const Vec3 size{0, 0, part["height"].positive()};
  return {Kind::frustum, frame_at(part, "base"), size, part["radius"].positive(), top};
}

Primitive cylinder(const StudyTable& part) {
  Primitive primitive = cone(part);
  primitive.second_radius = primitive.radius;
  return primitive;
}

template <Kind kRound>
Primitive round_body(const StudyTable& part) {
  return {kRound, frame_at(part, "center"), {}, part["radius"].positive()};
}

Primitive torus(const StudyTable& part) {
  const double major = part["major"].positive();
  const double minor = part["minor"].positive();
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

Primitive read_primitive(std::string_view shape, const StudyTable& part) {
  static const std::map<std::string_view, Primitive (*)(const StudyTable&)> readers{
      {"box", box},
      {"cylinder", cylinder},
      {"cone", cone},
      {"sphere", round_body<Kind::sphere>},
      {"hemisphere", round_body<Kind::hemisphere>},
      {"torus", torus},
      {"point", point},
      {"rod", rod},
      {"ring", round_body<Kind::ring>},
      {"disc", round_body<Kind::disc>},
      {"plate", plate}};
  return readers.at(shape)(part);
}

void check_weighable(const MassPart& part, const Entry& entry) {
  const int dimension = part.primitive ? part.primitive->dimension() : 3;
  if (part.is_liquid() && (part.mass || part.material)) entry.refuse("a liquid takes its density from its own table");
  if (part.hole) {
    if (!part.primitive || dimension == 0) entry.refuse(fmt::format("a {} cannot be a hole", part.shape));
    if (part.mass || part.material || part.tolerance) {
      entry.refuse("a hole takes the density of what it cuts, and has no density, material or mass of its own");
    }
  } else if (dimension < 3 && !part.mass && part.volume_per_extent == 0) {
    const std::string_view key = dimension == 2 ? "thickness" : "area";
    entry.refuse(fmt::format("a {} needs its 'mass'{}", part.shape,
                             dimension == 0 ? "" : fmt::format(", or its '{}' and a density", key)));
  }
}

MassPart read_part(const Entry& entry, std::size_t number) {
  const bool lacks_shape = entry.is_table() && entry.node().child("shape") == nullptr;
  if (lacks_shape && entry.node().child("part") == nullptr) {
    entry.refuse("it needs a 'shape', such as \"box\", or a 'part' of the model");
  }
  const StudyTable table = lacks_shape ? entry.table(model_part_table()) : entry.table();
  MassPart part;
  part.place = entry.place();
  part.shape = lacks_shape ? model_part_table().table : table["shape"].choice();
  if (part.shape != model_part_table().table) {
    part.primitive = read_primitive(part.shape, table);
  } else if (const Entry name = table["part"]; !name.is_truth() || !name.truth()) {
    part.part = name.text();
    if (part.part.starts_with("liquid.")) part.shape = "liquid";
  }
  part.name = part.part.empty() ? fmt::format("{} {}", part.shape, number) : part.part;
  if (table.has("name")) part.name = table["name"].text();
  part.hole = table.truth("hole");
  part.material = read_density_or_material(table);
  if (table.at_most_one({"mass", "density"}) == "mass") part.mass = table["mass"].not_negative();
  for (const char* key : {"area", "thickness"}) {
    if (table.has(key)) part.volume_per_extent = table[key].positive();
  }
  if (const auto tolerance = table.find("tolerance")) part.tolerance = read_mass_tolerance(*tolerance);
  check_weighable(part, entry);
  return part;
}

}  // namespace

std::vector<MassPart> read_mass_parts(const Entry& list) {
  std::vector<MassPart> parts;
  for (const Entry& entry : list.list()) parts.push_back(read_part(entry, parts.size() + 1));
  if (std::ranges::all_of(parts, &MassPart::hole)) list.refuse("it needs at least one part that is not a hole");
  return parts;
}

std::optional<Material> read_density_or_material(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"density", "material"});
  if (key.empty()) return std::nullopt;
  if (key == "density") return Material{"", table[key].positive()};
  return table[key].material();
}

}  // namespace guldin
