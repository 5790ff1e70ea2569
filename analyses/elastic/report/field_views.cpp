#include "analyses/elastic/report/field_views.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/report/field_scene.hpp"
#include "analyses/elastic/report/marks.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "report/figures/colour_scale.hpp"
#include "report/marks/palette.hpp"

namespace guldin {
namespace {

// Each loading brings values of its own, so many loadings share the second number among them.
constexpr std::size_t kMostTriangles = 100'000;
constexpr std::size_t kMostTrianglesInAll = 800'000;

// Most loadings are solved on one mesh, which is then stored once.
std::size_t model_of(const Mesh& mesh, ModelScene& scene) {
  const auto is_same = [&mesh](const ModelScene::Model& model) {
    return model.size() == 1 && model[0].mesh->vertices == mesh.vertices && model[0].mesh->triangles == mesh.triangles;
  };
  const auto index = static_cast<std::size_t>(std::ranges::find_if(scene.models, is_same) - scene.models.begin());
  if (index == scene.models.size()) scene.models.push_back({ModelScene::Part{std::make_shared<Mesh>(mesh)}});
  return index;
}

ModelScene::Contours contours_of(std::vector<double> values, const Estimated& top, const std::string& symbol,
                                 const Dimension& dimension, const NumberStyle& style) {
  for (double& value : values) value /= top.value;
  return {style.column(symbol, dimension).title,
          colour_scale_ticks(style.units().express({top.value, dimension}), style_for_error(style, top.error).digits()),
          std::move(values)};
}

// The caption of `view` is what ends this one's.
ModelScene::View deformed_view(ModelScene::View view, const FieldScene& shown, const ElasticLoading& loading,
                               const std::string& under, const NumberStyle& style) {
  const Estimated& greatest = loading.whole.displacement;
  const double factor = magnification_for(shown.size, greatest.value);
  std::vector<double> sizes;
  for (const Vec3& displacement : shown.skin.displacements) {
    sizes.push_back(norm(displacement));
    view.displacements.push_back(factor * displacement);
  }
  view.subject = "Displacement";
  view.caption = fmt::format("The deformed shape{}. {}{}", under, magnification_note(factor), view.caption);
  view.contours = contours_of(std::move(sizes), greatest, "u", kLength, style);
  view.marks.push_back({.label = "greatest " + estimate_text(style, greatest, kLength),
                        .at = deformed_place(loading, greatest.at.value(), factor),
                        .colour = tint::kCompression});
  return view;
}

}  // namespace

void add_field_views(const Results& results, const NumberStyle& style, ModelScene& scene) {
  const ElasticResult* elastic = elastic_of(results);
  if (elastic == nullptr) return;
  const std::size_t most_triangles = std::min(kMostTriangles, kMostTrianglesInAll / elastic->loadings.size());
  for (const ElasticLoading& loading : elastic->loadings) {
    if (!loading.field || !can_be_drawn(loading.whole.von_mises)) continue;
    FieldScene shown = scene_of(loading);
    if (shown.skin.mesh.triangles.empty()) continue;
    std::string remark = cut_note(shown);
    if (shown.skin.mesh.triangles.size() > most_triangles) {
      shown.skin = thinned_skin_of(*loading.field, most_triangles);
      remark =
          " To keep the file small it may be drawn from fewer points than a figure, so its colours can miss the peak.";
    }
    const ModelScene::View common{.subject = "Von Mises stress",
                                  .combination = loading.combination,
                                  .caption = remark,
                                  .model = model_of(shown.skin.mesh, scene),
                                  .toward_eye = shown.axes[2]};
    const std::string under = under_loading(*elastic, loading);

    ModelScene::View& stress = scene.views.emplace_back(common);
    stress.caption = stress_caption(loading, under) + remark;
    stress.contours = contours_of(shown.skin.von_mises, loading.whole.von_mises, "σv", kStress, style);
    stress.is_shown_first = &loading == &governing_loading(*elastic);
    add_elastic_marks(results, {loading.combination}, stress.marks);

    if (can_be_drawn(loading.whole.displacement))
      scene.views.push_back(deformed_view(common, shown, loading, under, style));
  }
}

}  // namespace guldin
