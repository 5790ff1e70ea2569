#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Tool.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <random>

#include <gp_Pln.hxx>
#include "core/work.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/read/shells.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/known_solids.hpp"

using namespace guldin;
using test::near;

namespace {

BodyIntegrals integrate(const TopoDS_Shape& shape, double tolerance = 1e-9) {
  const Boundary boundary = patches_of(Shape(shape));
  return integrate_solid(boundary, box_of(boundary), tolerance);
}

SheetIntegrals integrate_faces(const TopoDS_Shape& shape) {
  const Boundary boundary = patches_of(Shape(shape));
  return integrate_sheet(boundary, box_of(boundary), 1e-9);
}

Placement random_motion(std::mt19937& random, double scale) {
  std::uniform_real_distribution<double> any(-1, 1);
  const Vec3 axis = unit(Vec3{any(random), any(random), any(random)});
  const double angle = 3 * any(random);
  Mat3 linear = Mat3::identity();
  for (Vec3& row : linear.rows) row = scale * turned(row, axis, angle);
  return {linear, 100 * Vec3{any(random), any(random), any(random)}};
}

void check_same(const Moments& got, const Moments& expected, double tolerance) {
  const double spread = trace(expected.second);
  CHECK(got.amount == near(expected.amount, tolerance));
  CHECK(norm(got.centroid - expected.centroid) <= tolerance * std::sqrt(spread / expected.amount));
  for (int i = 0; i < 3; ++i) CHECK(norm(got.second[i] - expected.second[i]) <= tolerance * spread);
}

Mat3 diagonal(double x, double y, double z) { return {{Vec3{x, 0, 0}, Vec3{0, y, 0}, Vec3{0, 0, z}}}; }

Handle(Geom_Surface) first_surface(const TopoDS_Shape& shape) {
  return BRep_Tool::Surface(TopoDS::Face(TopExp_Explorer(shape, TopAbs_FACE).Current()));
}

// Of height 1, over a regular polygon in the unit circle.
TopoDS_Shape regular_prism(int sides) {
  BRepBuilderAPI_MakePolygon outline;
  for (int i = 0; i < sides; ++i) outline.Add({std::cos(2 * kPi * i / sides), std::sin(2 * kPi * i / sides), 0});
  outline.Close();
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, 1)).Shape();
}

}  // namespace

TEST_CASE("volumes and areas match their closed forms, within the error that is given") {
  for (const test::KnownSolid& known : test::known_solids()) {
    CAPTURE(known.name);
    for (const double tolerance : {1e-3, 1e-9}) {
      const BodyIntegrals body = integrate(known.shape, tolerance);
      CHECK(body.volume.amount == near(known.volume, tolerance));
      CHECK(body.area == near(known.area, tolerance));
      CHECK(std::abs(body.volume.amount - known.volume) <= body.volume.uncertainty.amount);
      CHECK(std::abs(body.area - known.area) <= body.area_uncertainty);
      CHECK(body.volume.uncertainty.amount <= 10 * tolerance * known.volume);
      CHECK_FALSE(body.inside_out);
    }
    CHECK(integrate_faces(known.shape).area.amount == near(known.area, 1e-9));
  }
}

TEST_CASE("an outline that is summed in several runs loses no edge") {
  for (const int sides : {64, 65, 128, 333}) {
    CAPTURE(sides);
    const double base = sides * std::sin(2 * kPi / sides) / 2;
    const TopoDS_Shape prism = regular_prism(sides);
    for (const BodyIntegrals& body : {integrate(prism), integrate(BRepBuilderAPI_NurbsConvert(prism).Shape())}) {
      CHECK(body.volume.amount == near(base, 1e-11));
      CHECK(body.area == near(2 * base + 2 * sides * std::sin(kPi / sides), 1e-11));
      CHECK(norm(body.volume.centroid - Vec3{0, 0, 0.5}) < 1e-11);
    }
  }
}

TEST_CASE("second moments match their closed forms, also as NURBS") {
  const double cone = 12 * kPi;
  const double torus = 10000 * kPi * kPi;
  const double ring = torus * (2500.0 / 2 + 3 * 100.0 / 8);
  const std::vector<std::pair<TopoDS_Shape, Moments>> cases{
      {BRepPrimAPI_MakeCone(3, 0, 4).Shape(), {cone, {0, 0, 1}, cone * diagonal(27.0 / 20, 27.0 / 20, 48.0 / 80), {}}},
      {BRepPrimAPI_MakeTorus(50, 10).Shape(), {torus, {}, diagonal(ring, ring, torus * 25), {}}}};
  for (const auto& [shape, expected] : cases) {
    check_same(integrate(shape).volume, expected, 1e-13);
    check_same(integrate(test::as_nurbs(shape)).volume, expected, 1e-10);
  }
}

