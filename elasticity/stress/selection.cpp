#include "elasticity/stress/selection.hpp"

#include <algorithm>
#include <set>

#include "core/work.hpp"

namespace guldin::elasticity {
namespace {

// The pairs of nodes that are neighbours.
const std::vector<std::array<int, 2>>& lattice_lines() {
  static const auto lines = [] {
    const std::vector<std::array<int, 4>> nodes = lattice(kHighestOrder);
    std::vector<std::array<int, 2>> pairs;
    for (int a = 0; a < kMostNodes; ++a) {
      for (int b = 0; b < a; ++b) {
        int steps = 0;
        for (int i = 0; i < 4; ++i) steps += std::abs(nodes[a][i] - nodes[b][i]);
        if (steps == 2) pairs.push_back({a, b});
      }
    }
    return pairs;
  }();
  return lines;
}

}  // namespace

Selector::Selector(std::shared_ptr<const FieldNodes> its_nodes, std::span<const Cell> its_cells, const HotSpots& spots)
    : nodes(std::move(its_nodes)),
      cells(its_cells.begin(), its_cells.end()),
      hot_spots(spots),
      locator(*nodes->mesh),
      hot_spot_points(spots.all().size()),
      zones(nodes->positions.size()) {
  parallel_for(hot_spot_points.size(), 16, [&](std::size_t i) {
    const HotSpot& spot = hot_spots.all()[i];
    const auto is_own = [&](Index cell) { return cells[cell].body == spot.body; };
    for (const int which : {0, 1}) {
      Location& location = hot_spot_points[i][which];
      for (double reach = 1e-3 * spot.thickness; location.tet == kNone; reach *= 10)
        location = locator.find(spot.points[which], reach, is_own).location;
    }
  });
  parallel_for((zones.size() + 255) / 256, 1, [&](std::size_t range) {
    for (auto node = static_cast<Index>(256 * range); node < std::min(zones.size(), 256 * (range + 1)); ++node)
      zones[node] = hot_spots.zone_at(nodes->positions[node], cells[nodes->cell_of(node)].body).hot_spot;
  });
  find_touching();
}

void Selector::find_touching() {
  const CurvedMesh& mesh = *nodes->mesh;
  std::vector<bool> is_on_edge(mesh.vertex_count);
  for (const Tet& tet : mesh.tets) {
    for (int edge = 0; edge < 6; ++edge) {
      if (tet.true_edges[edge] == kNone || !hot_spots.edges().contains(tet.true_edges[edge])) continue;
      for (const int end : kEdges[edge]) is_on_edge[tet.vertices[end]] = true;
    }
  }
  for (const Index vertex : hot_spots.points()) is_on_edge[vertex] = true;
  for (const Tet& tet : mesh.tets)
    touches_edge.push_back(std::ranges::any_of(tet.vertices, [&](Index vertex) { return is_on_edge[vertex]; }));
  std::set<Index> bordering;  // the true faces that reach a singular edge, if only at a point
  for (const Tet& tet : mesh.tets) {
    for (int face = 0; face < 4; ++face) {
      if (std::ranges::any_of(kFaces[face], [&](int corner) { return is_on_edge[tet.vertices[corner]]; }))
        bordering.insert(tet.true_faces[face]);
    }
  }
  may_peak.resize(zones.size());
  std::vector<bool> borders(zones.size());
  for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
    for (int face = 0; face < 4; ++face) {
      if (!mesh.is_outside(tet, face)) continue;
      const bool is_bordering = bordering.contains(mesh.tets[tet].true_faces[face]);
      for (const int own : side_nodes(kHighestOrder, face)) {
        const Index node = nodes->of(tet)[own];
        may_peak[node] = zones[node] != kNone;
        if (is_bordering) borders[node] = true;
      }
    }
  }
  for (Index node = 0; node < zones.size(); ++node) {
    if (may_peak[node] && borders[node])
      may_peak[node] = std::ranges::none_of(nodes->tets[node], [&](Index tet) { return touches_edge[tet]; });
  }
}

