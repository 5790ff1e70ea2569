// A body in a liquid, or a liquid in a body. Triangles decide which faces are wet, and the true faces are integrated.
#pragma once

#include <vector>

#include "geometry/solids/flooding.hpp"
#include "structure/solids/face_set.hpp"

namespace guldin {

// What a liquid wets until it reaches a rim. Levels are values of dot(point, up).
struct Lining {
  Vec3 up;
  std::vector<std::size_t> faces;
  Mesh facets;  // of the parts that are meshes
  std::vector<std::size_t> triangles;
  double bottom = kInfinity;
  double top = -kInfinity;  // the rim, or the highest point if there is none
};

class Immersion {
 public:
  // Refuses pieces without a solid.
  explicit Immersion(const BodyPieces& pieces);

  [[nodiscard]] const Mesh& mesh() const { return surface_.mesh(); }
  [[nodiscard]] const TriangleTree& tree() const { return tree_; }
  [[nodiscard]] const Vec3& origin() const { return origin_; }
  [[nodiscard]] double size() const { return size_; }
  // Levels nearer than this are one.
  [[nodiscard]] double awash() const { return 2e-7 * size_; }
  // A hollow no deeper than this may be only a dent among the triangles.
  [[nodiscard]] double shallow() const { return 2 * surface_.deflection() + 2 * awash(); }

  [[nodiscard]] Flooding flooded(const Vec3& up, std::optional<std::size_t> source = {}) const {
    return flood(surface_, tree_, up, source);
  }
  // `rim` is one of the flooding's levels, or infinite. Refuses a face that lies on both sides of the rim.
  [[nodiscard]] Lining lining(const Flooding& flooding, double rim) const;
  // Of the lining below a level, about the origin.
  [[nodiscard]] FaceMoments below(const Lining& lining, double level, bool with_second = false) const;
  // Of what that encloses with the liquid's surface; negative in a vessel.
  [[nodiscard]] VolumeMoments enclosed(const FaceMoments& moments, const Vec3& up, double level) const;
  // The level at which the size of that volume is `volume`, given that it is `full` at the top.
  [[nodiscard]] double level_for(const Lining& lining, double volume, double full) const;
  // For pictures, as pairs of points.
  [[nodiscard]] std::vector<std::vector<Vec3>> waterline(const Lining& lining, double level) const;

 private:
  [[nodiscard]] double true_rim(const Flooding& flooding, double rim) const;

  BodySurface surface_;
  TriangleTree tree_;
  Vec3 origin_;
  double size_;
  std::vector<FaceSet> faces_;  // each by itself
};

}  // namespace guldin
