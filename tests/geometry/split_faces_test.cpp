#include "geometry/model/split_faces.hpp"

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <set>

#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

// The numbers of faces and of surfaces, once each closed face is split.
std::pair<std::size_t, std::size_t> counts_when_split(const TopoDS_Shape& shape) {
  ShapeUpgrade_ShapeDivideClosed halves(shape);
  halves.Perform();
  const std::vector<std::size_t> surfaces = surfaces_of_faces(Shape(halves.Result()));
  return {surfaces.size(), std::set(surfaces.begin(), surfaces.end()).size()};
}

TEST_CASE("the halves of a round face are one surface") {
  using Counts = std::pair<std::size_t, std::size_t>;
  const TopoDS_Shape pin = BRepPrimAPI_MakeCylinder(10, 50).Shape();
  CHECK(counts_when_split(pin) == Counts{4, 3});
  CHECK(counts_when_split(BRepBuilderAPI_NurbsConvert(pin).Shape()) == Counts{4, 3});
  CHECK(counts_when_split(BRepPrimAPI_MakeCone(10, 4, 20).Shape()) == Counts{4, 3});
  CHECK(counts_when_split(BRepPrimAPI_MakeSphere(10).Shape()) == Counts{2, 1});
  CHECK(counts_when_split(BRepPrimAPI_MakeTorus(30, 5).Shape()).second == 1);
}

TEST_CASE("a shaft that is divided along its length, and a round end, keep their own surfaces") {
  const TopoDS_Shape lower = BRepPrimAPI_MakeCylinder(10, 50).Shape();
  const gp_Ax2 top({0, 0, 50}, {0, 0, 1});
  CHECK(counts_when_split(BRepAlgoAPI_Fuse(lower, BRepPrimAPI_MakeCylinder(top, 10, 20).Shape()).Shape()).second == 4);
  CHECK(
      counts_when_split(BRepAlgoAPI_Fuse(lower, BRepPrimAPI_MakeSphere(top, 10, 0, kPi / 2).Shape()).Shape()).second ==
      3);
}

}  // namespace
}  // namespace guldin::test
