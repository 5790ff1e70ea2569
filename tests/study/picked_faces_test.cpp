// Rigid supports, faces that `within` narrows, bearing loads, and the faces that lie against picked ones.
#include "geometry/read/read_model.hpp"
#include "structure/solids/picked_geometry.hpp"
#include "study/parts/part_material.hpp"
#include "tests/study/placed_study.hpp"

using namespace guldin;
using test::block;
using test::check_vector;
using test::contains;
using test::near;
using test::Pose;
using test::rod;

namespace {

constexpr const char* kBody = "gravity = false\nelastic = false\n[body.b]\npart = true\n";

TopoDS_Shape bar() { return block({0, -10, -20}, {400, 10, 20}); }
TopoDS_Shape lug() {
  return test::without(test::without(bar(), rod({200, -10, 0}, {0, 1, 0}, 5, 20)),
                       rod({350, -10, 0}, {0, 1, 0}, 10, 20));
}

Results run_clamped(const TopoDS_Shape& shape, const Pose& pose, const std::string& tables) {
  return test::run_on_model(
      pose.moved(shape), fmt::format("{}[support.root]\ntype = 'fixed'\nface = {}\n{}", kBody, pose.near({}), tables));
}

std::string refusal_of(const std::string& tables) {
  return test::refusal([&] { run_clamped(lug(), Pose(0), tables); });
}

// Of the first solid's faces at these points, and then back from those that were found.
std::array<double, 2> facing_areas(const TopoDS_Shape& first, const TopoDS_Shape& second, const Pose& pose,
                                   const std::vector<Vec3>& points) {
  const Model model = model_of(Shape(pose.moved(test::together({first, second}))), "m");
  std::vector<PickedShape> shapes;
  shapes.reserve(points.size());
  for (const Vec3& point : points)
    shapes.push_back(pick_shape(model, {ShapePick::Kind::face, pose.place(point)}, std::array{std::size_t{0}}, 100));
  const PickedGeometry picked = picked_geometry(shapes);
  const auto facing = facing_geometry(model, picked, {1}, 0.01);
  if (!facing) return {};
  if (picked.inward) check_vector(facing->inward.value(), -*picked.inward);
  const auto back = facing_geometry(model, *facing, {0}, 0.01);
  return {facing->area, back ? back->area : 0};
}

}  // namespace

TEST_CASE("a rigid support resists the moments that forces at its points can exert") {
  for (const unsigned seed : {0U, 1U, 2U}) {
    const Pose pose(seed);
    const auto run = [&](const std::string& support, const Vec3& force, const Vec3& at) {
      return test::run_on_model(pose.moved(bar()),
                                fmt::format("{}[support.s]\nrigid = true\n{}\n[load.p]\non = 'b'\nat = {}\nforce = {}",
                                            kBody, support, pose.point(at), pose.vector(force)));
    };
    const std::string roller = "type = 'roller'\nface = " + pose.near({});
    check_vector(pose.result(run(roller, {-100, 0, 0}, {400, 10, 20}), "support.s.m"), {0, 2000, -1000});
    check_vector(pose.result(run("type = 'pin'\nface = " + pose.near({}), {0, 0, 5}, {400, 10, 0}), "support.s.m"),
                 {-50, 2000, 0});
    // An edge is a hinge.
    const std::string edge = "type = 'pin'\nedge = " + pose.near({0, 0, 20});
    check_vector(pose.result(run(edge, {0, 5, 0}, {400, 0, 0}), "support.s.m"), {-100, 0, -2000});
    CHECK(run(edge, {0, 0, 5}, {400, 0, 0}).passed == false);
  }
  CHECK(
      contains(refusal_of("rigid = true\n[support.p]\ntype = 'pin'\nat = [0, 0, 0]\nrigid = true"), "acts at a point"));
  CHECK(contains(refusal_of("[support.p]\ntype = 'contact'\nface = 1\nrigid = true"), "a contact only pushes"));
  CHECK(contains(refusal_of("[joint.p]\ntype = 'pin'\nface = 1\nrigid = true"), "supports only"));
}

