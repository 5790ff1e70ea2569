#include <BRepBndLib.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <random>

#include "core/shapes/wire.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/section/solid_slicer.hpp"
#include "properties/area_moments.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/known_solids.hpp"
#include "tests/support/solids.hpp"

namespace guldin::test {
namespace {

double area_of(const std::vector<Region>& regions) {
  double area = 0;
  for (const Region& region : regions) area += integrate_area(region, 1e-12).moments.area;
  return area;
}

// Without the kernel's help.
Cut sliced(const SolidSlicer& slicer, const Vec3& origin, const Vec3& normal) {
  const std::optional<Cut> cut = slicer.slice(frame_about(origin, unit(normal)));
  REQUIRE(cut.has_value());
  return cut.value_or(Cut{});
}

// The levels along `normal` between which the solid's box lies.
std::array<double, 2> levels_of(const TopoDS_Shape& solid, const Vec3& normal) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(solid, box);
  const Vec3 half = 0.5 * (to_vec(box.CornerMax()) - to_vec(box.CornerMin()));
  const double middle = dot(to_vec(box.CornerMin()) + half, normal);
  const double reach = dot(half, {std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)});
  return {middle - reach, middle + reach};
}

TEST_CASE("the areas along any direction integrate to the volume") {
  std::mt19937 random(19);
  std::uniform_real_distribution<double> any(-1, 1);
  for (const KnownSolid& solid : known_solids()) {
    CAPTURE(solid.name);
    const SolidSlicer slicer{Shape(solid.shape)};
    const Vec3 normal = unit(Vec3{any(random), any(random), any(random)});
    const auto [low, high] = levels_of(solid.shape, normal);
    constexpr int kStations = 200;
    double volume = 0;
    for (int i = 0; i < kStations; ++i) {
      const double level = low + (i + 0.5) / kStations * (high - low);
      volume += area_of(sliced(slicer, level * normal, normal).through) * (high - low) / kStations;
    }
    CHECK(volume == near(solid.volume, 1e-3));
  }
}

TEST_CASE("oblique sections have their closed forms, also of splines") {
  const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(10, 100);
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(10);
  for (const bool splines : {false, true}) {
    CAPTURE(splines);
    const auto area = [&](const TopoDS_Shape& shape, const Vec3& origin, const Vec3& normal) {
      return area_of(sliced(SolidSlicer(Shape(splines ? as_nurbs(shape) : shape)), origin, normal).through);
    };
    CHECK(area(rod, {0, 0, 50}, {0.6, 0, 0.8}) == near(100 * kPi / 0.8, 1e-8));
    CHECK(area(rod, {6, 0, 0}, {1, 0, 0}) == near(1600, 1e-8));
    CHECK(area(ball, {2, 4, 4}, {1, 2, 2}) == near(64 * kPi, 1e-8));
    CHECK(area(BRepPrimAPI_MakeTorus(50, 10), {0, 0, 6}, {0, 0, 1}) == near(1600 * kPi, 1e-8));
  }
}

TEST_CASE("a plane in a face gives the sections on both sides, and one that touches a hole gives the whole") {
  const TopoDS_Shape stepped = fused(block({-10, -8, 0}, {10, 8, 5}), block({-10, -8, 5}, {-5, 8, 9}));
  const SolidSlicer slicer(Shape(without(stepped, BRepPrimAPI_MakeCylinder(3, 5))));
  const Cut on_step = sliced(slicer, {0, 0, 5}, {0, 0, 1});
  REQUIRE(on_step.touching.size() == 2);
  CHECK(area_of(on_step.touching) == near(80 + 320 - 9 * kPi));
  for (const Vec3& normal : {Vec3{1, 0, 0}, Vec3{-1, 0, 0}}) {
    const Cut tangent = cut_solid(slicer, frame_about(3 * normal, normal));
    CHECK(area_of(tangent.through) + area_of(tangent.touching) == near(80));
  }
  CHECK(area_of(sliced(slicer, {0, 0, 9.001}, {0, 0, 1}).through) == 0);
}

}  // namespace
}  // namespace guldin::test
