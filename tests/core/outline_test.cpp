#include "core/planar/outline.hpp"

#include <random>

#include "core/planar/overlay.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;

namespace {

using Curves = std::vector<Segment>;

Curves operator+(Curves a, const Curves& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Curves box(double x, double y, double width, double height) {
  return polygon({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
}

Curves circle(Vec2 centre, double radius, double from = 0) {
  return {Segment::circular_arc(centre, radius, from, 2 * kPi)};
}

double area_of(const Region& region) {
  double area = 0;
  for (const Loop& loop : region.loops) area += rough_area(loop);
  return area;
}

// The same drawing turned, moved, shuffled and with curves reversed.
Curves scrambled(Curves curves, std::mt19937& random) {
  std::uniform_real_distribution<double> any(-1, 1);
  const Affine2 motion = Affine2::move({500 * any(random), 500 * any(random)}) * Affine2::turn(3 * any(random));
  for (Segment& curve : curves) curve = (any(random) < 0 ? curve.reversed() : curve).mapped(motion);
  std::shuffle(curves.begin(), curves.end(), random);
  return curves;
}

void check_area(const Curves& curves, double area, const std::string& warning = "", double tolerance = 1e-10) {
  std::mt19937 random(1);
  for (int round = 0; round < 12; ++round) {
    CAPTURE(round);
    Warnings warnings;
    const Region region = region_within(round == 0 ? curves : scrambled(curves, random), {"mm"}, warnings);
    CHECK(area_of(region) == near(area, tolerance));
    CHECK(std::abs(area_of(region) - area) <= region.gap * rough_length(region) + 1e-10 * area + 1e-8);
    if (warning != "any") CHECK((warning.empty() ? warnings.list().empty() : warnings.has(warning)));
  }
}

std::string refusal_of(const Curves& curves, const Unit& unit = {"mm"}) {
  Warnings warnings;
  return test::refusal([&] { region_within(curves, unit, warnings); });
}

}  // namespace

TEST_CASE("loops nest even-odd, also where they touch") {
  check_area(box(0, 0, 40, 30) + circle({20, 15}, 10) + circle({20, 15}, 4) + box(50, 0, 5, 5), 1225 - 84 * kPi);
  check_area(circle({50, 0}, 50, 1) + circle({75, 0}, 25, 2), 1875 * kPi);
  check_area(box(0, 0, 20, 20) + circle({10, 10}, 10), 400 - 100 * kPi);
  check_area(box(0, 0, 10, 10) + box(10, 10, 10, 10), 200);
  Curves plate = box(0, 0, 100, 100);
  for (int i = 0; i < 100; ++i) plate = plate + box(10 * (i % 10) + 2, i - i % 10 + 2, 5, 5);
  check_area(plate, 7500);
}

TEST_CASE("doubled edges count once") {
  const Curves plate = box(0, 0, 40, 30) + circle({20, 15}, 10);
  const double area = 1200 - 100 * kPi;
  check_area(plate + plate, area, "duplicate-removed");
  check_area(plate + Curves{Segment::line({5, 0}, {30, 0})} + circle({20, 15}, 10, 1), area, "duplicate-removed");
  check_area(plate + circle({20.0001, 15}, 10.00003), area, "duplicate-removed", 1e-4);
  check_area(plate + circle({20, 15}, 10.0001), area, "duplicate-removed", 1e-4);
}

TEST_CASE("spikes and borders between loops are dropped") {
  check_area(polygon({{0, 0}, {10, 0}, {10, 5}, {18, 7}, {10, 5}, {10, 10}, {0, 10}}), 100, "duplicate-removed");
  Curves tiles;
  for (int i = 0; i < 9; ++i) tiles = tiles + box(i % 3, (i - i % 3) / 3.0, 1, 1);
  check_area(tiles, 9, "duplicate-removed");
  check_area(tiles + tiles, 9, "duplicate-removed");
  check_area(box(-1, -1, 5, 5) + tiles, 16, "duplicate-removed");
}

TEST_CASE("loops that overlap are refused with the place") {
  CHECK(test::contains(refusal_of(box(0, 0, 10, 10) + box(0, 4, 3, 2)), "overlap at (0, 5) mm"));
  const Curves pair = box(0, 0, 10, 10) + box(5, 0, 15, 10);
  CHECK(test::contains(refusal_of(pair), "overlap at (7.5, "));
  CHECK(test::contains(refusal_of(box(-5, -5, 40, 40) + pair), "overlap at (7.5, "));
  // These cross only where both have a corner.
  CHECK(test::contains(
      refusal_of(polygon({{0, 0}, {4, -3}, {6, 0}, {4, 3}}) + polygon({{2, 0}, {4, -3}, {9, 0}, {4, 3}})),
      "overlap at (4, "));
}

TEST_CASE("a wall that is thinner than the tolerance for gaps stays a wall") {
  for (const double wall : {0.05, 0.01, 1e-3, 1e-4, 1e-5}) {
    CAPTURE(wall);
    check_area(circle({}, 500) + circle({}, 500 - wall, 1), kPi * wall * (1000 - wall), "any", 1e-6);
    check_area(box(0, 0, 900, 900) + box(wall, wall, 900 - 2 * wall, 900 - 2 * wall), 4 * wall * (900 - wall), "any",
               1e-6);
  }
  check_area(circle({}, 500) + circle({}, 499.995) + box(0, 0, 10, 10), kPi * 0.005 * 999.995 + 100, "sliver", 1e-8);
}

TEST_CASE("small gaps are closed, and short edges stay") {
  Curves curves = box(0, 0, 40, 30);
  curves[0] = Segment::line({0.002, 0}, {40.002, 0});
  curves[1] = Segment::line({40, -0.001}, {40, 29.998});
  check_area(curves, 1200, "gap-closed", 1e-8);
  check_area({Segment::circular_arc({}, 10, 0, 2 * kPi - 1e-4)}, 100 * kPi, "gap-closed");
  check_area(polygon({{0, 0}, {40, 0}, {40, 30}, {20, 30}, {20, 29.999}, {0, 29.999}}), 1199.98);
}

TEST_CASE("a faulty outline is refused with its place") {
  Curves open = box(0, 0, 50.8, 25.4);
  open.pop_back();
  CHECK(test::contains(refusal_of(open, {"in", 25.4}), "open: it has free ends at (0, 0) in and (0, 1) in"));
  CHECK(test::contains(refusal_of(open + open + circle({9, 9}, 2)), "open"));
  CHECK(test::contains(refusal_of(polygon({{0, 0}, {40, 30}, {40, 0}, {0, 30}})), "crosses itself at (20, 15) mm"));
  CHECK(test::contains(refusal_of(box(0, 0, 10, 10) + circle({10, 5}, 2)), "overlap at (10, "));
  CHECK(test::contains(refusal_of(box(0, 0, 10, 10) + Curves{Segment::line({5, 0}, {5, 10})}), "branches"));
  CHECK(test::contains(refusal_of({}), "no area"));
}

TEST_CASE("random layers and holes on a grid fill the cells that they should") {
  std::mt19937 random(2);
  for (int round = 0; round < 100; ++round) {
    std::array<std::array<int, 12>, 12> cells{};
    std::vector<Layer> layers;
    const Affine2 turn = Affine2::turn(round % 2 * 0.3 * round);
    for (int i = 0; i < 8; ++i) {
      const auto draw = [&](int count) { return static_cast<int>(random() % count); };
      const std::array<int, 5> n{draw(7), draw(7), 1 + draw(5), 1 + draw(5), draw(3)};
      layers.push_back({mapped({{box(n[0], n[1], n[2], n[3])}}, turn), std::nullopt});
      if (n[4] > 0) layers.back().fill = n[4] - 1;
      for (int k = 0; k < n[2] * n[3]; ++k) cells[n[0] + k % n[2]][n[1] + k / n[2]] = n[4];
    }
    std::array<int, 3> counts{};
    for (const auto& column : cells) {
      for (const int cell : column) ++counts[cell];
    }
    const Overlay result = overlay(layers);
    CHECK(area_of(result.whole) == near(counts[1] + counts[2], 1e-12, 1));
    for (std::size_t i = 0; i < result.fills.size(); ++i)
      CHECK(area_of(result.fills[i]) == near(counts[i + 1], 1e-12, 1));
  }
}

TEST_CASE("discs that touch and cross obey inclusion and exclusion") {
  std::mt19937 random(3);
  const auto draw = [&](int count) { return static_cast<double>(random() % count); };
  for (int round = 0; round < 100; ++round) {
    std::vector<Layer> layers;
    for (int i = 0; i < 4; ++i) {
      layers.push_back({{{i == 1 ? box(draw(4), draw(4), 2, 4) : circle({draw(6), draw(6)}, 1 + draw(3), draw(2))}}});
    }
    const double last = area_of(layers.back().region);
    const double united = area_of(overlay(layers).whole);
    layers.back().fill.reset();
    CHECK(std::abs(area_of(overlay(layers).whole) + last - united) < 1e-10);
  }
}
