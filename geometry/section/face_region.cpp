#include "geometry/section/face_region.hpp"

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "core/diagnostics.hpp"
#include "core/planar/linking.hpp"
#include "geometry/section/edge_trace.hpp"

namespace guldin {
namespace {

struct Side {
  std::vector<Segment> segments;
  double deviation;
  double length;
  double tolerance;  // of its ends
  bool from_cut;

  [[nodiscard]] Vec2 start() const { return segments.front().start(); }
  [[nodiscard]] Vec2 end() const { return segments.back().end(); }
};

// Without seams and slits, which a wire passes twice, and without edges that lie loose in the face.
std::vector<Side> sides_of(const TopoDS_Shape& wire, const Frame& frame,
                           const TopTools_DataMapOfShapeShape& cut_faces) {
  TopTools_IndexedMapOfShape edges;
  std::vector<int> senses;
  for (TopExp_Explorer it(wire, TopAbs_EDGE); it.More(); it.Next()) {
    const TopAbs_Orientation orientation = it.Current().Orientation();
    if (orientation != TopAbs_FORWARD && orientation != TopAbs_REVERSED) continue;
    const int index = edges.Add(it.Current());
    senses.resize(edges.Extent());
    senses[index - 1] += orientation == TopAbs_FORWARD ? 1 : -1;
  }
  std::vector<Side> sides;
  for (int i = 1; i <= edges.Extent(); ++i) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(i));
    if (senses[i - 1] == 0 || BRep_Tool::Degenerated(edge)) continue;
    const TopoDS_Shape* cut_face = cut_faces.Seek(edge);
    EdgeTrace trace =
        cut_face != nullptr ? trace_cut_edge(edge, TopoDS::Face(*cut_face), frame) : trace_edge(edge, frame);
    double length = 0;
    for (const Segment& segment : trace.segments) length += rough_length(segment);
    if (length == 0) continue;
    sides.push_back({senses[i - 1] > 0 ? std::move(trace.segments) : reversed(trace.segments), trace.deviation, length,
                     BRep_Tool::MaxTolerance(edge, TopAbs_VERTEX), cut_face != nullptr});
  }
  return sides;
}

// Takes a closed chain from `sides`, always going on with the nearest end. A wire's own order and even its vertices may
// be wrong.
std::vector<Side> take_ring(std::vector<Side>& sides) {
  std::vector<Side> ring;
  auto next = sides.end() - 1;
  while (true) {
    ring.push_back(std::move(*next));
    sides.erase(next);
    const Vec2 end = ring.back().end();
    double least = norm(ring.front().start() - end);
    next = sides.end();
    for (auto side = sides.end(); side != sides.begin() && least > 0;) {
      const double distance = norm((--side)->start() - end);
      if (distance < least) {
        least = distance;
        next = side;
      }
    }
    if (least > 10 * ring.back().tolerance + 1e-3) {
      throw Refusal("open-outline", "the section's outline is open at " + point_text(end) +
                                        " in its plane; repair the model, or choose another face or plane");
    }
    if (next == sides.end()) return ring;
  }
}

// Trims or extends two segments whose ends miss each other slightly to where they meet.
void mitre(Segment& before, Segment& after) {
  const Vec2 miss = after.start() - before.end();
  if (norm(miss) <= 4e-15 * norm(after.start())) return;
  const Vec2 a = before.derivative(1);
  const Vec2 b = after.derivative(0);
  const bool corner = std::abs(cross(a, b)) > 0.01 * norm(a) * norm(b);
  const double s = corner ? cross(miss, b) / cross(a, b) : dot(miss, a) / dot(a, a);
  const double t = corner ? cross(miss, a) / cross(a, b) : 0;
  if (!(std::abs(s) < 0.01 && std::abs(t) < 0.01)) return;
  before = before.piece(0, 1 + s);
  after = after.piece(t, 1);
}

// Adds to `doubtful_area` the strips within which the true boundary may lie.
Loop loop_of(std::vector<Side> ring, double& doubtful_area) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    Side& before = ring[i];
    Side& after = ring[(i + 1) % ring.size()];
    double miss = norm(after.start() - before.end());
    mitre(before.segments.back(), after.segments.front());
    // Gaps at the ends of edges that the kernel's cut made are not counted as the model's.
    if ((before.from_cut || after.from_cut) && miss < 1e-6) miss = norm(after.start() - before.end());
    doubtful_area += miss * (before.length + after.length) / 2 + before.deviation * before.length;
  }
  std::vector<Segment> segments;
  for (const Side& side : ring) segments.insert(segments.end(), side.segments.begin(), side.segments.end());
  return closed_loop(segments);
}

// Decided by the majority of three points, since a hole may touch its outline.
bool encloses(const Loop& outer, const Loop& inner) {
  int votes = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec2 point = inner[i * inner.size() / 3].point(0.137 + 0.29 * static_cast<double>(i));
    if (winding_number(outer, point) != 0) ++votes;
  }
  return votes >= 2;
}

void orient_by_nesting(std::vector<Loop>& loops) {
  std::vector<Box2> boxes;
  std::vector<double> areas;
  for (const Loop& loop : loops) {
    boxes.push_back(box_of(loop));
    areas.push_back(rough_area(loop));
  }
  for (std::size_t i = 0; i < loops.size(); ++i) {
    const Vec2 p = boxes[i].middle();
    bool hole = false;
    for (std::size_t j = 0; j < loops.size(); ++j) {
      const Box2& box = boxes[j];
      const bool in_box = box.low.x < p.x && p.x < box.high.x && box.low.y < p.y && p.y < box.high.y;
      if (in_box && std::abs(areas[j]) > std::abs(areas[i]) && encloses(loops[j], loops[i])) hole = !hole;
    }
    if (hole != (areas[i] < 0)) loops[i] = reversed(loops[i]);
  }
}

}  // namespace

Region region_of(const TopoDS_Face& face, const Frame& frame, const TopTools_DataMapOfShapeShape& cut_faces) {
  Region region;
  double doubtful_area = 0;
  for (TopExp_Explorer wire(face.Oriented(TopAbs_FORWARD), TopAbs_WIRE); wire.More(); wire.Next()) {
    std::vector<Side> sides = sides_of(wire.Current(), frame, cut_faces);
    std::reverse(sides.begin(), sides.end());
    while (!sides.empty()) region.loops.push_back(loop_of(take_ring(sides), doubtful_area));
  }
  orient_by_nesting(region.loops);
  if (!region.loops.empty()) region.gap = doubtful_area / rough_length(region);
  return region;
}

}  // namespace guldin
