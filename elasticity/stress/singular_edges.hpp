// The edges of the true shape along which elasticity has no finite stress, or none that elements can approach.
#pragma once

#include "elasticity/solver/solver.hpp"
#include "elasticity/stress/field.hpp"
#include "elasticity/stress/outer_surface.hpp"

namespace guldin::elasticity {

enum class SingularCause {
  inner_edge,
  inner_point,  // the tip of a drilled hole
  held_border,
  material_border,
  edge_force,   // a load or a support on an edge, under which the displacement has no limit either
  load_border,  // where a shear on a smooth surface ends
  load_step,    // where another traction ends; the stress is finite there, but jumps
};

// An edge of the mesh that lies on a true edge of the outside.
struct OuterEdge {
  struct Flank {
    SurfacePlace place;  // in the middle of the edge
    Vec3 direction;      // along the surface, away from the edge
    Index mesh_face = kNone;
    Index cell = 0;
    Index tet = kNone;
    int face = 0;
    int edge = 0;
  };

  Index true_edge = kNone;
  std::array<Index, 2> vertices{};
  std::array<Flank, 2> flanks{};
  double angle = 0;             // between them, through the material
  double first_cell_angle = 0;  // the part of it that the first flank's cell takes
  bool has_more_flanks = false;
};

// At this share of the way from its first vertex to its second. It gives the edge's tangent too.
OuterEdge::Flank flank_at(const CurvedMesh& mesh, OuterEdge::Flank flank, double share, Vec3* tangent = nullptr);

std::vector<OuterEdge> outer_edges(const CurvedMesh& mesh, const TrueShape& shape);

// By true edge.
using SingularEdges = std::map<Index, SingularCause>;

// Those that the shape, the materials and the holds make.
SingularEdges singular_edges(std::span<const OuterEdge> edges, const Problem& problem);

// A vertex round which the material fills much more than half a ball, though no singular edge ends in it.
struct InnerPoint {
  Index vertex = kNone;
  std::vector<OuterEdge::Flank> flanks{};  // just beside it, on each triangle that meets there
};

std::vector<InnerPoint> inner_points(const CurvedMesh& mesh, std::span<const OuterEdge> singular);

// Adds those at which the traction jumps by a fair part of the stress, if that is at least `least_stress`. Smaller
// jumps do no harm, and treating them as singular would hide the stresses beside them.
void add_load_borders(std::span<const OuterEdge> edges, const Problem& problem, const LoadSet& loads, Solver& solver,
                      const Solution& solution, const Field& field, double least_stress, SingularEdges& singular);

}  // namespace guldin::elasticity
