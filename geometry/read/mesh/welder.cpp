#include "geometry/read/mesh/welder.hpp"

#include <bit>

#include "geometry/read/large_vector.hpp"

namespace guldin {
namespace {

std::uint32_t hash_of(const Vec3& point) {
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15U;
  std::uint64_t hash = 0;
  for (const double x : {point.x, point.y, point.z}) {
    hash = (hash ^ std::bit_cast<std::uint64_t>(x + 0.0)) * kGolden;  // + 0.0 makes -0 into 0
    hash ^= hash >> 32U;
  }
  return (hash * kGolden) >> 32U;
}

}  // namespace

Welder::Welder(double unit, std::size_t expected_triangles)
    : unit_(unit), slots_(large_vector<std::uint32_t>(std::bit_ceil(expected_triangles + 2 * kBatch))) {
  reserve_large(mesh_.triangles, expected_triangles);
  // A closed mesh has half as many vertices as triangles, and two more for each body.
  reserve_large(mesh_.vertices, expected_triangles * 2 / 3);
}

void Welder::add(const std::array<Vec3, 3>& corners) {
  waiting_.insert(waiting_.end(), corners.begin(), corners.end());
  if (waiting_.size() == kBatch) number_waiting();
}

Mesh Welder::take() {
  number_waiting();
  for (Vec3& vertex : mesh_.vertices) vertex = unit_ * vertex;
  return std::move(mesh_);
}

// The slot that holds the point, or the free one where it belongs.
std::uint32_t& Welder::slot(const Vec3& point, std::uint32_t hash) {
  for (;; ++hash) {
    std::uint32_t& entry = slots_[hash & (slots_.size() - 1)];
    if (entry == 0 || mesh_.vertices[entry - 1] == point) return entry;
  }
}

void Welder::number_waiting() {
  std::vector<Vec3>& vertices = mesh_.vertices;
  if (3 * (vertices.size() + kBatch) > 2 * slots_.size()) {
    slots_ = large_vector<std::uint32_t>(2 * slots_.size());
    for (std::uint32_t i = 0; i < vertices.size(); ++i) slot(vertices[i], hash_of(vertices[i])) = i + 1;
  }
  const std::size_t mask = slots_.size() - 1;
  std::array<std::uint32_t, kBatch> hashes{};
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    hashes[i] = hash_of(waiting_[i]);
    __builtin_prefetch(&slots_[hashes[i] & mask]);
  }
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    for (const std::uint32_t entry : {slots_[hashes[i] & mask], slots_[(hashes[i] + 1) & mask]}) {
      __builtin_prefetch(vertices.data() + (entry == 0 ? 0 : entry - 1));
    }
  }
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    std::uint32_t& entry = slot(waiting_[i], hashes[i]);
    if (entry == 0) {
      vertices.push_back(waiting_[i]);
      entry = static_cast<std::uint32_t>(vertices.size());
    }
    if (i % 3 == 0) mesh_.triangles.emplace_back();
    mesh_.triangles.back()[i % 3] = entry - 1;
  }
  waiting_.clear();
}

Mesh welded(std::span<const std::array<Vec3, 3>> triangles) {
  Welder welder(1, triangles.size());
  for (const auto& corners : triangles) welder.add(corners);
  return welder.take();
}

}  // namespace guldin
