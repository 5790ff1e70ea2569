#include "geometry/read/mesh/contacts.hpp"

#include <algorithm>
#include <utility>

#include "core/numerics/box_tree.hpp"
#include "core/work.hpp"

namespace guldin {
namespace {

// A uniform grid that marks the cells into which more than one patch reaches. It rules out most triangles of a large
// mesh in far less time than a tree takes to build.
class PatchGrid {
 public:
  PatchGrid(const Box3& box, double side) : low_(box.low), per_length_(1 / side) {
    const Cell last = cell_of(box.high);
    rows_ = last[1] + 1;
    columns_ = last[2] + 1;
    owners_.assign((last[0] + 1) * rows_ * columns_, kNone);
  }

  void mark(const Box3& box, std::uint32_t patch) {
    visit(box, [&](std::uint32_t& owner) { owner = owner == kNone || owner == patch ? patch : kSeveral; });
  }

  [[nodiscard]] bool any_shared() const { return std::ranges::find(owners_, kSeveral) != owners_.end(); }

  [[nodiscard]] bool is_shared(const Box3& box) {
    bool shared = false;
    visit(box, [&](std::uint32_t owner) { shared = shared || owner == kSeveral; });
    return shared;
  }

 private:
  using Cell = std::array<std::size_t, 3>;
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};
  static constexpr std::uint32_t kSeveral = kNone - 1;

  [[nodiscard]] Cell cell_of(const Vec3& point) const {
    const Vec3 at = per_length_ * (point - low_);
    const auto whole = [](double x) { return static_cast<std::size_t>(static_cast<int>(x)); };
    return {whole(at.x), whole(at.y), whole(at.z)};
  }

  template <class Action>
  void visit(const Box3& box, const Action& action) {
    const Cell first = cell_of(box.low);
    const Cell last = cell_of(box.high);
    for (std::size_t x = first[0]; x <= last[0]; ++x) {
      for (std::size_t y = first[1]; y <= last[1]; ++y) {
        for (std::size_t z = first[2]; z <= last[2]; ++z) action(owners_[(x * rows_ + y) * columns_ + z]);
      }
    }
  }

  Vec3 low_;
  double per_length_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<std::uint32_t> owners_;
};

std::vector<std::uint32_t> near_other_patches(const Mesh& mesh, const MeshPatches& patches, double margin) {
  const auto box_at = [&](std::size_t triangle) { return box_round(corners_of(mesh, triangle), margin); };
  Box3 whole;
  double cubes = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Box3 box = box_at(i);
    const double longest = std::max({box.size().x, box.size().y, box.size().z});
    whole.add(box);
    cubes += longest * longest * longest;
  }
  // With this side, a triangle reaches into a few cubes on average, and there are at most some millions of cubes.
  const auto count = static_cast<double>(mesh.triangles.size());
  PatchGrid grid(whole, std::max(std::cbrt(cubes / count), norm(whole.size()) / std::min(256.0, 4 * std::cbrt(count))));
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) grid.mark(box_at(i), patches.of[i]);
  std::vector<std::uint32_t> near;
  if (!grid.any_shared()) return near;
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    if (grid.is_shared(box_at(i))) near.push_back(i);
  }
  return near;
}

// By the separating axis theorem, with the axes in the triangles' planes for those that are coplanar.
bool lie_apart(const TriangleCorners& p, const TriangleCorners& q, double tolerance) {
  const auto separates = [&](const Vec3& axis) {
    const auto range = [&](const TriangleCorners& t) {
      return std::minmax({dot(axis, t[0] - p[0]), dot(axis, t[1] - p[0]), dot(axis, t[2] - p[0])});
    };
    const auto [p_low, p_high] = range(p);
    const auto [q_low, q_high] = range(q);
    return std::max(p_low - q_high, q_low - p_high) > tolerance * norm(axis);
  };
  if (separates(normal_of(p)) || separates(normal_of(q))) return true;
  for (int i = 0; i < 3; ++i) {
    const Vec3 side = p[(i + 1) % 3] - p[i];
    if (separates(cross(normal_of(p), side)) || separates(cross(normal_of(q), q[(i + 1) % 3] - q[i]))) return true;
    for (int k = 0; k < 3; ++k) {
      if (separates(cross(side, q[(k + 1) % 3] - q[k]))) return true;
    }
  }
  return false;
}

