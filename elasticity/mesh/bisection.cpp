#include "elasticity/mesh/bisection.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

using Edge = std::array<Index, 2>;
using Square = Eigen::Matrix<double, kMostNodes, kMostNodes>;

// From positions at the nodes to the coefficients of hierarchical().
const Square& interpolation() {
  static const Square inverse = [] {
    Square values;
    for (int node = 0; node < kMostNodes; ++node) {
      const ShapeValues shape = hierarchical(node_places(kHighestOrder)[node]);
      for (int i = 0; i < kMostNodes; ++i) values(node, i) = shape.values[i];
    }
    return Square(values.inverse());
  }();
  return inverse;
}

struct Piece {
  std::array<Index, 4> vertices;
  std::array<Barycentric, 4> corners;  // in its parent
  Index parent;
  int levels;
  bool is_new = false;

  [[nodiscard]] int corner_of(Index vertex) const {
    return static_cast<int>(std::ranges::find(vertices, vertex) - vertices.begin());
  }
  [[nodiscard]] Barycentric in_parent(const Barycentric& at) const {
    Barycentric sum{};
    for (int i = 0; i < 4; ++i) {
      for (int k = 0; k < 4; ++k) sum[k] += at[i] * corners[i][k];
    }
    return sum;
  }
};

class Bisector {
 public:
  Bisector(const CurvedMesh& mesh, const Halvings& halvings)
      : old_(mesh),
        halvings_(halvings),
        vertices_(mesh.coefficients.begin(),
                  mesh.coefficients.begin() + static_cast<std::ptrdiff_t>(mesh.vertex_count)),
        around_(mesh.vertex_count) {
    const std::vector<Barycentric>& corners = node_places(1);
    for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
      pieces_.push_back({mesh.tets[tet].vertices,
                         {corners[0], corners[1], corners[2], corners[3]},
                         tet,
                         halvings.levels.empty() ? 0 : halvings.levels[tet]});
      for (const Index vertex : mesh.tets[tet].vertices) around_[vertex].push_back(tet);
    }
  }

  void halve(const Edge& edge) {
    const std::vector<Index> pieces = pieces_at(edge);
    if (pieces.empty()) return;
    const auto middle = static_cast<Index>(vertices_.size());
    around_.emplace_back();
    for (const Index index : pieces) {
      Piece& piece = pieces_[index];
      const int kept = piece.corner_of(edge[0]);
      const int given = piece.corner_of(edge[1]);
      Barycentric half{};
      half[kept] = half[given] = 0.5;
      half = piece.in_parent(half);
      if (vertices_.size() == middle) vertices_.push_back(map_point(old_.shape_of(piece.parent), half).at);
      --piece.levels;
      piece.is_new = true;
      Piece other = piece;
      piece.vertices[given] = other.vertices[kept] = middle;
      piece.corners[given] = other.corners[kept] = half;
      if (!halvings_.foci.empty() && halvings_.foci[piece.parent]) {
        const Vec3 step = vertices_[edge[1]] - vertices_[edge[0]];
        const double beyond = dot(*halvings_.foci[piece.parent] - vertices_[middle], step) / dot(step, step);
        if (std::abs(beyond) > 0.2) --(beyond > 0 ? piece : other).levels;
      }
      std::erase(around_[edge[1]], index);
      around_[middle].push_back(index);
      for (const Index vertex : other.vertices) around_[vertex].push_back(static_cast<Index>(pieces_.size()));
      pieces_.push_back(other);
    }
  }

  void halve_marked() {
    // Round a folded element the neighbours may never get shorter, and then it stays as it is.
    constexpr int kMostHalvings = 300;
    for (Index index = 0; index < pieces_.size(); ++index) {
      for (int i = 0; i < kMostHalvings && pieces_[index].levels > 0; ++i) {
        halve(terminal_edge(longest_edge(index)));
      }
    }
  }

  Bisected finish() {
    std::ranges::stable_sort(pieces_, {}, &Piece::parent);
    std::vector<Tet> tets;
    std::vector<bool> is_new;
    for (Piece& piece : pieces_) {
      sort_corners(piece);
      tets.push_back(tet_of(piece));
      is_new.push_back(piece.is_new);
    }
    CurvedMesh mesh(std::move(vertices_), std::move(tets));
    inherit_shapes(mesh);
    return {std::move(mesh), std::move(is_new)};
  }

 private:
  [[nodiscard]] std::vector<Index> pieces_at(const Edge& edge) const {
    std::vector<Index> found;
    for (const Index index : around_[edge[0]]) {
      if (pieces_[index].corner_of(edge[1]) < 4) found.push_back(index);
    }
    return found;
  }

  // The vertices decide between equal lengths.
  [[nodiscard]] std::pair<double, Edge> rank(const Edge& edge) const {
    return {norm(vertices_[edge[0]] - vertices_[edge[1]]), edge};
  }

  [[nodiscard]] Edge longest_edge(Index index) const {
    const std::array<Index, 4>& v = pieces_[index].vertices;
    std::pair<double, Edge> longest{};
    for (const auto& [a, b] : kEdges) longest = std::max(longest, rank({std::min(v[a], v[b]), std::max(v[a], v[b])}));
    return longest.second;
  }

  // One that is the longest, or nearly, of all the tetrahedra round it. The slack keeps a halving from spreading far.
  [[nodiscard]] Edge terminal_edge(Edge edge) const {
    constexpr double kNearly = 1.35;
    for (;;) {
      std::pair<double, Edge> longest = rank(edge);
      const double own = longest.first;
      for (const Index index : pieces_at(edge)) longest = std::max(longest, rank(longest_edge(index)));
      if (longest.first <= kNearly * own) return edge;
      edge = longest.second;
    }
  }

  static void sort_corners(Piece& piece) {
    for (int i = 1; i < 4; ++i) {
      for (int k = i; k > 0 && piece.vertices[k] < piece.vertices[k - 1]; --k) {
        std::swap(piece.vertices[k], piece.vertices[k - 1]);
        std::swap(piece.corners[k], piece.corners[k - 1]);
      }
    }
  }

  [[nodiscard]] Tet tet_of(const Piece& piece) const {
    const Tet& parent = old_.tets[piece.parent];
    Tet tet{piece.vertices, parent.cell};
    inherit_true_shape(
        parent, [&](int corner, int face) { return piece.corners[corner][face] == 0; }, tet);
    Mat3 steps;
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < 3; ++k) steps[i][k] = piece.corners[i + 1][k + 1] - piece.corners[0][k + 1];
    }
    tet.orientation = determinant(steps) > 0 ? parent.orientation : -parent.orientation;
    tet.misfit = parent.misfit;
    return tet;
  }

  void inherit_shapes(CurvedMesh& mesh) const {
    std::vector<Index> curved;
    for (Index tet = 0; tet < pieces_.size(); ++tet) {
      if (!old_.is_straight(pieces_[tet].parent)) curved.push_back(tet);
    }
    std::vector<TetShape> shapes(curved.size());
    parallel_for(curved.size(), 16, [&](std::size_t i) { shapes[i] = shape_of(pieces_[curved[i]]); });
    for (std::size_t i = 0; i < curved.size(); ++i) {
      const TetNodes nodes = mesh.nodes_of(kHighestOrder, curved[i]);
      const double round_off = 1e-10 * mesh.longest_edge(curved[i]);
      for (int k = 4; k < kMostNodes; ++k)
        mesh.coefficients[nodes[k]] = norm(shapes[i][k]) > round_off ? shapes[i][k] : Vec3{};
    }
  }

  // Its first four coefficients are not to be used, as the vertices give the linear part.
  [[nodiscard]] TetShape shape_of(const Piece& piece) const {
    const TetShape parent = old_.shape_of(piece.parent);
    if (!piece.is_new) return parent;
    Eigen::Matrix<double, kMostNodes, 3> bulges;
    for (int node = 0; node < kMostNodes; ++node) {
      const ShapeValues functions = hierarchical(piece.in_parent(node_places(kHighestOrder)[node]));
      Vec3 bulge;
      for (int i = 4; i < kMostNodes; ++i) bulge += functions.values[i] * parent[i];
      bulges.row(node) << bulge.x, bulge.y, bulge.z;
    }
    const Eigen::Matrix<double, kMostNodes, 3> solved = interpolation().lazyProduct(bulges);
    TetShape shape;
    for (int i = 0; i < kMostNodes; ++i) shape[i] = {solved(i, 0), solved(i, 1), solved(i, 2)};
    return shape;
  }

  const CurvedMesh& old_;
  const Halvings& halvings_;
  std::vector<Vec3> vertices_;
  std::vector<std::vector<Index>> around_;  // by vertex
  std::vector<Piece> pieces_;
};

}  // namespace

Bisected bisect(const CurvedMesh& mesh, std::span<const Edge> edges, const Halvings& halvings) {
  Bisector bisector(mesh, halvings);
  for (const Edge& edge : edges) bisector.halve(edge);
  bisector.halve_marked();
  return bisector.finish();
}

}  // namespace guldin::elasticity
