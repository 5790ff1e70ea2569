#include "structure/solids/body_shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "geometry/section/part_slicers.hpp"
#include "geometry/section/section_of.hpp"
#include "properties/stress.hpp"
#include "study/inputs/inputs.hpp"
#include "study/parts/measure.hpp"

namespace guldin {
namespace {

constexpr double kRankingTolerance = 1e-3;
constexpr std::size_t kSlicesBetweenReports = 64;
constexpr std::size_t kMostKept = 4000;

// Equal for sections that are the same in their frames, to about nine digits.
std::vector<double> fingerprint(const Slice& slice) {
  const SectionProperties& p = *slice.properties;
  const double size = std::exp2(std::round(std::log2(p.perimeter)));
  const auto rounded = [&](double value, int power) { return std::round(1e11 * value / std::pow(size, power)); };
  const Vec3 normal = slice.frame.normal();
  std::vector<double> numbers{size,
                              rounded(p.area, 2),
                              rounded(p.perimeter, 1),
                              rounded(p.centroid.x, 1),
                              rounded(p.centroid.y, 1),
                              rounded(p.central.rx, 1),
                              rounded(p.central.ry, 1),
                              rounded(p.central.ixy / p.area, 2),
                              rounded(p.area_transformed, 2),
                              dot(normal, {1, 3, 9})};
  for (const Zone& zone : slice.section.zones)
    numbers.insert(numbers.end(), {zone.modular_ratio, zone.poisson.value_or(0), zone.yield.value_or(0)});
  return numbers;
}

// The section is transformed to the stiffest material in it.
void set_zones(const std::vector<ZoneMaterial>& materials, std::vector<Region> regions, Slice& slice) {
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (!regions[i].loops.empty()) shown.push_back(i);
  }
  std::ranges::stable_sort(shown, std::greater{}, [&](std::size_t i) { return materials[i].e; });
  for (const std::size_t i : shown) {
    const ZoneMaterial& own = materials[i];
    const ZoneMaterial& stiffest = materials[shown.front()];
    if (!own.e && (stiffest.e || own.name != stiffest.name)) slice.lacks_stiffness = true;
    const double ratio = own.e && stiffest.e ? *own.e / *stiffest.e : 1;
    slice.section.zones.push_back({std::move(regions[i]), ratio, own.poisson, own.yield});
  }
}

}  // namespace

ZoneMaterial zone_material(const Material& material, std::optional<double> yield) {
  return {folded(material.name), material.e, material.poisson, yield};
}

std::shared_ptr<BodyShape> kept_shape(Inputs& inputs, const Model& model, const std::vector<std::size_t>& instances,
                                      const std::vector<ZoneMaterial>& materials) {
  std::string key = "body shape";
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const auto& [name, e, poisson, yield] = materials[i];
    key += fmt::format(" {}:{},{},{},{}", instances[i], name, e.value_or(0), poisson.value_or(0), yield.value_or(0));
  }
  return inputs.kept<BodyShape>(model, key, [&] { return BodyShape(model, instances, materials); });
}

BodyShape::Ranking BodyShape::ranking_of(const Slice& slice) try {
  Ranking ranking{std::make_shared<const TorsionProperties>(torsion_properties(slice.section, {kRankingTolerance}))};
  const std::array<SectionLoads, 3> units{{{0, {}, {}, 1}, {0, {1, 0}, {}, 0}, {0, {0, 1}, {}, 0}}};
  for (std::size_t i = 0; i < units.size(); ++i) {
    ranking.unit_severities[i] =
        severity_of({slice.section, slice.properties.value(), ranking.torsion.get(), units[i]});
  }
  return ranking;
} catch (const Refusal&) {
  return {};
}

BodyShape::BodyShape(const Model& model, std::vector<std::size_t> instances, const std::vector<ZoneMaterial>& materials,
                     FaceSet::Wanted of_faces)
    : model_(model),
      slicers_(std::make_shared<const PartSlicers>(model)),
      instances_(std::move(instances)),
      zone_of_(model.instances.size()) {
  for (std::size_t i = 0; i < materials.size(); ++i) {
    const auto same = std::ranges::find(materials_, materials[i]);
    zone_of_[instances_[i]] = same - materials_.begin();
    if (same == materials_.end()) materials_.push_back(materials[i]);
  }
  Warnings ignored;  // they were given when the body was weighed
  const std::vector<MeasuredInstance> measured = measure_instances(model, instances_, {}, ignored);
  origin_ = measured.front().volume.centroid;
  volumes_.resize(instances_.size());
  surfaces_.resize(instances_.size(), FaceSet(origin_, of_faces));
  for (const MeasuredInstance& one : measured) {
    const auto i = std::ranges::find(instances_, one.instance) - instances_.begin();
    volumes_[i] = {one.volume.amount, one.volume.amount * (one.volume.centroid - origin_),
                   one.volume.second_about(origin_)};
    // What its solids share must count once on each side of a cut, as it does in the whole.
    for (const Shape& piece : one.pieces) surfaces_[i].add(piece);
    if (one.pieces.empty()) surfaces_[i].add(model, one.instance);
  }
}

