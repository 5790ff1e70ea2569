#include "statics/recovery.hpp"

#include <algorithm>

#include "core/unknown.hpp"

namespace guldin {
namespace {

using enum Action::Cause;

constexpr Vec3 kUnknownVector{kUnknown, kUnknown, kUnknown};

// A sum of unknowns times factors.
class Sum {
 public:
  void add(const GeneralSolution& unknowns, int index, double factor) {
    if (index == Equations::kKnown) {
      value_ += factor;
      return;
    }
    value_ += factor * unknowns.values[index];
    for (const int which : {0, 1}) variation_[which] += factor * unknowns.variations[which][index];
    weight_ = std::max(weight_, std::abs(factor));
  }

  // `noise` is the round-off of one unknown, and `unit` the least factor that it is taken with.
  [[nodiscard]] double value(double noise, double unit = 1) const {
    unit = std::max(unit, weight_);
    if (std::abs(variation_[0]) + std::abs(variation_[1]) > GeneralSolution::kLeastVariation * unit) return kUnknown;
    return std::abs(value_) <= noise * unit ? 0 : value_;
  }

 private:
  double value_ = 0;
  std::array<double, 2> variation_{};
  double weight_ = 0;
};

struct VectorSum {
  std::array<Sum, 3> parts;

  void add(const GeneralSolution& unknowns, int index, const Vec3& factor) {
    for (int k = 0; k < 3; ++k) parts[k].add(unknowns, index, factor[k]);
  }
  [[nodiscard]] Vec3 value(double noise, double unit = 1) const {
    return {parts[0].value(noise, unit), parts[1].value(noise, unit), parts[2].value(noise, unit)};
  }
};

class Reader {
 public:
  Reader(const Equations& equations, const GeneralSolution& forces, const GeneralSolution* motion, Equilibrium& result)
      : equations_(equations),
        structure_(equations.structure),
        forces_(forces),
        motion_(motion),
        result_(result),
        noise_(1e-12 * equations.load_scale + 1e-14 * greatest_size(forces.values)),
        motion_noise_(motion == nullptr ? 0 : 1e-13 * greatest_size(motion->values)) {}

  void read_actions() {
    std::vector<std::array<VectorSum, 2>> sums(equations_.actions.size());
    for (const auto& [action, column, wrench] : equations_.effects) {
      sums[action][0].add(forces_, column, wrench.force);
      sums[action][1].add(forces_, column, wrench.moment);
    }
    result_.pins.assign(structure_.bodies.size(), {});
    result_.actions = equations_.actions;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      Action& action = result_.actions[i];
      action.force = sums[i][0].value(noise_);
      action.moment = sums[i][1].value(noise_, equations_.nodes[equations_.node_of(action.on)].size);
      if (action.cause == pin && action.on.body) result_.pins[*action.on.body].push_back(action.force);
    }
  }

  void read_reactions() {
    struct Sums {
      VectorSum force;
      VectorSum moment;
      Sum normal;
      VectorSum friction;
    };
    std::vector<Sums> sums(structure_.restraints.size());
    for (const auto& [column, wrench] : equations_.reactions) {
      const std::size_t index = equations_.unknowns[column].index;
      sums[index].force.add(forces_, column, wrench.force);
      sums[index].moment.add(forces_, column, wrench.moment);
      const std::optional<Contact>& contact = structure_.restraints[index].contact;
      if (!contact) continue;
      sums[index].normal.add(forces_, column, dot(wrench.force, contact->normal));
      sums[index].friction.add(forces_, column, cross(wrench.force, contact->normal));
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const Restraint& given = structure_.restraints[i];
      Reaction& reaction = result_.reactions[i];
      reaction.force = sums[i].force.value(noise_);
      reaction.moment = sums[i].moment.value(noise_, equations_.nodes[equations_.node_of(given.first)].size);
      reaction.normal = clipped(sums[i].normal.value(noise_));
      reaction.friction = norm(sums[i].friction.value(noise_));
      if (given.contact) reaction.state = reaction.normal == 0 ? Reaction::State::open : Reaction::State::holds;
    }
  }

  void read_single_unknowns() {
    for (int column = 0; column < std::ssize(equations_.unknowns); ++column) {
      const Equations::Unknown& unknown = equations_.unknowns[column];
      const double value = combined({{column, 1}});
      if (unknown.cause == rope) result_.tensions[unknown.index] = clipped(value);
      if (unknown.cause != member) continue;
      const bool is_cable = structure_.members[unknown.index].kind == Member::Kind::cable;
      result_.members[unknown.index].axial = is_cable ? clipped(value) : value;
      result_.members[unknown.index].slack = is_cable && clipped(value) == 0;
    }
    std::vector<Wrench> totals(structure_.loads.size());
    for (const Action& action : result_.actions) {
      if (action.cause != load) continue;
      totals[action.index] = {totals[action.index].force + action.force, totals[action.index].moment + action.moment};
    }
    for (std::size_t i = 0; i < totals.size(); ++i) {
      const Load& given = structure_.loads[i];
      if (!given.unknown) continue;
      result_.load_factors[i] = given.force == Vec3{}
                                    ? dot(totals[i].moment, given.moment) / dot(given.moment, given.moment)
                                    : dot(totals[i].force, given.force) / dot(given.force, given.force);
    }
  }