TEST_CASE("'within' narrows faces to their part in a ball or a box") {
  for (const unsigned seed : {0U, 3U, 4U}) {
    const Pose pose(seed);
    // The ball meets the top face in a circle of the radius 4, which the face's end halves.
    const Results results =
        run_clamped(bar(), pose,
                    fmt::format("[load.p]\npressure = 2\nface = [{}, {}]\nwithin = {{center = {}, radius = 5}}",
                                pose.near({200, 0, 20}), pose.near({200, 0, -20}), pose.point({400, 0, 23})));
    check_vector(pose.result(results, "support.root.f"), {0, 0, 16 * kPi});
    check_vector(pose.result(results, "support.root.m"), {0, -16 * kPi * (400 - 16 / (3 * kPi)), 0});
  }
  const Pose pose(0);
  // The faces lie in the box's own.
  for (const double side : {1.0, -1.0}) {
    for (const char* box :
         {"min = [100, -10, -20], max = [300, 10, 20]", "min = [100, -99, -99], max = [300, 99, 99]"}) {
      const Results results =
          run_clamped(bar(), pose,
                      fmt::format("[load.p]\npressure = 2\nface = {}\nwithin = {{{}}}\n[cut.c]\nthrough "
                                  "= [250, 0, 0]\nnormal = [1, 0, 0]",
                                  pose.near({50, 0, 20 * side}), box));
      CHECK(results.values.number("support.root.fz") == near(8000 * side, 1e-9));
      CHECK(results.values.number("cut.c.bending") == near(2000 * 25, 1e-9));
    }
  }
  const Results outside = run_clamped(
      bar(), pose,
      "[load.p]\npressure = 2\nface = {near = [50, 0, 20]}\nwithin = {min = [100, -10, 20], max = [300, 10, 30]}");
  CHECK(outside.values.number("support.root.fz") == near(8000, 1e-9));
  const Results hole = run_clamped(
      lug(), pose,
      "[load.p]\npressure = 2\nface = {near = [360, 0, 0]}\nwithin = {min = [350, -5, -50], max = [390, 50, 50]}");
  CHECK(hole.values.number("support.root.fx") == near(-2 * 20 * 15, 1e-8));

  const std::string load = "[load.p]\nforce = [0, 0, 1]\nface = {near = [50, 0, 20]}\nwithin = ";
  CHECK(contains(refusal_of(load + "{center = [50, 0, 0], radius = 5}"), "lies inside the ball of 'within'"));
  CHECK(contains(refusal_of(load + "{center = [50, 0, 0]}"), "'radius' is missing"));
  CHECK(contains(refusal_of(load + "{min = [0, 0, 20], max = [9, 9, 20]}"), "greater than that of 'min'"));
  CHECK(contains(refusal_of(load + "{radius = 1, max = [9, 9, 20]}"), "does not apply to a ball"));
  CHECK(contains(refusal_of("[load.p]\nforce = [0, 0, 1]\nedge = 1\nwithin = {}"), "it narrows faces"));
}

TEST_CASE("a narrowed contact tips about the edge of its part") {
  const auto stands = [](double x) {
    return test::run_on_model(bar(),
                              fmt::format("{}[support.s]\ntype = 'contact'\nface = {{near = [9, 0, -20]}}\nwithin = "
                                          "{{min = [-1, -50, -50], max = [100, 50, 50]}}\n[load.p]\non = 'b'\nat = "
                                          "[{}, 0, -20]\nforce = [0, 0, -10]",
                                          kBody, x))
        .passed;
  };
  CHECK(stands(99));
  CHECK_FALSE(stands(101));
}

