#include "properties/stress.hpp"

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// Shares of the root of the area. A point typed on a curved boundary misses it by its rounding.
constexpr double kNearBoundary = 1e-4;
constexpr double kOnBorder = 1e-9;
constexpr double kJustInside = 1e-7;

struct Part {
  std::size_t zone;
  const Region& region;
  std::optional<double> yield;
};

std::vector<Part> parts_of(const Section& section) {
  std::vector<Part> parts;
  if (section.zones.empty()) parts.push_back({0, section.whole, {}});
  for (std::size_t i = 0; i < section.zones.size(); ++i) {
    if (!section.zones[i].region.loops.empty()) parts.push_back({i, section.zones[i].region, section.zones[i].yield});
  }
  return parts;
}

Vec2 farthest_along(const Region& region, Vec2 direction) {
  Vec2 farthest = region.loops.front().front().start();
  const auto consider = [&](Vec2 point) {
    if (dot(point - farthest, direction) > 0) farthest = point;
  };
  if (direction == Vec2{}) return farthest;
  for (const Loop& loop : region.loops) {
    for (const Segment& segment : loop) {
      consider(segment.start());
      for (const double t : segment.stationary(unit(direction))) consider(segment.point(t));
    }
  }
  return farthest;
}

// The fibres of the greatest and of the least normal stress.
std::array<PointStress, 2> extreme_fibres(const LoadedSection& loaded, const Part& part) {
  const StressPlane plane = stress_plane(loaded.properties, loaded.loads);
  const auto fibre = [&](Vec2 direction) {
    const Vec2 at = farthest_along(part.region, direction);
    return PointStress{at, part.zone, modular_ratio(loaded.section, part.zone) * plane.at(at)};
  };
  return {fibre(plane.slope), fibre(-plane.slope)};
}

// `measure` must not decrease as the shear grows. Its exact value at the extreme fibres is then a lower bound of the
// peak.
template <class Measure>
StressPeak peak_of(const LoadedSection& loaded, const std::array<PointStress, 2>& fibres, const Measure& measure) {
  PointStress top = measure(fibres[0]) >= measure(fibres[1]) ? fibres[0] : fibres[1];
  if (loaded.loads.causes_shear() && loaded.knows_shear()) {
    const StressPlane plane = stress_plane(loaded.properties, loaded.loads);
    const std::size_t zone = top.zone;
    const double ratio = modular_ratio(loaded.section, zone);
    const auto stress = [&](const UnitShear& unit) {
      return PointStress{unit.at, unit.zone, ratio * plane.at(unit.at),
                         unit.under(loaded.loads.torque, loaded.loads.shear), unit.averaged};
    };
    const UnitShear found = loaded.torsion->field->peak(
        [&](const UnitShear& unit) { return unit.zone == zone ? measure(stress(unit)) : -1; });
    if (found.zone == zone && measure(stress(found)) > measure(top)) top = stress(found);
  }
  return {measure(top), top.at, top.zone, top.averaged};
}

StressPeak von_mises_peak(const LoadedSection& loaded, const std::array<PointStress, 2>& fibres) {
  return peak_of(loaded, fibres, [](const PointStress& stress) { return stress.von_mises(); });
}

StressExtremes extremes_of(const LoadedSection& loaded, const Part& part, Principals principals) {
  const std::array<PointStress, 2> fibres = extreme_fibres(loaded, part);
  StressExtremes extremes{{fibres[0].normal, fibres[0].at, part.zone}, {fibres[1].normal, fibres[1].at, part.zone}};
  if (!loaded.knows_shear()) return extremes;
  extremes.shear_max = peak_of(loaded, fibres, [](const PointStress& stress) { return stress.shear_stress(); });
  if (principals == Principals::found) {
    extremes.principal_max = peak_of(loaded, fibres, [](const PointStress& stress) { return stress.principal_max(); });
    StressPeak least = peak_of(loaded, fibres, [](const PointStress& stress) { return -stress.principal_min(); });
    least.value = -least.value;
    extremes.principal_min = least;
  }
  StressPeak worst = von_mises_peak(loaded, fibres);
  extremes.von_mises_max = worst;
  if (part.yield) {
    worst.value = worst.value > 0 ? *part.yield / worst.value : kInfinity;
    extremes.safety_factor = worst;
  }
  return extremes;
}

