#include "analyses/tipping/keys.hpp"

#include "analyses/mass/keys.hpp"
#include "analyses/tipping/warnings.hpp"
#include "study/schema/common_keys.hpp"

namespace guldin {

const TableSpec& tipping_table() {
  static const TableSpec table{
      "tipping",
      "Tipping",
      "How far a standing body can be tilted before it falls over.",
      {of_mass_key(),
       KeySpec("face", "Faces", KeySpec::Kind::seat, "The flat faces of the model on which it stands.")
           .among({"face"})
           .not_in_file(),
       KeySpec("footprint", "Or footprint", KeySpec::Kind::points,
               "Three or more points in one plane on which it stands, as [x, y, z] and in any order.", kLength),
       shapes_key("face", "Face", "In place of a footprint: the flat faces of the model on which it stands.")
           .not_in_form()}};
  return table;
}

Schema tipping_schema() { return {{tipping_table()}, std::nullopt, {&warning::kTipsOver}}; }

}  // namespace guldin
