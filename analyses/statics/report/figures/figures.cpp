#include "analyses/statics/report/figures/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/statics/report/figures/pictures.hpp"
#include "analyses/statics/shown.hpp"
#include "report/layout.hpp"
#include "structure/solution.hpp"

namespace guldin {
namespace {

using Blocks = std::vector<Block>;

constexpr std::size_t kMostBodies = 24;
constexpr std::size_t kMostMotions = 3;
constexpr std::size_t kMostKnots = 2;
constexpr std::size_t kMostSides = 16;  // of a force polygon

class SolutionFigures {
 public:
  SolutionFigures(const SolvedStructure& solution, const Value& values, const NumberStyle& style)
      : solution_(solution),
        structure_(solution.structure),
        equilibrium_(solution.equilibrium),
        values_(values),
        style_(style) {}

  [[nodiscard]] bool stands() const { return equilibrium_.status != Status::no_equilibrium; }

  void add_whole(Blocks& blocks, bool main_only) const {
    const ForceSet forces = forces_on_whole(solution_, values_);
    const std::vector<Motion>& motions = equilibrium_.motions;
    if (stands() || motions.empty()) {
      const char* caption = stands() ? "Free-body diagram of the whole. Arrows point as the forces act."
                                     : "The loads, which the supports cannot hold.";
      blocks.emplace_back(
          with_role(Figure::Role::whole_free_body,
                    free_body_figure(structure_, Selection::all_of(structure_), forces, style_, caption)));
    }
    if (stands() && !main_only) blocks.emplace_back(equilibrium_sums(structure_, forces, style_));
    const std::size_t shown = std::min(motions.size(), main_only ? (stands() ? 0 : 1) : kMostMotions);
    for (std::size_t i = 0; i < shown; ++i) {
      const bool fails = motions[i].driven || (!stands() && i == 0);
      blocks.emplace_back(
          motion_figure(structure_, motions[i], fails ? forces : ForceSet{}, style_,
                        fails ? "Dashed: how it gives way under the loads."
                              : "Dashed: a motion that nothing prevents, and that the loads do not drive."));
    }
  }

  void add_bodies(Blocks& blocks) const {
    const std::vector<Body>& bodies = structure_.bodies;
    if (bodies.size() == 1 && structure_.members.empty() && structure_.ropes.empty()) {
      return add_polygon(blocks, forces_on_whole(solution_, values_), bodies.front().name);
    }
    for (std::size_t i = 0; i < std::min(bodies.size(), kMostBodies); ++i) add_part(blocks, {bodies[i].name, {}, {i}});
    if (bodies.size() > kMostBodies) {
      blocks.emplace_back(
          Note{fmt::format("Only the first {} bodies are drawn alone; a [free_body] draws any other.", kMostBodies)});
    }
  }

  // Where cables or bars hold only a point or two, those are the problem.
  void add_knots(Blocks& blocks) const {
    const auto is_beam = [](const Member& member) { return member.kind == Member::Kind::beam; };
    if (!structure_.bodies.empty() || std::ranges::any_of(structure_.members, is_beam)) return;
    std::vector<std::size_t> knots = Selection::all_of(structure_).points;
    if (knots.size() > kMostLabels) return;
    for (const Restraint& support : structure_.restraints) {
      if (support.first.point && structure_.points.size() > 1) std::erase(knots, *support.first.point);
    }
    for (std::size_t i = 0; knots.size() <= kMostKnots && i < knots.size(); ++i) {
      const FreeBody knot = isolate(structure_, equilibrium_, std::span(knots).subspan(i, 1), {});
      const std::string& name = structure_.points[knots[i]].name;
      add_polygon(blocks, forces_on_part(solution_, knot, values_), name.empty() ? "the free point" : name);
    }
  }

  void add_part(Blocks& blocks, const SolvedStructure::Part& part) const {
    const FreeBody isolated = isolate(structure_, equilibrium_, part.points, part.bodies);
    const ForceSet forces = forces_on_part(solution_, isolated, values_);
    Selection selection{part.points, part.bodies, isolated.members};
    const auto take = [&](const std::vector<std::size_t>& points) {
      selection.points.insert(selection.points.end(), points.begin(), points.end());
    };
    for (const std::size_t body : part.bodies) take(structure_.bodies[body].points);
    for (const std::size_t member : isolated.members) take(structure_.members[member].points);
    std::ranges::sort(selection.points);
    selection.points.erase(std::unique(selection.points.begin(), selection.points.end()), selection.points.end());
    blocks.emplace_back(free_body_figure(structure_, std::move(selection), forces, style_,
                                         fmt::format("Free-body diagram of {}.", part.name)));
    blocks.emplace_back(equilibrium_sums(structure_, forces, style_));
    add_polygon(blocks, forces, part.name);
  }

