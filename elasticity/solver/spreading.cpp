#include "elasticity/solver/spreading.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <map>

#include "core/numerics/disjoint_sets.hpp"
#include "core/numerics/eigenvalues.hpp"

namespace guldin::elasticity {
namespace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

// The pressure max(0, basis · a) whose integrals with the basis are `wanted`. It minimises a convex function of a, by
// Newton's method.
std::optional<Vector> pressure_for(const Matrix& basis, const Vector& weights, const Vector& wanted) {
  const auto cost = [&](const Vector& a) {
    return weights.dot((basis * a).cwiseMax(0).cwiseAbs2()) / 2 - wanted.dot(a);
  };
  const Matrix whole = basis.transpose() * weights.asDiagonal() * basis;
  Vector a = whole.ldlt().solve(wanted);
  for (int round = 0; round < 60; ++round) {
    const Vector pressure = (basis * a).cwiseMax(0);
    const Vector lack = wanted - basis.transpose() * weights.cwiseProduct(pressure);
    if (lack.norm() <= 1e-7 * wanted.norm()) return pressure;
    const Vector pressed = (pressure.array() > 0).select(weights, 0);
    Vector step = (basis.transpose() * pressed.asDiagonal() * basis + 1e-9 * whole).ldlt().solve(lack);
    const double before = cost(a);
    for (int halving = 0; halving < 40 && cost(a + step) > before; ++halving) step /= 2;
    a += step;
  }
  return std::nullopt;
}

// Changes the tractions on these points so that they do the same work in every rigid motion, but only press in those
// that lift the surface off. Those along which it slides, as a hole does about its axis, keep their linear tractions.
bool press(const std::vector<SurfacePoint>& points, const std::vector<Index>& piece, std::vector<Vec3>& tractions) {
  constexpr double kSliding = 2e-3;  // the share of a motion's square that is square to the surface
  const auto count = static_cast<Eigen::Index>(piece.size());
  const Vec3 origin = points[piece.front()].at;
  const auto motions_at = [&](const Vec3& at) {
    const Vec3 r = at - origin;
    return (Eigen::Matrix<double, 3, 6>() << 1, 0, 0, 0, r.z, -r.y, 0, 1, 0, -r.z, 0, r.x, 0, 0, 1, r.y, -r.x, 0)
        .finished();
  };
  const auto column = [](const Vec3& v) { return Eigen::Vector3d(v.x, v.y, v.z); };
  Matrix inward(count, 6);
  Vector weights(count);
  Matrix mass = Matrix::Zero(6, 6);
  Vector work = Vector::Zero(6);
  for (Eigen::Index i = 0; i < count; ++i) {
    const SurfacePoint& point = points[piece[i]];
    const Eigen::Matrix<double, 3, 6> motions = motions_at(point.at);
    weights[i] = point.weight;
    inward.row(i) = -column(point.normal).transpose() * motions;
    mass += point.weight * motions.transpose() * motions;
    work += point.weight * motions.transpose() * column(tractions[piece[i]]);
  }
  const Eigen::GeneralizedSelfAdjointEigenSolver<Matrix> modes(inward.transpose() * weights.asDiagonal() * inward,
                                                               mass);
  const Matrix lifting = modes.eigenvectors().rightCols((modes.eigenvalues().array() > kSliding).count());
  const Vector wanted = lifting.transpose() * work;
  if (wanted.norm() <= 1e-7 * (modes.eigenvectors().transpose() * work).norm()) return true;
  const std::optional<Vector> pressure = pressure_for(inward * lifting, weights, wanted);
  if (!pressure) return false;
  const Vector rest = mass.ldlt().solve(work - inward.transpose() * weights.cwiseProduct(*pressure));
  for (Eigen::Index i = 0; i < count; ++i) {
    const Eigen::Vector3d linear = motions_at(points[piece[i]].at) * rest;
    tractions[piece[i]] = Vec3{linear[0], linear[1], linear[2]} - (*pressure)[i] * points[piece[i]].normal;
  }
  return true;
}

}  // namespace

