// The elements by themselves, on a piece of a thick tube that is meshed without Gmsh.
#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <random>

#include "elasticity/mesh/curving.hpp"
#include "elasticity/mesh/locator.hpp"
#include "elasticity/solver/direct_solver.hpp"
#include "elasticity/stress/stress.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using namespace guldin::elasticity;
using test::near;

namespace {

constexpr double kInner = 10;
constexpr double kOuter = 16;
constexpr double kDepth = 7;
constexpr int kCells = 3;  // along each of radius, angle and depth

// The faces 0 and 1 are its cylinders. An edge has the number of the cylinder that it runs round, or else 2.
struct Tube : TrueShape {
  [[nodiscard]] bool is_flat(Index face) const override { return face > 1; }
  [[nodiscard]] bool is_straight(Index edge) const override { return edge > 1; }
  [[nodiscard]] Vec3 on_face(Index face, const Vec3& p) const override {
    const double scale = (face == 0 ? kInner : kOuter) / std::hypot(p.x, p.y);
    return {scale * p.x, scale * p.y, p.z};
  }
  [[nodiscard]] Vec3 on_edge(Index edge, const Vec3& p) const override { return on_face(edge, p); }
};

// Each cell of a grid is six tetrahedra round its diagonal.
TetMesh quarter_tube() {
  using Place = std::array<int, 3>;
  TetMesh mesh;
  std::vector<Place> places;
  for (int i = 0; i < (kCells + 1) * (kCells + 1) * (kCells + 1); ++i) {
    const Place& at =
        places.emplace_back(Place{i % (kCells + 1), i / (kCells + 1) % (kCells + 1), i / (kCells + 1) / (kCells + 1)});
    const double radius = std::lerp(kInner, kOuter, 1.0 * at[0] / kCells);
    const double angle = kPi / 2 * at[1] / kCells;
    mesh.vertices.push_back({radius * std::cos(angle), radius * std::sin(angle), kDepth * at[2] / kCells});
  }
  const auto faces_of = [&](const auto& vertices) {
    std::vector<Index> faces;
    for (Index face = 0; face < 6; ++face) {
      if (std::ranges::all_of(vertices, [&](Index v) { return places[v][face / 2] == (face % 2 == 0 ? 0 : kCells); }))
        faces.push_back(face);
    }
    return faces;
  };
  for (Index first = 0; first < places.size(); ++first) {
    if (std::ranges::max(places[first]) == kCells) continue;
    std::array<Index, 3> steps{1, kCells + 1, (kCells + 1) * (kCells + 1)};
    do {
      const std::array v{first, first + steps[0], first + steps[0] + steps[1], first + steps[0] + steps[1] + steps[2]};
      mesh.tets.push_back({v, 0});
      for (const auto& [a, b, c] : kFaces) {
        for (const Index face : faces_of(std::array{v[a], v[b], v[c]}))
          mesh.triangles.push_back({{v[a], v[b], v[c]}, face});
      }
      for (const auto& [a, b] : kEdges) {
        const std::vector<Index> faces = faces_of(std::array{v[a], v[b]});
        if (faces.size() == 2) mesh.lines.push_back({{v[a], v[b]}, faces[0] < 2 && faces[1] > 3 ? faces[0] : 2});
      }
    } while (std::ranges::next_permutation(steps).found);
  }
  return mesh;
}

CurvedMesh randomly_refined(unsigned seed) {
  std::mt19937 random(seed);
  const CurvedMesh mesh = curved_mesh(quarter_tube(), Tube());
  Halvings halvings{std::vector<int>(mesh.tets.size())};
  for (int i = 0; i < 8; ++i) halvings.levels[random() % mesh.tets.size()] = 1 + i % 4;
  return refined(mesh, halvings, Tube());
}

constexpr double kVolume = kPi / 4 * (kOuter * kOuter - kInner * kInner) * kDepth;

}  // namespace

TEST_CASE("the quadrature rules integrate every monomial up to their degree") {
  for (const auto& [order, degree] : {std::pair{3, 5}, {4, 7}}) {
    const auto& [points, weights] = rule_for(order);
    for (const std::array<int, 4>& powers : lattice(degree)) {
      double sum = 0;
      double exact = 1 / std::tgamma(degree + 4);
      for (const int power : powers) exact *= std::tgamma(power + 1);
      for (std::size_t q = 0; q < points.size(); ++q) {
        double product = weights[q];
        for (int i = 0; i < 4; ++i) product *= std::pow(points[q][i], powers[i]);
        sum += product;
      }
      CHECK(sum == near(exact));
    }
  }
}

