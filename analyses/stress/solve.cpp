#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analyses/section/result.hpp"
#include "analyses/section/zones.hpp"
#include "analyses/stress/request.hpp"
#include "analyses/stress/result.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "properties/stress_field.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
// The stresses' own tolerance is ten times that of j, whose error they carry too.
constexpr double kAllowedError = 11;

using NamedPeak = std::pair<std::string, std::optional<StressPeak>>;

std::vector<NamedPeak> peaks_of(const StressExtremes& extremes) {
  std::optional<StressPeak> safety = extremes.safety_factor;
  if (safety && std::isinf(safety->value)) safety.reset();
  return {{"normal_stress_max", extremes.normal_max},
          {"normal_stress_min", extremes.normal_min},
          {"shear_stress_max", extremes.shear_max},
          {"principal_stress_max", extremes.principal_max},
          {"principal_stress_min", extremes.principal_min},
          {"von_mises_max", extremes.von_mises_max},
          {"safety_factor", safety}};
}

Value pair_value(Vec2 pair, const Dimension& dimension) {
  return Value::List{Quantity{pair.x, dimension}, Quantity{pair.y, dimension}};
}

std::string place_text(Vec2 point, const Unit& length) { return point_text(point / length.size, length.symbol); }

// Then the safety factor has no bound, whatever the yield stress is.
bool is_unstressed(const StressExtremes& extremes) {
  return extremes.von_mises_max && extremes.von_mises_max->value == 0;
}

// Normal stresses need no mesh, so they stand.
void warn_of_shear(const std::string& message, const std::string& name, Warnings& warnings) {
  const std::string table = Topic{"stress", name, ""}.path();
  for (const std::string_view result : {"shear_stress_max", "principal_stress_max", "principal_stress_min",
                                        "von_mises_max", "safety_factor", "materials", "points", "field"}) {
    warnings.add(warning::kNotConverged, message, fmt::format("{}.{}", table, result));
  }
}

void set_extremes(const StressExtremes& extremes, Value& value) {
  for (const auto& [name, peak] : peaks_of(extremes)) {
    set_quantities(value, stress_quantities(), {{name, peak ? peak->value : kUnknown}});
    value[name + "_at"] = peak ? pair_value(peak->at, kLength) : Value();
  }
  if (is_unstressed(extremes)) value["safety_factor"] = Value::unbounded();
}

std::array<std::pair<std::string_view, double>, 7> stresses_by_name(const PointStress& point) {
  const auto if_known = [&](double stress) { return point.shear ? stress : kUnknown; };
  const Vec2 shear = point.shear.value_or(Vec2{kUnknown, kUnknown});
  return {{{"normal_stress", point.normal},
           {"shear_stress_x", shear.x},
           {"shear_stress_y", shear.y},
           {"shear_stress", norm(shear)},
           {"principal_stress_max", if_known(point.principal_max())},
           {"principal_stress_min", if_known(point.principal_min())},
           {"von_mises", if_known(point.von_mises())}}};
}

Value point_value(const PointStress& point, const SectionShape& shape) {
  Value value;
  value["at"] = pair_value(point.at, kLength);
  if (!shape.zones.empty()) value["material"] = shape.zones[point.zone].material.name;
  for (const auto& [name, stress] : stresses_by_name(point)) value[name] = Quantity{stress, kStress};
  return value;
}

// A list for each stress, in the order of the nodes. Triangles share a node only where they agree on its values.
Value field_value(const LoadedSection& loaded) {
  std::map<std::array<double, 5>, std::size_t> numbers;
  Value::List nodes;
  Value::List triangles;
  const auto names = stresses_by_name({});
  std::vector<Value::List> columns(names.size());
  for (const StressTriangle& triangle : stress_field(loaded)) {
    Value::List corners;
    for (const PointStress& point : triangle) {
      const Vec2 shear = point.shear.value_or(Vec2{});
      const auto [node, is_new] =
          numbers.try_emplace({point.at.x, point.at.y, point.normal, shear.x, shear.y}, numbers.size());
      corners.push_back(Value::count(node->second));
      if (!is_new) continue;
      nodes.push_back(pair_value(point.at, kLength));
      const auto stresses = stresses_by_name(point);
      for (std::size_t i = 0; i < columns.size(); ++i) columns[i].emplace_back(Quantity{stresses[i].second, kStress});
    }
    triangles.emplace_back(std::move(corners));
  }
  Value value;
  value["nodes"] = std::move(nodes);
  value["triangles"] = std::move(triangles);
  for (std::size_t i = 0; i < columns.size(); ++i) value[names[i].first] = std::move(columns[i]);
  return value;
}

Value stress_value(const StressResult& answered, const StressRequest& request, const SectionShape& shape,
                   std::span<const Yield> yields) {
  const Stresses& stresses = answered.solved.stresses;
  Value value;
  if (!request.section.empty()) value["section"] = request.section;
  value["axial"] = Quantity{request.loads.axial, kForce};
  value["shear"] = pair_value(request.loads.shear, kForce);
  value["moment"] = pair_value(request.loads.moment, kForce * kLength);
  value["torque"] = Quantity{request.loads.torque, kForce * kLength};
  set_extremes(stresses, value);
  if (shape.zones.empty()) set_yield(value, yields.front());
  Value& axis = value["neutral_axis"];
  if (stresses.neutral_axis) {
    axis["angle"] = Quantity{stresses.neutral_axis->angle, kAngle};
    axis["through"] = pair_value(stresses.neutral_axis->through, kLength);
  }
  if (!shape.zones.empty()) {
    Value::List materials;
    for (const StressExtremes& zone : stresses.zones) {
      Value& material = materials.emplace_back();
      material["name"] = shape.zones[zone.normal_max.zone].material.name;
      set_extremes(zone, material);
      set_yield(material, yields[zone.normal_max.zone]);
    }
    value["materials"] = std::move(materials);
  }
  Value::List points;
  for (const PointStress& point : answered.solved.points) points.push_back(point_value(point, shape));
  value["points"] = std::move(points);
  value["error"] = error_value({{"stress", answered.solved.error}});
  return value;
}

