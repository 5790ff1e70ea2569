#include "analyses/info/request.hpp"
#include "analyses/info/warnings.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/model/inventory.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

void describe_part(const Part& part, Value& row) {
  row["solids"] = Value::count(part.solids().size());
  if (part.mesh()) row["triangles"] = Value::count(part.mesh()->triangles.size());
  if (!part.material.empty()) row["material"] = part.material;
  if (part.density) row["density"] = Quantity{*part.density, kDensity};
  if (!part.opening.empty()) row["opening"] = part.opening;
}

// Depth first, so that each row's children follow it.
Value::List tree_rows(const Model& model) {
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

  Value::List rows;
  while (!pending.empty()) {
    const auto [node, level] = pending.back();
    pending.pop_back();
    for (const std::size_t child : children[node]) pending.emplace_back(child, level + 1);
    Value& row = rows.emplace_back();
    row["name"] = model.tree[node].product;
    if (!model.tree[node].occurrence.empty()) row["occurrence"] = model.tree[node].occurrence;
    row["level"] = Value::count(level);
    if (parts[node] != nullptr) describe_part(*parts[node], row);
  }
  return rows;
}

Value face_row(const FaceInfo& face, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  Value row;
  row["number"] = Value::count(face.number);
  row["kind"] = face.kind;
  row["planar"] = Value::truth(face.planar);
  row["part"] = model.parts[model.instances[face.instance].part].name;
  row["area"] = Value();
  row["centroid"] = Value();
  try {
    const Moments surface = measure_surface(model, {&face.shape, 1}, evaluation.tolerance, evaluation.results.warnings);
    row["area"] = Quantity{surface.amount, kArea};
    row["centroid"] = Value::vector(surface.centroid, kLength);
  } catch (const Refusal& refusal) {
    evaluation.results.warnings.add(warning::kNotMeasured,
                                    "face " + std::to_string(face.number) + ": " + refusal.cause());
  }
  row["point"] = Value::vector(face.point, kLength);
  if (face.normal) row["normal"] = Value::vector(*face.normal, kNumber);
  if (face.axis) row["axis"] = Value::vector(*face.axis, kNumber);
  if (face.radius) row["radius"] = Quantity{*face.radius, kLength};
  return row;
}

Value::List edge_rows(const Model& model, double tolerance) {
  Value::List rows;
  for (const auto& [number, kind, seam, stretch] : list_edges(model.whole)) {
    Value& row = rows.emplace_back();
    row["number"] = Value::count(number);
    row["kind"] = kind;
    row["seam"] = Value::truth(seam);
    row["length"] = Quantity{integrate_wire(Wire{{}, {stretch}}, tolerance).amount, kLength};
    row["start"] = Value::vector(stretch.origin + evaluate(stretch.curve, stretch.first).at, kLength);
    row["end"] = Value::vector(stretch.origin + evaluate(stretch.curve, stretch.last).at, kLength);
  }
  return rows;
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

void solve_info(const InfoRequest& request, Evaluation& evaluation) {
  if (evaluation.source_kind() == SourceKind::drawing) {
    evaluation.results.add({"info", "", ""}, drawing_info(evaluation));
    return;
  }
  const Model& model = evaluation.model();
  report(evaluation.progress, "listing the faces");
  const std::vector<FaceInfo> faces = list_faces(model);
  Value::List rows;
  for (const FaceInfo& face : faces) {
    report(evaluation.progress, "measuring the faces",
           static_cast<double>(rows.size()) / static_cast<double>(faces.size()));
    rows.push_back(face_row(face, evaluation));
  }
  std::size_t solids = 0;
  for (const Instance& instance : model.instances) solids += model.parts[instance.part].solids().size();
  if (!evaluation.whole && (model.stored.volume || model.stored.area || model.stored.centroid))
    measure_whole(evaluation);

  Value value;
  value["parts"] = Value::count(model.parts.size());
  value["instances"] = Value::count(model.instances.size());
  value["solids"] = Value::count(solids);
  value["tree"] = tree_rows(model);
  value["faces"] = std::move(rows);
  if (request.edges || is_wire_only(model)) value["edges"] = edge_rows(model, evaluation.tolerance);
  evaluation.results.add({"info", "", ""}, std::move(value));
}

}  // namespace guldin
