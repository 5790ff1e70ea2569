// The shape and the materials of the body that is cut.
#pragma once

#include "analyses/cut/request.hpp"
#include "structure/solids/body_shape.hpp"
#include "structure/solids/part_solids.hpp"
#include "structure/structure_geometry.hpp"
#include "study/parts/yield.hpp"

namespace guldin {

struct CutBody {
  std::shared_ptr<BodyShape> shape;
  // By instance, for those that the cut can meet.
  std::vector<std::optional<Yield>> yields;
  std::optional<UnjoinedSolids> unjoined;
};

// A grade's yield stress is that for the thickness of each part.
CutBody body_to_cut(const BodyGeometry& body, const CutRequest& cut, Evaluation& evaluation);

// The yield data of the part that lies at the point and has this yield stress. If several do, the thickest.
Yield yield_at(const CutBody& cut_body, const BodyGeometry& body, const Vec3& point, std::optional<double> stress);

}  // namespace guldin
