// The shapes behind a study's results, for drawings and exports. Nothing here is computed for their sake.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "core/shapes/wire.hpp"
#include "geometry/kernel/shape.hpp"
#include "properties/section.hpp"

namespace guldin {

struct Evaluation;
struct Results;
struct ShownStatics;

// A part of a composite section as it was given, in its place but before it was united or cut.
struct SectionPiece {
  std::string label;
  Region region;
  bool hole = false;
  std::string material{};
  double modular_ratio = 1;
};

// All but `axes` is in the section's reference axes.
struct ShownSection {
  Section section;  // with several materials, its zones run in step with the result's `materials`
  SectionProperties properties;
  Frame axes;
  std::vector<SectionPiece> pieces{};
};

// In the coordinates of `frame`.
struct ShownRevolution {
  Region area;  // or, if this has no loops,
  Wire curve;
  Vec3 centroid;
  Axis axis{};
  Frame frame{};
};

// What a scan or a cut found in its plane.
struct ShownSlice {
  Region region;
  Frame frame;
};

// A part in its own coordinates: shapes, or a mesh, or a primitive; or none of them, if only its box is known.
struct ShownBody {
  struct Use {
    Placement placement;
    Box3 box;  // in the model's coordinates
  };

  std::vector<Shape> shapes{};
  std::shared_ptr<const Mesh> mesh{};
  std::optional<Primitive> primitive{};
  std::vector<Use> uses{};
};

// Each by the name of its topic, which is empty for a command's.
struct Illustrations {
  std::map<std::string, ShownSection> sections;
  std::map<std::string, ShownRevolution> revolutions;
  std::map<std::string, std::vector<ShownBody>> masses;

  // These are by the path of the result.
  std::multimap<std::string, ShownSlice> slices;
  std::set<std::string> unplaced;  // what has no place in the model or the structure, as the section of a member

  std::shared_ptr<const ShownStatics> statics;
};

// For answers to add to, while nobody else holds the results.
Illustrations& illustrations_in(Results& results);

// Takes the sections out of an evaluation that is over.
void keep_sections(Evaluation& evaluation);

}  // namespace guldin
