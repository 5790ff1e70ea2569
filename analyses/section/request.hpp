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
};

// A section is composed of `pieces`, or else taken from its source. A model with neither faces nor a plane is a prism.
struct SectionRequest : Request {
  std::vector<SectionPart> pieces;
  Source source;  // the study's model if it is empty
  ShapeChoice faces;
  std::optional<Plane> plane;
  std::vector<std::string> parts;  // of the model, to cut; all if there are none
  std::optional<Vec3> x_axis;
  std::optional<Vec3> y_axis;           // settles only to which side of x the section's y points
  std::vector<Assignment> assignments;  // for single parts of the model; these come first,
  std::optional<Material> material;     // then this, and then each part's own material
  std::optional<double> poisson;        // replaces that of every material
  Vec2 reference_origin;                // in the section's axes
  double reference_angle = 0;
  bool torsion = true;
};

class Options;

// From the options that choose a section, which `revolve` has too.
SectionRequest section_request(const Options& options, const Units& units);
// Also leaves the request in the study, for the tables that refer to it.
Task section_task(SectionRequest request, Study& study);
void solve_section(const SectionRequest& request, Evaluation& evaluation);

}  // namespace guldin
