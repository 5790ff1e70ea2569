#include "geometry/kernel/nearest.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <Bnd_Box.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>

#include "geometry/kernel/convert.hpp"

namespace guldin {

std::vector<NearShape> nearest_shapes(const TopTools_IndexedMapOfShape& shapes, const Vec3& point, double slack,
                                      double factor) {
  Bnd_Box spot;
  spot.Add(to_pnt(point));
  std::vector<NearShape> by_box;
  for (int number = 1; number <= shapes.Extent(); ++number) {
    Bnd_Box box;
    BRepBndLib::Add(shapes(number), box, false);
    if (!box.IsVoid()) by_box.push_back({number, box.Distance(spot), std::sqrt(box.SquareExtent())});
  }
  std::ranges::stable_sort(by_box, {}, &NearShape::distance);

  const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(to_pnt(point));
  std::vector<NearShape> measured;
  double reach = kInfinity;
  for (const NearShape& candidate : by_box) {
    if (candidate.distance > reach) break;
    const BRepExtrema_DistShapeShape distance(vertex, shapes(candidate.number), Extrema_ExtFlag_MIN);
    if (!distance.IsDone()) continue;
    measured.push_back({candidate.number, distance.Value(), candidate.size});
    reach = std::min(reach, factor * distance.Value() + slack);
  }
  std::erase_if(measured, [&](const NearShape& shape) { return shape.distance > reach; });
  std::ranges::stable_sort(measured, {}, &NearShape::distance);
  return measured;
}

}  // namespace guldin
