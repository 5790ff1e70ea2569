#include "geometry/read/step/units.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "platform/files.hpp"

namespace guldin::step {
namespace {

constexpr int kDeepestUnit = 8;

// A unit as a multiple of powers of mm, kg and the radian.
struct Unit {
  double size = 1;
  double length = 0;
  double mass = 0;
  double angle = 0;
  bool other = false;  // it has some further dimension

  [[nodiscard]] bool has(double length_power, double mass_power, double angle_power = 0) const {
    return !other && length == length_power && mass == mass_power && angle == angle_power;
  }

  void multiply(const Unit& by, double power) {
    size *= std::pow(by.size, power);
    length += power * by.length;
    mass += power * by.mass;
    angle += power * by.angle;
    other = other || by.other;
  }
};

const Unit kOtherUnit{1, 0, 0, 0, true};

Unit si_unit(const File& file, Id id, const Value& si) {
  static const std::map<std::string_view, double> kPrefixes{
      {".ATTO.", 1e-18}, {".FEMTO.", 1e-15}, {".PICO.", 1e-12}, {".NANO.", 1e-9}, {".MICRO.", 1e-6}, {".MILLI.", 1e-3},
      {".CENTI.", 1e-2}, {".DECI.", 1e-1},   {".DECA.", 1e1},   {".HECTO.", 1e2}, {".KILO.", 1e3},   {".MEGA.", 1e6},
      {".GIGA.", 1e9},   {".TERA.", 1e12},   {".PETA.", 1e15},  {".EXA.", 1e18}};
  if (si.items.size() < 2) throw file.unreadable(id, "an SI unit needs a prefix and a name");
  const Value& prefix = si[si.items.size() - 2];
  const auto known = kPrefixes.find(prefix.name);
  if (known == kPrefixes.end() && prefix.kind != Value::Kind::kUnset)
    throw file.unreadable(id, "its prefix is unknown");
  const double factor = known == kPrefixes.end() ? 1 : known->second;
  const std::string_view name = si.items.back().name;
  if (name == ".METRE.") return {factor * 1e3, 1};
  if (name == ".GRAM.") return {factor / 1e3, 0, 1};
  if (name == ".RADIAN.") return {factor, 0, 0, 1};
  return kOtherUnit;
}

// NOLINTNEXTLINE(misc-no-recursion): kDeepestUnit bounds it.
Unit unit_of(const File& file, Id id, int depth = 0) {
  if (id == 0 || depth > kDeepestUnit) return kOtherUnit;
  const Value record = file.get(id);
  if (record.is("SI_UNIT")) return si_unit(file, id, record.as("SI_UNIT"));
  if (const Value& converted = record.as("CONVERSION_BASED_UNIT"); !converted.items.empty()) {
    const Id factor = file.link(id, converted.items.back(), {"MEASURE_WITH_UNIT"});
    const Value measure = file.get(factor);
    const Value& fields = measure.fields("MEASURE_WITH_UNIT");
    if (!(fields[0].number > 0)) return kOtherUnit;
    Unit unit = unit_of(file, file.optional_link(factor, fields[1], {"UNIT"}), depth + 1);
    unit.size *= fields[0].number;
    return unit;
  }
  const std::vector<Value>& elements = record.fields("DERIVED_UNIT")[0].items;
  if (elements.empty() || elements.size() > kDeepestUnit) return kOtherUnit;
  Unit product;
  for (const Value& field : elements) {
    const Value element = file.get(file.link(id, field, {"DERIVED_UNIT_ELEMENT"}));
    product.multiply(unit_of(file, element[0].id, depth + 3), element[1].number);
  }
  return product;
}

struct Factor {
  Unit unit;
  double power = 1;
};

// The elements of a derived unit, or else the unit itself.
std::vector<Factor> factors_of(const File& file, Id id) {
  const Value record = file.get(id);
  std::vector<Factor> factors;
  for (const Value& field : record.fields("DERIVED_UNIT")[0].items) {
    const Value element = file.get(field.id);
    factors.push_back({unit_of(file, element[0].id), element[1].number});
  }
  if (factors.empty()) factors.push_back({unit_of(file, id)});
  return factors;
}

void check_size(const File& file, Id id, double millimetres) {
  static const std::map<std::string, double> kSizes{{"inch", 25.4},     {"foot", 304.8},   {"yard", 914.4},
                                                    {"millimetre", 1},  {"millimeter", 1}, {"centimetre", 10},
                                                    {"centimeter", 10}, {"metre", 1e3},    {"meter", 1e3}};
  const std::string name = lower_case(file.get(id).as("CONVERSION_BASED_UNIT")[0].text);
  const auto known = kSizes.find(name);
  if (known == kSizes.end() || std::abs(millimetres / known->second - 1) < 1e-5) return;
  throw Refusal("file-damaged",
                fmt::format("the file is damaged: it defines the {} as {:g} mm; export it again, or give its unit with "
                            "--input-units",
                            name, millimetres),
                file.place(id));
}

}  // namespace

std::optional<double> length_unit(const File& file, Id context, bool check_name) {
  const Value record = file.get(context);
  const Value& assigned = record.as("GLOBAL_UNIT_ASSIGNED_CONTEXT");
  if (assigned.items.empty()) return {};
  std::optional<double> length;
  for (const Value& field : assigned.items.back().items) {
    const Id id = file.link(context, field, {"UNIT"});
    if (file.is_of(id, {"WITH_UNIT", "UNIT_ELEMENT", "_CONTEXT"})) {
      throw file.unreadable(context, fmt::format("#{} is no unit", id));
    }
    const Unit unit = unit_of(file, id);
    const bool named_only = file.is_of(id, {"CONTEXT_DEPENDENT_UNIT"});
    if (file.is_of(id, {"LENGTH_UNIT"}) && !unit.has(1, 0) && !named_only) throw file.unreadable(id, "it is no length");
    // The kernel reads the angles of cones in this unit.
    if (file.is_of(id, {"PLANE_ANGLE_UNIT"}) && !unit.has(0, 0, 1)) throw file.unreadable(id, "it is no angle");
    if (!unit.has(1, 0) || length) continue;
    if (check_name) check_size(file, id, unit.size);
    length = unit.size;
  }
  return length;
}

std::optional<double> base_length(const File& file, Id unit) {
  for (const Factor& factor : factors_of(file, unit)) {
    if (factor.unit.has(1, 0)) return factor.unit.size;
  }
  return {};
}

std::optional<double> density_unit(const File& file, Id unit) {
  if (const Unit whole = unit_of(file, unit); whole.has(-3, 1)) return whole.size;
  // Open CASCADE writes g/cm³ as g³·cm², and others lose the minus sign.
  static const std::set<std::pair<double, double>> kMistakenPowers{{3, 2}, {1, 3}};
  std::vector<Factor> factors = factors_of(file, unit);
  if (factors.size() != 2) return {};
  if (factors[0].unit.has(1, 0)) std::swap(factors[0], factors[1]);
  const Factor& mass = factors[0];
  const Factor& length = factors[1];
  if (!mass.unit.has(0, 1) || !length.unit.has(1, 0) || !kMistakenPowers.contains({mass.power, length.power}))
    return {};
  return mass.unit.size / std::pow(length.unit.size, 3);
}

}  // namespace guldin::step
