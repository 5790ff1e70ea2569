// Reads the keys that refer to the CAD model: a body's parts, and picked faces, edges and vertices.
#include "structure/read/structure_reader.hpp"
#include "study/read/common_keys.hpp"

namespace guldin {

std::vector<ShapePick> read_picks(const StudyTable& table, StructureReader& reader) {
  const std::string_view key = table.at_most_one({"at", "face", "edge", "vertex"});
  if (key.empty() || key == "at") return {};
  reader.require_model(table[key]);
  const ShapePick::Kind kind =
      key == "face" ? ShapePick::Kind::face : (key == "edge" ? ShapePick::Kind::edge : ShapePick::Kind::vertex);
  std::vector<ShapePick> picks;
  for (const Entry& item : table[key].one_or_more()) {
    if (item.is_table()) {
      picks.push_back({kind, item.table()["near"].point3()});
    } else {
      picks.push_back({kind, item.count()});
    }
  }
  return picks;
}

std::optional<BodyParts> read_body_parts(const StudyTable& table, StructureReader& reader) {
  const std::optional<Entry> part = table.find("part");
  if (!part || (part->is_truth() && !part->truth())) {
    refuse_keys(table, {"material", "density", "materials"}, "a body that is no 'part' of the model");
    return std::nullopt;
  }
  reader.require_model(*part);
  refuse_keys(table, {"center"}, "a part of the model, which has a centre of its own");
  BodyParts parts;
  for (const Entry& name : part->is_truth() ? std::vector<Entry>{} : part->one_or_more())
    parts.names.push_back(name.text());
  if (table.has("material")) parts.material = table["material"].material();
  if (table.at_most_one({"density", "weight", "mass"}) == "density") {
    parts.material = with_density(table["density"], parts.material.value_or(Material{}));
  }
  if (table.has("materials")) parts.assignments = read_materials(table["materials"]);
  return parts;
}

}  // namespace guldin
