#include "study/statics/answer_member.hpp"

#include <algorithm>

#include "study/answers.hpp"
#include "study/quantities.hpp"
#include "study/statics/words.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr Extreme kUnknownExtreme{kUnknown, kUnknown};

double denoised(double value, double noise) { return std::abs(value) <= noise ? 0 : value; }

class BeamReader {
 public:
  BeamReader(const Diagram& diagram, double load_scale, double length, bool plane) : diagram_(diagram), plane_(plane) {
    for (std::size_t k = 0; k < kCourses; ++k) {
      const Dimension dimension = quantities("diagram")[k].dimension;
      noises_[k] = dimension == kLength ? 0 : 1e-13 * load_scale * (dimension == kForce ? 1 : length);
      for (const DiagramPiece& piece : diagram) {
        for (const double share : {0.0, 0.4, 1.0}) {
          noises_[k] = std::fmax(noises_[k], 1e-12 * std::abs(piece.courses[k](share * (piece.to - piece.from))));
        }
      }
    }
  }

  [[nodiscard]] Extreme high(Course course) const { return cleaned(highest(diagram_, course), course); }
  [[nodiscard]] Extreme low(Course course) const { return cleaned(lowest(diagram_, course), course); }
  [[nodiscard]] Extreme size(Course course) const {
    const Extreme above = high(course);
    const Extreme below = low(course);
    return -below.value > above.value * (1 + 1e-12) ? Extreme{-below.value, below.at} : above;
  }

  void add_extremes(Value& value) const {
    using enum Course;
    const auto set = [&](const std::string& name, const Extreme& extreme) {
      set_quantities(value, "member", {{name, extreme.value}});
      value[name + "_at"] = Quantity{extreme.at, kLength};
    };
    set("shear_max", across(shear, lateral_shear));
    set("moment_max", high(moment));
    set("moment_min", low(moment));
    set("deflection_max", across(deflection, lateral_deflection));
    if (plane_) return;
    set("lateral_shear_max", size(lateral_shear));
    set("lateral_moment_max", high(lateral_moment));
    set("lateral_moment_min", low(lateral_moment));
    set("lateral_deflection_max", size(lateral_deflection));
    set("bending_max", across(moment, lateral_moment));
    set("torque_max", size(torque));
  }

  [[nodiscard]] Value pieces() const {
    if (diagram_.empty()) return {};
    const std::size_t count = plane_ ? static_cast<std::size_t>(Course::lateral_shear) : kCourses;
    Value::List list;
    for (const DiagramPiece& piece : diagram_) {
      Value& value = list.emplace_back();
      value["from"] = Quantity{piece.from, kLength};
      value["to"] = Quantity{piece.to, kLength};
      for (std::size_t k = 0; k < count; ++k) value[quantities("diagram")[k].name] = course_value(piece, k);
    }
    return list;
  }

 private:
  [[nodiscard]] Extreme cleaned(const Extreme& extreme, Course course) const {
    if (diagram_.empty() || std::isnan(extreme.value)) return kUnknownExtreme;
    return {denoised(extreme.value, noises_[static_cast<std::size_t>(course)]), extreme.at};
  }

  // In space, of the resultant of the two, so that a check on it holds whichever way the beam is loaded.
  [[nodiscard]] Extreme across(Course upright, Course lateral) const {
    return plane_ ? size(upright) : cleaned(greatest_size(diagram_, upright, lateral), upright);
  }

  // The coefficient of (s − from)^n has the course's dimension over length^n, by which the writers convert it.
  [[nodiscard]] Value course_value(const DiagramPiece& piece, std::size_t k) const {
    const Polynomial& polynomial = piece.courses[k];
    const double length = piece.to - piece.from;
    const Dimension dimension = quantities("diagram")[k].dimension;
    if (std::isnan(polynomial(length))) return {};
    Value::List coefficients{Quantity{0, dimension}};
    for (std::size_t n = 0; n < polynomial.powers.size(); ++n) {
      const auto degree = static_cast<double>(n);
      if (std::abs(polynomial.powers[n]) * std::pow(length, degree) <= noises_[k]) continue;
      coefficients.resize(n + 1, Quantity{0, kNumber});
      coefficients[n] = Quantity{polynomial.powers[n], dimension / power(kLength, degree)};
    }
    Value value;
    value["start"] = Quantity{denoised(polynomial(0), noises_[k]), dimension};
    value["end"] = Quantity{denoised(polynomial(length), noises_[k]), dimension};
    value["coefficients"] = std::move(coefficients);
    return value;
  }

  const Diagram& diagram_;
  bool plane_;
  std::array<double, kCourses> noises_{};
};

