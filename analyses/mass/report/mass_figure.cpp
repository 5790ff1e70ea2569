#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/report/mass_view.hpp"
#include "analyses/mass/report/pages.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Vec2 kRoom{270, 220};

// From (1, −1, 1), with z up: to the right, downwards and toward the eye.
Mat3 isometric() { return {{unit(Vec3{1, 1, 0}), unit(Vec3{1, -1, -2}), unit(Vec3{1, -1, 1})}}; }

void draw_principal_axes(Canvas& canvas, const Mat3& axes, Vec2 centre, Vec2 size) {
  constexpr double kBeyond = 10;
  const auto beyond = [&](Vec2 along) {
    const double x = (along.x > 0 ? size.x - centre.x : centre.x) + kBeyond;
    const double y = (along.y > 0 ? size.y - centre.y : centre.y) + kBeyond;
    return centre + std::min(x / std::abs(along.x), y / std::abs(along.y)) * along;
  };
  for (int i = 0; i < 3; ++i) {
    const Vec2 along = flat(isometric() * axes[i]);
    if (!(norm(along) > 0.02)) continue;  // it points at the eye
    canvas.line(beyond(-along), beyond(along), kAxisPen);
    canvas.label(fmt::format("axis {}", i + 1), beyond(along), along, ink::kBlue);
  }
}

}  // namespace

void add_mass_figure(const Layout& layout, const MassResult& mass) {
  const MassProperties& total = mass.total;
  const double diagonal = norm(total.box.size());
  if (!layout.options.figures || !(diagonal > 0)) return;
  const MassScene scene = scene_of(mass.bodies, diagonal);
  const bool has_mass = total.has_mass();
  const Vec3 centre = total.axes ? total.centre : total.volume_centroid;
  const Placement turned{isometric(), -(isometric() * centre)};
  const Box2 extent = extent_of(scene, turned);
  const double scale = std::min({kRoom.x / extent.size().x, kRoom.y / extent.size().y, 4 * kRoom.x / diagonal});
  const Vec2 size = scale * extent.size();
  const Placement view = Placement{scale * Mat3::identity(), -scale * Vec3{extent.low.x, extent.low.y, 0}} * turned;

  Canvas canvas;
  draw_scene(canvas, scene, view, size);
  if (total.axes) draw_principal_axes(canvas, *total.axes, flat(view(centre)), size);
  draw_centroid(canvas, flat(view(centre)));
  canvas.label("C", flat(view(centre)) + Vec2{4, 0}, {1, 0});

  const NumberStyle style = figure_style(layout);
  Key key(canvas, layout.options.panel ? Vec2{0, size.y + 30} : Vec2{size.x + 48, 0});
  draw_centroid(canvas, key.add(has_mass ? "C, centre of mass, at" : "C, centroid of the volume, at"));
  key.add(fmt::format("{} {}", style.point(centre, diagonal), style.units().length.symbol));
  if (total.axes) key.add_line(kAxisPen, "principal axes");
  const Vec2 corner = layout.options.panel ? Vec2{220, size.y + 62} : key.add("") + Vec2{-4, 36};
  for (int i = 0; i < 3; ++i) {
    const Vec2 along = flat(isometric() * Mat3::identity()[i]);
    canvas.arrow(corner, corner + 28 * along, {ink::kBlack, 0.5});
    canvas.label(std::string(1, "xyz"[i]), corner + 28 * along, along);
  }
  layout.add(canvas.finish(fmt::format("Isometric view, with the {}{} in front of it.{}",
                                       has_mass ? "centre of mass" : "centroid of the volume",
                                       total.axes ? " and the principal axes" : "", boxes_note(scene))));
}

}  // namespace guldin
