#include "statics/geometric_stiffness.hpp"

#include <algorithm>
#include <cmath>

#include "statics/round_bodies.hpp"

namespace guldin {
namespace {

SparseVector without_zeros(SparseVector entries) {
  std::erase_if(entries, [](const Coefficient& entry) { return entry.value == 0; });
  return entries;
}

SparseVector sum_of(SparseVector sum, const SparseVector& added) {
  for (const Coefficient& entry : added) {
    const auto same = std::ranges::find(sum, entry.index, &Coefficient::index);
    same == sum.end() ? sum.push_back(entry) : void(same->value += entry.value);
  }
  return without_zeros(std::move(sum));
}

double integral_of(std::span<const DiagramPiece> pieces, BeamQuantity quantity) {
  double sum = 0;
  for (const DiagramPiece& piece : pieces) sum += piece.of(quantity).integral(0)(piece.to - piece.from);
  return sum;
}

class Builder {
 public:
  Builder(const Equations& equations, const Equilibrium& equilibrium)
      : equations_(equations),
        structure_(equations.structure),
        equilibrium_(equilibrium),
        owners_(sole_bodies(structure_)),
        centres_(round_body_centres(structure_)) {}

  GeometricStiffness build(Twist twist) {
    for (std::size_t i = 0; i < structure_.members.size(); ++i) add_member(i, twist);
    for (std::size_t i = 0; i < structure_.ropes.size(); ++i) add_rope(structure_.ropes[i], equilibrium_.tensions[i]);
    for (std::size_t i = 0; i < structure_.loads.size(); ++i) {
      const Load& load = structure_.loads[i];
      add_arm(load.target, load.at, equilibrium_.load_factors[i] * load.force);
    }
    for (std::size_t body = 0; body < structure_.bodies.size(); ++body) {
      const std::vector<std::size_t>& points = structure_.bodies[body].points;
      for (std::size_t k = 0; k < points.size(); ++k)
        add_arm({{}, body}, structure_.points[points[k]].at, equilibrium_.pins[body][k]);
    }
    for (std::size_t i = 0; i < structure_.restraints.size(); ++i)
      add_restraint(structure_.restraints[i], equilibrium_.reactions[i]);
    for (const auto& [node, resistance] : turning_) add_turning(node, resistance);
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::span<const Vec3> turning_axes() const {
    static const Mat3 kAxes = Mat3::identity();
    return std::span(kAxes.rows).subspan(structure_.plane ? 2 : 0);
  }
  [[nodiscard]] std::size_t turned_by(const Target& target) const {
    return equations_.node_of(target.body ? Target{{}, target.body} : target);
  }
  [[nodiscard]] double size_of(std::size_t node) const { return equations_.nodes[node].size; }

  std::size_t add_measure(SparseVector measure) {
    result_.measures.push_back(std::move(measure));
    result_.weights.emplace_back();
    return result_.measures.size() - 1;
  }
  std::size_t add_turn(std::size_t node, const Vec3& axis) {
    return add_measure(turn_about(equations_, node, size_of(node) * axis));
  }

  // Adds weight · (measure a) · (measure b) to uᵀ·G·u.
  void add_product(std::size_t a, std::size_t b, double weight) {
    result_.weights[a].push_back({static_cast<int>(b), a == b ? weight : weight / 2});
    if (a != b) result_.weights[b].push_back({static_cast<int>(a), weight / 2});
    result_.scale = std::max(result_.scale, std::abs(weight));
  }

  // A string under tension resists the movement of its end across it with tension over length.
  void add_string(std::array<std::size_t, 2> ends, const Vec3& run, double tension, std::optional<std::size_t> member) {
    const double length = norm(run);
    const Vec3 first =
        unit(cross(structure_.plane || std::abs(run.z) < 0.7 * length ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, run));
    const std::array across{first, cross(run, first) / length};
    for (const Vec3& direction : std::span(across).first(structure_.plane ? 1 : 2)) {
      const std::size_t measure = add_measure(movement_against(equations_, ends[1], ends[0], direction));
      add_product(measure, measure, tension / length);
      if (member) result_.chords.push_back({*member, measure, length});
    }
  }

  [[nodiscard]] Vec3 run_between(std::array<std::size_t, 2> ends) const {
    return structure_.points[ends[1]].at - structure_.points[ends[0]].at;
  }

  void add_member(std::size_t index, Twist twist) {
    const Member& member = structure_.members[index];
    const MemberForce& force = equilibrium_.members[index];
    if (member.kind != Member::Kind::beam) {
      const std::array ends{member.points.front(), member.points.back()};
      if (force.axial != 0) add_string(ends, run_between(ends), force.axial, index);
      return;
    }
    const auto pieces = pieces_by_span(equations_.spans[index], force.diagram);
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const Equations::PlacedSpan& placed = equations_.spans[index][k];
      const double length = placed.span.length();
      add_string(placed.ends, length * placed.span.axes()[2], integral_of(pieces[k], BeamQuantity::axial) / length,
                 index);
      if (twist == Twist::included && !structure_.plane) add_shear(placed, pieces[k]);
    }
  }

