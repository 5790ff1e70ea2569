// Nominal beam stresses over a section: plane sections for the normal stress, Saint-Venant's solutions for the shear.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "properties/section.hpp"
#include "properties/section_loads.hpp"
#include "properties/torsion/torsion.hpp"

namespace guldin {

// A view of a section under load. All share the section's coordinates: the properties are for default reference axes.
struct LoadedSection {
  const Section& section;
  const SectionProperties& properties;
  const TorsionProperties* torsion;  // may be null
  SectionLoads loads;

  // False if the loads need a torsion solution and there is none, or if a shear force meets several pieces.
  [[nodiscard]] bool knows_shear() const;
};

// The normal stress, tension positive, that the first zone's material would have. Another's is its modular ratio times
// this.
struct StressPlane {
  Vec2 centroid;
  double mean = 0;
  Vec2 slope;

  [[nodiscard]] double at(Vec2 point) const { return mean + dot(slope, point - centroid); }
};

struct NeutralAxis {
  Vec2 through;      // its point nearest the centroid; it may lie outside the section
  double angle = 0;  // from x, in (−π/2, π/2]
};

struct PointStress {
  Vec2 at;
  std::size_t zone = 0;
  double normal = 0;
  std::optional<Vec2> shear{};  // (τzx, τzy)
  bool averaged = false;        // the shear is the mean round a sharp corner

  // These count an unknown shear as none.
  [[nodiscard]] double shear_stress() const { return norm(shear.value_or(Vec2{})); }
  [[nodiscard]] double von_mises() const { return norm(Vec2{normal, std::sqrt(3.0) * shear_stress()}); }
  [[nodiscard]] double principal_max() const { return normal / 2 + norm(Vec2{normal / 2, shear_stress()}); }
  [[nodiscard]] double principal_min() const { return normal / 2 - norm(Vec2{normal / 2, shear_stress()}); }
};

struct StressPeak {
  double value = 0;
  Vec2 at;
  std::size_t zone = 0;
  bool averaged = false;
};

// Only the normal stresses are there if the shear is unknown.
struct StressExtremes {
  StressPeak normal_max;
  StressPeak normal_min;
  std::optional<StressPeak> shear_max{};
  std::optional<StressPeak> principal_max{};
  std::optional<StressPeak> principal_min{};
  std::optional<StressPeak> von_mises_max{};
  // The least yield stress over von Mises stress; infinite without stress. None if a zone has no yield stress.
  std::optional<StressPeak> safety_factor{};
};

struct Stresses : StressExtremes {
  std::optional<NeutralAxis> neutral_axis{};  // none without bending
  std::vector<StressExtremes> zones{};        // of each that is not empty, in order; one if the section names none
};

StressPlane stress_plane(const SectionProperties& properties, const SectionLoads& loads);
double modular_ratio(const Section& section, std::size_t zone);

enum class Principals { found, skipped };  // they take half of the time

// These only sample the solution that they are given, and are as exact as it happens to be.
Stresses stresses_of(const LoadedSection& loaded, Principals principals = Principals::found);
// For ranking, at a quarter of the cost: the greatest von Mises stress, over the yield stress if every zone has one.
// An unknown shear counts as none.
double severity_of(const LoadedSection& loaded);
// Nothing outside the material. On a border between materials, that of the stiffer one.
std::optional<PointStress> stress_at(const LoadedSection& loaded, Vec2 point);

struct SolvedStresses {
  Stresses stresses;
  std::vector<PointStress> points;
  std::optional<TorsionProperties> torsion;  // refined for these loads; none if they cause no shear
  double error = 0;                          // estimated, relative to the section's greatest stress of each kind
};

// Solves for the shear stresses, if there are any, until they are right to 10 times `tolerance`.
// Refuses a point outside the material ("bad-value"), and what torsion_properties() does.
SolvedStresses solve_stresses(const Section& section, const SectionProperties& properties, const SectionLoads& loads,
                              std::span<const Vec2> points = {}, double tolerance = TorsionOptions{}.tolerance,
                              const Progress& progress = {});

}  // namespace guldin
