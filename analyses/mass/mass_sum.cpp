#include "analyses/mass/mass_sum.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/unknown.hpp"

namespace guldin {
namespace {

constexpr Vec3 kUnknownPoint{kUnknown, kUnknown, kUnknown};

// How the matter is spread, which gives its centre, its principal axes and its radii of gyration.
struct Distribution {
  std::optional<Moments> moments;  // unset if there is no mass, or if only some densities are known
  bool is_mass = true;             // rather than the volume of bodies of one unknown density
};

Distribution distribution_of(const MassSum& bodies) {
  const bool has_mass = std::ranges::any_of(bodies.masses, [](const Moments& mass) { return mass.amount != 0; });
  if (bodies.without_density.empty()) return {has_mass ? std::optional(sum(bodies.masses)) : std::nullopt, true};
  return {has_mass ? std::nullopt : std::optional(sum(bodies.without_density)), false};
}

void set_inertia(const Distribution& distribution, const MassRequest& request, MassProperties& properties) {
  const Moments moments = distribution.moments.value_or(Moments{});
  const Vec3 centre = distribution.moments ? moments.centroid : kUnknownPoint;
  const double to_mass = distribution.is_mass ? 1 : kUnknown;
  const Mat3 tensor = inertia_tensor(moments.second);
  const PrincipalInertia principal = principal_inertia(tensor);
  const auto gyration = [&](double moment) { return std::sqrt(std::abs(moment / moments.amount)); };

  properties.mass = to_mass * moments.amount;
  properties.centre = centre;
  properties.tensor = to_mass * tensor;
  for (int i = 0; i < 3; ++i) {
    properties.radii[i] = gyration(tensor[i][i]);
    properties.principal[i] = to_mass * principal.moments[i];
  }
  if (distribution.moments) properties.axes = Mat3{principal.axes};

  const Frame& frame = request.reference;
  const Mat3 turn{{frame.x, frame.y, frame.normal()}};
  properties.reference_tensor = to_mass * inertia_tensor(turn * moments.second_about(frame.origin) * transposed(turn));
  if (turn != Mat3::identity() || frame.origin != Vec3{}) properties.reference_centre = turn * (centre - frame.origin);

  if (turn != Mat3::identity()) properties.turned_tensor = turn * properties.tensor * transposed(turn);
  if (!request.axis) return;
  // The parallel-axis theorem, in a form that keeps its digits wherever along the axis its point lies.
  const auto& [through, along] = *request.axis;
  const double distance = norm(cross(centre - through, along));
  const double moment = distribution.moments ? dot(along, tensor * along) + moments.amount * distance * distance : 0;
  properties.about_axis = {to_mass * moment, gyration(moment), distance};
}

// What is exactly zero, as the volume of a point is, has no error.
double relative(double uncertainty, double value) { return value == 0 ? 0 : uncertainty / std::abs(value); }

MassErrors errors_of(const MassSum& bodies, const Distribution& distribution, const Moments& volume) {
  const Moments moments = distribution.moments.value_or(distribution.is_mass ? Moments{} : volume);
  const Mat3 tensor = inertia_tensor(moments.second);
  const std::array<double, 3> principal = principal_inertia(tensor).moments;
  const double greatest = std::max(std::abs(principal[0]), std::abs(principal[2]));
  // A rod has no moment about its own axis, so that one's error is relative to the greatest.
  const auto of_moment = [&](double entries, double moment) {
    return relative(entries * moments.uncertainty.second, std::abs(moment) > 1e-12 * greatest ? moment : greatest);
  };
  // A moment is the sum of two second moments. By Gershgorin's theorem, a principal one moves by at most a row's
  // errors.
  return {.volume = relative(volume.uncertainty.amount, volume.amount),
          .surface_area = relative(bodies.area_uncertainty, bodies.area),
          .mass = distribution.is_mass ? moments.uncertainty.amount / std::abs(moments.amount) : kUnknown,
          .centroid = relative(moments.uncertainty.centroid, norm(bodies.box.size())),
          .moments = {of_moment(2, tensor[0][0]), of_moment(2, tensor[1][1]), of_moment(2, tensor[2][2])},
          .products = of_moment(1, greatest),
          .principal = {of_moment(4, principal[0]), of_moment(4, principal[1]), of_moment(4, principal[2])}};
}

}  // namespace

void MassSum::add(const WeighedInstance& weighed) {
  const MeasuredInstance& instance = weighed.measured;
  const std::optional<Moments> mass = weighed.mass();
  volumes.push_back(instance.volume);
  (mass ? masses : without_density).push_back(mass.value_or(instance.volume));
  area += instance.area;
  area_uncertainty += instance.area_uncertainty;
  box.add(instance.box);
  solids += instance.solids;
}

PartSum undrawn_entry(const Assignment& row) {
  PartSum entry{{row.part, {0, row.material.value_or(Material{}).name, DensitySource::known_mass}, 1}};
  entry.drawn = false;
  entry.sum.masses = {undrawn_mass(row)};
  return entry;
}

MassProperties properties_of(const MassSum& bodies, const MassRequest& request) {
  const Moments volume = sum(bodies.volumes);
  const Distribution distribution = distribution_of(bodies);
  MassProperties properties;
  set_inertia(distribution, request, properties);
  properties.volume = volume.amount;
  properties.surface_area = bodies.area;
  properties.volume_centroid = volume.amount == 0 ? kUnknownPoint : volume.centroid;
  properties.volume_tensor = inertia_tensor(volume.second);
  properties.solids = bodies.solids;
  properties.box = bodies.box;
  properties.error = errors_of(bodies, distribution, volume);
  return properties;
}

}  // namespace guldin
