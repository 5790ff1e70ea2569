#include <algorithm>
#include <utility>

#include "analyses/statics/report/marks/model_outlines.hpp"
#include "analyses/statics/report/marks/structure_lines.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

constexpr double kSwing = 0.08;  // of the point that moves most, over the size of the layout

// Adds those of the lines that move.
template <class Movement>
void add_moving(std::vector<Mark::Polyline> lines, const Movement& movement_at, Mark& mark) {
  constexpr double kStill = 1e-7;  // the greatest movement is about 1
  for (Mark::Polyline& line : lines) {
    Mark::Polyline moves;
    for (const Vec3& point : line) moves.push_back(movement_at(point));
    if (std::ranges::none_of(moves, [](const Vec3& move) { return norm(move) > kStill; })) continue;
    mark.lines.push_back(std::move(line));
    mark.moves.push_back(std::move(moves));
  }
}

}  // namespace

void mark_motion(const DrawnStructure& drawn, MarkLayout& layout) {
  const std::vector<Motion>& motions = drawn.solution.equilibrium.motions;
  if (motions.empty()) return;
  const Motion& motion = motions.front();  // driven ones come first
  const Structure& structure = drawn.structure();
  Mark mark = shape_mark("motion", "statics", tint::kMotion, {});
  const auto add_between = [&](Mark::Polyline line, std::size_t first, std::size_t last) {
    const Vec3 from = line.front();
    const Vec3 step = line.back() - from;
    const auto movement_at = [&](const Vec3& point) {
      const double share = step == Vec3{} ? 0 : dot(point - from, step) / dot(step, step);
      return (1 - share) * motion.points[first] + share * motion.points[last];
    };
    add_moving({std::move(line)}, movement_at, mark);
  };
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    if (!motion.bent.contains(i)) {
      add_between(member_line(structure, member, layout), member.points.front(), member.points.back());
      continue;
    }
    mark.lines.emplace_back();
    mark.moves.emplace_back();
    for (const auto& [at, movement] : bent_shape(structure, motion, i)) {
      mark.lines.back().push_back(at);
      mark.moves.back().push_back(movement);
    }
  }
  for (const Rope& rope : structure.ropes) {
    for (std::size_t i = 1; i < rope.path.size(); ++i) {
      const auto [from, to] = rope_run(structure, rope.path[i - 1], rope.path[i]);
      add_between({from, to}, rope.path[i - 1].point, rope.path[i].point);
    }
  }
  for (std::size_t i = 0; i < structure.bodies.size(); ++i) {
    const Motion::Twist& twist = motion.bodies[i];
    const BodyGeometry* modelled = drawn.geometry_of(i);
    add_moving(
        modelled != nullptr ? longest_edges(*modelled) : body_outline(drawn, i, layout),
        [&](const Vec3& point) { return twist.shift + cross(twist.turn, point - twist.about); }, mark);
  }
  const std::vector<bool> joined = joined_points(structure);
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    if (!joined[i])
      add_moving(
          cross_at(structure.points[i].at, layout), [&](const Vec3&) { return motion.points[i]; }, mark);
  }

  double farthest = 0;
  for (const Mark::Polyline& moves : mark.moves) {
    for (const Vec3& move : moves) farthest = std::max(farthest, norm(move));
  }
  if (mark.lines.empty()) return;
  for (Mark::Polyline& moves : mark.moves) {
    for (Vec3& move : moves) move = kSwing * layout.size() / farthest * move;
  }
  mark.at = mark.lines.front().front();
  layout.add(std::move(mark));
}

}  // namespace guldin
