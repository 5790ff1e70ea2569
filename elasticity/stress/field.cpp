#include "elasticity/stress/field.hpp"

#include <map>

namespace guldin::elasticity {
namespace {

template <class Value>
Value interpolated(const FieldNodes& nodes, const std::vector<Value>& values, const Location& location) {
  const std::array<double, kMostNodes> weights = lagrange_values(kHighestOrder, location.at);
  Value sum;
  for (int i = 0; i < kMostNodes; ++i) {
    if (weights[i] != 0) sum += weights[i] * values[nodes.of(location.tet)[i]];
  }
  return sum;
}

}  // namespace

FieldNodes::FieldNodes(std::shared_ptr<const CurvedMesh> its_mesh)
    : mesh(std::move(its_mesh)), positions(mesh->node_positions(kHighestOrder)) {
  std::vector<Index> first_cell(positions.size(), kNone);
  std::map<std::pair<Index, Index>, Index> further;  // by node and cell
  by_tet.reserve(mesh->tets.size() * kMostNodes);
  for (Index tet = 0; tet < mesh->tets.size(); ++tet) {
    const Index cell = mesh->tets[tet].cell;
    for (Index node : mesh->nodes_of(kHighestOrder, tet)) {
      if (first_cell[node] == kNone) first_cell[node] = cell;
      if (first_cell[node] != cell) {
        const auto [found, is_new] = further.try_emplace({node, cell}, positions.size());
        if (is_new) positions.push_back(Vec3(positions[node]));
        node = found->second;
      }
      by_tet.push_back(node);
    }
  }
  tets = Lists(positions.size(), [&](const auto& add) {
    for (Index i = 0; i < by_tet.size(); ++i) add(by_tet[i], i / kMostNodes);
  });
}

// The nodes' errors are taken as independent.
Sample Field::at(const Location& location) const {
  const std::array<double, kMostNodes> weights = lagrange_values(kHighestOrder, location.at);
  Sample sample{{}, nodes->mesh->tets[location.tet].cell};
  double squares = 0;
  for (int i = 0; const Index node : nodes->of(location.tet)) {
    const double weight = weights[i++];
    sample.at += weight * nodes->positions[node];
    sample.stress += weight * stresses[node];
    sample.error.von_mises += std::pow(weight * errors[node].von_mises, 2);
    sample.error.any += std::pow(weight * errors[node].any, 2);
    squares += weight * weight;
  }
  squares = std::min(squares, 1.0);
  sample.error = {std::sqrt(sample.error.von_mises / squares), std::sqrt(sample.error.any / squares)};
  return sample;
}

Stress Field::stress_at(const Location& location) const { return interpolated(*nodes, stresses, location); }
Vec3 Field::displacement_at(const Location& location) const { return interpolated(*nodes, displacements, location); }

}  // namespace guldin::elasticity
