// The symbol of a support follows from what it holds.
#include <algorithm>

#include "analyses/statics/report/figures/sketch.hpp"

namespace guldin {
namespace {

constexpr Pen kSymbol{ink::kGrey, 0.7};

}  // namespace

void Sketch::draw_ground(Vec2 at, Vec2 down, double half_width) {
  const Vec2 across = perpendicular(down);
  FigurePath ground{{open_chain({at - half_width * across, at + half_width * across})}, kSymbol};
  const int strokes = static_cast<int>(half_width / 2);
  for (int i = 0; i < strokes; ++i) {
    const Vec2 root = at + half_width * (2.0 * i / strokes - 1) * across;
    ground.chains.push_back(open_chain({root, root + 3.5 * (down + across)}));
  }
  canvas_.draw(std::move(ground));
}

void Sketch::draw_contact(const Restraint& restraint) {
  const Contact& contact = *restraint.contact;
  const Vec2 normal = seen(contact.normal);
  const Vec2 down = norm(normal) > 0.1 ? -unit(normal) : Vec2{0, 1};
  std::vector<Vec2> corners;
  double reach = 0;
  for (const Vec3& corner : contact.corners) {
    corners.push_back(place(corner));
    reach = std::max(reach, norm(corners.back() - place(restraint.at)));
  }
  if (!structure_.plane && reach > 0) {
    canvas_.draw({{polygon(outline_round(corners))}, Pen{ink::kGrey, 1.6}});
  } else if (restraint.second) {
    const Vec2 wing = (reach + 12) * perpendicular(down);
    canvas_.line(place(restraint.at) - wing, place(restraint.at) + wing, {ink::kGrey, 1.6});
  } else {
    draw_ground(place(restraint.at) + 4.5 * down, down, reach + 14);
  }
}

void Sketch::draw_support(const Restraint& support) {
  const Vec2 at = place(support.at);
  const bool holds_place = support.forces.size() >= (structure_.plane ? 2 : 3);
  const bool holds_turn = support.moments.size() >= (structure_.plane ? 1 : 3);
  std::vector<Vec2> sides{{0, 1}, {0, -1}, {-1, 0}, {1, 0}};
  if (!holds_place && !support.forces.empty() && norm(seen(support.forces.back())) > 0.1) {
    const Vec2 line = unit(seen(support.forces.back()));
    const Vec2 lower = line.y - 1e-3 * line.x > 0 ? line : -line;
    sides = {lower, -lower};
  } else if (holds_turn) {
    // A wall stands across what it holds.
    Vec2 outwards = at - box_.middle();
    outwards = std::abs(outwards.x) > std::abs(outwards.y) ? Vec2{outwards.x, 0} : Vec2{0, outwards.y};
    const auto held = std::ranges::find_if(occupied_, [&](const auto& line) { return line[0] == at || line[1] == at; });
    if (held != occupied_.end()) outwards = 2 * at - (*held)[0] - (*held)[1];
    if (norm(outwards) > 0) sides.insert(sides.begin(), unit(outwards));
  }
  const Vec2 down = clearest_direction(at, sides);
  const Vec2 across = perpendicular(down);
  double depth = 0;
  if (!holds_turn) {
    depth = holds_place ? 11 : 8;
    canvas_.draw(
        {{polygon({at, at + depth * down + 6.5 * across, at + depth * down - 6.5 * across})}, kSymbol, ink::kWhite});
  } else if (!holds_place) {
    depth = 1;
    canvas_.line(at - 9 * across, at + 9 * across, {ink::kBlack, 1.8});
  }
  if (!holds_place) {
    for (const double side : {-4.0, 4.0})
      canvas_.circle(at + (depth + 2) * down + side * across, 2, kSymbol, ink::kWhite);
    depth += 4;
  }
  draw_ground(at + depth * down, down, holds_turn ? 13 : 10);
  symbols_.push_back({at, down, depth + 4});
}

void Sketch::draw_supports() {
  for (const Restraint& restraint : structure_.restraints) {
    if (restraint.contact) {
      draw_contact(restraint);
    } else if (!restraint.second) {
      draw_support(restraint);
    }
  }
}

}  // namespace guldin
