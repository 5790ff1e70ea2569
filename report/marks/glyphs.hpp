// Arrows, and the other small figures of which marks are made.
#pragma once

#include "report/marks/mark_layout.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {

// The head is solid, and flat in a plane. An open one stands for a force that is unknown.
struct ArrowHead {
  double length = 0;
  bool open = false;
};

void add_arrow(const MarkLayout& layout, const Vec3& tail, const Vec3& tip, ArrowHead head, Mark& mark);
// Along the line, with its head at the end.
void add_curved_arrow(const MarkLayout& layout, Mark::Polyline line, ArrowHead head, Mark& mark);

// Fills a convex polygon, which is closed.
void fill(const Mark::Polyline& polygon, Mark& mark);
// Closed, through centre ± a ± b.
Mark::Polyline rectangle(const Vec3& centre, const Vec3& a, const Vec3& b);
// The faces between two rings of equally many points.
void fill_between(const Mark::Polyline& first, const Mark::Polyline& second, Mark& mark);
// The twelve edges.
std::vector<Mark::Polyline> edges_of(const Box3& box);
// Closed: the convex hull of points that lie in one plane.
Mark::Polyline hull_in(const Frame& plane, const std::vector<Vec3>& points);

}  // namespace guldin
