// Curves laid over one another, and split wherever they meet.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

struct InputCurve {
  const Segment* curve = nullptr;
  std::size_t owner = 0;
  const Loop* loop = nullptr;  // if it has one: curves of one loop are taken not to cross each other
};

// Edges meet only at nodes, and along each neither x nor y turns back. It points to the curves it was made from.
struct Arrangement {
  // An input curve runs along an edge: forward (+1) or backward (−1).
  struct Use {
    std::size_t owner;
    int sense;
  };

  struct Edge {
    const Segment* source;
    double t0;  // its stretch of the source
    double t1;
    std::size_t from;
    std::size_t to;
    std::vector<Use> uses;  // several where input curves coincide

    [[nodiscard]] Segment curve() const { return source->piece(t0, t1); }
    [[nodiscard]] Vec2 middle() const { return source->point((t0 + t1) / 2); }
  };

  std::vector<Vec2> nodes;
  std::vector<Edge> edges;
  double tolerance = 0;
  double doubtful_area = 0;   // between curves that were taken to coincide, and swept by ends that moved to a node
  double greatest_shift = 0;  // of such an end
  Vec2 greatest_shift_at;

  [[nodiscard]] double chord(const Edge& edge) const { return norm(nodes[edge.to] - nodes[edge.from]); }

  // Half-edge 2e runs along edge e, and 2e + 1 against it; so h ^ 1 is the opposite of h.
  [[nodiscard]] std::size_t tail(std::size_t half) const {
    return half % 2 == 0 ? edges[half / 2].from : edges[half / 2].to;
  }
  [[nodiscard]] std::size_t head(std::size_t half) const { return tail(half ^ 1); }
};

// Points and curves within the distance `tolerance` count as one; a chain of such steps may lead three times as far.
Arrangement arrange(std::span<const InputCurve> inputs, double tolerance);

// The half-edges that leave each node.
class EdgeStars {
 public:
  explicit EdgeStars(const Arrangement& arrangement);

  [[nodiscard]] std::span<const std::size_t> at(std::size_t node) const {
    return {halves_.data() + first_[node], first_[node + 1] - first_[node]};
  }
  // Puts those of each node in counter-clockwise order.
  void sort(const Arrangement& arrangement);

 private:
  std::vector<std::size_t> first_;
  std::vector<std::size_t> halves_;
};

}  // namespace guldin
