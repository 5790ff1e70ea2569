#include "catalogue/profiles/shapes.hpp"

#include <fmt/core.h>

#include "catalogue/profiles/rounding.hpp"
#include "core/diagnostics.hpp"

namespace guldin {
namespace {

using Corners = std::vector<Corner>;

struct Length {
  std::string_view name;
  double value;
};

void require_positive(std::initializer_list<Length> lengths) {
  for (const Length& length : lengths) {
    if (length.value > 0) continue;
    throw Refusal("bad-dimension", fmt::format("{} must be greater than 0, not {:g} mm", length.name, length.value));
  }
}

void require_less(const Length& less, const Length& more) {
  if (less.value < more.value) return;
  throw Refusal("bad-dimension", fmt::format("{} ({:g} mm) must be less than {} ({:g} mm)", less.name, less.value,
                                             more.name, more.value));
}

void check(const Flanged& size) {
  require_positive(
      {{"'height'", size.height}, {"'width'", size.width}, {"'web'", size.web}, {"'flange'", size.flange}});
  require_less({"'web'", size.web}, {"'width'", size.width});
}

Radius root_of(const auto& size) { return {size.root_radius, "root_radius"}; }
Radius toe_of(const auto& size) { return {size.toe_radius, "toe_radius"}; }

struct Bend {
  Radius outer;
  Radius inner;
};

Bend checked_bend(const Walled& size) {
  const double t = size.thickness;
  require_positive({{"'height'", size.height}, {"'width'", size.width}, {"'thickness'", t}});
  require_less({"twice 'thickness'", 2 * t}, {"'height'", size.height});
  const double inner = size.inner_radius.value_or(std::max(size.outer_radius.value_or(0) - t, 0.0));
  const double outer = size.outer_radius.value_or(inner > 0 ? inner + t : 0);
  // On the corner's diagonal the wall is √2·t − (√2 − 1)(outer − inner) thick.
  require_less({"'outer_radius'", outer},
               {"the radius that cuts through the corner", std::max(inner, 0.0) + (2 + std::sqrt(2.0)) * t});
  return {{outer, size.outer_radius ? "outer_radius" : "inner_radius"},
          {inner, size.inner_radius ? "inner_radius" : "outer_radius"}};
}

// The corners, followed by their mirrored or turned copies in the order that continues the outline.
Corners completed(Corners half, const Affine2& symmetry) {
  Corners image = half;
  for (Corner& corner : image) corner.point = symmetry(corner.point);
  if (symmetry.mirrors()) std::reverse(image.begin(), image.end());
  half.insert(half.end(), image.begin(), image.end());
  return half;
}

constexpr Affine2 kLeftRight{{-1, 0}, {0, 1}, {}};
constexpr Affine2 kUpDown{{1, 0}, {0, -1}, {}};
constexpr Affine2 kHalfTurn{{-1, 0}, {0, -1}, {}};

Region region_of(const Corners& corners) { return {{rounded_polygon(corners)}}; }

// A bent top flange that points right from a web whose left face is at x = left, from its inner corner to its outer.
Corners bent_flange(const Walled& size, double lip, double left) {
  const Bend bend = checked_bend(size);
  const double t = size.thickness;
  const double top = size.height / 2;
  const double right = left + size.width;
  Corners corners{{{left + t, top - t}, bend.inner}};
  if (lip == 0) {
    require_less({"'thickness'", t}, {"'width'", size.width});
    corners.insert(corners.end(), {{{right, top - t}}, {{right, top}}});
  } else {
    require_less({"twice 'thickness'", 2 * t}, {"'width'", size.width});
    require_less({"'thickness'", t}, {"'lip'", lip});
    require_less({"twice 'lip'", 2 * lip}, {"'height'", size.height});
    corners.insert(corners.end(), {{{right - t, top - t}, bend.inner},
                                   {{right - t, top - lip}},
                                   {{right, top - lip}},
                                   {{right, top}, bend.outer}});
  }
  corners.push_back({{left, top}, bend.outer});
  return corners;
}

Loop rounded_rectangle(Vec2 half, const Radius& radius) {
  return rounded_polygon(completed({{{half.x, -half.y}, radius}, {half, radius}}, kHalfTurn));
}

Loop circle(double radius) { return {Segment::circular_arc({}, radius, 0, 2 * kPi)}; }

}  // namespace

Region i_shape(const Flanged& size) { return i_shape(size, size.width, size.flange); }

Region i_shape(const Flanged& size, double bottom_width, double bottom_flange) {
  check(size);
  require_positive({{"'bottom_width'", bottom_width}, {"'bottom_flange'", bottom_flange}});
  require_less({"'web'", size.web}, {"'bottom_width'", bottom_width});
  require_less({"'flange' at top and bottom together", size.flange + bottom_flange}, {"'height'", size.height});
  const double y = size.height / 2;
  return region_of(completed({{{bottom_width / 2, -y}},
                              {{bottom_width / 2, bottom_flange - y}, toe_of(size)},
                              {{size.web / 2, bottom_flange - y}, root_of(size)},
                              {{size.web / 2, y - size.flange}, root_of(size)},
                              {{size.width / 2, y - size.flange}, toe_of(size)},
                              {{size.width / 2, y}}},
                             kLeftRight));
}

Region channel_shape(const Flanged& size) {
  check(size);
  require_less({"twice 'flange'", 2 * size.flange}, {"'height'", size.height});
  const double x = size.width / 2;
  const double y = size.height / 2;
  return region_of(completed(
      {{{size.web - x, y - size.flange}, root_of(size)}, {{x, y - size.flange}, toe_of(size)}, {{x, y}}, {{-x, y}}},
      kUpDown));
}

Region tee_shape(const Flanged& size) {
  check(size);
  require_less({"'flange'", size.flange}, {"'height'", size.height});
  const double y = size.height / 2;
  return region_of(completed({{{size.web / 2, -y}},
                              {{size.web / 2, y - size.flange}, root_of(size)},
                              {{size.width / 2, y - size.flange}, toe_of(size)},
                              {{size.width / 2, y}}},
                             kLeftRight));
}

Region angle_shape(const Angle& size) {
  const double t = size.thickness;
  require_positive({{"'height'", size.height}, {"'width'", size.width}, {"'thickness'", t}});
  require_less({"'thickness'", t}, {"'height'", size.height});
  require_less({"'thickness'", t}, {"'width'", size.width});
  const double x = size.width / 2;
  const double y = size.height / 2;
  return region_of({{{-x, -y}},
                    {{x, -y}},
                    {{x, t - y}, toe_of(size)},
                    {{t - x, t - y}, root_of(size)},
                    {{t - x, y}, toe_of(size)},
                    {{-x, y}}});
}

Region lipped_c_shape(const Walled& size, double lip) {
  return region_of(completed(bent_flange(size, lip, -size.width / 2), kUpDown));
}

Region z_shape(const Walled& size, double lip) {
  return region_of(completed(bent_flange(size, lip, -size.thickness / 2), kHalfTurn));
}

Region box_shape(const Walled& size) {
  const Bend bend = checked_bend(size);
  require_less({"twice 'thickness'", 2 * size.thickness}, {"'width'", size.width});
  const Vec2 half{size.width / 2, size.height / 2};
  return {{rounded_rectangle(half, bend.outer),
           reversed(rounded_rectangle(half - Vec2{size.thickness, size.thickness}, bend.inner))}};
}

Region tube_shape(double diameter, double thickness) {
  require_positive({{"'diameter'", diameter}, {"'thickness'", thickness}});
  require_less({"twice 'thickness'", 2 * thickness}, {"'diameter'", diameter});
  return {{circle(diameter / 2), reversed(circle(diameter / 2 - thickness))}};
}

}  // namespace guldin
