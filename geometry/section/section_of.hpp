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

class PartSlicers;

// Faces or a plane. With neither, a model of coplanar faces gives those, and a prism gives its cross-section.
struct SectionChoice {
  std::vector<FacePick> faces;
  std::optional<Plane> plane;
  std::optional<Vec3> x_axis;            // projected on to the section's plane
  std::vector<std::size_t> instances;    // into Model::instances; empty for all. Faces are picked among all.
  const PartSlicers* slicers = nullptr;  // optional, to save time where a model is cut again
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

// Refusals name the model's file.
PlaneSection section_of(const Model& model, const SectionChoice& choice, Warnings& warnings);

}  // namespace guldin
