#include "analyses/statics/report/model_views.hpp"

#include <fmt/core.h>

#include "analyses/mass/report/model_views.hpp"
#include "analyses/statics/report/figures/body_scenes.hpp"
#include "analyses/statics/report/marks/marks.hpp"
#include "analyses/statics/result.hpp"

namespace guldin {

void add_statics_views(const Results& results, const NumberStyle& /*style*/, ModelScene& scene) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) return;
  MassScene all;
  for (const MassScene& body : body_scenes(statics->assembled->geometry)) {
    all.items.insert(all.items.end(), body.items.begin(), body.items.end());
    all.boxes += body.boxes;
  }
  if (all.items.empty()) return;
  const ModelScene::View bodies = add_bodies(all, scene);
  for (const Loading* loading : statics->loadings()) {
    ModelScene::View& view = scene.views.emplace_back(bodies);
    view.subject = "Supports and loads";
    view.combination = loading->combination;
    view.caption =
        fmt::format("The supports and loads{}. Labels that would overlap are left out.{}",
                    view.combination.empty() ? "" : " under the combination " + view.combination, bodies.caption);
    add_statics_marks(results, {view.combination}, view.marks);
  }
}

}  // namespace guldin
