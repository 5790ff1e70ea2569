#include "geometry/kernel/closed_faces.hpp"

#include <TopTools_DataMapOfShapeInteger.hxx>
#include <algorithm>
#include <map>

#include "core/numerics/disjoint_sets.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {

bool has_closed_shell(const Shape& faces) {
  const std::vector<TopoDS_Shape> all = subshapes(faces.occt(), TopAbs_FACE);
  DisjointSets joined(all.size());
  TopTools_DataMapOfShapeInteger first_face;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const TopoDS_Shape& edge : subshapes(all[i], TopAbs_EDGE)) {
      if (!first_face.IsBound(edge)) first_face.Bind(edge, static_cast<int>(i));
      joined.join(i, first_face.Find(edge));
    }
  }
  std::map<std::size_t, std::vector<TopoDS_Shape>> groups;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].NbChildren() > 0) groups[joined.find(i)].push_back(all[i]);  // a datum plane has no edges at all
  }
  return std::ranges::any_of(
      groups, [](const auto& group) { return check_shell(compound_of(group.second)).free_edges.empty(); });
}

}  // namespace guldin
