// Our surfaces and curves against the kernel's own evaluation of them.
#include "geometry/kernel/plain_forms.hpp"

#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>

#include "geometry/kernel/convert.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

std::vector<Handle(Geom_Surface)> surfaces_about(const gp_Ax3& axes) {
  const Handle(Geom_Curve) ellipse = new Geom_Ellipse(gp_Ax2({20, 0, 0}, {0, 1, 0.2}), 5, 4);
  const Handle(Geom_Surface) torus = new Geom_ToroidalSurface(axes, 9, 3);
  return {new Geom_CylindricalSurface(axes, 3),
          new Geom_ConicalSurface(axes, 0.4, 3),
          new Geom_ConicalSurface(axes, -0.4, 3),
          new Geom_SphericalSurface(axes, 3),
          torus,
          GeomConvert::SurfaceToBSplineSurface(torus),  // periodic both ways
          new Geom_SurfaceOfRevolution(ellipse, axes.Axis()),
          new Geom_SurfaceOfLinearExtrusion(GeomConvert::CurveToBSplineCurve(ellipse), axes.Direction())};
}

// `kernel` gives the true point; the derivatives are its central differences.
template <class Kernel>
void check_same(const Geom_Surface& surface, const Kernel& kernel) {
  constexpr double kStep = 1e-5;
  const Mat3 mirror{{Vec3{0, 2, 0}, Vec3{2, 0, 0}, Vec3{0, 0, 2}}};
  for (const LocalPlacement& place : {LocalPlacement{}, LocalPlacement{mirror, {1, 2, 3}}}) {
    const Surface plain = plain_surface(surface, place);
    const auto at = [&](double u, double v) { return place(kernel(u, v)); };
    for (const Vec2 uv : {Vec2{0.3, 0.7}, Vec2{-1.1, -0.4}, Vec2{7.9, 1.2}}) {
      const SurfacePoint point = evaluate(plain, uv);
      CHECK(norm(point.at - at(uv.x, uv.y)) < 1e-12);
      CHECK(norm(point.du - (at(uv.x + kStep, uv.y) - at(uv.x - kStep, uv.y)) / (2 * kStep)) < 1e-7);
      CHECK(norm(point.dv - (at(uv.x, uv.y + kStep) - at(uv.x, uv.y - kStep)) / (2 * kStep)) < 1e-7);
    }
  }
}

TEST_CASE("surfaces keep their parameters when left-handed, periodic, offset or mirrored") {
  for (const bool left_handed : {false, true}) {
    gp_Ax3 axes({1, 2, 3}, {0.1, 0.2, 1});
    if (left_handed) axes.YReverse();
    for (const Handle(Geom_Surface) & surface : surfaces_about(axes)) {
      for (const double offset : {0.0, 0.5, -0.5}) {
        INFO(std::string(surface->DynamicType()->Name()), " left-handed ", left_handed, " offset ", offset);
        const auto kernel = [&](double u, double v) {
          gp_Pnt at;
          gp_Vec du;
          gp_Vec dv;
          surface->D1(u, v, at, du, dv);
          return to_vec(at) + offset * unit(to_vec(du.Crossed(dv)));
        };
        const Handle(Geom_Surface) moved = new Geom_OffsetSurface(surface, offset, true);
        check_same(offset == 0 ? *surface : *moved, kernel);
      }
    }
  }
}

}  // namespace
}  // namespace guldin::test
