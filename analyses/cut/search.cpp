#include "analyses/cut/search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/diagnostics.hpp"
#include "core/planar/overlay.hpp"
#include "structure/solids/stations.hpp"

namespace guldin {
namespace {

constexpr double kLeastShearCentreError = 1e-9;  // relative to the radius of gyration
constexpr double kShortestBeam = 2;              // the least length over depth at which beam theory is trusted
constexpr double kFastChange = 1.25;             // a ratio of areas or stiffnesses within half a depth

// A section in several pieces has no shear centre, and keeps its torque about the centroid.
SectionLoads about_shear_centre(SectionLoads loads, const SectionProperties& properties,
                                const TorsionProperties* torsion) {
  if (torsion == nullptr || !torsion->warping) return loads;
  const double radius = properties.central.rp;
  loads.torque -= cross(torsion->warping->shear_centre - properties.centroid, loads.shear);
  if (std::abs(loads.torque) <= (torsion->error.shear_centre + kLeastShearCentreError) * radius * norm(loads.shear))
    loads.torque = 0;
  return loads;
}

// Whether the sections on the two sides of a step have much less area in common than either has.
bool are_offset(const Slice& before, const Slice& after) try {
  if (!before.properties || !after.properties) return false;
  const std::array layers{Layer{before.section.whole}, Layer{after.section.whole}};
  double common = before.properties->area + after.properties->area;
  for (const Loop& loop : overlay(layers, 1e-5 * std::sqrt(common)).whole.loops) common -= rough_area(loop);
  return kFastChange * common < std::min(before.properties->area, after.properties->area);
} catch (const Refusal&) {
  // The overlay fails only for outlines that nearly coincide, and those are not offset.
  return false;
}

class PlaneSearch {
 public:
  PlaneSearch(const LoadedBody& body, const Vec3& direction, const Progress& progress)
      : shape_(body.shape), direction_(direction), forces_(body, direction), progress_(progress) {
    shape_.forget_if_full();
  }

  CutFindings single(double level) {
    std::vector<TrialPlane> trials = beside_step(level);
    if (trials.empty()) trials = {{level, level, true}, {level, level, false}};
    for (const TrialPlane& trial : trials) {
      if (!slice_of(trial).failure.empty()) throw Refusal("cut-failed", slice_of(trial).failure);
    }
    const TrialPlane worse = worst_of(trials);
    if (!slice_of(worse).properties) refuse_miss();
    result_.normal_utilisation = std::fmax(severity(trials.front(), kInfinity), severity(trials.back(), kInfinity));
    find_offset_step({level, level});
    report_plane(worse);
    result_.reported.level = level;
    return std::move(result_);
  }

  CutFindings search(const std::vector<double>& asked, bool with_profile) {
    auto [breakpoints, thinned] = shape_.breakpoints(direction_);
    for (const LevelRange& range : forces_.ranges()) breakpoints.insert(breakpoints.end(), {range.low, range.high});
    const Stations stations(asked, std::move(breakpoints), forces_.length());
    result_.thinned = thinned || stations.thinned();
    const double any_material = prepare(stations.all());
    const auto worst_by = [&](double least_floor) {
      const auto measure = [&](double level, double floor) { return severity({level}, std::max(floor, least_floor)); };
      return TrialPlane{stations.worst(measure).value_or(any_material)};
    };
    std::vector<TrialPlane> candidates{worst_by(-kInfinity)};
    result_.normal_utilisation = severity(worst_by(kInfinity), kInfinity);
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const std::vector<TrialPlane> sides = beside_step(asked[i]);
      result_.stations.push_back(station_at(sides.empty() ? TrialPlane{stations.asked()[i]} : worst_of(sides)));
      if (sides.empty()) continue;
      result_.stations.back().level = asked[i];
      for (const TrialPlane& side : sides) {
        candidates.push_back(side);
        result_.normal_utilisation = std::fmax(result_.normal_utilisation, severity(side, kInfinity));
        if (!slice_of(side).failure.empty()) ++result_.failed;
      }
    }
    add_stresses(result_.stations);
    if (with_profile) {
      for (const double level : stations.for_chart()) result_.profile.push_back(station_at({level}));
      add_stresses(result_.profile);
    }
    if (!result_.thinned) find_offset_step({asked.front(), asked.back()});
    report_plane(worst_of(candidates));
    return std::move(result_);
  }

