#include "structure/read/structure_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "structure/warnings.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

std::size_t slot(Kind kind) { return static_cast<std::size_t>(kind); }

std::string_view noun(Kind kind) { return kind == Kind::body ? "body" : (kind == Kind::member ? "member" : "point"); }

std::string hint_among(std::string_view name, const std::vector<std::string>& names) {
  std::string hint = suggestion(name, names);
  if (!hint.empty()) return hint;
  return names.empty() ? "; the study has none" : "; the study has " + listed(names);
}

BodyRequest read_body(const Entry& entry, StructureReader& reader) {
  const StudyTable table =
      entry.undeclared_table({"points", "weight", "mass", "center", "part", "material", "density", "materials"});
  reader.declare(Kind::body, entry.key(), entry);
  BodyRequest body{entry.request()};
  body.parts = read_body_parts(table, reader);
  if (const auto points = table.find("points")) {
    for (const Entry& point : points->is_text() ? points->one_or_more() : points->list()) {
      body.points.push_back(reader.position(point));
    }
  }
  body.self_weight = read_self_weight(table);
  if (body.parts) return body;
  const bool is_heavy = body.self_weight.weight || body.self_weight.mass;
  if (table.has("center")) {
    body.centre = reader.position(table["center"]).at;
    if (!is_heavy) table["center"].refuse("the body has no 'weight' or 'mass' to act there", "missing-key");
  } else if (is_heavy && body.points.size() == 1) {
    body.centre = body.points.front().at;
  } else if (is_heavy) {
    entry.refuse("its weight needs a 'center' at which to act", "missing-key");
  }
  return body;
}

RopeRequest::Stop read_pulley(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.undeclared_table({"around", "radius", "turn"});
  const Position centre = reader.position(table["around"]);
  if (!reader.request.plane) entry.refuse("a pulley of real size needs a plane problem; give its point alone");
  const double radius = table["radius"].not_negative(kLength);
  return {centre, table["turn"].choice({"cw", "ccw"}) == "cw" ? -radius : radius};
}

RopeRequest read_rope(const Entry& entry, StructureReader& reader) {
  const Entry path = entry.undeclared_table({"path"})["path"];
  const std::vector<Entry> stops = path.list();
  if (stops.size() < 2) path.refuse("a rope runs through at least two points");
  RopeRequest rope{entry.request()};
  for (const Entry& item : stops) {
    if (item.is_table() && (&item == &stops.front() || &item == &stops.back())) {
      item.refuse("a rope ends at a point, not at a pulley; give the point where it is tied");
    }
    const RopeRequest::Stop stop =
        item.is_table() ? read_pulley(item, reader) : RopeRequest::Stop{reader.position(item)};
    if (!rope.path.empty()) {
      const double distance = norm(stop.position.at - rope.path.back().position.at);
      if (distance <= 1e-12 * norm(stop.position.at))
        item.refuse("the rope has no length from the point before to here");
      if (distance < std::abs(stop.radius - rope.path.back().radius)) {
        item.refuse("this lies too close to the point before for the rope to run round the pulley");
      }
    }
    rope.path.push_back(stop);
  }
  return rope;
}

FreeBodyRequest read_free_body(const Entry& entry, const StructureReader& reader) {
  const StudyTable table = entry.undeclared_table({"points", "bodies"});
  const auto indices = [&](std::string_view key, Kind kind) {
    std::vector<std::size_t> found;
    if (!table.has(key)) return found;
    for (const Entry& name : table[key].is_list() ? table[key].list() : table[key].one_or_more()) {
      const std::size_t index = reader.index(kind, name);
      if (std::ranges::find(found, index) == found.end()) found.push_back(index);
    }
    return found;
  };
  FreeBodyRequest free_body{entry.request(), indices("points", Kind::point), indices("bodies", Kind::body)};
  if (free_body.points.empty() && free_body.bodies.empty())
    entry.refuse("it needs 'points' or 'bodies'", "missing-key");
  return free_body;
}

