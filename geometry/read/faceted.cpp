#include "geometry/read/faceted.hpp"

#include <BRep_Builder.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <unordered_map>

#include "geometry/kernel/convert.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

class FacetMaker {
 public:
  explicit FacetMaker(const Mesh& mesh) : points_(mesh.vertices), vertices_(points_.size()) {
    for (std::size_t i = 0; i < points_.size(); ++i) {
      builder_.MakeVertex(vertices_[i], to_pnt(points_[i]), Precision::Confusion());
    }
  }

  TopoDS_Face face(const std::array<std::uint32_t, 3>& corners) {
    const Vec3& origin = points_[corners[0]];
    const Vec3 side = points_[corners[1]] - origin;
    const Vec3 normal = cross(side, points_[corners[2]] - origin);
    // A triangle of no area still joins its neighbours, and lies in any plane through its line.
    const bool flat = norm(normal) <= 1e-12 * dot(side, side);
    const gp_Dir axis = flat ? gp_Ax2(to_pnt(origin), to_dir(side)).XDirection() : to_dir(unit(normal));
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (std::size_t i = 0; i < 3; ++i) builder_.Add(wire, edge(corners[i], corners[(i + 1) % 3]));
    wire.Closed(true);
    TopoDS_Face face;
    builder_.MakeFace(face, new Geom_Plane(to_pnt(origin), axis), Precision::Confusion());
    builder_.Add(face, wire);
    return face;
  }

 private:
  TopoDS_Shape edge(std::uint32_t from, std::uint32_t to) {
    const std::uint32_t low = std::min(from, to);
    const std::uint32_t high = std::max(from, to);
    TopoDS_Edge& edge = edges_[std::uint64_t{low} << 32U | high];
    if (edge.IsNull()) {
      const Vec3 along = points_[high] - points_[low];
      builder_.MakeEdge(edge, new Geom_Line(to_pnt(points_[low]), to_dir(along)), Precision::Confusion());
      builder_.Add(edge, vertices_[low].Oriented(TopAbs_FORWARD));
      builder_.Add(edge, vertices_[high].Oriented(TopAbs_REVERSED));
      builder_.Range(edge, 0, norm(along));
    }
    return edge.Oriented(from == low ? TopAbs_FORWARD : TopAbs_REVERSED);
  }

  BRep_Builder builder_;
  const std::vector<Vec3>& points_;
  std::vector<TopoDS_Vertex> vertices_;
  std::unordered_map<std::uint64_t, TopoDS_Edge> edges_;
};

}  // namespace

TopoDS_Shape faceted_shape(const Mesh& mesh, bool closed) {
  FacetMaker maker(mesh);
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const auto& triangle : mesh.triangles) BRep_Builder().Add(shell, maker.face(triangle));
  const std::vector<TopoDS_Shape> shells = closed ? check_shell(shell).shells : std::vector<TopoDS_Shape>{};
  return shells.empty() ? shell : compound_of(nest_shells(shells).solids);
}

}  // namespace guldin