 private:
  [[noreturn]] void refuse_miss() const {
    const Vec3& origin = shape_.origin();
    const auto place = [&](double level) {
      return point_text(origin + (level - dot(origin, direction_)) * direction_);
    };
    throw Refusal("plane-misses", "the cut finds no material; in its direction the body reaches from " +
                                      place(forces_.ends().low) + " to " + place(forces_.ends().high));
  }

  static void add_stresses(std::vector<LoadedSlice>& stations) {
    parallel_for(stations.size(), 4, [&](std::size_t i) {
      LoadedSlice& station = stations[i];
      if (station.loads && !station.slice.lacks_stiffness)
        station.stresses =
            stresses_of({station.slice.section, *station.slice.properties, station.slice.torsion.get(), *station.loads},
                        Principals::skipped);
    });
  }

  static bool needs_torsion(const Slice& slice, const std::optional<SectionLoads>& loads) {
    return loads && loads->causes_shear() && (slice.pieces == 1 || loads->shear == Vec2{});
  }

  const Slice& slice_of(const TrialPlane& trial, bool with_torsion = false) {
    return shape_.slice(direction_, trial.sliced, forces_.wanted(with_torsion));
  }

  // Slices the body at these levels, on all threads. Returns the first at which there is material.
  double prepare(const std::vector<double>& levels) {
    shape_.prepare(direction_, levels, forces_.wanted(false), progress_);
    std::vector<double> sheared;
    std::optional<double> any_material;
    for (const double level : levels) {
      const Slice& slice = slice_of({level});
      if (!slice.failure.empty()) ++result_.failed;
      if (slice.properties && !any_material) any_material = level;
      if (needs_torsion(slice, forces_.loads_at(slice, {level}))) sheared.push_back(level);
    }
    if (!any_material) refuse_miss();
    shape_.prepare(direction_, sheared, forces_.wanted(true), progress_);
    return *any_material;
  }

  // If the plane lies in a step, such as a shaft's shoulder: a plane on each side that has material. A load on the
  // step acts between the two.
  std::vector<TrialPlane> beside_step(double level) {
    const Steps& steps = shape_.steps(direction_);
    const std::optional<LevelRange> step = steps.at(level);
    if (!step) return {};
    std::vector<TrialPlane> sides{{step->low, step->low - steps.clearance(), true},
                                  {step->high, step->high + steps.clearance(), false}};
    std::erase_if(sides,
                  [&](const TrialPlane& side) { return !slice_of(side).properties && slice_of(side).failure.empty(); });
    return sides;
  }

  void find_offset_step(const LevelRange& searched) {
    const Steps& steps = shape_.steps(direction_);
    const double clearance = steps.clearance();
    std::vector<double> sides;
    for (const LevelRange& step : steps.all()) {
      if (step.high + clearance > searched.low && step.low - clearance < searched.high)
        sides.insert(sides.end(), {step.low - clearance, step.high + clearance});
    }
    shape_.prepare(direction_, sides, {}, progress_);
    for (std::size_t i = 0; i < sides.size() && !result_.offset_step; i += 2) {
      const Slice& before = shape_.slice(direction_, sides[i], {});
      if (are_offset(before, shape_.slice(direction_, sides[i + 1], {})))
        result_.offset_step = before.frame.lift(before.properties.value().centroid) + clearance * direction_;
    }
  }

  // The first wins a tie, and is taken if none is known.
  TrialPlane worst_of(const std::vector<TrialPlane>& trials) {
    TrialPlane worst = trials.front();
    double greatest = -1;
    for (const TrialPlane& trial : trials) {
      if (const double value = severity(trial, 0); value > greatest + 1e-9 * std::abs(greatest)) {
        worst = trial;
        greatest = value;
      }
    }
    return worst;
  }

  LoadedSlice station_at(const TrialPlane& trial) {
    const Slice& slice = slice_of(trial);
    std::optional<SectionLoads> loads = forces_.loads_at(slice, trial);
    if (needs_torsion(slice, loads))
      loads = about_shear_centre(*loads, *slice.properties, slice_of(trial, true).torsion.get());
    LoadedSlice station{trial.level, slice, loads};
    station.slice.frame.origin += (trial.level - trial.sliced) * direction_;
    return station;
  }

