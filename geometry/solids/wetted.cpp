// The submerged part of a body's surface falls into connected sheets. Each encloses a volume together with the fluid's
// surface. That volume is positive if the material is within the sheet, and negative if the sheet lines a hollow.
#include "geometry/solids/wetted.hpp"

#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <Standard_Failure.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <gp_Pln.hxx>
#include <map>

#include <TopTools_ListOfShape.hxx>
#include "core/numerics/disjoint_sets.hpp"
#include "core/shapes/clip.hpp"
#include "core/shapes/triangle_tree.hpp"
#include "geometry/display/tessellate.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/solids/joined.hpp"
#include "geometry/solids/shapes.hpp"

namespace guldin {
namespace {

constexpr double kTouching = 1e-6;  // of the body's size

constexpr std::string_view kOrPick = ", or pick the faces";

enum class Wetness { above, wet, dry };

[[noreturn]] void refuse(const std::string& cause, const std::string& remedy) {
  throw Refusal("wetting-unknown", "the faces that the fluid reaches cannot be found, as " + cause + "; " + remedy);
}

double size_of(const Mesh& mesh) { return norm(box_round(mesh.vertices).size()); }

void append(const Mesh& more, Mesh& mesh) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
  for (const auto& [a, b, c] : more.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
}

// The kernel does not report all its failures, so the union must be closed, and its volume possible.
std::pair<Shape, SolidMesh> united(const std::vector<Shape>& solids) {
  TopTools_ListOfShape outwards;
  Box3 box;
  double greatest = 0;
  double total = 0;
  for (const Shape& solid : solids) {
    SolidMesh own = mesh_of(solid);
    const Shape outward = own.inside_out ? turned_inside_out(solid) : solid;
    if (solids.size() == 1) {
      if (!own.closed) refuse("a face cannot be divided into triangles", "repair it");
      return {outward, std::move(own)};
    }
    outwards.Append(outward.occt());
    box.add(box_round(own.mesh.vertices));
    greatest = std::max(greatest, enclosed_volume(own.mesh));
    total += enclosed_volume(own.mesh);
  }
  TopTools_ListOfShape first;
  first.Append(outwards.First());
  outwards.RemoveFirst();
  for (const double fuzz : {kTouching * norm(box.size()), 0.0}) {
    try {
      BRepAlgoAPI_Fuse fuse;
      fuse.SetArguments(first);
      fuse.SetTools(outwards);
      fuse.SetNonDestructive(true);
      fuse.SetFuzzyValue(fuzz);
      fuse.Build();
      if (fuse.HasErrors()) continue;
      SolidMesh mesh = mesh_of(Shape(fuse.Shape()));
      const double volume = enclosed_volume(mesh.mesh);
      if (mesh.closed && !mesh.inside_out && volume > 0.98 * greatest && volume < 1.02 * total)
        return {Shape(fuse.Shape()), std::move(mesh)};
    } catch (const Standard_Failure&) {
      continue;
    }
  }
  refuse("the body's solids cannot be united", "unite them in their CAD program");
}

// Shells that only touch could close off a hollow between them, which would go unnoticed.
void refuse_touching(const std::vector<PlacedMesh>& shells, double size) {
  const std::vector<std::size_t> groups = joined_groups(shells, kTouching * size);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i] != i)
      refuse("the mesh at " + point_text(shells[i].mesh.vertices.front()) + " touches another", "unite them");
  }
}

struct Sheet {
  double volume = 0;
  Vec3 point;  // on it, under the surface
  bool wet = false;
};

std::vector<Wetness> wetness_of(const Mesh& mesh, const std::vector<MeshEdge>& edges, const Plane& surface) {
  const auto depth = [&](const Vec3& point) { return dot(point - surface.origin, surface.normal); };
  // A rim that is level with the surface still keeps the fluid out.
  const double awash = 2e-7 * size_of(mesh);
  const auto is_under = [&](std::uint32_t vertex) { return depth(mesh.vertices[vertex]) > awash; };
  DisjointSets connected(mesh.triangles.size());
  for (const MeshEdge& edge : edges) {
    if (is_under(edge.from) || is_under(edge.to)) connected.join(edge.left, edge.right);
  }
  std::vector<std::size_t> submerged;
  std::map<std::size_t, Sheet> sheets;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    if (std::ranges::none_of(mesh.triangles[i], is_under)) continue;
    submerged.push_back(i);
    const MeshTriangle triangle = corners_of(mesh, i);
    const std::vector<Vec3> under = clipped_polygon({triangle.begin(), triangle.end()}, surface);
    Sheet& sheet = sheets[connected.find(i)];
    for (std::size_t j = 2; j < under.size(); ++j) {
      sheet.point = (under[0] + under[j - 1] + under[j]) / 3;
      sheet.volume += depth(sheet.point) * dot(area_vector({under[0], under[j - 1], under[j]}), surface.normal) / 2;
    }
  }
  std::vector<MeshTriangle> linings;
  for (const std::size_t i : submerged) {
    if (sheets[connected.find(i)].volume < 0) linings.push_back(corners_of(mesh, i));
  }
  // A body that stands in a dry hollow is dry too. A ray down from it meets the hollow's lining, which is open at the
  // top.
  const TriangleTree hollows(std::move(linings));
  const Vec3 downwards = surface.normal + 0.5 * TriangleTree::kOblique;
  for (auto& [first, sheet] : sheets)
    sheet.wet = sheet.volume >= 0 && hollows.winding_number(sheet.point, downwards) == 0;
  std::vector<Wetness> wetness(mesh.triangles.size(), Wetness::above);
  for (const std::size_t i : submerged) wetness[i] = sheets[connected.find(i)].wet ? Wetness::wet : Wetness::dry;
  return wetness;
}

