#include "elasticity/mesh/curved_mesh.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace guldin::elasticity {
namespace {

// Sorts by halving the box again and again, so that any run of them lies close together.
void sort_in_space(std::span<Index> items, const std::vector<Vec3>& places) {
  if (items.size() <= 4) return std::ranges::sort(items), void();
  Box3 box;
  for (const Index item : items) box.add(places[item]);
  const Vec3 size = box.size();
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
  const std::size_t half = items.size() / 2;
  std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](Index item) { return std::pair(places[item][axis], item); });
  sort_in_space(items.first(half), places);
  sort_in_space(items.subspan(half), places);
}

template <std::size_t kCount>
std::array<Index, kCount> ascending(std::array<Index, kCount> vertices) {
  std::ranges::sort(vertices);
  return vertices;
}

CurvedMesh renumbered(const TetMesh& plain) {
  std::vector<Vec3> middles;
  for (const auto& [corners, cell] : plain.tets) {
    Vec3& middle = middles.emplace_back();
    for (const Index corner : corners) middle += plain.vertices[corner];
  }
  std::vector<Index> order(middles.size());
  std::iota(order.begin(), order.end(), 0);
  sort_in_space(order, middles);

  std::vector<Index> number(plain.vertices.size(), kNone);
  std::vector<Vec3> vertices;
  std::vector<Tet> tets;
  for (const Index index : order) {
    std::array<Index, 4> corners = plain.tets[index].vertices;
    for (Index& corner : corners) {
      if (number[corner] == kNone) {
        number[corner] = static_cast<Index>(vertices.size());
        vertices.push_back(plain.vertices[corner]);
      }
      corner = number[corner];
    }
    tets.push_back({ascending(corners), plain.tets[index].cell});
  }
  std::map<std::array<Index, 3>, Index> faces;
  std::map<std::array<Index, 2>, Index> edges;
  for (const auto& [v, face] : plain.triangles) faces[ascending<3>({number[v[0]], number[v[1]], number[v[2]]})] = face;
  for (const auto& [v, edge] : plain.lines) edges[ascending<2>({number[v[0]], number[v[1]]})] = edge;
  const auto find = [](const auto& map, const auto& key) {
    const auto found = map.find(key);
    return found == map.end() ? kNone : found->second;
  };
  for (Tet& tet : tets) {
    const std::array<Index, 4>& v = tet.vertices;
    for (int i = 0; i < 4; ++i)
      tet.true_faces[i] = find(faces, std::array{v[kFaces[i][0]], v[kFaces[i][1]], v[kFaces[i][2]]});
    for (int i = 0; i < 6; ++i) tet.true_edges[i] = find(edges, std::array{v[kEdges[i][0]], v[kEdges[i][1]]});
    const Vec3& first = vertices[v[0]];
    const double volume = determinant({{vertices[v[1]] - first, vertices[v[2]] - first, vertices[v[3]] - first}});
    tet.orientation = volume > 0 ? 1 : -1;
  }
  return {std::move(vertices), std::move(tets)};
}

// Numbers the edges or the faces by their least vertex, and gives their count.
template <class Entities, class Numbers>
std::size_t number(std::vector<Tet>& tets, std::size_t vertices, const Entities& entities, Numbers Tet::*numbers) {
  const auto count = static_cast<Index>(entities.size());
  const Lists by_vertex(vertices, [&](const auto& add) {
    for (Index tet = 0; tet < tets.size(); ++tet) {
      for (Index i = 0; i < count; ++i) add(tets[tet].vertices[entities[i][0]], tet * count + i);
    }
  });
  std::size_t total = 0;
  std::vector<std::pair<Index, Index>> known;
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    known.clear();
    for (const Index use : by_vertex[vertex]) {
      Tet& tet = tets[use / count];
      const std::pair others{tet.vertices[entities[use % count][1]], tet.vertices[entities[use % count].back()]};
      const auto found = std::ranges::find(known, others);
      (tet.*numbers)[use % count] = static_cast<Index>(total + (found - known.begin()));
      if (found == known.end()) known.push_back(others);
    }
    total += known.size();
  }
  return total;
}

}  // namespace

MappedPoint map_point(const TetShape& shape, const Barycentric& at) {
  const ShapeValues functions = hierarchical(at);
  MappedPoint point;
  for (int i = 0; i < kMostNodes; ++i) {
    point.at += functions.values[i] * shape[i];
    point.jacobian = point.jacobian + outer(shape[i], functions.slopes[i]);
  }
  return point;
}

