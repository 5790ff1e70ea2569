#include "study/parts/assignment.hpp"

#include <fmt/core.h>

#include "core/expression.hpp"
#include "core/text.hpp"
#include "properties/moments.hpp"

namespace guldin {

double MassTolerance::of(double mass, const Place& place) const {
  if (!is_share && amount > 0 && amount >= mass) {
    throw Refusal("bad-value", fmt::format("a tolerance of {:g} kg is not less than the mass, {:g} kg", amount, mass),
                  place);
  }
  return is_share ? amount * mass : amount;
}

MassTolerance mass_tolerance(std::string_view typed) {
  std::string_view text = trimmed(typed);
  for (const std::string_view sign : {"±", "+/-", "+-"}) {
    if (text.starts_with(sign)) text.remove_prefix(sign.size());
  }
  const bool is_share = text.ends_with('%');
  const Quantity given = Expression(text.substr(0, text.size() - (is_share ? 1 : 0))).evaluate();
  if (given.value < 0 || (given.value > 0 && given.dimension != (is_share ? kNumber : kMass)))
    throw Refusal("bad-value", R"(a tolerance is a share such as "5 %", or a mass such as "0.2 kg")");
  if (is_share && given.value >= 100) throw Refusal("bad-value", "a tolerance must be less than 100 %");
  return {is_share ? given.value / 100 : given.value, is_share};
}

Mat3 stated_tensor(std::span<const double> inertia) {
  if (inertia.size() != 3 && inertia.size() != 6)
    throw Refusal("bad-value", "an inertia is [ixx, iyy, izz], or [ixx, iyy, izz, ixy, ixz, iyz]");
  const auto product = [&](std::size_t i) { return i < inertia.size() ? -inertia[i] : 0; };
  const Mat3 tensor{{Vec3{inertia[0], product(3), product(4)}, Vec3{product(3), inertia[1], product(5)},
                     Vec3{product(4), product(5), inertia[2]}}};
  // A flat body has I1 = I2 + I3, which the rounded figures of a data sheet may miss.
  constexpr double kRounding = 0.02;
  const auto [i1, i2, i3] = principal_inertia(tensor).moments;
  if (i3 < -1e-9 * i1 || i1 - i2 - i3 > kRounding * i1) {
    throw Refusal("bad-value",
                  "no body has this inertia: each principal moment must lie between 0 and the sum of the other two");
  }
  return tensor;
}

void check_assignment(const Assignment& row) {
  if (!row.drawn && !(row.mass && row.centre))
    throw Refusal("missing-key", "what is not drawn needs its 'mass', and its 'center' in the model's axes");
  if (row.has_data_sheet() && row.mass.value_or(0) == 0)
    throw Refusal("missing-key", "a 'center' or an 'inertia' needs the 'mass' that it belongs to");
}

}  // namespace guldin