const Breakpoints& BodyShape::breakpoints(const Vec3& direction) {
  const Key key{direction.x, direction.y, direction.z, 0};
  if (const auto known = breakpoints_.find(key); known != breakpoints_.end()) return known->second;
  Breakpoints all;
  for (const FaceSet& surface : surfaces_) {
    const Breakpoints own = surface.breakpoints(direction);
    all.levels.insert(all.levels.end(), own.levels.begin(), own.levels.end());
    all.thinned = all.thinned || own.thinned;
  }
  std::ranges::sort(all.levels);
  return breakpoints_[key] = std::move(all);
}

const Steps& BodyShape::steps(const Vec3& direction) {
  const std::vector<double>& levels = breakpoints(direction).levels;
  const Key key{direction.x, direction.y, direction.z, 0};
  return steps_.try_emplace(key, model_, instances_, direction, clearance_for(levels.back() - levels.front()))
      .first->second;
}

Plane BodyShape::plane_at(const Vec3& direction, double level) const {
  return {origin_ + (level - dot(origin_, direction)) * direction, direction};
}

void BodyShape::cut(const Plane& plane, Slice& slice) const try {
  SectionChoice choice{{}, plane, std::nullopt, instances_, slicers_.get()};
  if (materials_.size() > 1) choice.zone_of = zone_of_;
  Warnings ignored;
  PlaneSection found = section_of(model_, choice, ignored);
  if (materials_.size() == 1) found.zones = {found.region};
  slice.frame = found.frame;
  slice.section = {std::move(found.region)};
  set_zones(materials_, std::move(found.zones), slice);
  slice.properties = transformed_properties(slice.section, {.origin = {}, .plastic = false});
  slice.pieces =
      std::ranges::count_if(slice.section.whole.loops, [](const Loop& loop) { return rough_area(loop) > 0; });
} catch (const Refusal& refusal) {
  if (refusal.code() != "plane-misses") throw;
}

void BodyShape::forget_if_full() {
  if (slices_.size() + breakpoints_.size() <= kMostKept) return;
  breakpoints_.clear();
  steps_.clear();
  slices_.clear();
  solutions_.clear();
}

void BodyShape::prepare(const Vec3& direction, std::span<const double> levels, Wanted wanted,
                        const Progress& progress) {
  struct Job {
    Plane plane;
    Slice* slice;
    bool is_new;
  };
  for (std::size_t done = 0; done < levels.size(); done += kSlicesBetweenReports) {
    if (levels.size() > 1) report(progress, "cutting", static_cast<double>(done) / static_cast<double>(levels.size()));
    std::vector<Job> jobs;
    for (const double level : levels.subspan(done, std::min(kSlicesBetweenReports, levels.size() - done))) {
      const auto [entry, is_new] = slices_.try_emplace({direction.x, direction.y, direction.z, level});
      Slice& known = entry->second;
      const bool lacks = (wanted.volumes && !known.has_volumes) || (wanted.torsion && !known.has_torsion) ||
                         (wanted.second_moments && !known.has_second_moments);
      const auto is_same = [&](const Job& job) { return job.slice == &known; };
      if ((is_new || lacks) && std::none_of(jobs.begin(), jobs.end(), is_same))
        jobs.push_back({plane_at(direction, level), &known, is_new});
    }
    parallel_for(jobs.size(), 1, [&](std::size_t i) {
      const auto& [plane, slice, is_new] = jobs[i];
      try {
        if (is_new) cut(plane, *slice);
      } catch (const Refusal& refusal) {
        slice->failure = refusal.cause();
      }
      if (!wanted.volumes || (wanted.second_moments ? slice->has_second_moments : slice->has_volumes)) return;
      slice->has_volumes = true;
      slice->has_second_moments = wanted.second_moments;
      slice->beyond.clear();
      for (const FaceSet& surface : surfaces_) {
        const FaceMoments faces =
            wanted.second_moments ? surface.moments_with_prism(plane) : surface.moments({&plane, 1});
        slice->beyond.push_back(volume_beyond(faces, {plane.origin - origin_, plane.normal}));
      }
    });
    if (!wanted.torsion) continue;
    std::vector<std::pair<const Slice*, Ranking*>> unsolved;
    for (const Job& job : jobs) {
      if (!job.slice->properties) continue;
      const auto [entry, is_new] = solutions_.try_emplace(fingerprint(*job.slice));
      if (is_new) unsolved.emplace_back(job.slice, &entry->second);
    }
    parallel_for(unsolved.size(), 1, [&](std::size_t i) { *unsolved[i].second = ranking_of(*unsolved[i].first); });
    for (const Job& job : jobs) {
      job.slice->has_torsion = true;
      if (!job.slice->properties) continue;
      const Ranking& ranking = solutions_.at(fingerprint(*job.slice));
      job.slice->torsion = ranking.torsion;
      job.slice->unit_severities = ranking.unit_severities;
    }
  }
}

const Slice& BodyShape::slice(const Vec3& direction, double level, Wanted wanted) {
  prepare(direction, {&level, 1}, wanted);
  return slices_.at({direction.x, direction.y, direction.z, level});
}

}  // namespace guldin
