// The table that gives each part its material or its mass.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "catalogue/materials.hpp"
#include "core/diagnostics.hpp"
#include "core/units.hpp"
#include "core/vector.hpp"

namespace guldin {

// By how much a mass may be greater or less: a share of it, or so many kg.
struct MassTolerance {
  double amount = 0;
  bool is_share = true;

  // In kg. Refuses one that leaves no mass.
  [[nodiscard]] double of(double mass, const Place& place) const;
  friend bool operator==(const MassTolerance&, const MassTolerance&) = default;
};

// "5 %" or "± 0.2 kg". A bare number could be either, and is refused.
MassTolerance mass_tolerance(std::string_view typed);

// What each instance of a part, or of a sub-assembly, is made of or weighs. A known mass comes before a density.
struct Assignment {
  std::string part;
  std::optional<Material> material;
  std::optional<double> mass;
  Place place;
  // A data sheet's figures, in the part's own frame. The tensor is about the centre, and its products are −∫xy dm.
  std::optional<Vec3> centre{};
  std::optional<Mat3> tensor{};
  std::optional<MassTolerance> tolerance{};
  bool drawn = true;  // otherwise it names nothing in the model, and its frame is the model's

  [[nodiscard]] bool has_data_sheet() const { return centre || tensor; }
};

// From Ixx, Iyy and Izz, and perhaps Ixy, Ixz and Iyz as +∫xy dm. Refuses figures that no body can have.
Mat3 stated_tensor(std::span<const double> inertia);

// Refuses a row whose figures do not go together.
void check_assignment(const Assignment& row);

// From a CSV file with the columns of material_header().
std::vector<Assignment> read_assignments(const std::string& file, const Units& units);

}  // namespace guldin