  void add_members(Blocks& blocks, bool main_only) const {
    const auto is_link = [](const Member& member) { return member.kind != Member::Kind::beam; };
    if (std::ranges::count_if(structure_.members, is_link) > 1) {
      blocks.emplace_back(with_role(Figure::Role::diagram, axial_force_figure(structure_, equilibrium_, style_)));
    }
    for (Figure& figure : beam_diagrams(structure_, equilibrium_, style_, main_only))
      blocks.emplace_back(with_role(Figure::Role::diagram, std::move(figure)));
  }

 private:
  void add_polygon(Blocks& blocks, const ForceSet& forces, const std::string& name) const {
    if (forces.wholes.size() > kMostSides || !are_concurrent(forces)) return;
    blocks.emplace_back(
        force_polygon(forces, structure_.plane, style_,
                      fmt::format("The forces on {} meet in one point, and their polygon closes.", name)));
  }

  const SolvedStructure& solution_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const Value& values_;
  const NumberStyle& style_;
};

void add_force_system(const Value& values, const NumberStyle& style, Document& document) {
  const ForceSet forces = forces_of_system(values);
  if (forces.wholes.empty()) return;
  const bool plane = std::ranges::all_of(forces.wholes, [](const NamedForce& named) {
    const auto& [at, force, moment] = named.force;
    return at.z == 0 && force.z == 0 && moment.x == 0 && moment.y == 0;
  });
  Blocks blocks{force_system_figure(forces, plane, style)};
  if (forces.wholes.size() <= kMostSides && are_concurrent(forces)) {
    blocks.emplace_back(force_polygon(forces, plane, style, "The force polygon of these concurrent forces."));
  }
  insert_before(document, {"load.", "weight."}, std::move(blocks));
}

void add_solution(const SolvedStructure& solution, const Value& values, const NumberStyle& style, Document& document) {
  const SolutionFigures figures(solution, values, style);
  Blocks blocks;
  figures.add_whole(blocks, false);
  insert_before(document, {"load.", "weight.", "support."}, std::exchange(blocks, {}));
  if (!figures.stands()) return;
  figures.add_bodies(blocks);
  figures.add_knots(blocks);
  insert_before(document, {"joint.", "body.", "member.", "rope.", "statics.sums", "support."},
                std::exchange(blocks, {}));
  figures.add_members(blocks, false);
  insert_before(document, {"member."}, std::exchange(blocks, {}));
  for (const SolvedStructure::Part& part : solution.free_bodies) {
    figures.add_part(blocks, part);
    insert_before(document, {fmt::format("free_body.{}.", part.name)}, std::exchange(blocks, {}));
  }
}

void add_combinations(const Results& results, const NumberStyle& style, Document& document) {
  Blocks all;
  const Value::Fields& combinations = fields_at(results.values, "combination");
  for (const auto& solution : solutions_of(results)) {
    const auto values = std::ranges::find(combinations, solution->combination, &Field::name);
    if (values == combinations.end()) continue;
    const SolutionFigures figures(*solution, values->value, style);
    Blocks blocks;
    figures.add_whole(blocks, true);
    if (figures.stands()) figures.add_members(blocks, true);
    for (Block& block : blocks) {
      auto& figure = std::get<Figure>(block);
      figure.combination = solution->combination;
      figure.caption.insert(0, fmt::format("Combination {}. ", solution->combination));
      all.push_back(std::move(block));
    }
  }
  std::vector<std::string> paths;
  for (const Field& combination : combinations)
    paths.push_back(fmt::format("combination.{}.support.", combination.name));
  insert_before(document, paths, std::move(all));
}

}  // namespace

void add_statics_figures(const Results& results, const NumberStyle& style, Document& document) {
  const Value& values = results.values;
  if (solutions_of(results).empty()) {
    add_force_system(values, style, document);
  } else {
    add_solution(*solutions_of(results).front(), values, style, document);
    add_combinations(results, style, document);
  }
}

}  // namespace guldin
