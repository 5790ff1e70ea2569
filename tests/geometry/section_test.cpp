#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include "geometry/kernel/convert.hpp"
#include "geometry/section/section_of.hpp"
#include "properties/section.hpp"
#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::contains;
using test::near;

// Each solid is a part, as it is: nothing heals it.
Model assembly(const std::vector<TopoDS_Shape>& solids) {
  Model model;
  TopoDS_Compound whole;
  BRep_Builder().MakeCompound(whole);
  for (const TopoDS_Shape& solid : solids) {
    BRep_Builder().Add(whole, solid);
    model.instances.push_back({model.parts.size(), {}, 0, {}});
    model.parts.emplace_back().geometry = Solids{{Shape(solid)}};
  }
  model.whole = Shape(whole);
  return model;
}

Model mesh_model(Mesh mesh) {
  Model model;
  model.parts.emplace_back().geometry = MeshBodies{std::make_shared<const Mesh>(std::move(mesh))};
  model.instances.emplace_back();
  return model;
}

TopoDS_Shape box(const Vec3& at, const Vec3& size) { return BRepPrimAPI_MakeBox(to_pnt(at), size.x, size.y, size.z); }
TopoDS_Shape rod(double radius, double length) { return BRepPrimAPI_MakeCylinder(radius, length); }
TopoDS_Shape as_splines(const TopoDS_Shape& shape) { return BRepBuilderAPI_NurbsConvert(shape, true); }
TopoDS_Shape drilled() { return BRepAlgoAPI_Cut(box({-10, -8, 0}, {20, 16, 5}), rod(3, 5)); }

SectionChoice at(const Vec3& origin, const Vec3& normal) {
  SectionChoice choice;
  choice.plane = Plane{origin, unit(normal)};
  return choice;
}

SectionChoice by(std::vector<FacePick> faces) {
  SectionChoice choice;
  choice.faces = std::move(faces);
  return choice;
}

struct Outcome : SectionProperties {
  Warnings warnings;
  std::string source;
};

Outcome measure(const Model& model, const SectionChoice& choice = {}) {
  Warnings warnings;
  const PlaneSection section = section_of(model, choice, warnings);
  return {section_properties(section.region), warnings, section.source};
}

std::string refusal(const Model& model, const SectionChoice& choice = {}) {
  return test::refusal([&] { measure(model, choice); });
}

TEST_CASE("a face, a cut and the prism agree, also as splines and inside out") {
  for (const TopoDS_Shape& solid : {drilled(), as_splines(drilled()), drilled().Reversed()}) {
    for (const SectionChoice& choice :
         {by({FacePick::near({5, 5, -1})}), at({0, 0, 2}, {0, 0, -1}), at({0, 0, 5}, {0, 0, 1}), SectionChoice{}}) {
      const Outcome s = measure(assembly({solid}), choice);
      CHECK(s.area == near(320 - 9 * kPi, 1e-11));
      CHECK(s.perimeter == near(72 + 6 * kPi, 1e-11));
      CHECK(s.central.ixx == near(20 * 4096 / 12.0 - 81 * kPi / 4, 1e-11));
    }
  }
}

TEST_CASE("lines and circles that are stored as splines come back as lines and arcs") {
  for (const SectionChoice& choice : {by({FacePick::near({5, 5, -1})}), at({0, 0, 2}, {0, 0, 1})}) {
    Warnings warnings;
    const Region region = section_of(assembly({as_splines(drilled())}), choice, warnings).region;
    REQUIRE(region.loops.size() == 2);
    for (const Loop& loop : region.loops) {
      for (const Segment& segment : loop) CHECK((segment.kind() == Segment::Kind::line || segment.is_circular()));
    }
  }
}

TEST_CASE("a plane tangent to a hole cuts one rectangle") {
  const Outcome s = measure(assembly({drilled()}), at({0, 3, 0}, {0, 1, 0}));
  CHECK(s.area == near(100));
  CHECK(s.perimeter == near(50));
}

