#include "analyses/mass/weighing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/centroid_marks.hpp"
#include "analyses/mass/result.hpp"
#include "analyses/mass/warnings.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

void warn_of_missing_densities(const std::vector<Group>& groups, Warnings& warnings) {
  std::vector<std::string> names;
  for (const Group& group : groups) {
    if (!group.hole && !group.heap.unweighed.empty()) names.push_back("'" + group.name + "'");
  }
  if (names.empty()) return;
  warnings.add(warning::kNoDensity,
               fmt::format("no density is known for {}, so the mass and the inertia are unknown; give a "
                           "material, a density or a known mass",
                           listed(names)));
}

// How a heap's matter is spread, which gives its centre, its principal axes and its radii of gyration.
struct Distribution {
  std::optional<Moments> moments;  // unset if it has no mass, or if only some of its densities are known
  bool is_mass = true;             // rather than the volume of bodies of one unknown density
};

Distribution distribution_of(const Heap& heap) {
  const bool has_mass = std::ranges::any_of(heap.masses, [](const Moments& mass) { return mass.amount != 0; });
  if (heap.unweighed.empty()) return {has_mass ? std::optional(sum(heap.masses)) : std::nullopt, true};
  return {has_mass ? std::nullopt : std::optional(sum(heap.unweighed)), false};
}

Value rows_value(const std::array<Vec3, 3>& rows, const Dimension& dimension) {
  return Value::List{Value::vector(rows[0], dimension), Value::vector(rows[1], dimension),
                     Value::vector(rows[2], dimension)};
}

// What is exactly nothing, as the volume of a point, has no error.
double relative(double doubt, double value) { return value == 0 ? 0 : doubt / std::abs(value); }

void describe_mass_moments(const Distribution& distribution, const Moments& volume, double area,
                           const MassRequest& request, Value& value) {
  const Moments spread = distribution.moments.value_or(Moments{});
  const Vec3 c = distribution.moments ? spread.centroid : kUnknown * Vec3{};
  const double to_mass = distribution.is_mass ? 1 : kUnknown;
  const double mass = to_mass * spread.amount;
  const Mat3 spread_tensor = inertia_tensor(spread.second);
  const Mat3 tensor = to_mass * spread_tensor;
  const Mat3 second = to_mass * spread.second;
  const Frame& reference = request.reference;
  const Mat3 turn{{reference.x, reference.y, reference.normal()}};
  const Mat3 second_o = to_mass * (turn * spread.second_about(reference.origin) * transposed(turn));
  const Mat3 tensor_o = inertia_tensor(second_o);
  const auto [principal, axes] = principal_inertia(spread_tensor);
  const auto gyration = [&](double moment) { return std::sqrt(std::abs(moment / spread.amount)); };
  const auto set = [&value](Numbers numbers) { set_quantities(value, mass_quantities(), numbers); };
  const auto tensor_value = [&](const Mat3& matrix) {
    return distribution.is_mass ? rows_value(matrix.rows, kMassMoment) : Value();
  };

  set({{"mass", mass}, {"volume", volume.amount}, {"surface_area", area}});
  set({{"density", mass / volume.amount}, {"cx", c.x}, {"cy", c.y}, {"cz", c.z}});
  set({{"ixx", tensor[0][0]}, {"iyy", tensor[1][1]}, {"izz", tensor[2][2]}});
  set({{"ixy", second[0][1]}, {"ixz", second[0][2]}, {"iyz", second[1][2]}});
  value["tensor"] = tensor_value(tensor);
  for (int i = 0; i < 3; ++i) set({{std::array{"rx", "ry", "rz"}[i], gyration(spread_tensor[i][i])}});
  set({{"i1", to_mass * principal[0]}, {"i2", to_mass * principal[1]}, {"i3", to_mass * principal[2]}});
  value["axes"] = distribution.moments ? rows_value(axes, kNumber) : Value();
  set({{"ixx_o", tensor_o[0][0]}, {"iyy_o", tensor_o[1][1]}, {"izz_o", tensor_o[2][2]}});
  set({{"ixy_o", second_o[0][1]}, {"ixz_o", second_o[0][2]}, {"iyz_o", second_o[1][2]}});
  value["tensor_o"] = tensor_value(tensor_o);
  if (turn != Mat3::identity() || reference.origin != Vec3{}) {
    const Vec3 c_o = turn * (c - reference.origin);
    set({{"cx_o", c_o.x}, {"cy_o", c_o.y}, {"cz_o", c_o.z}});
  }
  if (request.axis) {
    // Steiner's theorem, which keeps its digits wherever along the axis its point lies.
    const auto& [through, along] = *request.axis;
    const double distance = norm(cross(c - through, along));
    const double moment =
        distribution.moments ? dot(along, spread_tensor * along) + spread.amount * distance * distance : 0;
    set({{"i_axis", to_mass * moment}, {"r_axis", gyration(moment)}, {"axis_distance", distance}});
  }
}

void describe_volume_moments(const Moments& volume, Value& value) {
  const Vec3 c = volume.amount == 0 ? kUnknown * Vec3{} : volume.centroid;
  const Mat3& second = volume.second;
  const Mat3 tensor = inertia_tensor(second);
  const auto set = [&value](Numbers numbers) { set_quantities(value, mass_quantities(), numbers); };
  set({{"cx_v", c.x}, {"cy_v", c.y}, {"cz_v", c.z}});
  set({{"ixx_v", tensor[0][0]}, {"iyy_v", tensor[1][1]}, {"izz_v", tensor[2][2]}});
  set({{"ixy_v", second[0][1]}, {"ixz_v", second[0][2]}, {"iyz_v", second[1][2]}});
}

