#include "mesher/matching.hpp"

#include <gmsh.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace guldin {
namespace {

using List = std::vector<std::uint32_t>;

gmsh::vectorpair entities(int dimension) {
  gmsh::vectorpair found;
  gmsh::model::getEntities(found, dimension);
  return found;
}

// At this share of the range of each parameter.
Vec3 point_of(int dimension, int tag, double share) {
  std::vector<double> low;
  std::vector<double> high;
  gmsh::model::getParametrizationBounds(dimension, tag, low, high);
  for (std::size_t i = 0; i < low.size(); ++i) low[i] += share * (high[i] - low[i]);
  std::vector<double> point;
  gmsh::model::getValue(dimension, tag, low, point);
  return {point[0], point[1], point[2]};
}

List boundary_of(int dimension, int tag, const Numbers& numbers) {
  gmsh::vectorpair boundary;
  gmsh::model::getBoundary({{dimension, tag}}, boundary, false, false);
  List list;
  for (const auto& [lower, own] : boundary) {
    if (const auto found = numbers[lower].find(std::abs(own)); found != numbers[lower].end())
      list.push_back(found->second);
  }
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  return list;
}

void match_edges(const std::vector<Vec3>& points, std::map<int, std::uint32_t>& numbers) {
  List by_x(points.size());
  std::iota(by_x.begin(), by_x.end(), 0);
  const auto x_of = [&](std::uint32_t edge) { return points[edge].x; };
  std::ranges::sort(by_x, {}, x_of);
  for (const auto& [dimension, tag] : entities(1)) {
    std::string type;
    gmsh::model::getType(1, tag, type);
    if (type == "Unknown") continue;
    const Vec3 point = point_of(1, tag, ShapeSignature::kAlongEdge);
    double least = 1e-6 + 1e-11 * norm(point);
    for (auto edge = std::ranges::lower_bound(by_x, point.x - least, {}, x_of);
         edge != by_x.end() && x_of(*edge) <= point.x + least; ++edge) {
      if (norm(points[*edge] - point) > least) continue;
      least = norm(points[*edge] - point);
      numbers[tag] = *edge;
    }
  }
}

// By their boundaries, and by their points where several have the same.
void match(int dimension, const std::vector<List>& boundaries, const std::vector<Vec3>& points, Numbers& numbers) {
  std::map<List, List> by_boundary;
  for (std::uint32_t i = 0; i < boundaries.size(); ++i) by_boundary[boundaries[i]].push_back(i);
  for (const auto& entity : entities(dimension)) {
    const int tag = entity.second;
    const List& candidates = by_boundary[boundary_of(dimension, tag, numbers)];
    if (candidates.empty()) throw std::runtime_error("it reads the shape differently");
    numbers[dimension][tag] = candidates.front();
    if (candidates.size() == 1 || points.empty()) continue;
    const Vec3 point = point_of(dimension, tag, 0.5);
    numbers[dimension][tag] =
        std::ranges::min(candidates, {}, [&](std::uint32_t i) { return norm(points[i] - point); });
  }
}

}  // namespace

Numbers match_entities(const ShapeSignature& signature) {
  Numbers numbers;
  match_edges(signature.edge_points, numbers[1]);
  match(2, signature.face_edges, signature.face_points, numbers);
  match(3, signature.cell_faces, {}, numbers);
  return numbers;
}

}  // namespace guldin
