#include "analyses/cut/search.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <TopoDS_Face.hxx>

#include "core/unknown.hpp"
#include "geometry/read/read_model.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;

namespace {

struct Specimen {
  Model model;
  BodyShape shape;
  LoadedBody body{shape, {}, {}};

  explicit Specimen(const TopoDS_Shape& solid) : model(model_of(Shape(solid), "part")), shape(model, {0}, {}) {
    // A clamp at x = 0 whose reaction is not even needed.
    body.loads.push_back({{}, {kUnknown, kUnknown, kUnknown}});
  }
};

}  // namespace

TEST_CASE("a cut splits the weight and a pressure that it crosses") {
  BRepPrimAPI_MakeBox bar(400, 20, 40);
  Specimen specimen(bar.Shape());
  const auto top = std::make_shared<FaceSet>(Vec3{});
  top->add(Shape(bar.TopFace()));
  specimen.body.loads.push_back({.on_faces = FaceLoad{top, {}, {}, 0.5}});
  specimen.body.weights = {{0, 0, -0.01}};
  const CutFindings cut = cut_through(specimen.body, {{100, 0, 0}, {-1, 0, 0}});
  const double intensity = 0.5 * 20 + 0.01 * 800;
  const SectionLoads loads = cut.reported.loads.value();
  CHECK(norm(loads.shear) == near(300 * intensity, 1e-10));
  CHECK(norm(loads.moment) == near(45000 * intensity, 1e-10));
  CHECK(loads.torque == 0);
  const Stresses stresses = cut.reported.stresses.value();
  CHECK(stresses.normal_max.value == near(45000 * intensity * 6 / 32000, 1e-10));
  CHECK(cut.reported.slice.frame.lift(stresses.normal_max.at).z == near(40));
  CHECK(stresses.shear_max.value().value == near(1.5 * 300 * intensity / 800, 1e-3));
  CHECK_FALSE(cut.stubby);
  CHECK_FALSE(cut.changes_fast);
  CHECK(test::contains(test::refusal([&] { cut_through(specimen.body, {{500, 0, 0}, {1, 0, 0}}); }), "no material"));
}

TEST_CASE("the search finds a narrow hole between two stations") {
  const TopoDS_Shape hole = BRepPrimAPI_MakeCylinder(gp_Ax2({133.3, 10, -1}, {0.3, 0, 1}), 1, 99).Shape();
  Specimen specimen(BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(400, 20, 4).Shape(), hole).Shape());
  specimen.body.loads.push_back({{400, 10, 2}, {1000, 0, 0}});
  const CutFindings cut = worst_cut(specimen.body, {0, 0, 0}, {400, 0, 0}, 3);
  // The hole's section is an ellipse, of which the bar holds a strip round its middle.
  const double half = std::hypot(1, 0.3) / 0.3;
  const double removed = 2 * half * (2 / half * std::sqrt(1 - 4 / (half * half)) + std::asin(2 / half));
  CHECK(cut.reported.stresses.value().normal_max.value >= 1000 / (80 - removed));
  CHECK(cut.reported.level == near(134.2, 0.01));
  CHECK(cut.stations.size() == 3);
}

TEST_CASE("a tapered cantilever is worst where its diameter is one and a half times that at the load") {
  Specimen specimen(BRepPrimAPI_MakeCone(gp_Ax2({}, gp::DX()), 30, 10, 1000).Shape());
  specimen.body.loads.push_back({{1000, 0, 0}, {0, 100, 0}});
  const CutFindings cut = worst_cut(specimen.body, {0, 0, 0}, {1000, 0, 0}, 4);
  CHECK(cut.reported.stresses.value().von_mises_max.value().value == near(100 * 250 * 4 / (kPi * 3375), 1e-3));
  CHECK(cut.reported.level == near(750, 0.02));
}

TEST_CASE("between two unknown reactions nothing is known") {
  Specimen specimen(BRepPrimAPI_MakeBox(400, 20, 40).Shape());
  specimen.body.loads.push_back({{300, 0, 0}, {0, 0, kUnknown}});
  specimen.body.loads.push_back({{400, 10, 20}, {0, 0, -1}});
  CHECK_FALSE(cut_through(specimen.body, {{100, 0, 0}, {1, 0, 0}}).reported.loads);
  CHECK(norm(cut_through(specimen.body, {{400, 0, 0}, {1, 0, 0}}).reported.loads.value().shear) == near(1));
  CHECK(worst_cut(specimen.body, {0, 0, 0}, {400, 0, 0}, 5).skipped_unknown);
}
