#include "analyses/lift/keys.hpp"

#include "analyses/lift/warnings.hpp"
#include "analyses/mass/keys.hpp"

namespace guldin {

const TableSpec& lift_table() {
  using Kind = KeySpec::Kind;
  static const TableSpec table{
      "lift",
      "Lift",
      "How a body hangs from one hook, and the tension in each leg of its sling.",
      {of_mass_key(),
       KeySpec("lugs", "Lugs", Kind::points, "The one to four points at which the legs hold it, as [x, y, z].", kLength)
           .count(1, 4),
       quantity_key("height", "Hook height", kLength, "For a level lift: the height of the hook over the highest lug."),
       KeySpec("lengths", "Or leg lengths", Kind::vector,
               "In place of a height: the length of each leg from its lug to the hook, or one for all.", kLength)
           .count(1, 4)}};
  return table;
}

Schema lift_schema() { return {{lift_table()}, std::nullopt, {kLiftWarnings.begin(), kLiftWarnings.end()}}; }

}  // namespace guldin
