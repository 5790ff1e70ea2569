#include "structure/body_forces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "structure/body_parts.hpp"

namespace guldin {
namespace {

constexpr double kMassAccuracy = 1e-9;

Vec3 without_noise(Vec3 vector, double noise) {
  for (int i = 0; i < 3; ++i) vector[i] = std::abs(vector[i]) <= noise ? 0 : vector[i];
  return vector;
}

}  // namespace

std::optional<Load> resultant_on(const BodyGeometry& body, const BodyForce& force) {
  if (std::ranges::count(body.densities, std::optional<double>{}) > 0)
    throw Refusal("no-density", "a body's stated mass cannot be shared among its parts, as none of them has a mass");
  return resultant_on(body.mass, norm(body.box.size()), force);
}

std::optional<Load> resultant_on(const Moments& mass, double size, const BodyForce& force) {
  if (mass.amount == 0) return std::nullopt;
  const double rate = trace(force.gradient) / 2;  // the square of the speed
  const double off_axis = kMassAccuracy * size + mass.uncertainty.centroid;
  const double product = kMassAccuracy * trace(mass.second) + 2 * mass.uncertainty.second;
  return Load{"",
              {},
              mass.centroid,
              mass.amount * without_noise(force.at(mass.centroid), rate * off_axis),
              without_noise(moment_of_gradient(force.gradient, mass.second), rate * product)};
}

std::optional<Load> resultant_on(const BodyRequest& body, std::optional<double> mass, const BodyForce& force) {
  if (mass.value_or(0) == 0) return std::nullopt;
  if (force.gradient != Mat3{}) {
    throw Refusal("no-inertia",
                  fmt::format("body {} has a mass but no shape, so the couple that a spin gives it is unknown; make it "
                              "a 'part' of the model, or name another body with 'on'",
                              body.name));
  }
  return Load{"", {}, body.centre, mass.value_or(0) * force.constant, {}};
}

Load sum_of(std::span<const Load> loads) {
  Load sum{"", {}, loads.front().at, {}, {}};
  double forces = 0;
  Vec3 shift;
  for (const Load& load : loads) {
    forces += norm(load.force);
    shift += norm(load.force) * (load.at - sum.at);
  }
  if (forces > 0) sum.at += shift / forces;
  double moments = 0;
  for (const Load& load : loads) {
    sum.force += load.force;
    sum.moment += load.moment + cross(load.at - sum.at, load.force);
    moments += norm(load.moment) + norm(load.at - sum.at) * norm(load.force);
  }
  return {"", {}, sum.at, without_round_off(sum.force, forces), without_round_off(sum.moment, moments)};
}

void refuse_mass_loads(const LoadRequest& load, const StructureRequest& request) {
  for (const LoadRequest& other : request.loads) {
    const bool is_elsewhere = load.on && other.on && other.on != load.on && other.on->kind != ElementRef::Kind::point;
    if (other.mass.value_or(0) == 0 || is_elsewhere) continue;
    throw Refusal("bad-value",
                  fmt::format("it cannot act on the 'mass' of load.{}; give that mass to a body or a part, "
                              "or replace it by the forces that it exerts",
                              other.name));
  }
}

}  // namespace guldin
