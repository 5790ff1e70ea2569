// The assembly tree, the faces and the edges of a model.
#include <utility>

#include "analyses/info/contents.hpp"
#include "analyses/info/warnings.hpp"
#include "geometry/kernel/edges.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

ListedPart listed_part(const Part& part) {
  return {part.solids().size(), part.mesh() ? std::optional(part.mesh()->triangles.size()) : std::nullopt,
          unless_empty(part.material), part.density, unless_empty(part.opening)};
}

std::vector<ListedProduct> listed_tree(const Model& model) {
  std::vector<std::vector<std::size_t>> children(model.tree.size());
  std::vector<std::pair<std::size_t, std::size_t>> pending;  // node and level
  for (std::size_t node = model.tree.size(); node-- > 0;) {
    if (const auto parent = model.tree[node].parent) {
      children[*parent].push_back(node);
    } else {
      pending.emplace_back(node, 0);
    }
  }
  std::vector<const Part*> parts(model.tree.size());
  for (const Instance& instance : model.instances) parts[instance.node] = &model.parts[instance.part];

  std::vector<ListedProduct> rows;
  while (!pending.empty()) {
    const auto [node, level] = pending.back();
    pending.pop_back();
    for (const std::size_t child : children[node]) pending.emplace_back(child, level + 1);
    rows.push_back({model.tree[node].product, unless_empty(model.tree[node].occurrence), level});
    if (parts[node] != nullptr) rows.back().part = listed_part(*parts[node]);
  }
  return rows;
}

ListedFace listed_face(const FaceInfo& face, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  Warnings& warnings = evaluation.results.warnings;
  ListedFace listed{face, model.parts[model.instances[face.instance].part].name};
  try {
    const Moments surface = measure_surface(model, {&face.shape, 1}, evaluation.tolerance, warnings);
    listed.area = surface.amount;
    listed.centroid = surface.centroid;
  } catch (const Refusal& refusal) {
    warnings.add(warning::kNotMeasured, "face " + std::to_string(face.number) + ": " + refusal.cause());
  }
  return listed;
}

std::vector<ListedEdge> listed_edges(const Model& model, double tolerance) {
  std::vector<ListedEdge> edges;
  for (const auto& [number, kind, seam, trimmed] : list_edges(model.whole)) {
    edges.push_back({number, kind, seam, integrate_wire(Wire{{}, {trimmed}}, tolerance).amount,
                     trimmed.origin + evaluate(trimmed.curve, trimmed.first).at,
                     trimmed.origin + evaluate(trimmed.curve, trimmed.last).at});
  }
  return edges;
}

// To compare with the figures that the file stores. A model that has no volume is still listed.
void measure_whole(Evaluation& evaluation) {
  const Model& model = evaluation.model();
  Warnings& warnings = evaluation.results.warnings;
  try {
    evaluation.whole =
        whole_of(model, measure_instances(model, instances_named(model, {}), {evaluation.tolerance, std::nullopt},
                                          warnings, evaluation.progress));
  } catch (const Refusal& refusal) {
    warnings.add(warning::kNotMeasured, "the file's stored figures cannot be checked: " + refusal.cause());
  }
}

}  // namespace

ModelContents model_contents(bool with_edges, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  ModelContents contents;
  contents.parts = model.parts.size();
  contents.instances = model.instances.size();
  for (const Instance& instance : model.instances) contents.solids += model.parts[instance.part].solids().size();
  contents.tree = listed_tree(model);

  report(evaluation.progress, "listing the faces");
  const std::vector<FaceInfo> faces = list_faces(model);
  for (const FaceInfo& face : faces) {
    report(evaluation.progress, "measuring the faces",
           static_cast<double>(contents.faces.size()) / static_cast<double>(faces.size()));
    contents.faces.push_back(listed_face(face, evaluation));
  }
  if (with_edges || is_wire_only(model)) contents.edges = listed_edges(model, evaluation.tolerance);
  if (!evaluation.whole && (model.stored.volume || model.stored.area || model.stored.centroid)) {
    measure_whole(evaluation);
  }
  return contents;
}

}  // namespace guldin
