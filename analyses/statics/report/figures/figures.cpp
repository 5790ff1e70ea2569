#include "analyses/statics/report/figures/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/statics/report/figures/body_scenes.hpp"
#include "analyses/statics/report/figures/diagrams.hpp"
#include "analyses/statics/report/figures/equilibrium_sums.hpp"

namespace guldin {
namespace {

using Blocks = std::vector<Block>;
using Scenes = std::span<const MassScene>;

constexpr std::size_t kMostBodies = 24;
constexpr std::size_t kMostMotions = 3;
constexpr std::size_t kMostParticles = 2;
constexpr std::size_t kMostSides = 16;  // of a force polygon

class SolutionFigures {
 public:
  SolutionFigures(const Loading& loading, Scenes scenes, const NumberStyle& style)
      : loading_(loading),
        structure_(loading.solution->structure),
        equilibrium_(loading.solution->equilibrium),
        scenes_(scenes),
        style_(style) {}

  // With `main_only`, here and below, only the figures that a combination gets.
  void add_whole(Blocks& blocks, bool main_only) const {
    const ForceSet forces = forces_on_whole(loading_);
    const std::vector<Motion>& motions = equilibrium_.motions;
    if (loading_.stands() || motions.empty()) {
      const char* caption = loading_.stands() ? "Free-body diagram of the whole. Arrows point as the forces act."
                                              : "The loads, which the supports cannot hold.";
      blocks.emplace_back(
          with_role(Figure::Role::whole_free_body,
                    free_body_figure(structure_, Selection::all_of(structure_, scenes_), forces, style_, caption)));
    }
    if (loading_.stands() && !main_only) blocks.emplace_back(equilibrium_sums(structure_, forces, style_));
    const std::size_t shown = std::min(motions.size(), main_only ? (loading_.stands() ? 0 : 1) : kMostMotions);
    for (std::size_t i = 0; i < shown; ++i) {
      const bool fails = motions[i].driven || (!loading_.stands() && i == 0);
      blocks.emplace_back(
          motion_figure(structure_, motions[i], fails ? forces : ForceSet{}, style_,
                        fails ? "Dashed: how it gives way under the loads."
                              : "Dashed: a motion that nothing prevents, and that the loads do not drive."));
    }
  }

  void add_bodies(Blocks& blocks) const {
    const std::vector<Body>& bodies = structure_.bodies;
    if (bodies.size() == 1 && structure_.members.empty() && structure_.ropes.empty()) {
      return add_polygon(blocks, forces_on_whole(loading_), bodies.front().name);
    }
    for (std::size_t i = 0; i < std::min(bodies.size(), kMostBodies); ++i) add_part(blocks, bodies[i].name, {{}, {i}});
    if (bodies.size() > kMostBodies) {
      blocks.emplace_back(
          Note{fmt::format("Only the first {} bodies are drawn alone; a [free_body] draws any other.", kMostBodies)});
    }
  }

  // Where cables or bars hold only a point or two, the equilibrium of each is shown as a force polygon.
  void add_particles(Blocks& blocks) const {
    const auto is_beam = [](const Member& member) { return member.kind == Member::Kind::beam; };
    if (!structure_.bodies.empty() || std::ranges::any_of(structure_.members, is_beam)) return;
    std::vector<std::size_t> particles = Selection::all_of(structure_).points;
    if (particles.size() > kMostLabels) return;
    for (const Restraint& support : structure_.restraints) {
      if (support.first.point && structure_.points.size() > 1) std::erase(particles, *support.first.point);
    }
    for (std::size_t i = 0; particles.size() <= kMostParticles && i < particles.size(); ++i) {
      const FreeBody particle = isolate(structure_, equilibrium_, std::span(particles).subspan(i, 1), {});
      const std::string& name = structure_.points[particles[i]].name;
      add_polygon(blocks, forces_on_part(loading_, particle), name.empty() ? "the free point" : name);
    }
  }

