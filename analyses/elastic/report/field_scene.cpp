#include "analyses/elastic/report/field_scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/elastic/report/wording.hpp"
#include "report/figures/viewpoint.hpp"

namespace guldin {
namespace {

// Through the peak, square to the axis along which that is most central, and with the lesser side cut away.
Plane cut_through(const Vec3& peak, const Box3& box) {
  const Vec3 offset = peak - 0.5 * (box.low + box.high);
  const auto remoteness = [&](int axis) { return std::abs(offset[axis]) / box.size()[axis]; };
  constexpr std::array kAxes{1, 0, 2};
  const int axis = *std::ranges::min_element(kAxes, {}, remoteness);
  const Vec3 normal = (offset[axis] > 0 ? 1 : -1) * Mat3::identity()[axis];
  // Just past it, as nodes often lie in the very plane.
  return {peak + 1e-6 * box.size()[axis] * normal, normal};
}

}  // namespace

FieldScene scene_of(const ElasticLoading& loading) {
  FieldScene scene{skin_of(*loading.field)};
  Box3 box;
  for (const Vec3& vertex : scene.skin.mesh.vertices) box.add(vertex);
  scene.size = norm(box.size());
  const std::optional<Vec3>& peak = loading.whole.von_mises.at;
  std::optional<Vec3> eye = peak ? direction_that_shows(scene.skin.mesh, *peak) : std::nullopt;
  if (peak && !eye) {
    scene.cut = cut_through(*peak, box);
    scene.skin = skin_of(*loading.field, scene.cut);
    eye = direction_that_shows(scene.skin.mesh, *peak);
  }
  scene.axes = view_axes(eye.value_or(unit(Vec3{1, -1, 1})));
  return scene;
}

Vec3 deformed_place(const ElasticLoading& loading, const Vec3& at, double factor) {
  const std::vector<Vec3>& nodes = loading.field->nodes->positions;
  const auto nearest = std::ranges::min_element(nodes, {}, [&](const Vec3& node) { return norm(node - at); });
  return at + factor * loading.field->displacements[nearest - nodes.begin()];
}

std::string stress_caption(const ElasticLoading& loading, const std::string& under) {
  return fmt::format("Von Mises stress{}.{}", under,
                     notable_singular_places(loading).empty()
                         ? ""
                         : " Right at a singular place the stress has no limit, and may pass the scale.");
}

std::string magnification_note(double factor) {
  return fmt::format("Displacements are drawn {}.",
                     factor == 1 ? "to scale" : rounded_text(factor, 9) + " times as large");
}

std::string cut_note(const FieldScene& scene) { return scene.cut ? " It is cut open at the peak stress." : ""; }

}  // namespace guldin
