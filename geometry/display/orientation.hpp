// Which side of a displayed face is out. For this folder's sources only.
#pragma once

#include <GeomAdaptor_Surface.hxx>
#include <Standard_Failure.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include "geometry/display/display.hpp"
#include "geometry/kernel/convert.hpp"

namespace guldin {

// What the kernel fails to make is left empty.
template <class Make>
auto or_empty(const Make& make) -> decltype(make()) {
  try {
    return make();
  } catch (const Standard_Failure&) {
    return {};
  }
}

// A face's surface in the part's coordinates, with normals as the face is oriented.
class OrientedSurface {
 public:
  OrientedSurface(const TopoDS_Face& face, const Placement& to_part);

  // Whether the parameters run clockwise about the normal.
  [[nodiscard]] bool clockwise() const { return sense_ * determinant(place_.linear) < 0; }
  [[nodiscard]] gp_XY middle() const {
    return {(surface_.FirstUParameter() + surface_.LastUParameter()) / 2,
            (surface_.FirstVParameter() + surface_.LastVParameter()) / 2};
  }
  [[nodiscard]] Vec3 point(const gp_XY& uv) const { return place_(to_vec(surface_.Value(uv.X(), uv.Y()))); }

  // Zero if there is none.
  [[nodiscard]] Vec3 normal(const gp_XY& uv) const;

 private:
  GeomAdaptor_Surface surface_;
  Placement place_;
  double sense_;
};

// The numbered faces are the file's own, which may face either way. Each of `shown` is turned as it is in the part's
// healed solid, and then the solid as a whole if its volume is negative. `size` is the part's.
void turn_outwards(std::vector<DisplayFace>& shown, const TopTools_IndexedMapOfShape& faces, const Placement& to_part,
                   const Part& part, double size);

}  // namespace guldin