// The extreme over two zones is unknown if that of either is.
void widen(std::optional<StressPeak>& peak, const std::optional<StressPeak>& other, double sign) {
  if (!other || (peak && sign * other->value > sign * peak->value)) peak = other;
}

void widen(StressExtremes& all, const StressExtremes& part) {
  if (part.normal_max.value > all.normal_max.value) all.normal_max = part.normal_max;
  if (part.normal_min.value < all.normal_min.value) all.normal_min = part.normal_min;
  widen(all.shear_max, part.shear_max, 1);
  widen(all.principal_max, part.principal_max, 1);
  widen(all.principal_min, part.principal_min, -1);
  widen(all.von_mises_max, part.von_mises_max, 1);
  widen(all.safety_factor, part.safety_factor, -1);
}

std::optional<NeutralAxis> neutral_axis_of(const StressPlane& plane) {
  const Vec2 slope = plane.slope;
  if (norm(slope) == 0) return std::nullopt;
  // Round-off must not flip an upright axis to −90°.
  const double angle = std::abs(slope.y) < 1e-10 * std::abs(slope.x) ? kPi / 2 : std::atan(-slope.x / slope.y);
  return NeutralAxis{plane.centroid - plane.mean / norm(slope) * unit(slope), angle};
}

// Where a point lies with respect to one part.
struct Location {
  std::size_t zone = 0;
  double miss = kInfinity;  // 0 within
  Vec2 inside;              // the point, or one close by that is clear of the boundary
};

Location locate(const Part& part, Vec2 point, double size) {
  constexpr int kGuesses = 8;
  Location location{part.zone, kInfinity, point};
  int winding = 0;
  for (const Loop& loop : part.region.loops) {
    winding += winding_number(loop, point);
    for (const Segment& segment : loop) {
      for (int i = 0; i < (segment.kind() == Segment::Kind::line ? 1 : kGuesses); ++i) {
        const double t = segment.project(point, (i + 0.5) / kGuesses);
        const double miss = norm(segment.point(t) - point);
        if (!(miss < location.miss)) continue;
        const double clear = std::clamp(t, 1e-6, 1 - 1e-6);
        location.miss = miss;
        location.inside = segment.point(clear) + kJustInside * size * perpendicular(unit(segment.derivative(clear)));
      }
    }
  }
  if (winding != 0 && location.miss > kJustInside * size) location.inside = point;
  if (winding != 0 || location.miss < kOnBorder * size) location.miss = 0;
  return location;
}

std::optional<Location> locate(const Section& section, const SectionProperties& properties, Vec2 point) {
  const double size = std::sqrt(properties.area);
  Location best;
  for (const Part& part : parts_of(section)) {
    const Location location = locate(part, point, size);
    const bool stiffer = modular_ratio(section, part.zone) > modular_ratio(section, best.zone);
    if (location.miss < best.miss || (location.miss == best.miss && stiffer)) best = location;
  }
  if (!(best.miss <= kNearBoundary * size)) return std::nullopt;
  return best;
}

}  // namespace

bool LoadedSection::knows_shear() const {
  return !loads.causes_shear() || (torsion != nullptr && (torsion->pieces == 1 || loads.shear == Vec2{}));
}

double modular_ratio(const Section& section, std::size_t zone) {
  return section.zones.empty() ? 1 : section.zones[zone].modular_ratio;
}

StressPlane stress_plane(const SectionProperties& properties, const SectionLoads& loads) {
  const SecondMoments& m = properties.central;
  const Vec2 moment = loads.moment;
  // i1·i2 is ixx·iyy − ixy², without its cancellation.
  const Vec2 slope = Vec2{-moment.y * m.ixx - moment.x * m.ixy, moment.x * m.iyy + moment.y * m.ixy} / (m.i1 * m.i2);
  return {properties.centroid, loads.axial / properties.area_transformed, slope};
}

