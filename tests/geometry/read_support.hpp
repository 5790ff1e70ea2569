#pragma once

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Shape.hxx>

#include "geometry/kernel/convert.hpp"
#include "geometry/read/read_model.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::test {

struct Bulk {
  int solids = 0;
  double volume = 0;
  Vec3 centre;
};

// By Open CASCADE's integrator, which is exact on the polyhedra that these tests read.
inline Bulk bulk_of(const Model& model) {
  Bulk bulk;
  for (const Instance& instance : model.instances) {
    for (const Shape& solid : model.parts[instance.part].solids()) {
      GProp_GProps properties;
      BRepGProp::VolumeProperties(solid.occt(), properties);
      const double volume = properties.Mass() * std::pow(instance.placement.scale(), 3);
      ++bulk.solids;
      bulk.volume += volume;
      bulk.centre += volume * instance.placement(to_vec(properties.CentreOfMass()));
    }
  }
  bulk.centre = bulk.centre / bulk.volume;
  return bulk;
}

inline std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
  REQUIRE(contains(text, old));
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
  return text;
}

}  // namespace guldin::test
