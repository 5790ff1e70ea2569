#include "geometry/read/step/tessellated_bodies.hpp"

#include <fmt/core.h>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <functional>
#include <optional>
#include <span>

#include "core/limits.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/read/faceted.hpp"
#include "geometry/read/heal.hpp"
#include "geometry/read/mesh/repair.hpp"
#include "geometry/read/mesh/welder.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

// Each facet takes some 3 kB of memory.
constexpr StatedLimit kFacets{500'000, "triangles beside exact bodies", "export all exactly, or all tessellated"};

Mesh joined(std::span<const ReadMesh> meshes) {
  if (meshes.size() == 1) return *meshes.front().mesh;
  Welder welder(1, 0);
  for (const ReadMesh& read : meshes) {
    const std::vector<Vec3>& points = read.mesh->vertices;
    for (const auto& [a, b, c] : read.mesh->triangles) welder.add({points[a], points[b], points[c]});
  }
  return welder.take();
}

Bnd_Box box_of(const Mesh& mesh) {
  Bnd_Box box;
  for (const Vec3& point : mesh.vertices) box.Add(to_pnt(point));
  return box;
}

bool holds(const Bnd_Box& outer, const Bnd_Box& inner) {
  return !outer.IsOut(inner.CornerMin()) && !outer.IsOut(inner.CornerMax());
}

// Whether a spread of the mesh's vertices lies on the faces of the shape.
bool lies_on(const Mesh& mesh, const TopoDS_Shape& shape) {
  constexpr std::size_t kSamples = 12;
  const Bnd_Box own = box_of(mesh);
  const double tolerance = 2e-3 * std::sqrt(own.SquareExtent());  // exporters round these coordinates
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  box.Enlarge(tolerance);
  if (!holds(box, own)) return false;
  BRepExtrema_DistShapeShape distance;
  distance.LoadS2(compound_of(subshapes(shape, TopAbs_FACE)));
  for (std::size_t i = 0; i < mesh.vertices.size(); i += 1 + mesh.vertices.size() / kSamples) {
    distance.LoadS1(BRepBuilderAPI_MakeVertex(to_pnt(mesh.vertices[i])).Shape());
    if (!distance.Perform() || distance.Value() > tolerance) return false;
  }
  return true;
}

// Whether the volumes, areas and centres agree as well as those of a coarse tessellation do.
bool has_same_bulk(const Mesh& mesh, const TopoDS_Shape& shape) {
  const Vec3 origin = mesh.vertices.front();
  double volume = 0;
  double area = 0;
  Vec3 moment;
  for (const auto& triangle : mesh.triangles) {
    const Vec3 a = mesh.vertices[triangle[0]] - origin;
    const Vec3 b = mesh.vertices[triangle[1]] - origin;
    const Vec3 c = mesh.vertices[triangle[2]] - origin;
    const double share = dot(a, cross(b, c)) / 6;
    volume += share;
    moment += (share / 4) * (a + b + c);
    area += norm(cross(b - a, c - a)) / 2;
  }
  GProp_GProps solid;
  GProp_GProps surface;
  BRepGProp::VolumeProperties(shape, solid);
  BRepGProp::SurfaceProperties(shape, surface);
  const double shift = norm(origin + moment / volume - to_vec(solid.CentreOfMass()));
  return std::abs(std::abs(volume / solid.Mass()) - 1) < 0.4 && std::abs(area / surface.Mass() - 1) < 0.25 &&
         shift < 0.05 * std::sqrt(box_of(mesh).SquareExtent());
}

// The product's own exact bodies, and those of its components where they stand in it.
// NOLINTNEXTLINE(misc-no-recursion): the limit of nesting bounds it.
void add_exact_bodies(const ReadAssembly& assembly, const Product& product, const Placement& placement,
                      std::vector<TopoDS_Shape>& shapes) {
  for (const ReadBody& body : product.bodies) {
    if (TopExp_Explorer(body.shape, TopAbs_FACE).More()) shapes.push_back(placed_shape(body.shape, placement));
  }
  for (const Use& use : product.uses) {
    add_exact_bodies(assembly, assembly.products[use.product], placement * use.placement, shapes);
  }
}

// The mended mesh, if that is closed.
std::optional<Mesh> closed_copy(Mesh mesh) {
  Warnings unheeded;
  return repair_mesh(mesh, "a tessellation", unheeded).opening.empty() ? std::optional(std::move(mesh)) : std::nullopt;
}

// A closed mesh on the surface of a body may also be another body, which fills a hole in it.
bool depicts(const Mesh& closed, const std::vector<TopoDS_Shape>& exact) {
  std::vector<TopoDS_Shape> candidates = exact;
  for (const TopoDS_Shape& shape : exact) {
    const std::vector<TopoDS_Shape> shells = subshapes(shape, TopAbs_SHELL);
    if (shells.size() > 1) candidates.insert(candidates.end(), shells.begin(), shells.end());
  }
  if (exact.size() > 1) candidates.push_back(compound_of(exact));
  return std::ranges::any_of(
      candidates, [&](const TopoDS_Shape& shape) { return lies_on(closed, shape) && has_same_bulk(closed, shape); });
}

// Leaves each solid on its own, and makes one mesh of all the surfaces, since together they may close.
void join_surfaces(std::vector<ReadMesh>& meshes) {
  const auto surfaces = std::stable_partition(meshes.begin(), meshes.end(), std::mem_fn(&ReadMesh::meant_solid));
  if (meshes.end() - surfaces < 2) return;
  const auto all = std::make_shared<const Mesh>(joined({surfaces, meshes.end()}));
  meshes.erase(surfaces, meshes.end());
  meshes.push_back({all});
}

void drop_depictions(const ReadAssembly& assembly, Product& product) {
  std::vector<TopoDS_Shape> exact;
  add_exact_bodies(assembly, product, {}, exact);
  if (exact.empty()) return;
  std::erase_if(product.meshes, [&](const ReadMesh& read) {
    if (read.linked) return true;
    const std::optional<Mesh> closed = closed_copy(*read.mesh);
    return closed && depicts(*closed, exact);
  });
  join_surfaces(product.meshes);
  std::erase_if(product.meshes, [&](const ReadMesh& read) {
    const std::optional<Mesh> closed = closed_copy(*read.mesh);
    return closed ? depicts(*closed, exact) : lies_on(*read.mesh, compound_of(exact));
  });
}

// In one mesh, a body that lies inside another would be taken for its void, and an open one for a loose sheet.
bool can_be_joined(const std::vector<ReadMesh>& meshes) {
  if (meshes.size() < 2) return true;
  std::vector<Bnd_Box> boxes;
  for (const ReadMesh& read : meshes) boxes.push_back(box_of(*read.mesh));
  for (const Bnd_Box& outer : boxes) {
    if (std::ranges::count_if(boxes, [&](const Bnd_Box& inner) { return holds(outer, inner); }) > 1) return false;
  }
  return std::ranges::all_of(meshes, [](const ReadMesh& read) { return !read.meant_solid || closed_copy(*read.mesh); });
}

}  // namespace

