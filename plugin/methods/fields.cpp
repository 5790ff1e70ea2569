#include "plugin/methods/fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/cut/result.hpp"
#include "analyses/elastic/report/skin.hpp"
#include "analyses/elastic/report/wording.hpp"
#include "plugin/methods/packing.hpp"
#include "report/figures/colour_scale.hpp"
#include "report/format.hpp"

namespace guldin {
namespace {

// A host draws so many without a stall, and a document holds them in a few hundred kB.
constexpr std::size_t kMostTriangles = 40'000;

std::vector<Vec3> normals_of(const Mesh& mesh) {
  std::vector<Vec3> normals(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vec3 normal = cross(mesh.vertices[b] - mesh.vertices[a], mesh.vertices[c] - mesh.vertices[a]);
    for (const std::uint32_t corner : {a, b, c}) normals[corner] += normal;
  }
  for (Vec3& normal : normals) normal = normal == Vec3{} ? Vec3{0, 0, 1} : unit(normal);
  return normals;
}

// The sides that only one triangle has.
std::vector<std::uint32_t> borders_of(const Mesh& mesh) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> sides;
  for (const auto& corners : mesh.triangles) {
    for (int i = 0; i < 3; ++i) sides.emplace_back(corners[i], corners[(i + 1) % 3]);
  }
  std::ranges::sort(sides);
  std::vector<std::uint32_t> ends;
  for (const auto& [from, to] : sides) {
    if (!std::ranges::binary_search(sides, std::pair(to, from))) ends.insert(ends.end(), {from, to});
  }
  return ends;
}

protocol::ColourScale scale_of(protocol::ColourScale scale, std::span<const double> values, const Estimated& top,
                               const Dimension& dimension, const NumberStyle& style) {
  scale.title = style.column(scale.title, dimension).title;
  scale.unit = style.units().symbol(dimension);
  scale.top = style.units().express({top.value, dimension});
  for (const Colour colour : kViridis) scale.colours.push_back(fmt::format("#{:06x}", colour));
  scale.ticks = colour_scale_ticks(scale.top, style_for_error(style, top.error).digits());
  std::vector<float> shares;
  for (const double value : values) shares.push_back(static_cast<float>(value / top.value));
  scale.values = packed(shares);
  return scale;
}

protocol::Field field_of(std::string path, const Skin& skin, const Box3& box, const ElasticFigures& whole,
                         const NumberStyle& style) {
  protocol::Field field{.path = std::move(path), .origin = 0.5 * (box.low + box.high)};
  field.points = packed(skin.mesh.vertices, field.origin);
  field.normals = packed(normals_of(skin.mesh), {});
  field.triangles = packed_triangles(skin.mesh);
  field.edges = packed(borders_of(skin.mesh));
  field.scales.push_back(
      scale_of({"von_mises", "Stress", "von Mises"}, skin.von_mises, whole.von_mises, kStress, style));
  if (!can_be_drawn(whole.displacement)) return field;
  field.displacements = packed(skin.displacements, {});
  field.magnification = magnification_for(norm(box.size()), whole.displacement.value);
  std::vector<double> sizes;
  for (const Vec3& displacement : skin.displacements) sizes.push_back(norm(displacement));
  field.scales.push_back(
      scale_of({"displacement", "Displacement", "Displacement"}, sizes, whole.displacement, kLength, style));
  return field;
}

}  // namespace

std::vector<protocol::Field> fields_of(const Results& results, const std::string& combination) {
  const ElasticResult* elastic = elastic_of(results);
  const ElasticLoading* loading = elastic != nullptr ? elastic->loading(combination) : nullptr;
  if (loading == nullptr || !loading->field || !can_be_drawn(loading->whole.von_mises)) return {};
  const NumberStyle style(results.units, DocumentOptions{}.digits);
  const Skin skin = thinned_skin_of(*loading->field, kMostTriangles);
  Box3 box;
  for (const Vec3& vertex : skin.mesh.vertices) box.add(vertex);
  std::vector<protocol::Field> fields{field_of("elastic", skin, box, loading->whole, style)};
  for (const auto& [topic, cuts] : results.all<CutResults>()) {
    const auto cut = std::ranges::find(*cuts, combination, &CutResult::combination);
    if (cut == cuts->end() || !cut->section) continue;
    // Just off the plane, as nodes often lie in it. Where it is the end of a body, only one side has material.
    for (const double side : {1, -1}) {
      const Plane plane{cut->section->centroid() - side * 1e-6 * norm(box.size()) * cut->normal, side * cut->normal};
      const Skin section = section_of(*loading->field, plane);
      if (section.mesh.triangles.empty()) continue;
      fields.push_back(field_of(topic->path(), section, box, loading->whole, style));
      fields.back().plane = {plane.origin, plane.normal};
      break;
    }
  }
  return fields;
}

}  // namespace guldin
