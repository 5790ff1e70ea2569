// From what members are made of to their stiffness, strength and mass.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "properties/section.hpp"
#include "study/statics/request.hpp"
#include "study/statics/strength.hpp"

namespace guldin {

struct Evaluation;

// Each section is worked out once, and only as far as it is asked for.
class Makes {
 public:
  explicit Makes(Evaluation& evaluation) : evaluation_(evaluation) {}

  // Torsion takes a finite-element solution, and so is left unknown unless the member `twists`.
  Stiffness stiffness_of(const Make& make, bool twists);
  Strength strength_of(const Make& make);
  // Refuses a make that lacks a density.
  double mass_per_length(const Make& make);

 private:
  // In the member's axes, about the centroid.
  struct Shape {
    Section section;
    std::vector<std::optional<Material>> materials;  // by zone
    SectionProperties properties;
    std::optional<double> j{};  // NaN if it cannot be known
  };

  // Null if it has no section.
  Shape* shape_of(const Make& make);
  [[nodiscard]] Shape work_out(const std::string& name) const;
  double torsion_constant(const std::string& name, Shape& shape) const;
  std::optional<Material> material_of(const Make& make);

  Evaluation& evaluation_;
  std::map<std::string, Shape> shapes_;
};

}  // namespace guldin