// The greatest size of mean + slope·p over the region.
double greatest_over(const Region& region, double mean, Vec2 slope) {
  if (slope == Vec2{}) return std::abs(mean);
  if (region.loops.empty() || std::isnan(mean + slope.x + slope.y)) return kUnknown;
  double most = 0;
  for (const Loop& loop : region.loops) {
    for (const Segment& segment : loop) {
      most = std::max(most, std::abs(mean + dot(slope, segment.start())));
      if (segment.kind() == Segment::Kind::line) continue;
      for (const double t : segment.stationary(slope))
        most = std::max(most, std::abs(mean + dot(slope, segment.point(t))));
    }
  }
  return most;
}

// From ∫σ·y dA = −moment and ∫σ·x dA = −lateral_moment. A plane frame is taken to be held in its plane.
double stress_at(const Strength& strength, const Region& region, const DiagramPiece& piece, double s, bool plane) {
  const double moment = piece.at(Course::moment, s);
  const double lateral = plane ? 0 : piece.at(Course::lateral_moment, s);
  Vec2 slope;
  if (plane && moment != 0) slope.y = -moment / strength.ixx;
  if (!plane && (moment != 0 || lateral != 0)) {
    slope = Vec2{moment * strength.ixy - lateral * strength.ixx, lateral * strength.ixy - moment * strength.iyy} /
            (strength.ixx * strength.iyy - strength.ixy * strength.ixy);
  }
  return greatest_over(region, piece.at(Course::axial, s) / strength.area, slope);
}

void add_stress(const Strength& strength, const MemberForce& force, bool plane, Value& value) {
  Extreme worst = kUnknownExtreme;
  double usage = 0;  // of the yield stress; NaN sticks
  for (const Strength::Zone& zone : strength.zones) {
    Extreme stress{std::abs(force.axial) / strength.area, 0};
    if (!force.diagram.empty()) {
      stress = highest(force.diagram, [&](const DiagramPiece& piece, double s) {
        return stress_at(strength, zone.region, piece, s, plane);
      });
    }
    stress.value *= zone.modular_ratio;
    if (!(stress.value <= worst.value)) worst = stress;
    const double used = stress.value / zone.yield.value_or(kUnknown);
    if (std::isnan(used) || used > usage) usage = used;
  }
  set_quantities(value, "member", {{"stress_max", worst.value}, {"safety_factor", 1 / usage}});
  if (!force.diagram.empty()) value["stress_max_at"] = Quantity{worst.at, kLength};
}

// About the weakest axis. Of a plane member whose other stiffness is not given, in its plane.
double euler_load(const Stiffness& stiffness, double length, bool plane) {
  if (!stiffness.bending_x || (!stiffness.bending_y && !plane)) return kUnknown;
  const double x = *stiffness.bending_x;
  const double y = stiffness.bending_y.value_or(x);
  const double strongest = (x + y) / 2 + std::hypot((x - y) / 2, stiffness.bending_xy);
  return kPi * kPi * (x * y - stiffness.bending_xy * stiffness.bending_xy) / strongest / (length * length);
}

// Empty if it is unknown.
std::string state_of(const MemberForce& force) {
  if (std::isnan(force.axial)) return "";
  if (force.slack) return "slack";
  return force.axial > 0 ? "tension" : force.axial < 0 ? "compression" : "zero";
}

std::string type_of(const Member& member) {
  constexpr std::array kNames{"bar", "cable", "spring", "beam"};
  return kNames.at(static_cast<std::size_t>(member.kind));
}

}  // namespace

Value member_value(const Structure& structure, const Equilibrium& equilibrium, std::size_t index,
                   const Strength& strength, const Units& units) {
  const Member& member = structure.members[index];
  const MemberForce& force = equilibrium.members[index];
  const double length = norm(structure.points[member.points.back()].at - structure.points[member.points.front()].at);
  Value value;
  value["type"] = type_of(member);
  value["ends"] = Value::List{point_words(structure, member.points.front(), units),
                              point_words(structure, member.points.back(), units)};
  set_quantities(value, "member", {{"length", length}, {"axial", force.axial}});
  const std::string state = state_of(force);
  value["state"] = state.empty() ? Value() : Value(state);

  double compression = -force.axial;
  const bool is_beam = member.kind == Member::Kind::beam;
  Value diagram;
  if (is_beam) {
    const BeamReader beam(force.diagram, equilibrium.load_scale, length, structure.plane);
    beam.add_extremes(value);
    compression = -beam.low(Course::axial).value;
    diagram = beam.pieces();
  }
  add_stress(strength, force, structure.plane, value);
  const bool is_strut = is_beam || member.kind == Member::Kind::bar;
  const double euler = is_strut && compression > 0 ? euler_load(member.stiffness, length, structure.plane) : kUnknown;
  set_quantities(value, "member", {{"buckling_factor", euler / compression}});
  if (!std::isnan(euler)) set_quantities(value, "member", {{"buckling_length", length}, {"buckling_load", euler}});
  if (is_beam) value["diagram"] = std::move(diagram);
  return value;
}

}  // namespace guldin