  // The rest of what add_arm() gives a rigid body: −(twist)·(turn · ∫shear ds).
  void add_shear(const Equations::PlacedSpan& placed, std::span<const DiagramPiece> pieces) {
    const BeamSpan& span = placed.span;
    const Mat3& axes = span.axes();
    const Vec3 shear = -integral_of(pieces, BeamQuantity::lateral_shear) * axes[0] -
                       integral_of(pieces, BeamQuantity::shear) * axes[1];
    if (shear == Vec3{} || !(span.has(BeamSpan::x_start) || span.has(BeamSpan::x_end))) return;
    const std::size_t rigid_end = placed.ends[span.has(BeamSpan::x_start) ? 0 : 1];
    const std::size_t across =
        add_measure(movement_against(equations_, placed.ends[1], placed.ends[0], unit(cross(shear, axes[2]))));
    add_product(across, add_turn(rigid_end, axes[2]), -norm(shear) / span.length() / size_of(rigid_end));
  }

  void add_rope(const Rope& rope, double tension) {
    for (std::size_t i = 1; i < rope.path.size(); ++i) {
      const std::array ends{rope.path[i - 1].point, rope.path[i].point};
      const Vec3 direction = rope_direction(structure_, rope, rope.path[i - 1], rope.path[i]);
      add_string(ends, dot(run_between(ends), direction) * direction, tension, std::nullopt);
    }
  }

  // A turn θ moves the end of an arm r by ½·θ×(θ×r) beyond θ×r, so its force F adds (F·r)·θ² − (F·θ)·(r·θ).
  void add_arm(const Target& target, const Vec3& at, const Vec3& force) {
    const std::size_t node = turned_by(target);
    if (equations_.nodes[node].first_moment < 0) return;
    const Vec3 arm = at - equations_.nodes[equations_.node_of(target)].centre;
    Mat3& resistance = turning_[node];
    resistance = resistance + dot(force, arm) * Mat3::identity() - outer(force, arm);
    result_.scale = std::max(result_.scale, norm(force) / size_of(node));
  }

  void add_turning(std::size_t node, const Mat3& resistance) {
    if (resistance == Mat3{}) return;
    const std::span<const Vec3> axes = turning_axes();
    const std::size_t first = result_.measures.size();
    for (const Vec3& axis : axes) add_turn(node, axis);
    for (std::size_t a = 0; a < axes.size(); ++a) {
      for (std::size_t b = 0; b < axes.size(); ++b) {
        add_product(first + a, first + b, dot(axes[a], resistance * axes[b]) / size_of(node) / size_of(node));
      }
    }
  }

  // A force on a point that belongs to one body alone is moved to that body, so that it turns with it. The body's pin
  // then no longer carries that force.
  Target moved_to_body(const Target& target, const Vec3& force) {
    const std::optional<std::size_t> body = target.point ? owners_[*target.point] : std::nullopt;
    if (!target.point || !body || equations_.nodes[*target.point].first_moment >= 0) return target;
    add_arm({{}, body}, structure_.points[*target.point].at, -force);
    return {{}, body};
  }

  // A round body stays pressed toward its centre however it turns, so that is where a contact is taken to act.
  void add_restraint(const Restraint& restraint, const Reaction& reaction) {
    const auto round_centre = [&](const Target& target) {
      return restraint.contact && target.body && !target.point ? centres_[*target.body] : std::nullopt;
    };
    const Target first = moved_to_body(restraint.first, reaction.force);
    const Target second = moved_to_body(restraint.second.value_or(Target{}), -reaction.force);
    const std::optional<Vec3> first_centre = round_centre(first);
    const std::optional<Vec3> second_centre = round_centre(second);
    const Vec3 at = first_centre.value_or(second_centre.value_or(restraint.at));
    add_arm(first, at, reaction.force);
    if (!restraint.second) return;
    add_arm(second, second_centre.value_or(at), -reaction.force);
    if (!second_centre) return add_sliding(first, second, at, {reaction.force, reaction.moment});
    if (!first_centre) return add_sliding(second, first, at, {-reaction.force, {}});
    add_round_pair({turned_by(first), turned_by(second)}, {*first_centre, *second_centre}, reaction.force);
  }