  // How near the section comes to yielding, by which planes are ranked; NaN if its forces are unknown. Where that is
  // sure to be under `floor`, the normal stress alone is given, which is much quicker.
  double severity(const TrialPlane& trial, double floor) {
    const Slice& slice = slice_of(trial);
    const std::optional<SectionLoads> found = forces_.loads_at(slice, trial);
    result_.skipped_unknown = result_.skipped_unknown || (slice.properties && !found);
    if (!found) return std::numeric_limits<double>::quiet_NaN();
    if (found->axial == 0 && found->moment == Vec2{} && !found->causes_shear()) return 0;
    result_.lacks_stiffness = result_.lacks_stiffness || slice.lacks_stiffness;
    result_.lacks_yield =
        result_.lacks_yield || std::ranges::any_of(slice.section.zones, [](const Zone& zone) { return !zone.yield; });
    const auto under = [&](const SectionLoads& loads) {
      return LoadedSection{slice.section, *slice.properties, slice.torsion.get(), loads};
    };
    const double normal = severity_of(under({found->axial, {}, found->moment, 0}));
    if (floor == kInfinity || !found->causes_shear()) return normal;
    if (needs_torsion(slice, found)) slice_of(trial, true);
    const SectionLoads loads = about_shear_centre(*found, *slice.properties, slice.torsion.get());
    if (!under(loads).knows_shear()) {
      result_.ranked_without_shear = true;
      return normal;
    }
    const std::array<double, 3>& peaks = slice.unit_severities;
    const double shear =
        std::abs(loads.torque) * peaks[0] + std::abs(loads.shear.x) * peaks[1] + std::abs(loads.shear.y) * peaks[2];
    return std::hypot(normal, shear) < floor ? normal : severity_of(under(loads));
  }

  // Makes this plane the reported one, with its stresses refined.
  void report_plane(const TrialPlane& trial) {
    LoadedSlice& station = result_.reported = station_at(trial);
    const Slice& slice = station.slice;
    const SectionProperties& properties = *slice.properties;
    if (station.loads && slice.torsion && needs_torsion(slice, station.loads)) {
      // The torque moves with the finer shear centre, which matters in a thin open section.
      const SectionLoads about_centroid = *forces_.loads_at(slice_of(trial), trial);
      SolvedStresses solved =
          solve_stresses(slice.section, properties, *station.loads, {}, TorsionOptions{}.tolerance, progress_);
      station.torsion = std::move(solved.torsion);
      station.error = solved.error;
      station.loads = about_shear_centre(about_centroid, properties, &*station.torsion);
    }
    if (station.loads && !slice.lacks_stiffness)
      station.stresses =
          stresses_of({slice.section, properties, station.torsion ? &*station.torsion : nullptr, *station.loads});
    check_beam_theory(station);
  }

  void check_beam_theory(const LoadedSlice& station) {
    const SectionProperties& properties = station.slice.properties.value();
    // The depth is that of the rectangle with the same radius of gyration, in the plane of bending.
    const Vec2 moment = station.loads ? station.loads->moment : Vec2{};
    const SecondMoments& c = properties.central;
    const Vec2 axis = moment == Vec2{} ? Affine2::turn(c.angle + kPi / 2).x : unit(moment);
    const double depth =
        std::sqrt(12 * (c.ixx * axis.x * axis.x + c.iyy * axis.y * axis.y - 2 * c.ixy * axis.x * axis.y) /
                  properties.area_transformed);
    result_.stubby = forces_.length() < kShortestBeam * depth;
    for (const double offset : {-0.5, -0.05, 0.05, 0.5}) {
      const Slice& other = shape_.slice(direction_, station.level + offset * depth, {});
      if (!other.properties) continue;
      for (const double ratio :
           {other.properties->area / properties.area, std::sqrt(other.properties->central.ip / c.ip)}) {
        result_.changes_fast = result_.changes_fast || ratio > kFastChange || ratio < 1 / kFastChange;
      }
    }
  }

  BodyShape& shape_;
  Vec3 direction_;
  InternalForces forces_;
  const Progress& progress_;
  CutFindings result_;
};

}  // namespace

CutFindings cut_through(const LoadedBody& body, const Plane& plane, const Progress& progress) {
  return PlaneSearch(body, plane.normal, progress).single(dot(plane.origin, plane.normal));
}

CutFindings worst_cut(const LoadedBody& body, const Vec3& from, const Vec3& to, std::size_t count,
                      const Progress& progress, bool with_profile) {
  const Vec3 direction = unit(to - from);
  std::vector<double> asked;
  for (std::size_t i = 0; i < std::max<std::size_t>(count, 2); ++i) {
    asked.push_back(std::lerp(dot(from, direction), dot(to, direction),
                              static_cast<double>(i) / static_cast<double>(std::max<std::size_t>(count, 2) - 1)));
  }
  return PlaneSearch(body, direction, progress).search(asked, with_profile);
}

}  // namespace guldin