TEST_CASE("moments follow a solid that is moved, turned, mirrored and scaled") {
  std::mt19937 random(1);
  for (const test::KnownSolid& known : test::known_solids()) {
    CAPTURE(known.name);
    const Moments before = integrate(known.shape).volume;
    for (const double scale : {1.0, -1.0, 25.4}) {
      const Placement motion = random_motion(random, scale);
      check_same(integrate(test::moved(known.shape, motion)).volume, before.placed(motion, 3), 1e-9);
    }
  }
}

TEST_CASE("the two pieces of a split solid add up to it") {
  std::mt19937 random(2);
  for (const TopoDS_Shape& shape : {BRepPrimAPI_MakeTorus(50, 10).Shape(), BRepPrimAPI_MakeCone(30, 0, 40).Shape(),
                                    test::as_nurbs(BRepPrimAPI_MakeSphere(10).Shape())}) {
    const Moments whole = integrate(shape).volume;
    const Placement tilt{random_motion(random, 1).linear, whole.centroid};
    const TopoDS_Shape half = test::moved(BRepPrimAPI_MakeBox(gp_Pnt(-99, -99, 1), 200, 200, 200).Shape(), tilt);
    const Moments pieces = sum(std::array{integrate(BRepAlgoAPI_Cut(shape, half).Shape()).volume,
                                          integrate(BRepAlgoAPI_Common(shape, half).Shape()).volume});
    check_same(pieces, whole, 1e-9);
  }
}

TEST_CASE("a solid far from the origin keeps its digits") {
  const TopoDS_Shape far = BRepPrimAPI_MakeCylinder(gp_Ax2({4e7, -3e7, 1e7}, gp::DZ()), 1, 2).Shape();
  const double volume = 2 * kPi;
  check_same(integrate(far).volume, {volume, {4e7, -3e7, 1e7 + 1}, volume * diagonal(0.25, 0.25, 1.0 / 3), {}}, 1e-12);
}

TEST_CASE("the error covers a face that is out of place") {
  for (const double gap : {1e-8, 1e-5, 1e-2}) {
    const TopoDS_Shape box = BRepPrimAPI_MakeBox(2, 30, 50).Shape();
    first_surface(box)->Translate(gp_Vec(gap, 0, 0));
    const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(10, 400).Shape();
    Handle(Geom_CylindricalSurface)::DownCast(first_surface(rod))->SetRadius(10 + gap);
    for (const auto& [shape, volume, area] : {std::tuple{box, 3000.0, 3320.0}, {rod, 40000 * kPi, 8200 * kPi}}) {
      const BodyIntegrals body = integrate(shape);
      const double error = std::abs(body.volume.amount - volume);
      CHECK(error > 0.01 * gap * volume);
      CHECK(error <= body.volume.uncertainty.amount);
      CHECK(body.volume.uncertainty.amount <= 5 * error);
      CHECK(std::abs(body.area - area) <= body.area_uncertainty);
    }
  }
}

TEST_CASE("an inside-out solid is turned") {
  const BodyIntegrals body = integrate(BRepPrimAPI_MakeBox(2, 3, 5).Shape().Reversed());
  CHECK(body.inside_out);
  check_same(body.volume, {30, {1, 1.5, 2.5}, 2.5 * diagonal(4, 9, 25), {}}, 1e-14);
}

TEST_CASE("figures that no solid can have are refused") {
  const auto fault = [](const Boundary& boundary) {
    return test::refusal([&] { integrate_solid(boundary, box_of(boundary), 1e-9); });
  };
  const auto box = [](const gp_Pnt& corner, const gp_Pnt& opposite) {
    return BRepPrimAPI_MakeBox(corner, opposite).Shape();
  };
  const TopoDS_Shape cube = box({0, 0, 0}, {10, 10, 10});
  Boundary open = patches_of(Shape(cube));
  open.patches.erase(open.patches.begin());
  CHECK(test::contains(fault(open), "vector areas"));
  open.patches.erase(open.patches.begin());  // the opposite face
  CHECK(test::contains(fault(open), "from axis to axis"));
  const auto with = [&](const TopoDS_Shape& other) { return fault(patches_of(Shape(compound_of({cube, other})))); };
  CHECK(test::contains(with(box({1, 1, 1}, {9, 9, 9})), "more than its box holds"));
  CHECK(test::contains(with(box({20, 0, 0}, {28, 10, 10}).Reversed()), "centroid"));
  CHECK(test::contains(with(box({30, 4, 4}, {33, 7, 7}).Reversed()), "inertia"));
}

