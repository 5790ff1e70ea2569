#include "geometry/solids/faceted_solid.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>

#include "core/numerics/disjoint_sets.hpp"
#include "core/shapes/surface.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/mesh_faces.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/read/shells.hpp"

namespace guldin {
namespace {

constexpr double kDeflection = 1.0 / 300;  // of the solid's size
constexpr double kAngle = 0.8;
// A triangle's deflection is measured at four points, and may be somewhat greater between them.
constexpr double kDeflectionMargin = 1.5;
constexpr double kSinglePrecision = 1.2e-7;
constexpr std::size_t kMeshSamples = 64;
constexpr int kMostNewtonSteps = 12;

}  // namespace

struct FacetedSolid::CurvedFace {
  Handle(Geom_Surface) surface;
  bool reversed = false;

  [[nodiscard]] SurfacePoint at(Vec2 uv) const {
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface->D1(uv.x, uv.y, point, du, dv);
    return {to_vec(point), to_vec(du), to_vec(dv)};
  }
  // Its normal is NaN at a pole.
  [[nodiscard]] Plane tangent_plane(const SurfacePoint& point) const {
    return {point.at, (reversed ? -1 : 1) * unit(cross(point.du, point.dv))};
  }
  [[nodiscard]] double distance(Vec2 uv, const Vec3& point) const {
    const Plane plane = tangent_plane(at(uv));
    return std::fmin(std::abs(dot(point - plane.origin, plane.normal)), norm(point - plane.origin));
  }
};

struct FacetedSolid::CurvedEdge {
  Handle(Geom_Curve) curve;
};

FacetedSolid::FacetedSolid(const Shape& solid, double size) {
  IMeshTools_Parameters parameters;
  parameters.Deflection = kDeflection * size;
  parameters.Angle = kAngle;
  parameters.AngleInterior = kAngle;
  parameters.ControlSurfaceDeflection = false;
  std::vector<MeshTriangle> triangles;
  std::vector<std::size_t> largest;
  try {
    // The kernel stores its triangles in the faces, which other threads may be reading.
    const Shape copy(BRepBuilderAPI_Copy(solid.occt(), false).Shape());
    mesh_faces(copy.occt(), parameters);
    tolerance_ = BRep_Tool::MaxTolerance(solid.occt(), TopAbs_EDGE);
    for (const Shape& face : bounding_faces(copy)) {
      const auto first = static_cast<std::ptrdiff_t>(triangles.size());
      add_face(face, static_cast<std::uint32_t>(largest.size()), triangles);
      const auto found = std::ranges::max_element(triangles.begin() + first, triangles.end(), {},
                                                  [](const MeshTriangle& one) { return norm(area_vector(one)); });
      if (found != triangles.end()) largest.push_back(found - triangles.begin());
    }
    add_arcs(copy);
  } catch (const Standard_Failure&) {
    return;
  }
  tree_ = TriangleTree(std::move(triangles));
  for (const std::size_t triangle : largest) add_sample(triangle);
}

FacetedSolid::FacetedSolid(const Mesh& mesh) {
  DisjointSets shells(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    shells.join(a, b);
    shells.join(a, c);
  }
  std::vector<MeshTriangle> triangles;
  std::vector<bool> sampled(mesh.vertices.size());
  const std::size_t stride = mesh.triangles.size() / kMeshSamples + 1;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const MeshTriangle corners = corners_of(mesh, i);
    if (norm(area_vector(corners)) == 0) continue;
    const Plane plane{(corners[0] + corners[1] + corners[2]) / 3, unit(area_vector(corners))};
    triangles.push_back(corners);
    facets_.push_back({static_cast<std::uint32_t>(i), nullptr, plane, {}});
    const std::size_t shell = shells.find(mesh.triangles[i][0]);
    if (!sampled[shell] || i % stride == 0) samples_.push_back(plane);
    sampled[shell] = true;
    tolerance_ = std::max(tolerance_, kSinglePrecision * norm(plane.origin));
  }
  tree_ = TriangleTree(std::move(triangles));
}

void FacetedSolid::add_face(const Shape& face, std::uint32_t number, std::vector<MeshTriangle>& triangles) {
  const TopoDS_Face& own = TopoDS::Face(face.occt());
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(own, location);
  if (mesh.IsNull() || !mesh->HasUVNodes()) return;
  const auto surface =
      std::make_shared<const CurvedFace>(CurvedFace{BRep_Tool::Surface(own), own.Orientation() == TopAbs_REVERSED});
  const bool flat = GeomAdaptor_Surface(surface->surface).GetType() == GeomAbs_Plane;
  for (int t = 1; t <= mesh->NbTriangles(); ++t) {
    MeshTriangle corners;
    std::array<Vec2, 3> uv;
    for (int i = 0; i < 3; ++i) {
      const int node = mesh->Triangle(t)(surface->reversed ? 3 - i : i + 1);
      corners[i] = to_vec(mesh->Node(node).Transformed(location));
      uv[i] = {mesh->UVNode(node).X(), mesh->UVNode(node).Y()};
    }
    if (norm(area_vector(corners)) == 0) continue;
    Facet facet{number, flat ? nullptr : surface, {}, (uv[0] + uv[1] + uv[2]) / 3};
    facet.plane = surface->tangent_plane(surface->at(facet.middle));
    if (!flat) {
      double deflection = surface->distance(facet.middle, (corners[0] + corners[1] + corners[2]) / 3);
      for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        deflection = std::max(deflection, surface->distance((uv[i] + uv[j]) / 2, (corners[i] + corners[j]) / 2));
      }
      facet.deflection = kDeflectionMargin * deflection;
      greatest_deflection_ = std::max(greatest_deflection_, facet.deflection);
    }
    triangles.push_back(corners);
    facets_.push_back(std::move(facet));
  }
}