// A model that has y up would otherwise lay its beams on their sides unnoticed.
void warn_of_turned_sections(const StudyTable& top, const StructureReader& reader) {
  const auto has_default_up = [](const MemberRequest& member) {
    return member.kind == Member::Kind::beam && !member.up;
  };
  if (reader.request.plane || reader.down().z < -1e-9 || std::ranges::none_of(reader.request.members, has_default_up))
    return;
  top["gravity"].warn(warning::kDefaultDirection,
                      "a beam without 'up' has its section's y toward +z, although gravity does not act along −z");
}

}  // namespace

void StructureReader::declare(Kind kind, std::string_view name, const Entry& entry) {
  require_name(name, entry);
  auto& indices = indices_.at(slot(kind));
  if (!indices.emplace(name, indices.size()).second) {
    entry.refuse(fmt::format("there is a {} '{}' already", noun(kind), name));
  }
}

std::optional<std::size_t> StructureReader::find(Kind kind, std::string_view name) const {
  const auto& indices = indices_.at(slot(kind));
  const auto found = indices.find(name);
  return found == indices.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::string> StructureReader::names(Kind kind) const {
  std::vector<std::string> names(indices_.at(slot(kind)).size());
  for (const auto& [name, index] : indices_.at(slot(kind))) names[index] = name;
  return names;
}

std::string StructureReader::point_hint(std::string_view name) const { return hint_among(name, names(Kind::point)); }

std::size_t StructureReader::index(Kind kind, const Entry& name) const {
  if (const auto found = find(kind, name.text())) return *found;
  name.refuse(fmt::format("there is no {} '{}'{}", noun(kind), name.text(), hint_among(name.text(), names(kind))),
              "unknown-name");
}

ElementRef StructureReader::element(const Entry& name) const {
  constexpr std::array kKinds{Kind::body, Kind::member, Kind::point};
  if (find(Kind::body, name.text()) && find(Kind::member, name.text())) {
    name.refuse(fmt::format("'{}' is both a body and a member; rename one", name.text()), "ambiguous");
  }
  for (const Kind kind : kKinds) {
    if (const auto found = find(kind, name.text())) return {kind, *found};
  }
  std::vector<std::string> all;
  for (const Kind kind : kKinds) std::ranges::move(names(kind), std::back_inserter(all));
  name.refuse(fmt::format("there is no body, member or point '{}'{}", name.text(), hint_among(name.text(), all)),
              "unknown-name");
}

void StructureReader::suppose_plane(bool plane) {
  if (!decided_) request.plane = plane;
  decided_ = true;
}

void StructureReader::require_model(const Entry& entry) {
  if (study.model.empty()) entry.refuse("it needs model = \"part.step\" above the first table", "missing-key");
  suppose_plane(false);
  if (request.plane) entry.refuse("a model stands in space, so all points need three coordinates");
}

Vec3 StructureReader::coordinates(const Entry& entry) {
  const Vec3 at = entry.point();
  const bool plane = entry.node().children.size() == 2;
  suppose_plane(plane);
  if (plane != request.plane) {
    entry.refuse(
        fmt::format("it has {} coordinates, but those before it have {}; all points have two in a plane, and "
                    "three in space",
                    plane ? "two" : "three", plane ? "three" : "two"));
  }
  return at;
}

Position StructureReader::position(const Entry& entry) {
  return entry.is_text() ? position_of(index(Kind::point, entry)) : Position{std::nullopt, coordinates(entry)};
}

void StructureReader::require_fit(const Entry& entry, const Vec3& vector) {
  const bool is_pair = entry.node().children.size() == 2;
  if (entry.is_list()) suppose_plane(is_pair);
  if (request.plane && vector.z != 0) entry.refuse("it leaves the plane; in space, points have three coordinates");
  if (!request.plane && is_pair) entry.refuse("[x, y, z] is wanted, as the points have three coordinates");
}

Vec3 StructureReader::vector(const Entry& entry, const Dimension& dimension) {
  const Vec3 vector = entry.point(dimension);
  require_fit(entry, vector);
  return vector;
}

Vec3 StructureReader::direction(const Entry& entry) {
  const Vec3 direction = entry.direction();
  require_fit(entry, direction);
  return direction;
}

Vec3 StructureReader::down() const {
  const Vec3 gravity = study.gravity.in(request.plane);
  return unit(study.gravity.acts && gravity != Vec3{} ? gravity : Gravity{}.in(request.plane));
}

Vec3 StructureReader::default_normal(const StudyTable& table) const {
  const Vec3 up = request.plane ? Vec3{0, 1, 0} : Vec3{0, 0, 1};
  const std::string_view axis = request.plane ? "y" : "z";
  const double cosine = -dot(down(), up);
  if (cosine < 1e-9) {
    table.entry().refuse(fmt::format("it needs its 'normal', as gravity does not act along −{}", axis), "missing-key");
  }
  if (cosine < 1 - 1e-12) {
    table.entry().warn(warning::kDefaultDirection,
                       fmt::format("without 'normal' it acts along {}, although gravity does not", axis));
  }
  return up;
}

StructureReader StructureReader::after(const Study& study, StructureRequest& request) {
  StructureReader reader(study, request);
  reader.decided_ = true;
  const auto declare_all = [&reader](Kind kind, const auto& things) {
    for (std::size_t i = 0; i < things.size(); ++i)
      reader.indices_[static_cast<std::size_t>(kind)].emplace(things[i].name, i);
  };
  declare_all(Kind::point, request.points);
  declare_all(Kind::body, request.bodies);
  declare_all(Kind::member, request.members);
  return reader;
}

void refuse_keys(const StudyTable& table, const Keys& keys, std::string_view what) {
  for (const std::string_view key : keys) {
    if (table.has(key)) table[key].refuse(fmt::format("'{}' does not apply to {}", key, what), "unknown-key");
  }
}

SelfWeight read_self_weight(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"weight", "mass"});
  if (key == "weight") return {table[key].not_negative(kForce), std::nullopt};
  if (key == "mass") return {std::nullopt, table[key].not_negative(kMass)};
  return {};
}

