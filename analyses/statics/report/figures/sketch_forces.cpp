// Arrows are all of one length: their labels give the sizes.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/report/figures/sketch.hpp"

namespace guldin {
namespace {

using Role = Arrow::Role;

constexpr double kArrowLength = 32;
constexpr double kProfileHeight = 20;

Colour colour_of(Role role) {
  if (role == Role::reaction) return ink::kBlue;
  if (role == Role::internal) return ink::kGreen;
  return role == Role::resultant ? ink::kPurple : ink::kVermilion;
}

bool overlap(const LoadProfile& a, const LoadProfile& b) {
  const Vec3 step = a.ends[1] - a.ends[0];
  std::array<double, 2> shares{};
  for (std::size_t i = 0; i < 2; ++i) {
    if (norm(cross(b.ends[i] - a.ends[0], step)) > 1e-6 * dot(step, step)) return false;
    shares[i] = std::clamp(dot(b.ends[i] - a.ends[0], step) / dot(step, step), 0.0, 1.0);
  }
  return std::abs(shares[1] - shares[0]) > 1e-6;
}

}  // namespace

// The arrow's end near the force's place, and its far end. It is drawn pushing or pulling, whichever covers less.
std::array<Vec2, 2> Sketch::room_for(const Arrow& arrow, Vec2 along, bool labelled) const {
  const Vec2 at = place(arrow.at);
  if (!labelled) return {at - 1.5 * along, at - 14 * along};
  Vec2 preferred = arrow.role == Role::weight || arrow.role == Role::resultant || arrow.couple ? along : -along;
  if (arrow.side != Vec3{}) preferred = dot(seen(arrow.side), along) > 0 ? along : -along;
  // Bare forces are drawn from their points, as vectors are.
  if (structure_.points.empty() && structure_.bodies.empty()) preferred = along;
  const double cost_of_turning = arrow.side != Vec3{} || arrow.role == Role::weight ? 4 : 0.6;
  std::array<Vec2, 2> best{};
  double least = kInfinity;
  for (const Vec2 side : {preferred, -preferred}) {
    double gap = 3.5;
    for (const SupportSymbol& symbol : symbols_) {
      if (norm(symbol.at - at) < 1 && dot(symbol.down, side) > 0.6) gap = std::max(gap, symbol.depth + 2);
    }
    for (const Vec2 shift : {Vec2{}, (kArrowLength + 2) * side, 7 * perpendicular(side), -7 * perpendicular(side)}) {
      const Vec2 near = at + gap * side + shift;
      const Vec2 far = near + kArrowLength * side;
      const double cost = crowding(near, far) + (side == preferred ? 0 : cost_of_turning) +
                          (shift == Vec2{} ? 0 : (norm(shift) > 8 ? 4.4 : 4.6));
      if (cost < least) best = {near, far};
      least = std::min(least, cost);
    }
  }
  return best;
}

void Sketch::draw_arrow(const Arrow& arrow, bool labelled) {
  const Pen pen{colour_of(arrow.role), labelled ? 1.2 : 0.5, arrow.unknown ? Pen::Dash::dashed : Pen::Dash::solid};
  const Vec2 at = place(arrow.at);
  const auto label = [&](Vec2 near, Vec2 side) {
    if (!labelled) return;
    const std::string size =
        arrow.unknown ? "?" : style_.with_unit({norm(arrow.vector), arrow.couple ? kForce * kLength : kForce});
    canvas_.label(arrow.name.empty() ? size : fmt::format("{} = {}", arrow.name, size), near, side, pen.colour);
  };
  if (arrow.couple && structure_.plane) {
    const double radius = 15 + 5.0 * static_cast<double>(std::ranges::count(couples_, at));
    couples_.push_back(at);
    canvas_.turning_arrow(at, radius, arrow.vector.z > 0, pen);
    const Vec2 side = unit(Vec2{at.x < box_.middle().x ? -0.6 : 0.6, -1});
    return label(at + radius * side, side);
  }
  if (norm(seen(arrow.vector)) < 0.02) {
    // Along the line of sight, from which +z leans toward the eye: a dot if it comes, and a cross if it goes.
    canvas_.circle(at, 5, pen, ink::kWhite);
    if (arrow.vector.z > 0) canvas_.circle(at, 1.3, std::nullopt, pen.colour);
    for (const Vec2 arm : {Vec2{3.5, 3.5}, Vec2{3.5, -3.5}}) {
      if (arrow.vector.z < 0) canvas_.line(at - arm, at + arm, pen);
    }
    return label(at + Vec2{4, -4}, {1, -1});
  }
  const Vec2 along = unit(seen(arrow.vector));
  const auto [near, far] = room_for(arrow, along, labelled);
  const bool pulls = dot(far - near, along) > 0;
  const Vec2 tail = pulls ? near : far;
  const Vec2 tip = pulls ? far : near;
  canvas_.arrow(tail, tip, pen);
  if (arrow.couple) canvas_.arrow(tip - 9 * along, tip - 5.5 * along, pen);
  if (arrow.role == Role::weight) canvas_.circle(at, 2, std::nullopt, pen.colour);
  occupy(near, far);
  label(far, far - near);
}

void Sketch::draw_profiles(const std::vector<LoadProfile>& profiles) {
  const auto peak_of = [](const LoadProfile& load) {
    return std::max(norm(load.intensities[0]), norm(load.intensities[1]));
  };
  double greatest = 0;
  for (const LoadProfile& load : profiles) greatest = std::max(greatest, peak_of(load));
  const Pen pen{ink::kVermilion, 0.5};
  std::vector<double> tops;  // loads on the same stretch are stacked
  for (std::size_t index = 0; index < profiles.size(); ++index) {
    const LoadProfile& load = profiles[index];
    const Vec3 axis = load.ends[1] - load.ends[0];
    const double peak = peak_of(load);
    const Vec2 out = -seen(load.intensities[norm(load.intensities[0]) == peak ? 0 : 1]);
    const double height = kProfileHeight * (0.45 + 0.55 * peak / greatest);
    double base = load.body ? 5 : 2;
    for (std::size_t i = index - std::min(index, kMostLabels); i < index; ++i) {
      if (overlap(load, profiles[i])) base = std::max(base, tops[i] + 2);
    }
    tops.push_back(base + height);
    // A load along its beam is a row of arrows beside it.
    const bool axial = std::abs(cross(out, seen(axis))) < 0.15;
    const Vec2 offset = axial ? (base + 4) * perpendicular(seen(axis)) : base * out;
    const int steps = std::max(1, static_cast<int>(scale() * norm(axis) / (axial ? 24 : 13)));
    std::vector<Vec2> tails;
    for (int i = 0; i <= steps; ++i) {
      const double share = 1.0 * i / steps;
      const Vec3 intensity = (1 - share) * load.intensities[0] + share * load.intensities[1];
      const Vec2 tip = place(load.ends[0] + share * axis) + offset;
      tails.push_back(intensity == Vec3{} ? tip : tip - height * norm(intensity) / peak * seen(intensity));
      if (norm(tails.back() - tip) > 5) canvas_.arrow(tails.back(), tip, pen);
    }
    if (!axial && tails.front() != tails.back()) canvas_.line(tails.front(), tails.back(), pen);
    if (profiles.size() > kMostLabels) continue;
    const auto label = [&](const Vec3& intensity, Vec2 near) {
      if (intensity == Vec3{}) return;
      canvas_.label(style_.with_unit({norm(intensity), kForce / kLength}), near, axial ? offset : -seen(intensity),
                    pen.colour);
    };
    const bool uniform = norm(load.intensities[0] - load.intensities[1]) <= 1e-9 * peak;
    label(load.intensities[0], uniform ? 0.5 * (tails.front() + tails.back()) : tails.front());
    if (!uniform) label(load.intensities[1], tails.back());
  }
}

void Sketch::draw_forces(const ForceSet& forces) {
  draw_profiles(forces.profiles);
  // Where there are too many loads to label, the few reactions still are.
  const auto is_load = [](const Arrow& arrow) { return arrow.role == Role::load || arrow.role == Role::weight; };
  const auto loads = static_cast<std::size_t>(std::ranges::count_if(forces.arrows, is_load));
  for (const Arrow& arrow : forces.arrows) {
    draw_arrow(arrow, (is_load(arrow) ? loads : forces.arrows.size() - loads) <= kMostLabels / 2);
  }
}

}  // namespace guldin
