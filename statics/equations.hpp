// The equilibrium matrix: columns·unknowns + loads = 0.
//
// Points and bodies give the rows. Each moment is divided by the size of what it acts on, and each unknown moment is in
// units of a length, so that every number is a force and every entry of the order of 1, whatever the units.
#pragma once

#include "statics/cone.hpp"
#include "statics/solve.hpp"

namespace guldin {

class Equations {
 public:
  static constexpr int kKnown = -1;

  enum class Compliance { rigid, flexible, unknown };

  struct Unknown {
    Action::Cause cause;
    std::size_t index;
    Compliance compliance = Compliance::rigid;
    double load_deformation = 0;
  };

  // A point or a body.
  struct Node {
    Vec3 centre;
    double size = 0;
    int first_force = -1;  // its rows, if it has them
    int first_moment = -1;
    std::vector<Vec3> places{};  // of a body: where things act on it
  };

  // What one unit of an unknown, or a known load, adds to one of the actions.
  struct Effect {
    std::size_t action;
    int column;
    Wrench wrench;
  };

  // Unknowns that may not take every value: a tension, or a contact's.
  struct Limit {
    int first;
    int count;
    std::optional<ContactCone> contact;
  };

  struct PlacedSpan {
    BeamSpan span;
    std::array<std::size_t, 2> ends;
    std::array<int, BeamSpan::kUnknowns> columns;  // kKnown where it has none
  };

  // The structure must outlive this.
  explicit Equations(const Structure& structure);

  [[nodiscard]] std::size_t node_of(const Target& on) const {
    return on.point ? *on.point : structure.points.size() + on.body.value_or(0);
  }
  [[nodiscard]] int rows() const { return static_cast<int>(loads.size()); }
  // From values by row.
  [[nodiscard]] Vec3 shift_of(const Node& node, const Vector& motion) const;
  [[nodiscard]] Vec3 turn_of(const Node& node, const Vector& motion) const;
  [[nodiscard]] SparseVector entries_of(const Node& node, const Vec3& at, const Wrench& wrench) const;

  const Structure& structure;
  std::vector<Node> nodes;      // the points, and then the bodies
  std::vector<Action> actions;  // with no values yet
  std::vector<Effect> effects;
  std::vector<Unknown> unknowns;
  std::vector<Limit> limits;
  std::vector<std::vector<PlacedSpan>> spans;  // by member
  // By column: a restraint's wrench on its first target, about its `at`.
  std::vector<std::pair<int, Wrench>> reactions;
  std::size_t spins = 0;  // the last columns hold these still, and have no unknown

  std::vector<SparseVector> columns;
  Vector loads;
  double load_scale = 0;
  std::vector<SparseVector> flexibility;  // by column, between the flexible ones
  std::vector<SparseVector> stiffness;    // its inverse

 private:
  // The actions that take the force and the moment of something that acts on a target.
  struct ActionPair {
    std::size_t force;
    std::size_t moment;
  };

  void size_nodes();
  int add_unknown(Action::Cause cause, std::size_t index, Compliance compliance = Compliance::rigid);
  ActionPair add_actions(Action::Cause cause, std::size_t index, const Target& target, const Vec3& at);
  void add_effect(const ActionPair& pair, int column, const Vec3& at, const Wrench& wrench);
  void add_pins(std::size_t body);
  void add_bar(std::size_t index);
  void add_beam(std::size_t index);
  void add_rope(std::size_t index);
  void add_load(std::size_t index);
  void add_restraint(std::size_t index);
  void assemble();

  std::vector<bool> turns_;  // by node: whether moments act on it
};

// The direction of the rope from one stop to the next, along their common tangent.
Vec3 rope_direction(const Structure& structure, const Rope& rope, const Rope::Stop& from, const Rope::Stop& to);

// Adds a column for each unloaded turn that moves no point, and counts them.
void hold_spins(Equations& equations);

}  // namespace guldin
