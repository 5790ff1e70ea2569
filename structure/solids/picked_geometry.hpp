// The faces, edges or vertices that a load or a restraint picks, with their common centre, axis and normal.
#pragma once

#include "geometry/model/model.hpp"
#include "geometry/model/pick_shape.hpp"
#include "structure/solids/face_set.hpp"

namespace guldin {

struct PickedGeometry {
  std::vector<PickedShape> shapes;
  std::shared_ptr<const FaceSet> faces;  // null for edges and vertices
  Vec3 centroid;
  double area = 0;
  // Where a pin goes: on the axis of round ones, at the centre of a ball, and otherwise at the centroid.
  Vec3 centre;
  std::optional<Vec3> axis;    // if all are round about one, or the line of a straight edge
  std::optional<Vec3> inward;  // if all are faces in one plane: its normal, into the material

  [[nodiscard]] std::string name() const;
};

// A shape that is picked twice counts once.
PickedGeometry picked_geometry(std::vector<PickedShape> shapes);

// The corners of the outline on which a contact presses; along a curve they lie close enough for 1e-6 of its radius.
// If other instances are named, it is only where the faces lie on them or within `gap`, and empty if they nowhere do.
std::vector<Vec3> footprint_of(const Model& model, const PickedGeometry& picked,
                               const std::vector<std::size_t>& against, double gap);

// The parts of the other instances' faces that lie against the picked faces; null if there are none. Against a plane
// lies what is within `gap` of it. Against a cylinder lies a coaxial one of the opposite side, over the same length and
// with a clearance of up to a tenth of the radius.
std::shared_ptr<const PickedGeometry> facing_geometry(const Model& model, const PickedGeometry& picked,
                                                      const std::vector<std::size_t>& other_instances, double gap);

}  // namespace guldin
