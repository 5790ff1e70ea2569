#include "study/parts/overlaps.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <random>
#include <utility>

#include "core/shapes/wire.hpp"
#include "geometry/solids/solid_mesh.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

MeasuredBody measured(const TopoDS_Shape& shape) { return measure_body(Shape(shape), 3, 1e-9); }
TopoDS_Shape box(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high).Shape(); }
TopoDS_Shape pin(double radius, double height) { return BRepPrimAPI_MakeCylinder(radius, height).Shape(); }
TopoDS_Shape less(const TopoDS_Shape& a, const TopoDS_Shape& b) { return BRepAlgoAPI_Cut(a, b).Shape(); }
Placement at(const Vec3& shift) { return {Mat3::identity(), shift}; }
Placement spun(double angle) {
  return {{{Vec3{cos(angle), -sin(angle), 0}, {sin(angle), cos(angle), 0}, {0, 0, 1}}}, {}};
}

PlacedSolid place(const MeasuredBody& solid, const Placement& placement) {
  Box3 bounds;
  for (int corner = 0; corner < 8; ++corner) {
    Vec3 point;
    for (int i = 0; i < 3; ++i) point[i] = (corner >> i & 1) != 0 ? solid.box.high[i] : solid.box.low[i];
    bounds.add(placement(point));
  }
  return {&solid, placement, bounds, std::nullopt};
}

// The answer must be the same in either order, and however the two are moved, turned, mirrored and scaled together.
bool overlap(const MeasuredBody& a, const MeasuredBody& b, const Placement& of_b) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-1, 1);
  const bool found = !find_overlaps(std::array{place(a, {}), place(b, of_b)}).pairs.empty();
  for (const double scale : {-1.0, 25.4}) {
    const Frame frame = frame_about({500, -200, 70}, unit(Vec3{any(random), any(random), any(random)}));
    const Placement motion{scale * Mat3{{frame.x, frame.y, frame.normal()}}, frame.origin};
    CHECK(find_overlaps(std::array{place(b, motion * of_b), place(a, motion)}).pairs.size() == (found ? 1 : 0));
  }
  return found;
}

TEST_CASE("a block overlaps a channel if it is sunk in it, and not if it rests in it") {
  const MeasuredBody channel = measured(less(box({0, 0, 0}, {200, 100, 50}), box({-1, 10, 10}, {201, 90, 51})));
  const MeasuredBody block = measured(box({0, 0, 0}, {40, 80, 30}));
  CHECK_FALSE(overlap(channel, block, at({50, 10, 10})));
  CHECK(overlap(channel, block, at({50, 10, 9.999})));
  CHECK(overlap(channel, block, at({50, 10.001, 30})));
  CHECK(overlap(channel, block, at({199.9, 89.9, 49.9})));
}

TEST_CASE("boxes overlap where their faces are flush, or a thin one passes through, but not where they touch") {
  const MeasuredBody cube = measured(box({0, 0, 0}, {10, 10, 10}));
  CHECK(overlap(cube, cube, at({9.9, 0, 0})));
  CHECK_FALSE(overlap(cube, cube, at({10, 3, 0})));
  CHECK(overlap(measured(box({0, 0, 0}, {1000, 1000, 0.5})), measured(pin(0.5, 900)), at({123, 456, -200})));
}

TEST_CASE("a pin overlaps a bore that is a micron too small, and not one that fits") {
  const TopoDS_Shape bored = less(box({-20, -20, 0}, {20, 20, 10}), pin(5, 10));
  for (const MeasuredBody& plate : {measured(bored), measured(BRepBuilderAPI_NurbsConvert(bored).Shape())}) {
    const Placement through = at({0, 0, -7}) * spun(0.37);
    CHECK_FALSE(overlap(plate, measured(pin(5, 30)), through));
    CHECK(overlap(plate, measured(pin(5.001, 30)), through));
    CHECK(overlap(plate, measured(pin(5, 30)), at({0.001, 0.002, 0}) * through));
  }
}