// Without a mass, those of the centroid and the moments are the volume's.
Value errors_of(const Heap& heap, const Distribution& distribution, const Moments& volume) {
  const Moments spread = distribution.moments.value_or(distribution.is_mass ? Moments{} : volume);
  const Mat3 tensor = inertia_tensor(spread.second);
  const std::array<double, 3> principal = principal_inertia(tensor).moments;
  // A moment is the sum of two second moments. By Gershgorin, a principal one moves by at most a row's errors.
  const double entry = spread.uncertainty.second;
  const double greatest = std::max(std::abs(principal[0]), std::abs(principal[2]));
  // A rod has no moment about its own axis, so that one's error is relative to the greatest.
  const auto of_moment = [&](double entries, double moment) {
    return relative(entries * entry, std::abs(moment) > 1e-12 * greatest ? moment : greatest);
  };
  return error_value({{"volume", relative(volume.uncertainty.amount, volume.amount)},
                      {"surface_area", relative(heap.area_uncertainty, heap.area)},
                      {"mass", distribution.is_mass ? spread.uncertainty.amount / std::abs(spread.amount) : kUnknown},
                      {"centroid", relative(spread.uncertainty.centroid, norm(heap.box.size()))},
                      {"ixx", of_moment(2, tensor[0][0])},
                      {"iyy", of_moment(2, tensor[1][1])},
                      {"izz", of_moment(2, tensor[2][2])},
                      {"ixy", of_moment(1, greatest)},
                      {"ixz", of_moment(1, greatest)},
                      {"iyz", of_moment(1, greatest)},
                      {"i1", of_moment(4, principal[0])},
                      {"i2", of_moment(4, principal[1])},
                      {"i3", of_moment(4, principal[2])}});
}

// Adds the heap's figures to `value`.
void describe_heap(const Heap& heap, const MassRequest& request, Value& value) {
  const Moments volume = sum(heap.volumes);
  const Distribution distribution = distribution_of(heap);
  describe_mass_moments(distribution, volume, heap.area, request, value);
  describe_volume_moments(volume, value);
  value["solids"] = Value::count(heap.solids);
  value["box"] = box_value(heap.box);
  value["error"] = errors_of(heap, distribution, volume);
}

Value part_value(const Group& group, const MassRequest& request, double total_mass) {
  Value value;
  value["name"] = group.name;
  value["count"] = Value::count(group.count);
  if (!group.shape.empty()) {
    value["shape"] = group.shape;
    value["hole"] = Value::truth(group.hole);
  }
  value["material"] = group.substance.material.empty() ? Value() : Value(group.substance.material);
  value["density_source"] = group.hole
                                ? Value()
                                : Value(std::string(std::array{"none", "file", "given", "table", "known-mass"}.at(
                                      static_cast<std::size_t>(group.substance.source))));
  describe_heap(group.heap, request, value);
  value["share"] = Quantity{value.number("mass") / total_mass, kNumber};
  return value;
}

// The bounds on the moments put all that is in doubt at the furthest corner, which overstates it a hundredfold in an
// ordinary part. So they are worth a warning only where they are large even so.
Value telling_errors(const Value& mass) {
  constexpr double kLarge = 1e-2;
  Value telling;
  for (const Field& error : *mass.find("error")->as<Value::Fields>()) {
    if (!error.name.starts_with('i') || mass.number("error." + error.name) > kLarge)
      telling["error"][error.name] = error.value;
  }
  return telling;
}

}  // namespace

void Heap::add(const MeasuredInstance& instance, std::optional<double> density) {
  volumes.push_back(instance.volume);
  (density ? masses : unweighed).push_back(instance.volume.weighted(density.value_or(1)));
  area += instance.area;
  area_uncertainty += instance.area_uncertainty;
  box.add(instance.box);
  solids += instance.solids;
}

Value describe_mass(const Heap& total, const std::vector<Group>& groups, const MassRequest& request,
                    Evaluation& evaluation) {
  warn_of_missing_densities(groups, evaluation.results.warnings);
  Value value;
  describe_heap(total, request, value);
  const double mass = value.number("mass");
  if (total.unweighed.empty() && !(mass > 0)) throw Refusal("no-mass", "the parts have no mass, and so no centre");
  value["about"] = Value::vector(request.reference.origin, kLength);
  value["axes_o"] = rows_value({request.reference.x, request.reference.y, request.reference.normal()}, kNumber);
  if (request.axis) {
    value["axis"]["through"] = Value::vector(request.axis->through, kLength);
    value["axis"]["direction"] = Value::vector(request.axis->direction, kNumber);
  }
  Value::List parts;
  for (const Group& group : groups) parts.push_back(part_value(group, request, mass));
  value["parts"] = std::move(parts);
  warn_if_inexact(telling_errors(value), evaluation);
  if (const std::optional<Moments> spread = distribution_of(total).moments) {
    add_centroid_marks(*spread, norm(total.box.size()), evaluation.results.marks);
  }
  return value;
}

}  // namespace guldin
