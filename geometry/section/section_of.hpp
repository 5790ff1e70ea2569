// From a model and the user's choice to a plane region.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/shapes/region.hpp"
#include "geometry/model/model.hpp"
#include "geometry/model/pick_face.hpp"

namespace guldin {

// Faces or a plane. With neither, a model of coplanar faces gives those, and a prism gives its cross-section.
struct SectionChoice {
  std::vector<FacePick> faces;
  std::optional<Plane> plane;
  std::optional<Vec3> x_axis;          // projected on to the section's plane
  std::vector<std::size_t> instances;  // into Model::instances; empty for all. Faces are picked among all.
  std::span<const Box3> part_boxes{};  // optional, from loose_boxes(): a cut then skips the parts that it misses
  // Optional: for each of Model::instances, the number of its zone. Where parts overlap the later one's zone shows, and
  // where the plane lies between two parts that meet end to end, the zone of the higher number.
  std::span<const std::size_t> zone_of{};
};

struct PlaneSection {
  Region region;  // in the coordinates of `frame`
  Frame frame;
  std::string source;           // "face 3", "plane z = 10 mm", "cross-section of the prism along z"
  std::vector<Region> zones{};  // by their numbers, up to the highest that is met; they tile `region`, and may be empty
};

// For each part, a box in its own coordinates that holds its solids or its mesh with room to spare.
std::vector<Box3> loose_boxes(const Model& model);

// Refusals name the model's file.
PlaneSection section_of(const Model& model, const SectionChoice& choice, Warnings& warnings);

}  // namespace guldin
