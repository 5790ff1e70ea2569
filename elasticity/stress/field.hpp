// Displacements and stresses at the nodes of the highest order, with their errors.
#pragma once

#include <memory>

#include "elasticity/problem.hpp"
#include "elasticity/stress/stress.hpp"

namespace guldin::elasticity {

// Stresses jump between cells, so each cell has nodes of its own.
struct FieldNodes {
  explicit FieldNodes(std::shared_ptr<const CurvedMesh> mesh);

  [[nodiscard]] std::span<const Index, kMostNodes> of(Index tet) const {
    return std::span<const Index, kMostNodes>(by_tet.data() + std::size_t{tet} * kMostNodes, kMostNodes);
  }
  [[nodiscard]] Index cell_of(Index node) const { return mesh->tets[tets[node].front()].cell; }

  std::shared_ptr<const CurvedMesh> mesh;
  std::vector<Index> by_tet;
  std::vector<Vec3> positions;
  Lists tets;  // by node
};

struct Sample {
  Vec3 at;
  Index cell = 0;
  Stress stress{};
  StressError error{};
};

struct Field {
  std::shared_ptr<const FieldNodes> nodes;
  std::vector<Vec3> displacements;
  std::vector<float> displacement_changes;  // from the order below
  std::vector<Stress> stresses;             // the mean of those of the elements that meet there
  std::vector<StressError> errors;

  // By tetrahedron: its strain energy, that at the order below, and that of the difference of the two.
  std::vector<double> energies;
  std::vector<double> lower_energies;
  std::vector<double> difference_energies;

  [[nodiscard]] Sample at(Index node) const {
    return {nodes->positions[node], nodes->cell_of(node), stresses[node], errors[node]};
  }
  [[nodiscard]] Sample at(const Location& location) const;
  [[nodiscard]] Stress stress_at(const Location& location) const;
  [[nodiscard]] Vec3 displacement_at(const Location& location) const;
};

}  // namespace guldin::elasticity
