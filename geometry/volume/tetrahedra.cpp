#include "geometry/volume/tetrahedra.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace guldin {
namespace {

using Step = MesherRequest::Step;
using SurfaceMethod = MesherRequest::SurfaceMethod;
using VolumeMethod = MesherRequest::VolumeMethod;

struct Attempt {
  SurfaceMethod surface;
  VolumeMethod volume;
  double scale;
};

constexpr std::array kAttempts{Attempt{SurfaceMethod::frontal, VolumeMethod::delaunay, 1},
                               Attempt{SurfaceMethod::frontal, VolumeMethod::delaunay, 0.9},
                               Attempt{SurfaceMethod::mesh_adapt, VolumeMethod::delaunay, 0.8},
                               Attempt{SurfaceMethod::delaunay, VolumeMethod::hxt, 0.7},
                               Attempt{SurfaceMethod::mesh_adapt, VolumeMethod::delaunay, 0.5}};

constexpr int kRoundsForCurving = 4;
// Beyond these, halving the elements that curving spoils is cheaper than another surface.
constexpr std::size_t kManyTriangles = 8000;
// With more, little room would be left to refine where it matters.
constexpr std::size_t kTooManyTriangles = 36000;
constexpr int kRoundsForCrossings = 8;

// A face without triangles, if there is one.
std::optional<std::uint32_t> bare_face(const TetMesh& mesh, std::size_t faces) {
  std::vector<bool> is_covered(faces);
  for (const TetMesh::Triangle& triangle : mesh.triangles) is_covered[triangle.face] = true;
  const auto bare = std::find(is_covered.begin(), is_covered.end(), false);
  if (bare == is_covered.end()) return std::nullopt;
  return static_cast<std::uint32_t>(bare - is_covered.begin());
}

// A vertex of a side that is neither shared by two tetrahedra nor one of the triangles, or of a flat tetrahedron.
std::optional<std::uint32_t> fault_of(const TetMesh& mesh) {
  using Side = std::array<std::uint32_t, 3>;
  std::vector<Side> sides;
  for (TetMesh::Tet tet : mesh.tets) {
    std::ranges::sort(tet.vertices);
    const auto [a, b, c, d] = tet.vertices;
    sides.insert(sides.end(), {{a, b, c}, {a, b, d}, {a, c, d}, {b, c, d}});
    const Vec3& first = mesh.vertices[a];
    if (determinant({{mesh.vertices[b] - first, mesh.vertices[c] - first, mesh.vertices[d] - first}}) == 0) return a;
  }
  std::ranges::sort(sides);
  std::vector<Side> triangles;
  for (TetMesh::Triangle triangle : mesh.triangles) {
    std::ranges::sort(triangle.vertices);
    if (!std::ranges::binary_search(sides, triangle.vertices)) return triangle.vertices[0];
    triangles.push_back(triangle.vertices);
  }
  std::ranges::sort(triangles);
  for (std::size_t i = 0, count = 0; i < sides.size(); i += count) {
    for (count = 1; i + count < sides.size() && sides[i + count] == sides[i];) ++count;
    if (count > 2 || (count == 1 && !std::ranges::binary_search(triangles, sides[i]))) return sides[i][0];
  }
  return std::nullopt;
}

class Mesher {
 public:
  Mesher(const BondedSolids& solids, std::vector<SizeLimit> limits, MesherProcess& process, const Progress& progress)
      : solids_(solids), process_(process), progress_(progress), brep_(solids.brep()), limits_(std::move(limits)) {}

  Tetrahedra mesh(const MeshSizes& sizes, const Attempt& attempt, double scale) {
    MesherRequest request{.sizes = sizes, .surface_method = attempt.surface, .volume_method = attempt.volume};
    request.sizes.greatest *= scale;
    for (double& size : request.sizes.by_face) size *= scale;
    for (double& size : request.sizes.by_edge) size *= scale;
    if (Tetrahedra surface = mesh_surface(request); !surface.failure.empty()) return surface;
    request.step = Step::volume;
    Tetrahedra found = ask(request);
    if (!found.failure.empty()) return found;
    if (found.mesh.tets.empty()) return {{}, "the mesher leaves it empty"};
    if (const auto vertex = fault_of(found.mesh)) return {{}, "the mesher leaves a gap", found.mesh.vertices[*vertex]};
    return found;
  }

  [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }

 private:
  Tetrahedra ask(MesherRequest& request) {
    const bool has_shape = is_sent_ && process_.is_running();
    request.brep = has_shape ? "" : brep_;
    request.signature = has_shape ? ShapeSignature{} : solids_.signature();
    is_sent_ = true;
    const double seconds = 40 + 0.05 * static_cast<double>(solids_.signature().face_points.size());
    MesherReply reply = process_.ask(request, seconds, progress_);
    if (reply.error.empty()) return {std::move(reply.mesh)};
    Tetrahedra failed{{}, "the mesher says: " + reply.error};
    if (!reply.error_places.empty()) failed.failed_at = reply.error_places.front();
    return failed;
  }

  Tetrahedra mesh_surface(MesherRequest& request) {
    for (int round = 0;; ++round) {
      request.sizes.limits = limits_;
      Tetrahedra found = ask(request);
      const TetMesh& surface = found.mesh;
      if (!found.failure.empty()) return found;
      if (const auto face = bare_face(surface, solids_.signature().face_points.size())) {
        return {{}, "the mesher leaves a face bare", solids_.signature().face_points[*face]};
      }
      if (round == 0 && surface.triangles.size() > kTooManyTriangles) {
        coarsen_curves(request.sizes);
        continue;
      }
      is_hopeless_ = surface.triangles.size() > limits::kElasticTriangles.most;
      if (is_hopeless_) return {{}, limits::kElasticTriangles.cause("its surface")};
      std::vector<SizeLimit> needed = limits_at_crossings(surface);
      if (round == kRoundsForCrossings && !needed.empty()) return {{}, "its faces cross or touch", needed.front().at};
      if (round < kRoundsForCurving && surface.triangles.size() < kManyTriangles)
        std::ranges::copy(limits_for_curving(surface, solids_), std::back_inserter(needed));
      if (needed.empty()) return found;
      limits_.insert(limits_.end(), needed.begin(), needed.end());
    }
  }

  const BondedSolids& solids_;
  MesherProcess& process_;
  const Progress& progress_;
  std::string brep_;
  bool is_sent_ = false;
  bool is_hopeless_ = false;
  std::vector<SizeLimit> limits_;
};

}  // namespace

Tetrahedra tetrahedra_of(const BondedSolids& solids, const Bulk& bulk, double scale, std::vector<SizeLimit> limits,
                         MesherProcess& process, const Progress& progress) {
  const MeshSizes sizes = first_sizes(solids, bulk);
  Mesher mesher(solids, std::move(limits), process, progress);
  Tetrahedra failed;
  for (const Attempt& attempt : kAttempts) {
    Tetrahedra found = mesher.mesh(sizes, attempt, scale * attempt.scale);
    if (found.failure.empty() || mesher.is_hopeless()) return found;
    if (!failed.failed_at) failed = std::move(found);
  }
  return failed;
}

}  // namespace guldin