TEST_CASE("a plane on a shoulder takes the face and the material") {
  const Outcome s = measure(assembly({BRepAlgoAPI_Fuse(rod(5, 10), rod(2, 20))}), at({0, 0, 10}, {0, 0, 1}));
  CHECK(s.area == near(25 * kPi));
  CHECK(s.perimeter == near(10 * kPi));
  CHECK(s.warnings.list().empty());
}

TEST_CASE("cuts of curved surfaces lie on the true intersection") {
  const auto check = [](const TopoDS_Shape& solid, const SectionChoice& choice, double area) {
    const Outcome s = measure(assembly({solid}), choice);
    CHECK(s.area == near(area, std::min(s.error.area, 1e-10)));
    CHECK(s.error.area < 1e-9);
  };
  check(as_splines(rod(10, 100)), at({0, 0, 50}, {1, 2, 2}), 150 * kPi);
  check(as_splines(BRepPrimAPI_MakeSphere(10)), at({2, 4, 4}, {1, 2, 2}), 64 * kPi);
  // Cavalieri: at x = 4 the tube spans |z| ≤ √(r² − (√(16 + y²) − R)²), on both sides of the hole.
  const double inner = std::sqrt(49.0 - 16);
  const double outer = std::sqrt(169.0 - 16);
  double area = 0;
  for (int i = 0; i < 200; ++i) {
    const double angle = kPi * (i + 0.5) / 200;
    const double y = (outer + inner) / 2 + (outer - inner) / 2 * std::cos(angle);
    area += 2 * std::sqrt(9 - std::pow(std::hypot(4, y) - 10, 2)) * (outer - inner) * std::sin(angle) * kPi / 200;
  }
  check(BRepPrimAPI_MakeTorus(10, 3), at({4, 0, 0}, {1, 0, 0}), area);
  // Under a hyperbola: ∫ (10 − √(36 + y²)) dy over |y| ≤ 8.
  check(BRepPrimAPI_MakeCone(10, 0, 10), at({0, 6, 0}, {0, 1, 0}), 80 - 36 * std::log(3));
}

TEST_CASE("a grazing cut is right within its error") {
  const Model ring = assembly({as_splines(BRepPrimAPI_MakeTorus(10, 3))});
  const double z = 2.999;
  const Outcome s = measure(ring, at({0, 0, z}, {0, 0, 1}));
  CHECK(s.area == near(40 * kPi * std::sqrt((3 - z) * (3 + z)), std::min(s.error.area, 1e-9)));
}

TEST_CASE("touching parts merge, and overlapping ones count once") {
  const Model touching = assembly({drilled(), as_splines(rod(3, 5)), box({10, 0, 0}, {4, 4, 5})});
  for (const SectionChoice& choice : {at({0, 0, 1}, {0, 0, 1}), SectionChoice{}}) {
    const Outcome s = measure(touching, choice);
    CHECK(s.area == near(336));
    CHECK(s.perimeter == near(80));
    CHECK(s.warnings.list().empty());
  }
  const Outcome overlapping = measure(assembly({box({}, {4, 4, 4}), rod(2, 4)}), at({0, 0, 1}, {0, 0, 1}));
  CHECK(overlapping.area == near(16 + 3 * kPi));
  CHECK(overlapping.warnings.has("overlap"));
  const Outcome stacked = measure(assembly({box({}, {4, 4, 4}), box({1, 1, 4}, {4, 4, 4})}), at({0, 0, 4}, {0, 0, 1}));
  CHECK(stacked.area == near(23));
  CHECK(stacked.warnings.list().empty());
}

