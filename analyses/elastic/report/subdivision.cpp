#include "analyses/elastic/report/subdivision.hpp"

#include <algorithm>

#include "elasticity/mesh/bisection.hpp"

namespace guldin {
namespace {

using namespace elasticity;
using Corners = std::array<int, 4>;

static_assert(kHighestOrder == 4, "halving an element twice must give its nodes");

// Barycentric coordinates, times the order.
const std::array<int, 4>& place_of(int node) {
  static const std::vector<std::array<int, 4>> places = lattice(kHighestOrder);
  return places[node];
}

int middle_of(int a, int b) {
  std::array<int, 4> middle{};
  for (int i = 0; i < 4; ++i) middle[i] = (place_of(a)[i] + place_of(b)[i]) / 2;
  int node = 0;
  while (place_of(node) != middle) ++node;
  return node;
}

// One at each corner, and four round the line from the middle of this edge to that of the opposite one.
std::array<Corners, 8> eighths_of(const Corners& tet, int edge) {
  const auto [a, b] = kEdges[edge];
  const auto [c, d] = kEdges[5 - edge];
  const auto middle = [&](int i, int j) { return middle_of(tet[i], tet[j]); };
  const Corners ring{middle(a, c), middle(c, b), middle(b, d), middle(d, a)};
  std::array<Corners, 8> eighths{};
  for (int i = 0; i < 4; ++i) {
    eighths[i] = {middle(i, 0), middle(i, 1), middle(i, 2), middle(i, 3)};
    eighths[4 + i] = {middle(a, b), middle(c, d), ring[i], ring[(i + 1) % 4]};
  }
  return eighths;
}

QuadraticTet with_middles(Corners corners, bool is_mirrored) {
  const auto side = [&](int corner) {
    const auto along = [&](int i) { return 1.0 * (place_of(corners[corner])[i] - place_of(corners[0])[i]); };
    return Vec3{along(1), along(2), along(3)};
  };
  if ((determinant({{side(1), side(2), side(3)}}) < 0) != is_mirrored) std::swap(corners[0], corners[1]);
  QuadraticTet tet{corners[0], corners[1], corners[2], corners[3]};
  for (int i = 0; i < 6; ++i) tet[4 + i] = middle_of(corners[kQuadraticEdges[i][0]], corners[kQuadraticEdges[i][1]]);
  return tet;
}

// Of the permutation that sorts them.
float sign_of(const std::array<Index, 4>& numbers) {
  const auto swaps =
      std::ranges::count_if(kEdges, [&](const auto& ends) { return numbers[ends[0]] > numbers[ends[1]]; });
  return swaps % 2 == 0 ? 1 : -1;
}

}  // namespace

std::array<QuadraticTet, 8> quadratic_tets(const FieldNodes& nodes, Index tet) {
  static const auto all = [] {
    std::array<std::array<QuadraticTet, 8>, 6> tables{};
    for (int i = 0; i < 6; ++i) {
      std::ranges::transform(eighths_of({0, 1, 2, 3}, i / 2), tables[i].begin(),
                             [&](const Corners& corners) { return with_middles(corners, i % 2 == 1); });
    }
    return tables;
  }();
  // The shortest diagonal gives the best shapes.
  const auto diagonal = [&](int edge) {
    const auto middle = [&](int of) { return nodes.positions[nodes.of(tet)[middle_of(kEdges[of][0], kEdges[of][1])]]; };
    return norm(middle(edge) - middle(5 - edge));
  };
  constexpr std::array kDiagonals{0, 1, 2};
  const int shortest = *std::ranges::min_element(kDiagonals, {}, diagonal);
  return all[2 * shortest + (nodes.mesh->tets[tet].orientation < 0 ? 1 : 0)];
}

const std::vector<Corners>& linear_tets() {
  static const auto all = [] {
    std::vector<Corners> tets;
    for (const Corners& eighth : eighths_of({0, 1, 2, 3}, 0))
      std::ranges::copy(eighths_of(eighth, 0), std::back_inserter(tets));
    return tets;
  }();
  return all;
}

QuadraticMesh quadratic_mesh(const FieldNodes& nodes) {
  const CurvedMesh& coarse = *nodes.mesh;
  std::vector<Index> vertex_of(coarse.node_count(kHighestOrder), kNone);
  std::vector<Index> field_nodes;
  std::vector<Vec3> vertices;
  std::vector<Tet> tets;
  std::vector<Index> middles;  // six for each
  for (Index parent = 0; parent < coarse.tets.size(); ++parent) {
    // Unlike the field's own numbers, these are shared between cells.
    const TetNodes shared = coarse.nodes_of(kHighestOrder, parent);
    for (const QuadraticTet& small : quadratic_tets(nodes, parent)) {
      Tet& tet = tets.emplace_back(Tet{.cell = coarse.tets[parent].cell});
      Corners corners{small[0], small[1], small[2], small[3]};
      for (int i = 0; i < 4; ++i) {
        const Index node = shared[corners[i]];
        if (vertex_of[node] == kNone) {
          vertex_of[node] = static_cast<Index>(vertices.size());
          vertices.push_back(nodes.positions[node]);
          field_nodes.push_back(node);
        }
        tet.vertices[i] = vertex_of[node];
      }
      tet.orientation = sign_of(tet.vertices);
      std::ranges::sort(tet.vertices);
      std::ranges::sort(corners, {}, [&](int corner) { return vertex_of[shared[corner]]; });
      elasticity::inherit_true_shape(
          coarse.tets[parent], [&](int corner, int face) { return place_of(corners[corner])[face] == 0; }, tet);
      for (const auto& [a, b] : kEdges) middles.push_back(shared[middle_of(corners[a], corners[b])]);
    }
  }
  CurvedMesh mesh(std::move(vertices), std::move(tets));
  for (std::size_t i = 0; i < middles.size(); ++i) {
    const Tet& tet = mesh.tets[i / 6];
    const auto [a, b] = kEdges[i % 6];
    const Vec3 chord_middle = 0.5 * (mesh.coefficients[tet.vertices[a]] + mesh.coefficients[tet.vertices[b]]);
    mesh.coefficients[mesh.edge_node(kHighestOrder, tet.edges[i % 6])] = nodes.positions[middles[i]] - chord_middle;
  }
  return {std::move(mesh), std::move(field_nodes)};
}

}  // namespace guldin
