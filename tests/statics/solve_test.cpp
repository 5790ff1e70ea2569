#include "statics/solve.hpp"

#include <random>

#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;
using Kind = Member::Kind;

namespace {

constexpr Vec3 kX{1, 0, 0};
constexpr Vec3 kY{0, 1, 0};
constexpr Vec3 kZ{0, 0, 1};

struct Sketch : Structure {
  explicit Sketch(const std::vector<Vec3>& places, bool in_plane = true) {
    plane = in_plane;
    for (const Vec3& at : places) points.push_back({"", at});
  }
  Member& join(std::size_t a, std::size_t b, Kind kind = Kind::bar, const Stiffness& stiffness = {}) {
    return members.emplace_back(Member{"", kind, {a, b}, stiffness});
  }
  void hold(std::size_t point, const std::vector<Vec3>& forces, const std::vector<Vec3>& moments = {}) {
    restraints.push_back({"", {point}, {}, points[point].at, forces, moments});
  }
  void pin(std::size_t point) { hold(point, plane ? std::vector{kX, kY} : std::vector{kX, kY, kZ}); }
  void push(std::size_t point, const Vec3& force) { loads.push_back({"", {point}, points[point].at, force, {}}); }
  void push_body(const Vec3& at, const Vec3& force, const Vec3& moment = {}) {
    loads.push_back({"", {{}, 0}, at, force, moment});
  }
  void rest(const std::vector<Vec3>& corners, const Vec3& normal, double friction) {
    restraints.push_back(
        {"", {{}, 0}, {}, corners.front(), {}, {}, Contact{normal, friction, 0.8 * friction, corners}});
  }
};

Sketch rigid_body(bool plane = true) {
  Sketch s({}, plane);
  s.bodies.emplace_back();
  return s;
}

Sketch bay(const Stiffness& stiffness = {}) {
  Sketch s({{0, 0}, {0, 3}, {4, 3}, {4, 0}});
  for (std::size_t i = 0; i < 3; ++i) s.join(i, i + 1, Kind::bar, stiffness);
  s.pin(0);
  s.pin(3);
  return s;
}

// Bottom chord, top chord and two diagonals for each panel; one load in the middle.
Sketch warren(std::size_t panels, const Stiffness& stiffness = {}) {
  Sketch s({});
  for (std::size_t i = 0; i <= 2 * panels; ++i) s.points.push_back({"", {1.0 * i, 2.0 * (i % 2)}});
  for (std::size_t i = 0; i < 2 * panels; ++i) {
    s.join(i, i + 1, Kind::bar, stiffness);
    if (i + 2 <= 2 * panels) s.join(i, i + 2, Kind::bar, stiffness);
  }
  s.pin(0);
  s.hold(2 * panels, {kY});
  s.push(panels, {0, -1});
  return s;
}

}  // namespace

TEST_CASE("a mechanism is found by rank, and solved if the loads leave it at rest") {
  Sketch s = bay();
  s.push(1, {0, -12});
  Equilibrium e = solve(s);
  CHECK(e.status == Status::determinate);
  CHECK(e.mechanisms == 1);
  CHECK(e.members[0].axial == near(-12));
  s.push(1, {-1, 0});
  e = solve(s);
  CHECK(e.failure == Failure::mechanism);
  CHECK(norm(e.motions[0].points[2] + kX) < 1e-12);
  CHECK(std::isnan(e.members[0].axial));
}

TEST_CASE("a long truss keeps its digits, with and without stiffness or a redundant") {
  Sketch s = warren(2500, {2e7});
  const std::size_t top_chord = 2 * 2499 + 1;
  CHECK(solve(s).members[top_chord].axial == near(-625, 1e-12));
  s.join(0, 3, Kind::bar, {2e7});
  Equilibrium e = solve(s);
  CHECK(e.redundants == 1);
  CHECK(e.members[top_chord].axial == near(-625, 1e-11));
  CHECK(std::isfinite(e.members.back().axial));
  // Beam theory, with I = A·h²/2.
  CHECK(e.displacements[2500].y == near(-std::pow(5000, 3) / (48 * 4e7), 1e-4));
  s.members.erase(s.members.begin() + 3000);
  e = solve(s);
  CHECK(e.redundants == 1);
  CHECK(e.mechanisms == 1);
  CHECK(e.status == Status::no_equilibrium);
}

