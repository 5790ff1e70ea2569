// The outline of a face in space, and the side of it on which a face lies.
#pragma once

#include <Geom_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Whether its surface has no border: it closes in both directions, or in one and ends in two poles.
bool lies_on_closed_surface(const TopoDS_Face& face);

// Its edges but for seams and poles.
std::vector<TopoDS_Edge> outline_edges(const TopoDS_Face& face);

// At the middle of one of its edges, pointing out of the material. Zero where there is none.
Vec3 normal_at(const TopoDS_Face& face, const TopoDS_Edge& edge);

// Whether its wires close in (u, v), and run counter-clockwise there.
bool encloses_area(const TopoDS_Face& face);

// A copy of a face's directed edges, which mending the face does not change. Directions are as seen against the
// surface's own normal, so the face lies on their left.
class FaceOutline {
 public:
  explicit FaceOutline(const TopoDS_Face& face);

  [[nodiscard]] bool empty() const { return curves_.empty(); }
  [[nodiscard]] Vec3 point() const;
  // Whether a face on the same surface runs along one of the loops the other way.
  [[nodiscard]] bool is_reversed_in(const TopoDS_Face& face) const;
  // Splits the whole surface of the mended faces by the outline, and keeps what is on the left. Null if that fails.
  [[nodiscard]] TopoDS_Shape faces_on_left(const std::vector<TopoDS_Shape>& mended) const;

 private:
  struct DirectedCurve {
    Handle(Geom_Curve) curve;
    double first = 0;
    double last = 0;
    bool reversed = false;
  };

  static DirectedCurve curve_of(const TopoDS_Edge& edge);
  // 1 if the edge runs along the outline, -1 if against it, and 0 if it lies elsewhere.
  [[nodiscard]] int sense_of(const TopoDS_Edge& edge) const;

  std::vector<DirectedCurve> curves_;
  double widest_vertex_;  // its tolerance
};

}  // namespace guldin
