#include "analyses/statics/report/figures/diagrams.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace guldin {
namespace {

constexpr double kMovement = 20;  // of the point that moves most, in the figure
constexpr Pen kMoved{ink::kPurple, 0.9, Pen::Dash::dashed};

enum Sense : std::size_t { kTension, kCompression, kNoForce, kUnknown };

Sense sense_of(double axial) {
  if (std::isnan(axial)) return kUnknown;
  return axial == 0 ? kNoForce : (axial > 0 ? kTension : kCompression);
}

}  // namespace

Figure free_body_figure(const Structure& structure, Selection selection, const ForceSet& forces,
                        const NumberStyle& style, std::string caption) {
  const double height = selection.whole || !selection.scenes.empty() ? 190 : 130;
  Sketch sketch(structure, std::move(selection), style, forces, height);
  sketch.draw_structure();
  sketch.draw_forces(forces);
  if (std::ranges::any_of(forces.arrows, &Arrow::unknown)) caption += " Dashed arrows are unknown in size and sense.";
  if (!structure.plane && std::ranges::any_of(forces.arrows, &Arrow::couple)) caption += " Double heads are couples.";
  return sketch.finish(std::move(caption));
}

Figure force_system_figure(ForceSet forces, bool plane, const NumberStyle& style) {
  std::vector<AppliedForce> all;
  all.reserve(forces.unresolved.size());
  for (const NamedForce& named : forces.unresolved) all.push_back(named.force);
  for (Arrow& arrow : resultant_arrows(all)) forces.arrows.push_back(std::move(arrow));
  const auto sum = std::find_if(forces.arrows.rbegin(), forces.arrows.rend(), [&](const Arrow& arrow) {
    return !arrow.couple && (all.size() == 1 || arrow.role == Arrow::Role::resultant);
  });
  const Arrow* axis = sum == forces.arrows.rend() ? nullptr : &*sum;
  Structure nothing;
  nothing.plane = plane;
  Sketch sketch(nothing, {}, style, forces, 150);
  if (axis != nullptr && norm(sketch.seen(unit(axis->vector))) > 0.02) {
    const Vec2 reach = 40 * unit(sketch.seen(axis->vector));
    sketch.canvas().line(sketch.place(axis->at) - reach, sketch.place(axis->at) + reach,
                         {ink::kPurple, 0.4, Pen::Dash::centre});
  }
  sketch.draw_forces(forces);
  std::vector<Vec3> named;
  for (const AppliedForce& force : all) {
    sketch.canvas().circle(sketch.place(force.at), 1.5, std::nullopt, ink::kBlack);
    if (all.size() > kMostLabels / 4 || std::ranges::find(named, force.at) != named.end()) continue;
    named.push_back(force.at);
    const double size = norm(force.at) + 1;
    sketch.canvas().label(
        plane ? sketch.style().point(Vec2{force.at.x, force.at.y}, size) : sketch.style().point(force.at, size),
        sketch.place(force.at), {-1, 1}, ink::kGrey);
  }
  return sketch.finish(
      fmt::format("The loads{}. Places are in {}.{}",
                  axis != nullptr ? ", and their resultant on its line of action" : "", style.units().length.symbol,
                  !plane && std::ranges::any_of(forces.arrows, &Arrow::couple) ? " Double heads are couples." : ""));
}

Figure force_polygon(const ForceSet& forces, bool plane, const NumberStyle& style, std::string caption) {
  const NumberStyle rough(style.units(), std::min(style.digits(), kLabelDigits));
  std::vector<Vec2> corners(1);
  Box2 world{{}, {}};
  Vec3 sum;
  double size = 0;
  for (const NamedForce& named : forces.unresolved) {
    sum += named.force.force;
    size += norm(named.force.force);
    corners.push_back(projected(sum, plane));
    world.add(corners.back());
  }
  const Affine2 map = fitted(world, {{0, 0}, {220, 120}});
  Vec2 middle;
  for (const Vec2 corner : corners) middle += map(corner) / static_cast<double>(corners.size());
  Canvas canvas;
  const auto side = [&](Vec2 from, Vec2 to, const std::string& name, const Vec3& force, const Pen& pen) {
    canvas.arrow(from, to, pen);
    const Vec2 across = perpendicular(to - from);
    canvas.label(fmt::format("{}{}{}", name, name.empty() ? "" : " = ", rough.with_unit({norm(force), kForce})),
                 0.5 * (from + to), dot(across, from - middle) > 0 ? across : -across, pen.colour);
  };
  for (std::size_t i = 0; i < forces.unresolved.size(); ++i) {
    side(map(corners[i]), map(corners[i + 1]), forces.unresolved[i].name, forces.unresolved[i].force.force,
         {ink::kBlack, 1});
  }
  if (norm(sum) > 1e-9 * size) side(map(corners.front()), map(corners.back()), "R", sum, {ink::kPurple, 1.7});
  draw_triad(canvas, map(world.low) - Vec2{90, 0}, plane);
  return canvas.finish(std::move(caption));
}