  // Like a strut between their centres.
  void add_round_pair(std::array<std::size_t, 2> nodes, const std::array<Vec3, 2>& centres, const Vec3& force) {
    const Vec3 run = centres[0] - centres[1];
    for (const Vec3& axis : turning_axes()) {
      const Vec3 across = cross(axis, unit(run));
      const std::size_t measure = add_measure(sum_of(movement_along(equations_, nodes[0], centres[0], across),
                                                     movement_along(equations_, nodes[1], centres[1], -across)));
      add_product(measure, measure, -dot(force, run) / dot(run, run));
    }
  }

  // The directions that a joint holds turn with its guiding part. With that part's turn θ₂, the other's θ₁ and its
  // sliding δ, the joint's force and moment on the other add 2·F·(θ₂×δ) + M·(θ₂×θ₁).
  void add_sliding(const Target& guided, const Target& guiding, const Vec3& at, const Wrench& wrench) {
    const std::size_t node = turned_by(guiding);
    if (equations_.nodes[node].first_moment < 0) return;
    for (const Vec3& axis : turning_axes()) {
      const std::size_t turn = add_turn(node, axis);
      if (const Vec3 along = cross(wrench.force, axis); along != Vec3{}) {
        const std::size_t sliding =
            add_measure(sum_of(movement_along(equations_, equations_.node_of(guided), at, unit(along)),
                               movement_along(equations_, equations_.node_of(guiding), at, -unit(along))));
        add_product(turn, sliding, 2 * norm(along) / size_of(node));
      }
      if (const Vec3 about = cross(wrench.moment, axis); about != Vec3{}) {
        const std::size_t other = turned_by(guided);
        add_product(turn, add_turn(other, unit(about)), norm(about) / size_of(node) / size_of(other));
      }
    }
  }

  const Equations& equations_;
  const Structure& structure_;
  const Equilibrium& equilibrium_;
  std::vector<std::optional<std::size_t>> owners_;
  std::vector<std::optional<Vec3>> centres_;
  std::map<std::size_t, Mat3> turning_;  // by node: θᵀ·this·θ
  GeometricStiffness result_;
};

}  // namespace

void GeometricStiffness::add_loads(const Vector& motion, Vector& loads) const {
  Vector values(measures.size());
  for (std::size_t i = 0; i < measures.size(); ++i) values[i] = dot(measures[i], motion);
  for (std::size_t i = 0; i < measures.size(); ++i) add_scaled(loads, measures[i], dot(weights[i], values));
}

GeometricStiffness geometric_stiffness(const Equations& equations, const Equilibrium& equilibrium, Twist twist) {
  return Builder(equations, equilibrium).build(twist);
}

SparseVector movement_along(const Equations& equations, std::size_t node, const Vec3& at, const Vec3& direction) {
  return without_zeros(equations.entries_of(equations.nodes[node], at, {direction, {}}));
}

SparseVector turn_about(const Equations& equations, std::size_t node, const Vec3& axis) {
  const Equations::Node& turned = equations.nodes[node];
  return without_zeros(equations.entries_of(turned, turned.centre, {{}, axis}));
}

SparseVector movement_against(const Equations& equations, std::size_t point, std::size_t other, const Vec3& direction) {
  return sum_of(movement_along(equations, point, equations.nodes[point].centre, direction),
                movement_along(equations, other, equations.nodes[other].centre, -direction));
}

std::vector<std::span<const DiagramPiece>> pieces_by_span(const std::vector<Equations::PlacedSpan>& spans,
                                                          const Diagram& diagram) {
  std::vector<std::span<const DiagramPiece>> pieces;
  std::span<const DiagramPiece> rest = diagram;
  for (const Equations::PlacedSpan& placed : spans) {
    pieces.push_back(rest.first(placed.span.piece_count()));
    rest = rest.subspan(placed.span.piece_count());
  }
  return pieces;
}

}  // namespace guldin
