// On a closed surface, such as a sphere or a torus, an outline bounds two faces, and only its direction says which is
// meant. The kernel's healing often takes the other, and then reverses it so that the solid still seems sound.
#pragma once

#include <ShapeProcess_ShapeContext.hxx>
#include <TopoDS_Face.hxx>

#include <vector>

#include "geometry/read/face_outline.hpp"

namespace guldin {

// A face on a closed surface, as the file states it.
struct StatedFace {
  TopoDS_Face face;  // as its shell holds it
  FaceOutline outline;
};

// Whether the direction of its outline can be trusted for a face that has no neighbour: in STEP it can, in IGES not.
enum class LoneOutlines { directed, either_way };

// To be called before healing, which alters the shape.
std::vector<StatedFace> faces_on_closed_surfaces(const TopoDS_Shape& shape);

// The healed shape, with each of these faces on its stated side. Refuses one that cannot be put there.
TopoDS_Shape with_stated_sides(const ShapeProcess_ShapeContext& healed, const std::vector<StatedFace>& stated,
                               LoneOutlines lone_outlines);

}  // namespace guldin
