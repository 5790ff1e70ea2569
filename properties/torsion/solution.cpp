#include "properties/torsion/solution.hpp"

#include <numeric>

#include "properties/lanes.hpp"
#include "properties/torsion/frontal.hpp"

namespace guldin {
namespace {

const std::vector<IntegrationPoint>& points_of(const Element& element, int degree) {
  return quadrature_points(degree, !element.offsets.empty());
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// The lateral strain of Saint-Venant's flexure, for a normal stress that grows along the beam by ax + by.
Vec2 sideways_strain(Vec2 bending, Vec2 at) {
  const double half_difference = (at.x * at.x - at.y * at.y) / 2;
  return {bending.x * half_difference + bending.y * at.x * at.y, bending.x * at.x * at.y - bending.y * half_difference};
}

// Integrals over one element of each mode v, a batch of modes at a time.
struct ElementIntegrals {
  enum Load {
    twist,       // −∫r·∇v
    prandtl,     // −∫(x, y)·∇v
    mean,        // ∫v
    moment_x,    // ∫xv
    moment_y,    // ∫yv
    sideways_x,  // ∫d·∇v for (a, b) = (1, 0)
    sideways_y,  // and for (0, 1)
    kLoads
  };
  using Batches = std::array<Lanes, (kMostModes + kLanes - 1) / kLanes>;

  std::array<Batches, kLoads> loads;
  std::array<Batches, kMostModes> matrix;  // ∫∇v·∇w, up to the diagonal
  AreaMoments area;
  Vec2 cubic;
};

GULDIN_VECTORISED void integrate_element(const Element& element, int degree, ElementIntegrals& sums) {
  using enum ElementIntegrals::Load;
  const int modes = mode_count(degree);
  const int batches = (modes + kLanes - 1) / kLanes;
  for (int b = 0; b < batches; ++b) {
    for (auto& load : sums.loads) load[b] = 0;
    for (int i = b * kLanes; i < modes; ++i) sums.matrix[i][b] = 0;
  }
  sums.area = {};
  sums.cubic = {};
  for (const IntegrationPoint& point : points_of(element, degree)) {
    const Mapping mapping = element.map(point.place);
    const Vec2 at = mapping.at;
    const double weight = point.weight * mapping.jacobian();
    const Vec2 of_xi = mapping.gradient({1, 0});
    const Vec2 of_eta = mapping.gradient({0, 1});
    const Vec2 square = sideways_strain({1, 0}, at);
    for (int b = 0; b < batches; ++b) {
      const Lanes by_xi = Lanes::load(&point.modes.by_xi[b * kLanes]);
      const Lanes by_eta = Lanes::load(&point.modes.by_eta[b * kLanes]);
      const Lanes value = weight * Lanes::load(&point.modes.value[b * kLanes]);
      const Lanes by_x = weight * (of_xi.x * by_xi + of_eta.x * by_eta);
      const Lanes by_y = weight * (of_xi.y * by_xi + of_eta.y * by_eta);
      sums.loads[twist][b] += at.y * by_x - at.x * by_y;
      sums.loads[prandtl][b] += -at.x * by_x - at.y * by_y;
      sums.loads[mean][b] += value;
      sums.loads[moment_x][b] += at.x * value;
      sums.loads[moment_y][b] += at.y * value;
      sums.loads[sideways_x][b] += square.x * by_x + square.y * by_y;
      sums.loads[sideways_y][b] += square.y * by_x - square.x * by_y;
      const Lanes along_xi = of_xi.x * by_x + of_xi.y * by_y;
      const Lanes along_eta = of_eta.x * by_x + of_eta.y * by_y;
      for (int i = b * kLanes; i < modes; ++i) {
        sums.matrix[i][b] += point.modes.by_xi[i] * along_xi + point.modes.by_eta[i] * along_eta;
      }
    }
    sums.area = sums.area + weight * AreaMoments{1, at.x, at.y, at.x * at.x, at.y * at.y, at.x * at.y};
    sums.cubic += weight * dot(at, at) * at;
  }
}

}  // namespace

// The elements' loads times their moduli, by unknown. Prandtl's has a numbering of its own.
struct Solution::Loads {
  const Numbering& continuous;
  const Numbering& level;
  std::array<std::vector<double>, ElementIntegrals::kLoads> of{};
};

Solution::Solution(const Domain& domain, const Mesher& mesher, int degree)
    : moduli_(domain.moduli),
      contraction_(domain.contraction),
      degree_(degree),
      modes_(mode_count(degree)),
      elements_(elements_of(mesher)),
      fields_(elements_.size() * kFields * modes_),
      indicators_(elements_.size()) {
  solve();
}

void Solution::integrate(std::size_t element, Loads& loads, std::span<double> matrix) {
  using enum ElementIntegrals::Load;
  ElementIntegrals sums;
  integrate_element(elements_[element], degree_, sums);
  const RelativeModuli& medium = moduli_[elements_[element].zone];
  for (int kind = 0; kind < ElementIntegrals::kLoads; ++kind) {
    const double modulus = kind == prandtl ? 1 : (kind >= mean && kind <= moment_y ? medium.young : medium.shear);
    Local local;
    for (int i = 0; i < modes_; ++i) local[i] = modulus * sums.loads[kind][i / kLanes][i % kLanes];
    (kind == prandtl ? loads.level : loads.continuous).scatter(element, local, loads.of[kind]);
  }
  auto entry = matrix.begin();
  for (int i = 0; i < modes_; ++i) {
    for (int k = 0; k <= i; ++k) *entry++ = sums.matrix[i][k / kLanes][k % kLanes];
  }
  stiffness_ = stiffness_ + medium.young * sums.area;
  cubic_moments_ += medium.young * sums.cubic;
}

void Solution::store(Field field, const Numbering& numbering, const std::vector<double>& values) {
  for (std::size_t e = 0; e < elements_.size(); ++e) {
    std::copy_n(numbering.gather(e, values).begin(), modes_, &fields_[(e * kFields + field) * modes_]);
  }
}

void Solution::solve() {
  using enum ElementIntegrals::Load;
  const Numbering continuous(elements_, degree_, false);
  const Numbering level(elements_, degree_, true);
  pieces_ = continuous.pieces();
  Loads loads{continuous, level};
  for (int kind = 0; kind < ElementIntegrals::kLoads; ++kind)
    loads.of[kind].resize(kind == prandtl ? level.size() : continuous.size());
  const std::size_t entries = modes_ * (modes_ + 1) / 2;
  std::vector<double> matrices(elements_.size() * entries);
  for (std::size_t e = 0; e < elements_.size(); ++e) integrate(e, loads, {&matrices[e * entries], entries});

  const auto shear_modulus = [&](std::size_t e) { return moduli_[elements_[e].zone].shear; };
  FrontalSolver solver(elements_, modes_, matrices);
  solver.factorise(level, [&](std::size_t e) { return 1 / shear_modulus(e); });
  store(phi, level, solver.solve(loads.of[prandtl]));
  solver.factorise(continuous, shear_modulus);
  const std::vector<double> warping = solver.solve(loads.of[twist]);
  store(omega, continuous, warping);

  std::vector<double> warping_response(continuous.size());
  if (pieces_ == 1) {
    const AreaMoments& s = stiffness_;
    const double determinant = s.xx * s.yy - s.xy * s.xy;
    bending_ = {Vec2{s.yy, -s.xy} / determinant, Vec2{-s.xy, s.xx} / determinant};
    for (const Field field : {psi_x, psi_y}) {
      const Vec2 b = bending_[field - psi_x];
      // The mesh's own centroid is used, so that the load balances to round-off.
      const double offset = dot(b, stiffness_.centroid());
      std::vector<double> load(continuous.size());
      for (std::size_t i = 0; i < load.size(); ++i) {
        load[i] = b.x * (loads.of[moment_x][i] + contraction_ * loads.of[sideways_x][i]) +
                  b.y * (loads.of[moment_y][i] + contraction_ * loads.of[sideways_y][i]) - offset * loads.of[mean][i];
      }
      store(field, continuous, solver.solve(std::move(load)));
    }
    find_shear_centre(loads, warping);
    for (std::size_t e = 0; e < elements_.size(); ++e) continuous.scatter(e, warping_load(e), warping_response);
    warping_response = solver.solve(std::move(warping_response));
  }

  std::array<double, 2> shear_energy{};
  for (std::size_t e = 0; e < elements_.size(); ++e) measure(e, continuous.gather(e, warping_response), shear_energy);
  const auto shear_area = [&](int i) { return 1 / (shear_energy[i] - stray_torque_[i] * stray_torque_[i] / upper_j_); };
  warping_.asx = shear_area(0);
  warping_.asy = shear_area(1);
}

// Trefftz: warping about the shear centre makes no normal force and no bending moment.
void Solution::find_shear_centre(const Loads& loads, const std::vector<double>& warping) {
  using enum ElementIntegrals::Load;
  mean_warping_ = dot(warping, loads.of[mean]) / stiffness_.area;
  const Vec2 moment = Vec2{dot(warping, loads.of[moment_x]), dot(warping, loads.of[moment_y])} -
                      mean_warping_ * Vec2{stiffness_.x, stiffness_.y};
  warping_.shear_centre = {-dot(bending_[1], moment), dot(bending_[0], moment)};
  mean_warping_ += cross(warping_.shear_centre, stiffness_.centroid());
  warping_.beta_x = 2 * warping_.shear_centre.y - cubic_moments_.y / stiffness_.yy;
  warping_.beta_y = 2 * warping_.shear_centre.x - cubic_moments_.x / stiffness_.xx;
}

// ∫nωv with ω about the shear centre. Adds the element's share of cw.
Local Solution::warping_load(std::size_t element) {
  Local load{};
  for (const IntegrationPoint& point : points_of(elements_[element], degree_)) {
    const Mapping mapping = elements_[element].map(point.place);
    const double warping =
        std::inner_product(point.modes.value.begin(), point.modes.value.begin() + modes_, field_of(element, omega),
                           cross(warping_.shear_centre, mapping.at) - mean_warping_);
    const double weighted = moduli_[elements_[element].zone].young * point.weight * mapping.jacobian() * warping;
    warping_.cw += weighted * warping;
    for (int i = 0; i < modes_; ++i) load[i] += weighted * point.modes.value[i];
  }
  return load;
}

Vec2 Solution::slope_of(const double* field, const Modes& modes, int first_mode) const {
  // Differences from the first corner keep their digits in a tiny element.
  Vec2 slope = first_mode == 0 ? Vec2{field[1] - field[0], field[2] - field[0]} : Vec2{};
  for (int i = std::max(first_mode, 3); i < modes_; ++i) slope += field[i] * Vec2{modes.by_xi[i], modes.by_eta[i]};
  return slope;
}

Vec2 Solution::sideways(int direction, Vec2 at) const {
  return contraction_ * sideways_strain(bending_[direction], at);
}

void Solution::measure(std::size_t element, const Local& warping_response, std::array<double, 2>& shear_energy) {
  const double g = moduli_[elements_[element].zone].shear;
  const int highest = mode_count(degree_ - 1);
  Indicators& indicators = indicators_[element];
  for (const IntegrationPoint& point : points_of(elements_[element], degree_)) {
    const Mapping mapping = elements_[element].map(point.place);
    const double weight = g * point.weight * mapping.jacobian();
    const auto gradient = [&](const double* field, int first_mode) {
      return mapping.gradient(slope_of(field, point.modes, first_mode));
    };
    const auto energy = [&](Vec2 strain) { return weight * dot(strain, strain); };
    const Vec2 by_omega = gradient(field_of(element, omega), 0) + perpendicular(mapping.at);
    const Vec2 by_phi = -perpendicular(gradient(field_of(element, phi), 0)) / g;
    upper_j_ += energy(by_omega);
    lower_j_ += 2 * weight * cross(mapping.at, by_phi) - energy(by_phi);
    indicators.area += weight;
    indicators.torsion += energy(by_omega - by_phi);
    if (pieces_ != 1) continue;
    indicators.warping += energy(gradient(warping_response.data(), highest));
    for (const int direction : {0, 1}) {
      const Vec2 contraction = sideways(direction, mapping.at);
      shear_energy[direction] += energy(gradient(field_of(element, psi_x + direction), 0) - contraction);
      stray_torque_[direction] -= weight * dot(contraction, by_omega);
      indicators.shear[direction] += energy(gradient(field_of(element, psi_x + direction), highest));
    }
  }
}

double Solution::j_error() const {
  double gap = 0;
  for (const Indicators& indicators : indicators_) gap += indicators.torsion;
  return std::abs(gap) / 2 + std::abs(upper_j_ - lower_j_ - gap) + 1e-13 * upper_j_;
}

double Solution::misfit() const {
  double area = 0;
  double length = 0;
  for (const Element& element : elements_) {
    const auto chord = [&](int k) { return norm(element.corner[(k + 1) % 3] - element.corner[k]); };
    for (int k = 0; k < 3; ++k) length += element.free[k] ? chord(k) : 0;
    for (const auto& [k, offset] : element.offsets) area += offset.misfit() * chord(k) * chord(k);
  }
  return area / length;
}

PointStresses Solution::stresses(std::size_t element, Vec2 place, const Modes& modes) const {
  const Mapping mapping = elements_[element].map(place);
  const double g = moduli_[elements_[element].zone].shear;
  const auto gradient = [&](int field, int first_mode) {
    return mapping.gradient(slope_of(field_of(element, field), modes, first_mode));
  };
  PointStresses result;
  result.at = mapping.at;
  result.from_warping = (g / j()) * (gradient(omega, 0) + perpendicular(mapping.at));
  const Vec2 from_prandtl = -perpendicular(gradient(phi, 0)) / j();
  result.stress[0] = 0.5 * (result.from_warping + from_prandtl);
  // The two solutions can agree at a point and both be wrong, so their mean difference over the element counts too.
  const Indicators& around = indicators_[element];
  result.error[0] = std::max(norm(result.from_warping - from_prandtl),
                             3 * g * std::sqrt(std::abs(around.torsion / around.area)) / j());
  for (int direction = 0; pieces_ == 1 && direction < 2; ++direction) {
    result.stress[1 + direction] = g * (gradient(psi_x + direction, 0) - sideways(direction, mapping.at)) -
                                   stray_torque_[direction] * result.from_warping;
    result.error[1 + direction] = g * norm(gradient(psi_x + direction, mode_count(degree_ - 1)));
  }
  return result;
}

}  // namespace guldin