TEST_CASE("a bearing load acts through the axes of its holes") {
  for (const unsigned seed : {0U, 5U}) {
    const Pose pose(seed);
    const Results two =
        run_clamped(lug(), pose,
                    fmt::format("[load.p]\nbearing = true\nforce = {}\nface = [{}, {}]", pose.vector({0, 0, -30}),
                                pose.near({205, 0, 0}), pose.near({360, 0, 0})));
    check_vector(pose.result(two, "support.root.m"), {0, -10 * 200 - 20 * 350, 0});
  }
  const Results half =
      run_clamped(lug(), Pose(0),
                  "[load.p]\nbearing = true\nforce = [0, 0, -30]\nface = {near = [360, 0, 0]}\nwithin = {min = "
                  "[350, -50, -50], max = [390, 50, 50]}\n[cut.c]\nthrough = [100, 0, 0]\nnormal = [1, 0, 0]");
  CHECK(half.values.number("support.root.my") == near(-30 * 350, 1e-9));
  CHECK(half.values.number("cut.c.bending") == near(30 * 250, 1e-9));
  const std::string load = "[load.p]\nbearing = true\n";
  CHECK(contains(refusal_of(load + "force = [0, 0, 1]\nface = {near = [50, 0, 20]}"), "presses on cylinders"));
  CHECK(contains(refusal_of(load + "force = [0, 1, 0]\nface = {near = [360, 0, 0]}"), "the force acts along it"));
  CHECK(contains(refusal_of(load + "force = [0, 0, 1]\nat = [9, 0, 0]"), "the 'face' of a hole"));
  CHECK(contains(refusal_of(load + "pressure = 1\nface = 1"), "does not apply to a pressure"));
}

TEST_CASE("the faces that lie against picked ones are trimmed to them") {
  for (const unsigned seed : {0U, 6U, 7U}) {
    const Pose pose(seed);
    const auto check = [&](const TopoDS_Shape& first, const TopoDS_Shape& second, const std::vector<Vec3>& points,
                           double there, double back) {
      const std::array<double, 2> areas = facing_areas(first, second, pose, points);
      CHECK(areas[0] == near(there, 1e-7, 1));
      CHECK(areas[1] == near(back, 1e-7, 1));
    };
    const TopoDS_Shape plate = block({0, 0, 0}, {60, 40, 10});
    check(plate, block({50, 0, 10}, {90, 25, 15}), {{9, 9, 10}}, 250, 250);
    check(plate, block({0, 0, 10.005}, {60, 40, 15}), {{9, 9, 10}}, 2400, 2400);
    check(plate, block({0, 0, 10.02}, {60, 40, 15}), {{9, 9, 10}}, 0, 0);
    check(plate, block({60, 0, 10}, {90, 40, 15}), {{9, 9, 10}}, 0, 0);
    check(plate, block({0, 0, 5}, {30, 40, 10}), {{9, 9, 10}}, 0, 0);
    const TopoDS_Shape eye = test::without(plate, rod({30, 20, 0}, {0, 0, 1}, 10, 10));
    check(eye, rod({30, 20, -20}, {0, 0, 1}, 10, 50), {{40, 20, 5}}, 200 * kPi, 200 * kPi);
    check(eye, rod({30, 20, 4}, {0, 0, 1}, 9.5, 50), {{40, 20, 5}}, 114 * kPi, 120 * kPi);
    check(eye, rod({30, 20, -20}, {0, 0, 1}, 8.5, 50), {{40, 20, 5}}, 0, 0);
    check(eye, test::without(block({0, 0, 5}, {60, 40, 30}), rod({30, 20, 0}, {0, 0, 1}, 10, 30)), {{40, 20, 5}}, 0, 0);
    const TopoDS_Shape fork =
        test::without(test::without(block({0, 0, 0}, {60, 40, 30}), block({10, 0, 10}, {60, 40, 20})),
                      rod({30, 20, 0}, {0, 0, 1}, 10, 30));
    check(fork, rod({30, 20, 0}, {0, 0, 1}, 10, 40), {{40, 20, 5}, {40, 20, 25}}, 400 * kPi, 400 * kPi);
  }
}

TEST_CASE("a material keeps its expansion, and wood its grain") {
  const Material steel = completed({"steel", std::nullopt, 200e3}).value();
  CHECK(steel.expansion.value() == near(12e-6));
  CHECK(steel.isotropic);
  CHECK_FALSE(completed({"timber", 5e-7}).value().isotropic);
  Material other = steel;
  other.expansion = 11e-6;
  CHECK_FALSE(is_same_material(steel, other));
  CHECK(completed(other).value().expansion == 11e-6);
}
