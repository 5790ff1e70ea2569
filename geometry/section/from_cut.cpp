#include <fmt/core.h>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopLoc_Location.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Ax3.hxx>
#include <map>

#include "core/warnings.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/section/axes.hpp"
#include "geometry/section/cut.hpp"
#include "geometry/section/part_slicers.hpp"
#include "geometry/section/sources.hpp"

namespace guldin {
namespace {

struct Range {
  double low = kInfinity;
  double high = -kInfinity;

  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

// Widens the range by dot(p, direction) for all points p of an instance.
void add_extent(const Part& part, const Placement& placement, const Vec3& direction, Range& range) {
  if (part.mesh()) {
    for (const Vec3& p : part.mesh()->vertices) range.add(dot(placement(p), direction));
    return;
  }
  gp_Trsf upright;
  upright.SetTransformation(gp_Ax3(gp_Pnt(), to_dir(transposed(placement.linear) * direction)));
  Bnd_Box box;
  for (const Shape& shape : part.solids().empty() ? std::vector{part.sheets()} : part.solids()) {
    if (shape) BRepBndLib::AddOptimal(shape.occt().Moved(upright), box, false);
  }
  if (box.IsVoid()) return;
  for (const gp_Pnt& corner : {box.CornerMin(), box.CornerMax()}) {
    range.add(placement.scale() * corner.Z() + dot(placement.shift, direction));
  }
}

[[noreturn]] void refuse_miss(const Model& model, const Plane& plane, const SectionChoice& choice) {
  const Vec3 direction = forward(plane.normal);
  Range range;
  std::map<std::tuple<std::size_t, double, double, double>, Range> unshifted;  // of each part, as it is turned
  for (const std::size_t i : choice.instances) {
    const Instance& instance = model.instances[i];
    const Vec3 own = transposed(instance.placement.linear) * direction;
    const auto [known, is_new] = unshifted.try_emplace({instance.part, own.x, own.y, own.z});
    Range& extent = known->second;
    if (is_new) add_extent(model.parts[instance.part], {instance.placement.linear, {}}, direction, extent);
    if (extent.low > extent.high) continue;
    for (const double end : {extent.low, extent.high}) range.add(end + dot(instance.placement.shift, direction));
  }
  const auto rounded = [](double v) { return std::round(v * 1e5) / 1e5 + 0.0; };
  const double level = dot(plane.origin, direction);
  const bool within = level > range.low + 1e-5 && level < range.high - 1e-5;
  throw Refusal("plane-misses",
                fmt::format("the {} misses the material, or only touches it: along {} it lies at {:.9g} mm, and the "
                            "model spans {:.9g} to {:.9g} mm; move the plane {}",
                            plane_text(plane), direction_text(direction), rounded(level), rounded(range.low),
                            rounded(range.high), within ? "out of the space between the solids" : "into that range"));
}

// A part without a volume has a section only if it lies in the plane.
void add_open_part(const Model& model, std::size_t index, const Frame& frame, Pieces& pieces) {
  const Instance& instance = model.instances[index];
  const Part& part = model.parts[instance.part];
  const std::vector<PlacedFace> faces = sheets_of(model, index);
  if (part.solids().empty() && !faces.empty() &&
      std::all_of(faces.begin(), faces.end(), [&](const PlacedFace& face) { return lies_in(face, frame); })) {
    for (const PlacedFace& face : faces) add_face(face, frame, pieces);
    return;
  }
  Range range;
  add_extent(part, instance.placement, frame.normal(), range);
  if (!part.solids().empty()) {
    Part shells;
    shells.geometry = Sheets{part.sheets()};
    add_extent(shells, instance.placement, frame.normal(), range);
  }
  const double level = dot(frame.origin, frame.normal());
  if (range.low - 1e-6 <= level && level <= range.high + 1e-6) require_closed(part);
}

double mesh_round_off(const Mesh& mesh, const Placement& placement) {
  double farthest = 0;
  for (const Vec3& p : mesh.vertices) farthest = std::max(farthest, norm(p));
  return kMeshRoundOff * farthest * placement.scale();
}

bool misses(const Frame& frame, const Box3& box) {
  if (box.empty()) return false;
  const Vec3 half = 0.5 * box.size();
  const Vec3 n = frame.normal();
  return std::abs(dot(box.low + half - frame.origin, n)) > dot(half, {std::abs(n.x), std::abs(n.y), std::abs(n.z)});
}

}  // namespace

void require_closed(const Part& part) {
  if (part.opening.empty()) return;
  throw Refusal(part.mesh() ? "open-mesh" : "open-shell",
                fmt::format("\"{}\" is open ({}), so it has no inside to cut; close it{}", part.name, part.opening,
                            part.mesh() ? " in a mesh editor" : ", or pick a flat face with --face or --near"));
}

PlaneSection section_of_cut(const Model& model, const Plane& plane, const SectionChoice& choice, Warnings& warnings) {
  const Frame frame = frame_of(plane, choice.x_axis);
  Pieces pieces(choice.zone_of);
  for (const std::size_t i : choice.instances) {
    const Instance& instance = model.instances[i];
    const Part& part = model.parts[instance.part];
    if (!part.opening.empty() || (part.solids().empty() && !part.mesh())) {
      add_open_part(model, i, frame, pieces);
      continue;
    }
    const Frame local = frame_in_part(frame, instance.placement);
    if (misses(local, choice.slicers->box(instance.part))) continue;
    const std::string name = fmt::format("\"{}\"", part.name);
    const auto add = [&](const Cut& cut) {
      for (const Region& region : cut.through) pieces.add(region, instance.placement, i, name);
      for (const Region& region : cut.touching) pieces.add(region, instance.placement, i, "");
      if (cut.inside_out) warnings.add(warning::kReoriented, name + " is inside out, and was turned");
    };
    if (part.mesh()) {
      pieces.allow(mesh_round_off(*part.mesh(), instance.placement));
      add(cut_mesh(*part.mesh(), local));
    }
    try {
      const auto slicers = choice.slicers->of(instance.part);
      for (const SolidSlicer& slicer : *slicers) add(cut_solid(slicer, local));
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code(), fmt::format("in {}, {}", name, refusal.cause()));
    }
  }
  PlaneSection section = pieces.united(frame, plane_text(plane), warnings);
  if (section.region.loops.empty()) refuse_miss(model, plane, choice);
  return section;
}

}  // namespace guldin
