#include "analyses/mass/report/mass_scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/work.hpp"
#include "geometry/display/tessellate.hpp"

namespace guldin {
namespace {

// Past these, the smaller parts are drawn as their boxes.
constexpr std::size_t kMostFaces = 3000;
constexpr std::size_t kMostTriangles = 1000000;

Mesh mesh_of(const Box3& box) {
  Mesh mesh;
  for (const double z : {box.low.z, box.high.z}) {
    for (const double y : {box.low.y, box.high.y}) {
      for (const double x : {box.low.x, box.high.x}) mesh.vertices.push_back({x, y, z});
    }
  }
  mesh.triangles = {{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6}, {0, 1, 5}, {0, 5, 4},
                    {2, 6, 7}, {2, 7, 3}, {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};
  return mesh;
}

double size_of(const MassGeometry& body) { return norm(body.uses.front().box.size()); }

// Of bodies in descending size. Those left out have nothing in them.
std::vector<Tessellation> tessellations_of(const std::vector<const MassGeometry*>& bodies, double size) {
  std::vector<bool> wanted;
  std::size_t faces = 0;
  for (const MassGeometry* body : bodies) {
    const std::size_t own = (body->primitive ? 1 : count_faces(body->shapes)) + 5 * body->holes.size();
    wanted.push_back(faces + own <= kMostFaces);
    if (wanted.back()) faces += own;
  }
  std::vector<Tessellation> all(bodies.size());
  parallel_for(bodies.size(), 1, [&](std::size_t i) {
    const MassGeometry& body = *bodies[i];
    if (!wanted[i]) return;
    const MeshTolerance tolerance{size / 800 / body.uses.front().placement.scale(),
                                  size_of(body) > size / 12 ? 0.4 : 0.9};
    const bool is_thin = body.primitive && body.primitive->dimension() < 3;
    try {
      all[i] = is_thin ? tessellate(*body.primitive, tolerance) : tessellate(body.drilled_shapes(), tolerance);
    } catch (const Refusal&) {
      return;  // it is drawn as its box
    }
  });
  return all;
}

}  // namespace

MassScene scene_of(const std::vector<MassGeometry>& geometry, double size) {
  MassScene scene;
  std::vector<const MassGeometry*> bodies;
  for (const MassGeometry& body : geometry) {
    if (size_of(body) > 0) {
      bodies.push_back(&body);
    } else {
      scene.point_masses.push_back(body.uses.front().box.low);
    }
  }
  std::ranges::stable_sort(bodies, {}, [](const MassGeometry* body) { return -size_of(*body); });
  std::vector<Tessellation> tessellations = tessellations_of(bodies, size);
  std::size_t triangles = 0;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const MassGeometry& body = *bodies[i];
    MassScene::Item item{body.mesh ? body.mesh : std::make_shared<Mesh>(std::move(tessellations[i].mesh)),
                         std::move(tessellations[i].wires),
                         {}};
    const std::size_t own = item.mesh->triangles.size();
    for (const MassGeometry::Use& use : body.uses) {
      if (!item.wires.empty() || (own > 0 && (triangles == 0 || triangles + own <= kMostTriangles))) {
        item.placements.push_back(use.placement);
        triangles += own;
      } else {
        scene.items.push_back({std::make_shared<Mesh>(mesh_of(use.box)), {}, {Placement{}}});
        ++scene.boxes;
      }
    }
    if (!item.placements.empty()) scene.items.push_back(std::move(item));
  }
  return scene;
}

std::string boxes_note(const MassScene& scene) {
  if (scene.boxes == 0) return "";
  return scene.boxes == 1 ? " One part is drawn as its bounding box."
                          : fmt::format(" {} parts are drawn as their bounding boxes.", scene.boxes);
}

}  // namespace guldin
