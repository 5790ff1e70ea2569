// Some instances of a model as one body, with a cache of its slices. It holds no loads and no densities, so the cache
// stays valid while those change.
#pragma once

#include <map>

#include "geometry/model/model.hpp"
#include "properties/torsion/torsion.hpp"
#include "structure/solids/face_set.hpp"

namespace guldin {

class Inputs;
class PartSlicers;
struct Material;

// What a section needs to know of a part's material.
struct ZoneMaterial {
  std::string name;  // tells apart two that have no modulus
  std::optional<double> e{};
  std::optional<double> poisson{};
  std::optional<double> yield{};

  friend bool operator==(const ZoneMaterial&, const ZoneMaterial&) = default;
};

ZoneMaterial zone_material(const Material& material, std::optional<double> yield);

// The section of a body in one plane. The section's z is the frame's normal, which may be opposite to the plane's.
struct Slice {
  Frame frame;
  Section section;                              // with a zone for each material in it, the stiffest first
  std::optional<SectionProperties> properties;  // unset where the plane misses the body
  std::size_t pieces = 0;
  bool lacks_stiffness = false;       // it has several materials, and not all have a modulus
  std::string failure;                // why the body could not be cut here
  std::vector<VolumeMoments> beyond;  // by instance, about the body's origin, on the side of the plane's normal
  std::shared_ptr<const TorsionProperties> torsion;  // coarse, for ranking; unset if it was not asked for or failed
  std::array<double, 3> unit_severities{};  // by that solution: of a unit torque and of unit shears along x and y
  bool has_volumes = false;
  bool has_second_moments = false;  // of `beyond`
  bool has_torsion = false;
};

class BodyShape {
 public:
  struct Wanted {
    bool volumes = false;
    bool torsion = false;
    bool second_moments = false;  // of the volumes
  };

  // `materials` are by instance; with none, all is one material. The model must outlive this.
  // Refuses a part that is open.
  BodyShape(const Model& model, std::vector<std::size_t> instances, const std::vector<ZoneMaterial>& materials,
            FaceSet::Wanted of_faces = FaceSet::Wanted::moments);

  [[nodiscard]] const Vec3& origin() const { return origin_; }
  [[nodiscard]] const std::vector<std::size_t>& instances() const { return instances_; }
  // By instance, about the origin.
  [[nodiscard]] const std::vector<VolumeMoments>& volumes() const { return volumes_; }

  // Along a direction of unit length: ascending, and the first and the last are the body's ends.
  const Breakpoints& breakpoints(const Vec3& direction);
  const Steps& steps(const Vec3& direction);

  // Empties the cache if it is too large, which invalidates all references to slices, breakpoints and steps.
  void forget_if_full();
  // Computes the slices that are not cached yet, on all threads. The planes are dot(point, direction) = level.
  void prepare(const Vec3& direction, std::span<const double> levels, Wanted wanted, const Progress& progress = {});
  const Slice& slice(const Vec3& direction, double level, Wanted wanted);

 private:
  using Key = std::array<double, 4>;
  struct Ranking {
    std::shared_ptr<const TorsionProperties> torsion;
    std::array<double, 3> unit_severities{};
  };

  static Ranking ranking_of(const Slice& slice);
  [[nodiscard]] Plane plane_at(const Vec3& direction, double level) const;
  void cut(const Plane& plane, Slice& slice) const;

  const Model& model_;
  std::shared_ptr<const PartSlicers> slicers_;
  std::vector<std::size_t> instances_;
  std::vector<ZoneMaterial> materials_;  // each once
  std::vector<std::size_t> zone_of_;     // for each of the model's instances, its index among them
  Vec3 origin_;
  std::vector<FaceSet> surfaces_;  // by instance
  std::vector<VolumeMoments> volumes_;
  std::map<Key, Breakpoints> breakpoints_;
  std::map<Key, Steps> steps_;
  std::map<Key, Slice> slices_;
  // Along a prism, slices share one solution.
  std::map<std::vector<double>, Ranking> solutions_;
};

// Cached for as long as the inputs are kept. `materials` are by instance.
std::shared_ptr<BodyShape> kept_shape(Inputs& inputs, const Model& model, const std::vector<std::size_t>& instances,
                                      const std::vector<ZoneMaterial>& materials);

}  // namespace guldin
