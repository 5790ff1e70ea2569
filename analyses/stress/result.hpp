#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "properties/stress.hpp"
#include "study/parts/yield.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

// In one of several materials.
struct MaterialStresses {
  std::string name;
  StressExtremes extremes;
  Yield yield;
};

struct StressAtPoint {
  PointStress stress;
  std::optional<std::string> material;  // if the section has several
};

// For drawing. Triangles share a node only where they agree on its stresses.
struct StressMesh {
  std::vector<PointStress> nodes;
  std::vector<std::vector<std::size_t>> triangles;
};

// The shear stress in a sharp corner is a mean along the boundary.
struct CornerMeans {
  std::vector<std::string> results;  // that rest on such a mean, by their paths below the table's
  double length = 0;
};

// In the section's reference axes.
struct StressResult {
  std::optional<std::string> section_name;  // a command's section has none
  Section section;
  SectionProperties properties;
  SectionLoads loads;
  SolvedStresses solved{};
  std::optional<Yield> yield{};               // of a section of one material
  std::vector<MaterialStresses> materials{};  // of a section of several
  std::vector<StressAtPoint> points{};
  std::optional<CornerMeans> corner_means{};
  std::optional<StressMesh> field{};

  // For stress_field() and stress_at().
  [[nodiscard]] LoadedSection loaded() const {
    return {section, properties, solved.torsion ? &*solved.torsion : nullptr, loads};
  }
};

// One of the extremes over a section or a material.
struct ExtremeSpec {
  ResultSpec spec;
  std::string_view place_name;
  std::optional<StressPeak> (*peak)(const StressExtremes& extremes);  // none if it is unknown or has no place
  bool needs_shear = true;

  // NaN if it is unknown. Without any stress the safety factor is infinite, whatever the yield stress is.
  [[nodiscard]] double value(const StressExtremes& extremes) const;
};

// One of the stresses at a point.
struct PointStressSpec {
  ResultSpec spec;
  double (*stress)(const PointStress& point);
  bool needs_shear = true;

  // NaN if it is unknown.
  [[nodiscard]] double value(const PointStress& point) const;
};

std::span<const ExtremeSpec> extreme_specs();
std::span<const PointStressSpec> point_stress_specs();
bool is_unstressed(const StressExtremes& extremes);

const ResultFields<StressResult>& stress_fields();

}  // namespace guldin
