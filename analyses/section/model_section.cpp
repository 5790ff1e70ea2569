#include "analyses/section/model_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/text.hpp"
#include "geometry/section/part_slicers.hpp"
#include "geometry/section/section_of.hpp"
#include "geometry/section/steps.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/ignored_parts.hpp"
#include "study/parts/part_material.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

// The distinct materials of a model's parts.
struct ModelMaterials {
  std::vector<Material> materials;   // from the stiffest down; an empty one stands for the parts that have none
  std::vector<std::size_t> zone_of;  // for each instance, its index among them
};

// For each instance: that of its row, or else the request's, or else its own.
std::vector<Material> materials_of_instances(const Model& model, const SectionRequest& request) {
  // A sub-assembly's known mass must not hide the materials of its parts.
  std::vector<Assignment> assignments;
  for (const Assignment& row : request.assignments) {
    if (row.material && row.drawn) assignments.push_back({row.part, row.material, std::nullopt, row.place});
  }
  const std::vector<AssignedRow> rows = assign_rows(model, assignments);
  std::vector<std::optional<Material>> of_part(model.parts.size(), request.material);
  if (!request.material) std::ranges::transform(model.parts, of_part.begin(), own_material);
  std::vector<Material> materials;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Assignment* row = rows[i].assignment;
    materials.push_back((row != nullptr ? row->material : of_part[model.instances[i].part]).value_or(Material{}));
  }
  return materials;
}

ModelMaterials distinct(const std::vector<Material>& of_instance) {
  std::vector<std::size_t> order(of_instance.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return of_instance[i].e.value_or(0); });
  ModelMaterials all{{}, std::vector<std::size_t>(order.size())};
  for (const std::size_t i : order) {
    const auto same = std::ranges::find_if(
        all.materials, [&](const Material& material) { return is_same_material(material, of_instance[i]); });
    all.zone_of[i] = static_cast<std::size_t>(same - all.materials.begin());
    if (same == all.materials.end()) all.materials.push_back(of_instance[i]);
  }
  return all;
}

[[noreturn]] void refuse_without_modulus(const Model& model, const SectionChoice& choice, std::size_t zone,
                                         const Material& material) {
  std::vector<std::string> names;
  for (const std::size_t i : choice.instances) {
    const std::string name = "'" + model.parts[model.instances[i].part].name + "'";
    if (choice.zone_of[i] == zone && std::ranges::count(names, name) == 0) names.push_back(name);
  }
  throw Refusal("no-modulus",
                fmt::format("the section passes through different materials, and no modulus 'e' is known for {}{}; "
                            "give each part's in 'materials' (--materials), or one 'material' (--material) for all "
                            "that it does not name",
                            listed(names, 4), material.name.empty() ? "" : ", of '" + material.name + "'"),
                {model.file});
}

// Ignored parts are left out unless they are named here, since a part may be in the model only to give a section.
std::vector<std::size_t> chosen_instances(const Model& model, std::span<const std::string> names,
                                          std::span<const IgnoredPart> ignore) {
  if (ignore.empty()) return instances_named(model, names);
  std::vector<std::size_t> instances = without_ignored(model, instances_named(model, names), ignore);
  for (const std::string& name : names) {
    const std::vector<std::size_t> named = instances_named(model, std::span(&name, 1));
    if (without_ignored(model, named, ignore).empty()) instances.insert(instances.end(), named.begin(), named.end());
  }
  std::ranges::sort(instances);
  instances.erase(std::unique(instances.begin(), instances.end()), instances.end());
  return instances;
}

// Looks at the plane from its other side, if y would point against `y_axis`.
SectionShape with_y_toward(const Vec3& y_axis, SectionShape shape) {
  const Frame frame = shape.frame;
  const double along = dot(frame.y, y_axis);
  if (std::abs(along) < 1e-6 * norm(y_axis)) {
    throw Refusal("bad-value", "the y axis must point to one side of the x axis, in the section's plane");
  }
  return along > 0 ? shape : in_frame(std::move(shape), {frame.origin, frame.x, -1.0 * frame.y});
}

// The regions are by instance.
void set_parts(const Model& model, std::vector<Region> regions, SectionShape& shape) {
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (regions[i].loops.empty()) continue;
    const TreeNode& node = model.tree[model.instances[i].node];
    shape.parts.push_back({node.occurrence.empty() ? node.product : node.occurrence, std::move(regions[i])});
  }
  if (shape.parts.size() == 1) shape.parts.clear();
}

// The regions are by material.
void set_zones(const Model& model, const SectionChoice& choice, const ModelMaterials& all, std::vector<Region> regions,
               SectionShape& shape) {
  std::vector<std::size_t> present;
  for (std::size_t zone = 0; zone < regions.size(); ++zone) {
    if (!regions[zone].loops.empty()) present.push_back(zone);
  }
  const Material& first = all.materials.at(present.empty() ? 0 : present.front());
  if (!is_same_material(first, {})) shape.material = first;
  if (present.size() < 2) return;
  for (const std::size_t zone : present) {
    Material material = all.materials[zone];
    if (!material.e) refuse_without_modulus(model, choice, zone, material);
    if (material.name.empty()) material.name = fmt::format("material {}", shape.zones.size() + 1);
    shape.zones.push_back({std::move(regions[zone]), std::move(material)});
  }
}

}  // namespace

SectionShape model_section(const Source& source, const SectionRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.inputs.model(source);
  const Study& study = evaluation.study;
  const bool may_ignore = source.file == study.model.file && request.faces.empty();
  const std::span<const IgnoredPart> ignore = may_ignore ? study.ignore : std::span<const IgnoredPart>();
  SectionChoice choice{picks_of(request.faces), request.plane, request.x_axis,
                       chosen_instances(model, request.parts, ignore)};
  if (choice.instances.empty() && !ignore.empty()) throw Refusal("no-area", "'ignore' leaves out every part");
  std::shared_ptr<const PartSlicers> slicers;
  if (request.plane)
    slicers = evaluation.inputs.kept<PartSlicers>(model, "slicers", [&] { return PartSlicers(model); });
  choice.slicers = slicers.get();
  if (choice.plane) choice.plane = beside_step(model, choice);
  const ModelMaterials all = distinct(materials_of_instances(model, request));
  // Parts of one material are told apart only for pictures, in which nobody could tell more apart.
  constexpr std::size_t kMostParts = 500;
  const bool by_part = all.materials.size() == 1 && model.instances.size() > 1 && model.instances.size() <= kMostParts;
  std::vector<std::size_t> each(by_part ? model.instances.size() : 0);
  std::iota(each.begin(), each.end(), 0);
  choice.zone_of = all.materials.size() > 1 ? std::span(all.zone_of) : std::span<const std::size_t>(each);
  PlaneSection found = section_of(model, choice, evaluation.results.warnings);

  SectionShape shape;
  shape.whole = std::move(found.region);
  shape.frame = found.frame;
  shape.source = request.parts.empty() ? found.source : listed(request.parts) + ", " + found.source;
  if (by_part) set_parts(model, std::exchange(found.zones, {}), shape);
  set_zones(model, choice, all, std::move(found.zones), shape);
  return request.y_axis ? with_y_toward(*request.y_axis, std::move(shape)) : shape;
}

}  // namespace guldin
