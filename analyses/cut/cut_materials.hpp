// What a body that is cut is made of.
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

// That of the part which has this yield stress at this point; the thickest, if several may.
Yield yield_at(const CutBody& cut_body, const BodyGeometry& body, const Vec3& point, std::optional<double> stress);

}  // namespace guldin