void settle_tessellations(ReadAssembly& assembly, Model& model) {
  bool meshes_suffice = true;
  std::size_t triangles = 0;
  for (Product& product : assembly.products) {
    if (!product.meshes.empty()) drop_depictions(assembly, product);
    join_surfaces(product.meshes);
    for (const ReadMesh& read : product.meshes) triangles += read.mesh->triangles.size();
    meshes_suffice = meshes_suffice && can_be_joined(product.meshes) &&
                     std::ranges::none_of(product.bodies, [](const ReadBody& body) {
                       return TopExp_Explorer(body.shape, TopAbs_FACE).More();
                     });
  }
  if (triangles == 0) return;
  if (!meshes_suffice) kFacets.check(triangles, "the model", {model.file});
  for (Product& product : assembly.products) {
    if (meshes_suffice) {
      product.bodies.clear();  // construction curves
      continue;
    }
    for (const ReadMesh& read : product.meshes) {
      Mesh mesh = *read.mesh;
      const bool closed = repair_mesh(mesh, product.name, model.warnings).opening.empty();
      product.bodies.push_back({faceted_shape(mesh, closed), closed || read.meant_solid});
    }
    product.meshes.clear();
  }
}

Part mesh_part(const Product& product, Warnings& warnings) {
  Mesh mesh = joined(product.meshes);
  const MeshState state = repair_mesh(mesh, product.name, warnings);
  Part part = empty_part(product);
  part.geometry = MeshBodies{std::make_shared<const Mesh>(std::move(mesh)), state.bodies};
  part.opening = state.opening;
  return part;
}

}  // namespace guldin
