// What stands for the stresses near singular edges. A hot-spot stress is carried linearly to the edge from the surface
// at 0.4 t and 1.0 t, where t is the wall's thickness, and it stands for all that is nearer than 0.4 t.
//
// They are laid out on the first mesh and then stay where they are, so refinement does not move them.
#pragma once

#include <optional>

#include "core/numerics/box_tree.hpp"
#include "elasticity/stress/singular_edges.hpp"

namespace guldin::elasticity {

inline constexpr double kNearShare = 0.4;

struct HotSpot {
  Vec3 at;  // on the edge
  Index body = 0;
  Index face = kNone;  // on which it is measured
  Index place = 0;
  double thickness = 0;
  std::array<Vec3, 2> points{};  // the near one and the far one
};

// Singular edges of one cause that hang together.
struct SingularPlace {
  SingularCause cause;
  std::vector<Index> edges;
};

class HotSpots {
 public:
  HotSpots(const CurvedMesh& mesh, const TrueShape& shape, const Problem& problem, std::span<const OuterEdge> edges,
           SingularEdges singular, const std::function<const OuterSurface&(Index body)>& surface_of);

  [[nodiscard]] const SingularEdges& edges() const { return singular_; }
  // The singular vertices that lie on no singular edge. Refinement keeps their numbers.
  [[nodiscard]] const std::vector<Index>& points() const { return points_; }
  [[nodiscard]] const std::vector<SingularPlace>& places() const { return places_; }
  [[nodiscard]] const std::vector<HotSpot>& all() const { return hot_spots_; }

  struct Zone {
    Index hot_spot = kNone;
    double distance = kInfinity;  // from the edge, in units of t
  };
  // That of the nearest edge whose zone holds the point.
  [[nodiscard]] Zone zone_at(const Vec3& point, Index body) const;
  // Those that stand for some of what lies between two levels along a direction.
  [[nodiscard]] std::vector<Index> between(const Vec3& direction, double low, double high) const;

 private:
  // A short straight piece of a singular edge, or one side of a singular point.
  struct Station {
    struct Flank {
      SurfacePlace place;
      Vec3 direction;
      bool is_held = false;
      double thickness = 0;
      std::array<Vec3, 2> points{};
      Index hot_spot = kNone;
    };

    Vec3 at;
    Vec3 tangent;
    double half_length = 0;
    Index body = 0;
    Index place = 0;
    std::array<Flank, 2> flanks{};

    [[nodiscard]] Vec3 offset_of(const Vec3& point) const;
  };

  void find_places(std::span<const OuterEdge> edges);
  void measure(Station& station, Station::Flank& flank, const OuterSurface& surface, const BoxTree& tree) const;
  [[nodiscard]] double distance_to_edges(const Vec3& point, Index body, double reach, const BoxTree& tree) const;
  void choose_hot_spots(const TrueShape& shape, const BoxTree& tree);
  [[nodiscard]] BoxTree tree_of_stations(double share_of_thickness) const;

  SingularEdges singular_;
  std::vector<Index> points_;
  std::vector<SingularPlace> places_;
  std::map<Index, Index> place_of_;  // by true edge
  std::vector<Station> stations_;
  std::vector<HotSpot> hot_spots_;
  std::optional<BoxTree> zones_;
};

}  // namespace guldin::elasticity
