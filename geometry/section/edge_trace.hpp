// An edge of the model as segments in a plane.
#pragma once

#include <vector>

#include "core/shapes/segment.hpp"

class TopoDS_Edge;
class TopoDS_Face;

namespace guldin {

struct EdgeTrace {
  std::vector<Segment> segments;  // in the sense of the edge's curve, whatever the edge's orientation
  double deviation = 0;           // how far they may be from the true edge
};

// Lines, conics and splines are converted exactly. A spline that is straight or circular gives a line or an arc.
EdgeTrace trace_edge(const TopoDS_Edge& edge, const Frame& frame);

// For an edge that a cut left on `face`. Open CASCADE only approximates such a curve, to 1e-7 mm at best, unless it is
// a line or a conic; this follows the true intersection of the face's surface with the plane.
EdgeTrace trace_cut_edge(const TopoDS_Edge& edge, const TopoDS_Face& face, const Frame& frame);

// Whether the face passes through the plane at the middle of such an edge, rather than touching it.
bool crosses_plane(const TopoDS_Edge& edge, const TopoDS_Face& face, const Frame& frame);

}  // namespace guldin
