#include <fmt/core.h>

#include <algorithm>

#include "structure/keys.hpp"
#include "structure/read/structure_reader.hpp"
#include "structure/warnings.hpp"

namespace guldin {
namespace {

constexpr Vec3 kX{1, 0, 0};
constexpr Vec3 kY{0, 1, 0};
constexpr Vec3 kZ{0, 0, 1};

// ["L", "R"] are two corners, but ["a", "b"] are coordinates if these are parameters.
bool lists_corners(const Entry& at, const StructureReader& reader) {
  if (!at.is_list()) return false;
  const std::vector<Entry> items = at.list();
  if (std::ranges::any_of(items, &Entry::is_list)) return true;
  if (items.empty() || !std::ranges::all_of(items, &Entry::is_text)) return false;
  const auto is_point = [&](const Entry& item) {
    return reader.find(ElementRef::Kind::point, item.text()).has_value();
  };
  const auto is_only_point = [&](const Entry& item) {
    return is_point(item) && std::ranges::count(reader.study.parameters, item.text(), &Parameter::name) == 0;
  };
  return std::ranges::all_of(items, is_point) || std::ranges::any_of(items, is_only_point);
}

std::vector<Position> read_positions(const StudyTable& table, bool is_contact, StructureReader& reader) {
  const std::optional<Entry> at = table.find("at");
  if (!at) {
    const std::string& name = table.entry().key();
    if (const auto point = reader.find(ElementRef::Kind::point, name)) return {reader.position_of(*point)};
    table.entry().refuse(fmt::format("it needs 'at', as there is no point '{}'{}", name, reader.point_hint(name)),
                         "unknown-name");
  }
  if (!lists_corners(*at, reader)) return {reader.position(*at)};
  std::vector<Position> corners;
  for (const Entry& corner : at->list()) corners.push_back(reader.position(corner));
  if (corners.size() > 1 && !is_contact) at->refuse("only a contact has a footprint of several points");
  return corners;
}

void read_holds(const Entry& holds, bool plane, RestraintRequest& restraint) {
  for (const Entry& item : holds.one_or_more()) {
    const std::string_view name = item.choice({"x", "y", "z", "rx", "ry", "rz"});
    const bool turning = name.front() == 'r';
    const Vec3 axis = Mat3::identity()[name.back() - 'x'];
    if (plane && turning != (axis == kZ)) item.refuse("a plane problem has only 'x', 'y' and 'rz'");
    std::vector<Vec3>& held = turning ? restraint.moments : restraint.forces;
    if (std::ranges::find(held, axis) == held.end()) held.push_back(axis);
  }
}

Contact read_contact(const StudyTable& table) {
  const double friction = table.has("friction") ? table["friction"].not_negative() : table.number("friction");
  const double kinetic = table.has("kinetic") ? table["kinetic"].not_negative() : friction;
  if (table.has("kinetic") && !table.has("friction")) table["kinetic"].refuse("it needs the static 'friction' too");
  // A search may try a static coefficient below the kinetic one, so this is no refusal.
  if (kinetic > friction)
    table["kinetic"].warn(warning::kKineticFriction, "it exceeds 'friction', which is used instead");
  return {{}, friction, std::min(kinetic, friction), {}};
}

// A plane problem's hinges turn about z. There, sliding along z is no freedom.
void read_axis(const StudyTable& table, StructureReader& reader, RestraintRequest& restraint) {
  const bool slides = restraint.type != "hinge";
  if (!reader.plane()) {
    restraint.directed = table.has("axis") || restraint.picks.empty();
    if (restraint.directed) restraint.direct(reader.direction(table["axis"]));
    return;
  }
  const Vec3 axis = slides || table.has("axis") ? table["axis"].direction() : kZ;
  if (axis.x == 0 && axis.y == 0) return;
  if (!slides) table["axis"].refuse("in a plane, a hinge turns about z");
  restraint.forces = {cross(kZ, reader.direction(table["axis"]))};
  if (restraint.type == "cylindrical") restraint.moments = {kZ};
}

RestraintRequest read_restraint(const StudyTable& table, StructureReader& reader) {
  RestraintRequest restraint{table.entry().request()};
  if (table.exactly_one({"type", "holds"}) == "type") {
    restraint.type = table["type"].choice();
  }
  const std::string& type = restraint.type;
  const std::string what = type.empty() ? "a list of 'holds'" : fmt::format("the type '{}'", type);
  const bool has_normal = type == "roller" || type == "contact";
  const bool has_axis = type == "hinge" || type == "guide" || type == "cylindrical" || type == "slider";
  if (type != "contact") refuse_keys(table, {"friction", "kinetic"}, what + "; only a contact has friction");
  if (!has_normal) refuse_keys(table, {"normal"}, what);
  if (!has_axis) refuse_keys(table, {"axis"}, what);
  restraint.picks = read_picks(table, reader);
  restraint.within = read_within(table, restraint.picks, reader);
  if (restraint.picks.empty()) restraint.at = read_positions(table, type == "contact", reader);

  const bool plane = reader.plane();
  if (type.empty()) {
    read_holds(table["holds"], plane, restraint);
  } else if (has_normal) {
    restraint.directed = table.has("normal") || restraint.picks.empty();
    if (type == "contact") restraint.contact = read_contact(table);
    if (restraint.directed) {
      restraint.direct(table.has("normal") ? reader.direction(table["normal"]) : reader.default_normal(table));
    }
  } else {
    restraint.forces = plane ? std::vector{kX, kY} : std::vector{kX, kY, kZ};
    if (type == "fixed" || type == "slider") restraint.moments = plane ? std::vector{kZ} : restraint.forces;
    if (has_axis) read_axis(table, reader, restraint);
  }
  return restraint;
}

}  // namespace

RestraintRequest read_support(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.table(support_table());
  RestraintRequest support = read_restraint(table, reader);
  if (const auto on = table.find("on")) support.on = reader.element(*on);
  support.rigid = table.truth("rigid");
  if (support.rigid && support.contact) table["rigid"].refuse("a contact only pushes, and so cannot hold every point");
  if (support.rigid && (support.picks.empty() || support.picks.front().kind == ShapePick::Kind::vertex))
    table["rigid"].refuse("it holds every point of a 'face' or an 'edge', and this support acts at a point");
  return support;
}

RestraintRequest read_joint(const Entry& entry, StructureReader& reader) {
  if (const TomlNode* rigid = entry.node().child("rigid")) {
    Entry(*rigid, entry.scope())
        .refuse("'rigid' applies to supports only; a joint ties the mean motions of two faces", "unknown-key");
  }
  const StudyTable table = entry.table(joint_table());
  RestraintRequest joint = read_restraint(table, reader);
  const std::vector<Entry> between = table["between"].list();
  if (between.size() != 2) table["between"].refuse(R"(["first", "second"] is wanted)");
  joint.on = reader.element(between[0]);
  joint.against = reader.element(between[1]);
  if (joint.on == joint.against) table["between"].refuse("it joins a thing to itself");
  return joint;
}

}  // namespace guldin
