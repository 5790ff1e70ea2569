// A section made ready for meshing: its curves between numbered vertices, and what kind of corner each vertex is.
#pragma once

#include "core/planar/triangulation.hpp"
#include "properties/section.hpp"

namespace guldin {

// Moduli relative to those of the first zone.
struct RelativeModuli {
  double young = 1;
  double shear = 1;
};

struct Domain {
  struct Side {
    Segment curve;
    std::size_t from;
    std::size_t to;
    std::size_t left;   // a zone
    std::size_t right;  // a zone, or kNoIndex
  };

  struct Vertex {
    Vec2 at;
    double exponent = 1;         // near it, stresses grow like the distance to the power of this − 1
    bool sharp = false;          // they are infinite
    bool negligible = false;     // sharp, but only beside an edge as short as a closed gap
    double excluded_radius = 0;  // within this distance of a corner, stresses at single points are not used
  };

  Vec2 origin;  // the centroid, from which all points here are measured
  std::vector<Vertex> vertices;
  std::vector<Side> sides;
  std::vector<RelativeModuli> moduli;
  double contraction = 0;  // ν/(2(1 + ν)): the lateral strain times the shear modulus, for a unit of normal stress
  double size = 0;         // the diagonal
  double thickness = 0;    // 2·area/perimeter
  double gap = 0;          // the mean distance by which the boundary may be off

  [[nodiscard]] double averaging_length() const { return thickness / 5; }
};

// Details that change j by much less than `tolerance` may be smoothed away; they count in `gap`.
Domain domain_of(const Section& section, double tolerance);

// The unit tangent, also where a Bézier stands still at its end.
inline Vec2 tangent_of(const Segment& curve, double t) { return unit(curve.derivative(std::clamp(t, 1e-9, 1 - 1e-9))); }

inline double angle_between(Vec2 from, Vec2 to) { return std::atan2(cross(from, to), dot(from, to)); }

}  // namespace guldin