// The ends of the line along which `t` passes through the plane of `other`, if it stands out on both sides.
std::optional<std::array<Vec3, 2>> passage(const TriangleCorners& t, const TriangleCorners& other, double tolerance) {
  const Vec3 normal = normal_of(other);
  std::array<double, 3> heights{};
  std::ranges::transform(t, heights.begin(), [&](const Vec3& corner) { return dot(normal, corner - other[0]); });
  const auto [lowest, highest] = std::ranges::minmax(heights);
  if (std::min(-lowest, highest) <= tolerance * norm(normal)) return std::nullopt;
  std::array<Vec3, 2> ends;
  for (int i = 0; i < 3; ++i) {
    const int k = (i + 1) % 3;
    if ((heights[i] > 0) == (heights[k] > 0)) continue;
    ends[heights[i] > 0 ? 0 : 1] = t[i] + heights[i] / (heights[i] - heights[k]) * (t[k] - t[i]);
  }
  return ends;
}

std::optional<Vec3> crossing_of(const TriangleCorners& p, const TriangleCorners& q, double tolerance) {
  const auto of_p = passage(p, q, tolerance);
  const auto of_q = of_p ? passage(q, p, tolerance) : std::nullopt;
  if (!of_p || !of_q) return std::nullopt;
  // Each triangle crosses the other's plane in an interval of the planes' common line. The intervals must overlap.
  const auto& [first, last] = *of_p;
  const double length = norm(last - first);
  if (length <= tolerance) return std::nullopt;
  const Vec3 along = (last - first) / length;
  const auto [low, high] = std::minmax({dot(along, (*of_q)[0] - first), dot(along, (*of_q)[1] - first)});
  const double from = std::max(low, 0.0);
  const double to = std::min(high, length);
  return to - from > 10 * tolerance ? std::optional(first + (from + to) / 2 * along) : std::nullopt;
}

}  // namespace

std::vector<MeshContact> find_contacts(const Mesh& mesh, const MeshPatches& patches, double tolerance) {
  if (patches.count < 2) return {};
  const std::vector<std::uint32_t> near = near_other_patches(mesh, patches, tolerance);
  std::vector<Box3> boxes;
  boxes.reserve(near.size());
  for (const std::uint32_t triangle : near) boxes.push_back(box_round(corners_of(mesh, triangle), tolerance));
  const BoxTree tree(boxes);
  constexpr std::size_t kBatch = 1024;
  std::vector<std::vector<MeshContact>> batches((near.size() + kBatch - 1) / kBatch);
  parallel_for(batches.size(), 1, [&](std::size_t batch) {
    std::vector<std::uint32_t> found;
    for (std::size_t i = batch * kBatch; i < std::min(near.size(), (batch + 1) * kBatch); ++i) {
      tree.find(boxes[i], found);
      for (const std::uint32_t k : found) {
        if (patches.of[near[k]] <= patches.of[near[i]]) continue;
        const TriangleCorners p = corners_of(mesh, near[i]);
        const TriangleCorners q = corners_of(mesh, near[k]);
        if (!lie_apart(p, q, tolerance)) batches[batch].push_back({near[i], near[k], crossing_of(p, q, tolerance)});
      }
    }
  });
  std::vector<MeshContact> contacts;
  for (const std::vector<MeshContact>& batch : batches) contacts.insert(contacts.end(), batch.begin(), batch.end());
  return contacts;
}

}  // namespace guldin
