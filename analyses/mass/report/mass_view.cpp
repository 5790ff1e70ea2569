#include "analyses/mass/report/mass_view.hpp"

#include <algorithm>

#include "report/figures/solid_view.hpp"

namespace guldin {

Box2 extent_of(const MassScene& scene, const Placement& view) {
  Box2 box;
  for (const Vec3& point : scene.point_masses) box.add(flat(view(point)));
  for (const MassScene::Item& item : scene.items) {
    for (const Placement& placement : item.placements) {
      const Placement both = view * placement;
      for (const Vec3& vertex : item.mesh->vertices) box.add(flat(both(vertex)));
      for (const std::vector<Vec3>& wire : item.wires) {
        for (const Vec3& point : wire) box.add(flat(both(point)));
      }
    }
  }
  return box;
}

void draw_scene(Canvas& canvas, const MassScene& scene, const Placement& view, Vec2 size) {
  SolidView solids(size);
  for (const MassScene::Item& item : scene.items) {
    std::vector<Placement> views;
    for (const Placement& placement : item.placements) {
      views.push_back(view * placement);
      for (const std::vector<Vec3>& wire : item.wires) solids.add_wire(wire, views.back());
    }
    solids.add(*item.mesh, views);
  }
  solids.draw(canvas);
  for (const Vec3& point : scene.point_masses) canvas.circle(flat(view(point)), 2.5, std::nullopt, ink::kBlack);
}

MassScene scene_of(const MassResult& mass) { return scene_of(mass.bodies, norm(mass.total.box.size())); }

Placement draw_view(Canvas& canvas, const MassScene& scene, const Frame& page, std::span<const Vec3> points,
                    const Box2& room) {
  const Mat3 axes{{page.x, -page.y, page.normal()}};
  const Placement turned{axes, -(axes * page.origin)};
  Box2 extent = extent_of(scene, turned);
  for (const Vec3& point : points) extent.add(flat(turned(point)));
  const double fit = std::min(room.size().x / extent.size().x, room.size().y / extent.size().y);
  const double scale = std::isfinite(fit) ? fit : 1;  // all may be seen as one point
  const Vec2 shift = room.middle() - scale * extent.middle();
  const Placement view = Placement{scale * Mat3::identity(), {shift.x, shift.y, 0}} * turned;
  draw_scene(canvas, scene, view, room.high);
  return view;
}

}  // namespace guldin
