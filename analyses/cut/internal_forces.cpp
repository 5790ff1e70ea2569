#include "analyses/cut/internal_forces.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/quadrature.hpp"

namespace guldin {
namespace {

// Forces under this share of the loads are round-off, or come from the model's gaps.
constexpr double kForceNoise = 1e-9;

bool is_known(const FaceResultant& sum) { return std::isfinite(norm(sum.force) + norm(sum.moment)); }

}  // namespace

InternalForces::InternalForces(const LoadedBody& body, const Vec3& direction) : body_(body), direction_(direction) {
  const std::vector<double>& breakpoints = body.shape.breakpoints(direction).levels;
  ends_ = {breakpoints.front(), breakpoints.back()};
  for (const BodyLoad& load : body.loads) {
    const double level = dot(load.at, direction);
    const double other = load.along_line ? dot(load.along_line->to, direction) : level;
    ranges_.push_back(load.on_faces ? load.on_faces->faces->range(direction)
                                    : LevelRange{std::min(level, other), std::max(level, other)});
    totals_.push_back(part_beyond(load, std::nullopt));
    if (is_known(totals_.back())) scale_ += norm(totals_.back().force) + norm(totals_.back().moment) / length();
  }
  for (std::size_t i = 0; i < body.weights.size(); ++i)
    scale_ += norm(body.weights[i]) * body.shape.volumes()[i].volume;
  for (std::size_t i = 0; i < body.weight_gradients.size(); ++i) {
    const VolumeMoments& whole = body.shape.volumes()[i];
    scale_ += std::abs(trace(body.weight_gradients[i])) * std::sqrt(whole.volume * trace(whole.second));
  }
}

// What the part beyond the plane exerts on the part before it. It equals the loads beyond, and also the opposite of
// those before, so it is known if either side has no indeterminate reaction.
FaceResultant InternalForces::resultant_at(const Slice& slice, double level, bool in_plane_is_beyond) const {
  const double flat = 1e-6 + 1e-9 * length();
  const Plane plane{body_.shape.origin() + (level - dot(body_.shape.origin(), direction_)) * direction_, direction_};
  FaceResultant beyond;
  FaceResultant before;
  const auto add = [](FaceResultant& sum, const FaceResultant& more, double sign = 1) {
    sum = {sum.force + sign * more.force, sum.moment + sign * more.moment};
  };
  for (std::size_t i = 0; i < totals_.size(); ++i) {
    const bool all_beyond = ranges_[i].low > level - flat;
    const bool all_before = ranges_[i].high < level + flat;
    if (all_beyond || all_before) {
      add(all_beyond && (!all_before || in_plane_is_beyond) ? beyond : before, totals_[i]);
      continue;
    }
    const FaceResultant share = part_beyond(body_.loads[i], plane);
    add(beyond, share);
    add(before, totals_[i]);
    add(before, share, -1);
  }
  for (std::size_t i = 0; i < body_.weights.size(); ++i) {
    const auto weight_of = [&](const VolumeMoments& m) {
      const Mat3 gradient = body_.weight_gradients.empty() ? Mat3{} : body_.weight_gradients[i];
      return FaceResultant{m.volume * body_.weights[i] + gradient * m.first,
                           cross(m.first, body_.weights[i]) + moment_of_gradient(gradient, m.second)};
    };
    add(beyond, weight_of(slice.beyond[i]));
    add(before, weight_of(body_.shape.volumes()[i]));
    add(before, weight_of(slice.beyond[i]), -1);
  }
  return is_known(beyond) ? beyond : FaceResultant{-before.force, -before.moment};
}

std::optional<SectionLoads> InternalForces::loads_at(const Slice& slice, const TrialPlane& trial) const {
  if (!slice.properties) return std::nullopt;
  const FaceResultant sum = resultant_at(slice, trial.level, trial.in_plane_is_beyond);
  if (!is_known(sum)) return std::nullopt;
  const Frame& frame = slice.frame;
  const double facing = std::copysign(1.0, dot(frame.normal(), direction_));
  const Vec3 centroid = frame.lift(slice.properties->centroid) + (trial.level - trial.sliced) * direction_;
  const Vec3 moment = sum.moment + cross(body_.shape.origin() - centroid, sum.force);
  const auto part = [&](const Vec3& vector, const Vec3& axis, double unit) {
    return std::abs(dot(vector, axis)) <= kForceNoise * scale_ * unit ? 0 : facing * dot(vector, axis);
  };
  return SectionLoads{part(sum.force, frame.normal(), 1),
                      {part(sum.force, frame.x, 1), part(sum.force, frame.y, 1)},
                      {part(moment, frame.x, length()), part(moment, frame.y, length())},
                      part(moment, frame.normal(), length())};
}

// The whole load if there is no plane.
FaceResultant InternalForces::part_beyond(const BodyLoad& load, const std::optional<Plane>& beyond) const {
  const Vec3& origin = body_.shape.origin();
  if (load.on_faces) return load.on_faces->resultant(origin, beyond);
  if (!load.along_line) return {load.force, load.moment + cross(load.at - origin, load.force)};
  const auto& [to, intensity_from, intensity_to] = *load.along_line;
  LevelRange kept{0, 1};
  if (beyond) {
    const double rise = dot(to - load.at, direction_);
    (rise > 0 ? kept.low : kept.high) = dot(beyond->origin - load.at, direction_) / rise;
  }
  FaceResultant sum{{}, (kept.high - kept.low) * load.moment};
  for (const QuadraturePoint& q : gauss_rule(2)) {
    const double s = std::lerp(kept.low, kept.high, q.at);
    const Vec3 force =
        q.weight * (kept.high - kept.low) * norm(to - load.at) * ((1 - s) * intensity_from + s * intensity_to);
    sum = {sum.force + force, sum.moment + cross(load.at + s * (to - load.at) - origin, force)};
  }
  return sum;
}

}  // namespace guldin
