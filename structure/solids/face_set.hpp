// Faces of the model in their places, over which loads are spread and volumes integrated.
#pragma once

#include <memory>
#include <optional>

#include "geometry/model/model.hpp"
#include "geometry/section/steps.hpp"
#include "properties/solid/face_moments.hpp"

namespace guldin {

// Levels along a direction between which a body's section changes smoothly.
struct Breakpoints {
  std::vector<double> levels;
  bool thinned = false;  // a fine mesh has more
};

bool is_inside_out(const Shape& solid);

class FaceSet {
 public:
  // Moments are about `origin`, which should lie near the faces.
  // Each face is integrated as it is added, unless only its levels are `wanted`.
  enum class Wanted { moments, levels };
  explicit FaceSet(const Vec3& origin, Wanted wanted = Wanted::moments) : origin_(origin), wanted_(wanted) {}

  // All faces of a shape. Their normals point as they are oriented, or the other way if `inside_out`.
  void add(const Shape& shape, const Placement& placement = {}, bool inside_out = false);
  void add(std::shared_ptr<const Mesh> mesh, const Placement& placement = {});
  // All faces of an instance, pointing outwards.
  void add(const Model& model, std::size_t instance);

  [[nodiscard]] const Vec3& origin() const { return origin_; }
  // Of what lies beyond all the planes.
  [[nodiscard]] FaceMoments moments(std::span<const Plane> planes = {}) const;
  // Likewise, with `prism_second`. It is slower, as each face must be integrated anew.
  [[nodiscard]] FaceMoments moments_with_prism(const Plane& plane) const;
  // Of dot(point, direction).
  [[nodiscard]] LevelRange range(const Vec3& direction) const;
  // The values of dot(point, direction) at which a face or an edge starts, ends or turns back.
  [[nodiscard]] Breakpoints breakpoints(const Vec3& direction) const;

 private:
  struct Face {
    Boundary boundary;  // of one patch
    std::shared_ptr<const Mesh> mesh;
    Placement placement;
    bool inside_out = false;
    Box3 box{};  // in the model
    std::optional<FaceMoments> whole{};

    [[nodiscard]] Box3 turned_box(const Mat3& turn) const;
    [[nodiscard]] FaceMoments moments(std::span<const Plane> planes, const Vec3& origin, bool with_prism = false) const;
  };

  void measure_from(std::size_t first);

  Vec3 origin_;
  Wanted wanted_;
  std::vector<Face> faces_;
};

// A force and a couple spread evenly over faces, or a pressure on them.
struct FaceLoad {
  std::shared_ptr<const FaceSet> faces;
  Vec3 force{};
  Vec3 couple{};
  double pressure = 0;  // positive pushes in
  // A fluid presses by its weight per volume times the depth; its surface's normal points down into it.
  double fluid_weight = 0;
  Plane fluid_surface{};
  std::shared_ptr<const FaceSet> wetted{};  // if the fluid reaches only some of the faces; with the same origin

  // Of the share that lies beyond the plane, if one is given; the moment is about `about`.
  [[nodiscard]] FaceResultant resultant(const Vec3& about, const std::optional<Plane>& beyond = {}) const;
};

}  // namespace guldin
