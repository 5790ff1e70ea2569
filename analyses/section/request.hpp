#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/shapes/region.hpp"
#include "study/study.hpp"

namespace guldin {

// One of the areas of which a section is composed.
struct SectionPart {
  std::string label;  // "rectangle", "IPE300"
  Region region;
  Source source;      // instead of a region
  Affine2 placement;  // applied to either
  bool hole = false;
  std::optional<Material> material;  // the section's if there is none
  Place place;
  std::optional<double> thickest_plate{};  // of a profile or a beam shape
  // Of a model: the study's, if there is no source.
  ShapeChoice faces{};
  std::optional<Plane> plane{};
  std::vector<std::string> parts{};

  [[nodiscard]] bool is_modelled() const { return !faces.empty() || plane || !parts.empty(); }
};

// A section is composed of `pieces`, or else taken from its source. A model with neither faces nor a plane is a prism.
struct SectionRequest : Request {
  std::vector<SectionPart> pieces;
  Source source;  // the study's model if it is empty
  ShapeChoice faces;
  std::optional<Plane> plane;
  std::vector<std::string> parts;  // of the model, to cut; all if there are none
  std::optional<Vec3> x_axis;
  std::optional<Vec3> y_axis;  // settles only to which side of x the section's y points
  // A point of the model, whose foot is the origin. With both axes it is a coordinate system in any attitude.
  std::optional<Vec3> about;
  // A part of the model takes its material from `assignments`, or else from `material`, or else from its file.
  std::vector<Assignment> assignments;
  std::optional<Material> material;
  std::optional<double> poisson;  // replaces that of every material
  Vec2 reference_origin;          // in the section's axes
  double reference_angle = 0;
  bool torsion = true;
};

class Options;

// From the options of `guldin section`. `guldin revolve` has those of them that choose a section.
SectionRequest section_request(const Options& options, const Units& units);

}  // namespace guldin
