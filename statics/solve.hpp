// The equilibrium of a structure. Every number that statics, and stiffness where it is given, leave open is NaN.
#pragma once

#include "statics/diagram.hpp"
#include "statics/structure.hpp"

namespace guldin {

enum class Status { determinate, indeterminate, no_equilibrium };

// Why there is no equilibrium.
enum class Failure { none, mechanism, slip, tip, lift_off, slack, buckling, unstable };

// A small movement: one that stretches no member, or a buckling mode. Its size is arbitrary: the point that moves most
// moves by about 1.
struct Motion {
  struct Twist {
    Vec3 shift;  // of the body's material point at `about`
    Vec3 turn;   // in radians
    Vec3 about;
  };

  std::vector<Vec3> points;
  std::vector<Twist> bodies;
  bool driven = false;  // the loads do work in it, or make it grow once it has begun
  // By member that bends: its movements at equal distances from its first point to its last.
  std::map<std::size_t, std::vector<Vec3>> bent{};
};

// The places along one of the members in `bent`, each with its movement.
std::vector<std::array<Vec3, 2>> bent_shape(const Structure& structure, const Motion& motion, std::size_t member);

// One force from one cause on one point or body. Those on each point and on each body add up to nothing.
struct Action {
  // `pin` is between a body and one of its points, and appears once for each. `index` counts among the causes of its
  // kind; for a pin it is the body if it acts on the point, and the point if it acts on the body.
  enum class Cause { load, restraint, member, rope, pin };

  Cause cause = Cause::load;
  std::size_t index = 0;
  Target on;  // a point or a body, not both
  Vec3 at;
  Vec3 force;
  Vec3 moment;
};

struct Reaction {
  enum class State { none, holds, slides, open };

  Vec3 force;  // on the first target
  Vec3 moment;
  // Of a contact: totals, as magnitudes.
  double normal = 0;
  double friction = 0;
  State state = State::none;
};

struct MemberForce {
  double axial = 0;    // tension positive; of a beam, that of the greatest size along it
  bool slack = false;  // a cable that carries nothing
  Diagram diagram;     // of a beam
};

// Whether an equilibrium lasts when it is disturbed. A factor is that on all forces at which something buckles;
// infinite if nothing does, and NaN if it is unknown.
struct Stability {
  enum class FreeMotions {
    stable,      // or neutral, or there are none
    unstable,    // the loads make one grow, which the equilibrium's `motions` then show
    rolls_over,  // and that one is of something which hangs from cables
    unknown,     // there are too many to judge
  };

  FreeMotions free_motions = FreeMotions::stable;
  double buckling_factor = kInfinity;  // the least of the members' own factors and the whole frame's
  // By member: the least of its own factor and those of the frame's modes that it takes part in while compressed.
  std::vector<double> member_factors;
  // The members whose factor may be lower than given, as it takes as rigid what has no stiffness.
  std::vector<std::size_t> unsettled_members;
  std::vector<std::size_t> lacking_stiffness;  // the members that have none, if it matters
  bool converged = true;
  double least_known_factor = kInfinity;      // what `buckling_factor` is at most, where it is unknown
  std::vector<std::size_t> buckling_members;  // those that buckle first, if that factor is under 1
  std::optional<Motion> mode;                 // in which they do; unset if one buckles by itself

  [[nodiscard]] bool is_unstable() const {
    return buckles() || free_motions == FreeMotions::unstable || free_motions == FreeMotions::rolls_over;
  }
  // The margin lets a search for the factor 1 end in equilibrium.
  [[nodiscard]] bool buckles() const { return least_known_factor < 1 - 1e-7; }
};

struct Equilibrium {
  Status status = Status::no_equilibrium;
  Failure failure = Failure::none;
  // From the rank, with every cable and contact engaged; a footprint counts by its resultant alone.
  std::size_t redundants = 0;
  std::size_t mechanisms = 0;        // without the spins
  std::size_t spins = 0;             // unloaded turns that move no point, such as a bar's about its own axis
  std::size_t slack_mechanisms = 0;  // further ones, which slack cables leave
  // The first few mechanisms, driven ones first; or how the structure gives way where a cable or a contact fails.
  std::vector<Motion> motions;

  // What takes part in a redundant state of stress.
  std::vector<std::size_t> redundant_members;
  std::vector<std::size_t> redundant_restraints;
  std::vector<std::size_t> redundant_ropes;
  std::vector<std::size_t> lacking_stiffness;  // those of the members whose missing stiffness leaves forces unknown
  bool only_shown_to_exist = false;            // contacts are indeterminate

  // Without equilibrium all of these are NaN, but for the normal force and the friction of a contact that slides. A
  // structure that buckles or rolls over keeps the forces under which it does.
  std::vector<Reaction> reactions;
  std::vector<MemberForce> members;
  std::vector<double> tensions;         // of the ropes
  std::vector<double> load_factors;     // 1 for a known load
  std::vector<std::vector<Vec3>> pins;  // by body and by its point: what the pin exerts on the body
  std::vector<Vec3> displacements;      // of the points; empty if no stiffness is given
  std::vector<Action> actions;          // empty without equilibrium

  double residual = 0;          // the greatest imbalance of any equation, relative to the greatest load
  double load_scale = 0;        // that load. Forces that are round-off beside it are given as exactly 0.
  bool near_mechanism = false;  // forces are so large that small changes of shape would matter
  Stability stability;

  [[nodiscard]] bool has_forces() const {
    return status != Status::no_equilibrium || failure == Failure::buckling || failure == Failure::unstable;
  }
};

// Refuses a rope that cannot run round its pulleys, and an `up` that lies along its member.
Equilibrium solve(const Structure& structure);

// Takes its equilibrium from a structure that buckles or rolls over, and puts first the motion in which it does.
void fail_if_unstable(const Structure& structure, Equilibrium& equilibrium);

// How far from equilibrium the structure is at best, relative to its loads; exactly 0 where it holds, to about 1e-10.
// It is continuous in the structure's numbers, and quicker than solve().
double imbalance(const Structure& structure);

// What ends equilibrium, for a structure that is just past its limit (by 1e-6 to 1e-4 of its loads).
Failure limit_of(const Structure& structure);

}  // namespace guldin
