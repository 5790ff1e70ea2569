#include "geometry/section/steps.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <map>

#include "core/shapes/triangle_tree.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/face_plane.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/section/axes.hpp"
#include "geometry/section/part_slicers.hpp"

namespace guldin {
namespace {

constexpr double kSquare = 0.1 * kPi / 180;

bool is_along(const Vec3& normal, const Vec3& direction) {
  return norm(cross(normal, direction)) < kSquare * norm(normal) * norm(direction);
}

// One normal rules out nearly every face, at far less cost than finding whether it is flat.
bool may_lie_across(const TopoDS_Face& face, const Vec3& direction) {
  const BRepAdaptor_Surface surface(face);
  gp_Pnt point;
  gp_Vec du;
  gp_Vec dv;
  surface.D1(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), 0.382),
             std::lerp(surface.FirstVParameter(), surface.LastVParameter(), 0.382), point, du, dv);
  return is_along(to_vec(du.Crossed(dv)), direction);
}

std::optional<LevelRange> step_of(const TopoDS_Face& face, const Vec3& direction) {
  const std::optional<Plane> plane = may_lie_across(face, direction) ? plane_of(face) : std::nullopt;
  if (!plane) return std::nullopt;
  Bnd_Box box;
  BRepBndLib::Add(face, box, false);
  const Vec3 half = 0.5 * (to_vec(box.CornerMax()) - to_vec(box.CornerMin()));
  const Vec3 middle = to_vec(box.CornerMin()) + half;
  const double level = dot(middle - dot(middle - plane->origin, plane->normal) * plane->normal, direction);
  const double rise = norm(cross(plane->normal, direction)) * norm(half);
  return LevelRange{level - rise, level + rise};
}

// `direction` is in the part's coordinates, and as long as the part's scale.
std::vector<LevelRange> steps_of(const Part& part, const Vec3& direction) {
  std::vector<LevelRange> steps;
  for (const Shape& solid : part.solids()) {
    for (const Shape& face : bounding_faces(solid)) {
      if (const auto step = step_of(TopoDS::Face(face.occt()), direction)) steps.push_back(*step);
    }
  }
  for (std::size_t i = 0; part.mesh() && i < part.mesh()->triangles.size(); ++i) {
    const MeshTriangle corners = corners_of(*part.mesh(), i);
    if (!is_along(area_vector(corners), direction)) continue;
    const auto [low, high] =
        std::minmax({dot(corners[0], direction), dot(corners[1], direction), dot(corners[2], direction)});
    steps.push_back({low, high});
  }
  return steps;
}

// Zero where the plane misses.
double area_at(const Model& model, SectionChoice choice, const Plane& plane) try {
  choice.plane = plane;
  Warnings told_by_the_final_cut;
  double area = 0;
  for (const Loop& loop : section_of(model, choice, told_by_the_final_cut).region.loops) area += rough_area(loop);
  return area;
} catch (const Refusal& refusal) {
  if (refusal.code() != "plane-misses") throw;
  return 0;
}

}  // namespace

Steps::Steps(const Model& model, std::span<const std::size_t> instances, const Vec3& direction, double clearance)
    : clearance_(clearance) {
  std::map<std::tuple<std::size_t, double, double, double>, std::vector<LevelRange>> of_parts;  // as each is turned
  std::vector<LevelRange> faces;
  for (const std::size_t i : instances) {
    const Instance& instance = model.instances[i];
    const Vec3 own = transposed(instance.placement.linear) * direction;
    const auto [known, is_new] = of_parts.try_emplace({instance.part, own.x, own.y, own.z});
    if (is_new) known->second = steps_of(model.parts[instance.part], own);
    const double shift = dot(instance.placement.shift, direction);
    for (const LevelRange& step : known->second) faces.push_back({step.low + shift, step.high + shift});
  }
  std::ranges::sort(faces, {}, &LevelRange::low);
  for (const LevelRange& face : faces) {
    if (steps_.empty() || face.low > steps_.back().high + 2 * clearance) steps_.push_back(face);
    steps_.back().high = std::max(steps_.back().high, face.high);
  }
}

std::optional<LevelRange> Steps::at(double level) const {
  const double reach = 0.9 * clearance_;
  const auto step = std::ranges::lower_bound(steps_, level - reach, {}, &LevelRange::high);
  return step != steps_.end() && step->low <= level + reach ? std::optional(*step) : std::nullopt;
}

Plane beside_step(const Model& model, SectionChoice choice) {
  const Plane given = choice.plane.value_or(Plane{});
  if (!choice.faces.empty() || !(norm(given.normal) > 0)) return given;
  const Vec3 normal = unit(given.normal);
  const double level = dot(given.origin, normal);
  std::optional<PartSlicers> own;
  if (choice.slicers == nullptr) choice.slicers = &own.emplace(model);
  std::vector<std::size_t> near;
  double size = 0;
  for (std::size_t n = 0; n < (choice.instances.empty() ? model.instances.size() : choice.instances.size()); ++n) {
    const std::size_t i = choice.instances.empty() ? n : choice.instances[n];
    const Placement& placement = model.instances[i].placement;
    const Box3& box = choice.slicers->box(model.instances[i].part);
    if (box.empty()) continue;
    const double diagonal = placement.scale() * norm(box.size());
    if (std::abs(dot(placement(box.low + 0.5 * box.size()), normal) - level) > diagonal / 2) continue;
    near.push_back(i);
    size = std::max(size, diagonal);
  }
  const Steps steps(model, near, normal, clearance_for(size));
  const std::optional<LevelRange> step = steps.at(level);
  if (!step) return given;
  const Plane before{given.origin + (step->low - steps.clearance() - level) * normal, normal};
  const Plane after{given.origin + (step->high + steps.clearance() - level) * normal, normal};
  const double area_before = area_at(model, choice, before);
  const double area_after = area_at(model, choice, after);
  if (area_before == 0 || area_after == 0) return given;
  // Where parts of one outline meet end to end, the plane itself is the most exact.
  const double least = std::min(area_before, area_after);
  if (std::abs(area_at(model, choice, given) - least) < 1e-7 * least) return given;
  // If the areas are equal, the same side is taken whichever way the normal points.
  if (std::abs(area_before - area_after) < 1e-7 * least) return forward(normal) == normal ? before : after;
  return area_before < area_after ? before : after;
}

}  // namespace guldin
