// What is asked of the engine, whether by a command, a host or a file. All numbers are in the engine's units.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/units.hpp"
#include "core/vector.hpp"
#include "geometry/model.hpp"
#include "study/materials.hpp"

namespace guldin {

struct ModelSource {
  std::string file;
  std::optional<Unit> unit;            // overrides the file's
  std::shared_ptr<const Model> built;  // a host's, instead of a file
};

// Faces by their numbers, which count from 1, or the one nearest a point.
struct FaceChoice {
  std::vector<int> numbers;
  std::optional<Vec3> near;

  [[nodiscard]] bool empty() const { return numbers.empty() && !near; }
};

// The results of a request stand at `section.NAME`, or at `section` if it has no name; and so for the other kinds.
// With neither faces nor a plane, the section is that of a prism.
struct SectionRequest {
  std::string name;
  FaceChoice faces;
  std::optional<Plane> plane;
  std::vector<std::string> parts;  // to cut; all if there are none
  std::optional<Vec3> x_axis;
  Vec2 reference_origin;  // in the section's axes
  double reference_angle = 0;
  bool torsion = true;
};

struct MassRequest {
  std::string name;
  std::vector<std::string> parts;       // all if there are none
  std::vector<Assignment> assignments;  // for single parts; these come first,
  std::optional<Material> material;     // then this, and then the file's densities
  Vec3 about;
  std::optional<double> thickness;
};

struct SurfaceRequest {
  std::string name;
  FaceChoice faces;  // all if there are none
};

struct Study {
  Units units;
  ModelSource model;
  std::optional<double> tolerance;  // relative; each method has its own default
  int threads = 0;                  // 0 is one for each core
  bool timing = false;

  bool info = false;
  std::vector<SectionRequest> sections;
  std::vector<MassRequest> masses;
  std::vector<SurfaceRequest> surfaces;
};

}  // namespace guldin
