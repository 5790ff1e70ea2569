#include "catalogue/profiles/rounding.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"

namespace guldin {
namespace {

// Arcs that leave less than this share of a side between them meet.
constexpr double kMeet = 1e-12;

// A corner's arc, which takes the length `setback` from each side.
struct Turn {
  double angle = 0;
  double setback = 0;
  Vec2 start;
  Vec2 end;
};

Turn turn_at(Vec2 before, const Corner& corner, Vec2 after) {
  const Vec2 in = unit(corner.point - before);
  const Vec2 out = unit(after - corner.point);
  const double setback = corner.radius.value * std::abs(cross(in, out)) / (1 + dot(in, out));
  return {std::atan2(cross(in, out), dot(in, out)), setback, corner.point - setback * in, corner.point + setback * out};
}

Refusal no_room(const Radius& a, const Radius& b, double needed, double side) {
  const bool both = a.value > 0 && b.value > 0 && a.name != b.name;
  const std::string names =
      both ? fmt::format("'{}' and '{}' are", a.name, b.name) : fmt::format("'{}' is", a.value > 0 ? a.name : b.name);
  return {"bad-dimension",
          fmt::format("{} too large: the rounding takes {:g} mm of a side that is {:g} mm long", names, needed, side)};
}

}  // namespace

Loop rounded_polygon(std::span<const Corner> corners) {
  const std::size_t count = corners.size();
  std::vector<Turn> turns;
  turns.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Radius& radius = corners[i].radius;
    if (!(radius.value >= 0)) throw Refusal("bad-dimension", fmt::format("'{}' must not be negative", radius.name));
    turns.push_back(turn_at(corners[(i + count - 1) % count].point, corners[i], corners[(i + 1) % count].point));
    if (!std::isfinite(turns.back().setback)) {
      throw Refusal("bad-dimension", "one of its dimensions is so small beside the others that two corners coincide");
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t next = (i + 1) % count;
    const double side = norm(corners[next].point - corners[i].point);
    const double needed = turns[i].setback + turns[next].setback;
    if (needed > (1 + kMeet) * side) throw no_room(corners[i].radius, corners[next].radius, needed, side);
    if (needed < (1 - kMeet) * side) continue;
    if (turns[i].setback > 0) {
      turns[i].end = turns[next].start;
    } else {
      turns[next].start = turns[i].end;
    }
  }
  Loop loop;
  loop.reserve(2 * count);
  for (std::size_t i = 0; i < count; ++i) {
    const Turn& turn = turns[i];
    const Vec2 next = turns[(i + 1) % count].start;
    if (turn.start != turn.end) loop.push_back(Segment::arc_between(turn.start, turn.end, turn.angle));
    if (turn.end != next) loop.push_back(Segment::line(turn.end, next));
  }
  return loop;
}

}  // namespace guldin
