#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"

namespace guldin {

// Makes a mesh of loose triangles. Equal corners get one number, in the order in which they first come.
class Welder {
 public:
  Welder(double unit, std::size_t expected_triangles);

  void add(const std::array<Vec3, 3>& corners);
  // In mm.
  Mesh take();

 private:
  static constexpr std::size_t kBatch = 192;

  void number_waiting();
  std::uint32_t& slot(const Vec3& point, std::uint32_t hash);

  double unit_;
  Mesh mesh_;
  std::vector<std::uint32_t> slots_;  // a hash table with open addressing: a vertex's number plus one, or 0 if free
  std::vector<Vec3> waiting_;         // corners are looked up in batches, so that their waits for memory overlap
};

Mesh welded(std::span<const std::array<Vec3, 3>> triangles);

}  // namespace guldin
