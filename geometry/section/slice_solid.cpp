// Slices a solid face by face. A plane meets a face's surface in a curve, which enters or leaves the face wherever one
// of its edges crosses the plane.
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pln.hxx>

#include "core/planar/outline.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/section/cut.hpp"
#include "geometry/section/edge_trace.hpp"

namespace guldin {
namespace {

constexpr double kParallel = 1e-12;
constexpr double kClear = 1e-6;  // in mm: the kernel takes closer things to touch

struct Passage {
  Vec3 at;
  Vec2 order;  // x tells the curves of one face apart, and y runs along each
};

class Slicer {
 public:
  // `frame` is in the patches' coordinates.
  explicit Slicer(const Frame& frame) : frame_(frame), plane_{frame.origin, frame.normal()} {}

  // Finds where the edges cross the plane. False if one comes too close to the plane to tell whether it crosses.
  bool find_passages(const Patch& patch) {
    passages_.clear();
    for (const Trim& trim : patch.trims) {
      if (!trim.edge) continue;
      const double gap = std::max(norm(trim.ends[0] - trim.vertices[0]), norm(trim.ends[1] - trim.vertices[1]));
      const PlaneCrossings found =
          plane_crossings(*trim.edge, std::min(trim.first, trim.last), std::max(trim.first, trim.last), plane_);
      if (found.clearance <= kClear + 2 * gap) return false;
      for (const double t : found.at) {
        const Vec3 uv = trim.path ? evaluate(*trim.path, t).at : Vec3{};
        passages_.push_back({evaluate(*trim.edge, t).at, {uv.x, uv.y}});
      }
    }
    return true;
  }

  // False if the curves have no closed form.
  bool add_curves(const Surface& surface) {
    if (const auto* plane = std::get_if<Plane>(&surface)) {
      for (Passage& passage : passages_) passage.order = {0, dot(passage.at, cross(plane->normal, plane_.normal))};
      return add_pairs([&](const Passage& a, const Passage& b) { return line(a, b); });
    }
    const auto* revolved = std::get_if<RevolvedSurface>(&surface);
    if (revolved == nullptr) return std::holds_alternative<ExtrudedSurface>(surface) && passages_.empty();
    const auto* ruling = std::get_if<LineCurve>(&revolved->profile);
    if (ruling != nullptr && passages_.empty()) return true;
    const bool is_cylinder = ruling != nullptr && norm(cross(ruling->direction, revolved->axis)) < kParallel;
    const double steepness = std::abs(dot(revolved->axis, plane_.normal));
    if (is_cylinder && steepness < kParallel)
      return add_pairs([&](const Passage& a, const Passage& b) { return line(a, b); });
    if (norm(cross(revolved->axis, plane_.normal)) > kParallel && !(is_cylinder && steepness > 0.01)) return false;
    for (Passage& passage : passages_) passage.order = {is_cylinder ? 0 : passage.order.y, passage.order.x};
    return add_pairs([&](const Passage& a, const Passage& b) { return arc(*revolved, a, b); });
  }

  [[nodiscard]] std::vector<Segment>& curves() { return curves_; }

 private:
  template <class Join>
  bool add_pairs(const Join& join) {
    std::sort(passages_.begin(), passages_.end(),
              [](const Passage& a, const Passage& b) { return a.order.x < b.order.x; });
    std::vector<Segment> joined;
    for (auto first = passages_.begin(); first != passages_.end();) {
      const auto last =
          std::find_if(first, passages_.end(), [&](const Passage& p) { return p.order.x > first->order.x + 1e-6; });
      if ((last - first) % 2 != 0) return false;
      std::sort(first, last, [](const Passage& a, const Passage& b) { return a.order.y < b.order.y; });
      for (; first != last; first += 2) joined.push_back(join(first[0], first[1]));
    }
    curves_.insert(curves_.end(), joined.begin(), joined.end());
    return true;
  }

  [[nodiscard]] Segment line(const Passage& a, const Passage& b) const {
    return Segment::line(frame_.flatten(a.at), frame_.flatten(b.at));
  }

