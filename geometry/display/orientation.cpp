#include "geometry/display/orientation.hpp"

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>

namespace guldin {
namespace {

constexpr double kSameFace = 1e-3;  // of the part's size: how far sewing may move the middle of a face

void turn_over(DisplayFace& face) {
  for (auto& triangle : face.mesh.triangles) std::swap(triangle[1], triangle[2]);
  for (Vec3& normal : face.normals) normal = -normal;
}

// A face is identified by its middle, which stays in place when healing or mirroring replaces the face.
struct FaceMiddle {
  TopoDS_Face face;  // null if it has no surface
  Vec3 point;
  Vec3 normal;
  std::size_t solid = 0;

  // A sort key, along a direction in which faces rarely line up.
  [[nodiscard]] double order() const { return dot(point, {0.4729, 0.5813, 0.6621}); }
};

FaceMiddle middle_of(const TopoDS_Face& face, const Placement& to_part, std::size_t solid) {
  return or_empty([&] {
    if (!BRep_Tool::IsGeometric(face)) return FaceMiddle{};
    const OrientedSurface surface(face, to_part);
    return FaceMiddle{face, surface.point(surface.middle()), surface.normal(surface.middle()), solid};
  });
}

struct Match {
  std::size_t solid = 0;
  bool opposed = false;
};

// The faces of a part's healed solids.
class HealedFaces {
 public:
  HealedFaces(const Part& part, double reach) : reach_(reach) {
    for (std::size_t solid = 0; solid < part.solids().size(); ++solid) {
      for (TopExp_Explorer face(part.solids()[solid].occt(), TopAbs_FACE); face.More(); face.Next()) {
        const FaceMiddle middle = middle_of(TopoDS::Face(face.Current()), {}, solid);
        if (!middle.face.IsNull() && std::isfinite(middle.order())) faces_.push_back(middle);
      }
    }
    std::ranges::sort(faces_, {}, &FaceMiddle::order);
  }

  [[nodiscard]] std::optional<Match> find(const FaceMiddle& own) const {
    const FaceMiddle* best = nullptr;
    double least = reach_;
    for (auto other = std::ranges::lower_bound(faces_, own.order() - reach_, {}, &FaceMiddle::order);
         other != faces_.end() && other->order() <= own.order() + reach_; ++other) {
      // Where two faces touch, this is the identical face, or else the one with the same normal.
      const double doubt = other->face.IsPartner(own.face) ? 0 : 2 - dot(other->normal, own.normal);
      const double distance = norm(other->point - own.point) + 1e-3 * reach_ * doubt;
      if (distance < least) std::tie(best, least) = std::pair(&*other, distance);
    }
    if (best == nullptr) return std::nullopt;
    return Match{best->solid, dot(best->normal, own.normal) < 0};
  }

 private:
  double reach_;
  std::vector<FaceMiddle> faces_;
};

bool is_inside_out(const std::vector<DisplayFace*>& faces) {
  double volume = 0;
  for (const DisplayFace* face : faces) {
    const Vec3& apex = faces.front()->mesh.vertices.front();
    const std::vector<Vec3>& p = face->mesh.vertices;
    for (const auto& [a, b, c] : face->mesh.triangles) volume += dot(p[a] - apex, cross(p[b] - apex, p[c] - apex));
  }
  return volume < 0;
}

}  // namespace

OrientedSurface::OrientedSurface(const TopoDS_Face& face, const Placement& to_part)
    : sense_(face.Orientation() == TopAbs_REVERSED ? -1 : 1) {
  TopLoc_Location location;
  const Handle(Geom_Surface)& surface = BRep_Tool::Surface(face, location);
  const Placement located = to_placement(location.Transformation());
  place_ = to_part * located;
  // IGES places single faces by a mirror, and states their orientation after that.
  if (determinant(located.linear) < 0) sense_ = -sense_;
  Vec2 low;
  Vec2 high;
  BRepTools::UVBounds(face, low.x, high.x, low.y, high.y);
  surface_.Load(surface, low.x, high.x, low.y, high.y);
}

// A pole or an apex has no normal, so that of a point just beside it is taken.
Vec3 OrientedSurface::normal(const gp_XY& uv) const {
  for (const double step : {0.0, 1e-5, 1e-2}) {
    const gp_XY at = uv + step * (middle() - uv);
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface_.D1(at.X(), at.Y(), point, du, dv);
    const Vec3 normal = to_vec(du.Crossed(dv));
    if (norm(normal) > 1e-9 * (du.SquareMagnitude() + dv.SquareMagnitude())) {
      return sense_ * unit(place_.linear * normal);
    }
  }
  return {};
}

void turn_outwards(std::vector<DisplayFace>& shown, const TopTools_IndexedMapOfShape& faces, const Placement& to_part,
                   const Part& part, double size) {
  const HealedFaces healed(part, kSameFace * size);
  std::vector<std::vector<DisplayFace*>> of_solid(part.solids().size());
  for (int i = 0; i < faces.Extent(); ++i) {
    const FaceMiddle middle = middle_of(TopoDS::Face(faces(i + 1)), to_part, 0);
    if (shown[i].mesh.triangles.empty() || middle.face.IsNull()) continue;
    const std::optional<Match> match = healed.find(middle);
    if (!match) continue;
    if (match->opposed) turn_over(shown[i]);
    of_solid[match->solid].push_back(&shown[i]);
  }
  for (const std::vector<DisplayFace*>& bounding : of_solid) {
    if (!is_inside_out(bounding)) continue;
    for (DisplayFace* face : bounding) turn_over(*face);
  }
}

}  // namespace guldin
