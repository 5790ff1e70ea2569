#include "elasticity/mesh/curving.hpp"

#include <algorithm>
#include <optional>

#include "core/work.hpp"
#include "elasticity/mesh/untangling.hpp"

namespace guldin::elasticity {
namespace {

using Edge = std::array<Index, 2>;

constexpr double kPoor = 0.07;    // a squeeze that is worth halving an edge
constexpr double kValid = 0.005;  // and one that is worth leaving the true shape
constexpr int kRoundsOfHalving = 3;
constexpr int kFirstEdgeNode = 4;
constexpr int kFirstFaceNode = kFirstEdgeNode + 6 * 3;

// Where a vertex, an edge or a face of the mesh lies on the true shape, and one tetrahedron that has it.
struct Seat {
  Index true_edge = kNone;
  Index true_face = kNone;
  bool is_corner = false;
  bool is_stale = false;
  Index tet = kNone;
  int local = 0;
};

class Curver {
 public:
  // Only the tetrahedra that are new are looked at, and those with a misfit if `is_retrying`.
  Curver(CurvedMesh& mesh, const std::vector<bool>& is_new, bool is_retrying, const TrueShape& shape)
      : mesh_(mesh),
        shape_(shape),
        safe_(mesh.coefficients),
        seats_(mesh.vertex_count + mesh.edge_count + mesh.face_tets.size()),
        freedoms_(mesh.vertex_count + mesh.edge_count),
        usual_(mesh.tets.size()),
        squeezes_(mesh.tets.size()) {
    for (Index tet = 0; tet < mesh.tets.size(); ++tet)
      seat(tet, is_new[tet] || (is_retrying && mesh.tets[tet].misfit > 0));
    parallel_for(usual_.size(), 256, [&](std::size_t tet) { usual_[tet] = middle_jacobian(static_cast<Index>(tet)); });
  }

  struct Faults {
    std::vector<Edge> edges;  // that had better be halved
    std::size_t invalid = 0;  // tetrahedra that the true shape would turn inside out
  };

  Faults curve() {
    const std::size_t faces = mesh_.vertex_count + mesh_.edge_count;
    project(0, mesh_.vertex_count, &Curver::project_vertex);
    project(mesh_.vertex_count, faces, &Curver::project_edge);
    project(faces, seats_.size(), &Curver::project_face);
    parallel_for(squeezes_.size(), 64, [&](std::size_t tet) {
      // A flat tetrahedron that curving has blown up is measured by its new size.
      usual_[tet] *= std::max(1.0, middle_jacobian(static_cast<Index>(tet)) / usual_[tet]);
      measure(static_cast<Index>(tet));
    });
    untangle(mesh_, freedoms_, usual_, squeezes_);
    Faults faults;
    for (Index tet = 0; tet < squeezes_.size(); ++tet) {
      faults.invalid += squeezes_[tet].least > kValid ? 0 : 1;
      if (squeezes_[tet].least >= kPoor || !has_moved(tet)) continue;
      if (const std::optional<int> edge = edge_to_halve(tet)) {
        faults.edges.push_back(
            {mesh_.tets[tet].vertices[kEdges[*edge][0]], mesh_.tets[tet].vertices[kEdges[*edge][1]]});
      }
    }
    flatten_invalid();
    return faults;
  }

 private:
  void seat(Index index, bool is_stale) {
    const Tet& tet = mesh_.tets[index];
    const auto at = [&](std::size_t handle, int local) -> Seat& {
      Seat& seat = seats_[handle];
      seat.tet = index;
      seat.local = local;
      seat.is_stale = seat.is_stale || is_stale;
      return seat;
    };
    const auto vertex = [&](int i) { return std::pair(std::size_t{tet.vertices[i]}, i); };
    const auto edge = [&](int i) { return std::pair(mesh_.vertex_count + tet.edges[i], i); };
    for (int i = 0; i < 4; ++i) {
      const Index face = tet.true_faces[i];
      if (face == kNone) continue;
      at(mesh_.vertex_count + mesh_.edge_count + tet.faces[i], i).true_face = face;
      const auto [a, b, c] = kFaces[i];
      const Vec3& first = safe_[tet.vertices[a]];
      const Vec3 normal = unit(cross(safe_[tet.vertices[b]] - first, safe_[tet.vertices[c]] - first));
      for (const auto& [handle, local] : {vertex(a), vertex(b), vertex(c), edge(edge_between(a, b)),
                                          edge(edge_between(a, c)), edge(edge_between(b, c))}) {
        at(handle, local).true_face = face;
        if (freedoms_[handle].kind == Freedom::Kind::fixed) continue;
        freedoms_[handle] = {shape_.is_flat(face) ? Freedom::Kind::in_plane : Freedom::Kind::fixed, normal};
      }
    }
    for (int i = 0; i < 6; ++i) {
      if (tet.true_edges[i] == kNone) continue;
      for (const auto& [handle, local] : {edge(i), vertex(kEdges[i][0]), vertex(kEdges[i][1])}) {
        Seat& seat = at(handle, local);
        seat.is_corner = seat.is_corner || (seat.true_edge != kNone && seat.true_edge != tet.true_edges[i]);
        seat.true_edge = tet.true_edges[i];
        freedoms_[handle].kind = Freedom::Kind::fixed;
      }
    }
  }

