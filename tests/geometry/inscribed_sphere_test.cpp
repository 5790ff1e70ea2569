#include "geometry/solids/inscribed_sphere.hpp"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <random>

#include "tests/support/checks.hpp"
#include "tests/support/solids.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

// As it is, and then moved, turned and scaled.
void check_thickness(const TopoDS_Shape& solid, double thickness, double tolerance) {
  std::mt19937 random(14);
  std::uniform_real_distribution<double> any(-1, 1);
  gp_Trsf motion;
  motion.SetRotation(gp_Ax1({900 * any(random), 900 * any(random), 0}, {any(random), any(random), 1}), 2);
  motion.SetScaleFactor(2.54);
  for (const gp_Trsf& move : {gp_Trsf(), motion}) {
    const Shape shape(BRepBuilderAPI_Transform(solid, move, true).Shape());
    const InscribedSphere ball = inscribed_sphere(shape, mesh_of(shape));
    const double expected = move.ScaleFactor() * thickness;
    CHECK(ball.diameter == near(expected, tolerance));
    CHECK(ball.diameter <= expected * (1 + 1e-6));
    CHECK(ball.diameter + ball.error >= expected * (1 - 1e-9));
    CHECK(ball.error < 0.03 * expected);
  }
}

}  // namespace

TEST_CASE("the widest ball in a plate, a bar or a tube is as wide as that is thick") {
  check_thickness(block({}, {3000, 1500, 16}), 16, 1e-7);
  check_thickness(block({}, {3000, 1500, 16}).Reversed(), 16, 1e-7);
  check_thickness(without(block({}, {3000, 1500, 600}), block({5, 5, 5}, {2995, 1495, 595})),
                  // In a corner the ball touches three walls and the inner vertex.
                  10 * std::sqrt(3.0) / (1 + std::sqrt(3.0)), 0.015);
  check_thickness(BRepPrimAPI_MakeCylinder(20, 600).Shape(), 40, 1e-6);
  check_thickness(without(BRepPrimAPI_MakeCylinder(100, 500).Shape(), BRepPrimAPI_MakeCylinder(84, 500).Shape()), 16,
                  1e-6);
}

TEST_CASE("the widest ball in curved solids") {
  check_thickness(BRepPrimAPI_MakeTorus(50, 10).Shape(), 20, 1e-3);
  // The circle within a triangle of the sides 60, 50 and 50.
  check_thickness(BRepPrimAPI_MakeCone(30, 0, 40).Shape(), 30, 0.015);
}

TEST_CASE("the widest ball is found in a small boss, and where it touches only inner edges") {
  // It rests on the plate's underside, and touches the boss's root 10 above that and 9 aside: r = (9² + 10²) / 20.
  check_thickness(fused(block({}, {2000, 1000, 10}), block({700, 300, 0}, {718, 318, 40})), 18.1, 0.015);
  check_thickness(fused(block({-100, -5, 0}, {100, 5, 300}), block({-5, -100, 0}, {5, 100, 300})), 10 * std::sqrt(2.0),
                  0.015);
}
