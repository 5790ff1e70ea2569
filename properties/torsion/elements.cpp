#include "properties/torsion/elements.hpp"

#include <utility>

#include "core/numerics/disjoint_sets.hpp"

namespace guldin {
namespace {

constexpr int kHeld = -1;
constexpr int kUnnumbered = -2;

int edge_toward(const Triangle& triangle, std::size_t neighbour) {
  return static_cast<int>(std::find(triangle.neighbour.begin(), triangle.neighbour.end(), neighbour) -
                          triangle.neighbour.begin());
}

}  // namespace

// A curved edge adds its offset from the chord, blended so that it vanishes on the other two edges.
Mapping Element::map(Vec2 place) const {
  const Vec2 by_xi = corner[1] - corner[0];
  const Vec2 by_eta = corner[2] - corner[0];
  Mapping mapping{corner[0] + place.x * by_xi + place.y * by_eta, by_xi, by_eta};
  const std::array share{1 - place.x - place.y, place.x, place.y};
  constexpr std::array<Vec2, 3> kSlope{{{-1, -1}, {1, 0}, {0, 1}}};
  for (const auto& [k, offset] : offsets) {
    const int next = (k + 1) % 3;
    const Vec2 left = perpendicular(corner[next] - corner[k]);
    const auto [q, q_slope] = offset.at(share[next] - share[k]);
    const double blend = share[k] * share[next];
    const Vec2 slope =
        q * (share[k] * kSlope[next] + share[next] * kSlope[k]) + blend * q_slope * (kSlope[next] - kSlope[k]);
    mapping.at += blend * q * left;
    mapping.by_xi += slope.x * left;
    mapping.by_eta += slope.y * left;
  }
  return mapping;
}

Vec2 place_on_edge(int k, double s) { return k == 0 ? Vec2{s, 0} : (k == 1 ? Vec2{1 - s, s} : Vec2{0, 1 - s}); }

// A node or an edge is identified by the least index 3·triangle + k under which it occurs.
std::vector<Element> elements_of(const Mesher& mesher) {
  const std::vector<Triangle>& triangles = mesher.triangles();
  std::vector<Element> elements(triangles.size());
  DisjointSets nodes(3 * triangles.size());
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const Triangle& triangle = triangles[i];
    Element& element = elements[i];
    element.point = triangle.corner;
    element.zone = mesher.zones()[i];
    for (int k = 0; k < 3; ++k) {
      const std::size_t neighbour = triangle.neighbour[k];
      element.corner[k] = mesher.subsegments().points()[triangle.corner[k]];
      element.edge[k] = 3 * i + k;
      element.constrained[k] = triangle.constraint[k] != kNoIndex;
      element.free[k] = neighbour == kNoIndex;
      if (!element.free[k]) {
        const int back = edge_toward(triangles[neighbour], i);
        element.edge[k] = std::min(element.edge[k], 3 * neighbour + back);
        nodes.join(3 * i + k, 3 * neighbour + (back + 1) % 3);
      }
      if (!element.constrained[k]) continue;
      const Subsegment& subsegment = mesher.subsegments().all()[triangle.constraint[k]];
      if (subsegment.offset)
        element.offsets.emplace_back(
            k, subsegment.from == triangle.corner[k] ? *subsegment.offset : subsegment.offset->reversed());
    }
  }
  for (std::size_t i = 0; i < 3 * elements.size(); ++i) elements[i / 3].node[i % 3] = nodes.find(i);
  return elements;
}

Numbering::Numbering(std::span<const Element> elements, int degree, bool level_on_boundary)
    : modes_(mode_count(degree)) {
  DisjointSets pieces(3 * elements.size());
  DisjointSets level(3 * elements.size());
  for (const Element& element : elements) {
    for (int k = 0; k < 3; ++k) {
      pieces.join(element.node[k], element.node[(k + 1) % 3]);
      if (level_on_boundary && element.free[k]) level.join(element.node[k], element.node[(k + 1) % 3]);
    }
  }
  // The held node is the leftmost of its piece, and so nearly always on the outer loop, which has the most neighbours.
  std::vector<const Element*> leftmost(3 * elements.size());
  std::vector<int> corner_of(3 * elements.size());
  for (const Element& element : elements) {
    const std::size_t piece = pieces.find(element.node[0]);
    for (int k = 0; k < 3; ++k) {
      if (leftmost[piece] != nullptr && leftmost[piece]->corner[corner_of[piece]].x <= element.corner[k].x) continue;
      leftmost[piece] = &element;
      corner_of[piece] = k;
    }
  }
  std::vector<int> of_node(3 * elements.size(), kUnnumbered);
  for (std::size_t piece = 0; piece < leftmost.size(); ++piece) {
    if (leftmost[piece] == nullptr) continue;
    of_node[level.find(leftmost[piece]->node[corner_of[piece]])] = kHeld;
    ++pieces_;
  }

  std::vector<int> of_edge(3 * elements.size(), kUnnumbered);
  const auto claim = [&](int& first, int count) {
    if (first == kUnnumbered) first = std::exchange(size_, size_ + count);
    return first;
  };
  const auto add = [&](int unknown, bool flipped = false) {
    unknowns_.push_back(unknown);
    signs_.push_back(flipped ? -1 : 1);
  };
  for (const Element& element : elements) {
    for (const std::size_t node : element.node) add(claim(of_node[level.find(node)], 1));
    for (int d = 2; d <= degree; ++d) {
      for (int k = 0; k < 3; ++k) {
        const bool held = level_on_boundary && element.free[k];
        add(held ? kHeld : claim(of_edge[element.edge[k]], degree - 1) + d - 2,
            d % 2 == 1 && element.node[k] > element.node[(k + 1) % 3]);
      }
      for (int i = 0; i < d - 2; ++i) add(size_++);
    }
  }
}

Local Numbering::gather(std::size_t element, const std::vector<double>& global) const {
  Local local{};
  for (int mode = 0; mode < modes_; ++mode) {
    if (unknown(element, mode) != kHeld) local[mode] = sign(element, mode) * global[unknown(element, mode)];
  }
  return local;
}

void Numbering::scatter(std::size_t element, const Local& local, std::vector<double>& global) const {
  for (int mode = 0; mode < modes_; ++mode) {
    if (unknown(element, mode) != kHeld) global[unknown(element, mode)] += sign(element, mode) * local[mode];
  }
}

}  // namespace guldin
