// The sides of a domain, divided into the short curves that become edges of its mesh.
#pragma once

#include <optional>

#include "properties/torsion/bulge.hpp"
#include "properties/torsion/domain.hpp"

namespace guldin {

struct Fence {
  Segment curve;
  std::size_t from;
  std::size_t to;
  const Domain::Side* side;
  std::optional<Bulge> bulge;  // unless it is straight

  [[nodiscard]] double chord() const { return norm(curve.end() - curve.start()); }
  // From the chord to the curve at its start (0) or end (1); positive where the curve lies to the left.
  [[nodiscard]] double lean(int end) const { return bulge ? std::atan(bulge->at(2 * end - 1).q) : 0; }
};

// Each fence turns little, and keeps so close to its chord that chords never cross, however often fences are split.
class Fences {
 public:
  // `precision` is the distance by which a bulge may miss its curve.
  Fences(const Domain& domain, double precision);

  [[nodiscard]] const std::vector<Fence>& all() const { return fences_; }
  // The domain's vertices come first.
  [[nodiscard]] const std::vector<Vec2>& points() const { return points_; }
  // Whether fences leave this point in nearly the same direction.
  [[nodiscard]] bool is_acute(std::size_t point) const { return point < acute_.size() && !acute_[point].empty(); }

  // The fence keeps one part, and the other is added. Fences that share an acute point are split together and at the
  // same distance from it, which keeps their chords in order even at a cusp.
  void split(std::size_t fence, double share = 0.5);
  void add_point(Vec2 point) { points_.push_back(point); }

 private:
  void add_gentle(const Segment& curve, std::size_t from, std::size_t to, const Domain::Side& side, int depth);
  void find_acute_points();
  void split_at(std::size_t fence, double t);
  void split_round(std::size_t point, double distance);
  bool separate_neighbours();

  double precision_;
  double shortest_;
  std::vector<Vec2> points_;
  std::vector<Fence> fences_;
  std::vector<std::vector<std::size_t>> acute_;  // by vertex: the fences at it
};

}  // namespace guldin
