#include "geometry/model/reference_point.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <functional>
#include <set>

#include <TopTools_IndexedMapOfShape.hxx>
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/nearest.hpp"
#include "geometry/model/inventory.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostTriangles = 48;  // the largest ones give the candidates
constexpr std::size_t kMostTries = 12;

struct Candidate {
  Vec3 point;
  double clearance = 0;  // from the rim of the face, or the ends of the edge
};

std::vector<Candidate> candidates_on(const Mesh& mesh, const Placement& placement) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> rim;
  for (const auto& corners : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      if (rim.erase({corners[(k + 1) % 3], corners[k]}) == 0) rim.emplace(corners[k], corners[(k + 1) % 3]);
    }
  }
  const std::vector<Vec3>& p = mesh.vertices;
  auto largest = mesh.triangles;
  std::ranges::stable_sort(largest, {},
                           [&](const auto& t) { return -norm(cross(p[t[1]] - p[t[0]], p[t[2]] - p[t[0]])); });
  largest.resize(std::min(largest.size(), kMostTriangles));
  std::vector<Candidate> candidates;
  const auto add = [&](const Vec3& point) {
    double clearance = kInfinity;
    for (const auto& [a, b] : rim) clearance = std::min(clearance, distance_to_chord(point, p[a], p[b]));
    if (clearance > 0) candidates.push_back({placement(point), placement.scale() * clearance});
  };
  for (const auto& corners : largest) {
    const Vec3 centre = (p[corners[0]] + p[corners[1]] + p[corners[2]]) / 3;
    add(centre);
    for (int k = 0; k < 3; ++k) {
      const std::pair side(corners[k], corners[(k + 1) % 3]);
      if (side.first < side.second && !rim.contains(side)) add(0.5 * (p[side.first] + p[side.second]));
      add(0.25 * centre + 0.75 * p[side.first]);  // for a face whose middle another part covers
    }
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::clearance);
  return candidates;
}

std::vector<Candidate> candidates_on(const TopoDS_Edge& edge) {
  const BRepAdaptor_Curve curve(edge);
  const auto at = [&](double t) {
    return to_vec(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), t)));
  };
  std::vector<Candidate> candidates;
  for (const double t : {0.5, 0.3, 0.7, 0.1, 0.9}) {
    candidates.push_back({at(t), std::min(norm(at(t) - at(0)), norm(at(t) - at(1)))});
  }
  return candidates;
}

// Projects onto the untrimmed surface of a face or curve of an edge, or onto a vertex.
std::function<Vec3(const Vec3&)> projector_of(const TopoDS_Shape& shape) {
  if (shape.ShapeType() == TopAbs_FACE) {
    const Handle(ShapeAnalysis_Surface) surface = new ShapeAnalysis_Surface(BRep_Tool::Surface(TopoDS::Face(shape)));
    return [surface](const Vec3& p) { return to_vec(surface->Value(surface->ValueOfUV(to_pnt(p), 1e-7))); };
  }
  if (shape.ShapeType() == TopAbs_EDGE) {
    return [curve = BRepAdaptor_Curve(TopoDS::Edge(shape))](const Vec3& p) {
      gp_Pnt foot;
      double parameter = 0;
      ShapeAnalysis_Curve().Project(curve, to_pnt(p), 1e-7, foot, parameter, false);
      return to_vec(foot);
    };
  }
  return [point = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(shape)))](const Vec3&) { return point; };
}

Vec3 rounded(const Vec3& p, int decimals) {
  const double scale = std::pow(10.0, std::abs(decimals));
  const auto one = [&](double x) {
    return (decimals < 0 ? std::round(x / scale) * scale : std::round(x * scale) / scale) + 0.0;
  };
  return {one(p.x), one(p.y), one(p.z)};
}

// The shape itself, and then those of its kind in `within` whose boxes come near it.
TopTools_IndexedMapOfShape rivals_of(const TopoDS_Shape& shape, const TopoDS_Shape& within, double reach) {
  Bnd_Box own;
  BRepBndLib::Add(shape, own, false);
  own.Enlarge(reach);
  TopTools_IndexedMapOfShape all;
  TopExp::MapShapes(within, shape.ShapeType(), all);
  TopTools_IndexedMapOfShape rivals;
  rivals.Add(shape);
  for (int i = 1; i <= all.Extent(); ++i) {
    Bnd_Box box;
    BRepBndLib::Add(all(i), box, false);
    if (!box.IsOut(own)) rivals.Add(all(i));
  }
  return rivals;
}

}  // namespace

double distance_to_chord(const Vec3& p, const Vec3& a, const Vec3& b) {
  const double t = a == b ? 0 : std::clamp(dot(p - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return norm(p - a - t * (b - a));
}

const DisplayFace& displayed_face(const Model& model, const PickedShape& picked, const DisplayShape& shape) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(model.instances[picked.instance].shape.occt(), TopAbs_FACE, faces);
  return shape.faces.at(faces.FindIndex(picked.shape.occt()) - 1);
}

Vec3 reference_point_of(const Model& model, const PickedShape& picked, const DisplayFace& face, double miss) {
  const TopoDS_Shape& shape = picked.shape.occt();
  std::vector<Candidate> candidates = shape.ShapeType() == TopAbs_EDGE
                                          ? candidates_on(TopoDS::Edge(shape))
                                          : candidates_on(face.mesh, model.instances[picked.instance].placement);
  if (candidates.empty()) {
    candidates.push_back(
        {shape.ShapeType() == TopAbs_FACE ? face_info(picked.shape).point : picked.centroid, 10 * miss});
  }
  const auto project = projector_of(shape);
  const auto short_form = [&](const Candidate& candidate) {
    constexpr int kMostDecimals = 9;
    const Vec3 exact = project(candidate.point);
    const double room = std::min(candidate.clearance, picked.size + 10 * miss) / 4;
    for (int decimals = -3; decimals < kMostDecimals; ++decimals) {
      const Vec3 point = rounded(exact, decimals);
      if (norm(point - exact) <= room && norm(project(point) - point) <= std::min(miss, room / 10)) return point;
    }
    return rounded(exact, kMostDecimals);
  };
  const TopTools_IndexedMapOfShape rivals = rivals_of(shape, model.whole.occt(), 4 * miss);
  // The best candidates are tried first, and then an even sample of the others.
  const std::size_t stride = std::max<std::size_t>(1, candidates.size() / kMostTries);
  for (std::size_t i = 0; i < candidates.size(); i += i < 2 ? 1 : stride) {
    const Vec3 point = short_form(candidates[i]);
    const std::vector<NearShape> found = nearest_shapes(rivals, point, miss / 10, 1.5);
    if (found.size() == 1 && found.front().number == 1) return point;
  }
  return short_form(candidates.front());
}

}  // namespace guldin
