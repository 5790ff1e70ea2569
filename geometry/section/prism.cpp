#include "geometry/section/prism.hpp"

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <optional>

#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/face_plane.hpp"
#include "geometry/section/axes.hpp"

namespace guldin {
namespace {

// A tilt that the rounding of a file's directions can explain.
constexpr double kNoTilt = 1e-6;
// The relative precision of a mesh's coordinates, which text files give to seven digits.
constexpr double kMeshSlack = 1e-6;

// Each normal is that of an end or of a side. So of two that differ, either one is the axis or both are square to it. A
// normal's length is its weight.
std::vector<Vec3> candidate_axes(const std::vector<Vec3>& normals) {
  if (normals.empty()) return {};
  const auto best = [&](const auto& measure) {
    return unit(*std::max_element(normals.begin(), normals.end(),
                                  [&](const Vec3& a, const Vec3& b) { return measure(a) < measure(b); }));
  };
  const Vec3 first = best([](const Vec3& n) { return norm(n); });
  const Vec3 second = best([&](const Vec3& n) { return norm(cross(n, first)); });
  if (!(norm(cross(first, second)) > kNoTilt)) return {};
  return {first, second, unit(cross(first, second))};
}

struct FaceForm {
  TopoDS_Face face;
  std::optional<Plane> plane;  // through a point of the face's rim
  std::vector<Vec3> normals;
};

FaceForm form_of(const TopoDS_Face& face) {
  FaceForm form{face, plane_of(face), {}};
  if (form.plane) {
    const TopExp_Explorer vertex(face, TopAbs_VERTEX);
    if (vertex.More()) {
      const Vec3 corner = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())));
      form.plane->origin = corner - dot(corner - form.plane->origin, form.plane->normal) * form.plane->normal;
    }
    form.normals = {form.plane->normal};
  } else {
    for (const FaceSample& sample : sample_face(face)) form.normals.push_back(sample.normal);
  }
  return form;
}

std::optional<Prism> prism_along(const std::vector<FaceForm>& forms, const Vec3& guess) {
  std::vector<std::pair<Plane, const FaceForm*>> ends;
  for (const FaceForm& form : forms) {
    if (form.plane && norm(cross(form.plane->normal, guess)) < 10 * kNoTilt) ends.emplace_back(*form.plane, &form);
  }
  if (ends.size() < 2) return std::nullopt;
  Prism prism{forward(ends.front().first.normal), kInfinity, -kInfinity, 0, {}};
  double tilt = 0;
  for (const FaceForm& form : forms) {
    for (const Vec3& normal : form.normals) {
      const double as_side = std::abs(dot(normal, prism.direction));
      tilt = std::max(tilt, form.plane ? std::min(as_side, norm(cross(normal, prism.direction))) : as_side);
    }
  }
  if (tilt > kNoTilt) return std::nullopt;
  for (const auto& [plane, form] : ends) {
    prism.low = std::min(prism.low, dot(plane.origin, prism.direction));
    prism.high = std::max(prism.high, dot(plane.origin, prism.direction));
  }
  const double slack = 1e-6 + 1e-9 * (prism.high - prism.low);
  for (const auto& [plane, form] : ends) {
    const double height = dot(plane.origin, prism.direction);
    if (height > prism.high - slack) {
      prism.cap.emplace_back(form->face);
    } else if (height > prism.low + slack) {
      return std::nullopt;
    }
  }
  prism.drift = tilt * (prism.high - prism.low);
  return prism;
}

// Rounded vertices blur the normals. The axis of a short prism is found best from the area vectors of its ends, and
// that of a long one from their centroids.
std::optional<Vec3> sharpened(const Mesh& mesh, const std::vector<Vec3>& areas, const Vec3& guess) {
  struct End {
    Vec3 area_vector;
    Vec3 moment;
    double area = 0;
  };
  std::array<End, 2> ends;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    const double along = dot(areas[i], guess);
    if (std::abs(along) <= 0.9 * norm(areas[i])) continue;
    End& end = ends[along > 0 ? 1 : 0];
    end.area_vector += areas[i];
    end.area += norm(areas[i]);
    for (const std::uint32_t corner : mesh.triangles[i]) end.moment += norm(areas[i]) / 3 * mesh.vertices[corner];
  }
  if (ends[0].area == 0 || ends[1].area == 0) return std::nullopt;
  const Vec3 normal = unit(ends[1].area_vector - ends[0].area_vector);
  const Vec3 span = ends[1].moment / ends[1].area - ends[0].moment / ends[0].area;
  const bool by_normal = dot(span, span) < ends[0].area || norm(cross(unit(span), normal)) < 1e-12;
  return forward(by_normal ? normal : unit(span));
}

std::optional<Prism> prism_along(const Mesh& mesh, const std::vector<Vec3>& areas, const Vec3& direction) {
  Prism prism{direction, kInfinity, -kInfinity, 0, {}};
  double slack = 0;
  for (const Vec3& p : mesh.vertices) {
    prism.low = std::min(prism.low, dot(p, direction));
    prism.high = std::max(prism.high, dot(p, direction));
    slack = std::max(slack, 2 * kMeshSlack * norm(p));
  }
  double side_area = 0;
  double shadow = 0;  // of the sides, along the direction
  for (std::size_t i = 0; i < areas.size(); ++i) {
    const auto corners_at = [&](double height) {
      return std::all_of(mesh.triangles[i].begin(), mesh.triangles[i].end(), [&](std::uint32_t corner) {
        return std::abs(dot(mesh.vertices[corner], direction) - height) <= slack;
      });
    };
    if (corners_at(prism.low) || corners_at(prism.high)) continue;
    side_area += norm(areas[i]);
    shadow += std::abs(dot(areas[i], direction));
  }
  prism.drift = shadow / (side_area / (prism.high - prism.low));
  return prism.drift <= slack ? std::optional(prism) : std::nullopt;
}

}  // namespace

std::vector<Prism> prisms_of(const Shape& solid) {
  std::vector<FaceForm> forms;
  std::vector<Vec3> normals;
  for (TopExp_Explorer face(solid.occt(), TopAbs_FACE); face.More(); face.Next()) {
    forms.push_back(form_of(TopoDS::Face(face.Current())));
    normals.insert(normals.end(), forms.back().normals.begin(), forms.back().normals.end());
  }
  std::vector<Prism> prisms;
  for (const Vec3& guess : candidate_axes(normals)) {
    if (std::optional<Prism> prism = prism_along(forms, guess)) prisms.push_back(*std::move(prism));
  }
  return prisms;
}

std::vector<Prism> prisms_of(const Mesh& mesh) {
  std::vector<Vec3> areas;
  areas.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    areas.push_back(0.5 * cross(mesh.vertices[b] - mesh.vertices[a], mesh.vertices[c] - mesh.vertices[a]));
  }
  std::vector<Prism> prisms;
  for (const Vec3& guess : candidate_axes(areas)) {
    const std::optional<Vec3> direction = sharpened(mesh, areas, guess);
    if (std::optional<Prism> prism = direction ? prism_along(mesh, areas, *direction) : std::nullopt) {
      prisms.push_back(*std::move(prism));
    }
  }
  return prisms;
}

}  // namespace guldin