TEST_CASE("of crossed cables one is slack, whatever the stiffness") {
  for (const Stiffness& stiffness : {Stiffness{}, Stiffness{1e5}}) {
    Sketch s = bay(stiffness);
    s.join(0, 2, Kind::cable, stiffness);
    s.join(1, 3, Kind::cable, stiffness);
    s.push(1, {0, -5});
    CHECK(solve(s).slack_mechanisms == 1);
    s.push(1, {12, 0});
    const Equilibrium e = solve(s);
    CHECK(e.members[3].axial == near(15));
    CHECK(e.members[4].slack);
  }
}

TEST_CASE("three cables share a load only by their stiffness") {
  for (const Stiffness& stiffness : {Stiffness{}, Stiffness{1e5}}) {
    Sketch s({{-1, 1}, {0, 1}, {1, 1}, {0, 0}});
    for (std::size_t i = 0; i < 3; ++i) {
      s.join(i, 3, Kind::cable, stiffness);
      s.pin(i);
    }
    s.push(3, {0, -1});
    const Equilibrium e = solve(s);
    CHECK(e.status == Status::indeterminate);
    CHECK((stiffness.axial ? e.members[1].axial == near(2 - std::sqrt(2.0)) : std::isnan(e.members[1].axial)));
    s.push(3, {0, 2});
    CHECK(solve(s).failure == Failure::slack);
  }
}

TEST_CASE("a propped cantilever has its textbook diagram, even with no area given") {
  Sketch s({{8, 0}, {0, 0}});
  s.join(0, 1, Kind::beam, {{}, 1000}).loads.push_back({0, 8, {0, -3}, {0, -3}, {}, {}});
  s.hold(1, {kX, kY}, {kZ});
  s.hold(0, {kY});
  const Equilibrium e = solve(s);
  const Diagram& diagram = e.members[0].diagram;
  CHECK(e.reactions[0].moment.z == near(24));
  CHECK(lowest(diagram, BeamQuantity::moment).value == near(-24));
  CHECK(highest(diagram, BeamQuantity::moment).value == near(13.5));
  CHECK(highest(diagram, BeamQuantity::moment).at == near(3));
  CHECK(lowest(diagram, BeamQuantity::deflection).value ==
        near(-3 * 4096 / 1000.0 * (39 + 55 * std::sqrt(33.0)) / 65536));
  s.members[0].stiffness = {};
  CHECK(std::isnan(solve(s).reactions[1].force.y));
  CHECK(solve(s).reactions[0].force.x == 0);
}

TEST_CASE("a continuous beam lifts off a support that would have to pull") {
  Sketch s({{0, 0}, {4, 0}, {8, 0}});
  Member& beam = s.join(0, 2, Kind::beam, {1e6, 1000});
  beam.points = {0, 1, 2};
  beam.loads.push_back({2, 2, {}, {}, {0, -32}, {}});
  s.pin(0);
  s.hold(1, {kY});
  s.hold(2, {kY});
  CHECK(solve(s).reactions[2].force.y == near(-3));
  s.restraints[2].contact = Contact{kY, 0, 0, {{8, 0}}};
  const Equilibrium e = solve(s);
  CHECK(e.reactions[2].state == Reaction::State::open);
  CHECK(e.displacements[2].y == near(32 * 16 / 16000.0 * 4));
}

TEST_CASE("a bent cantilever in space bends and twists, and an unsymmetric one moves sideways") {
  Sketch s({{0, 0, 0}, {3, 0, 0}, {3, 2, 0}}, false);
  s.join(0, 1, Kind::beam, {1e6, 100, 50, 0, 40});
  s.join(1, 2, Kind::beam, {1e6, 100, 50, 0, 40});
  s.hold(0, {kX, kY, kZ}, {kX, kY, kZ});
  s.push(2, {0, 0, -1});
  CHECK(solve(s).displacements[2].z == near(-35 / 300.0 - 12 / 40.0));
  s.members[0].stiffness.bending_xy = 30;
  // The section's x is the model's Y here.
  CHECK(solve(s).displacements[1].y == near(9 * 30 / 4100.0));
}

TEST_CASE("a bar's spin about its own axis is no mechanism unless it is driven") {
  Sketch s({{0, 0, 0}, {1, 2, 3}}, false);
  s.bodies.push_back({"", {0, 1}});
  s.pin(0);
  s.hold(1, {kX, kY});
  s.push_body({0.5, 1, 1.5}, -kZ);
  CHECK(solve(s).mechanisms == 0);
  CHECK(solve(s).spins == 1);
  s.push_body({0.5, 1, 1.5}, {}, kZ);
  CHECK(solve(s).failure == Failure::mechanism);
}

