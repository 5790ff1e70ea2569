// A rigid body that does not slide tips when the plumb line of its centre of mass leaves the convex hull of its
// footprint.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/mass/named_mass.hpp"
#include "analyses/tipping/footprint.hpp"
#include "analyses/tipping/result.hpp"
#include "analyses/tipping/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kRoundOff = 1e-12;

Vec3 level_part(const Vec3& vector, const Vec3& up) { return vector - dot(vector, up) * up; }

// Seen from above, the distance from the centre to the outline; negative outside it.
double margin_of(const TippingResult& body) {
  double distance = kInfinity;
  bool is_inside = true;
  for (std::size_t i = 0; i < body.outline.size(); ++i) {
    const Vec3 a = level_part(body.outline[i] - body.centre, body.up);
    const Vec3 edge = level_part(body.outline[(i + 1) % body.outline.size()] - body.outline[i], body.up);
    distance = std::min(distance, norm(a + std::clamp(-dot(a, edge) / dot(edge, edge), 0.0, 1.0) * edge));
    is_inside = is_inside && dot(cross(a, edge), body.up) > 0;
  }
  if (distance <= kRoundOff * body.height) return 0;
  return is_inside ? distance : -distance;
}

// Of the rays to the edge from a to b, the one nearest in angle to `down`.
Vec3 nearest_ray(const Vec3& a, const Vec3& b, const Vec3& down) {
  // The part of `down` that lies in their plane is a sum of a and b with weights in this ratio.
  const Vec3 normal = cross(a, b - a);
  const double of_a = dot(cross(down, b), normal);
  const double of_b = dot(cross(a, down), normal);
  if (of_a > 0 && of_b > 0) return a + of_b / (of_a + of_b) * (b - a);
  return angle_between(a, down) <= angle_between(b, down) ? a : b;
}

// A tilt turns the plumb line about the centre, so the least one takes it to the nearest ray to the outline.
void find_least_tilt(TippingResult& body) {
  const double sign = body.margin < 0 ? -1 : 1;
  double least = kInfinity;
  for (std::size_t i = 0; i < body.outline.size(); ++i) {
    const Vec3 a = body.outline[i] - body.centre;
    const Vec3 b = body.outline[(i + 1) % body.outline.size()] - body.centre;
    const Vec3 ray = nearest_ray(a, b, -body.up);
    const double angle = angle_between(ray, -body.up);
    if (angle >= least) continue;
    least = angle;
    body.pivot = body.centre + ray;
    // Right over the edge, the ray has no level part that could tell the way out.
    body.direction = unit(angle > 1e-9 ? sign * level_part(ray, body.up) : cross(b - a, body.up));
  }
  body.angle = body.margin == 0 ? 0 : sign * least;
}

}  // namespace

void solve_tipping(const TippingRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const MassResult& mass = named_mass(request.of, results);
  // The centre of a single part does not depend on its density.
  if (mass.parts.size() > 1) require_mass(mass, "tipping");
  const Vec3 up = up_of(evaluation.study.gravity);
  const Footprint footprint = footprint_for(request, up, evaluation);
  const Plane& ground = footprint.ground;

  TippingResult result{request.of, up, mass.total.centre, footprint.outline};
  result.height = dot(result.centre - ground.origin, ground.normal) / dot(up, ground.normal);
  if (!(result.height > kRoundOff * norm(result.centre - ground.origin))) {
    throw Refusal("bad-value", fmt::format("the centre of mass must be above the footprint, but its height is {}",
                                           length_text(result.height, results.units)));
  }
  const double slope = angle_between(ground.normal, up);
  result.slope = slope > kRoundOff ? slope : 0;
  result.margin = margin_of(result);
  find_least_tilt(result);
  if (!result.stable()) {
    const std::string where =
        result.margin == 0 ? "right over the edge of" : length_text(-result.margin, results.units) + " outside";
    results.warnings.add(warning::kTipsOver,
                         fmt::format("it tips over as it stands: the centre of mass is {} the footprint", where));
  }
  Value value = tipping_fields()(result);
  results.add({"tipping", request.name, "mass " + request.of}, std::move(value), std::move(result));
}

}  // namespace guldin
