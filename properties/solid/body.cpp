#include "properties/solid/body.hpp"

#include <algorithm>

#include "core/work.hpp"
#include "properties/solid/patch_integral.hpp"
#include "properties/solid/soundness.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 2e-15;
// Starting threads costs as much as this many ordinary patches.
constexpr std::size_t kPatchesWorthThreads = 24;
constexpr std::size_t kTrianglesInBlock = 4096;
constexpr std::size_t kTrianglesAhead = 16;  // whose vertices are being fetched from memory

// The sums over a whole surface about `origin`, with what makes them uncertain.
struct Totals {
  Vec3 origin;
  double radius = 0;  // no point is further from the origin
  SurfaceSums sums{};
  double area_error = 0;
  double moment_error = 0;
  double swept_area = 0;
  double gap_volume = 0;  // that the faces would sweep if they moved by their gaps
  double gap_area = 0;    // that they would gain or lose by it

  Totals(const Vec3& origin, const Box3& box) : origin(origin) {
    Vec3 reach;
    for (int i = 0; i < 3; ++i) reach[i] = std::max(box.high[i] - origin[i], origin[i] - box.low[i]);
    radius = box.empty() ? 1 : std::max(norm(reach), 1e-30);
  }

  void add(const PatchIntegral& patch) {
    sums += patch.sums;
    area_error += patch.area_error;
    moment_error += patch.moment_error;
    swept_area += patch.swept_area;
    // A gap is measured only along the outline, and is doubled to allow for the inside of the face.
    const double gap = 2 * patch.gap;
    gap_volume += gap * patch.sums.area;
    gap_area += gap * (patch.perimeter + 4 * std::sqrt(patch.sums.area));
  }

  [[nodiscard]] double quadrature_volume() const { return moment_error * radius / 3; }
  [[nodiscard]] double area_uncertainty() const { return area_error + gap_area + kRoundOff * swept_area; }
};

Totals sum_patches(const Boundary& boundary, const Box3& box, Weight weight, double tolerance) {
  Totals totals(boundary.origin, box);
  std::vector<PatchIntegral> integrals(boundary.patches.size());
  parallel_for(integrals.size(), kPatchesWorthThreads, [&](std::size_t i) {
    integrals[i] = integrate_patch(boundary.patches[i], weight, totals.radius, tolerance);
  });
  for (const PatchIntegral& integral : integrals) totals.add(integral);
  return totals;
}

Totals sum_triangles(const Mesh& mesh, const Box3& box, Weight weight) {
  Totals totals(0.5 * (box.low + box.high), box);
  std::vector<SurfaceSums> blocks((mesh.triangles.size() + kTrianglesInBlock - 1) / kTrianglesInBlock);
  parallel_for(blocks.size(), 4, [&](std::size_t block) {
    SurfaceSums sums{};
    const std::size_t end = std::min(mesh.triangles.size(), (block + 1) * kTrianglesInBlock);
    for (std::size_t i = block * kTrianglesInBlock; i < end; ++i) {
      for (const std::uint32_t vertex : mesh.triangles[std::min(i + kTrianglesAhead, end - 1)]) {
        __builtin_prefetch(&mesh.vertices[vertex].y);
      }
      std::array<Vec3, 3> corners;
      for (int k = 0; k < 3; ++k) corners[k] = mesh.vertices[mesh.triangles[i][k]] - totals.origin;
      const Vec3 element = 0.5 * cross(corners[1] - corners[0], corners[2] - corners[0]);
      const double area = norm(element);
      add_triangle(sums, weight, corners, element, area);
      if (weight == Weight::area && area > 0) add_square(sums.normals, 1 / area, element);
    }
    blocks[block] = sums;
  });
  for (const SurfaceSums& block : blocks) totals.sums += block;
  // Round-off grows with the root of the number of terms.
  totals.swept_area = totals.sums.area * (1 + std::sqrt(static_cast<double>(mesh.triangles.size())) / 16);
  return totals;
}

