#include "geometry/read/mesh/topology.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "geometry/read/large_vector.hpp"

namespace guldin {
namespace {

// Triangles may come in any order, so loops prefetch their data this many steps ahead.
constexpr std::uint32_t kAhead = 24;

int direction(const Mesh& mesh, MeshSide side) { return start(mesh, side) < end(mesh, side) ? 1 : -1; }

}  // namespace

// Sorts the sides by their lower vertex, by counting, and then each vertex's few by their other.
MeshEdges find_edges(Mesh& mesh) {
  std::erase_if(mesh.triangles, [](const auto& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  const auto count = static_cast<MeshSide>(3 * mesh.triangles.size());
  const auto lower = [&](MeshSide side) { return std::min(start(mesh, side), end(mesh, side)); };
  auto limit = large_vector<std::uint32_t>(mesh.vertices.size() + 1);
  for (MeshSide side = 0; side < count; ++side) ++limit[lower(side) + 1];
  std::partial_sum(limit.begin(), limit.end(), limit.begin());
  auto sides = large_vector<std::pair<std::uint32_t, MeshSide>>(count);  // with their higher vertex
  for (MeshSide side = 0; side < count; ++side) {
    if (side + 2 * kAhead < count) {
      __builtin_prefetch(&limit[lower(side + 2 * kAhead)]);
      __builtin_prefetch(&sides[limit[lower(side + kAhead)]]);
    }
    sides[limit[lower(side)]++] = {std::max(start(mesh, side), end(mesh, side)), side};
  }
  MeshEdges edges{large_vector(count, kNoMeshSide), {}, {}};
  auto first = sides.begin();
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    const auto last = sides.begin() + limit[vertex];
    if (sides.end() - last > kAhead) {
      for (auto ahead = first + kAhead; ahead != last + kAhead; ++ahead) __builtin_prefetch(&edges.twin[ahead->second]);
    }
    std::sort(first, last);
    while (first != last) {
      const auto next = std::find_if(first, last, [&](const auto& side) { return side.first != first->first; });
      if ((next - first) % 2 == 1) edges.free.push_back(first->second);
      if (next - first == 2) {
        edges.twin[first[0].second] = first[1].second;
        edges.twin[first[1].second] = first[0].second;
      } else if (next - first > 2) {
        std::transform(first, next, std::back_inserter(edges.crowded.emplace_back()),
                       [](const auto& side) { return side.second; });
      }
      first = next;
    }
  }
  return edges;
}

MeshPatches find_patches(const Mesh& mesh, const MeshEdges& edges) {
  const std::size_t count = mesh.triangles.size();
  MeshPatches patches{large_vector<std::uint32_t>(count), large_vector<std::int8_t>(count), 0, {}};
  std::vector<std::int8_t>& sense = patches.sense;
  std::vector<std::uint32_t> patch;
  reserve_large(patch, count);
  for (std::uint32_t seed = 0; seed < mesh.triangles.size(); ++seed) {
    if (sense[seed] != 0) continue;
    patch = {seed};
    sense[seed] = 1;
    std::int64_t vote = 0;
    for (std::size_t i = 0; i < patch.size(); ++i) {
      if (i + kAhead < patch.size()) {
        __builtin_prefetch(&edges.twin[3 * std::size_t{patch[i + kAhead]} + 1]);
        for (MeshSide side = 0; side < 3; ++side) {
          const std::size_t next = std::min<std::size_t>(edges.twin[3 * patch[i + kAhead / 2] + side] / 3, count - 1);
          __builtin_prefetch(&mesh.triangles[next][1]);
          __builtin_prefetch(&sense[next]);
        }
      }
      const std::uint32_t triangle = patch[i];
      vote += sense[triangle];
      for (MeshSide side = 3 * triangle; side < 3 * triangle + 3; ++side) {
        const MeshSide twin = edges.twin[side];
        if (twin == kNoMeshSide) continue;
        const auto wanted =
            static_cast<std::int8_t>(start(mesh, side) == start(mesh, twin) ? -sense[triangle] : sense[triangle]);
        if (sense[twin / 3] == 0) {
          sense[twin / 3] = wanted;
          patch.push_back(twin / 3);
        } else if (sense[twin / 3] != wanted && side < twin) {
          patches.conflicts.push_back(side);
        }
      }
    }
    for (const std::uint32_t triangle : patch) {
      patches.of[triangle] = patches.count;
      if (vote < 0) sense[triangle] = static_cast<std::int8_t>(-sense[triangle]);
    }
    ++patches.count;
  }
  return patches;
}

std::vector<MeshShell> find_shells(const Mesh& mesh, const MeshEdges& edges, MeshPatches& patches) {
  std::vector<std::uint32_t> leader(patches.count);
  std::iota(leader.begin(), leader.end(), 0);
  const auto root = [&](std::uint32_t patch) {
    while (leader[patch] != patch) patch = leader[patch] = leader[leader[patch]];
    return patch;
  };
  for (const std::vector<MeshSide>& edge : edges.crowded) {
    std::map<std::uint32_t, int> balances;
    for (const MeshSide side : edge) balances[patches.of[side / 3]] += direction(mesh, side) * patches.sense[side / 3];
    std::erase_if(balances, [](const auto& entry) { return entry.second == 0; });
    int total = 0;
    for (const auto& [patch, balance] : balances) {
      total += balance;
      leader[root(patch)] = root(balances.begin()->first);
    }
    if (total != 0) patches.conflicts.push_back(edge.front());
  }
  std::vector<MeshShell> shells(patches.count);
  if (shells.size() == 1) reserve_large(shells.front(), mesh.triangles.size());
  for (std::uint32_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    shells[root(patches.of[triangle])].push_back(triangle);
  }
  std::erase_if(shells, [](const MeshShell& shell) { return shell.empty(); });
  return shells;
}

}  // namespace guldin
