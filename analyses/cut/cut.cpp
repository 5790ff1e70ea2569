#include "analyses/cut/cut.hpp"

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/planar/overlay.hpp"
#include "structure/solids/stations.hpp"

namespace guldin {
namespace {

// Forces under this share of the loads are round-off, or come from the model's gaps.
constexpr double kNoise = 1e-9;
constexpr double kShortestBeam = 2;   // in depths
constexpr double kFastChange = 1.25;  // of area or stiffness, within half a depth

bool is_known(const FaceResultant& sum) { return std::isfinite(norm(sum.force) + norm(sum.moment)); }

// Where forces are summed, and the section that carries them, which in a step is taken just beside it.
struct Trial {
  double level = 0;
  double sliced = level;
  bool in_plane_is_beyond = true;  // of a load in the plane
};

// The loads on a body, seen along one direction.
class Sides {
 public:
  Sides(const LoadedBody& body, const Vec3& direction) : body_(body), direction_(direction) {
    const std::vector<double>& landmarks = body.shape.landmarks(direction).levels;
    ends_ = {landmarks.front(), landmarks.back()};
    for (const BodyLoad& load : body.loads) {
      const double level = dot(load.at, direction);
      const double other = load.along_line ? dot(load.along_line->to, direction) : level;
      ranges_.push_back(load.on_faces ? load.on_faces->faces->range(direction)
                                      : LevelRange{std::min(level, other), std::max(level, other)});
      wholes_.push_back(share_of(load, std::nullopt));
      if (is_known(wholes_.back())) scale_ += norm(wholes_.back().force) + norm(wholes_.back().moment) / length();
    }
    for (std::size_t i = 0; i < body.weights.size(); ++i)
      scale_ += norm(body.weights[i]) * body.shape.volumes()[i].volume;
  }

  [[nodiscard]] double length() const { return ends_.high - ends_.low; }
  [[nodiscard]] const LevelRange& ends() const { return ends_; }
  [[nodiscard]] const std::vector<LevelRange>& ranges() const { return ranges_; }
  [[nodiscard]] BodyShape::Wanted wanted(bool torsion) const { return {!body_.weights.empty(), torsion}; }

  // What the part beyond the plane exerts on the part before it, about the body's origin.
  // It equals the loads beyond, and the opposite of those before; one of the two may be known where the other is not.
  [[nodiscard]] FaceResultant passing(const Slice& slice, double level, bool in_plane_is_beyond) const {
    const double flat = 1e-6 + 1e-9 * length();
    const Plane plane{body_.shape.origin() + (level - dot(body_.shape.origin(), direction_)) * direction_, direction_};
    FaceResultant beyond;
    FaceResultant before;
    const auto add = [](FaceResultant& sum, const FaceResultant& more, double sign = 1) {
      sum = {sum.force + sign * more.force, sum.moment + sign * more.moment};
    };
    for (std::size_t i = 0; i < wholes_.size(); ++i) {
      const bool all_beyond = ranges_[i].low > level - flat;
      const bool all_before = ranges_[i].high < level + flat;
      if (all_beyond || all_before) {
        add(all_beyond && (!all_before || in_plane_is_beyond) ? beyond : before, wholes_[i]);
        continue;
      }
      const FaceResultant share = share_of(body_.loads[i], plane);
      add(beyond, share);
      add(before, wholes_[i]);
      add(before, share, -1);
    }
    for (std::size_t i = 0; i < body_.weights.size(); ++i) {
      const auto weight_of = [&](const VolumeMoments& m) {
        return FaceResultant{m.volume * body_.weights[i], cross(m.first, body_.weights[i])};
      };
      add(beyond, weight_of(slice.beyond[i]));
      add(before, weight_of(body_.shape.volumes()[i]));
      add(before, weight_of(slice.beyond[i]), -1);
    }
    return is_known(beyond) ? beyond : FaceResultant{-before.force, -before.moment};
  }

  // The torque is about the centroid yet.
  [[nodiscard]] std::optional<SectionLoads> loads_at(const Slice& slice, const Trial& trial) const {
    if (!slice.properties) return std::nullopt;
    const FaceResultant sum = passing(slice, trial.level, trial.in_plane_is_beyond);
    if (!is_known(sum)) return std::nullopt;
    const Frame& frame = slice.frame;
    const double facing = std::copysign(1.0, dot(frame.normal(), direction_));
    const Vec3 centroid = frame.lift(slice.properties->centroid) + (trial.level - trial.sliced) * direction_;
    const Vec3 moment = sum.moment + cross(body_.shape.origin() - centroid, sum.force);
    const auto part = [&](const Vec3& vector, const Vec3& axis, double unit) {
      return std::abs(dot(vector, axis)) <= kNoise * scale_ * unit ? 0 : facing * dot(vector, axis);
    };
    return SectionLoads{part(sum.force, frame.normal(), 1),
                        {part(sum.force, frame.x, 1), part(sum.force, frame.y, 1)},
                        {part(moment, frame.x, length()), part(moment, frame.y, length())},
                        part(moment, frame.normal(), length())};
  }