TEST_CASE("a mirrored and scaled instance is cut in its place") {
  Model model = assembly({box({1, 0, 0}, {2, 3, 9})});
  model.instances[0].placement = {{{Vec3{2, 0, 0}, Vec3{0, 2, 0}, Vec3{0, 0, -2}}}, {10, 0, 0}};
  for (const SectionChoice& choice : {at({0, 0, -1}, {0, 0, 1}), SectionChoice{}}) {
    CHECK(measure(model, choice).area == near(24));
    CHECK(measure(model, choice).centroid.x == near(14));
  }
  CHECK(contains(refusal(model, at({0, 0, 1}, {0, 0, 1})), "spans -18 to 0 mm"));
}

TEST_CASE("both ends of a beam have the same axes") {
  const Model beam = assembly({box({0, 1, 2}, {50, 4, 6})});
  for (const double x : {-1.0, 51.0}) {
    const Outcome s = measure(beam, by({FacePick::near({x, 3, 5})}));
    CHECK(s.centroid.x == near(3));
    CHECK(s.centroid.y == near(5));
  }
  CHECK(measure(beam).source == "cross-section of the prism along x");
  CHECK(measure(beam, by({FacePick::near({0, 1, 2})})).area == near(24));
  SectionChoice turned;
  turned.x_axis = Vec3{0, 0, 1};
  CHECK(measure(beam, turned).central.ixx == near(32));
}

TEST_CASE("a turned prism is recognised") {
  gp_Trsf turn;
  turn.SetRotation(gp_Ax1({1, 2, 3}, {1, -2, 0.5}), 0.8);
  const Outcome s = measure(assembly({as_splines(BRepBuilderAPI_Transform(drilled(), turn))}));
  CHECK(s.central.i2 == near(20 * 4096 / 12.0 - 81 * kPi / 4, 1e-11));
}

TEST_CASE("a mesh is cut through its vertices and along its facets") {
  const Model octahedron =
      mesh_model({{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}},
                  {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {1, 0, 5}, {2, 1, 5}, {3, 2, 5}, {0, 3, 5}}});
  CHECK(measure(octahedron, at({}, {0, 0, 1})).area == near(2));
  CHECK(measure(octahedron, at({0.5, 0, 0}, {1, 0, 0})).area == near(0.5));
  CHECK(measure(octahedron, at({1, 0, 0}, {1, 1, 1})).area == near(std::sqrt(0.75)));
  CHECK(measure(octahedron, at({-1, 0, 0}, {1, 1, 1})).area == near(std::sqrt(0.75)));
  CHECK(contains(refusal(octahedron, at({1, 0, 0}, {1, 1, 0})), "misses"));
  CHECK(contains(refusal(octahedron), "not a prism"));

  Model wedge = mesh_model({{{0, 0, 0}, {3, 0, 0}, {0, 4, 0}, {0, 0, 2}, {3, 0, 2}, {0, 4, 2}},
                            {{0, 2, 1}, {3, 4, 5}, {0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {1, 5, 4}, {2, 0, 3}, {2, 3, 5}}});
  CHECK(measure(wedge).central.ixy == near(-2));
  wedge.parts[0].opening = "3 free edges";
  CHECK(contains(refusal(wedge, at({0, 0, 1}, {0, 0, 1})), "3 free edges"));
}

TEST_CASE("a choice without a section says what to do instead") {
  const Model model = assembly({rod(3, 5)});
  CHECK(contains(refusal(model, by({FacePick::near({4, 0, 2})})), "not planar"));
  CHECK(contains(refusal(model, by({FacePick::number(4)})), "from 1 to 3"));
  CHECK(contains(refusal(model, by({FacePick::number(2), FacePick::number(3)})), "one plane"));
  CHECK(contains(refusal(model, at({0, 0, 9}, {0, 0, 1})), "spans 0 to 5 mm"));
  CHECK(contains(refusal(model, at({3, 0, 0}, {1, 0, 0})), "touches"));
  CHECK(contains(refusal(assembly({BRepPrimAPI_MakeCone(3, 2.99, 5)})), "--plane"));
  CHECK(contains(refusal(assembly({BRepAlgoAPI_Cut(rod(3, 5), rod(1, 4))})), "not a prism"));
}

}  // namespace
}  // namespace guldin
