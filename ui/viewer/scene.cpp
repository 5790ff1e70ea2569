#include "ui/viewer/scene.hpp"

#include <algorithm>

#include "ui/panels/common/packed.hpp"

namespace guldin::viewer {
namespace {

constexpr std::size_t kCornersInRun = 3 * 128;

void add_face(Shape& shape, int face, const protocol::SceneFace& packed) {
  const auto first_point = static_cast<std::uint32_t>(shape.points.size());
  const std::size_t first_corner = shape.corners.size();
  shape.surfaces.push_back(packed.surface);
  append_triples(shape.points, packed.points);
  append_triples(shape.normals, packed.normals);
  for (const std::uint32_t corner : unpacked<quint32>(packed.triangles)) shape.corners.push_back(first_point + corner);
  for (std::size_t begin = first_corner; begin < shape.corners.size(); begin += kCornersInRun) {
    Shape::Run run{face, begin, std::min(begin + kCornersInRun, shape.corners.size()), {}};
    for (std::size_t i = run.begin; i < run.end; ++i) run.box.add(shape.points.at(shape.corners[i]));
    shape.box.add(run.box);
    shape.runs.push_back(run);
  }
}

// On a closed surface the integral of p ⊗ n is the volume times the identity, and that of n is zero.
bool encloses_volume(const Shape& shape) {
  Vec3 area;
  Mat3 moment;
  double total = 0;
  for (std::size_t i = 0; i + 2 < shape.corners.size(); i += 3) {
    const Vec3& a = shape.points[shape.corners[i]];
    const Vec3& b = shape.points[shape.corners[i + 1]];
    const Vec3& c = shape.points[shape.corners[i + 2]];
    const Vec3 facet = 0.5 * cross(b - a, c - a);
    area += facet;
    total += norm(facet);
    moment = moment + outer((a + b + c) / 3 - shape.box.low, facet);
  }
  const double volume = trace(moment) / 3;
  const Mat3 rest = moment - volume * Mat3::identity();
  return norm(area) < 1e-3 * total && norm(rest[0]) + norm(rest[1]) + norm(rest[2]) < 0.1 * volume;
}

Shape shape_of(const protocol::SceneShape& packed) {
  Shape shape;
  int face = 0;
  for (const protocol::SceneFace& one : packed.faces) add_face(shape, face++, one);
  if (shape.normals.size() != shape.points.size()) shape.normals.clear();
  shape.closed = encloses_volume(shape);
  for (const protocol::SceneEdge& edge : packed.edges) {
    std::vector<Vec3>& line = shape.edges.emplace_back();
    if (!edge.seam) append_triples(line, edge.points);
    for (const Vec3& point : line) shape.box.add(point);
  }
  append_triples(shape.vertices, packed.vertices);
  for (const Vec3& point : shape.vertices) shape.box.add(point);
  return shape;
}

Frame frame_of(const Placement& placement) {
  const Mat3 axes = transposed(placement.linear);
  return {placement.shift, unit(axes[0]), unit(axes[1])};
}

}  // namespace

bool Scene::belongs_to(const Instance& instance, const std::set<std::string>& names) const {
  for (int row = instance.row; row >= 0; row = tree[row].parent) {
    if (names.contains(tree[row].name) || names.contains(tree[row].product)) return true;
  }
  return false;
}

Scene scene_of(const protocol::Scene& result) {
  Scene scene;
  for (const protocol::SceneShape& shape : result.shapes) scene.shapes.push_back(shape_of(shape));
  for (const auto& [name, product, parent] : result.tree) {
    scene.tree.push_back({name, product, parent ? static_cast<int>(*parent) : -1});
  }
  for (const protocol::SceneInstance& instance : result.instances) {
    const auto shape = static_cast<int>(instance.shape);
    if (scene.shapes.at(shape).box.empty()) continue;
    const int row = instance.node < scene.tree.size() ? static_cast<int>(instance.node) : -1;
    const Placement placement = instance.placement * Placement{.shift = result.shapes[shape].origin};
    scene.instances.push_back(
        {shape, row, placement, instance.faces, instance.edges, instance.vertices, frame_of(instance.placement)});
    scene.box.add(placed(scene.shapes[shape].box, placement));
  }
  return scene;
}

std::array<Vec3, 8> corners_of(const Box3& box) {
  std::array<Vec3, 8> corners;
  for (int i = 0; i < 8; ++i) {
    for (int axis = 0; axis < 3; ++axis) corners[i][axis] = (i >> axis & 1) != 0 ? box.high[axis] : box.low[axis];
  }
  return corners;
}

Box3 placed(const Box3& box, const Placement& placement) {
  const Vec3 centre = placement(0.5 * (box.low + box.high));
  const Vec3 half = 0.5 * box.size();
  Vec3 reach;
  for (int i = 0; i < 3; ++i) {
    const Vec3& row = placement.linear[i];
    reach[i] = std::abs(row.x) * half.x + std::abs(row.y) * half.y + std::abs(row.z) * half.z;
  }
  return {centre - reach, centre + reach};
}

bool is_flat(const Box3& box) { return !box.empty() && box.size().z <= 1e-6 * norm(box.size()); }

}  // namespace guldin::viewer
