#include "statics/force_system.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 2e-14;

double denoised(double value, double noise) { return std::abs(value) <= noise ? 0 : value; }

Vec3 denoised(const Vec3& v, double noise) {
  return {denoised(v.x, noise), denoised(v.y, noise), denoised(v.z, noise)};
}

// A compensated sum, whose round-off does not grow with the number of terms.
class LongSum {
 public:
  void add(const Vec3& term) {
    for (int i = 0; i < 3; ++i) sum_[i] += term[i];
  }
  [[nodiscard]] Vec3 value() const {
    return {static_cast<double>(sum_[0]), static_cast<double>(sum_[1]), static_cast<double>(sum_[2])};
  }

 private:
  std::array<long double, 3> sum_{};
};

}  // namespace

std::optional<Vec3> CentralAxis::crossing(int coordinate) const {
  if (direction[coordinate] == 0) return std::nullopt;
  Vec3 point = through - (through[coordinate] / direction[coordinate]) * direction;
  point[coordinate] = 0;
  return denoised(point, kRoundOff * norm(through));
}

Vec3 CentralAxis::direction_angles() const {
  Vec3 angles;
  for (int i = 0; i < 3; ++i) {
    angles[i] = std::atan2(std::hypot(direction[(i + 1) % 3], direction[(i + 2) % 3]), direction[i]);
  }
  return angles;
}

Resultant resultant_of(std::span<const AppliedForce> forces, const Vec3& about) {
  LongSum force;
  LongSum moment;
  double force_size = 0;
  double moment_size = 0;
  for (const AppliedForce& one : forces) {
    force.add(one.force);
    moment.add(cross(one.at - about, one.force) + one.moment);
    force_size += norm(one.force);
    moment_size += (norm(one.at) + norm(about)) * norm(one.force) + norm(one.moment);
  }
  const double noise = kRoundOff * moment_size;
  return {about, denoised(force.value(), kRoundOff * force_size), denoised(moment.value(), noise), noise};
}

std::optional<CentralAxis> wrench_of(const Resultant& resultant) {
  const double size = norm(resultant.force);
  if (!(size > 0)) return std::nullopt;
  const Vec3 direction = resultant.force / size;
  const Vec3 at_origin = resultant.moment + cross(resultant.about, resultant.force);
  const double moment = moment_about_axis(resultant, direction);
  return CentralAxis{denoised(cross(direction, at_origin), resultant.moment_noise) / size, direction, moment,
                     moment / size};
}

double moment_about_axis(const Resultant& resultant, const Vec3& direction) {
  return denoised(dot(resultant.moment, unit(direction)), resultant.moment_noise);
}

AppliedForce equivalent(const Structure& structure, const Member& beam, const BeamLoad& load) {
  const Vec3 first = structure.points[beam.points.front()].at;
  const Vec3 along = unit(structure.points[beam.points.back()].at - first);
  const double length = load.to - load.from;
  // The force stands at the centroid of the intensity's size, which leaves no couple unless its direction varies.
  const double start = norm(load.intensity_from);
  const double end = norm(load.intensity_to);
  const double arm = start + end > 0 ? length * (start + 2 * end) / (3 * (start + end)) : 0;
  const Vec3 force = length / 2 * (load.intensity_from + load.intensity_to) + load.force;
  const Vec3 first_moment = length * length / 6 * (load.intensity_from + 2 * load.intensity_to);
  const Vec3 couple = denoised(cross(along, first_moment - arm * force), kRoundOff * length * length * (start + end));
  return {first + (load.from + arm) * along, force, couple + load.moment};
}

std::vector<AppliedForce> known_loads(const Structure& structure) {
  std::vector<AppliedForce> forces;
  for (const Load& load : structure.loads) {
    if (!load.unknown) forces.push_back({load.at, load.force, load.moment});
  }
  for (const Member& member : structure.members) {
    for (const BeamLoad& load : member.loads) forces.push_back(equivalent(structure, member, load));
  }
  return forces;
}

}  // namespace guldin
