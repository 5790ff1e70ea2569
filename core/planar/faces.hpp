// The faces into which an arrangement divides the plane.
#pragma once

#include "core/planar/arrangement.hpp"

namespace guldin {

class Faces {
 public:
  // Face 0 is the unbounded one. The arrangement must outlive this.
  explicit Faces(const Arrangement& arrangement);

  [[nodiscard]] std::size_t count() const { return areas_.size(); }
  [[nodiscard]] std::size_t left_of(std::size_t half) const { return face_[half]; }
  [[nodiscard]] const EdgeStars& stars() const { return stars_; }
  // To a few digits.
  [[nodiscard]] double area(std::size_t face) const { return areas_[face]; }

  // One half-edge for each bounded face, which lies on its left. The face on its right has come earlier.
  [[nodiscard]] std::vector<std::size_t> spanning_tree() const;

  // The loops round the faces that have this label. They keep a corner wherever three labels meet, so that the regions
  // of two labels have the same segments between them. Pieces that touch in a point stay apart.
  [[nodiscard]] std::vector<Loop> boundary(const std::vector<std::size_t>& labels, std::size_t label) const;

 private:
  void nest(const std::vector<double>& cycle_areas);

  const Arrangement& all_;
  EdgeStars stars_;
  std::vector<std::size_t> next_;  // by half-edge, round the face on its left
  std::vector<std::size_t> face_;
  std::vector<double> areas_;
};

}  // namespace guldin
