#include "statics/force_system.hpp"

#include <random>

#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

TEST_CASE("forces that cancel but for round-off leave a couple with no wrench") {
  const std::vector<AppliedForce> forces{
      {{0, 0, 0}, {0.1, 0, 0}}, {{0, 0, 0}, {0.2, 0, 0}}, {{0, 10, 0}, {-0.3, 0, 0}}};
  const Resultant sum = resultant_of(forces, {7, 8, 9});
  CHECK(sum.force == Vec3{});
  CHECK(sum.moment.y == 0);
  CHECK(sum.moment.z == near(3));
  CHECK(!wrench_of(sum));
}

TEST_CASE("an upright force meets the floor, and misses the walls") {
  const std::vector<AppliedForce> forces{{{3, 4, 5}, {2 * std::cos(kPi / 2), 0, -2}}};
  const CentralAxis wrench = wrench_of(resultant_of(forces, {1, 1, 1})).value();
  CHECK(norm(wrench.crossing(2).value() - Vec3{3, 4, 0}) < 1e-14);
  CHECK(!wrench.crossing(0));
  CHECK(!wrench.crossing(1));
  CHECK(wrench.pitch == 0);
  CHECK(wrench.direction_angles().z == near(kPi));
}

TEST_CASE("about any point of the central axis, the moment is that of the wrench") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> number(-10, 10);
  const auto vector = [&] { return Vec3{number(random), number(random), number(random)}; };
  for (int trial = 0; trial < 50; ++trial) {
    const std::vector<AppliedForce> forces{{vector(), vector(), vector()}, {vector(), vector()}, {vector(), vector()}};
    const CentralAxis wrench = wrench_of(resultant_of(forces, vector())).value();
    const Vec3 point = wrench.crossing(trial % 3).value();
    CHECK(point[trial % 3] == 0);
    CHECK(norm(resultant_of(forces, point).moment - wrench.moment * wrench.direction) < 1e-9);
  }
}

TEST_CASE("a load along a beam acts at its centroid, and leaves a couple if it changes sign") {
  Structure structure;
  structure.points = {{"A", {1, 0, 0}}, {"B", {11, 0, 0}}};
  const Member beam{"AB", Member::Kind::beam, {0, 1}};
  const AppliedForce triangle = equivalent(structure, beam, {2, 8, {}, {0, -4, 0}, {}, {}});
  CHECK(triangle.force.y == near(-12));
  CHECK(triangle.at.x == near(7));
  CHECK(triangle.moment == Vec3{});
  const AppliedForce opposed = equivalent(structure, beam, {2, 8, {0, -4, 0}, {0, 4, 0}, {}, {}});
  CHECK(opposed.force == Vec3{});
  CHECK(opposed.moment.z == near(4.0 * 6 * 6 / 6));
}

}  // namespace
}  // namespace guldin::test
