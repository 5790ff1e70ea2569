#include "properties/solid/face_moments.hpp"

#include <BRepPrimAPI_MakeSphere.hxx>
#include <random>

#include "geometry/kernel/patches.hpp"
#include "geometry/section/solid_slicer.hpp"
#include "properties/section.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/known_solids.hpp"

using namespace guldin;
using test::near;

namespace {

FaceMoments moments_beyond(const TopoDS_Shape& shape, const std::vector<Plane>& planes,
                           const Placement& placement = {}) {
  const Boundary boundary = patches_of(Shape(shape));
  FaceMoments sum;
  for (const Patch& patch : boundary.patches) {
    sum.add(face_moments(patch, placement * Placement{Mat3::identity(), boundary.origin}, planes, {}));
  }
  return sum;
}

Moments volume_of(const TopoDS_Shape& shape) {
  const Boundary boundary = patches_of(Shape(shape));
  return integrate_solid(boundary, box_of(boundary), 1e-9).volume;
}

}  // namespace

TEST_CASE("the pressure on a sunken body is its buoyancy, through its centroid") {
  const Placement mirror{{{Vec3{0, 1, 0}, Vec3{1, 0, 0}, Vec3{0, 0, 1}}}, {3, 4, 5}};
  for (const test::KnownSolid& known : test::known_solids()) {
    CAPTURE(known.name);
    const FaceResultant lift = pressure_resultant(moments_beyond(known.shape, {}, mirror), 100, {0, 0, -1});
    const Vec3 centre = mirror(volume_of(known.shape).centroid);
    CHECK(norm(lift.force - Vec3{0, 0, known.volume}) < 1e-7 * known.volume);
    CHECK(norm(lift.moment - cross(centre, lift.force)) < 1e-6 * known.volume);
  }
}

TEST_CASE("a floating ball displaces a spherical cap, of which a second plane keeps half") {
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(10).Shape();
  for (const TopoDS_Shape& shape : {ball, test::as_nurbs(ball)}) {
    for (const Vec3& down : {Vec3{0, 0, -1}, Vec3{0.6, 0.8, 0}, unit(Vec3{1, 2, 3})}) {
      const Plane surface{4 * down, down};
      const FaceMoments wet = moments_beyond(shape, {surface});
      CHECK(wet.area == near(120 * kPi, 1e-9));
      CHECK(norm(pressure_resultant(wet, -4, down).force + 288 * kPi * down) < 1e-7);
      CHECK(volume_beyond(wet, surface).volume == near(288 * kPi, 1e-9));
      CHECK(moments_beyond(shape, {surface, {{}, unit(cross(down, {3, 1, 1}))}}).area == near(60 * kPi, 1e-9));
    }
  }
}

TEST_CASE("the two sides of a plane add up, and the faces of each close its section") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (const test::KnownSolid& known : test::known_solids()) {
    CAPTURE(known.name);
    const Moments whole = volume_of(known.shape);
    const double size = std::sqrt(trace(whole.second) / whole.amount);
    for (const Vec3& normal : {Vec3{1, 0, 0}, Vec3{0, 0, 1}, unit(Vec3{any(random), any(random), any(random)})}) {
      const Plane plane{whole.centroid + 0.1 * size * Vec3{any(random), any(random), any(random)}, normal};
      const FaceMoments beyond = moments_beyond(known.shape, {plane});
      const VolumeMoments piece = volume_beyond(beyond, plane);
      const Plane back{plane.origin, -normal};
      const VolumeMoments rest = volume_beyond(moments_beyond(known.shape, {back}), back);
      CHECK(piece.volume + rest.volume == near(known.volume, 1e-8));
      CHECK(norm(piece.first + rest.first - whole.amount * whole.centroid) < 1e-8 * size * known.volume);
      const Vec3 x = unit(cross(normal, {1, 2, 3}));
      const Cut cut = cut_solid(SolidSlicer(Shape(known.shape)), {plane.origin, x, cross(normal, x)});
      double area = 0;
      for (const Region& region : cut.through) area += section_properties(region).area;
      CHECK(dot(beyond.normal, normal) == near(area, 1e-7));
    }
  }
}
