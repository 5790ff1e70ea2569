#include "analyses/statics/report/marks/model_outlines.hpp"

#include <algorithm>
#include <set>

#include "geometry/display/tessellate.hpp"
#include "geometry/kernel/edges.hpp"
#include "report/marks/glyphs.hpp"

namespace guldin {
namespace {

using Lines = std::vector<Mark::Polyline>;
using Facet = std::array<Vec3, 3>;  // counter-clockwise from outside

constexpr std::size_t kMostEdges = 400;
constexpr std::size_t kMostParts = 24;  // of a body; any more are drawn as boxes
constexpr std::size_t kFewestSamples = 6;
constexpr int kMostHalvings = 5;
constexpr double kFacetAngle = 0.25;

double length_of(const Mark::Polyline& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += norm(line[i] - line[i - 1]);
  return length;
}

std::vector<Facet> facets_of(const Mesh& mesh, const Placement& placement = {}) {
  std::vector<Facet> facets;
  facets.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    facets.push_back({placement(mesh.vertices[a]), placement(mesh.vertices[b]), placement(mesh.vertices[c])});
  }
  return facets;
}

std::vector<Facet> facets_of(const Shape& shape, double spacing, const Placement& placement = {}) {
  return facets_of(tessellate(std::array{shape}, {0.01 * spacing / placement.scale(), kFacetAngle}).mesh, placement);
}

void append(const std::vector<Facet>& facets, bool inside_out, std::vector<Facet>& all) {
  for (const auto& [a, b, c] : facets) all.push_back(inside_out ? Facet{a, c, b} : Facet{a, b, c});
}

void append_closed(const std::vector<Facet>& facets, std::vector<Facet>& all) {
  double volume = 0;
  for (const auto& [a, b, c] : facets) volume += dot(a - facets.front()[0], cross(b - a, c - a));
  append(facets, volume < 0, all);
}

// Each facet is pierced by the rows of a lattice, along the axis that it faces most.
std::vector<SurfaceSample> lattice_on(const std::vector<Facet>& facets, const Box3& box, double spacing) {
  Vec3 step;
  for (int i = 0; i < 3; ++i)
    step[i] = std::max(box.size()[i], 1e-9 * spacing) / std::max(1.0, std::round(box.size()[i] / spacing));
  std::vector<SurfaceSample> samples;
  std::set<std::array<long, 4>> taken;
  for (const Facet& facet : facets) {
    const Vec3 normal = cross(facet[1] - facet[0], facet[2] - facet[0]);
    if (normal == Vec3{}) continue;
    const int w =
        std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) { return std::abs(normal[i]) * (1 + 1e-6 * i); });
    const int u = (w + 1) % 3;
    const int v = (w + 2) % 3;
    Box3 own;
    for (const Vec3& corner : facet) own.add(corner);
    const auto cell = [&](const Vec3& point, int i) { return static_cast<long>((point[i] - box.low[i]) / step[i]); };
    for (long i = cell(own.low, u); i <= cell(own.high, u); ++i) {
      for (long j = cell(own.low, v); j <= cell(own.high, v); ++j) {
        Vec3 at = facet[0];
        at[u] = box.low[u] + (static_cast<double>(i) + 0.5) * step[u];
        at[v] = box.low[v] + (static_cast<double>(j) + 0.5) * step[v];
        at[w] -= dot(at - facet[0], normal) / normal[w];
        const auto is_within = [&](std::size_t k) {
          return dot(cross(facet[(k + 1) % 3] - facet[k], at - facet[k]), normal) >= -1e-9 * dot(normal, normal);
        };
        if (!is_within(0) || !is_within(1) || !is_within(2)) continue;
        const long level = std::lround((at[w] - box.low[w]) / spacing * 3);
        if (taken.insert({normal[w] > 0 ? w : w + 3, i, j, level}).second) samples.push_back({at, unit(normal)});
      }
    }
  }
  return samples;
}

std::vector<SurfaceSample> samples_of(const std::vector<Facet>& facets, double spacing) {
  Box3 box;
  for (const Facet& facet : facets) {
    for (const Vec3& corner : facet) box.add(corner);
  }
  std::vector<SurfaceSample> samples;
  if (facets.empty()) return samples;
  for (int i = 0; samples.size() < kFewestSamples && i <= kMostHalvings; ++i) {
    if (i > 0) spacing /= 2;
    samples = lattice_on(facets, box, spacing);
  }
  // Narrow faces slip between the rows, and would seem to carry nothing.
  for (const double finer : {2.0, 5.0}) {
    for (const SurfaceSample& extra : lattice_on(facets, box, spacing / finer)) {
      const auto stands_for_it = [&](const SurfaceSample& sample) {
        return norm(sample.at - extra.at) < 1.2 * spacing && dot(sample.outward, extra.outward) > 0.5;
      };
      if (std::ranges::none_of(samples, stands_for_it)) samples.push_back(extra);
    }
  }
  return samples;
}

}  // namespace

Lines longest_edges(const BodyGeometry& body) {
  Lines lines;
  for (const BodyGeometry::PlacedPart& part : body.parts) {
    const std::size_t first = lines.size();
    for (std::size_t i = 0; body.parts.size() <= kMostParts && i < part.solids.size(); ++i) {
      const double tolerance = 2e-3 * norm(body.box.size()) / part.placement.scale();
      for (Mark::Polyline& line : polylines_of(wire_of(part.solids[i]), tolerance)) {
        for (Vec3& point : line) point = part.placement(point);
        lines.push_back(std::move(line));
      }
    }
    if (lines.size() > first) continue;
    for (Mark::Polyline& line : edges_of(part.box)) lines.push_back(std::move(line));
  }
  if (lines.size() > kMostEdges) {
    std::ranges::stable_sort(lines, std::greater{}, length_of);
    lines.resize(kMostEdges);
  }
  return lines;
}

Lines outline_of(const PickedGeometry& picked, double model_size) {
  Lines lines;
  for (const PickedShape& shape : picked.shapes) {
    if (shape.points.size() == 1) continue;
    for (Mark::Polyline& line : polylines_of(wire_of(shape.shape), 3e-4 * model_size)) lines.push_back(std::move(line));
  }
  return lines;
}

std::vector<SurfaceSample> samples_on(const PickedGeometry& picked, double spacing) {
  std::vector<Facet> facets;
  for (const PickedShape& shape : picked.shapes)
    append(facets_of(shape.shape, spacing), is_inside_out(shape.solid), facets);
  return samples_of(facets, spacing);
}

std::vector<SurfaceSample> samples_on(const Mesh& mesh, double spacing) { return samples_of(facets_of(mesh), spacing); }

std::vector<SurfaceSample> samples_on(const BodyGeometry& body, double spacing) {
  std::vector<Facet> facets;
  for (const BodyGeometry::PlacedPart& part : body.parts) {
    for (const Shape& solid : part.solids) append_closed(facets_of(solid, spacing, part.placement), facets);
    if (part.mesh) append_closed(facets_of(*part.mesh, part.placement), facets);
  }
  return samples_of(facets, spacing);
}

}  // namespace guldin