Spreading::Spreading(const Space& space, std::span<const Cell> cells, const Attachment& attachment)
    : space_(space),
      spread_(attachment.spread),
      at_(attachment.at),
      points_(points_on(space, cells, attachment.region)) {
  for (const SurfacePoint& point : points_) {
    area_ += point.weight;
    centroid_ += point.weight * (point.at - at_);
  }
  centroid_ = at_ + centroid_ / area_;
  std::vector<Index> share_of(space.size(), kNone);
  for (const SurfacePoint& point : points_) {
    const Vec3 arm = point.at - centroid_;
    inertia_ = inertia_ + point.weight * (dot(arm, arm) * Mat3::identity() - outer(arm, arm));
    const std::span<const double> values = shape_values(space.order, point);
    const std::vector<int>& own = side_nodes(space.order, point.side.local);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Index node = space.nodes_of(point.side.tet)[own[i]];
      if (share_of[node] == kNone) {
        share_of[node] = static_cast<Index>(shares_.size());
        shares_.push_back({node});
      }
      shares_[share_of[node]].area += point.weight * values[i];
      shares_[share_of[node]].moment += point.weight * values[i] * arm;
    }
  }
  const auto [values, vectors] = eigensystem(inertia_);
  for (int i = 0; i < 3; ++i) {
    if (values[i] > 1e-11 * values[0])
      inverse_inertia_ = inverse_inertia_ + 1 / values[i] * outer(vectors[i], vectors[i]);
  }
  if (spread_ != Attachment::Spread::linear) find_pieces();
}

void Spreading::find_pieces() {
  DisjointSets joined(space_.mesh.vertex_count);
  const auto vertex = [&](const Side& side, int i) {
    return space_.mesh.tets[side.tet].vertices[kFaces[side.local][i]];
  };
  for (const SurfacePoint& point : points_) {
    for (const int i : {1, 2}) joined.join(vertex(point.side, 0), vertex(point.side, i));
  }
  std::map<std::size_t, std::vector<Index>> pieces;
  for (Index i = 0; i < points_.size(); ++i)
    pieces[spread_ == Attachment::Spread::pressing ? 0 : joined.find(vertex(points_[i].side, 0))].push_back(i);
  for (auto& [leader, piece] : pieces) pieces_.push_back(std::move(piece));
}

Twist Spreading::linear_traction(const Wrench& wrench) const {
  return {wrench.force / area_, inverse_inertia_ * moved(wrench, at_, centroid_).moment};
}

double Spreading::size_of(const Wrench& wrench) const {
  return norm(wrench.force) + norm(wrench.moment) / std::sqrt(trace(inertia_) / area_);
}

bool Spreading::can_take(const Wrench& wrench) const {
  const Vec3 moment = moved(wrench, at_, centroid_).moment;
  const double scale = norm(moment) + norm(wrench.force) * std::sqrt(trace(inertia_) / area_);
  return norm(inertia_ * (inverse_inertia_ * moment) - moment) <= 1e-4 * scale;
}

void Spreading::add_linear(const Wrench& wrench, NodeVectors& forces) const {
  const Twist traction = linear_traction(wrench);
  for (const auto& [node, area, moment] : shares_) forces[node] += area * traction.shift + cross(traction.turn, moment);
}

Twist Spreading::mean_motion(const NodeVectors& displacements) const {
  Vec3 sum;
  Vec3 about;
  for (const auto& [node, area, moment] : shares_) {
    sum += area * displacements[node];
    about += cross(moment, displacements[node]);
  }
  const Vec3 turn = inverse_inertia_ * about;
  return {sum / area_ + cross(turn, at_ - centroid_), turn};
}

std::optional<std::vector<Vec3>> Spreading::tractions(const Wrench& wrench) const {
  const Twist linear = linear_traction(wrench);
  std::vector<Vec3> all;
  for (const SurfacePoint& point : points_) all.push_back(linear.shift + cross(linear.turn, point.at - centroid_));
  const auto presses = [&](const std::vector<Index>& piece) { return press(points_, piece, all); };
  return std::ranges::all_of(pieces_, presses) ? std::optional(std::move(all)) : std::nullopt;
}

bool Spreading::add_pressing(const Wrench& wrench, NodeVectors& forces) const {
  if (pieces_.empty() || wrench == Wrench{}) return true;
  const std::optional<std::vector<Vec3>> own = tractions(wrench);
  if (!own) return false;
  for (std::size_t i = 0; i < points_.size(); ++i) add_force(space_, points_[i], points_[i].weight * (*own)[i], forces);
  add_linear(-1 * wrench, forces);
  return true;
}

}  // namespace guldin::elasticity