CurvedMesh::CurvedMesh(const TetMesh& plain) : CurvedMesh(renumbered(plain)) {}

CurvedMesh::CurvedMesh(std::vector<Vec3> vertices, std::vector<Tet> given)
    : tets(std::move(given)), vertex_count(vertices.size()), coefficients(std::move(vertices)) {
  edge_count = number(tets, vertex_count, kEdges, &Tet::edges);
  face_tets.assign(number(tets, vertex_count, kFaces, &Tet::faces), {kNone, kNone});
  for (Index tet = 0; tet < tets.size(); ++tet) {
    for (const Index face : tets[tet].faces) face_tets[face][face_tets[face][0] == kNone ? 0 : 1] = tet;
  }
  coefficients.resize(node_count(kHighestOrder));
}

std::size_t CurvedMesh::node_count(int order) const {
  return face_node(order, static_cast<Index>(face_tets.size())) + tets.size() * nodes_in_interior(order);
}

Index CurvedMesh::edge_node(int order, Index edge) const {
  return static_cast<Index>(vertex_count) + edge * nodes_in_edge(order);
}

Index CurvedMesh::face_node(int order, Index face) const {
  return edge_node(order, static_cast<Index>(edge_count)) + face * nodes_in_face(order);
}

TetNodes CurvedMesh::nodes_of(int order, Index tet) const {
  TetNodes nodes{};
  auto next = std::ranges::copy(tets[tet].vertices, nodes.begin()).out;
  const auto add = [&](Index first, int count) {
    for (int i = 0; i < count; ++i) *next++ = first + i;
  };
  for (const Index edge : tets[tet].edges) add(edge_node(order, edge), nodes_in_edge(order));
  for (const Index face : tets[tet].faces) add(face_node(order, face), nodes_in_face(order));
  add(face_node(order, static_cast<Index>(face_tets.size())) + tet * nodes_in_interior(order),
      nodes_in_interior(order));
  return nodes;
}

TetShape CurvedMesh::shape_of(Index tet) const {
  const TetNodes nodes = nodes_of(kHighestOrder, tet);
  TetShape shape;
  for (int i = 0; i < kMostNodes; ++i) shape[i] = coefficients[nodes[i]];
  return shape;
}

bool CurvedMesh::is_straight(Index tet) const {
  const TetNodes nodes = nodes_of(kHighestOrder, tet);
  return std::all_of(nodes.begin() + 4, nodes.end(), [&](Index node) { return coefficients[node] == Vec3{}; });
}

double CurvedMesh::longest_edge(Index tet) const {
  const std::array<Index, 4>& v = tets[tet].vertices;
  double longest = 0;
  for (const auto& [a, b] : kEdges) longest = std::max(longest, norm(coefficients[v[a]] - coefficients[v[b]]));
  return longest;
}

std::vector<Vec3> CurvedMesh::node_positions(int order) const {
  // Most functions vanish at a node, and the node is worked out only in the first tetrahedron that has it.
  std::vector<std::vector<std::pair<int, double>>> terms;
  for (const Barycentric& place : node_places(order)) {
    const ShapeValues shape = hierarchical(place);
    terms.emplace_back();
    for (int i = 0; i < kMostNodes; ++i) {
      if (shape.values[i] != 0) terms.back().emplace_back(i, shape.values[i]);
    }
  }
  std::vector<Vec3> positions(node_count(order));
  std::vector<char> is_known(positions.size());
  for (Index tet = 0; tet < tets.size(); ++tet) {
    const TetNodes all = nodes_of(kHighestOrder, tet);
    const TetNodes own = order == kHighestOrder ? all : nodes_of(order, tet);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (std::exchange(is_known[own[i]], 1) != 0) continue;
      for (const auto& [function, value] : terms[i]) positions[own[i]] += value * coefficients[all[function]];
    }
  }
  return positions;
}

std::vector<double> CurvedMesh::volumes() const {
  const QuadratureRule& rule = rule_for(kHighestOrder);
  const ShapeTable table = ShapeTable::of_hierarchical(rule.points);
  std::vector<double> sums(std::ranges::max(tets, {}, &Tet::cell).cell + 1);
  std::vector<Mat3> jacobians(rule.points.size());
  for (Index tet = 0; tet < tets.size(); ++tet) {
    table.evaluate(shape_of(tet).data(), nullptr, jacobians.data());
    for (std::size_t i = 0; i < jacobians.size(); ++i)
      sums[tets[tet].cell] += tets[tet].orientation * rule.weights[i] * determinant(jacobians[i]);
  }
  return sums;
}

}  // namespace guldin::elasticity
