#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "analyses/section/result.hpp"
#include "analyses/section/torsion.hpp"
#include "analyses/section/zones.hpp"
#include "analyses/stress/request.hpp"
#include "analyses/stress/result.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "properties/stress_field.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// The stresses' own tolerance is ten times that of the torsion constant, whose error they carry too.
constexpr double kAllowedError = 11;

// About all results but the extremes of the normal stress, which need no mesh.
void warn_of_shear(const std::string& message, const Topic& topic, Warnings& warnings) {
  const auto warn = [&](std::string_view result) {
    warnings.add(warning::kNotConverged, message, fmt::format("{}.{}", topic.path(), result));
  };
  for (const ExtremeSpec& extreme : extreme_specs()) {
    if (extreme.needs_shear) warn(extreme.spec.name);
  }
  for (const std::string_view list : {"materials", "points", "field"}) warn(list);
}

// Refuses a point outside the material.
std::vector<PointStress> normal_stresses_at(const std::vector<Vec2>& points, const LoadedSection& loaded,
                                            const Unit& length) {
  const auto text = [&length](Vec2 point) { return point_text(point / length.size, length.symbol); };
  const Box2& box = loaded.properties.extent;
  std::vector<PointStress> stresses;
  for (const Vec2 point : points) {
    const std::optional<PointStress> stress = stress_at(loaded, point);
    if (!stress) {
      throw Refusal(
          "bad-value",
          fmt::format("the point {} is not in the material; in its reference axes, the section spans {} to {}",
                      text(point), text(box.low), text(box.high)));
    }
    stresses.push_back(*stress);
  }
  return stresses;
}

// Where the solver fails, the normal stresses stand.
SolvedStresses solve(const SectionResult& section, const StressRequest& request, const Topic& topic,
                     Evaluation& evaluation) {
  const SectionLoads& loads = request.loads;
  if (!std::isfinite(norm(Vec2{loads.axial, loads.torque}) + norm(loads.shear) + norm(loads.moment))) {
    throw Refusal("bad-value", "the loads are too large to compute with");
  }
  const LoadedSection unsolved{section.section, section.properties, nullptr, loads};
  std::vector<PointStress> normal_only = normal_stresses_at(request.points, unsolved, evaluation.study.units.length);
  try {
    return solve_stresses(section.section, section.properties, loads, request.points,
                          torsion_options(evaluation.study).tolerance, evaluation.progress);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& failure) {
    warn_of_shear(fmt::format("only the normal stresses are known: {}", failure.what()), topic,
                  evaluation.results.warnings);
    const SectionErrors& error = section.properties.error;
    return {stresses_of(unsolved), std::move(normal_only), {}, error.area + error.wel};
  }
}

void assign_materials(const SectionResult& section, StressResult& result) {
  const std::vector<SectionMaterial>& materials = section.materials;
  for (const PointStress& point : result.solved.points) {
    result.points.push_back({point, materials.empty() ? std::nullopt : std::optional(materials[point.zone].name)});
  }
  if (materials.empty()) {
    result.yield = section.yields.front();
    return;
  }
  for (const StressExtremes& zone : result.solved.stresses.zones) {
    const SectionMaterial& material = materials[zone.normal_max.zone];
    result.materials.push_back({material.name, zone, material.yield});
  }
}

// Lists the results that are means around a sharp corner, and warns of them.
CornerMeans corner_means(const StressResult& result, const TorsionProperties& torsion, Evaluation& evaluation) {
  CornerMeans means{{}, torsion.averaging_length};
  std::vector<std::string> in_words;
  Vec2 first = torsion.sharp_corners.front();
  const auto add = [&](std::string path, std::string words, Vec2 at) {
    if (means.results.empty()) first = at;
    means.results.push_back(std::move(path));
    in_words.push_back(std::move(words));
  };
  const auto add_extremes = [&](const StressExtremes& extremes, const std::string& prefix, const std::string& where) {
    for (const ExtremeSpec& extreme : extreme_specs()) {
      const std::optional<StressPeak> peak = extreme.peak(extremes);
      if (!peak || !peak->averaged) continue;
      add(prefix + std::string(extreme.spec.name), fmt::format("the {}{}", extreme.spec.meaning, where), peak->at);
    }
  };
  add_extremes(result.solved.stresses, "", "");
  for (std::size_t i = 0; result.materials.size() > 1 && i < result.materials.size(); ++i) {
    add_extremes(result.materials[i].extremes, fmt::format("materials.{}.", i), " in " + result.materials[i].name);
  }
  for (std::size_t i = 0; i < result.points.size(); ++i) {
    const PointStress& point = result.points[i].stress;
    if (point.averaged) add(fmt::format("points.{}", i), fmt::format("point {}", i + 1), point.at);
  }
  const std::string use = in_words.empty() ? "sets none of the extremes" : "is used for " + listed(in_words, 6);
  evaluation.results.warnings.add(warning::kSharpCorner,
                                  sharp_corner_message(torsion, first, use, evaluation.study.units.length));
  return means;
}

StressMesh mesh_of(const LoadedSection& loaded) {
  StressMesh mesh;
  std::map<std::array<double, 5>, std::size_t> numbers;
  for (const StressTriangle& triangle : stress_field(loaded)) {
    std::vector<std::size_t>& corners = mesh.triangles.emplace_back();
    for (const PointStress& point : triangle) {
      const Vec2 shear = point.shear.value_or(Vec2{});
      const auto [node, is_new] =
          numbers.try_emplace({point.at.x, point.at.y, point.normal, shear.x, shear.y}, numbers.size());
      corners.push_back(node->second);
      if (is_new) mesh.nodes.push_back(point);
    }
  }
  return mesh;
}

}  // namespace

void solve_stress(const StressRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  const auto& section = evaluation.results.structs.at<SectionResult>(request.section_path());
  const bool is_named = !request.section.empty();
  Topic topic{"stress", request.name, is_named ? "section " + request.section : ""};
  StressResult result{is_named ? std::optional(request.section) : std::nullopt, section.section, section.properties,
                      request.loads, solve(section, request, topic, evaluation)};
  assign_materials(section, result);

  const SolvedStresses& solved = result.solved;
  const bool knows_shear = result.loaded().knows_shear();
  if (knows_shear && !solved.stresses.safety_factor && !is_unstressed(solved.stresses)) {
    warnings.add(warning::kNoYield, "the safety factor is unknown: " + why_unknown(section.yields));
  }
  if (solved.torsion && !knows_shear) {
    warnings.add(warning::kDisconnected,
                 fmt::format("how the section's {} separate pieces share a shear force depends on what joins them, so "
                             "only the normal stresses are known; they are those of pieces that act as one",
                             solved.torsion->pieces));
  } else if (solved.torsion && !solved.torsion->sharp_corners.empty()) {
    result.corner_means = corner_means(result, *solved.torsion, evaluation);
  }
  const double tolerance = evaluation.study.tolerance.value_or(TorsionOptions{}.tolerance);
  if (solved.torsion && solved.error > kAllowedError * tolerance) {
    warn_of_shear(fmt::format("the stresses may be off by {:.2g} % of the greatest", 100 * solved.error), topic,
                  warnings);
  }
  if (request.field) result.field = mesh_of(result.loaded());
  Value value = stress_fields()(result);
  evaluation.results.add(std::move(topic), std::move(value), std::move(result));
}

}  // namespace guldin