Figure axial_force_figure(const Structure& structure, const Equilibrium& equilibrium, const NumberStyle& style) {
  const bool labelled = structure.members.size() <= kMostLabels;
  const double width = labelled ? 1 : 0.4;
  const std::vector<std::pair<Pen, std::string>> senses{{{ink::kBlue, 1.1 * width}, "tension (T)"},
                                                        {{ink::kVermilion, 3 * width}, "compression (C)"},
                                                        {{ink::kGrey, 0.8 * width, Pen::Dash::dashed}, "no force"},
                                                        {{ink::kBlack, width, Pen::Dash::dotted}, "unknown"}};
  std::array<bool, 4> used{};
  Sketch sketch(structure, Selection::all_of(structure), style);
  sketch.draw_bodies();
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const Member& member = structure.members[i];
    if (member.kind == Member::Kind::beam) {
      sketch.draw_member(member, {ink::kFaint, 2.4 * width});
      continue;
    }
    const MemberForce& force = equilibrium.members[i];
    const Sense sense = sense_of(force.axial);
    used[sense] = true;
    sketch.draw_member(member, senses[sense].first);
    if (!labelled) continue;
    const std::string size = sketch.style().cell({std::abs(force.axial), kForce}).text;
    const std::array<std::string, 4> texts{size + " T", size + " C", force.slack ? "slack" : "0", "?"};
    const Vec2 from = sketch.place(member.points.front());
    const Vec2 step = sketch.place(member.points.back()) - from;
    // Diagonals may cross at their middles.
    const Vec2 near = from + (std::abs(step.x * step.y) > 1 ? 0.4 : 0.5) * step;
    const Vec2 across = perpendicular(step);
    sketch.canvas().label(texts[sense], near, dot(across, near - sketch.box().middle()) > 0 ? across : -across,
                          senses[sense].first.colour);
  }
  sketch.draw_ropes();
  sketch.draw_supports();
  sketch.draw_points();
  std::vector<std::pair<Pen, std::string>> legend;
  for (std::size_t sense = 0; sense < used.size(); ++sense) {
    if (used[sense]) legend.push_back(senses[sense]);
  }
  draw_legend(sketch.canvas(), {sketch.box().low.x, sketch.box().high.y + 40}, legend);
  return sketch.finish(labelled ? fmt::format("Axial forces, in {}.", style.units().symbol(kForce))
                                : "Tension and compression.");
}

Figure motion_figure(const Structure& structure, const Motion& motion, const ForceSet& forces, const NumberStyle& style,
                     std::string caption) {
  Sketch sketch(structure, Selection::all_of(structure), style, forces);
  sketch.draw_structure();
  // Each shape as its places and their movements.
  std::vector<std::vector<std::array<Vec3, 2>>> shapes;
  for (std::size_t body = 0; body < structure.bodies.size(); ++body) {
    const Motion::Twist& twist = motion.bodies[body];
    auto& shape = shapes.emplace_back();
    for (const Vec3& point : sketch.places_of(body))
      shape.push_back({point, twist.shift + cross(twist.turn, point - twist.about)});
  }
  const auto follow = [&](std::size_t point) {
    shapes.back().push_back({structure.points[point].at, motion.points[point]});
  };
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    shapes.push_back(motion.bent.contains(i) ? bent_shape(structure, motion, i) : std::vector<std::array<Vec3, 2>>{});
    if (shapes.back().empty()) std::ranges::for_each(structure.members[i].points, follow);
  }
  for (const Rope& rope : structure.ropes) {
    for (std::size_t i = 1; i < rope.path.size(); ++i) {
      const std::array<Vec3, 2> run = rope_run(structure, rope.path[i - 1], rope.path[i]);
      shapes.push_back({{run[0], motion.points[rope.path[i - 1].point]}, {run[1], motion.points[rope.path[i].point]}});
    }
  }
  // A particle has no other shape.
  for (std::size_t point = 0; shapes.empty() && point < structure.points.size(); ++point) {
    if (norm(motion.points[point]) == 0) continue;
    const Vec2 at = sketch.place(point);
    sketch.canvas().circle(at + kMovement * sketch.seen(motion.points[point]), 4, kMoved);
  }
  double farthest = 0;
  for (const auto& shape : shapes) {
    for (const auto& [at, movement] : shape) farthest = std::max(farthest, norm(movement));
  }
  const double factor = farthest > 1e-9 ? kMovement / sketch.scale() / farthest : 0;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    std::vector<Vec2> moved;
    for (const auto& [at, movement] : shapes[i]) moved.push_back(sketch.place(at + factor * movement));
    if (moved.empty()) continue;
    const Loop chain = i < structure.bodies.size() ? polygon(Sketch::outline_round(moved)) : open_chain(moved);
    if (!chain.empty()) sketch.canvas().draw({{chain}, kMoved});
  }
  sketch.draw_forces(forces);
  return sketch.finish(std::move(caption));
}

}  // namespace guldin
