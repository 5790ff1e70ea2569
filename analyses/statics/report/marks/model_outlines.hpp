// What marks take from the model's shapes.
#pragma once

#include "core/mark.hpp"
#include "structure/structure_geometry.hpp"

namespace guldin {

// A part without edges, such as a mesh or a ball, gives those of its box.
std::vector<Mark::Polyline> longest_edges(const BodyGeometry& body);
// The edges of the picked faces, or the picked edges.
std::vector<Mark::Polyline> outline_of(const PickedGeometry& picked, double model_size);

struct SurfaceSample {
  Vec3 at;
  Vec3 outward;
};

// Points in rows, about `spacing` apart, or closer on faces that would get hardly any. They lie on triangles that miss
// the faces by about a hundredth of that.
std::vector<SurfaceSample> samples_on(const PickedGeometry& picked, double spacing);
std::vector<SurfaceSample> samples_on(const BodyGeometry& body, double spacing);
std::vector<SurfaceSample> samples_on(const Mesh& mesh, double spacing);

}  // namespace guldin