// Where the solver fails, the normal stresses stand.
SolvedStresses solved(const StressResult& answered, const std::vector<Vec2>& points, Evaluation& evaluation) {
  const LoadedSection unsolved = answered.loaded();
  const SectionLoads& loads = answered.loads;
  if (!std::isfinite(norm(Vec2{loads.axial, loads.torque}) + norm(loads.shear) + norm(loads.moment))) {
    throw Refusal("bad-value", "the loads are too large to compute with");
  }
  std::vector<PointStress> normal_only;
  for (const Vec2 point : points) {
    const std::optional<PointStress> stress = stress_at(unsolved, point);
    const Unit& length = evaluation.study.units.length;
    const Box2& box = answered.properties.extent;
    if (!stress) {
      throw Refusal(
          "bad-value",
          fmt::format("the point {} is not in the material; in its reference axes, the section spans {} to {}",
                      place_text(point, length), place_text(box.low, length), place_text(box.high, length)));
    }
    normal_only.push_back(*stress);
  }
  try {
    return solve_stresses(answered.section, answered.properties, loads, points,
                          torsion_options(evaluation.study).tolerance, evaluation.progress);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& failure) {
    warn_of_shear(fmt::format("only the normal stresses are known: {}", failure.what()), answered.name,
                  evaluation.results.warnings);
    return {stresses_of(unsolved), normal_only, {}, answered.properties.error.area + answered.properties.error.wel};
  }
}

// Lists the results that are means round a sharp corner, and warns of it.
void note_corners(const SolvedStresses& solved, const TorsionProperties& torsion, Value& value,
                  Evaluation& evaluation) {
  std::vector<std::string> names;
  std::optional<Vec2> first;
  const auto note = [&](const std::string& name, Vec2 at) {
    names.push_back(name);
    first = first.value_or(at);
  };
  const auto note_peaks = [&](const std::string& prefix, const StressExtremes& extremes) {
    for (const auto& [name, peak] : peaks_of(extremes)) {
      if (peak && peak->averaged) note(prefix + name, peak->at);
    }
  };
  note_peaks("", solved.stresses);
  const std::vector<StressExtremes>& zones = solved.stresses.zones;
  for (std::size_t i = 0; zones.size() > 1 && i < zones.size(); ++i)
    note_peaks(fmt::format("materials.{}.", i), zones[i]);
  for (std::size_t i = 0; i < solved.points.size(); ++i) {
    if (solved.points[i].averaged) note(fmt::format("points.{}", i), solved.points[i].at);
  }
  value["averaged"] = Value::List(names.begin(), names.end());
  value["averaging_length"] = Quantity{torsion.averaging_length, kLength};

  const Unit& length = evaluation.study.units.length;
  const Vec2 corner =
      std::ranges::min(torsion.sharp_corners, {}, [&](Vec2 at) { return norm(at - first.value_or(at)); });
  const std::size_t others = torsion.sharp_corners.size() - 1;
  evaluation.results.warnings.add(
      warning::kSharpCorner,
      fmt::format("the elastic shear stress is infinite in the sharp inner corner at {}{}; its mean along {:.3g} {} of "
                  "the boundary there {}",
                  place_text(corner, length), others > 0 ? fmt::format(" and in {} more", others) : "",
                  torsion.averaging_length / length.size, length.symbol,
                  names.empty() ? "sets none of the extremes" : "is used for " + listed(names, 6)));
}

void explain(const StressResult& answered, std::span<const Yield> yields, Value& value, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  const SolvedStresses& solved = answered.solved;
  const bool knows_shear = answered.loaded().knows_shear();
  if (knows_shear && !solved.stresses.safety_factor && !is_unstressed(solved.stresses)) {
    warnings.add(warning::kNoYield, "the safety factor is unknown: " + why_unknown(yields));
  }
  if (solved.torsion && !knows_shear) {
    warnings.add(warning::kDisconnected,
                 fmt::format("how the section's {} separate pieces share a shear force depends on what joins them, so "
                             "only the normal stresses are known; they are those of pieces that act as one",
                             solved.torsion->pieces));
  } else if (solved.torsion && !solved.torsion->sharp_corners.empty()) {
    note_corners(solved, *solved.torsion, value, evaluation);
  }
  if (solved.error > kAllowedError * evaluation.study.tolerance.value_or(TorsionOptions{}.tolerance) &&
      solved.torsion) {
    warn_of_shear(fmt::format("the stresses may be off by {:.2g} % of the greatest", 100 * solved.error), answered.name,
                  warnings);
  }
}

}  // namespace

void solve_stress(const StressRequest& request, Evaluation& evaluation) {
  const auto& section = evaluation.results.structs.at<SectionResult>(Topic{"section", request.section, ""}.path());
  const SectionShape& shape = section.shape;
  StressResult answered{request.name, section.section, section.properties, section.axes, request.loads};
  answered.solved = solved(answered, request.points, evaluation);
  Value value = stress_value(answered, request, shape, section.yields);
  explain(answered, section.yields, value, evaluation);
  if (request.field) value["field"] = field_value(answered.loaded());
  Results& results = evaluation.results;
  results.add({"stress", request.name, request.section.empty() ? "" : "section " + request.section}, std::move(value),
              std::move(answered));
}

}  // namespace guldin