void Selector::add_crossings(const Scope& scope, double level, Selection& selection) const {
  const std::vector<Barycentric>& places = node_places(kHighestOrder);
  const Vec3& normal = scope.slab->normal;
  const Vec3 sizes{std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)};
  for (Index tet = 0; tet < nodes->mesh->tets.size(); ++tet) {
    const Box3& box = locator.boxes()[tet];
    const Index cell = nodes->mesh->tets[tet].cell;
    if (std::abs(dot(box.low + box.high, normal) - 2 * level) > dot(box.size(), sizes) || !scope.has_cell(cell))
      continue;
    for (const auto& [a, b] : lattice_lines()) {
      const Vec3& from = nodes->positions[nodes->of(tet)[a]];
      const Vec3& to = nodes->positions[nodes->of(tet)[b]];
      const double share = (level - dot(from, normal)) / dot(to - from, normal);
      if (!(share > 0 && share < 1)) continue;
      const bool is_near_zone = zones[nodes->of(tet)[a]] != kNone || zones[nodes->of(tet)[b]] != kNone;
      if (is_near_zone && is_in_zone(from + share * (to - from), cell)) continue;
      Location& crossing = selection.crossings.emplace_back(Location{tet});
      for (int i = 0; i < 4; ++i) crossing.at[i] = (1 - share) * places[a][i] + share * places[b][i];
    }
  }
}

const Selection& Selector::select(const Scope& scope) {
  const auto known = std::ranges::find(selections_, scope, &std::pair<Scope, Selection>::first);
  if (known != selections_.end()) return known->second;
  Selection& selection = selections_.emplace_back(scope, Selection{}).second;
  const CurvedMesh& mesh = *nodes->mesh;
  std::vector<bool> is_on_faces(zones.size(), scope.faces.empty());
  for (const auto& [tet, face] : scope.faces.empty() ? std::vector<Side>() : sides_of(mesh, {.faces = scope.faces})) {
    for (const int own : side_nodes(kHighestOrder, face)) is_on_faces[nodes->of(tet)[own]] = true;
  }
  const double margin = 1e-6 * mesh.longest_edge(0);
  for (Index node = 0; node < zones.size(); ++node) {
    if (scope.slab) {
      const double level = dot(nodes->positions[node], scope.slab->normal);
      if (level < scope.slab->low - margin || level > scope.slab->high + margin) continue;
    }
    if (!is_on_faces[node] || !scope.has_cell(nodes->cell_of(node))) continue;
    (zones[node] == kNone ? selection.nodes : selection.hidden_nodes).push_back(node);
  }
  std::vector<bool> counts(hot_spots.all().size(), !scope.slab);
  if (scope.slab) {
    add_crossings(scope, scope.slab->low, selection);
    if (scope.slab->high > scope.slab->low) add_crossings(scope, scope.slab->high, selection);
    for (const Index spot : hot_spots.between(scope.slab->normal, scope.slab->low, scope.slab->high))
      counts[spot] = true;
  }
  for (Index spot = 0; spot < counts.size(); ++spot) {
    if (counts[spot] && scope.has_cell(mesh.tets[hot_spot_points[spot][0].tet].cell) &&
        (scope.faces.empty() || std::ranges::binary_search(scope.faces, hot_spots.all()[spot].face))) {
      selection.hot_spots.push_back(spot);
    }
  }
  // A held face has no hot spot of its own, and a small face or part may lie wholly in another's zone.
  if (!scope.slab && (!scope.faces.empty() || selection.nodes.empty())) {
    for (const Index node : selection.hidden_nodes) selection.hot_spots.push_back(zones[node]);
    std::ranges::sort(selection.hot_spots);
    selection.hot_spots.erase(std::unique(selection.hot_spots.begin(), selection.hot_spots.end()),
                              selection.hot_spots.end());
  }
  std::vector<bool> has_any(cells.size());
  for (const Index node : selection.nodes) has_any[nodes->cell_of(node)] = true;
  for (const Location& crossing : selection.crossings) has_any[mesh.tets[crossing.tet].cell] = true;
  for (const Index spot : selection.hot_spots) has_any[mesh.tets[hot_spot_points[spot][0].tet].cell] = true;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    if (has_any[cell]) selection.cells.push_back(cell);
  }
  return selection;
}

}  // namespace guldin::elasticity