// From moments about the origin of `totals`. The doubtful amount may lie anywhere, so up to two radii from the
// centroid.
Moments centred(const Totals& totals, double amount, const Vec3& first, const Mat3& second, double doubt) {
  if (amount == 0) return {0, totals.origin, {}, {doubt, 0, 0}};
  const Vec3 offset = first / amount;
  const double arm = totals.radius + norm(offset);
  return {amount,
          totals.origin + offset,
          second - outer(first, offset),
          {doubt, doubt * arm / amount + kRoundOff * norm(totals.origin), doubt * arm * arm}};
}

BodyIntegrals body_of(const Totals& totals, const Box3& box) {
  const SurfaceSums& sums = totals.sums;
  const double sign = sums.zeroth < 0 ? -1 : 1;
  // Holes of net area ∮ n dA would make the volume depend on the origin by this much.
  const double leak = norm(sums.vector_area) * totals.radius;
  const double spread = norm(sums.by_axis - (sums.zeroth / 3) * Vec3{1, 1, 1});
  const double round_off = kRoundOff * totals.swept_area * totals.radius;
  const double doubt = totals.quadrature_volume() + totals.gap_volume + std::max(leak, spread) + round_off;
  const Moments volume =
      centred(totals, sign * sums.zeroth / 3, (sign / 4) * sums.first, (sign / 5) * to_matrix(sums.second), doubt);
  check_soundness({volume, box, sums.area > 0 ? totals.gap_volume / sums.area : 0, leak, spread,
                   totals.gap_volume + 1e3 * round_off});
  return {volume, sums.area, totals.area_uncertainty(), sign < 0};
}

SheetIntegrals sheet_of(const Totals& totals) {
  const SurfaceSums& sums = totals.sums;
  const double doubt = totals.area_uncertainty() + totals.moment_error;
  return {centred(totals, sums.zeroth, sums.first, to_matrix(sums.second), doubt), to_matrix(sums.normals)};
}

// Where the sums cancel, as in a thin wall, the first tolerance may not be tight enough.
template <class Excess>
Totals refined_sum(const Boundary& boundary, const Box3& box, Weight weight, double tolerance, const Excess& excess) {
  const Totals totals = sum_patches(boundary, box, weight, tolerance / 2);
  const double factor = excess(totals);
  if (!(factor > 1)) return totals;
  return sum_patches(boundary, box, weight, std::max(tolerance / (8 * factor), 1e-15));
}

}  // namespace

BodyIntegrals SheetIntegrals::thickened(double thickness) const {
  Moments volume = area.weighted(thickness);
  volume.second = volume.second + (thickness * thickness * thickness / 12) * normals;
  return {volume, area.amount, area.uncertainty.amount, false};
}

BodyIntegrals integrate_solid(const Boundary& boundary, const Box3& box, double tolerance) {
  // Refining is of no use below the model's own gaps.
  const auto excess = [&](const Totals& totals) {
    return std::max(totals.quadrature_volume() / (tolerance * std::abs(totals.sums.zeroth) / 3 + totals.gap_volume),
                    totals.area_error / (tolerance * totals.sums.area + totals.gap_area));
  };
  return body_of(refined_sum(boundary, box, Weight::volume, tolerance, excess), box);
}

SheetIntegrals integrate_sheet(const Boundary& boundary, const Box3& box, double tolerance) {
  return sheet_of(refined_sum(boundary, box, Weight::area, tolerance, [&](const Totals& totals) {
    return (totals.area_error + totals.moment_error) / (tolerance * totals.sums.area + totals.gap_area);
  }));
}

BodyIntegrals integrate_solid(const Mesh& mesh, const Box3& box) {
  return body_of(sum_triangles(mesh, box, Weight::volume), box);
}

SheetIntegrals integrate_sheet(const Mesh& mesh, const Box3& box) {
  return sheet_of(sum_triangles(mesh, box, Weight::area));
}

}  // namespace guldin
