#include "analyses/mass/report/model_views.hpp"

#include <fmt/core.h>

#include "report/figures/figure.hpp"
#include "report/marks/centroid.hpp"

namespace guldin {

ModelScene::View add_bodies(const MassScene& drawn, ModelScene& scene) {
  ModelScene::View view{.subject = "", .caption = boxes_note(drawn), .model = scene.models.size()};
  ModelScene::Model& model = scene.models.emplace_back();
  Mark wires{.kind = Mark::Kind::shape, .label = "", .at = {}, .colour = ink::kBlack};
  for (const MassScene::Item& item : drawn.items) {
    model.push_back({item.mesh, item.placements});
    for (const Placement& placement : item.placements) {
      for (const std::vector<Vec3>& wire : item.wires) {
        for (Vec3& point : wires.lines.emplace_back(wire)) wires.at = point = placement(point);
      }
    }
  }
  if (!wires.lines.empty()) view.marks.push_back(std::move(wires));
  for (const Vec3& point : drawn.point_masses) view.marks.push_back({.label = "", .at = point, .colour = ink::kBlack});
  return view;
}

void add_mass_views(const Results& results, const NumberStyle& style, ModelScene& scene) {
  for (const auto& [topic, mass] : results.all<MassResult>()) {
    const MassProperties& total = mass->total;
    const double size = norm(total.box.size());
    if (!(size > 0)) continue;
    ModelScene::View view = add_bodies(scene_of(mass->bodies, size), scene);
    const Vec3 centre = total.axes ? total.centre : total.volume_centroid;
    add_centroid_marks(topic->path(), centre, total.axes ? total.axes->rows : std::span<const Vec3>{}, size,
                       view.marks);
    view.subject = topic->name.empty() ? "Mass" : "Mass " + topic->name;
    view.caption =
        fmt::format("C is the {}, at {} {}.{}{}", total.has_mass() ? "centre of mass" : "centroid of the volume",
                    style.point(centre, size), style.units().length.symbol,
                    total.axes ? " The principal axes are 1, 2 and 3." : "", view.caption);
    scene.views.push_back(std::move(view));
  }
}

}  // namespace guldin
