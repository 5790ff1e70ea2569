#include "properties/torsion/subsegments.hpp"

#include "core/numerics/roots.hpp"
#include "core/planar/proximity.hpp"

namespace guldin {
namespace {

constexpr double kMostTurn = 0.8;  // of one subsegment
constexpr double kAcute = 0.85;
constexpr int kDeepestSplit = 10;
constexpr std::size_t kMostSubsegments = 200'000;

std::optional<ChordOffset> offset_of(const Segment& curve) {
  return curve.kind() == Segment::Kind::line ? std::nullopt : std::optional(ChordOffset(curve));
}

double total_turn(const Segment& curve) {
  if (curve.kind() == Segment::Kind::line) return 0;
  if (curve.is_circular()) return curve.arc().sweep;
  constexpr int kSteps = 16;
  double turn = 0;
  for (int i = 0; i < kSteps; ++i) {
    turn += std::abs(angle_between(tangent_of(curve, 1.0 * i / kSteps), tangent_of(curve, (i + 1.0) / kSteps)));
  }
  return turn;
}

using Kite = std::array<Vec2, 4>;

// A convex figure that holds the subsegment: no chord of the curve from either end is steeper than its sides.
Kite kite_of(const Subsegment& subsegment) {
  const Vec2 start = subsegment.curve.start();
  const Vec2 chord = subsegment.curve.end() - start;
  const auto apex = [&](double side) {
    double from_start = 1e-12;
    double from_end = 1e-12;
    for (int i = 0; subsegment.offset && i <= 4; ++i) {
      const double q = side * subsegment.offset->at(i / 2.0 - 1).q;
      from_start = std::max(from_start, (1 - i / 4.0) * q);
      from_end = std::max(from_end, i / 4.0 * q);
    }
    const double s = from_end / (from_start + from_end);
    return start + s * chord + side * s * from_start * perpendicular(chord);
  };
  return {start, apex(-1), subsegment.curve.end(), apex(1)};
}

bool has_parting_side(const Kite& kite, const Kite& other) {
  for (std::size_t i = 0; i < kite.size(); ++i) {
    const Vec2 side = kite[(i + 1) % kite.size()] - kite[i];
    if (std::all_of(other.begin(), other.end(), [&](Vec2 p) { return cross(side, p - kite[i]) < 0; })) return true;
  }
  const Vec2 chord = kite[2] - kite[0];
  return std::all_of(other.begin(), other.end(), [&](Vec2 p) { return dot(chord, p - kite[0]) < 0; }) ||
         std::all_of(other.begin(), other.end(), [&](Vec2 p) { return dot(chord, p - kite[2]) > 0; });
}

}  // namespace

Subsegments::Subsegments(const Domain& domain, double precision)
    : precision_(precision), shortest_(1e-9 * domain.size) {
  for (const Domain::Vertex& vertex : domain.vertices) points_.push_back(vertex.at);
  for (const Domain::Side& side : domain.sides) add_gentle(side.curve, side.from, side.to, side, 0);
  acute_.resize(domain.vertices.size());
  find_acute_points();
  for (int round = 0; round < 40 && subsegments_.size() < kMostSubsegments && separate_neighbours(); ++round) {
  }
}

void Subsegments::add_gentle(const Segment& curve, std::size_t from, std::size_t to, const Domain::Side& side,
                             int depth) {
  const double turn = total_turn(curve);
  int count = static_cast<int>(std::ceil(turn / kMostTurn));
  if (count <= 1 || depth == kDeepestSplit) {
    Subsegment subsegment{curve, from, to, &side, offset_of(curve)};
    // A circle's misfit is far below any tolerance.
    if (!subsegment.offset || curve.is_circular() || depth == kDeepestSplit ||
        subsegment.offset->misfit() * subsegment.chord() <= precision_) {
      subsegments_.push_back(std::move(subsegment));
      return;
    }
    count = 2;
  }
  for (int i = 1; i <= count; ++i) {
    const Segment piece = curve.piece((i - 1.0) / count, 1.0 * i / count);
    const std::size_t end = i == count ? to : points_.size();
    if (i < count) points_.push_back(piece.end());
    add_gentle(piece, from, end, side, depth + 1);
    from = end;
  }
}

void Subsegments::find_acute_points() {
  std::vector<std::vector<std::size_t>> fans(acute_.size());
  for (std::size_t i = 0; i < subsegments_.size(); ++i) {
    for (const std::size_t end : {subsegments_[i].from, subsegments_[i].to}) {
      if (end < fans.size()) fans[end].push_back(i);
    }
  }
  for (std::size_t point = 0; point < fans.size(); ++point) {
    const auto leaving = [&](std::size_t i) {
      return subsegments_[i].from == point ? tangent_of(subsegments_[i].curve, 0)
                                           : -tangent_of(subsegments_[i].curve, 1);
    };
    for (const std::size_t a : fans[point]) {
      for (const std::size_t b : fans[point]) {
        if (a < b && std::abs(angle_between(leaving(a), leaving(b))) < kAcute) acute_[point] = fans[point];
      }
    }
  }
  for (std::size_t point = 0; point < acute_.size(); ++point) {
    double shortest = kInfinity;
    for (const std::size_t i : acute_[point]) shortest = std::min(shortest, subsegments_[i].chord());
    split_round(point, 0.4 * shortest);
  }
}

void Subsegments::split_at(std::size_t subsegment, double t) {
  const Subsegment whole = subsegments_[subsegment];
  const Segment before = whole.curve.piece(0, t);
  const Segment after = whole.curve.piece(t, 1);
  subsegments_[subsegment] = {before, whole.from, points_.size(), whole.side, offset_of(before)};
  subsegments_.push_back({after, points_.size(), whole.to, whole.side, offset_of(after)});
  points_.push_back(after.start());
  if (is_acute(whole.to))
    std::replace(acute_[whole.to].begin(), acute_[whole.to].end(), subsegment, subsegments_.size() - 1);
}

void Subsegments::split_round(std::size_t point, double distance) {
  for (const std::size_t subsegment : acute_[point]) {
    const Segment& curve = subsegments_[subsegment].curve;
    const auto beyond = [&](double t) { return norm(curve.point(t) - points_[point]) - distance; };
    split_at(subsegment, root_between(beyond, 0, 1, beyond(0), beyond(1), 1e-14));
  }
}

void Subsegments::split(std::size_t subsegment, double share) {
  const Subsegment& whole = subsegments_[subsegment];
  if (is_acute(whole.from) || is_acute(whole.to)) {
    split_round(is_acute(whole.from) ? whole.from : whole.to, whole.chord() / 2);
  } else {
    split_at(subsegment, parameter_at_share(whole.curve, share));
  }
}

// Splits the more curved of any two subsegments whose kites meet; true if there were any.
bool Subsegments::separate_neighbours() {
  std::vector<Kite> kites;
  std::vector<Capsule> capsules;
  for (const Subsegment& subsegment : subsegments_) {
    const Kite& kite = kites.emplace_back(kite_of(subsegment));
    const Vec2 chord = kite[2] - kite[0];
    const double width = std::max(cross(chord, kite[3] - kite[0]), cross(kite[1] - kite[0], chord)) / norm(chord);
    capsules.push_back({kite[0], kite[2], width});
  }
  const CapsuleTree tree(capsules);
  std::vector<std::size_t> near;
  std::vector<std::pair<std::size_t, double>> crowded;
  for (std::size_t i = 0; i < subsegments_.size(); ++i) {
    const Subsegment& a = subsegments_[i];
    if (!a.offset || a.chord() < shortest_) continue;
    tree.find(capsules[i], near);
    const auto is_in_the_way = [&](std::size_t k) {
      const Subsegment& b = subsegments_[k];
      if (a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to) return false;
      return capsules[i].radius >= capsules[k].radius && !has_parting_side(kites[i], kites[k]) &&
             !has_parting_side(kites[k], kites[i]);
    };
    if (std::any_of(near.begin(), near.end(), is_in_the_way)) crowded.emplace_back(i, a.chord());
  }
  for (const auto& [subsegment, chord] : crowded) {
    if (subsegments_[subsegment].chord() == chord) split(subsegment);
  }
  return !crowded.empty();
}

}  // namespace guldin
