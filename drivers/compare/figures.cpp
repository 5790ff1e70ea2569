#include "drivers/compare/figures.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "properties/torsion/warping_scale.hpp"

namespace guldin {
namespace {

struct Selection {
  std::string_view kind;
  ChangeGroup group;
  std::string_view names;        // between spaces
  std::string_view error{};      // its name under `error`, if that is not the figure's own
  std::string_view reference{};  // what that is relative to, if not the figure: see reference_size()
};

using enum ChangeGroup;

// The kinds that have many figures which follow from these, or which symmetry leaves open, such as the place of a peak
// and the principal axes. Of any other kind, all are compared.
constexpr Selection kSelections[] = {
    {"check", outcome, "passed"},
    {"check", other, "that value limit margin governing"},
    {"statics", outcome, "status failure"},
    {"statics", strength, "member_safety_factor member_buckling_factor"},
    {"statics", other, "redundants mechanisms"},
    {"mass", size, "mass volume"},
    {"mass", size, "centre centroid", "centroid", "diagonal"},
    {"mass", other, "surface_area ixx iyy izz"},
    {"mass", other, "ixy ixz iyz", "", "i1"},
    {"part", parts, "count material mass volume"},
    {"part", other, "centre centroid", "centroid", "diagonal"},
    {"section", size, "area"},
    {"section", size, "mass_per_length", "area"},
    {"section", size, "centroid", "", "diagonal"},
    {"section", size, "ixx iyy"},
    {"section", size, "wel_x_top wel_x_bottom wel_y_right wel_y_left", "wel"},
    {"section", size, "wpl_x wpl_y", "wpl"},
    {"section", size, "j"},
    {"section", other, "frame.x frame.normal perimeter"},
    {"section", other, "width height", "centroid", "diagonal"},
    {"section", other, "ixy", "", "ip"},
    {"section", other, "i1 i2 wt"},
    {"section", other, "cw", "", "warping"},
    {"section", other, "ei_x yield_moment_x", "wel"},
    {"section", other, "ei_y yield_moment_y", "wel"},
    {"scan", size, "weakest.area weakest_bending.wel_min"},
    {"curve", size, "length"},
    {"curve", size, "centroid", "centroid", "diagonal"},
    {"surface", size, "area"},
    {"surface", size, "centroid", "centroid", "diagonal"},
    {"stress", strength, "safety_factor von_mises_max", "stress"},
    {"stress", other, "normal_stress_max normal_stress_min", "stress", "greatest"},
    {"stress", other, "shear_stress_max", "stress"},
    {"stress", other, "axial shear moment torque yield"},
    {"member", strength, "safety_factor deflection_max lateral_deflection_max"},
    {"member", other,
     "governs length axial shear_max moment_max moment_min lateral_moment_max lateral_moment_min torque_max "
     "von_mises_max buckling_factor"},
    {"cut", strength, "theory"},
    {"cut", strength, "safety_factor von_mises_max", "stress"},
    {"cut", other, "axial shear bending torque area yield"},
    {"elastic", strength, "safety_factor von_mises_max displacement_max"},
    {"elastic", other, "strain_energy yield"},
    {"probe", strength, "displacement_max ux uy uz", "displacement", "greatest"},
    {"probe", other, "von_mises von_mises_max sxx syy szz sxy sxz syz", "stress", "greatest"},
};

double size_of(const Value& value) {
  double size = 0;
  for (const Quantity& number : numbers_in(value)) size = std::hypot(size, number.value);
  return size;
}

Value point_at(const Value& table, const std::string& suffix) {
  const Vec3 point{table.number("cx" + suffix), table.number("cy" + suffix), table.number("cz" + suffix)};
  return std::isnan(norm(point)) ? Value() : Value::vector(point, kLength);
}

// Without a mass, cx, cy and cz are the centroid's, which must not pass for a centre of mass.
std::optional<Value> value_at(const Value& table, std::string_view name) {
  if (const Value* value = table.find(name)) return *value;
  const bool has_mass = !std::isnan(table.number("mass"));
  if (name == "centre") return has_mass ? point_at(table, "") : Value();
  if (name != "centroid") return std::nullopt;
  if (table.find("cx_v") != nullptr) return point_at(table, "_v");
  return has_mass ? std::nullopt : std::optional(point_at(table, ""));
}

double reference_size(const Selection& selection, const Value& table) {
  const auto size_at = [&table](std::string_view name) { return size_of(value_at(table, name).value_or(Value())); };
  if (selection.reference == "diagonal") {
    return std::max({size_at("box.size"), std::hypot(size_at("width"), size_at("height")), std::sqrt(size_at("area"))});
  }
  if (selection.reference == "warping") return warping_scale(size_at("cw"), size_at("j"), size_at("ip"), size_at("rp"));
  if (selection.reference != "greatest") return size_at(selection.reference);
  double greatest = 0;
  for (const std::string_view name : split(selection.names, ' ')) greatest = std::max(greatest, size_at(name));
  return greatest;
}

// 0 if none is stated. "weakest.area" has its error in "weakest.error.area".
double relative_error(const Value& table, std::string_view name) {
  const std::size_t last = name.rfind('.') + 1;
  const double error = table.number(std::string(name.substr(0, last)) + "error." + std::string(name.substr(last)));
  return std::isnan(error) ? 0 : error;
}

// The place of an extreme jumps between equal peaks. Parameters and load cases have the user's names.
bool is_figure(std::string_view kind, const Field& field) {
  const bool is_place = field.name.ends_with("_at") && kind != "parameters" && kind != "factors";
  if (is_place || field.value.as<Value::Fields>() != nullptr) return false;
  if (field.value.as<Value::List>() == nullptr) return true;
  return numbers_in(field.value).size() == 3;
}

}  // namespace

std::vector<Quantity> numbers_in(const Value& value) {
  if (const auto* count = value.as<std::int64_t>()) return {{static_cast<double>(*count), kNumber}};
  if (const auto* quantity = value.as<Quantity>()) return {*quantity};
  std::vector<Quantity> numbers;
  if (const auto* list = value.as<Value::List>()) {
    for (const Value& item : *list) {
      if (item.as<Quantity>() == nullptr) return {};
      numbers.push_back(*item.as<Quantity>());
    }
  }
  return numbers;
}

std::vector<ComparedFigure> figures_of(std::string_view kind, const Value& table) {
  std::vector<ComparedFigure> figures;
  if (std::ranges::count(kSelections, kind, &Selection::kind) == 0) {
    for (const Field& field : fields_at(table)) {
      if (!is_figure(kind, field)) continue;
      figures.push_back({field.name, other, field.value, relative_error(table, field.name) * size_of(field.value)});
    }
  }
  for (const Selection& selection : kSelections) {
    if (selection.kind != kind) continue;
    for (const std::string_view name : split(selection.names, ' ')) {
      const std::optional<Value> value = value_at(table, name);
      if (!value) continue;
      const double reference = selection.reference.empty() ? size_of(*value) : reference_size(selection, table);
      const double error = relative_error(table, selection.error.empty() ? name : selection.error);
      figures.push_back({name, selection.group, *value, error * reference});
    }
  }
  return figures;
}

}  // namespace guldin