  [[nodiscard]] bool is_curved(const Seat& seat) const {
    if (seat.true_edge != kNone) return !shape_.is_straight(seat.true_edge);
    return seat.true_face != kNone && !shape_.is_flat(seat.true_face);
  }

  [[nodiscard]] Vec3 miss(const Seat& seat, const Vec3& point) const {
    return (seat.true_edge != kNone ? shape_.on_edge(seat.true_edge, point) : shape_.on_face(seat.true_face, point)) -
           point;
  }

  // Each writes only its own coefficients, and reads only those of lower dimension.
  void project(std::size_t begin, std::size_t end, void (Curver::*one)(const Seat&, const TetNodes&)) {
    std::vector<const Seat*> stale;
    for (std::size_t i = begin; i < end; ++i) {
      if (seats_[i].is_stale && !seats_[i].is_corner && is_curved(seats_[i])) stale.push_back(&seats_[i]);
    }
    parallel_for(stale.size(), 32,
                 [&](std::size_t i) { (this->*one)(*stale[i], mesh_.nodes_of(kHighestOrder, stale[i]->tet)); });
  }

  void project_vertex(const Seat& seat, const TetNodes& nodes) {
    Vec3& vertex = mesh_.coefficients[nodes[seat.local]];
    vertex += miss(seat, vertex);
  }

  // The middle first, so that the higher terms stay small.
  void project_edge(const Seat& seat, const TetNodes& nodes) {
    const int first = kFirstEdgeNode + 3 * seat.local;
    mesh_.coefficients[nodes[first]] += miss(seat, position(nodes, first + 1));
    project_three(seat, nodes, first);
  }

  void project_face(const Seat& seat, const TetNodes& nodes) {
    project_three(seat, nodes, kFirstFaceNode + 3 * seat.local);
  }

  static const ShapeTable& at_nodes() {
    static const ShapeTable table = ShapeTable::of_hierarchical(node_places(kHighestOrder));
    return table;
  }

  [[nodiscard]] Vec3 position(const TetNodes& nodes, int node) const {
    Vec3 sum;
    for (int i = 0; i < kMostNodes; ++i) {
      if (const double value = at_nodes().value(node, i); value != 0) sum += value * mesh_.coefficients[nodes[i]];
    }
    return sum;
  }

  // Sets the three coefficients of an edge or a face so that its three nodes lie on the true shape.
  void project_three(const Seat& seat, const TetNodes& nodes, int first) {
    Mat3 values;
    Mat3 misses;
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < 3; ++k) values[i][k] = at_nodes().value(first + i, first + k);
      misses[i] = miss(seat, position(nodes, first + i));
    }
    const Mat3 steps = (1 / determinant(values)) * transposed(cofactors(values)) * misses;
    const double round_off = 1e-9 * mesh_.longest_edge(seat.tet);
    for (int i = 0; i < 3; ++i) {
      Vec3& coefficient = mesh_.coefficients[nodes[first + i]];
      coefficient = norm(coefficient + steps[i]) > round_off ? coefficient + steps[i] : Vec3{};
    }
  }

  [[nodiscard]] bool has_moved(Index tet) const {
    const double round_off = 1e-7 * mesh_.longest_edge(tet);
    return std::ranges::any_of(mesh_.nodes_of(kHighestOrder, tet),
                               [&](Index node) { return norm(mesh_.coefficients[node] - safe_[node]) > round_off; });
  }

  [[nodiscard]] double middle_jacobian(Index tet) const {
    static const ShapeTable middle = ShapeTable::of_hierarchical({&kCentroid, 1});
    Mat3 jacobian;
    middle.evaluate(mesh_.shape_of(tet).data(), nullptr, &jacobian);
    return determinant(jacobian);
  }

  void measure(Index tet) {
    squeezes_[tet] = has_moved(tet) ? squeeze_of(mesh_.shape_of(tet), usual_[tet]) : Squeeze{};
  }

