#include <random>

#include "properties/section.hpp"
#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::near;

Loop rectangle(double x, double y, double width, double height) {
  return polygon({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
}

PlasticProperties plastic_of(const Region& region, const SectionOptions& options = {}) {
  return section_properties(region, options).plastic.value_or(PlasticProperties{});
}

// Lines, an arc, a cubic and a rational curve about an elliptic hole, and a piece apart.
Region mixed_region() {
  return {{{Segment::line({0, 0}, {60, 0}), Segment::arc_between({60, 0}, {60, 30}, 2),
            Segment::bezier({{{60, 30}}, {{40, 70}}, {{25, 10}}, {{0, 40}}}),
            Segment::bezier({{{0, 40}}, {{-20, 25}, 3}, {{0, 0}}})},
           {Segment::elliptic_arc({30, 15}, {12, 2}, {-1, 6}, 0.3, -2 * kPi)},
           rectangle(90, 50, 10, 20)}};
}

TEST_CASE("plastic moduli of a rectangle, a tube, an ellipse and a triangle") {
  const PlasticProperties bar = plastic_of({{rectangle(0, 0, 100, 50)}});
  CHECK(bar.wpl_x == near(100 * 50 * 50 / 4.0));
  CHECK(bar.wpl_y == near(50 * 100 * 100 / 4.0));
  CHECK(bar.wpl_1 == bar.wpl_y);
  CHECK(bar.neutral.x == near(50));
  CHECK(bar.neutral.y == near(25));

  const Region tube{
      {{Segment::circular_arc({3, 4}, 50, 1, 2 * kPi)}, {Segment::circular_arc({3, 4}, 30, 0, -2 * kPi)}}};
  CHECK(plastic_of(tube).wpl_x == near((1e6 - 216e3) / 6));

  const Region ellipse{{{Segment::elliptic_arc({}, {48, 36}, {-18, 24}, 0.2, 2 * kPi)}}};
  CHECK(plastic_of(ellipse).wpl_1 == near(4 * 30 * 60 * 60 / 3.0));
  CHECK(plastic_of(ellipse).wpl_2 == near(4 * 60 * 30 * 30 / 3.0));

  const PlasticProperties triangle = plastic_of({{polygon({{0, 0}, {40, 0}, {13, 90}})}});
  CHECK(triangle.wpl_x == near(40 * 90 * 90 * (2 - std::sqrt(2.0)) / 6));
  CHECK(triangle.neutral.y == near(90 * (1 - std::sqrt(0.5))));
}

TEST_CASE("the plastic axis of a parabolic segment lies on the true curve") {
  // Between y = x² and y = 1, the area below c is 4/3·c^1.5 and its moment 4/5·c^2.5.
  const PlasticProperties plastic =
      plastic_of({{{Segment::bezier({{{-1, 1}}, {{0, -1}}, {{1, 1}}}), Segment::line({1, 1}, {-1, 1})}}});
  const double level = std::pow(0.5, 2.0 / 3);
  CHECK(plastic.neutral.y == near(level, 1e-14));
  CHECK(plastic.wpl_x == near(0.8 - 1.6 * std::pow(level, 2.5), 1e-14));
  CHECK(plastic.wpl_y == near(0.5, 1e-14));
}

TEST_CASE("a plastic axis in a gap takes its middle") {
  const Region pieces{{rectangle(0, 0, 30, 10), rectangle(0, 50, 10, 30)}};
  CHECK(plastic_of(pieces).neutral.y == near(30));
  CHECK(plastic_of(pieces).wpl_x == near(300 * 60));
  CHECK(plastic_of(mapped(pieces, Affine2::move({1e6 / 3, 1e6 / 7}))).neutral.y - 1e6 / 7 == near(30, 1e-9));
  // A little more area above moves the axis across the gap.
  CHECK(plastic_of({{rectangle(0, 0, 30, 10), rectangle(0, 50, 10, 30.002)}}).neutral.y == near(50.001));
}

TEST_CASE("plastic results follow a move, a turn, a mirror and a scale") {
  const Region region = mixed_region();
  const PlasticProperties before = plastic_of(region);
  std::mt19937 random(11);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 20; ++trial) {
    const double scale = std::pow(10, 3 * any(random));
    const double mirror = trial % 2 == 0 ? 1 : -1;
    const SectionOptions axes{1e4 * scale * Vec2{any(random), any(random)}, 3 * any(random)};
    const Affine2 map =
        Affine2::move(axes.origin) * Affine2::turn(axes.angle) * Affine2{{mirror * scale, 0}, {0, scale}, {}};
    const SectionProperties section = section_properties(mapped(region, map), axes);
    const PlasticProperties after = section.plastic.value_or(PlasticProperties{});
    const double cube = scale * scale * scale;
    CHECK(section.error.wpl < 1e-9);
    CHECK(after.wpl_x / cube == near(before.wpl_x, section.error.wpl));
    CHECK(after.wpl_y / cube == near(before.wpl_y, section.error.wpl));
    CHECK(after.wpl_1 / cube == near(before.wpl_1, section.error.wpl));
    CHECK(after.wpl_2 / cube == near(before.wpl_2, section.error.wpl));
    CHECK(norm(after.neutral / scale - Vec2{mirror * before.neutral.x, before.neutral.y}) < 1e-10);
  }
}

TEST_CASE("curves give the plastic moduli that their polygons tend to") {
  const auto faceted = [](int count) {
    Region result;
    for (const Loop& loop : mixed_region().loops) {
      std::vector<Vec2> corners;
      for (const Segment& segment : loop) {
        for (int i = 0; i < count; ++i) corners.push_back(segment.point(static_cast<double>(i) / count));
      }
      result.loops.push_back(polygon(corners));
    }
    return plastic_of(result);
  };
  const PlasticProperties exact = plastic_of(mixed_region());
  const PlasticProperties coarse = faceted(1000);
  const PlasticProperties fine = faceted(2000);
  // Richardson's extrapolation: a polygon errs with the square of its step.
  CHECK((4 * fine.wpl_x - coarse.wpl_x) / 3 == near(exact.wpl_x, 1e-9));
  CHECK((4 * fine.wpl_1 - coarse.wpl_1) / 3 == near(exact.wpl_1, 1e-9));
}

TEST_CASE("timber on a steel plate is transformed to timber") {
  Section beam{{{rectangle(0, 0, 100, 160)}},
               {{{{rectangle(0, 10, 100, 150)}}, 1, {}, 20}, {{{rectangle(0, 0, 100, 10)}}, 20, {}, 240}}};
  const SectionProperties section = transformed_properties(beam);
  const double cy = (15000 * 85 + 20000 * 5) / 35000.0;
  const double ixx = 15000 * (150 * 150 / 12.0 + (85 - cy) * (85 - cy)) + 20000 * (100 / 12.0 + (cy - 5) * (cy - 5));
  CHECK(section.area == near(16000));
  CHECK(section.perimeter == near(520));
  CHECK(section.area_transformed == near(35000));
  CHECK(section.centroid.y == near(cy));
  CHECK(section.qx == near(35000 * cy));
  CHECK(section.central.ixx == near(ixx));
  CHECK(section.central.rx == near(std::sqrt(ixx / 35000)));
  CHECK(section.reference.i1 + section.reference.i2 == near(section.reference.ip));
  CHECK(section.wel_x_top == near(ixx / (160 - cy)));
  // The plate is as strong as 12000 mm² of timber, so 15 mm of the timber join it in tension.
  const PlasticProperties plastic = section.plastic.value_or(PlasticProperties{});
  CHECK(plastic.neutral.y == near(25));
  CHECK(plastic.wpl_x == near(13500 * 67.5 + 1500 * 7.5 + 12000 * 20));

  beam.zones[1].yield.reset();
  CHECK(!transformed_properties(beam).plastic);
}

}  // namespace
}  // namespace guldin
