#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyses/mass/warnings.hpp"
#include "analyses/mass/weighing.hpp"
#include "core/text.hpp"
#include "geometry/kernel/closed_faces.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/ignored_parts.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

ShownBody shown_body(const Part& part, const MassRequest& request) {
  ShownBody body{part.solids(), part.mesh()};
  if (request.thickness && part.sheets()) body.shapes.push_back(part.sheets());
  return body;
}

}  // namespace

void solve_mass(const MassRequest& request, Evaluation& evaluation) {
  if (!request.composite.empty()) {
    evaluation.results.add({"mass", request.name, ""}, weigh_composite(request, evaluation));
    return;
  }
  const Model& model = evaluation.model();
  std::vector<ShownBody>& bodies =
      evaluation.results.structs.add(Topic{"mass", request.name, ""}.path(), MassResult{}).bodies;
  Heap total;
  std::vector<Group> groups;
  std::map<std::pair<std::size_t, const Assignment*>, std::size_t> group_of;
  for (const auto& [measured, substance, row] : weigh_instances(request, evaluation)) {
    const std::size_t part = model.instances[measured.instance].part;
    const auto [entry, is_new] = group_of.try_emplace({part, row}, groups.size());
    if (is_new) {
      groups.push_back({model.parts[part].name, substance});
      bodies.push_back(shown_body(model.parts[part], request));
    }
    bodies[entry->second].uses.push_back({model.instances[measured.instance].placement, measured.box});
    Group& group = groups[entry->second];
    ++group.count;
    group.heap.add(measured, substance.density);
    total.add(measured, substance.density);
  }
  Value value = describe_mass(total, groups, request, evaluation);
  if (request.thickness) value["thickness"] = Quantity{*request.thickness, kLength};
  evaluation.results.add({"mass", request.name, listed(request.parts)}, std::move(value));
}

}  // namespace guldin
