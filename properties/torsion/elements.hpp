// A mesh as curved finite elements, with its unknowns numbered.
#pragma once

#include "properties/torsion/basis.hpp"
#include "properties/torsion/mesher.hpp"

namespace guldin {

// Where a point of the unit triangle lies in the section.
struct Mapping {
  Vec2 at;
  Vec2 by_xi;
  Vec2 by_eta;

  [[nodiscard]] double jacobian() const { return cross(by_xi, by_eta); }
  // Of a function with these derivatives by ξ and η.
  [[nodiscard]] Vec2 gradient(Vec2 slope) const {
    return (1 / jacobian()) * perpendicular(slope.y * by_xi - slope.x * by_eta);
  }
};

struct Element {
  std::array<Vec2, 3> corner;
  std::array<std::size_t, 3> point;  // in the mesh
  std::array<std::size_t, 3> node;   // material that touches in a point only has a node for each side
  std::array<std::size_t, 3> edge;
  std::array<bool, 3> constrained;                   // the edge lies on a side of the domain
  std::array<bool, 3> free;                          // with nothing beyond
  std::vector<std::pair<int, ChordOffset>> offsets;  // by edge
  std::size_t zone = 0;

  [[nodiscard]] Mapping map(Vec2 place) const;
};

// The place in the unit triangle at the share s of edge k.
Vec2 place_on_edge(int k, double s);

// The coefficients of one element's modes.
using Local = std::array<double, kMostModes>;

// For each mode of each element, its unknown and its sign; −1 where it is held at zero.
class Numbering {
 public:
  // Continuous functions; if `level_on_boundary`, those that are constant along each boundary loop.
  // One value in each separate piece is held.
  Numbering(std::span<const Element> elements, int degree, bool level_on_boundary);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::size_t pieces() const { return pieces_; }
  [[nodiscard]] int unknown(std::size_t element, int mode) const { return unknowns_[element * modes_ + mode]; }
  [[nodiscard]] double sign(std::size_t element, int mode) const { return signs_[element * modes_ + mode]; }
  [[nodiscard]] Local gather(std::size_t element, const std::vector<double>& global) const;
  void scatter(std::size_t element, const Local& local, std::vector<double>& global) const;

 private:
  int modes_;
  int size_ = 0;
  std::size_t pieces_ = 0;
  std::vector<int> unknowns_;
  std::vector<signed char> signs_;
};

// In the order of the mesher's triangles.
std::vector<Element> elements_of(const Mesher& mesher);

}  // namespace guldin
