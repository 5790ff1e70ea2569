// The sides of a domain, divided into the short curves that become edges of its mesh: the subsegments of Ruppert's
// Delaunay refinement.
#pragma once

#include <optional>

#include "properties/torsion/chord_offset.hpp"
#include "properties/torsion/domain.hpp"

namespace guldin {

struct Subsegment {
  Segment curve;
  std::size_t from;
  std::size_t to;
  const Domain::Side* side;
  std::optional<ChordOffset> offset;  // unless it is straight

  [[nodiscard]] double chord() const { return norm(curve.end() - curve.start()); }
  // From the chord to the curve at its start (0) or end (1); positive where the curve lies to the left.
  [[nodiscard]] double lean(int end) const { return offset ? std::atan(offset->at(2 * end - 1).q) : 0; }
};

// Each subsegment turns little, and keeps so close to its chord that chords never cross, however often subsegments are
// split.
class Subsegments {
 public:
  // `precision` is the distance by which a bulge may miss its curve.
  Subsegments(const Domain& domain, double precision);

  [[nodiscard]] const std::vector<Subsegment>& all() const { return subsegments_; }
  // The domain's vertices come first.
  [[nodiscard]] const std::vector<Vec2>& points() const { return points_; }
  // Whether subsegments leave this point in nearly the same direction.
  [[nodiscard]] bool is_acute(std::size_t point) const { return point < acute_.size() && !acute_[point].empty(); }

  // The subsegment keeps one part, and the other is added. Subsegments that share an acute point are split together and
  // at the same distance from it, which keeps their chords in order even at a cusp.
  void split(std::size_t subsegment, double share = 0.5);
  void add_point(Vec2 point) { points_.push_back(point); }

 private:
  void add_gentle(const Segment& curve, std::size_t from, std::size_t to, const Domain::Side& side, int depth);
  void find_acute_points();
  void split_at(std::size_t subsegment, double t);
  void split_round(std::size_t point, double distance);
  bool separate_neighbours();

  double precision_;
  double shortest_;
  std::vector<Vec2> points_;
  std::vector<Subsegment> subsegments_;
  std::vector<std::vector<std::size_t>> acute_;  // by vertex: the subsegments at it
};

}  // namespace guldin
