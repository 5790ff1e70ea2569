// Times the properties of a section that follow from its area, and the plastic moduli among them.
#include "properties/section.hpp"

#include <fmt/core.h>

#include "bench/timing.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "catalogue/profiles/shapes.hpp"
#include "properties/plastic.hpp"

namespace guldin::bench {
namespace {

// A lopsided outline with a tooth at every other corner.
Region toothed(int count) {
  std::vector<Vec2> corners;
  corners.reserve(count);
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * kPi * i / count;
    const double radius = 100 + 20 * std::sin(2 * angle + 1) + 10 * std::cos(3 * angle) + 5 * (i % 2);
    corners.push_back(radius * Vec2{std::cos(angle), std::sin(angle)});
  }
  return {{polygon(corners)}};
}

void time_section(std::string_view name, const Region& region) {
  const std::vector<WeightedRegion> parts{{region}};
  const double all = best_time([&] { section_properties(region); });
  const double plastic = best_time([&] {
    for (const double angle : {0.0, kPi / 2, 0.4, 0.4 + kPi / 2}) plastic_axis(parts, Affine2::turn(angle).x, 0, 1e-9);
  });
  fmt::print("{:<16} {:9.3f} ms in all, {:9.3f} ms for four plastic axes\n", name, 1e3 * all, 1e3 * plastic);
}

}  // namespace
}  // namespace guldin::bench

int main() {
  using guldin::bench::time_section;
  for (const char* name : {"IPE300", "RHS100x50x5"}) time_section(name, guldin::profile_named(name).region);
  time_section("angle 150x90x10", guldin::angle_shape({150, 90, 10, 12, 6}));
  time_section("100,000 lines", guldin::bench::toothed(100000));
}