TEST_CASE("a flat sheet with a thickness is a box, and a dome has its centroid at half its radius") {
  const TopoDS_Shape sheet = BRepBuilderAPI_MakeFace(gp_Pln(), 0, 2, 0, 3).Shape();
  check_same(integrate_faces(sheet).thickened(5).volume, {30, {1, 1.5, 0}, 2.5 * diagonal(4, 9, 25), {}}, 1e-14);
  const TopoDS_Shape dome = TopExp_Explorer(BRepPrimAPI_MakeSphere(10, 0, kPi / 2).Shape(), TopAbs_FACE).Current();
  for (const TopoDS_Shape& shape : {dome, dome.Reversed(), test::as_nurbs(dome)}) {
    const SheetIntegrals sheet_integrals = integrate_faces(shape);
    const double area = 200 * kPi;
    check_same(sheet_integrals.area, {area, {0, 0, 5}, area * diagonal(100.0 / 3, 100.0 / 3, 100.0 / 12), {}}, 1e-10);
    CHECK(sheet_integrals.normals[2].z == near(area / 3, 1e-9));
  }
}

TEST_CASE("an offset surface is integrated through its evaluator") {
  const Handle(Geom_Surface) torus = first_surface(test::as_nurbs(BRepPrimAPI_MakeTorus(50, 10).Shape()));
  const TopoDS_Shape face = BRepBuilderAPI_MakeFace(new Geom_OffsetSurface(torus, 2, true), 1e-7).Shape();
  CHECK(integrate_faces(face).area.amount == near(2400 * kPi * kPi, 1e-9));
  // The kernel approximates the edges of such a face to 1e-6.
  CHECK(std::abs(box_of(patches_of(Shape(face))).size().z - 24) < 2e-6);
}

TEST_CASE("the box of a turned torus or sphere is tight") {
  std::mt19937 random(3);
  const TopoDS_Shape torus = BRepPrimAPI_MakeTorus(50, 10).Shape();
  const TopoDS_Shape dome = BRepPrimAPI_MakeSphere(10, 0, kPi / 2).Shape();
  for (int round = 0; round < 10; ++round) {
    const Mat3 turn = random_motion(random, 1).linear;
    const bool nurbs = round % 2 == 0;
    const Box3 ring = box_of(patches_of(Shape(nurbs ? test::as_nurbs(torus) : torus)), turn);
    const Box3 cap = box_of(patches_of(Shape(nurbs ? test::as_nurbs(dome) : dome)), turn);
    for (int i = 0; i < 3; ++i) {
      const double across = std::hypot(turn[i].x, turn[i].y);
      CHECK(ring.high[i] == near(50 * across + 10, 1e-9));
      CHECK(ring.low[i] == near(-50 * across - 10, 1e-9));
      CHECK(cap.high[i] == near(turn[i].z > 0 ? 10 : 10 * across, 1e-9));
      CHECK(cap.low[i] == near(turn[i].z < 0 ? -10 : -10 * across, 1e-9));
    }
  }
}

TEST_CASE("threads change no digit") {
  std::vector<TopoDS_Shape> solids{regular_prism(333)};
  for (const test::KnownSolid& known : test::known_solids()) {
    for (int copy = 0; copy < 3; ++copy) {
      solids.push_back(test::moved(known.shape, {Mat3::identity(), {1e3 * static_cast<double>(solids.size()), 0, 0}}));
    }
  }
  const Boundary boundary = patches_of(Shape(compound_of(solids)));
  Mesh mesh;  // of tetrahedra in a row
  for (std::uint32_t i = 0; i < 100'000; i += 4) {
    const Vec3 corner{1.0 * i, std::sin(i), std::sin(2.0 * i)};
    for (const Vec3& leg : {Vec3{}, Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) mesh.vertices.push_back(corner + leg);
    mesh.triangles.insert(mesh.triangles.end(),
                          {{i, i + 2, i + 1}, {i, i + 1, i + 3}, {i, i + 3, i + 2}, {i + 1, i + 2, i + 3}});
  }
  const auto check_same = [](const auto& measure) {
    set_thread_limit(1);
    const auto [box, alone] = measure();
    set_thread_limit(0);
    const auto [other_box, together] = measure();
    CHECK(box.low == other_box.low);
    CHECK(box.high == other_box.high);
    CHECK(alone.volume.amount == together.volume.amount);
    CHECK(alone.volume.centroid == together.volume.centroid);
    CHECK(alone.volume.second == together.volume.second);
    CHECK(alone.area == together.area);
  };
  check_same([&] { return std::pair(box_of(boundary), integrate_solid(boundary, box_of(boundary), 1e-9)); });
  check_same([&] { return std::pair(box_of(mesh), integrate_solid(mesh, box_of(mesh))); });
}