  // The circle of the surface through the first point, projected along the axis. The paths tell only the whole turns.
  [[nodiscard]] Segment arc(const RevolvedSurface& surface, const Passage& a, const Passage& b) const {
    const Vec3& axis = surface.axis;
    const auto arm = [&](const Passage& p) { return cross(axis, cross(p.at - surface.origin, axis)); };
    const auto flat = [&](const Vec3& v) {
      const Vec3 projected = v - dot(v, plane_.normal) / dot(axis, plane_.normal) * axis;
      return Vec2{dot(projected, frame_.x), dot(projected, frame_.y)};
    };
    const double rough = b.order.y - a.order.y;
    double sweep =
        rough + std::remainder(std::atan2(dot(axis, cross(arm(a), arm(b))), dot(arm(a), arm(b))) - rough, 2 * kPi);
    if (sweep > 2 * kPi - 1e-12) sweep = 2 * kPi;
    return Segment::elliptic_arc(frame_.flatten(a.at) - flat(arm(a)), flat(arm(a)), flat(cross(axis, arm(a))), 0,
                                 sweep);
  }

  Frame frame_;
  Plane plane_;
  std::vector<Passage> passages_;
  std::vector<Segment> curves_;
};

// By the kernel, a face at a time. Adds to `doubtful_area` the strips within which the true curves may lie.
bool add_traced_curves(const TopoDS_Face& face, const Frame& frame, std::vector<Segment>& curves,
                       double& doubtful_area) {
  Bnd_Box box;
  BRepBndLib::Add(face, box, false);
  const gp_Pln plane(to_pnt(frame.origin), to_dir(frame.normal()));
  if (box.IsOut(plane)) return true;
  BRepAlgoAPI_Section section(face, plane, false);
  section.SetNonDestructive(true);
  section.Approximation(true);
  section.ComputePCurveOn1(true);
  section.Build();
  if (section.HasErrors()) return false;
  for (TopExp_Explorer edge(section.Shape(), TopAbs_EDGE); edge.More(); edge.Next()) {
    if (!crosses_plane(TopoDS::Edge(edge.Current()), face, frame)) return false;
    const EdgeTrace trace = trace_cut_edge(TopoDS::Edge(edge.Current()), face, frame);
    for (const Segment& segment : trace.segments) doubtful_area += trace.deviation * rough_length(segment);
    curves.insert(curves.end(), trace.segments.begin(), trace.segments.end());
  }
  return true;
}

// The edges' distance from the faces is not known here, so their distance from their vertices is taken as the gap.
double mean_gap(const Patch& patch) {
  double sum = 0;
  for (const Trim& trim : patch.trims)
    sum += norm(trim.ends[0] - trim.vertices[0]) + norm(trim.ends[1] - trim.vertices[1]);
  return patch.slack + sum / static_cast<double>(patch.trims.size());
}

}  // namespace

std::optional<Region> slice_solid(const Shape& solid, const Frame& frame) try {
  const Boundary boundary = patches_of(solid);
  Slicer slicer({frame.origin - boundary.origin, frame.x, frame.y});
  std::vector<std::size_t> others;
  double doubtful_area = 0;
  for (std::size_t i = 0; i < boundary.patches.size(); ++i) {
    const std::size_t known = slicer.curves().size();
    if (!slicer.find_passages(boundary.patches[i])) return std::nullopt;
    if (!slicer.add_curves(boundary.patches[i].surface)) others.push_back(i);
    for (const Segment& curve : std::span(slicer.curves()).subspan(known))
      doubtful_area += mean_gap(boundary.patches[i]) * rough_length(curve);
  }
  const std::vector<Shape> faces = others.empty() ? std::vector<Shape>{} : bounding_faces(solid);
  for (const std::size_t i : others) {
    if (!add_traced_curves(TopoDS::Face(faces[i].occt()), frame, slicer.curves(), doubtful_area)) return std::nullopt;
  }
  if (slicer.curves().empty()) return Region{};
  Warnings mended;
  Region region = region_within(slicer.curves(), {"mm"}, mended);
  region.gap += doubtful_area / rough_length(region);
  // If ends had to be moved, the kernel's surface intersection was inexact. Its Boolean cut does better.
  const bool exact =
      others.empty() || region.gap <= 1e-10 * norm(box_of(region).size()) + 4 * doubtful_area / rough_length(region);
  return mended.list().empty() && exact ? std::optional(std::move(region)) : std::nullopt;
} catch (const Refusal&) {
  return std::nullopt;
}

}  // namespace guldin
