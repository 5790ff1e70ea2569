#include "analyses/statics/report/marks/force_arrows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "report/marks/glyphs.hpp"

namespace guldin {
namespace {

constexpr double kCoupleRadius = 0.055;  // over the size of the layout

std::string arrow_label(const Arrow& arrow, const MarkLayout& layout) {
  const std::string size =
      arrow.unknown ? "?" : layout.with_unit(norm(arrow.vector), arrow.couple ? kForce * kLength : kForce);
  return arrow.name + " " + size;
}

void draw_force(const Arrow& arrow, const ArrowStyle& style, MarkLayout& layout, Mark& mark) {
  const Vec3 along = unit(arrow.vector);
  const double length = style.length * layout.size();
  const double lean = style.side ? dot(*style.side, along) : 0;
  // The side beyond a support's symbol is free, and so comes first.
  const Vec3 first = layout.symbol_depth(arrow.at, along) > 0 ? along : -along;
  const double margin = layout.symbol_depth(arrow.at, first) > 0 ? 0.3 : 0.05;
  const Vec3 side = std::abs(lean) > 0.1 ? (lean > 0 ? along : -along)
                                         : layout.clearest_direction(arrow.at, {first, -first}, length, margin);
  const Vec3 near = arrow.at + layout.symbol_depth(arrow.at, side) * side;
  const Vec3 far = near + length * side;
  const bool pulls = dot(side, along) > 0;
  add_arrow(layout, pulls ? near : far, pulls ? far : near,
            {std::min(kMarkHeadLength * layout.size(), 0.35 * length), arrow.unknown}, mark);
  layout.occupy({near, far});
  if (!style.labelled) return;
  // Text runs to the right, so a label left of the point is moved until it ends before it.
  const std::string text = arrow_label(arrow, layout);
  const double room = -dot(side, layout.right()) * length;
  const double overhang = room > 0.5 * length ? std::max(0.0, layout.width_of(text) + layout.symbol_size() - room) : 0;
  layout.label(mark, text, {far - overhang * layout.right(), 0.5 * (near + far) - overhang * layout.right()});
}

// An arc in the sense of the couple, which bulges to the clearest side.
void draw_couple(const Arrow& arrow, const ArrowStyle& style, MarkLayout& layout, Mark& mark) {
  constexpr double kSweep = 1.4 * kPi;
  const Vec3 axis = unit(arrow.vector);
  const Vec3 side = layout.across(axis);
  const Vec3 third = cross(axis, side);
  const Vec3 upper = dot(third, layout.up()) < 0 ? -third : third;
  const double radius = (kCoupleRadius + 0.016 * static_cast<double>(layout.add_couple(arrow.at))) * layout.size();
  const Vec3 back = layout.clearest_direction(arrow.at, {upper, -side, side, -upper}, radius);
  const Vec3 start = std::cos(kSweep / 2) * back - std::sin(kSweep / 2) * cross(axis, back);
  const Mark::Polyline arc = arc_about(arrow.at, axis, radius * start, kSweep, layout.is_crowded() ? 12 : 40);
  add_curved_arrow(layout, arc, {0.85 * kMarkHeadLength * layout.size(), arrow.unknown}, mark);
  if (!style.labelled) return;
  std::vector<Vec3> places;
  // The middle of the arc comes last, as the arrow of a force is likely to be there.
  for (const double share : {0.7, 0.3, 0.9, 0.1, 0.5}) {
    places.push_back(arc[static_cast<std::size_t>(share * static_cast<double>(arc.size()))]);
  }
  layout.label(mark, arrow_label(arrow, layout), places);
}

}  // namespace

void mark_arrow(const Arrow& arrow, const ArrowStyle& style, Mark mark, MarkLayout& layout) {
  mark.at = arrow.at;
  (arrow.couple ? draw_couple : draw_force)(arrow, style, layout, mark);
  layout.add(std::move(mark));
}

}  // namespace guldin