StructureRequest read_structure(const StudyTable& top, const Study& study, const Place& place) {
  StructureRequest request;
  request.place = place;
  StructureReader reader(study, request);
  for (const Entry& entry : top.has("points") ? top["points"].named() : std::vector<Entry>{}) {
    if (entry.key() == "bars" || entry.key() == "cables" || entry.key() == "beams") {
      entry.refuse("the study's own keys go above its first table", "unknown-key");
    }
    reader.declare(Kind::point, entry.key(), entry);
    request.points.push_back({entry.key(), reader.coordinates(entry)});
  }
  for (const Entry& entry : tables_of(top, "body")) request.bodies.push_back(read_body(entry, reader));
  read_members(top, reader);
  for (const Entry& entry : tables_of(top, "rope")) request.ropes.push_back(read_rope(entry, reader));
  for (const Entry& entry : tables_of(top, "support")) request.supports.push_back(read_support(entry, reader));
  for (const Entry& entry : tables_of(top, "joint")) request.joints.push_back(read_joint(entry, reader));
  for (const Entry& entry : tables_of(top, "load")) request.loads.push_back(read_load(entry, reader));
  read_combinations(top, request);
  for (const Entry& entry : tables_of(top, "free_body")) request.free_bodies.push_back(read_free_body(entry, reader));
  if (const auto resultant = top.find("resultant")) {
    const StudyTable table = resultant->undeclared_table({"about", "axis"});
    if (const auto about = table.find("about")) request.about = reader.position(*about).at;
    if (const auto axis = table.find("axis")) request.axis = axis->direction();
    if (request.loads.empty() && request.bodies.empty() && request.members.empty())
      resultant->refuse("there are no loads");
    request.shows_resultant = true;
  }
  if (request.plane && study.gravity.vector && study.gravity.vector->z != 0) {
    top["gravity"].refuse("it leaves the plane; in space, points have three coordinates");
  }
  warn_of_turned_sections(top, reader);
  return request;
}

}  // namespace guldin