 private:
  [[nodiscard]] FaceResultant share_of(const BodyLoad& load, const std::optional<Plane>& beyond) const {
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

  const LoadedBody& body_;
  Vec3 direction_;
  LevelRange ends_;
  std::vector<LevelRange> ranges_;
  std::vector<FaceResultant> wholes_;
  double scale_ = 0;
};

// A section in several pieces has no shear centre, and keeps its torque about the centroid.
SectionLoads about_shear_centre(SectionLoads loads, const SectionProperties& properties,
                                const TorsionProperties* torsion) {
  if (torsion == nullptr || !torsion->warping) return loads;
  const double radius = properties.central.rp;
  loads.torque -= cross(torsion->warping->shear_centre - properties.centroid, loads.shear);
  if (std::abs(loads.torque) <= (torsion->error.shear_centre + kNoise) * radius * norm(loads.shear)) loads.torque = 0;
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
  // Only outlines that all but coincide cannot be laid over one another.
  return false;
}

class Cutter {
 public:
  Cutter(const LoadedBody& body, const Vec3& direction, const Progress& progress)
      : shape_(body.shape), direction_(direction), sides_(body, direction), progress_(progress) {
    shape_.forget_if_full();
  }

  CutResult single(double level) {
    std::vector<Trial> trials = beside_step(level);
    if (trials.empty()) trials = {{level, level, true}, {level, level, false}};
    for (const Trial& trial : trials) {
      if (!slice_of(trial).failure.empty()) throw Refusal("cut-failed", slice_of(trial).failure);
    }
    const Trial worse = worst_of(trials);
    if (!slice_of(worse).properties) refuse_miss();
    result_.normal_utilisation = std::fmax(severity(trials.front(), kInfinity), severity(trials.back(), kInfinity));
    find_offset_step({level, level});
    finish(worse);
    result_.reported.level = level;
    return std::move(result_);
  }

  CutResult search(const std::vector<double>& asked) {
    auto [landmarks, thinned] = shape_.landmarks(direction_);
    for (const LevelRange& range : sides_.ranges()) landmarks.insert(landmarks.end(), {range.low, range.high});
    const Stations stations(asked, std::move(landmarks), sides_.length());
    result_.thinned = thinned || stations.thinned();
    const double any_material = prepare(stations.all());
    const auto worst_by = [&](double least_floor) {
      const auto measure = [&](double level, double floor) { return severity({level}, std::max(floor, least_floor)); };
      return Trial{stations.worst(measure).value_or(any_material)};
    };
    std::vector<Trial> contenders{worst_by(-kInfinity)};
    result_.normal_utilisation = severity(worst_by(kInfinity), kInfinity);
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const std::vector<Trial> sides = beside_step(asked[i]);
      result_.stations.push_back(station_at(sides.empty() ? Trial{stations.asked()[i]} : worst_of(sides)));
      if (sides.empty()) continue;
      result_.stations.back().level = asked[i];
      for (const Trial& side : sides) {
        contenders.push_back(side);
        result_.normal_utilisation = std::fmax(result_.normal_utilisation, severity(side, kInfinity));
        if (!slice_of(side).failure.empty()) ++result_.failed;
      }
    }
    parallel_for(result_.stations.size(), 4, [&](std::size_t i) {
      CutStation& station = result_.stations[i];
      if (station.loads && !station.slice.lacks_stiffness)
        station.stresses =
            stresses_of({station.slice.section, *station.slice.properties, station.slice.torsion.get(), *station.loads},
                        Principals::skipped);
    });
    if (!result_.thinned) find_offset_step({asked.front(), asked.back()});
    finish(worst_of(contenders));
    return std::move(result_);
  }

 private:
  [[noreturn]] void refuse_miss() const {
    const Vec3& origin = shape_.origin();
    const auto place = [&](double level) {
      return point_text(origin + (level - dot(origin, direction_)) * direction_);
    };
    throw Refusal("plane-misses", "the cut finds no material; in its direction the body reaches from " +
                                      place(sides_.ends().low) + " to " + place(sides_.ends().high));
  }

  static bool needs_torsion(const Slice& slice, const std::optional<SectionLoads>& loads) {
    return loads && loads->causes_shear() && (slice.pieces == 1 || loads->shear == Vec2{});
  }

  const Slice& slice_of(const Trial& trial, bool with_torsion = false) {
    return shape_.slice(direction_, trial.sliced, sides_.wanted(with_torsion));
  }

