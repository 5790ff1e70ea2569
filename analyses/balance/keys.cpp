#include "analyses/balance/keys.hpp"

#include "analyses/balance/warnings.hpp"
#include "analyses/mass/keys.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {

const TableSpec& balance_table() {
  using Kind = KeySpec::Kind;
  static const TableSpec table{
      "balance",
      "Balance",
      "The unbalance of a rigid rotor, and the masses that correct it.",
      {of_mass_key(), axis_key("axis", "Axis", "The axis of its bearings: x, y, z, or a point and a direction."),
       KeySpec("axis.through", "Through", Kind::point, "A point of the axis, from which the planes are measured.")
           .otherwise("the origin")
           .not_in_file(),
       KeySpec("planes", "Planes", Kind::vector,
               "Where masses can be added: one or two distances along the axis, from its point.", kLength)
           .count(1, 2),
       KeySpec("radius", "Radius", Kind::vector,
               "From the axis to the added masses: one for all, or one for each plane.", kLength)
           .count(1, 2),
       quantity_key("speed", "Speed", kAngularSpeed, "The speed at which to give the force and the moment.")
           .otherwise("no force or moment")}};
  return table;
}

Schema balance_schema() { return {{balance_table()}, std::nullopt, {&warning::kNoUnbalance}}; }

}  // namespace guldin
