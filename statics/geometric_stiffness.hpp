// How the forces of an equilibrium resist a small motion u, or make it grow, because they keep their directions while
// the parts turn: the potential energy rises by ½·uᵀ·G·u. Tension stiffens, and compression softens.
//
// Here every member stays straight between its joints. What a beam's bending adds is in bending.hpp.
#pragma once

#include "statics/equations.hpp"

namespace guldin {

// G = Σ weight · (measure i)·(measure j)ᵀ. A measure is a movement, or a turn times a length, as a sum of the rows.
struct GeometricStiffness {
  // The measure by which a member's end moves across it, against its other end.
  struct Chord {
    std::size_t member = 0;
    std::size_t measure = 0;
    double length = 0;
  };

  std::vector<SparseVector> measures;
  std::vector<SparseVector> weights;  // by measure; symmetric
  std::vector<Chord> chords;
  double scale = 0;  // the greatest term in any weight

  // Adds G·motion to `loads`.
  void add_loads(const Vector& motion, Vector& loads) const;
};

// A beam's shear ties its twist to its turning. That belongs to any motion of it as a rigid body, and to
// lateral-torsional buckling, but not to flexural buckling.
enum class Twist { included, left_out };

// Every force of the equilibrium must be known.
GeometricStiffness geometric_stiffness(const Equations& equations, const Equilibrium& equilibrium, Twist twist);

// The measures of a node's movement at a place along a direction, and of its turn about an axis in radians.
SparseVector movement_along(const Equations& equations, std::size_t node, const Vec3& at, const Vec3& direction);
SparseVector turn_about(const Equations& equations, std::size_t node, const Vec3& axis);
// That of how far one point moves along a direction, against another.
SparseVector movement_against(const Equations& equations, std::size_t point, std::size_t other, const Vec3& direction);

// By span of a beam: the pieces of its diagram that lie in it.
std::vector<std::span<const DiagramPiece>> pieces_by_span(const std::vector<Equations::PlacedSpan>& spans,
                                                          const Diagram& diagram);

}  // namespace guldin
