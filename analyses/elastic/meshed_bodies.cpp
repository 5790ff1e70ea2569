#include "analyses/elastic/meshed_bodies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analyses/elastic/warnings.hpp"
#include "core/numerics/disjoint_sets.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "elasticity/mesh/curving.hpp"
#include "elasticity/solver/sparse_cholesky.hpp"
#include "geometry/solids/joined.hpp"
#include "geometry/solids/shapes.hpp"
#include "geometry/volume/tetrahedra.hpp"
#include "study/parts/part_pieces.hpp"

namespace guldin {
namespace {

using Index = MeshedBodies::Index;

// Of a cell's volume. A first mesh that misses by more is made again finer, and the best is used unless it is hopeless.
constexpr double kGoodVolume = 2e-3;
constexpr double kHopelessVolume = 0.03;
constexpr int kMostMeshes = 4;

// Smaller elements where some could not be bent onto the true surface.
std::vector<SizeLimit> limits_at_misfits(const elasticity::CurvedMesh& mesh) {
  constexpr double kHarmless = 0.01;
  std::vector<SizeLimit> limits;
  for (const elasticity::Tet& tet : mesh.tets) {
    for (int face = 0; face < 4 && tet.misfit > kHarmless; ++face) {
      if (tet.true_faces[face] == elasticity::kNone) continue;
      for (int i = 0; i < 3; ++i) {
        const Vec3& from = mesh.coefficients[tet.vertices[elasticity::kFaces[face][i]]];
        const Vec3& to = mesh.coefficients[tet.vertices[elasticity::kFaces[face][(i + 1) % 3]]];
        limits.push_back({(from + to) / 2, norm(to - from) * 0.6});
      }
    }
  }
  return limits;
}

BodyIntegrals integrals_of(const Shape& solid) { return PartPiece(solid).as_solid(1e-7); }

// The kernel does not report all of its failures, but the cells of each solid must add up to it.
bool cells_add_up(std::span<const BondedSolids::Solid> solids, std::span<const BodyIntegrals> whole,
                  const BondedSolids& bonded, std::span<const double> volumes, double gap) {
  std::vector<double> sums(solids.size());
  for (std::size_t cell = 0; cell < volumes.size(); ++cell) {
    for (const std::size_t solid : bonded.cells()[cell].within) sums[solid] += volumes[cell];
  }
  for (std::size_t i = 0; i < solids.size(); ++i) {
    const double volume = whole[i].volume.amount;
    if (solids[i].is_filled && std::abs(sums[i] - volume) > 1e-3 * volume + gap * whole[i].area) return false;
  }
  return true;
}

// The cells that hang together neither directly nor through others with the greatest.
std::vector<std::size_t> loose_cells(const ShapeSignature& signature, std::span<const double> volumes) {
  DisjointSets joined(volumes.size());
  std::vector<Index> first_cell(signature.face_points.size(), elasticity::kNone);
  for (Index cell = 0; cell < volumes.size(); ++cell) {
    for (const Index face : signature.cell_faces[cell]) {
      if (first_cell[face] == elasticity::kNone) first_cell[face] = cell;
      joined.join(cell, first_cell[face]);
    }
  }
  std::vector<double> totals(volumes.size());
  for (std::size_t cell = 0; cell < volumes.size(); ++cell) totals[joined.find(cell)] += volumes[cell];
  const auto main = static_cast<std::size_t>(std::ranges::max_element(totals) - totals.begin());
  std::vector<std::size_t> loose;
  for (std::size_t cell = 0; cell < volumes.size(); ++cell) {
    if (joined.find(cell) != main) loose.push_back(cell);
  }
  return loose;
}

Vec3 middle_of(const MeshTriangle& triangle) { return (triangle[0] + triangle[1] + triangle[2]) / 3; }

std::vector<Index> shifted(std::vector<Index> numbers, Index first) {
  for (Index& number : numbers) number += first;
  return numbers;
}

}  // namespace

MeshedBodies::MeshedBodies(const Model& model, std::span<const Body> bodies, MesherProcess& mesher,
                           const Progress& progress) {
  mesher.start();
  elasticity::load_solver_libraries();
  report(progress, "bonding the parts");
  for (const Body& body : bodies) add_body(model, body);
  std::optional<elasticity::CurvedMesh> best;
  double least = kInfinity;
  std::size_t fewest = 0;
  std::vector<SizeLimit> limits;
  double scale = 1;
  for (int round = 0; round < kMostMeshes; ++round) {
    std::optional<elasticity::CurvedMesh> mesh;
    try {
      mesh = elasticity::curved_mesh(tetrahedra(model, scale, limits, mesher, progress), *this);
    } catch (const Unsolvable&) {
      if (!best) throw;
      break;
    }
    const double error = std::max(volume_error(*mesh), kGoodVolume);
    const std::vector<SizeLimit> needed = limits_at_misfits(*mesh);
    const bool is_too_large = best && mesh->tets.size() > 2 * best->tets.size() && least == kGoodVolume;
    if (is_too_large) break;
    if (std::pair(error, needed.size()) < std::pair(least, fewest)) {
      best = std::move(mesh);
      least = error;
      fewest = needed.size();
    }
    if (needed.empty() && (error == kGoodVolume || scale < 1)) break;
    if (needed.empty()) scale = 0.6;
    limits.insert(limits.end(), needed.begin(), needed.end());
  }
  mesher.stop();
  if (!(least <= kHopelessVolume)) {
    throw Unsolvable{&warning::kNotSolved,
                     fmt::format("no mesh follows the shape: its volume is off by {:.2g} %; check the model for faces "
                                 "that cross each other",
                                 100 * least)};
  }
  std::vector<Index> cell_bodies;
  for (const Cell& cell : cells_) cell_bodies.push_back(cell.body);
  solver_ = std::make_unique<elasticity::AdaptiveSolver>(std::move(best.value()), *this, std::move(cell_bodies));
}

void MeshedBodies::add_body(const Model& model, const Body& body) {
  const BodyGeometry& geometry = *body.geometry;
  Bonded own{nullptr, body.imprints, {}, {norm(geometry.box.size())}, static_cast<Index>(cells_.size())};
  if (!bodies_.empty()) {
    const ShapeSignature& last = bodies_.back().solids->signature();
    own.first_face = bodies_.back().first_face + static_cast<Index>(last.face_points.size());
    own.first_edge = bodies_.back().first_edge + static_cast<Index>(last.edge_points.size());
  }
  std::vector<BondedSolids::Solid> solids;
  std::vector<BodyIntegrals> whole;
  std::vector<std::size_t> part_of;
  for (std::size_t part = 0; part < geometry.instances.size(); ++part) {
    own.parts.push_back(model.instances[geometry.instances[part]].shape);
    const Instance& instance = model.instances[geometry.instances[part]];
    // Solids that were sewn from loose faces are not in the instance's shape.
    std::vector<Shape> shapes = solids_in(instance.shape);
    if (shapes.size() != model.parts[instance.part].solids().size()) shapes = solids_of(model, instance);
    for (const Shape& solid : shapes) {
      whole.push_back(integrals_of(solid));
      solids.push_back({solid, whole.back().inside_out, !geometry.only_mass[part]});
      part_of.push_back(part);
      own.bulk.area += whole.back().area;
      own.bulk.volume += whole.back().volume.amount;
    }
  }
  std::vector<double> volumes;
  const double widest = solids.size() > 1 ? body.gap : 0;
  for (const double gap : {widest, widest / 10, 1e-6 * own.bulk.diagonal}) {
    own.solids = BondedSolids::bond(solids, body.imprints, gap);
    if (!own.solids) continue;
    volumes.clear();
    for (const BondedSolids::Cell& cell : own.solids->cells())
      volumes.push_back(
          (solids.size() == 1 && body.imprints.empty() ? whole[0] : integrals_of(cell.shape)).volume.amount);
    if (cells_add_up(solids, whole, *own.solids, volumes, gap)) break;
    own.solids.reset();
  }
  if (!own.solids) {
    throw Unsolvable{&warning::kNotSolved,
                     "Open CASCADE fails to bond its parts; unite them in the CAD program, or try another 'gap'"};
  }
  const std::vector<BondedSolids::Cell>& cells = own.solids->cells();
  if (const std::vector<std::size_t> loose = loose_cells(own.solids->signature(), volumes); !loose.empty()) {
    std::vector<std::string> names;
    for (const std::size_t cell : loose) {
      const std::size_t instance = geometry.instances[part_of[cells[cell].within.back()]];
      const std::string name = "'" + model.parts[model.instances[instance].part].name + "'";
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
    const Vec3 at = integrals_of(cells[loose.front()].shape).volume.centroid;
    throw Unsolvable{&warning::kNotJoined,
                     fmt::format("the solid of {} at {} is not bonded to the rest of its body; make them touch, widen "
                                 "'gap', make each a body and add a joint, or 'ignore' it",
                                 listed(names, 4), point_text(at)),
                     at};
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    Cell& cell = cells_.emplace_back(Cell{static_cast<Index>(bodies_.size()), {}, volumes[i]});
    for (const std::size_t solid : cells[i].within) cell.parts.push_back(part_of[solid]);
    cell.parts.erase(std::unique(cell.parts.begin(), cell.parts.end()), cell.parts.end());
  }
  bodies_.push_back(std::move(own));
}

TetMesh MeshedBodies::tetrahedra(const Model& model, double scale, const std::vector<SizeLimit>& limits,
                                 MesherProcess& mesher, const Progress& progress) const {
  TetMesh all;
  for (const Bonded& body : bodies_) {
    report(progress, "meshing");
    Tetrahedra found = tetrahedra_of(*body.solids, body.bulk, scale, limits, mesher, progress);
    if (!found.failure.empty()) {
      const std::string place =
          found.failed_at
              ? fmt::format(" at {}, near {}", nearest_face_name(model, *found.failed_at), point_text(*found.failed_at))
              : "";
      throw Unsolvable{
          &warning::kNotSolved,
          fmt::format("it cannot be meshed{}, as {}; simplify or mend the model there", place, found.failure),
          found.failed_at};
    }
    const auto first = static_cast<Index>(all.vertices.size());
    const auto append = [&]<class Element>(std::vector<Element>& from, std::vector<Element>& to, Index Element::*number,
                                           Index first_number) {
      for (Element& element : from) {
        for (Index& vertex : element.vertices) vertex += first;
        element.*number += first_number;
        to.push_back(element);
      }
    };
    append(found.mesh.tets, all.tets, &TetMesh::Tet::cell, body.first_cell);
    append(found.mesh.triangles, all.triangles, &TetMesh::Triangle::face, body.first_face);
    append(found.mesh.lines, all.lines, &TetMesh::Line::edge, body.first_edge);
    all.vertices.insert(all.vertices.end(), found.mesh.vertices.begin(), found.mesh.vertices.end());
  }
  return all;
}

// A sliver between two parts counts by a hundredth of the mean cell's volume, since bonding may move its faces.
double MeshedBodies::volume_error(const elasticity::CurvedMesh& mesh) const {
  std::vector<double> volumes = mesh.volumes();
  volumes.resize(cells_.size());
  const double mean = std::accumulate(volumes.begin(), volumes.end(), 0.0) / static_cast<double>(volumes.size());
  double error = 0;
  for (std::size_t i = 0; i < cells_.size(); ++i)
    error = std::max(error, std::abs(volumes[i] - cells_[i].volume) / std::max(cells_[i].volume, mean / 100));
  return error;
}

std::vector<Index> MeshedBodies::faces_of(Index body, const Shape& shape) const {
  const Bonded& own = bodies_[body];
  std::vector<Index> faces = shifted(own.solids->faces_of(shape), own.first_face);
  if (!faces.empty()) return faces;
  for (const auto& [face, triangle] : largest_triangles(body)) {
    if (lies_on(shape, on_face(face, middle_of(triangle)), kTouchingGap * own.bulk.diagonal)) faces.push_back(face);
  }
  return faces;
}

std::vector<Index> MeshedBodies::edges_of(Index body, const Shape& shape) const {
  const Bonded& own = bodies_[body];
  std::vector<Index> edges = own.solids->edges_of(shape);
  const std::vector<Vec3>& points = own.solids->signature().edge_points;
  for (Index edge = edges.empty() ? 0 : elasticity::kNone; edge < points.size(); ++edge) {
    if (lies_on(shape, points[edge], kTouchingGap * own.bulk.diagonal)) edges.push_back(edge);
  }
  return shifted(std::move(edges), own.first_edge);
}

std::vector<Index> MeshedBodies::faces_of_imprint(Index body, std::size_t imprint) const {
  return faces_of(body, bodies_[body].imprints[imprint]);
}

std::vector<Index> MeshedBodies::faces_under_part(Index body, std::size_t part) const {
  return faces_of(body, bodies_[body].parts[part]);
}

std::map<Index, MeshTriangle> MeshedBodies::largest_triangles(Index body) const {
  const elasticity::CurvedMesh& mesh = solver_->first_mesh();
  std::map<Index, MeshTriangle> largest;
  for (Index index = 0; index < mesh.tets.size(); ++index) {
    const elasticity::Tet& tet = mesh.tets[index];
    for (int face = 0; face < 4 && cells_[tet.cell].body == body; ++face) {
      if (!mesh.is_outside(index, face)) continue;
      MeshTriangle own;
      for (int i = 0; i < 3; ++i) own[i] = mesh.coefficients[tet.vertices[elasticity::kFaces[face][i]]];
      if (!turns_outwards(tet, face)) std::swap(own[1], own[2]);
      MeshTriangle& kept = largest[tet.true_faces[face]];
      if (norm(area_vector(own)) > norm(area_vector(kept))) kept = own;
    }
  }
  return largest;
}

// A face is judged by the middle of its largest triangle.
std::vector<Index> MeshedBodies::outer_faces(Index body, const Mesh* surface) const {
  if (surface != nullptr && surface->triangles.empty()) return {};
  const std::optional<TriangleTree> tree = surface != nullptr ? std::optional(TriangleTree(*surface)) : std::nullopt;
  std::vector<Index> faces;
  for (const auto& [face, triangle] : largest_triangles(body)) {
    if (tree) {
      const TriangleTree::Nearest found = tree->nearest(on_face(face, middle_of(triangle)));
      if (found.distance > 5e-4 * bodies_[body].bulk.diagonal ||
          dot(area_vector(tree->triangles()[found.triangle]), area_vector(triangle)) <= 0) {
        continue;
      }
    }
    faces.push_back(face);
  }
  return faces;
}

const MeshedBodies::Bonded& MeshedBodies::holder_of(Index number, Index Bonded::*first) const {
  return *(std::ranges::upper_bound(bodies_, number, {}, first) - 1);
}

bool MeshedBodies::is_flat(Index face) const {
  const Bonded& body = holder_of(face, &Bonded::first_face);
  return body.solids->is_flat(face - body.first_face);
}

bool MeshedBodies::is_straight(Index edge) const {
  const Bonded& body = holder_of(edge, &Bonded::first_edge);
  return body.solids->is_straight(edge - body.first_edge);
}

Vec3 MeshedBodies::on_face(Index face, const Vec3& point) const {
  const Bonded& body = holder_of(face, &Bonded::first_face);
  return body.solids->on_face(face - body.first_face, point);
}

Vec3 MeshedBodies::on_edge(Index edge, const Vec3& point) const {
  const Bonded& body = holder_of(edge, &Bonded::first_edge);
  return body.solids->on_edge(edge - body.first_edge, point);
}

}  // namespace guldin
