#include "analyses/statics/keys.hpp"

#include "analyses/statics/warnings.hpp"
#include "structure/keys.hpp"
#include "structure/warnings.hpp"

namespace guldin {

using Kind = KeySpec::Kind;

const TableSpec& resultant_table() {
  static const TableSpec table{
      "resultant",
      "Resultant",
      "The sum of the loads.",
      {KeySpec("about", "About", Kind::point, "The point about which moments are taken.").otherwise("the origin"),
       KeySpec("axis", "Axis", Kind::direction, "Of a line through that point, for the moment about the line.")},
      TableSpec::Shape::single,
      false};
  return table;
}

const TableSpec& free_body_table() {
  static const TableSpec table{"free_body",
                               "Free body",
                               "A part of the structure, with all the forces that act on it.",
                               {KeySpec("points", "Points", Kind::names, "The points to isolate.").among({"points"}),
                                KeySpec("bodies", "Bodies", Kind::names, "The bodies to isolate.").among({"body"})},
                               TableSpec::Shape::named,
                               false};
  return table;
}

Schema statics_schema() {
  Schema schema{structure_tables(), std::nullopt, {kStaticsWarnings.begin(), kStaticsWarnings.end()}};
  schema.tables.insert(schema.tables.end(), {resultant_table(), free_body_table()});
  schema.warnings.insert(schema.warnings.end(), kStructureWarnings.begin(), kStructureWarnings.end());
  return schema;
}

}  // namespace guldin
