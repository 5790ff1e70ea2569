// Solids whose volume and area have closed forms, one for each kind of surface and trim.
#pragma once

#include <TopoDS_Shape.hxx>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin::test {

struct KnownSolid {
  std::string name;
  TopoDS_Shape shape;
  double volume = 0;
  double area = 0;
};

const std::vector<KnownSolid>& known_solids();

TopoDS_Shape as_nurbs(const TopoDS_Shape& shape);

// With its geometry really moved, not just located.
TopoDS_Shape moved(const TopoDS_Shape& shape, const Placement& placement);

}  // namespace guldin::test
