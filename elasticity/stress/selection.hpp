// The points of one mesh among which an extreme is looked for.
#pragma once

#include <list>

#include "elasticity/mesh/locator.hpp"
#include "elasticity/stress/hot_spots.hpp"

namespace guldin::elasticity {

// Some of the material. Cells and faces are ascending, and without any there is no such limit.
struct Scope {
  // What lies between two planes, or in one.
  struct Slab {
    Vec3 normal;
    double low = 0;
    double high = 0;

    friend bool operator==(const Slab&, const Slab&) = default;
  };

  std::vector<Index> cells{};
  std::vector<Index> faces{};
  std::optional<Slab> slab{};

  [[nodiscard]] bool has_cell(Index cell) const { return cells.empty() || std::ranges::binary_search(cells, cell); }
  friend bool operator==(const Scope&, const Scope&) = default;
};

struct Selection {
  std::vector<Index> nodes;         // outside the zones of singular edges
  std::vector<Index> hidden_nodes;  // inside them
  std::vector<Location> crossings;  // of a slab's two planes with the lines between nodes, outside the zones
  std::vector<Index> hot_spots;
  std::vector<Index> cells;  // that have any of these, ascending
};

// Where the singular edges lie in one mesh.
class Selector {
 public:
  // The hot spots must outlive this.
  Selector(std::shared_ptr<const FieldNodes> nodes, std::span<const Cell> cells, const HotSpots& hot_spots);

  const Selection& select(const Scope& scope);
  [[nodiscard]] bool is_in_zone(const Vec3& point, Index cell) const {
    return hot_spots.zone_at(point, cells[cell].body).hot_spot != kNone;
  }

  const std::shared_ptr<const FieldNodes> nodes;
  const std::vector<Cell> cells;
  const HotSpots& hot_spots;
  const Locator locator;
  std::vector<std::array<Location, 2>> hot_spot_points;
  std::vector<bool> touches_edge;  // by tetrahedron: a singular one
  std::vector<Index> zones;        // by node: the hot spot that stands for it, or kNone
  // By node: in a zone, but on a surface where a peak of its own could be told from the edge's.
  std::vector<bool> may_peak;

 private:
  void find_touching();
  void add_crossings(const Scope& scope, double level, Selection& selection) const;

  std::list<std::pair<Scope, Selection>> selections_;
};

}  // namespace guldin::elasticity
