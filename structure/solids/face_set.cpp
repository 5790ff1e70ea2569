#include "structure/solids/face_set.hpp"

#include <algorithm>

#include "core/work.hpp"
#include "geometry/kernel/patches.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"

namespace guldin {
namespace {

Mat3 onto_x(const Vec3& direction) { return {{direction, Vec3{}, Vec3{}}}; }

// A fine mesh stands for curved faces. Its vertices crowd where its features are, so a sample of their levels will do.
void add_mesh_levels(const Mesh& mesh, const Placement& placement, const Vec3& direction, Breakpoints& breakpoints) {
  constexpr std::size_t kMostVerticesOfCoarseMesh = 2000;
  constexpr std::size_t kMostLevelsOfFineMesh = 200;
  std::vector<double> levels;
  for (const Vec3& vertex : mesh.vertices) levels.push_back(dot(placement(vertex), direction));
  if (levels.empty()) return;
  std::ranges::sort(levels);
  const double blur = 1e-6 * (levels.back() - levels.front());
  levels.erase(std::unique(levels.begin(), levels.end(), [blur](double a, double b) { return b - a < blur; }),
               levels.end());
  const bool coarse = mesh.vertices.size() <= kMostVerticesOfCoarseMesh;
  const std::size_t stride = coarse ? 1 : 1 + levels.size() / kMostLevelsOfFineMesh;
  breakpoints.thinned = breakpoints.thinned || stride > 1;
  for (std::size_t i = 0; i < levels.size(); i += stride) breakpoints.levels.push_back(levels[i]);
}

}  // namespace

bool is_inside_out(const Shape& solid) {
  const Boundary boundary = patches_of(solid);
  return integrate_solid(boundary, box_of(boundary), 1e-3).inside_out;
}

Box3 FaceSet::Face::turned_box(const Mat3& turn) const {
  const Box3 own = mesh ? box_of(*mesh, turn * placement.linear) : box_of(boundary, turn * placement.linear);
  return {own.low + turn * placement.shift, own.high + turn * placement.shift};
}

FaceMoments FaceSet::Face::moments(std::span<const Plane> planes, const Vec3& origin, bool with_prism) const {
  const FaceMoments sum = mesh ? face_moments(*mesh, placement, planes, origin, with_prism)
                               : face_moments(boundary.patches.front(), placement, planes, origin, with_prism);
  return inside_out ? sum.reversed() : sum;
}

void FaceSet::add(const Shape& shape, const Placement& placement, bool inside_out) {
  Boundary boundary = patches_of(shape);
  const std::size_t first = faces_.size();
  for (Patch& patch : boundary.patches) {
    faces_.push_back({{}, nullptr, placement * Placement{Mat3::identity(), boundary.origin}, inside_out});
    faces_.back().boundary.patches.push_back(std::move(patch));
  }
  measure_from(first);
}

void FaceSet::add(const Model& model, std::size_t instance) {
  const Placement& placement = model.instances[instance].placement;
  const Part& part = model.parts[model.instances[instance].part];
  for (const Shape& solid : part.solids()) add(solid, placement, is_inside_out(solid));
  if (part.mesh()) add(part.mesh(), placement);
}

void FaceSet::add(std::shared_ptr<const Mesh> mesh, const Placement& placement) {
  faces_.push_back({{}, std::move(mesh), placement});
  measure_from(faces_.size() - 1);
}

void FaceSet::measure_from(std::size_t first) {
  parallel_for(faces_.size() - first, 8, [&](std::size_t i) {
    Face& face = faces_[first + i];
    face.box = face.turned_box(Mat3::identity());
    if (wanted_ == Wanted::moments) face.whole = face.moments({}, origin_);
  });
}

FaceMoments FaceSet::moments(std::span<const Plane> planes) const {
  FaceMoments sum;
  for (const Face& face : faces_) {
    std::vector<Plane> crossing;
    bool behind = false;
    for (const Plane& plane : planes) {
      const Vec3& n = plane.normal;
      const double height = dot(0.5 * (face.box.low + face.box.high) - plane.origin, n);
      const double reach =
          dot(face.box.size(), {std::abs(n.x), std::abs(n.y), std::abs(n.z)}) / 2 + 1e-9 * norm(face.box.size());
      behind = behind || height < -reach;
      if (height <= reach) crossing.push_back(plane);
    }
    if (!behind) sum.add(crossing.empty() && face.whole ? *face.whole : face.moments(crossing, origin_));
  }
  return sum;
}

FaceMoments FaceSet::moments_with_prism(const Plane& plane) const {
  FaceMoments sum;
  for (const Face& face : faces_) sum.add(face.moments({&plane, 1}, origin_, true));
  return sum;
}

LevelRange FaceSet::range(const Vec3& direction) const {
  Box3 box;
  for (const Face& face : faces_) box.add(face.turned_box(onto_x(direction)));
  return {box.low.x, box.high.x};
}

Breakpoints FaceSet::breakpoints(const Vec3& direction) const {
  Breakpoints found;
  std::vector<double>& levels = found.levels;
  for (const Face& face : faces_) {
    const auto add = [&](const Vec3& point) { levels.push_back(dot(face.placement(point), direction)); };
    const Box3 box = face.turned_box(onto_x(direction));
    levels.insert(levels.end(), {box.low.x, box.high.x});
    if (face.mesh) {
      add_mesh_levels(*face.mesh, face.placement, direction, found);
      continue;
    }
    const Vec3 own = transposed(face.placement.linear) * direction;
    for (const Trim& trim : face.boundary.patches.front().trims) {
      if (!trim.edge) continue;
      add(trim.ends[0]);
      for (const double side : {1.0, -1.0}) {
        for_each_peak(*trim.edge, std::min(trim.first, trim.last), std::max(trim.first, trim.last), side * own,
                      -kInfinity, [&](double t) {
                        // It also visits the knots of splines.
                        const CurvePoint point = evaluate(*trim.edge, t);
                        if (std::abs(dot(unit(point.tangent), unit(own))) < 1e-4) add(point.at);
                      });
      }
    }
  }
  return found;
}

FaceResultant FaceLoad::resultant(const Vec3& about, const std::optional<Plane>& beyond) const {
  std::vector<Plane> planes;
  if (beyond) planes.push_back(*beyond);
  const FaceMoments part = faces->moments(planes);
  const double area = beyond ? faces->moments().area : part.area;
  FaceResultant sum = pressure_resultant(part, pressure);
  sum.force += (part.area / area) * force;
  sum.moment += cross(part.first / area, force) + (part.area / area) * couple;
  if (fluid_weight != 0) {
    planes.push_back(fluid_surface);
    const double depth = dot(faces->origin() - fluid_surface.origin, fluid_surface.normal);
    const FaceResultant fluid = pressure_resultant((wetted ? wetted : faces)->moments(planes), fluid_weight * depth,
                                                   fluid_weight * fluid_surface.normal);
    sum = {sum.force + fluid.force, sum.moment + fluid.moment};
  }
  return {sum.force, sum.moment + cross(faces->origin() - about, sum.force)};
}

}  // namespace guldin
