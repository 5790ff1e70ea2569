#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "analyses/section/area_fields.hpp"
#include "analyses/section/shape.hpp"
#include "properties/outline.hpp"
#include "properties/torsion/torsion.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

// The torsion properties as they are reported, with NaN for what is unknown.
struct TorsionValues {
  static constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

  double j = kUnknown;
  double wt = kUnknown;
  WarpingProperties warping{kUnknown, {kUnknown, kUnknown}, kUnknown, kUnknown, kUnknown, kUnknown};
  TorsionErrors error{kUnknown, kUnknown, kUnknown, kUnknown, kUnknown, {}};
  std::optional<std::vector<Vec2>> sharp_corners{};  // none if the solver failed
  std::optional<double> averaging_length{};          // only with sharp corners
};

// One of several materials.
struct SectionMaterial {
  std::string name;
  double area = 0;
  double modular_ratio = 1;
  Yield yield;
};

struct SectionResult : PlacedSection {
  SectionShape shape{};                      // in its own axes; all regions below are in the reference axes
  Section section{};                         // a single material is one zone
  std::vector<SectionPiece> pieces{};        // of a composite
  std::vector<Yield> yields{};               // as yields_of() gives them
  std::vector<SectionMaterial> materials{};  // by zone; none if there is only one
  Frame principal_axes{};                    // through the centroid, in the model
  OutlineProperties outline{};
  std::vector<SectionShape::PartRegion> parts{};
  bool has_chosen_origin = false;
  bool has_torsion_results = false;
  std::optional<TorsionProperties> torsion{};  // none without such results, or if the solver failed
  bool is_placed = true;  // it has a place in the model or the structure, unlike the section of a member

  // None without such results.
  [[nodiscard]] std::optional<TorsionValues> torsion_values() const;
};

const ResultFields<SectionResult>& section_fields();

// Those of them that need the torsion solver.
const ResultFields<TorsionValues>& torsion_fields();
const ResultFields<TorsionErrors>& torsion_error_fields();

}  // namespace guldin
