#include "analyses/statics/member_stress.hpp"

#include <algorithm>

#include "core/unknown.hpp"
#include "properties/stress_search.hpp"

namespace guldin {
namespace {

constexpr Extreme kUnknownExtreme{kUnknown, kUnknown};

// The loads on the sections along a stretch of a beam. They are at most cubic in the distance, and so form a Bézier
// curve, of which these are the control points.
struct Stretch {
  double from = 0;
  double to = 0;
  std::array<SectionLoads, 4> controls;
};

SectionLoads midway(const SectionLoads& a, const SectionLoads& b) {
  return {(a.axial + b.axial) / 2, (a.shear + b.shear) / 2, (a.moment + b.moment) / 2, (a.torque + b.torque) / 2};
}

// By de Casteljau's construction.
std::array<Stretch, 2> halves_of(const Stretch& stretch) {
  const auto& [a, b, c, d] = stretch.controls;
  const SectionLoads ab = midway(a, b);
  const SectionLoads bc = midway(b, c);
  const SectionLoads cd = midway(c, d);
  const SectionLoads abc = midway(ab, bc);
  const SectionLoads bcd = midway(bc, cd);
  const SectionLoads middle = midway(abc, bcd);
  const double at = (stretch.from + stretch.to) / 2;
  return {Stretch{stretch.from, at, {a, ab, abc, middle}}, Stretch{at, stretch.to, {middle, bcd, cd, d}}};
}

Stretch stretch_of(const Strength& strength, const DiagramPiece& piece, std::span<const double> round_off) {
  const auto controls = [&](BeamQuantity quantity) {
    const std::vector<double>& powers = piece.of(quantity).powers;
    std::array<double, 4> terms{};  // at the end of the piece
    double scale = 1;
    for (std::size_t n = 0; n < std::min(powers.size(), terms.size()); ++n, scale *= piece.to - piece.from) {
      if (!(std::abs(powers[n] * scale) <= round_off[static_cast<std::size_t>(quantity)])) terms[n] = powers[n] * scale;
    }
    const auto [a, b, c, d] = terms;
    return std::array{a, a + b / 3, a + (2 * b + c) / 3, a + b + c + d};
  };
  using enum BeamQuantity;
  const auto n = controls(axial);
  const auto v = controls(shear);
  const auto m = controls(moment);
  const auto lateral_v = controls(lateral_shear);
  const auto lateral_m = controls(lateral_moment);
  const auto t = controls(torque);
  // Bracing exerts the lateral loads that keep a skew section from bending sideways.
  const SecondMoments& central = strength.properties.central;
  const double bracing = strength.braced && central.ixy != 0 ? central.ixy / central.ixx : 0;
  Stretch stretch{piece.from, piece.to, {}};
  for (std::size_t i = 0; i < stretch.controls.size(); ++i) {
    stretch.controls[i] = {n[i], {-lateral_v[i] - bracing * v[i], -v[i]}, {-m[i], lateral_m[i] + bracing * m[i]}, t[i]};
  }
  return stretch;
}

// The search for the greatest of a stress along a beam. `stress(loads, at_least)` is convex in the loads, so that along
// a stretch it is at most its greatest at a control point. Stretches are halved until that bound is met.
template <class Stress>
class PeakSearch {
 public:
  PeakSearch(const Stress& stress, double tolerance, const Extreme& at_least)
      : stress_(stress), tolerance_(tolerance), peak_(at_least) {}

  Extreme along(std::span<const Stretch> stretches) {
    for (const Stretch& stretch : stretches) {
      take(stretch.controls.front(), stretch.from);
      take(stretch.controls.back(), stretch.to);
    }
    for (const Stretch& stretch : stretches) refine(stretch, 0);
    return peak_;
  }

 private:
  static constexpr int kMostHalvings = 24;

  // Of two places that are equal but for round-off, the first is kept.
  void take(const SectionLoads& loads, double at) {
    const double value = stress_(loads, peak_.value);
    if (value > peak_.value * (1 + 1e-13)) peak_ = {value, at};
  }

  void refine(const Stretch& stretch, int halvings) {
    const double enough = peak_.value * (1 + tolerance_);
    const auto exceeds = [&](const SectionLoads& loads) { return stress_(loads, enough) > enough; };
    if (halvings == kMostHalvings || !(exceeds(stretch.controls[1]) || exceeds(stretch.controls[2]))) return;
    const std::array<Stretch, 2> halves = halves_of(stretch);
    take(halves[0].controls.back(), halves[0].to);
    for (const Stretch& half : halves) refine(half, halvings + 1);
  }

