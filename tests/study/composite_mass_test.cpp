#include "analyses/mass/holes.hpp"

#include <random>

#include "core/shapes/wire.hpp"
#include "geometry/solids/shapes.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

using Kind = Primitive::Kind;

Component body(const Primitive& primitive) { return {"body", {}, false, {measure_body(primitive)}}; }
Component hole(const Primitive& primitive) { return {"hole", {}, true, {measure_body(primitive)}}; }
Primitive box(const Vec3& at, const Vec3& size) { return {Kind::box, {at}, size}; }
Primitive drill(double x, double y, double radius) {
  return {Kind::frustum, {{x, y, -50}}, {0, 0, 100}, radius, radius};
}

// What is left of the first component.
MeasuredBody left_of(std::vector<Component> components) {
  cut_holes(components, 1e-9, {});
  subtract_plain_holes(components);
  return components.front().bodies.front();
}

TEST_CASE("the closed forms agree with the integrator on each simple body, however it stands") {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> any(-1, 1);
  for (Primitive primitive : std::vector<Primitive>{{Kind::box, {}, {2, 3, 5}},
                                                    {Kind::frustum, {}, {0, 0, 5}, 2, 2},
                                                    {Kind::frustum, {}, {0, 0, 5}, 2, 0},
                                                    {Kind::frustum, {}, {0, 0, 5}, 2, 3},
                                                    {Kind::sphere, {}, {}, 2},
                                                    {Kind::hemisphere, {}, {}, 2},
                                                    {Kind::torus, {}, {}, 5, 2},
                                                    {Kind::plate, {}, {2, 3, 0}},
                                                    {Kind::disc, {}, {}, 2},
                                                    {Kind::rod, {}, {0, 0, 5}},
                                                    {Kind::ring, {}, {}, 2}}) {
    CAPTURE(static_cast<int>(primitive.kind));
    primitive.frame = frame_about(40 * Vec3{any(random), any(random), any(random)},
                                  unit(Vec3{any(random), any(random), any(random)}));
    const MeasuredBody closed = measure_body(primitive);
    const MeasuredBody integrated = measure_body(shape_of(primitive), primitive.dimension(), 1e-11);
    CHECK(closed.extent.amount == near(integrated.extent.amount, 1e-10));
    CHECK(closed.area == near(integrated.area, 1e-10));
    CHECK(norm(closed.extent.centroid - integrated.extent.centroid) < 1e-9);
    CHECK(norm(closed.box.low - integrated.box.low) + norm(closed.box.high - integrated.box.high) < 1e-7);
    for (int i = 0; i < 3; ++i) {
      CHECK(norm(closed.extent.second[i] - integrated.extent.second[i]) < 1e-10 * trace(closed.extent.second));
    }
  }
}

TEST_CASE("holes in closed form agree with the kernel's booleans") {
  std::mt19937 random(19);
  std::uniform_real_distribution<double> any(0, 1);
  int plain = 0;
  for (int trial = 0; trial < 24; ++trial) {
    CAPTURE(trial);
    const Primitive whole =
        trial % 2 == 0 ? box({-8, -8, 0}, {16, 16, 6}) : Primitive{Kind::frustum, {}, {0, 0, 6}, 8, 8};
    const Vec3 at{12 * any(random) - 6, 12 * any(random) - 6, 4 * any(random) - 2};
    const Vec3 size{1 + any(random), 1 + any(random), 2.5 + 6 * any(random)};
    const Primitive cutter = trial % 3 == 0   ? box(at, size)
                             : trial % 3 == 1 ? Primitive{Kind::frustum, {at}, {0, 0, size.z}, size.x, size.x}
                                              : Primitive{Kind::sphere, {{at.x / 2, at.y / 2, 3}}, {}, size.x};
    plain += plain_hole(whole, cutter) ? 1 : 0;
    const MeasuredBody found = left_of({body(whole), hole(cutter)});
    const MeasuredBody cut = left_of({{"body", {}, false, {measure_body(shape_of(whole), 3, 1e-11)}}, hole(cutter)});
    CHECK(found.extent.amount == near(cut.extent.amount, 1e-8));
    CHECK(found.area == near(cut.area, 1e-7));
    CHECK(norm(found.extent.centroid - cut.extent.centroid) < 1e-7);
    for (int i = 0; i < 3; ++i)
      CHECK(norm(found.extent.second[i] - cut.extent.second[i]) < 1e-8 * trace(cut.extent.second));
  }
  CHECK(plain >= 16);
}

