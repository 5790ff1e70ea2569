// Reads a structure's tables in order, and [points], [body] and [rope] among them.
#include <algorithm>

#include "structure/keys.hpp"
#include "structure/read/structure_reader.hpp"
#include "structure/warnings.hpp"
#include "study/read/tables.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

using Kind = ElementRef::Kind;

BodyRequest read_body(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.table(body_table());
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
  const bool has_weight = body.self_weight.weight || body.self_weight.mass;
  if (table.has("center")) {
    body.centre = reader.position(table["center"]).at;
    if (!has_weight) table["center"].refuse("the body has no 'weight' or 'mass' to act there", "missing-key");
  } else if (has_weight && body.points.size() == 1) {
    body.centre = body.points.front().at;
  } else if (has_weight) {
    entry.refuse("its weight needs a 'center' at which to act", "missing-key");
  }
  return body;
}

RopeRequest::Stop read_pulley(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.table();
  const Position centre = reader.position(table["around"]);
  if (!reader.plane()) entry.refuse("a pulley of real size needs a plane problem; give its point alone");
  const double radius = table["radius"].not_negative();
  return {centre, table["turn"].choice() == "cw" ? -radius : radius};
}

RopeRequest read_rope(const Entry& entry, StructureReader& reader) {
  const Entry path = entry.table(rope_table())["path"];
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

// A model that has y up would otherwise lay its beams on their sides unnoticed.
void warn_of_turned_sections(const StudyTable& top, const StructureReader& reader) {
  const auto has_default_up = [](const MemberRequest& member) {
    return member.kind == Member::Kind::beam && !member.up;
  };
  if (reader.plane() || reader.down().z < -1e-9 || std::ranges::none_of(reader.request.members, has_default_up)) return;
  top["gravity"].warn(warning::kDefaultDirection,
                      "a beam without 'up' has its section's y toward +z, although gravity does not act along −z");
}

}  // namespace

bool asks_for_elastic_bodies(const StudyTable& top) {
  const std::optional<Entry> elastic = top.find("elastic");
  if (elastic) return elastic->is_table() || elastic->truth();
  return !tables_of(top, "cut").empty() || !tables_of(top, "probe").empty() || check_of_elastic_bodies(top);
}

std::optional<Entry> check_of_elastic_bodies(const StudyTable& top) {
  const auto is_elastic = [](const std::string& path) { return ResultPath(path).key(0) == "elastic"; };
  for (const Entry& check : tables_of(top, "check")) {
    const TomlNode* node = check.node().child("that");
    if (node == nullptr || node->kind != TomlNode::Kind::text) continue;  // the check's own reader refuses it
    const Entry that(*node, check.scope());
    if (std::ranges::any_of(that.results_named(), is_elastic)) return that;
  }
  return std::nullopt;
}

StructureRequest read_structure(const StudyTable& top, const Study& study, const Place& place) {
  StructureRequest request;
  request.place = place;
  request.elastic = asks_for_elastic_bodies(top);
  StructureReader reader(study, request);
  for (const Entry& entry : top.has("points") ? top["points"].named() : std::vector<Entry>{}) {
    if (entry.key() == "bars" || entry.key() == "cables" || entry.key() == "beams") {
      entry.refuse("the study's own keys go above its first table", "unknown-key");
    }
    reader.declare(Kind::point, entry.key(), entry);
    request.points.push_back({entry.key(), reader.coordinates(entry)});
  }
  for (const Entry& entry : tables_of(top, "body")) request.bodies.push_back(read_body(entry, reader));
  read_members(top, reader, request);
  for (const Entry& entry : tables_of(top, "rope")) request.ropes.push_back(read_rope(entry, reader));
  for (const Entry& entry : tables_of(top, "support")) request.supports.push_back(read_support(entry, reader));
  for (const Entry& entry : tables_of(top, "joint")) request.joints.push_back(read_joint(entry, reader));
  for (const Entry& entry : tables_of(top, "load")) request.loads.push_back(read_load(entry, reader));
  read_combinations(top, request);
  request.plane = reader.plane();
  if (request.plane && study.gravity.vector && study.gravity.vector->z != 0) {
    top["gravity"].refuse("it leaves the plane; in space, points have three coordinates");
  }
  warn_of_turned_sections(top, reader);
  return request;
}

}  // namespace guldin
