#include "properties/section.hpp"

#include <random>

#include "core/planar/overlay.hpp"
#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::near;

Region rectangle(double x, double y, double width, double height) {
  return {{polygon({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}})}};
}

Region disc(Vec2 centre, double radius, double seam = 0) {
  return {{{Segment::circular_arc(centre, radius, seam, 2 * kPi)}}};
}

Region spline_disc(double radius) {
  const Segment quarter = Segment::bezier({{{radius, 0}, 1}, {{radius, radius}, std::sqrt(0.5)}, {{0, radius}, 1}});
  Loop loop;
  for (int i = 0; i < 4; ++i) loop.push_back(quarter.mapped(Affine2::turn(i * kPi / 2)));
  return {{loop}};
}

Overlay unite(std::span<const Region> regions, double tolerance) {
  std::vector<Layer> layers;
  for (const Region& region : regions) layers.push_back({region});
  return overlay(layers, tolerance);
}

TEST_CASE("a right triangle has its textbook properties") {
  const SectionProperties s = section_properties({{polygon({{0, 0}, {3, 0}, {0, 4}})}});
  CHECK(s.area == near(6));
  CHECK(s.perimeter == near(12));
  CHECK(s.qx == near(8));
  CHECK(s.central.ixx == near(3 * 64 / 36.0));
  CHECK(s.central.ixy == near(-2));
  CHECK(s.reference.ixy == near(6));
  CHECK(s.reference.i2 == near(12.5 - std::hypot(3.5, 6)));
  CHECK(s.central.angle == near(std::atan2(4, 16 / 3.0 - 3) / 2));
  CHECK(s.wel_x_top == near(2));
  CHECK(s.wel_x_bottom == near(4));
  CHECK(s.wel_y_right == near(1.5));
}

TEST_CASE("a disc is the same as an arc and as a spline") {
  for (const Region& region : {disc({}, 5, 0.3), mapped(spline_disc(5), Affine2::turn(0.3))}) {
    const SectionProperties s = section_properties(region);
    CHECK(s.area == near(25 * kPi, s.error.area));
    CHECK(s.perimeter == near(10 * kPi, s.error.perimeter));
    CHECK(s.central.i2 == near(625 * kPi / 4, s.error.i2));
    CHECK(s.wel_x_top == near(125 * kPi / 4, s.error.wel));
    CHECK(s.central.angle == 0);
    CHECK(s.error.wel < 1e-10);
  }
}

TEST_CASE("an ellipse has the perimeter of the elliptic integral") {
  const SectionProperties s = section_properties(mapped(disc({}, 1), {{5, 0}, {0, -3}, {}}));
  CHECK(s.perimeter == near(20 * std::comp_ellint_2(0.8)));
  CHECK(s.central.angle == kPi / 2);
  CHECK(s.wel_1 == near(kPi * 3 * 25 / 4));
}

TEST_CASE("a thin strip keeps its digits, turned and far away") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> angles(-1.5, 1.5);
  for (int i = 0; i < 20; ++i) {
    const double angle = angles(random);
    const Affine2 place = Affine2::move({1e3 * i, -500.0 * i}) * Affine2::turn(angle);
    const Region strip = mapped(rectangle(0, 0, 0.01, 1000), place);
    const SectionProperties s = section_properties(strip);
    CHECK(s.central.i2 == near(1e-3 / 12, std::min(s.error.i2, 2e-9)));
    CHECK(s.wel_2 == near(0.1 / 6, s.error.wel));
    CHECK(s.central.angle == near(angle));
    const SectionProperties own = section_properties(strip, {place.shift, angle});
    CHECK(own.reference.iyy == near(1e-3 / 3, 1e-8));
  }
}

TEST_CASE("the error covers a boundary that is off by the gap") {
  Region grown = rectangle(-1e-4, -1e-4, 10.0002, 2.0002);
  grown.gap = 1e-4;
  const SectionProperties s = section_properties(grown);
  CHECK(s.perimeter == near(24, s.error.perimeter));
  CHECK(s.area == near(20, 1.001 * s.error.area));
  CHECK(s.central.ixx == near(80 / 12.0, s.error.ixx));
  CHECK(s.wel_y_left == near(200 / 6.0, s.error.wel));
}

TEST_CASE("a region without area is refused") {
  CHECK(test::contains(test::refusal([] { section_properties({}); }), "no area"));
  CHECK(test::contains(test::refusal([] { section_properties({{polygon({{0, 0}, {1, 1}, {2, 2}})}}); }), "no area"));
}

TEST_CASE("a union of rectangles has the area and outline of the cells that they cover") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 100; ++trial) {
    std::array<std::array<int, 12>, 12> cells{};
    std::vector<Region> regions;
    for (int k = 0; k < 6; ++k) {
      const auto draw = [&] { return 1 + static_cast<int>(random() % 5); };
      const std::array box{draw(), draw(), draw(), draw()};
      regions.push_back(mapped(rectangle(box[0], box[1], box[2], box[3]), Affine2::turn(trial % 2 * 0.1 * trial)));
      for (int i = 0; i < box[2] * box[3]; ++i) cells[box[0] + i % box[2]][box[1] + i / box[2]] = 1;
    }
    int area = 0;
    int perimeter = 0;
    for (int x = 1; x < 12; ++x) {
      for (int y = 1; y < 12; ++y) {
        area += cells[x][y];
        perimeter += std::abs(cells[x][y] - cells[x - 1][y]) + std::abs(cells[x][y] - cells[x][y - 1]);
      }
    }
    const SectionProperties s = section_properties(unite(regions, 1e-8).whole);
    CHECK(s.area == near(area));
    CHECK(s.perimeter == near(perimeter));
  }
}

TEST_CASE("two discs share their lens once, down to touching") {
  for (const double distance : {0.01, 1.0, 1.9, 1.99999, 2.0}) {
    for (const double angle : {0.0, 0.7, kPi / 4}) {
      const std::array discs{spline_disc(1), disc(Affine2::turn(angle)({distance, 0}), 1, 2)};
      const Overlay both = unite(discs, 1e-9);
      const double half = std::acos(distance / 2);
      const SectionProperties s = section_properties(both.whole);
      CHECK(s.area == near(2 * kPi - 2 * half + std::sin(2 * half)));
      CHECK(s.perimeter == near(4 * (kPi - half), 1e-10));
      CHECK(both.overlaps.empty() == (distance == 2));
    }
  }
}

TEST_CASE("a pin fills its hole") {
  Region plate = rectangle(-4, -4, 8, 8);
  plate.loops.push_back(reversed(disc({}, 2, 1).loops.front()));
  const Overlay both = unite(std::array{plate, spline_disc(2)}, 1e-9);
  CHECK(both.overlaps.empty());
  CHECK(section_properties(both.whole).perimeter == near(32));
}

}  // namespace
}  // namespace guldin