  // An angle between two faces or two edges that the true shape opens to a straight one is mended by halving the edge
  // across it. One that it closes to a cusp cannot be mended.
  [[nodiscard]] std::optional<int> edge_to_halve(Index index) const {
    constexpr double kNear = 0.05;
    constexpr double kAligned = 0.95;
    const Tet& tet = mesh_.tets[index];
    const TetShape shape = mesh_.shape_of(index);
    const Barycentric& at = squeezes_[index].at;
    const Mat3 jacobian = map_point(shape, at).jacobian;
    for (int edge = 0; edge < 6; ++edge) {
      const auto [a, b] = kEdges[edge];
      if (at[a] > kNear || at[b] > kNear) continue;
      const auto normal = [&](int face) { return unit(cofactors(jacobian) * kBarycentricSlopes[face]); };
      const double cosine = dot(normal(a), normal(b));
      const bool are_true = tet.true_faces[a] != kNone && tet.true_faces[b] != kNone;
      if (are_true && cosine > kAligned) return edge;
      if (are_true && cosine < -kAligned && squeezes_[index].least > kValid) return std::nullopt;
      const auto corner = static_cast<int>(std::ranges::max_element(at) - at.begin());
      if (at[corner] < 1 - kNear || tet.true_edges[edge_between(corner, a)] == kNone ||
          tet.true_edges[edge_between(corner, b)] == kNone) {
        continue;
      }
      const auto along = [&](int end) { return unit(jacobian * (reference_corner(end) - reference_corner(corner))); };
      if (dot(along(a), along(b)) < -kAligned) return edge;
      if (dot(along(a), along(b)) > kAligned && squeezes_[index].least > kValid) return std::nullopt;
    }
    const auto bulge = [&](int edge) {
      const bool is_held = freedoms_[mesh_.vertex_count + tet.edges[edge]].kind == Freedom::Kind::fixed;
      return norm(shape[kFirstEdgeNode + 3 * edge]) * (is_held ? 1 : 0.01);
    };
    return std::ranges::max(std::array{0, 1, 2, 3, 4, 5}, {}, bulge);
  }

  // Goes back toward the shape that it had, which was valid, until each tetrahedron is.
  void flatten_invalid() {
    const std::vector<Vec3> aim = mesh_.coefficients;
    std::vector<float> kept(aim.size(), 1);
    for (bool has_changed = true; has_changed;) {
      has_changed = false;
      std::vector<bool> is_changed(aim.size());
      for (Index tet = 0; tet < squeezes_.size(); ++tet) {
        if (squeezes_[tet].least > kValid) continue;
        for (const Index node : mesh_.nodes_of(kHighestOrder, tet)) {
          if (is_changed[node] || kept[node] == 0 || aim[node] == safe_[node]) continue;
          kept[node] = std::max(0.0F, kept[node] - 0.25F);
          mesh_.coefficients[node] = safe_[node] + kept[node] * (aim[node] - safe_[node]);
          is_changed[node] = has_changed = true;
        }
      }
      for (Index tet = 0; has_changed && tet < squeezes_.size(); ++tet) {
        if (std::ranges::any_of(mesh_.nodes_of(kHighestOrder, tet), [&](Index node) { return is_changed[node]; }))
          measure(tet);
      }
    }
    for (Index tet = 0; tet < squeezes_.size(); ++tet) mesh_.tets[tet].misfit = misfit_of(tet, aim);
  }

  [[nodiscard]] float misfit_of(Index index, const std::vector<Vec3>& aim) const {
    const Tet& tet = mesh_.tets[index];
    double farthest = 0;
    bool is_projected = true;
    const auto add = [&](std::size_t handle, Index node) {
      if (!is_curved(seats_[handle])) return;
      farthest = std::max(farthest, norm(aim[node] - mesh_.coefficients[node]));
      is_projected = is_projected && seats_[handle].is_stale;
    };
    for (const Index vertex : tet.vertices) add(vertex, vertex);
    for (const Index edge : tet.edges) add(mesh_.vertex_count + edge, mesh_.edge_node(kHighestOrder, edge));
    for (const Index face : tet.faces)
      add(mesh_.vertex_count + mesh_.edge_count + face, mesh_.face_node(kHighestOrder, face));
    const float misfit = farthest == 0 ? 0 : static_cast<float>(farthest / mesh_.longest_edge(index));
    return is_projected ? misfit : std::max(misfit, tet.misfit);
  }

  CurvedMesh& mesh_;
  const TrueShape& shape_;
  std::vector<Vec3> safe_;
  std::vector<Seat> seats_;  // by vertex, then by edge, and then by face
  std::vector<Freedom> freedoms_;
  std::vector<double> usual_;  // Jacobians, by tetrahedron
  std::vector<Squeeze> squeezes_;
};

// Halving mends most elements. But in a cusp, or where faces miss their edges, it only makes more that are as bad.
CurvedMesh curved(Bisected bisected, const TrueShape& shape) {
  Curver::Faults faults = Curver(bisected.mesh, bisected.is_new, false, shape).curve();
  for (int round = 0; round < kRoundsOfHalving && !faults.edges.empty(); ++round) {
    Bisected next = bisect(bisected.mesh, faults.edges, {});
    Curver::Faults left = Curver(next.mesh, next.is_new, true, shape).curve();
    if (left.invalid > faults.invalid) break;
    bisected = std::move(next);
    faults = std::move(left);
  }
  return std::move(bisected.mesh);
}

}  // namespace

CurvedMesh curved_mesh(const TetMesh& plain, const TrueShape& shape) {
  return curved({CurvedMesh(plain), std::vector<bool>(plain.tets.size(), true)}, shape);
}

CurvedMesh refined(const CurvedMesh& mesh, const Halvings& halvings, const TrueShape& shape) {
  return curved(bisect(mesh, {}, halvings), shape);
}

}  // namespace guldin::elasticity
