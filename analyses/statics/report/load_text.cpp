#include <fmt/core.h>

#include <cmath>

#include "analyses/statics/report/input_tables.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

std::string vector_text(const Vec3& vector, const Dimension& dimension, const StaticsPage& page) {
  return page.components(vector, dimension) + " " + page.style().units().symbol(dimension);
}

std::string couple_text(const Vec3& moment, const StaticsPage& page) {
  return page.plane() ? page.style().with_unit({moment.z, kForce * kLength})
                      : vector_text(moment, kForce * kLength, page);
}

// A spin's gradient is ω²(I − aaᵀ), for the axis a.
std::string inertia_text(const BodyForce& force, const StaticsPage& page) {
  const NumberStyle& style = page.style();
  const Mat3& gradient = force.gradient;
  const double speed_squared = (gradient[0].x + gradient[1].y + gradient[2].z) / 2;
  if (speed_squared == 0) return "acceleration " + vector_text(-force.constant, kAcceleration, page);
  const Mat3 onto_axis = Mat3::identity() - (1 / speed_squared) * gradient;
  const Vec3 axis = unit(std::ranges::max(onto_axis.rows, {}, [](const Vec3& row) { return norm(row); }));
  return fmt::format("spin {} about {} through {}", style.with_unit({std::sqrt(speed_squared), kAngularSpeed}),
                     style.direction(axis), vector_text(-force.constant / speed_squared, kLength, page));
}

std::string line_load_text(const LoadRequest& load, const StaticsPage& page) {
  const auto [first, last] = load.intensities;
  return fmt::format("{}{} along {}", first == last ? "" : page.style().cell({first, kForce / kLength}).text + " to ",
                     page.style().with_unit({last, kForce / kLength}), page.components(load.direction, kNumber));
}

}  // namespace

std::string load_text(const LoadRequest& load, const NamedLoad& resultant, const StaticsPage& page) {
  const NumberStyle& style = page.style();
  if (load.temperature) return "rise in temperature " + style.with_unit({*load.temperature, kTemperature});
  if (load.body_force) return inertia_text(*load.body_force, page);
  if (load.to) return line_load_text(load, page);
  if (load.unknown) {
    return load.force == Vec3{} ? "couple of unknown size about " + style.direction(load.moment)
                                : "force of unknown size along " + page.components(load.force, kNumber);
  }
  std::vector<std::string> terms;
  if (load.pressure != 0) terms.push_back("pressure " + style.with_unit({load.pressure, kStress}));
  if (load.fluid) {
    const Unit density = style.density_unit();
    terms.push_back(fmt::format("fluid of {} {} up to the level {}",
                                style.cell({load.fluid->density / density.size, kNumber}).text, density.symbol,
                                style.with_unit({load.fluid->level, kLength})));
  }
  if (load.mass) {
    terms.push_back(fmt::format("mass {}, which weighs {}", style.with_unit({*load.mass, kMass}),
                                vector_text(resultant.force, kForce, page)));
  }
  if (load.force != Vec3{}) terms.push_back("force " + vector_text(load.force, kForce, page));
  if (load.moment != Vec3{}) terms.push_back("couple " + couple_text(load.moment, page));
  return terms.empty() ? "0" : listed(terms) + (load.bearing ? ", as a bearing's pressure" : "");
}

}  // namespace guldin