void FacetedSolid::add_arcs(const Shape& meshed_solid) {
  std::vector<MeshTriangle> bounds;
  for (const TopoDS_Shape& one : subshapes(meshed_solid.occt(), TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(one);
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    if (curve.IsNull() || GeomAdaptor_Curve(curve).GetType() == GeomAbs_Line) continue;
    Handle(Poly_PolygonOnTriangulation) polygon;
    Handle(Poly_Triangulation) mesh;
    TopLoc_Location location;
    BRep_Tool::PolygonOnTriangulation(edge, polygon, mesh, location);
    if (polygon.IsNull() || !polygon->HasParameters()) continue;
    const auto curved = std::make_shared<const CurvedEdge>(CurvedEdge{curve});
    for (int node = 1; node < polygon->NbNodes(); ++node) {
      const std::size_t arc = arcs_.size();
      arcs_.push_back({curved, polygon->Parameter(node), polygon->Parameter(node + 1)});
      const Vec3 start = on_arc(arc, 0);
      const Vec3 end = on_arc(arc, 1);
      const Vec3 middle = (start + end) / 2;
      // The end tangents of a parabola meet twice as far from its chord as its middle lies.
      bounds.push_back({start, middle + 2 * kDeflectionMargin * (on_arc(arc, 0.5) - middle), end});
    }
  }
  arc_tree_ = TriangleTree(std::move(bounds));
}

Vec3 FacetedSolid::on_arc(std::size_t arc, double share) const {
  const Arc& one = arcs_[arc];
  return to_vec(one.edge->curve->Value(std::lerp(one.from, one.to, share)));
}

void FacetedSolid::add_sample(std::size_t triangle) {
  if (std::isfinite(facets_[triangle].plane.normal.x)) samples_.push_back(facets_[triangle].plane);
}

std::optional<Plane> FacetedSolid::tangent_plane(std::size_t triangle, const Vec3& point) const try {
  const Facet& facet = facets_[triangle];
  const Plane& plane = facet.plane;
  if (!facet.curved) return Plane{point - dot(point - plane.origin, plane.normal) * plane.normal, plane.normal};
  // Gauss–Newton. A foot that is off by s along the surface changes the point's height by only s² times the curvature.
  const double close_enough = 1e-4 * facet.deflection + 1e-9 * norm(point - plane.origin) + 1e-9;
  Vec2 uv = facet.middle;
  for (int step = 0; step < kMostNewtonSteps; ++step) {
    const SurfacePoint here = facet.curved->at(uv);
    const Vec3 normal = cross(here.du, here.dv);
    const Vec3 gap = point - here.at;
    const Vec2 move = Vec2{dot(cross(gap, here.dv), normal), dot(cross(here.du, gap), normal)} / dot(normal, normal);
    const double length = norm(move.x * here.du + move.y * here.dv);
    if (!std::isfinite(length)) break;
    if (length <= close_enough) {
      const Plane found = facet.curved->tangent_plane(here);
      // Past a pole or an apex the parameters turn the normal over.
      return dot(found.normal, plane.normal) > 0 ? std::optional(found) : std::nullopt;
    }
    uv += move;
  }
  return std::nullopt;
} catch (const Standard_Failure&) {
  return std::nullopt;
}

std::vector<std::size_t> FacetedSolid::nearest_faces(const Vec3& point, double margin) const {
  std::vector<std::pair<double, std::size_t>> near;  // distance and triangle
  double at_most = kInfinity;                        // from the true surface
  bool is_clear = true;
  tree_.for_each_near(box_round({&point, 1}, 3 * greatest_deflection_ + 2 * margin), [&](std::size_t triangle) {
    const double distance = norm(nearest_point(tree_.triangles()[triangle], point) - point);
    near.emplace_back(distance, triangle);
    at_most = std::min(at_most, distance + deflection(triangle));
    is_clear = is_clear && distance > deflection(triangle) + margin;
  });
  std::vector<std::size_t> found;
  if (is_clear) return found;
  std::erase_if(near, [&](const auto& one) { return one.first - deflection(one.second) > at_most + margin; });
  std::ranges::sort(near);
  for (const auto& one : near) {
    const auto is_of_its_face = [&](std::size_t other) { return facets_[other].face == facets_[one.second].face; };
    if (std::ranges::none_of(found, is_of_its_face)) found.push_back(one.second);
  }
  return found;
}

bool FacetedSolid::contains(const Vec3& point, double depth) const {
  const std::vector<std::size_t> faces = nearest_faces(point, 2 * depth);
  if (faces.empty()) {
    // Several rays, since one may slip through a face that the kernel could not divide into triangles.
    constexpr Vec3 kRay = TriangleTree::kOblique;
    return std::ranges::all_of(std::array{kRay, Vec3{-kRay.y, kRay.z, -kRay.x}, Vec3{-kRay.z, -kRay.x, -kRay.y}},
                               [&](const Vec3& ray) { return tree_.winding_number(point, ray) > 0; });
  }
  return std::ranges::all_of(faces, [&](std::size_t triangle) {
    const std::optional<Plane> plane = tangent_plane(triangle, point);
    return plane && dot(plane->origin - point, plane->normal) > depth;
  });
}

bool FacetedSolid::has_on_surface(const Vec3& point, double tolerance) const {
  return std::ranges::any_of(nearest_faces(point, tolerance), [&](std::size_t triangle) {
    const std::optional<Plane> plane = tangent_plane(triangle, point);
    return !plane || std::abs(dot(plane->origin - point, plane->normal)) <= tolerance;
  });
}

}  // namespace guldin