  void read_beams() {
    for (std::size_t i = 0; i < equations_.spans.size(); ++i) {
      if (equations_.spans[i].empty()) continue;
      Diagram& diagram = result_.members[i].diagram;
      for (const auto& [span, ends, columns] : equations_.spans[i]) {
        BeamSpan::State state;
        for (int k = 0; k < BeamSpan::kUnknowns; ++k) state.values[k] = combined({{columns[k], 1}});
        state.x_difference = combined({{columns[BeamSpan::x_end], 1}, {columns[BeamSpan::x_start], -1}});
        state.y_difference = combined({{columns[BeamSpan::y_end], 1}, {columns[BeamSpan::y_start], -1}});
        for (const int end : {0, 1}) {
          state.end_deflections[end] = {displacement(ends[end], span.axes()[0]),
                                        displacement(ends[end], span.axes()[1])};
        }
        span.add_pieces(state, diagram);
      }
      const double most = highest(diagram, BeamQuantity::axial).value;
      const double least = lowest(diagram, BeamQuantity::axial).value;
      const double axial = most > -least ? most : least;
      result_.members[i].axial = std::abs(axial) <= noise_ ? 0 : axial;
    }
  }

  void read_displacements() {
    for (std::size_t point = 0; motion_ != nullptr && point < structure_.points.size(); ++point) {
      result_.displacements.push_back(
          {displacement(point, {1, 0, 0}), displacement(point, {0, 1, 0}), displacement(point, {0, 0, 1})});
    }
  }

 private:
  // For a force that cannot be negative, but may be so by round-off.
  [[nodiscard]] double clipped(double value) const { return value <= 1e-10 * equations_.load_scale ? 0 : value; }

  [[nodiscard]] double combined(std::initializer_list<Coefficient> terms) const {
    Sum sum;
    for (const auto& [column, factor] : terms) {
      if (column != Equations::kKnown) sum.add(forces_, column, factor);
    }
    return sum.value(noise_);
  }

  [[nodiscard]] double displacement(std::size_t point, const Vec3& direction) const {
    const int first = equations_.nodes[structure_.without_alias(point)].first_force;
    if (motion_ == nullptr || first < 0) return kUnknown;
    Sum sum;
    for (int k = 0; k < (structure_.plane ? 2 : 3); ++k) sum.add(*motion_, first + k, direction[k]);
    return sum.value(motion_noise_);
  }

  const Equations& equations_;
  const Structure& structure_;
  const GeneralSolution& forces_;
  const GeneralSolution* motion_;
  Equilibrium& result_;
  double noise_;
  double motion_noise_;
};

}  // namespace

void set_results_unknown(const Equations& equations, Equilibrium& result) {
  const Structure& structure = equations.structure;
  result.load_scale = equations.load_scale;
  result.residual = kUnknown;
  result.reactions.assign(structure.restraints.size(), {kUnknownVector, kUnknownVector, kUnknown, kUnknown});
  result.tensions.assign(structure.ropes.size(), kUnknown);
  for (const Member& given : structure.members) {
    result.members.push_back({given.kind == Member::Kind::spring ? given.spring_force : kUnknown, false, {}});
  }
  for (const Load& given : structure.loads) result.load_factors.push_back(given.unknown ? kUnknown : 1);
  for (const Body& body : structure.bodies) result.pins.emplace_back(body.points.size(), kUnknownVector);
}

void recover_results(const Equations& equations, const GeneralSolution& forces, const GeneralSolution* motion,
                     Equilibrium& result) {
  set_results_unknown(equations, result);
  Reader reader(equations, forces, motion, result);
  reader.read_actions();
  reader.read_reactions();
  reader.read_single_unknowns();
  reader.read_beams();
  reader.read_displacements();
  const double unbalanced = greatest_size(plus_product(equations.loads, equations.columns, forces.values));
  result.residual = equations.load_scale > 0 ? unbalanced / equations.load_scale : 0;
}

std::vector<std::array<Vec3, 2>> bent_shape(const Structure& structure, const Motion& motion, std::size_t member) {
  const Vec3& start = structure.points[structure.members[member].points.front()].at;
  const Vec3& end = structure.points[structure.members[member].points.back()].at;
  const std::vector<Vec3>& movements = motion.bent.at(member);
  std::vector<std::array<Vec3, 2>> shape;
  for (std::size_t i = 0; i < movements.size(); ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(movements.size() - 1);
    shape.push_back({start + share * (end - start), movements[i]});
  }
  return shape;
}

Motion unscaled_motion(const Equations& equations, const Vector& motion) {
  Motion result;
  for (const Equations::Node& node : equations.nodes) {
    if (result.points.size() < equations.structure.points.size()) {
      result.points.push_back(equations.shift_of(node, motion));
    } else {
      result.bodies.push_back({equations.shift_of(node, motion), equations.turn_of(node, motion), node.centre});
    }
  }
  for (const auto& [alias, point] : equations.structure.aliases) result.points[alias] = result.points[point];
  return result;
}

double farthest_movement(const Equations& equations, const Vector& motion) {
  double farthest = 0;
  for (const Equations::Node& node : equations.nodes) {
    const Vec3 shift = equations.shift_of(node, motion);
    farthest = std::max(farthest, norm(shift));
    for (const Vec3& place : node.places) {
      farthest = std::max(farthest, norm(shift + cross(equations.turn_of(node, motion), place - node.centre)));
    }
  }
  return farthest;
}

Motion motion_of(const Equations& equations, Vector motion) {
  const double size = greatest_size(motion);
  const double work = dot(motion, equations.loads);
  const double farthest = farthest_movement(equations, motion);
  const bool driven = std::abs(work) > 1e-10 * equations.load_scale * size;
  const double first =
      *std::find_if(motion.begin(), motion.end() - 1, [&](double value) { return std::abs(value) > size / 2; });
  const double scale = std::copysign(farthest > 1e-9 * size ? farthest : size, driven ? work : first);
  for (double& value : motion) value = std::abs(value) <= 1e-12 * size ? 0 : value / scale;
  Motion result = unscaled_motion(equations, motion);
  result.driven = driven;
  return result;
}

}  // namespace guldin
