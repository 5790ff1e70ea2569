#include "report/write/svg.hpp"

#include <doctest/doctest.h>

#include "report/write/strokes.hpp"

namespace guldin {
namespace {

std::string path_of(const Segment& segment) {
  const std::string svg = to_svg(Figure{.items = {FigurePath{{{segment}}, Pen{}}}});
  const std::size_t start = svg.find(" d=\"") + 4;
  return svg.substr(start, svg.find('"', start) - start);
}

TEST_CASE("SVG keeps circles and ellipses as arcs") {
  CHECK(path_of(Segment::circular_arc({50, 50}, 10, 0, -kPi / 2)) == "M60 50A10 10 0 0 0 50 40");
  CHECK(path_of(Segment::circular_arc({50, 50}, 10, 0, 2 * kPi)) ==
        "M60 50A10 10 0 0 1 50 60A10 10 0 0 1 40 50A10 10 0 0 1 50 40A10 10 0 0 1 60 50Z");
  // Half axes of 50 and 10, turned by atan(3/4), from the point at cos θ = 0.6 to that a quarter on.
  CHECK(path_of(Segment::elliptic_arc({100, 100}, {40, 30}, {-6, 8}, std::acos(0.6), kPi / 2)) ==
        "M119.2 124.4A50 10 36.87 0 1 64.4 80.8");
}

TEST_CASE("the cubics of a PDF stay on their circle") {
  for (const double radius : {0.5, 20.0, 400.0}) {
    Vec2 start{radius, 0};
    for (const auto& [a, b, end] : cubics_of(Segment::circular_arc({}, radius, 0, 1.5 * kPi))) {
      CHECK(std::abs(norm((start + 3 * a + 3 * b + end) / 8) - radius) <= 0.002);
      start = end;
    }
    CHECK(norm(start - Vec2{0, -radius}) < 1e-9);
  }
}

}  // namespace
}  // namespace guldin
