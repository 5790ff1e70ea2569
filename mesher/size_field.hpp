// The size of the elements near places where it is limited.
#pragma once

#include <vector>

#include "geometry/volume/mesher_protocol.hpp"

namespace guldin {

class SizeField {
 public:
  explicit SizeField(std::vector<SizeLimit> limits = {});

  // The least that any limit allows there, or `otherwise` if that is less.
  [[nodiscard]] double at(const Vec3& point, double otherwise) const;

 private:
  // Of the limits in a range. The range's two halves have the nodes 2n + 1 and 2n + 2.
  struct Node {
    Box3 box;
    double least = kInfinity;
  };

  void build(std::size_t node, std::size_t begin, std::size_t end);
  void search(std::size_t node, std::size_t begin, std::size_t end, const Vec3& point, double& size) const;

  std::vector<SizeLimit> limits_;
  std::vector<Node> nodes_;
};

}  // namespace guldin