// One face may run from the outside of a bowl over its rim to the inside. The fluid's surface parts the two.
std::vector<Shape> wet_pieces(const Shape& face, const Plane& surface, const TriangleTree& wet,
                              const TriangleTree& dry) {
  Box3 box = wet.box();
  box.add(dry.box());
  const double size = norm(box.size());
  const Vec3 middle = box.low - dot(box.low - surface.origin, surface.normal) * surface.normal;
  const gp_Pln plane(to_pnt(middle), to_dir(surface.normal));
  TopTools_ListOfShape arguments;
  TopTools_ListOfShape tools;
  arguments.Append(face.occt());
  tools.Append(BRepBuilderAPI_MakeFace(plane, -2 * size, 2 * size, -2 * size, 2 * size).Face());
  BRepAlgoAPI_Splitter splitter;
  splitter.SetArguments(arguments);
  splitter.SetTools(tools);
  splitter.SetNonDestructive(true);
  splitter.Build();
  std::vector<Shape> pieces = splitter.HasErrors() ? std::vector<Shape>{} : bounding_faces(Shape(splitter.Shape()));
  if (pieces.size() < 3)
    refuse("a face that is partly dry cannot be split at the level", "split it at the rim" + std::string(kOrPick));
  std::erase_if(pieces, [&](const Shape& piece) {
    const Mesh mesh = tessellate(std::array{piece}, {1e-4 * size, 0.3}).mesh;
    // A piece is wet if its vertices lie nearer to the wet triangles, on the whole.
    double lead = 0;
    for (const Vec3& vertex : mesh.vertices) lead += dry.nearest(vertex).distance - wet.nearest(vertex).distance;
    return lead < 0;
  });
  return pieces;
}

}  // namespace

BodyPieces pieces_of(const Model& model, std::span<const std::size_t> instances) {
  BodyPieces pieces;
  for (const std::size_t i : instances) {
    const Instance& instance = model.instances[i];
    std::ranges::copy(solids_of(model, instance), std::back_inserter(pieces.solids));
    if (const auto& mesh = model.parts[instance.part].mesh())
      pieces.meshes.push_back(placed(*mesh, instance.placement));
  }
  return pieces;
}

BodySurface::BodySurface(const Model& model, std::span<const std::size_t> instances) try
    : BodySurface(pieces_of(model, instances)) {
} catch (const Refusal& refusal) {
  if (refusal.code() != "wetting-unknown") throw;
  throw Refusal(refusal.code(), refusal.cause() + std::string(kOrPick));
}

BodySurface::BodySurface(const BodyPieces& pieces) {
  const std::vector<Shape>& solids = pieces.solids;
  std::vector<PlacedMesh> shells;
  Mesh facets;
  for (std::size_t i = 0; i < pieces.meshes.size(); ++i) {
    append(pieces.meshes[i], facets);
    for (Mesh& shell : shells_of(pieces.meshes[i])) {
      if (enclosed_volume(shell) > 0) shells.push_back({std::move(shell), 0, i});
    }
  }
  if (!solids.empty()) {
    auto [whole, found] = united(solids);
    faces_ = bounding_faces(whole);
    face_of_ = std::move(found.face_of);
    mesh_ = found.mesh;
    shells.push_back({std::move(found.mesh), found.deflection, pieces.meshes.size()});
    deflection_ = found.deflection;
  }
  append(facets, mesh_);
  refuse_touching(shells, size_of(mesh_));
  edges_ = edges_of(mesh_);
}

WettedSurface BodySurface::wetted(const std::optional<Plane>& fluid_surface) const {
  const Plane surface = fluid_surface.value_or(Plane{box_round(mesh_.vertices, size_of(mesh_)).low});
  const std::vector<Wetness> wetness = wetness_of(mesh_, edges_, surface);
  WettedSurface result{{}, {}, {mesh_.vertices, {}}};
  std::vector<std::vector<MeshTriangle>> wet(faces_.size());
  std::vector<std::vector<MeshTriangle>> dry(faces_.size());
  for (std::size_t i = 0; i < wetness.size(); ++i) {
    if (wetness[i] != Wetness::dry) result.picture.triangles.push_back(mesh_.triangles[i]);
    if (i >= face_of_.size()) {
      if (wetness[i] != Wetness::dry) result.facets.triangles.push_back(mesh_.triangles[i]);
    } else if (wetness[i] != Wetness::above) {
      (wetness[i] == Wetness::wet ? wet : dry)[face_of_[i]].push_back(corners_of(mesh_, i));
    }
  }
  if (!result.facets.triangles.empty()) result.facets.vertices = mesh_.vertices;
  for (std::size_t face = 0; face < faces_.size(); ++face) {
    if (dry[face].empty()) {
      result.faces.push_back(faces_[face]);
    } else if (!wet[face].empty()) {
      std::ranges::copy(wet_pieces(faces_[face], surface, TriangleTree(wet[face]), TriangleTree(dry[face])),
                        std::back_inserter(result.faces));
    }
  }
  return result;
}

}  // namespace guldin