TEST_CASE("a crate holds, slides or tips") {
  const auto crate = [](double push, double height) {
    Sketch s = rigid_body();
    s.rest({{0, 0}, {2, 0}}, kY, 0.4);
    s.push_body({1, 2}, {0, -300});
    s.push_body({0, height}, {push, 0});
    return s;
  };
  CHECK(solve(crate(100, 3)).reactions[0].friction == near(100));
  CHECK(limit_of(crate(100.001, 3)) == Failure::tip);
  CHECK(imbalance(crate(120, 1)) == 0);
  CHECK(imbalance(crate(120 + 1e-6, 1)) > 0);
  const Equilibrium e = solve(crate(150, 1));
  CHECK(e.reactions[0].state == Reaction::State::slides);
  CHECK(e.reactions[0].force.x == near(-96, 1e-9));
  CHECK(norm(e.motions[0].bodies[0].shift - kX) < 1e-9);
  CHECK(solve(crate(110, 3)).failure == Failure::tip);
}

TEST_CASE("friction in space is the same in every direction, and resists a twist through its footprint") {
  for (const double angle : {0.0, 0.3, 2.0}) {
    for (const double share : {1 - 1e-8, 1 + 1e-7}) {
      Sketch s = rigid_body(false);
      s.rest({{1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}, {1, -1, 0}}, kZ, 0.5);
      s.push_body({0, 0, 0}, {0, 0, -10});
      Sketch twisted = s;
      s.push_body({0, 0, 0.5}, 5 * share * Vec3{std::cos(angle), std::sin(angle), 0});
      twisted.push_body({0, 0, 0}, {}, {0, 0, 5 * share * std::sqrt(2.0)});
      CHECK((imbalance(s) == 0) == (share < 1));
      CHECK((imbalance(twisted) == 0) == (share < 1));
    }
  }
}

TEST_CASE("a ladder on two rough surfaces is only shown to stand") {
  Sketch s = rigid_body();
  s.rest({{0, 8}}, kX, 0.3);
  s.rest({{6, 0}}, kY, 0.4);
  s.push_body({3, 4}, {0, -40});
  const Equilibrium e = solve(s);
  CHECK(e.only_shown_to_exist);
  CHECK(std::isnan(e.reactions[1].normal));
  CHECK(e.reactions[1].state == Reaction::State::holds);
}

TEST_CASE("random braced frames obey the reciprocal theorem, and their cables are taut or slack") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int round = 0; round < 40; ++round) {
    const double depth = round % 2;
    const auto vector = [&] { return Vec3{any(random), any(random), depth * any(random)}; };
    Sketch s({}, depth == 0);
    for (int i = 0; i < 8; ++i) s.points.push_back({"", 5 * vector()});
    for (std::size_t i = 1; i < 8; ++i) s.join(random() % i, i, Kind::beam, {1e4, 300, 200, 50, 100});
    s.hold(0, depth == 0 ? std::vector{kX, kY} : std::vector{kX, kY, kZ},
           depth == 0 ? std::vector{kZ} : std::vector{kX, kY, kZ});
    s.pin(7);
    for (std::size_t i = 0; i < 6; ++i) s.join(i, i + 1 + random() % (7 - i), Kind::bar, {2e3});
    Sketch other = s;
    s.push(3, vector());
    other.push(5, vector());
    CHECK(dot(solve(s).displacements[5], other.loads[0].force) ==
          near(dot(solve(other).displacements[3], s.loads[0].force), 1e-9, 1e-4));
    for (std::size_t i = 7; i < 13; ++i) s.members[i].kind = Kind::cable;
    const Equilibrium e = solve(s);
    CHECK(e.residual < 1e-10);
    for (std::size_t i = 7; i < 13; ++i) {
      const std::vector<std::size_t>& ends = s.members[i].points;
      const Vec3 step = s.points[ends[1]].at - s.points[ends[0]].at;
      const double strain = dot(e.displacements.at(ends[1]) - e.displacements.at(ends[0]), step) / dot(step, step);
      CHECK(e.members[i].axial == near(2e3 * std::max(0.0, strain), 1e-8, 1));
    }
  }
}
