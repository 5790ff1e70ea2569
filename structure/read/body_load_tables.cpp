// Reads the loads that act throughout a body: a temperature, a spin and an acceleration.
#include <algorithm>

#include "structure/read/structure_reader.hpp"
#include "study/read/common_keys.hpp"

namespace guldin {
namespace {

void allow_only(const StudyTable& table, const Keys& own, std::string_view what) {
  for (const Entry& entry : table.entry().named()) {
    const std::string& key = entry.key();
    if (key != "on" && key != "case" && std::ranges::count(own, key) == 0) refuse_keys(table, {key}, what);
  }
}

BodyForce read_spin(const StudyTable& table, StructureReader& reader) {
  allow_only(table, {"spin", "axis", "at"}, "a spin");
  if (!table.has("at")) table.entry().refuse("a spin needs 'at', a point of its axis", "missing-key");
  const Vec3 through = reader.position(table["at"]).at;
  const Vec3 axis = reader.plane() && !table.has("axis") ? Vec3{0, 0, 1} : table["axis"].direction();
  if (reader.plane() && axis.z != 0 && (axis.x != 0 || axis.y != 0))
    table["axis"].refuse("in a plane, a spin is about z or about a line in the plane");
  const double speed = table["spin"].number();
  const Mat3 gradient = speed * speed * (Mat3::identity() - outer(axis, axis));
  return {-(gradient * through), gradient, {}};
}

}  // namespace

void read_temperature(const StudyTable& table, const StructureReader& reader, LoadRequest& load) {
  allow_only(table, {"temperature"}, "a temperature");
  const std::vector<BodyRequest>& bodies = reader.request.bodies;
  const auto is_modelled = [](const BodyRequest& body) { return body.parts.has_value(); };
  if (!load.on && std::ranges::count_if(bodies, is_modelled) == 1) {
    load.on = {ElementRef::Kind::body,
               static_cast<std::size_t>(std::ranges::find_if(bodies, is_modelled) - bodies.begin())};
  }
  if (!load.on || load.on->kind != ElementRef::Kind::body || !is_modelled(bodies[load.on->index]))
    table["temperature"].refuse("it acts on a body that is a 'part' of the model; name one with 'on'");
  // Rigid statics and beam theory would pass it over, and give stresses and forces that are too low.
  if (!reader.request.elastic)
    table["temperature"].refuse("only an elastic body expands; the study needs [elastic], and no elastic = false");
  load.temperature = table["temperature"].number();
}

void read_body_force(const StudyTable& table, StructureReader& reader, LoadRequest& load) {
  if (load.on && load.on->kind == ElementRef::Kind::point)
    table["on"].refuse("a point has no mass; name a body or a member, or leave 'on' out for all that has mass");
  if (table.has("spin")) {
    load.body_force = read_spin(table, reader);
    return;
  }
  allow_only(table, {"acceleration"}, "an acceleration");
  const Vec3 acceleration = read_acceleration(table["acceleration"]);
  reader.require_fit(table["acceleration"], acceleration);
  load.body_force = {Vec3{} - acceleration, {}, {}};
}

}  // namespace guldin
