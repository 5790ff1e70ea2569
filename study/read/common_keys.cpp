#include "study/read/common_keys.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/text.hpp"
#include "study/read/typed.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {
namespace {

constexpr double kGreatestBareAcceleration = 1000;  // a greater one was surely meant in mm/s²

// Among the units g is a gram, which no acceleration can mean.
bool is_in_g(const Entry& component) {
  if (!component.is_text() || component.quantity().dimension != kMass) return false;
  const std::string_view text = trimmed(component.text());
  const std::size_t before = text.find_last_of(" *-+).0123456789");
  return text.substr(before == std::string_view::npos ? 0 : before + 1) == "g";
}

void read_data_sheet(const StudyTable& table, Assignment& row) {
  if (const auto centre = table.find("center")) row.centre = centre->point3();
  if (const auto inertia = table.find("inertia")) {
    std::vector<double> numbers;
    for (const Entry& item : inertia->list()) numbers.push_back(item.number(kMassMoment));
    row.tensor = inertia->attempt([&] { return stated_tensor(numbers); });
  }
  if (const auto tolerance = table.find("tolerance")) row.tolerance = read_mass_tolerance(*tolerance);
  row.drawn = table.truth("drawn");
  table.entry().attempt([&] { check_assignment(row); });
}

}  // namespace

ShapeChoice read_shapes(const Entry& entry) {
  ShapeChoice choice;
  for (const Entry& item : entry.one_or_more()) {
    if (item.is_table()) {
      choice.near.push_back(item.table(near_table())["near"].point3());
    } else {
      choice.numbers.push_back(item.count());
    }
  }
  return choice;
}

ShapeChoice read_faces(const StudyTable& table) {
  const std::string_view key = table.at_most_one({"face", "near"});
  if (key.empty()) return {};
  return key == "near" ? ShapeChoice{{}, {table[key].point3()}} : read_shapes(table[key]);
}

Axis read_axis(const Entry& entry) {
  if (entry.is_text()) return {{}, entry.direction()};
  if (!entry.is_table()) entry.refuse(R"(an axis is "x", "y" or { through = [0, 0], direction = [0, 1] })");
  const StudyTable table = entry.table(axis_table());
  return {table.has("through") ? table["through"].point() : Vec3{}, table["direction"].direction()};
}

Plane read_plane(const Entry& entry) {
  const Scope& scope = entry.scope();
  if (!entry.is_table()) return entry.attempt([&] { return typed_plane(entry.text(), scope.units, scope.parameters); });
  const StudyTable table = entry.table(plane_table());
  return {table["through"].point3(), table["normal"].direction()};
}

Vec3 read_acceleration(const Entry& entry) {
  Scope metric = entry.scope();
  metric.units = {unit_of("m", kLength), {"N"}, {"kg"}};
  const std::vector<Entry> components = Entry(entry.node(), metric).list();
  if (components.size() < 2 || components.size() > 3) return entry.point(kAcceleration);  // which refuses it
  const double standard = norm(Gravity{}.in(false));
  Vec3 acceleration;
  double bare = 0;
  int axis = 0;
  for (const Entry& component : components) {
    acceleration[axis++] = is_in_g(component) ? component.number(kMass) / unit_of("g", kMass).size * standard
                                              : component.number(kAcceleration);
    const Quantity typed = component.quantity();
    if (typed.dimension == kNumber) bare = std::hypot(bare, typed.value);
  }
  if (bare > kGreatestBareAcceleration) {
    entry.refuse(
        fmt::format("a bare number is in m/s² whatever the study's units, and {0:g} is far more than the "
                    "Earth's 9.81; write its unit, as in \"{0:g} mm/s^2\"",
                    bare));
  }
  return acceleration;
}

Material with_density(const Entry& density, Material material) {
  material.density = density.not_negative(kDensity);
  return material;
}

std::vector<Assignment> read_materials(const Entry& entry) {
  if (entry.is_text()) return read_assignments(entry.file(), entry.scope().units);
  std::vector<Assignment> rows;
  for (const Entry& part : entry.named()) {
    Assignment& row = rows.emplace_back(Assignment{part.key(), std::nullopt, std::nullopt, part.place()});
    if (!part.is_table()) {
      row.material = part.material();
      continue;
    }
    const StudyTable table = part.table(assignment_table());
    if (table.has("material")) row.material = table["material"].material();
    const std::string_view key = table.at_most_one({"density", "mass"});
    if (key == "density") row.material = with_density(table[key], row.material.value_or(Material{}));
    if (key == "mass") row.mass = table[key].not_negative();
    read_data_sheet(table, row);
    if (!row.material && !row.mass && !row.tolerance)
      part.refuse("it needs 'material', 'density', 'mass' or 'tolerance'", "missing-key");
  }
  return rows;
}

std::vector<Assignment> typed_materials(const std::string& typed, const Units& units) {
  if (!trimmed(typed).starts_with('{')) return read_assignments(typed, units);
  Warnings none;
  const Scope scope{"materials", units, {}, {}, none};
  const auto tree = parse_toml("materials = " + typed, scope.file);
  return read_materials(Entry(tree->children.front(), scope));
}

MassTolerance read_mass_tolerance(const Entry& entry) {
  return entry.attempt(
      [&] { return mass_tolerance(entry.is_number() ? fmt::format("{}", entry.node().number) : entry.text()); });
}

}  // namespace guldin
