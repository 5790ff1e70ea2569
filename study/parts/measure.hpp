// The volumes, areas and boxes of a model's parts, before any density.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/work.hpp"
#include "geometry/model/model.hpp"
#include "properties/moments.hpp"

namespace guldin {

// One instance, in the model's coordinates.
struct MeasuredInstance {
  std::size_t instance = 0;
  Moments volume;
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  int solids = 0;
  // Where its solids overlap others and count once: solids that make up what counts of it. Otherwise none.
  std::vector<Shape> pieces{};
};

struct MeasureOptions {
  double tolerance = 1e-9;
  std::optional<double> thickness;  // of faces that bound no solid, half to each side
  bool overlaps = true;             // whether to look for them; without that each solid counts in full
};

// Measures the chosen instances in the given order, each distinct part once. What bodies of one part share, and a
// solid that stands twice, count for the later one. An instance of which nothing counts is left out.
// Warns of solids that are inside out or overlap, and of stray faces. Refuses an open part that has no thickness.
std::vector<MeasuredInstance> measure_instances(const Model& model, std::span<const std::size_t> instances,
                                                const MeasureOptions& options, Warnings& warnings,
                                                const Progress& progress = {});

// The area and centroid of faces that stand in the model's coordinates; of the whole model if there are none.
Moments measure_surface(const Model& model, std::span<const Shape> faces, double tolerance, Warnings& warnings);

// The tight box round the whole model.
Box3 measure_box(const Model& model);

}  // namespace guldin
