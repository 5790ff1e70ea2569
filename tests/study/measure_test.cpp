#include "study/parts/measure.hpp"

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pln.hxx>
#include <numeric>

#include "core/shapes/surface.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;

namespace {

void add(Model& model, const std::string& name, const TopoDS_Shape& solid, const std::vector<Placement>& placements) {
  for (const Placement& placement : placements) {
    model.instances.push_back({model.parts.size(), placement, model.tree.size()});
    model.tree.push_back({name, "", {}});
  }
  Part& part = model.parts.emplace_back();
  part.name = name;
  part.geometry = Solids{{Shape(solid)}};
}

Placement at(const Vec3& shift) { return {Mat3::identity(), shift}; }

std::vector<MeasuredInstance> measure_all(const Model& model, Warnings& warnings, const MeasureOptions& options = {}) {
  std::vector<std::size_t> all(model.instances.size());
  std::iota(all.begin(), all.end(), 0);
  return measure_instances(model, all, options, warnings);
}

bool overlap(const TopoDS_Shape& a, const TopoDS_Shape& b, const Vec3& shift) {
  Placement tilt;
  for (Vec3& row : tilt.linear.rows) row = turned(row, unit(Vec3{1, 2, 3}), 0.7);
  Model model;
  add(model, "a", a, {tilt});
  add(model, "b", b, {tilt * at(shift)});
  Warnings warnings;
  measure_all(model, warnings);
  return warnings.has("overlap");
}

}  // namespace

TEST_CASE("instances are placed, mirrored ones too, and their products of inertia are positive") {
  Model model;
  const Placement mirror{{{Vec3{-1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}}, {3, 4, 6}};
  add(model, "cube", BRepPrimAPI_MakeBox(1, 1, 1).Shape(), {{}, mirror});
  Warnings warnings;
  const std::vector<MeasuredInstance> cubes = measure_all(model, warnings);
  const Moments both = sum(std::array{cubes[0].volume, cubes[1].volume});
  CHECK(warnings.list().empty());
  CHECK(both.amount == near(2));
  CHECK(both.second[0].y == near(4));
  CHECK(inertia_tensor(both.second)[0].x == near(79.0 / 3));
  CHECK(inertia_tensor(both.second)[1].z == near(-12));
  CHECK(cubes[1].box.low == Vec3{2, 4, 6});
  CHECK(measure_box(model).size() == Vec3{3, 5, 7});
  const PrincipalInertia principal = principal_inertia(inertia_tensor(both.second));
  CHECK(principal.moments[2] == near(1.0 / 3));
  CHECK(dot(principal.axes[2], unit(Vec3{1, 2, 3})) == near(1));
  CHECK(dot(cross(principal.axes[0], principal.axes[1]), principal.axes[2]) == near(1));
}

TEST_CASE("solids that overlap are named, and those that touch are not") {
  const TopoDS_Shape block = BRepPrimAPI_MakeBox(80, 40, 25).Shape();
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(10).Shape();
  const TopoDS_Shape pin = BRepPrimAPI_MakeCylinder(3, 20).Shape();
  CHECK(overlap(block, block, {70, 5, 5}));
  CHECK(overlap(ball, ball, {12, 0, 0}));
  CHECK(overlap(block, pin, {20, 20, 15}));
  CHECK_FALSE(overlap(block, block, {80, 0, 0}));
  CHECK_FALSE(overlap(ball, ball, {12, 16, 0}));
  CHECK_FALSE(overlap(block, pin, {20, 20, 25}));
}

TEST_CASE("an open part needs a thickness, and stray faces are left out") {
  Model model;
  model.file = "tray.step";
  add(model, "tray", BRepPrimAPI_MakeBox(1, 2, 3).Shape(), {{}});
  std::get<Solids>(model.parts[0].geometry).sheets.faces =
      Shape(BRepBuilderAPI_MakeFace(gp_Pln(), 5, 10, 0, 4).Shape());
  Warnings warnings;
  CHECK(measure_all(model, warnings)[0].volume.amount == near(6));
  CHECK(warnings.has("entities-ignored"));
  CHECK(measure_box(model).high.x == near(1));
  model.parts[0].opening = "4 free edges";
  const std::string message = test::refusal([&] { measure_all(model, warnings); });
  CHECK(test::contains(message, "tray.step: part \"tray\" is open"));
  CHECK(test::contains(message, "4 free edges"));
  CHECK(measure_all(model, warnings, {1e-9, 0.5})[0].volume.amount == near(16));
}