TEST_CASE("two balls overlap just when their centres are nearer than their radii together") {
  const MeasuredBody large = measured(BRepPrimAPI_MakeSphere(10).Shape());
  const MeasuredBody small = measured(BRepPrimAPI_MakeSphere(4).Shape());
  std::mt19937 random(11);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 6; ++trial) {
    const Vec3 direction = unit(Vec3{any(random), any(random), any(random)});
    CHECK_FALSE(overlap(large, small, at(14 * direction)));
    CHECK(overlap(large, small, at(13.995 * direction)));
  }
}

TEST_CASE("the rim of a tilted pin overlaps a plate or a ball as soon as it dips in") {
  const MeasuredBody plate = measured(box({-100, -100, -10}, {100, 100, 0}));
  const MeasuredBody ball = measured(BRepPrimAPI_MakeSphere({0, 0, -50}, 50).Shape());
  const MeasuredBody rod = measured(pin(10, 30));
  std::mt19937 random(7);
  std::uniform_real_distribution<double> any(0.2, 1.3);
  for (int trial = 0; trial < 6; ++trial) {
    const double c = cos(any(random));
    const double s = sqrt(1 - c * c);
    // The rim's lowest point is at the origin.
    const Placement tilted =
        Placement{{{Vec3{1, 0, 0}, {0, c, -s}, {0, s, c}}}, {}} * at({0, 10, 0}) * spun(5 * any(random));
    for (const MeasuredBody* ground : {&plate, &ball}) {
      CHECK_FALSE(overlap(*ground, rod, tilted));
      CHECK(overlap(*ground, rod, at({0, 0, -0.002}) * tilted));
    }
  }
}

TEST_CASE("a solid overlaps one that buries it, but not one in whose void it lies") {
  const MeasuredBody hollow = measured(less(box({0, 0, 0}, {100, 100, 100}), box({40, 40, 40}, {60, 60, 60})));
  const MeasuredBody cube = measured(box({0, 0, 0}, {20, 20, 20}));
  CHECK(overlap(hollow, cube, at({10, 10, 10})));
  CHECK_FALSE(overlap(hollow, cube, at({40, 40, 40})));
  MeasuredBody mesh = hollow;
  mesh.mesh = std::make_shared<const Mesh>(mesh_of(std::exchange(mesh.shape, {})).mesh);
  CHECK(overlap(mesh, cube, at({40.1, 40, 40})));
  CHECK_FALSE(overlap(mesh, cube, at({40, 40, 40})));
}

TEST_CASE("a duplicate has the same surface, and not only the same moments") {
  const MeasuredBody first = measured(pin(5, 30));
  const MeasuredBody second = measured(pin(5, 30));
  const Overlaps twice = find_overlaps(std::array{place(first, {}), place(second, spun(kPi / 2))});
  CHECK(twice.duplicates.size() == 1);
  CHECK(twice.pairs.empty());

  // Four like holes round the axis leave the same moments wherever they stand on their circle.
  const auto drilled = [](double angle) {
    TopoDS_Shape disc = pin(20, 5);
    for (int i = 0; i < 4; ++i) {
      const gp_Ax2 axis({10 * cos(angle + i * kPi / 2), 10 * sin(angle + i * kPi / 2), 0}, {0, 0, 1});
      disc = less(disc, BRepPrimAPI_MakeCylinder(axis, 2, 5).Shape());
    }
    return measured(disc);
  };
  const MeasuredBody one = drilled(0);
  const MeasuredBody other = drilled(0.6);
  const Overlaps alike = find_overlaps(std::array{place(one, {}), place(other, {})});
  CHECK(alike.duplicates.empty());
  CHECK(alike.pairs.size() == 1);
}

TEST_CASE("among ten thousand solids every overlap is found, and a heap of copies leaves one") {
  const MeasuredBody ball = measured(BRepPrimAPI_MakeSphere(1).Shape());
  std::vector<PlacedSolid> rows;
  for (int i = 0; i < 100; ++i) {
    for (int j = 0; j < 100; ++j) rows.push_back(place(ball, at({1.2 * i + 10.0 * j, 1.2 * i, 0})));
  }
  CHECK(find_overlaps(rows).pairs.size() == 9900);
  const Overlaps heap = find_overlaps(std::vector(10000, place(ball, {})));
  CHECK(heap.duplicates.size() == 9999);
  CHECK(heap.pairs.empty());
}

}  // namespace
}  // namespace guldin::test
