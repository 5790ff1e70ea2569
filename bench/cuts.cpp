// bench_cuts FILE...: cuts each solid by random planes, and by planes through its vertices and in its flat faces. Each
// section's area is compared with the flux through the faces beyond the plane, which shares no code with the slicer.
#include <fmt/core.h>

#include <chrono>
#include <random>

#include "core/shapes/wire.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/read/read_model.hpp"
#include "geometry/section/solid_slicer.hpp"
#include "properties/area_moments.hpp"
#include "structure/solids/face_set.hpp"

namespace guldin::bench {
namespace {

constexpr int kPlanes = 12;  // of each kind, for each solid

struct Tally {
  int planes = 0;
  int by_kernel = 0;
  int failed = 0;
  double worst = 0;  // as a share of the square of the solid's size
  double seconds = 0;
};

std::vector<Plane> planes_through(const Boundary& boundary) {
  std::mt19937 random(19);  // NOLINT(cert-msc32-c, cert-msc51-cpp): the study must repeat
  std::uniform_real_distribution<double> any(-1, 1);
  const auto patch = [&] { return &boundary.patches[random() % boundary.patches.size()]; };
  const auto vertex = [&] {
    const Trim* trim = nullptr;
    while (trim == nullptr || !trim->edge) {
      const std::vector<Trim>& trims = patch()->trims;
      trim = &trims[random() % trims.size()];
    }
    return boundary.origin + trim->vertices[0];
  };
  std::vector<Plane> planes;
  for (int i = 0; i < kPlanes; ++i) {
    const Vec3 oblique = unit(Vec3{any(random), any(random), any(random)});
    const Vec3 axis = Mat3::identity()[i % 3];
    const Vec3 from = vertex();
    const Vec3 between = from + (0.5 + any(random) / 2) * (vertex() - from);
    planes.insert(planes.end(), {{between, oblique}, {between, axis}, {from, oblique}, {vertex(), axis}});
    if (const auto* flat = std::get_if<Plane>(&patch()->surface))
      planes.push_back({boundary.origin + flat->origin, flat->normal});
  }
  return planes;
}

double area_of(const std::vector<Region>& regions) {
  double area = 0;
  for (const Region& region : regions) area += integrate_area(region, 1e-12).moments.area;
  return area;
}

void cut(const Shape& solid, Tally& tally) {
  const SolidSlicer slicer(solid);
  const Boundary boundary = patches_of(solid);
  FaceSet faces(boundary.origin);
  faces.add(solid, {}, is_inside_out(solid));
  for (const Plane& plane : planes_through(boundary)) {
    const Frame frame = frame_about(plane.origin, plane.normal);
    ++tally.planes;
    const auto start = std::chrono::steady_clock::now();
    std::optional<Cut> found = slicer.slice(frame);
    tally.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    const bool by_kernel = !found;
    tally.by_kernel += by_kernel ? 1 : 0;
    try {
      if (by_kernel) found = cut_solid(slicer, frame);
    } catch (const Refusal&) {
      ++tally.failed;
      continue;
    }
    // Where a face lies in the plane, the sections just above and just below it are both given. The kernel gives the
    // faces instead.
    if (by_kernel && !found->touching.empty()) continue;
    const double area = found->touching.empty() ? 2 * area_of(found->through) : area_of(found->touching);
    double flux = 0;
    for (const double side : {1.0, -1.0}) {
      const Plane beside{plane.origin + (found->touching.empty() ? 0 : 2e-7 * side) * plane.normal,
                         side * plane.normal};
      flux += dot(faces.moments({&beside, 1}).normal, beside.normal);
    }
    const double error = std::abs(area - flux) / 2 / (slicer.size() * slicer.size());
    tally.worst = std::max(tally.worst, error);
    if (error < 1e-5) continue;
    fmt::print("  {} against {} through {:.17g},{:.17g},{:.17g}:{:.17g},{:.17g},{:.17g}\n", area / 2, flux / 2,
               plane.origin.x, plane.origin.y, plane.origin.z, plane.normal.x, plane.normal.y, plane.normal.z);
  }
}

}  // namespace
}  // namespace guldin::bench

int main(int argc, char** argv) try {
  fmt::print("{:<40} {:>7} {:>10} {:>7} {:>8} {:>8}\n", "", "planes", "by kernel", "failed", "error", "ms each");
  for (const char* file : std::span(argv + 1, argv + argc)) {
    guldin::bench::Tally tally;
    for (const guldin::Part& part : guldin::read_model(file, {}, {}).parts) {
      for (const guldin::Shape& solid : part.solids()) guldin::bench::cut(solid, tally);
    }
    const std::string_view path(file);
    fmt::print("{:<40.40} {:7} {:10} {:7} {:8.1e} {:8.2f}\n", path.substr(path.rfind('/') + 1), tally.planes,
               tally.by_kernel, tally.failed, tally.worst, 1e3 * tally.seconds / tally.planes);
    std::fflush(stdout);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
