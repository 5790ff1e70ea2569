#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/report/pages.hpp"
#include "analyses/mass/result.hpp"
#include "core/work.hpp"
#include "geometry/display/tessellate.hpp"
#include "report/figures/solid_view.hpp"
#include "report/figures/symbols.hpp"

namespace guldin {
namespace {

constexpr Vec2 kRoom{270, 220};
// Past these, the smaller parts are drawn as their boxes.
constexpr std::size_t kMostFaces = 3000;
constexpr std::size_t kMostTriangles = 1000000;

// From (1, −1, 1), with z up: to the right, downwards and toward the eye.
Mat3 isometric() { return {{unit(Vec3{1, 1, 0}), unit(Vec3{1, -1, -2}), unit(Vec3{1, -1, 1})}}; }
Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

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

// A body as it is drawn.
struct Item {
  std::shared_ptr<const Mesh> mesh;
  std::vector<std::vector<Vec3>> wires;
  std::vector<Placement> placements;
};

struct Scene {
  std::vector<Item> items;
  std::vector<Vec3> point_masses;
  std::size_t boxes = 0;
};

double size_of(const ShownBody& body) { return norm(body.uses.front().box.size()); }

// Of bodies in descending size. Those left out have nothing in them.
std::vector<Tessellation> tessellations_of(const std::vector<const ShownBody*>& bodies, double size) {
  std::vector<bool> wanted;
  std::size_t faces = 0;
  for (const ShownBody* body : bodies) {
    const std::size_t own = body->primitive ? 1 : count_faces(body->shapes);
    wanted.push_back(faces + own <= kMostFaces);
    if (wanted.back()) faces += own;
  }
  std::vector<Tessellation> all(bodies.size());
  parallel_for(bodies.size(), 1, [&](std::size_t i) {
    const ShownBody& body = *bodies[i];
    if (!wanted[i]) return;
    const MeshTolerance fineness{size / 800 / body.uses.front().placement.scale(),
                                 size_of(body) > size / 12 ? 0.4 : 0.9};
    all[i] = body.primitive ? tessellate(*body.primitive, fineness) : tessellate(body.shapes, fineness);
  });
  return all;
}

Scene scene_of(const std::vector<ShownBody>& shown, double size) {
  Scene scene;
  std::vector<const ShownBody*> bodies;
  for (const ShownBody& body : shown) {
    if (size_of(body) > 0) {
      bodies.push_back(&body);
    } else {
      scene.point_masses.push_back(body.uses.front().box.low);
    }
  }
  std::ranges::stable_sort(bodies, {}, [](const ShownBody* body) { return -size_of(*body); });
  std::vector<Tessellation> tessellations = tessellations_of(bodies, size);
  std::size_t triangles = 0;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const ShownBody& body = *bodies[i];
    Item item{body.mesh ? body.mesh : std::make_shared<Mesh>(std::move(tessellations[i].mesh)),
              std::move(tessellations[i].wires),
              {}};
    const std::size_t own = item.mesh->triangles.size();
    for (const ShownBody::Use& use : body.uses) {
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

Box2 extent_of(const Scene& scene, const Placement& view) {
  Box2 box;
  for (const Vec3& point : scene.point_masses) box.add(flat(view(point)));
  for (const Item& item : scene.items) {
    for (const Placement& placement : item.placements) {
      const Placement both = view * placement;
      for (const Vec3& vertex : item.mesh->vertices) box.add(flat(both(vertex)));
      for (const std::vector<Vec3>& wire : item.wires) {
        for (const Vec3& point : wire) box.add(flat(both(point)));
      }
    }
  }
  return box;
}

void draw_scene(Canvas& canvas, const Scene& scene, const Placement& view, Vec2 size) {
  SolidView solids(size);
  for (const Item& item : scene.items) {
    std::vector<Placement> views;
    for (const Placement& placement : item.placements) {
      views.push_back(view * placement);
      for (const std::vector<Vec3>& wire : item.wires) solids.add_wire(wire, views.back());
    }
    solids.add(*item.mesh, views);
  }
  solids.draw(canvas);
  for (const Vec3& point : scene.point_masses) canvas.circle(flat(view(point)), 2.5, std::nullopt, ink::kBlack);
}

void draw_principal_axes(Canvas& canvas, const Value& mass, Vec2 centre, Vec2 size) {
  constexpr double kBeyond = 10;
  const auto beyond = [&](Vec2 along) {
    const double x = (along.x > 0 ? size.x - centre.x : centre.x) + kBeyond;
    const double y = (along.y > 0 ? size.y - centre.y : centre.y) + kBeyond;
    return centre + std::min(x / std::abs(along.x), y / std::abs(along.y)) * along;
  };
  for (int i = 0; i < 3; ++i) {
    const Vec2 along = flat(isometric() * vector_at(mass, fmt::format("axes.{}", i)));
    if (!(norm(along) > 0.02)) continue;  // it points at the eye
    canvas.line(beyond(-along), beyond(along), kAxisPen);
    canvas.label(fmt::format("axis {}", i + 1), beyond(along), along, ink::kBlue);
  }
}

Vec3 centre_or_centroid(const Value& mass) {
  const std::string suffix = std::isnan(mass.number("cx")) ? "_v" : "";
  return {mass.number("cx" + suffix), mass.number("cy" + suffix), mass.number("cz" + suffix)};
}

}  // namespace

void add_mass_figure(const Layout& layout) {
  const Value& mass = layout.value;
  const double diagonal = norm(vector_at(mass, "box.size"));
  if (!layout.options.figures || !(diagonal > 0)) return;
  const Scene scene = scene_of(layout.result<MassResult>().bodies, diagonal);
  const bool has_mass = !std::isnan(mass.number("mass"));
  const Vec3 centre = centre_or_centroid(mass);
  const Placement turned{isometric(), -(isometric() * centre)};
  const Box2 extent = extent_of(scene, turned);
  const double scale = std::min({kRoom.x / extent.size().x, kRoom.y / extent.size().y, 4 * kRoom.x / diagonal});
  const Vec2 size = scale * extent.size();
  const Placement view = Placement{scale * Mat3::identity(), -scale * Vec3{extent.low.x, extent.low.y, 0}} * turned;

  Canvas canvas;
  draw_scene(canvas, scene, view, size);
  draw_principal_axes(canvas, mass, flat(view(centre)), size);
  draw_centroid(canvas, flat(view(centre)));
  canvas.label("C", flat(view(centre)) + Vec2{4, 0}, {1, 0});

  const NumberStyle style = figure_style(layout);
  Key key(canvas, {size.x + 48, 0});
  draw_centroid(canvas, key.add(has_mass ? "C, centre of mass, at" : "C, centroid of the volume, at"));
  key.add(fmt::format("{} {}", style.point(centre, diagonal), style.units().length.symbol));
  const bool has_axes = !mass.list("axes").empty();
  if (has_axes) key.add_line(kAxisPen, "principal axes");
  const Vec2 corner = key.add("") + Vec2{-4, 36};
  for (int i = 0; i < 3; ++i) {
    const Vec2 along = flat(isometric() * Mat3::identity()[i]);
    canvas.arrow(corner, corner + 28 * along, {ink::kBlack, 0.5});
    canvas.label(std::string(1, "xyz"[i]), corner + 28 * along, along);
  }
  const std::string boxes = scene.boxes == 1 ? " One part is drawn as its bounding box."
                                             : fmt::format(" {} parts are drawn as their bounding boxes.", scene.boxes);
  layout.add(canvas.finish(fmt::format("Isometric view, with the {}{} in front of it.{}",
                                       has_mass ? "centre of mass" : "centroid of the volume",
                                       has_axes ? " and the principal axes" : "", scene.boxes > 0 ? boxes : "")));
}

}  // namespace guldin
