// A problem of linear elasticity, in terms of the true shape's cells, faces and edges and not of any mesh.
#pragma once

#include <optional>
#include <vector>

#include "core/wrench.hpp"
#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Cell {
  Index body = 0;  // the cells of one body are bonded
  double e = 0;
  double poisson = 0;

  [[nodiscard]] double shear_modulus() const { return e / (2 * (1 + poisson)); }
  [[nodiscard]] double lame_lambda() const { return e * poisson / ((1 + poisson) * (1 - 2 * poisson)); }
  friend bool operator==(const Cell&, const Cell&) = default;
};

// The surface round a point.
struct Spot {
  Vec3 centre;
  Vec3 normal;  // what faces the other way is not part of it
  double width = 0;

  friend bool operator==(const Spot&, const Spot&) = default;
};

// Where something acts on a body: on faces, on edges, or on spots. Faces and edges are ascending.
struct Region {
  Index body = 0;
  std::vector<Index> faces{};
  std::vector<Index> edges{};
  std::vector<Spot> spots{};

  friend bool operator==(const Region&, const Region&) = default;
};

// A support that holds every point of its faces or edges.
struct Hold {
  Region region;
  std::vector<Vec3> directions;
  Vec3 at;  // about which its reaction is given

  friend bool operator==(const Hold&, const Hold&) = default;
};

// A region that takes a force and a moment. They are spread as by equal springs, so they work on its mean motion.
struct Attachment {
  enum class Spread {
    linear,
    // The part that is square to the surface only presses, as a rigid part on an elastic bed would. In a hole that is
    // a cosine over the half that faces the force.
    pressing,
    pressing_each_hole,  // each connected piece of the region, by its own share
  };

  Region region;
  Vec3 at;  // about which its moments are taken
  Spread spread = Spread::linear;

  friend bool operator==(const Attachment&, const Attachment&) = default;
};

// An unknown force of the structure round the bodies: in a support, a joint, a pin or a member.
struct Link {
  std::vector<std::pair<Index, Wrench>> acts{};         // what one unit of it exerts on attachments
  std::vector<double> equations{};                      // and adds to each equation of equilibrium of the rest
  std::vector<std::pair<Index, double>> flexibility{};  // its deformation under one unit of each link
  bool only_pulls = false;

  friend bool operator==(const Link&, const Link&) = default;
};

struct Pressure {
  std::vector<Index> faces;  // ascending
  double uniform = 0;        // positive pushes in
  // A fluid adds its weight per volume times the depth; its surface's normal points down into it.
  double fluid_weight = 0;
  Plane fluid_surface{};
  std::vector<Index> cells{};  // ascending; on a face between two cells it pushes into these, or else not at all

  [[nodiscard]] double at(const Vec3& point) const {
    const double depth = dot(point - fluid_surface.origin, fluid_surface.normal);
    return uniform + (depth > 0 ? fluid_weight * depth : 0);
  }
};

struct CellLoad {
  // The force per volume at x is force + force_gradient · x.
  Vec3 force{};
  Mat3 force_gradient{};
  double thermal_strain = 0;
};

// The loads that act together.
struct LoadSet {
  std::vector<Wrench> wrenches;  // by attachment
  std::vector<Pressure> pressures;
  std::vector<CellLoad> cells;
  std::vector<double> equations{};     // the known terms of the rest's equilibrium
  std::vector<double> deformations{};  // by link: that which it has without any force
  // By link: its force, where that is given. Such a link holds only what would otherwise move freely, and not even
  // that if it is `open`.
  std::vector<std::optional<double>> known{};
  std::vector<bool> is_open{};
};

struct Problem {
  std::vector<Cell> cells;
  std::vector<Hold> holds;
  std::vector<Attachment> attachments;
  std::size_t equations = 0;  // of the equilibrium of what is not elastic
  std::vector<Link> links;
  std::vector<LoadSet> load_sets;
};

}  // namespace guldin::elasticity