  void add_part(Blocks& blocks, const std::string& name, Selection selection) const {
    const FreeBody isolated = isolate(structure_, equilibrium_, selection.points, selection.bodies);
    const ForceSet forces = forces_on_part(loading_, isolated);
    selection.members = isolated.members;
    selection.scenes = scenes_;
    const auto take = [&](const std::vector<std::size_t>& points) {
      selection.points.insert(selection.points.end(), points.begin(), points.end());
    };
    for (const std::size_t body : selection.bodies) take(structure_.bodies[body].points);
    for (const std::size_t member : isolated.members) take(structure_.members[member].points);
    std::ranges::sort(selection.points);
    selection.points.erase(std::unique(selection.points.begin(), selection.points.end()), selection.points.end());
    blocks.emplace_back(free_body_figure(structure_, std::move(selection), forces, style_,
                                         fmt::format("Free-body diagram of {}.", name)));
    blocks.emplace_back(equilibrium_sums(structure_, forces, style_));
    add_polygon(blocks, forces, name);
  }

  void add_members(Blocks& blocks, bool main_only) const {
    const auto is_two_force_member = [](const Member& member) { return member.kind != Member::Kind::beam; };
    if (std::ranges::count_if(structure_.members, is_two_force_member) > 1) {
      blocks.emplace_back(with_role(Figure::Role::diagram, axial_force_figure(structure_, equilibrium_, style_)));
    }
    for (Figure& figure : beam_diagrams(structure_, equilibrium_, style_, main_only))
      blocks.emplace_back(with_role(Figure::Role::diagram, std::move(figure)));
  }

 private:
  void add_polygon(Blocks& blocks, const ForceSet& forces, const std::string& name) const {
    if (forces.unresolved.size() > kMostSides || !are_concurrent(forces)) return;
    blocks.emplace_back(
        force_polygon(forces, structure_.plane, style_,
                      fmt::format("The forces on {} meet in one point, and their polygon closes.", name)));
  }

  const Loading& loading_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  Scenes scenes_;
  const NumberStyle& style_;
};

void add_force_system(const Loading& loading, const NumberStyle& style, Document& document) {
  const ForceSet forces = forces_of_system(loading);
  if (forces.unresolved.empty()) return;
  const bool plane = std::ranges::all_of(forces.unresolved, [](const NamedForce& named) {
    const auto& [at, force, moment] = named.force;
    return at.z == 0 && force.z == 0 && moment.x == 0 && moment.y == 0;
  });
  Blocks blocks{force_system_figure(forces, plane, style)};
  if (forces.unresolved.size() <= kMostSides && are_concurrent(forces)) {
    blocks.emplace_back(force_polygon(forces, plane, style, "The force polygon of these concurrent forces."));
  }
  insert_before(document, {"load.", "weight."}, std::move(blocks));
}

void add_solution(const Loading& loading, Scenes scenes, const NumberStyle& style, Document& document) {
  const SolutionFigures figures(loading, scenes, style);
  Blocks blocks;
  figures.add_whole(blocks, false);
  insert_before(document, {"load.", "weight.", "support."}, std::exchange(blocks, {}));
  if (!loading.stands()) return;
  figures.add_bodies(blocks);
  figures.add_particles(blocks);
  insert_before(document, {"joint.", "body.", "member.", "rope.", "statics.sums", "support."},
                std::exchange(blocks, {}));
  figures.add_members(blocks, false);
  insert_before(document, {"member."}, std::exchange(blocks, {}));
  for (const FreeBodyResult& part : loading.free_bodies) {
    figures.add_part(blocks, part.name, {part.points, part.bodies});
    insert_before(document, {fmt::format("free_body.{}.", part.name)}, std::exchange(blocks, {}));
  }
}

void add_combinations(const std::vector<Loading>& combinations, Scenes scenes, const NumberStyle& style,
                      Document& document) {
  Blocks all;
  std::vector<std::string> paths;
  for (const Loading& loading : combinations) {
    paths.push_back(fmt::format("combination.{}.support.", loading.combination));
    const SolutionFigures figures(loading, scenes, style);
    Blocks blocks;
    figures.add_whole(blocks, true);
    if (loading.stands()) figures.add_members(blocks, true);
    for (Block& block : blocks) {
      auto& figure = std::get<Figure>(block);
      figure.combination = loading.combination;
      figure.caption.insert(0, fmt::format("Combination {}. ", loading.combination));
      all.push_back(std::move(block));
    }
  }
  insert_before(document, paths, std::move(all));
}

}  // namespace

void add_statics_figures(const Results& results, const NumberStyle& style, Document& document) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) return;
  if (!statics->all_loads.solution) return add_force_system(statics->all_loads, style, document);
  const std::vector<MassScene> scenes = body_scenes(statics->assembled->geometry);
  add_solution(statics->all_loads, scenes, style, document);
  add_combinations(statics->combinations, scenes, style, document);
}

}  // namespace guldin