  const Stress& stress_;
  double tolerance_;
  Extreme peak_;
};

// Which loads a beam carries anywhere along it. One that is unknown counts.
struct Carried {
  bool moment = false;
  bool shear = false;
  bool torque = false;
  bool knows_normal = true;  // the axial force and the moments
  bool knows_shear = true;   // the shear forces and the torque
};

Carried carried_along(std::span<const Stretch> stretches) {
  Carried carried;
  for (const Stretch& stretch : stretches) {
    for (const SectionLoads& loads : stretch.controls) {
      carried.moment |= loads.moment != Vec2{};
      carried.shear |= loads.shear != Vec2{};
      carried.torque |= loads.torque != 0;
      carried.knows_normal &= !std::isnan(loads.axial + loads.moment.x + loads.moment.y);
      carried.knows_shear &= !std::isnan(loads.torque + loads.shear.x + loads.shear.y);
    }
  }
  return carried;
}

struct ZoneStress {
  Extreme normal;
  Extreme von_mises;
};

// `stress_of(zone)` gives a ZoneStress, which is known for all zones or for none.
template <class StressOf>
MemberStress worst_of_zones(const Strength& strength, const StressOf& stress_of) {
  MemberStress worst{kUnknownExtreme, kUnknownExtreme, strength.yields.empty() ? kUnknown : kInfinity};
  for (std::size_t zone = 0; zone < strength.yields.size(); ++zone) {
    if (!strength.section.zones.empty() && strength.section.zones[zone].region.loops.empty()) continue;
    const auto [normal, von_mises] = stress_of(zone);
    if (!(normal.value <= worst.normal.value)) worst.normal = normal;
    if (!(von_mises.value <= worst.von_mises.value)) worst.von_mises = von_mises;
    const double factor =
        von_mises.value == 0 ? kInfinity : strength.yields[zone].stress.value_or(kUnknown) / von_mises.value;
    if (!std::isnan(worst.yield_factor) && !(factor >= worst.yield_factor)) {
      worst.yield_factor = factor;
      worst.zone = zone;
    }
  }
  return worst;
}

}  // namespace

MemberStress axial_stress(const Strength& strength, double force) {
  return worst_of_zones(strength, [&](std::size_t zone) {
    const double ratio = strength.section.zones.empty() ? 1 : strength.section.zones[zone].modular_ratio;
    const Extreme stress{ratio * force / strength.area.value_or(kUnknown), 0};
    return ZoneStress{stress, stress};
  });
}

MemberStress beam_stress(const Strength& strength, const Diagram& diagram, std::span<const double> round_off) {
  std::vector<Stretch> stretches;
  stretches.reserve(diagram.size());
  for (const DiagramPiece& piece : diagram) stretches.push_back(stretch_of(strength, piece, round_off));
  const Carried carried = carried_along(stretches);
  const bool has_shape = !strength.section.zones.empty();
  const bool knows_normal = !stretches.empty() && carried.knows_normal && (has_shape || !carried.moment);
  const bool has_shear = carried.shear || carried.torque;
  const bool is_solved = strength.shear.search && (strength.shear.in_one_piece || !carried.shear);

  MemberStress worst = worst_of_zones(strength, [&](std::size_t zone) -> ZoneStress {
    if (!knows_normal) return {kUnknownExtreme, kUnknownExtreme};
    const auto normal_stress = [&](const SectionLoads& loads, double /*at_least*/) {
      return has_shape ? greatest_normal_stress(strength.section.zones[zone], strength.properties, loads)
                       : std::abs(loads.axial) / strength.area.value_or(kUnknown);
    };
    const Extreme normal = PeakSearch(normal_stress, 1e-12, {}).along(stretches);
    if (!has_shear) return {normal, normal};
    if (!is_solved || !carried.knows_shear) return {normal, kUnknownExtreme};
    const auto von_mises = [&](const SectionLoads& loads, double at_least) {
      return strength.shear.search->von_mises(zone, loads, at_least);
    };
    // The samples may miss the extreme fibre, whose exact normal stress is a lower bound.
    return {normal, PeakSearch(von_mises, 1e-10, normal).along(stretches)};
  });
  worst.lacks_shear = knows_normal && has_shear && !is_solved;
  return worst;
}

}  // namespace guldin