  // Slices the body at these levels, on all threads. Returns the first at which there is material.
  double prepare(const std::vector<double>& levels) {
    shape_.prepare(direction_, levels, sides_.wanted(false), progress_);
    std::vector<double> sheared;
    std::optional<double> any_material;
    for (const double level : levels) {
      const Slice& slice = slice_of({level});
      if (!slice.failure.empty()) ++result_.failed;
      if (slice.properties && !any_material) any_material = level;
      if (needs_torsion(slice, sides_.loads_at(slice, {level}))) sheared.push_back(level);
    }
    if (!any_material) refuse_miss();
    shape_.prepare(direction_, sheared, sides_.wanted(true), progress_);
    return *any_material;
  }

  // The sides that have material, if the plane lies in a step. A load on the step acts between them.
  std::vector<Trial> beside_step(double level) {
    const Steps& steps = shape_.steps(direction_);
    const std::optional<LevelRange> step = steps.at(level);
    if (!step) return {};
    std::vector<Trial> sides{{step->low, step->low - steps.clearance(), true},
                             {step->high, step->high + steps.clearance(), false}};
    std::erase_if(sides,
                  [&](const Trial& side) { return !slice_of(side).properties && slice_of(side).failure.empty(); });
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

  // Of equals the first, and the first if none is known.
  Trial worst_of(const std::vector<Trial>& trials) {
    Trial worst = trials.front();
    double greatest = -1;
    for (const Trial& trial : trials) {
      if (const double value = severity(trial, 0); value > greatest + 1e-9 * std::abs(greatest)) {
        worst = trial;
        greatest = value;
      }
    }
    return worst;
  }

  CutStation station_at(const Trial& trial) {
    const Slice& slice = slice_of(trial);
    std::optional<SectionLoads> loads = sides_.loads_at(slice, trial);
    if (needs_torsion(slice, loads))
      loads = about_shear_centre(*loads, *slice.properties, slice_of(trial, true).torsion.get());
    CutStation station{trial.level, slice, loads};
    station.slice.frame.origin += (trial.level - trial.sliced) * direction_;
    return station;
  }

  // Under `floor` the normal stress alone will do.
  double severity(const Trial& trial, double floor) {
    const Slice& slice = slice_of(trial);
    const std::optional<SectionLoads> found = sides_.loads_at(slice, trial);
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

  void finish(const Trial& trial) {
    CutStation& station = result_.reported = station_at(trial);
    const Slice& slice = station.slice;
    const SectionProperties& properties = *slice.properties;
    if (station.loads && slice.torsion && needs_torsion(slice, station.loads)) {
      // The torque moves with the finer shear centre, which matters in a thin open section.
      const SectionLoads about_centroid = *sides_.loads_at(slice_of(trial), trial);
      SolvedStresses solved =
          solve_stresses(slice.section, properties, *station.loads, {}, TorsionOptions{}.tolerance, progress_);
      station.torsion = std::move(solved.torsion);
      station.error = solved.error;
      station.loads = about_shear_centre(about_centroid, properties, &*station.torsion);
    }
    if (station.loads && !slice.lacks_stiffness)
      station.stresses =
          stresses_of({slice.section, properties, station.torsion ? &*station.torsion : nullptr, *station.loads});

    // The depth is that of the rectangle with the same radius of gyration, in the plane of bending.
    const Vec2 moment = station.loads ? station.loads->moment : Vec2{};
    const SecondMoments& c = properties.central;
    const Vec2 axis = moment == Vec2{} ? Affine2::turn(c.angle + kPi / 2).x : unit(moment);
    const double depth =
        std::sqrt(12 * (c.ixx * axis.x * axis.x + c.iyy * axis.y * axis.y - 2 * c.ixy * axis.x * axis.y) /
                  properties.area_transformed);
    result_.stubby = sides_.length() < kShortestBeam * depth;
    for (const double offset : {-0.5, -0.05, 0.05, 0.5}) {
      const Slice& other = shape_.slice(direction_, trial.level + offset * depth, {});
      if (!other.properties) continue;
      for (const double ratio :
           {other.properties->area / properties.area, std::sqrt(other.properties->central.ip / c.ip)}) {
        result_.changes_fast = result_.changes_fast || ratio > kFastChange || ratio < 1 / kFastChange;
      }
    }
  }

  BodyShape& shape_;
  Vec3 direction_;
  Sides sides_;
  const Progress& progress_;
  CutResult result_;
};

}  // namespace

CutResult cut_through(const LoadedBody& body, const Plane& plane, const Progress& progress) {
  return Cutter(body, plane.normal, progress).single(dot(plane.origin, plane.normal));
}

CutResult worst_cut(const LoadedBody& body, const Vec3& from, const Vec3& to, std::size_t count,
                    const Progress& progress) {
  const Vec3 direction = unit(to - from);
  std::vector<double> asked;
  for (std::size_t i = 0; i < std::max<std::size_t>(count, 2); ++i) {
    asked.push_back(std::lerp(dot(from, direction), dot(to, direction),
                              static_cast<double>(i) / static_cast<double>(std::max<std::size_t>(count, 2) - 1)));
  }
  return Cutter(body, direction, progress).search(asked);
}

}  // namespace guldin