Stresses stresses_of(const LoadedSection& loaded, Principals principals) {
  std::vector<StressExtremes> zones;
  for (const Part& part : parts_of(loaded.section)) zones.push_back(extremes_of(loaded, part, principals));
  StressExtremes all = zones.front();
  for (const StressExtremes& zone : zones) widen(all, zone);
  return {all, neutral_axis_of(stress_plane(loaded.properties, loaded.loads)), std::move(zones)};
}

double severity_of(const LoadedSection& loaded) {
  const std::vector<Part> parts = parts_of(loaded.section);
  const bool by_yield = std::all_of(parts.begin(), parts.end(), [](const Part& part) { return part.yield; });
  double severity = 0;
  for (const Part& part : parts) {
    const double stress = von_mises_peak(loaded, extreme_fibres(loaded, part)).value;
    severity = std::max(severity, by_yield ? stress / part.yield.value_or(1) : stress);
  }
  return severity;
}

std::optional<PointStress> stress_at(const LoadedSection& loaded, Vec2 point) {
  const std::optional<Location> location = locate(loaded.section, loaded.properties, point);
  if (!location) return std::nullopt;
  const double ratio = modular_ratio(loaded.section, location->zone);
  PointStress stress{point, location->zone, ratio * stress_plane(loaded.properties, loaded.loads).at(point)};
  if (!loaded.loads.causes_shear()) {
    stress.shear = Vec2{};
  } else if (const auto unit = loaded.knows_shear() ? loaded.torsion->field->at(location->inside) : std::nullopt) {
    stress.shear = unit->under(loaded.loads.torque, loaded.loads.shear);
    stress.averaged = unit->averaged;
  }
  return stress;
}

SolvedStresses solve_stresses(const Section& section, const SectionProperties& properties, const SectionLoads& loads,
                              std::span<const Vec2> points, double tolerance, const Progress& progress) {
  StressTarget watched{loads.torque, loads.shear, {}, {}};
  for (const Vec2 point : points) {
    const std::optional<Location> location = locate(section, properties, point);
    if (!location) throw Refusal("bad-value", "the point " + point_text(point) + " lies outside the section");
    watched.points.push_back(location->inside);
  }
  if (loads.axial != 0 || loads.moment != Vec2{}) {
    watched.normal_stress = [&section, plane = stress_plane(properties, loads)](Vec2 at, std::size_t zone) {
      return modular_ratio(section, zone) * plane.at(at);
    };
  }

  SolvedStresses solved;
  const auto loaded = [&] {
    return LoadedSection{section, properties, solved.torsion ? &*solved.torsion : nullptr, loads};
  };
  const auto solve = [&] {
    if (loads.causes_shear()) solved.torsion = torsion_properties(section, {tolerance, {watched}}, progress);
    solved.stresses = stresses_of(loaded());
  };
  solve();
  // The mesh is refined for the peaks of the whole section, but a weak material may yield first at a lower peak of its
  // own.
  if (solved.torsion && loaded().knows_shear() && solved.stresses.zones.size() > 1) {
    for (const StressExtremes& zone : solved.stresses.zones) {
      for (const auto& peak : {zone.shear_max, zone.von_mises_max}) {
        if (!peak) continue;
        const Part part{peak->zone, section.zones[peak->zone].region, {}};
        watched.points.push_back(locate(part, peak->at, std::sqrt(properties.area)).inside);
      }
    }
    solve();
  }
  for (const Vec2 point : points) solved.points.push_back(stress_at(loaded(), point).value_or(PointStress{}));
  solved.error = properties.error.area + (loads.moment == Vec2{} ? 0 : properties.error.wel);
  if (solved.torsion && loaded().knows_shear()) {
    solved.error += solved.torsion->error.stresses.front() + solved.torsion->error.j;
  }
  return solved;
}

}  // namespace guldin
