// The greatest stresses of one section under many loads, as the members of a frame need them.
#pragma once

#include <span>
#include <vector>

#include "properties/section.hpp"
#include "properties/section_loads.hpp"
#include "properties/torsion/shear_field.hpp"

namespace guldin {

// The greatest size of the normal stress in a zone. It is exact.
double greatest_normal_stress(const Zone& zone, const SectionProperties& properties, const SectionLoads& loads);

// Samples of a section's shear stresses, in a bounding volume hierarchy. A search skips each group of samples whose
// bounds show that it cannot hold the peak, and so visits a few dozen of the many thousands.
class StressSearch {
 public:
  // The section has at least one zone.
  StressSearch(const Section& section, const SectionProperties& properties, const ShearField& field);

  // The greatest von Mises stress among the zone's samples, or `at_least` if none is greater.
  [[nodiscard]] double von_mises(std::size_t zone, const SectionLoads& loads, double at_least = 0) const;

 private:
  // A sample, and how far the others of its subtree differ from it at most.
  struct Node {
    UnitShear sample;
    Vec2 reach{};  // of their places, along x and y
    double torque = 0;
    double shear_x = 0;
    double shear_y = 0;
  };

  // The root of a range of nodes is in its middle, and its subtrees are on either side.
  struct Tree {
    double modular_ratio = 1;
    std::vector<Node> nodes{};
  };

  class Query;

  static void build(std::span<Node> nodes);

  SectionProperties properties_;
  std::vector<Tree> trees_;  // by zone
};

}  // namespace guldin
