#include "elasticity/solver/rigid_motions.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

namespace guldin::elasticity {

std::vector<Index> node_bodies(const Space& space, std::span<const Cell> cells) {
  std::vector<Index> bodies(space.size());
  for (Index tet = 0; tet < space.mesh.tets.size(); ++tet) {
    for (const Index node : space.nodes_of(tet)) bodies[node] = cells[space.mesh.tets[tet].cell].body;
  }
  return bodies;
}

std::vector<RigidMotion> free_motions(const Space& space, std::span<const Index> bodies) {
  using Matrix = Eigen::Matrix<double, 6, 6>;
  std::vector<Box3> boxes(std::ranges::max(bodies) + 1);
  for (Index node = 0; node < space.size(); ++node) boxes[bodies[node]].add(space.positions[node]);
  const auto centre = [&](Index body) { return 0.5 * (boxes[body].low + boxes[body].high); };
  std::vector<Matrix> resistance(boxes.size(), Matrix::Zero());
  for (const Index node : space.held_nodes) {
    const Index body = bodies[node];
    for (const Vec3& held : (Mat3::identity() - space.holding_of(node)->free).rows) {
      const Vec3 lever = cross(space.positions[node] - centre(body), held) / norm(boxes[body].size());
      const Eigen::Matrix<double, 6, 1> row{held.x, held.y, held.z, lever.x, lever.y, lever.z};
      resistance[body] += row * row.transpose();
    }
  }
  std::vector<RigidMotion> motions;
  for (Index body = 0; body < boxes.size(); ++body) {
    const Eigen::SelfAdjointEigenSolver<Matrix> modes(resistance[body]);
    for (int i = 0; i < 6 && modes.eigenvalues()[i] <= 1e-12 * modes.eigenvalues()[5]; ++i) {
      const auto mode = modes.eigenvectors().col(i);
      motions.push_back({body,
                         centre(body),
                         {{mode[0], mode[1], mode[2]}, Vec3{mode[3], mode[4], mode[5]} / norm(boxes[body].size())}});
    }
  }
  return motions;
}

// Gaussian elimination with the greatest pivot: each motion is anchored where it moves most, once it leaves the
// earlier anchors at rest.
std::vector<Anchor> anchors_for(const Space& space, std::span<const Index> bodies, std::span<const RigidMotion> given) {
  std::vector<RigidMotion> motions(given.begin(), given.end());
  std::vector<Anchor> anchors;
  for (auto motion = motions.begin(); motion != motions.end(); ++motion) {
    Anchor anchor{};
    for (Index vertex = 0; vertex < space.mesh.vertex_count; ++vertex) {
      const Vec3 step = motion->at(space.positions[vertex]);
      if (bodies[vertex] == motion->body && norm(step) > norm(anchor.direction)) anchor = {vertex, step};
    }
    const Vec3& at = space.positions[anchor.vertex];
    for (auto later = motion + 1; later != motions.end() && later->body == motion->body; ++later) {
      const double share = dot(later->at(at), anchor.direction) / dot(anchor.direction, anchor.direction);
      later->twist = {later->twist.shift - share * motion->twist.shift, later->twist.turn - share * motion->twist.turn};
    }
    anchors.push_back({anchor.vertex, unit(anchor.direction)});
  }
  return anchors;
}

}  // namespace guldin::elasticity
