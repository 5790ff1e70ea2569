#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyses/mass/plain_holes.hpp"
#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "core/shapes/wire.hpp"
#include "geometry/kernel/shape.hpp"
#include "properties/moments.hpp"
#include "study/parts/substance.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

// Estimated relative errors. Without a mass, those of the centroid and the moments are the volume's.
struct MassErrors {
  double volume = 0;
  double surface_area = 0;
  double mass = 0;
  double centroid = 0;  // relative to the box's diagonal
  Vec3 moments;         // about x, y and z
  double products = 0;  // relative to the greatest principal moment
  Vec3 principal;
};

struct InertiaAboutAxis {
  double moment = 0;
  double radius = 0;    // of gyration
  double distance = 0;  // of the centre of mass from the axis
};

// What is not known is NaN. Where no body has a density, the centre, the radii and the axes are those of one material
// throughout. Off their diagonals, tensors hold −∫xy dm.
struct MassProperties {
  double mass = 0;
  double volume = 0;
  double surface_area = 0;

  Vec3 centre;
  Mat3 tensor;               // about the centre, along the model's axes
  Vec3 radii;                // of gyration
  Vec3 principal;            // the moments, descending
  std::optional<Mat3> axes;  // a row for each of these; unset where the centre is unknown

  Mat3 reference_tensor;                 // about the reference point, along the reference axes
  std::optional<Vec3> reference_centre;  // in that frame, unless it is the model's
  std::optional<Mat3> turned_tensor;     // about the centre and along the reference axes, unless they are the model's
  std::optional<InertiaAboutAxis> about_axis;

  Vec3 volume_centroid;
  Mat3 volume_tensor;  // about that centroid

  std::size_t solids = 0;
  Box3 box;
  MassErrors error;

  [[nodiscard]] bool has_mass() const { return !std::isnan(mass); }
  [[nodiscard]] double density() const { return volume == 0 ? std::nan("") : mass / volume; }
};

// The instances of one product that share a row of the materials table; or a part, a hole or an overlap of a composite.
struct PartEntry {
  static constexpr std::string_view kOverlap = "overlap";  // the shape of what later parts cover of one

  std::string name;
  Substance substance{};
  std::size_t count = 0;
  std::string shape{};  // only in a composite: "box", "part" and so on
  bool hole = false;    // its volume and its mass are negative
  bool drawn = true;

  // An instance of a part of the model, whose mass is known.
  struct Use {
    std::string occurrence;
    Placement placement;
    Moments mass;  // in the model's coordinates
  };
  std::vector<Use> uses{};
};

struct PartMass : PartEntry {
  MassProperties properties;
  double share = 0;  // of the total mass
};

// For the figure: shapes, a mesh or a primitive in its own coordinates; none of them if only its box is known.
struct MassGeometry {
  struct Use {
    Placement placement;
    Box3 box;  // in the model's coordinates
  };

  std::vector<Shape> shapes{};
  std::shared_ptr<const Mesh> mesh{};
  std::optional<Primitive> primitive{};
  std::vector<Use> uses{};
  std::vector<PlainHole> holes{};  // which are still to be cut out of it

  // With the holes cut, and for a solid primitive too.
  [[nodiscard]] std::vector<Shape> drilled_shapes() const;
};

// The extremes of the mass, and of each coordinate of its centre, while every part keeps within its tolerance.
struct MassRange {
  double least = 0;
  double most = 0;
  Box3 centre;
};

// The alike uses of a part or a sub-assembly within those of the row above it.
struct BudgetRow {
  std::string name;
  std::size_t level = 0;  // 0 is the whole
  std::size_t count = 0;  // in the whole
  double mass = 0;        // of all these
  double share = 0;
  std::optional<double> tolerance{};  // of `mass`, in kg; unset if nothing in the whole has one
};

struct MassResult {
  MassProperties total;
  Frame reference;
  std::optional<Axis> axis;
  std::optional<double> thickness;  // of a model's sheets
  std::vector<MassGeometry> bodies;
  std::vector<PartMass> parts{};
  double outer_area = 0;  // NaN if it was not worked out
  std::optional<MassRange> range{};
  std::vector<BudgetRow> budget{};  // each row before what it holds; none for a single part or a composite

  [[nodiscard]] bool is_composite() const { return !parts.front().shape.empty(); }
};

const ResultFields<MassResult>& mass_fields();

}  // namespace guldin