TEST_CASE("a hole removes only what it overlaps, and two holes remove what they share once") {
  const Component block = body(box({}, {10, 10, 4}));
  CHECK(left_of({block, hole(drill(0, 0, 2))}).extent.amount == near(400 - 4 * kPi));
  const double lens = 2 * kPi / 3 - std::sqrt(3.0) / 2;
  CHECK(left_of({block, hole(drill(4, 5, 1)), hole(drill(5, 5, 1))}).extent.amount ==
        near(400 - 4 * (2 * kPi - lens), 1e-10));
  const MeasuredBody shortened = left_of({block, hole(box({6, -1, -1}, {20, 20, 20}))});
  CHECK(shortened.box.high.x == near(6));
  CHECK(shortened.area == near(2 * (60 + 24 + 40)));
  CHECK(left_of({block, hole(box({}, {10, 10, 4}))}).extent.amount == 0);
  CHECK(left_of({block, hole({Kind::sphere, {{5, 5, 2}}, {}, 1})}).extent.amount == near(400 - 4 * kPi / 3));
  // The napkin ring, and Viviani's window.
  const Component ball = body({Kind::sphere, {}, {}, 5});
  CHECK(left_of({ball, hole(drill(0, 0, 3))}).extent.amount == near(kPi * 512 / 6, 1e-10));
  CHECK(left_of({ball, hole(drill(0, 2.5, 2.5))}).extent.amount == near(125 * (2 * kPi / 3 + 8.0 / 9), 1e-6));
}

TEST_CASE("what holes leave follows a motion and a scale, and does not depend on their order") {
  std::mt19937 random(13);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 4; ++trial) {
    const double scale = std::pow(10, 1 + any(random));
    const Frame frame = frame_about({100, -200, 50}, unit(Vec3{any(random), any(random), any(random)}));
    const Placement motion = Primitive{Kind::point, frame, {}}.placement();
    const auto moved = [&](const Primitive& p) {
      const Frame axes{motion(scale * p.frame.origin), motion.linear * p.frame.x, motion.linear * p.frame.y};
      return Primitive{p.kind, axes, scale * p.size, scale * p.radius, scale * p.second_radius};
    };
    const Primitive block = box({}, {10, 10, 4});
    const Primitive bore = drill(5 + any(random), 1 + any(random), 2.5);
    const Primitive dent{Kind::sphere, {{5 + any(random), 4, 4 + any(random)}}, {}, 2};
    const Moments here = left_of({body(block), hole(bore), hole(dent)}).extent;
    const Moments there = left_of({body(moved(block)), hole(moved(dent)), hole(moved(bore))}).extent;
    // The kernel approximates the curves in which curved faces meet, so the two agree as well as they claim to.
    const Moments expected = here.placed({scale * motion.linear, motion.shift}, 3);
    const Uncertainty& a = there.uncertainty;
    const Uncertainty& b = expected.uncertainty;
    CHECK(a.amount + b.amount < 1e-3 * expected.amount);
    CHECK(std::abs(there.amount - expected.amount) <= a.amount + b.amount);
    CHECK(there.amount == near(expected.amount, 1e-6));
    CHECK(norm(there.centroid - expected.centroid) <= a.centroid + b.centroid);
    CHECK(std::abs(trace(there.second) - trace(expected.second)) <= 3 * (a.second + b.second));
  }
}

TEST_CASE("holes cut thin bodies and take points away") {
  const Component plate = body({Kind::plate, {}, {10, 10, 0}});
  CHECK(left_of({plate, hole(drill(0, 5, 2))}).extent.amount == near(100 - 2 * kPi));
  CHECK(left_of({plate, hole({Kind::disc, {{5, 5, 0}}, {}, 2})}).extent.amount == near(100 - 4 * kPi));
  const MeasuredBody half = left_of({body({Kind::ring, {}, {}, 3}), hole(box({-5, -5, -5}, {10, 5, 10}))});
  CHECK(half.extent.amount == near(3 * kPi, 1e-9));
  CHECK(half.extent.centroid.y == near(6 / kPi, 1e-9));
  CHECK(left_of({body({Kind::point, {{1, 0, 0}}, {}}), hole(drill(0, 0, 2))}).extent.amount == 0);
  const Component on_the_wall = body({Kind::point, {{2, 0, 0}}, {}});
  CHECK(left_of({on_the_wall, plate, hole(drill(0, 0, 2))}).extent.amount == 1);
}

TEST_CASE("a hole before the part that it should cut is refused") {
  CHECK(contains(refusal([] { left_of({hole(drill(5, 5, 1)), body(box({}, {10, 10, 4}))}); }), "removes nothing"));
}

}  // namespace
}  // namespace guldin::test
