#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/liquid/request.hpp"
#include "analyses/liquid/result.hpp"
#include "analyses/liquid/warnings.hpp"
#include "analyses/mass/named_mass.hpp"
#include "core/shapes/clip.hpp"
#include "structure/solids/immersion.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/weighing.hpp"

namespace guldin {
namespace {

constexpr int kGaugeSteps = 20;

BodyPieces vessel_pieces(Evaluation& evaluation) {
  // Weighing leaves out what the study ignores, and refuses what is no sound solid.
  std::vector<std::size_t> instances;
  for (const WeighedInstance& one : weigh_instances({}, evaluation)) instances.push_back(one.measured.instance);
  return pieces_of(evaluation.model(), instances);
}

Flooding poured_at(const Vec3& point, const Vec3& up, const Immersion& vessel) {
  const auto refusal = [](const std::string& cause) {
    return Refusal("no-vessel", "the point 'inside' is in no vessel: " + cause);
  };
  if (vessel.tree().nearest(point).distance <= vessel.awash()) throw refusal("it lies on a wall");
  const std::optional<Landing> landing = landing_of(vessel.tree(), point, up);
  if (!landing) throw refusal("nothing lies below it");
  if (!landing->through_air) throw refusal("it lies in the material");
  if (std::ranges::all_of(vessel.mesh().vertices,
                          [&](const Vec3& p) { return dot(point - p, up) > vessel.shallow(); })) {
    throw refusal("it lies above the model");
  }
  Flooding flooding = vessel.flooded(up, landing->triangle);
  if (flooding.spill <= flooding.lowest[landing->triangle] + vessel.shallow()) {
    throw refusal("liquid poured there runs off; up is against 'gravity', which is along −z unless the study gives it");
  }
  return flooding;
}

std::vector<GaugeRow> gauge_table(const Immersion& vessel, const Lining& lining) {
  std::vector<GaugeRow> table{{lining.bottom, 0}};
  for (int step = 1; step <= kGaugeSteps; ++step) {
    const double level = std::lerp(lining.bottom, lining.top, static_cast<double>(step) / kGaugeSteps);
    table.push_back({level, -vessel.enclosed(vessel.below(lining, level), lining.up, level).volume});
  }
  return table;
}

double level_of(const LiquidRequest& request, const Immersion& vessel, const Lining& lining, double capacity,
                const Units& units) {
  if (!request.level) {
    if (request.volume > (1 + 1e-9) * capacity) {
      const double cube = std::pow(units.length.size, 3);
      throw Refusal("overfull", fmt::format("{0:.9g} {2}³ is more than the vessel holds, which is {1:.9g} {2}³",
                                            request.volume / cube, capacity / cube, units.length.symbol));
    }
    return vessel.level_for(lining, request.volume, capacity);
  }
  if (*request.level > lining.top + vessel.awash()) {
    throw Refusal("overfull", fmt::format("the level {} is more than the vessel holds: it is full at {}",
                                          length_text(*request.level, units), length_text(lining.top, units)));
  }
  if (*request.level <= lining.bottom + vessel.awash()) {
    throw Refusal("bad-value",
                  fmt::format("the level {} must be above the vessel's bottom, at {}; levels count from the "
                              "model's origin",
                              length_text(*request.level, units), length_text(lining.bottom, units)));
  }
  return std::min(*request.level, lining.top);
}

Moments moments_below(const Immersion& vessel, const Lining& lining, double level) {
  const VolumeMoments hollow = vessel.enclosed(vessel.below(lining, level, true), lining.up, level);
  const Vec3 centre = hollow.first / hollow.volume;
  Vec3 centroid = vessel.origin() + centre;
  for (int i = 0; i < 3; ++i) {
    if (std::abs(centroid[i]) < 1e-12 * vessel.size()) centroid[i] = 0;  // round-off
  }
  return {-hollow.volume, centroid, hollow.volume * outer(centre, centre) - hollow.second, {}};
}

// Whether liquid that rises from the deepest point to this level leaves some of the vessel below it dry.
bool has_separate_pools(const Immersion& vessel, const Lining& lining, const Flooding& poured, double level) {
  const std::size_t deepest =
      *std::ranges::min_element(lining.triangles, {}, [&](std::size_t i) { return poured.lowest[i]; });
  const Flooding rising = vessel.flooded(lining.up, deepest);
  return std::ranges::any_of(lining.triangles, [&](std::size_t i) {
    return rising.lowest[i] < level - vessel.shallow() && rising.reached[i] > level + vessel.awash();
  });
}

void add_picture(const Immersion& vessel, const Lining& lining, LiquidResult& liquid) {
  Mesh walls{vessel.mesh().vertices, {}};
  for (const std::size_t i : lining.triangles) {
    const auto& [a, b, c] = vessel.mesh().triangles[i];
    walls.triangles.push_back({a, c, b});
    const MeshTriangle& corners = vessel.tree().triangles()[i];
    for (const Vec3& point :
         clipped_polygon({corners.begin(), corners.end()}, {liquid.level * liquid.up, -liquid.up})) {
      liquid.box.add(point);
    }
  }
  if (liquid.box.empty()) liquid.box.add(liquid.volume.centroid);
  liquid.walls = std::make_shared<const Mesh>(std::move(walls));
  liquid.waterline = vessel.waterline(lining, liquid.level);
}

}  // namespace

void solve_liquid(const LiquidRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const Immersion vessel(vessel_pieces(evaluation));
  LiquidResult liquid;
  liquid.up = up_of(evaluation.study.gravity);
  liquid.density = request.density;
  const Flooding poured = poured_at(request.inside, liquid.up, vessel);
  const Lining lining = vessel.lining(poured, poured.spill);
  liquid.open = poured.spill < kInfinity;
  liquid.table = gauge_table(vessel, lining);
  liquid.level = level_of(request, vessel, lining, liquid.capacity(), results.units);
  liquid.volume = moments_below(vessel, lining, liquid.level);
  if (has_separate_pools(vessel, lining, poured, liquid.level)) {
    results.warnings.add(warning::kSeparatePools,
                         "at this level the liquid lies in separate pools, which are taken to stand equally high");
  }
  add_picture(vessel, lining, liquid);
  Value value = liquid_fields()(liquid);
  results.add({"liquid", request.name, ""}, std::move(value), std::move(liquid));
}

}  // namespace guldin
