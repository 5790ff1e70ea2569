// The stiffness, strength and mass of members, from their sections and materials.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "properties/section.hpp"
#include "structure/member_torsion.hpp"
#include "structure/request.hpp"
#include "structure/strength.hpp"

namespace guldin {

struct Evaluation;

// Each section is analysed once, and its torsion only if that is needed.
class MemberSections {
 public:
  MemberSections(const StructureRequest& request, Evaluation& evaluation)
      : request_(request), evaluation_(evaluation) {}

  // Torsion and shear stresses take a finite-element solution, and so are left unknown unless the member is a beam.
  Stiffness stiffness_of(const MemberProperties& properties, bool is_beam);
  Strength strength_of(const MemberProperties& properties, bool with_shear);
  // Nothing if the member has no weight of its material. Refuses one that should have, but lacks a density.
  std::optional<double> mass_per_length(const MemberProperties& properties);

 private:
  // A section in the member's axes. It has at least one zone.
  struct Shape {
    Section section;
    SectionProperties properties;
    std::vector<std::optional<Material>> materials;  // by zone
    std::vector<Yield> yields;                       // likewise
    std::optional<double> thickest_plate;
    std::map<double, MemberTorsion>
        torsions;  // by the member's Poisson's ratio, on which the stresses of a shear depend
  };

  // Null if it has no section.
  Shape* shape_of(const MemberProperties& properties);
  [[nodiscard]] Shape analysed(const std::string& name) const;
  const MemberTorsion& torsion_of(const MemberProperties& properties, Shape& shape);
  std::optional<double> torsion_constant(const MemberProperties& properties);
  Material material_of(const MemberProperties& properties);
  // EA and EI about the section's own axes.
  Stiffness rigidities_of(const MemberProperties& properties);

  const StructureRequest& request_;
  Evaluation& evaluation_;
  std::map<std::string, Shape> shapes_;
};

}  // namespace guldin
