// The keys of statics that refer to the model, and [cut.NAME].
#include <fmt/core.h>

#include "core/limits.hpp"
#include "structure/read/statics_reader.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

constexpr int kUsualStations = 20;

}  // namespace

std::vector<ShapePick> read_picks(const StudyTable& table, StaticsReader& reader) {
  const std::string_view key = table.at_most_one({"at", "face", "edge", "vertex"});
  if (key.empty() || key == "at") return {};
  reader.require_model(table[key]);
  const ShapePick::Kind kind =
      key == "face" ? ShapePick::Kind::face : (key == "edge" ? ShapePick::Kind::edge : ShapePick::Kind::vertex);
  std::vector<ShapePick> picks;
  for (const Entry& item : table[key].one_or_more()) {
    if (item.is_table()) {
      picks.push_back({kind, item.table({"near"})["near"].point3()});
    } else {
      picks.push_back({kind, item.count()});
    }
  }
  return picks;
}

std::optional<BodyParts> read_body_parts(const StudyTable& table, StaticsReader& reader) {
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

CutRequest read_cut(const Entry& entry, StaticsReader& reader) {
  const StudyTable table = entry.table({"body", "through", "normal", "from", "to", "count"});
  const std::vector<BodyRequest>& bodies = reader.request.bodies;
  CutRequest cut{entry.request(),
                 table.has("body") || bodies.size() != 1 ? reader.index(Holder::Kind::body, table["body"]) : 0};
  if (!bodies[cut.body].parts) {
    entry.refuse(fmt::format("body {} has no shape to cut; make it a 'part' of the model", bodies[cut.body].name));
  }
  if (table.exactly_one({"through", "from"}) == "through") {
    refuse_keys(table, {"to", "count"}, "a cut 'through' one point");
    cut.plane = {reader.spot(table["through"]).at, reader.direction(table["normal"])};
    return cut;
  }
  refuse_keys(table, {"normal"}, "cuts along a line, which are square to it");
  const Vec3 from = reader.spot(table["from"]).at;
  const Vec3 to = reader.spot(table["to"]).at;
  if (norm(to - from) <= 1e-12 * norm(to)) table["to"].refuse("the line has no length");
  cut.plane = {from, unit(to - from)};
  cut.to = to;
  cut.count = table.has("count") ? table["count"].count() : kUsualStations;
  if (table.has("count")) table["count"].attempt([&] { limits::kCutStations.check(cut.count, "the cut"); });
  return cut;
}

}  // namespace guldin