TEST_CASE("a refined mesh has the true volume, no gap, and a place for every point") {
  for (const unsigned seed : {1, 2, 3}) {
    const CurvedMesh mesh = randomly_refined(seed);
    CHECK(mesh.tets.size() > 200);
    CHECK(mesh.volumes().front() == near(kVolume, 1e-6));
    for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
      for (int face = 0; face < 4; ++face)
        CHECK(mesh.is_outside(tet, face) == (mesh.tets[tet].true_faces[face] != kNone));
    }
    const Locator locator(mesh);
    for (const double radius : {kInner + 0.01, 13.0, kOuter - 0.01}) {
      const Vec3 point{radius * std::cos(0.3 * seed), radius * std::sin(0.3 * seed), 2.0 * seed};
      const Location found = locator.find(point, 0, [](Index /*cell*/) { return true; }).location;
      CHECK(norm(map_point(mesh.shape_of(found.tet), found.at).at - point) < 1e-6);
    }
  }
}

TEST_CASE("curved elements pass the patch test, and rigid motions strain none") {
  const CurvedMesh mesh = randomly_refined(4);
  const Mat3 strain{{Vec3{1, 0.4, -0.2}, Vec3{0.4, -0.7, 0.3}, Vec3{-0.2, 0.3, 0.5}}};
  for (const double poisson : {0.0, 0.3, 0.49}) {
    const std::array cells{Cell{0, 1000, poisson}};
    const double energy =
        cells[0].lame_lambda() * std::pow(trace(strain), 2) + 2 * cells[0].shear_modulus() * trace(strain * strain);
    for (int order = kLeastOrder; order <= kHighestOrder; ++order) {
      const std::array outside{Hold{{0, {0, 1, 2, 3, 4, 5}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {}}};
      const Space space(mesh, order, outside);
      const Stiffness stiffness(space, cells);
      NodeVectors uniform;
      NodeVectors rigid;
      for (const Vec3& at : space.positions) {
        uniform.push_back(strain * at);
        rigid.push_back(Vec3{3, -1, 2} + cross({0.5, 1, -2}, at));
      }
      NodeVectors forces;
      stiffness.multiply(uniform, forces);
      CHECK(dot(uniform, forces) == near(energy * kVolume, order == 2 ? 3e-4 : 1e-4));
      const double scale = std::sqrt(dot(forces, forces));
      space.release(forces);
      CHECK(std::sqrt(dot(forces, forces)) < 1e-4 * scale);
      stiffness.multiply(rigid, forces);
      CHECK(std::sqrt(dot(forces, forces)) < 1e-11 * scale);
    }
  }
}

TEST_CASE("the factor of the assembled matrix undoes the product without a matrix") {
  const CurvedMesh mesh = randomly_refined(5);
  const std::array cells{Cell{0, 70000, 0.33}};
  const std::array holds{Hold{{0, {2}}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {}},
                         Hold{{0, {4}}, {unit(Vec3{1, 2, 2})}, {}}};
  const Space space(mesh, 3, holds);
  const Stiffness stiffness(space, cells);
  DirectSolver solver(space, std::vector<bool>(space.size(), true), vertex_ranks(mesh));
  solver.factorise(stiffness, {});
  std::mt19937 random(1);
  std::normal_distribution<double> any;
  NodeVectors displacements(space.size());
  for (Vec3& one : displacements) one = {any(random), any(random), any(random)};
  space.release(displacements);
  NodeVectors forces;
  stiffness.multiply(displacements, forces);
  space.release(forces);
  const NodeVectors found = solver.solve(forces);
  double worst = 0;
  for (std::size_t i = 0; i < found.size(); ++i)
    worst = std::max(worst, norm(found[i] - displacements[solver.nodes()[i]]));
  CHECK(worst < 1e-3);
}

TEST_CASE("principal stresses are those of Mohr's circle") {
  const Stress stress{80, -40, 5, 25, 0, 0};
  CHECK(stress.principal()[0] == near(20 - 65, 1e-9));
  CHECK(stress.principal()[1] == near(20 + 65, 1e-9));
  CHECK(stress.von_mises() == near(std::sqrt((130.0 * 130 + 80 * 80 + 50 * 50) / 2)));
}
