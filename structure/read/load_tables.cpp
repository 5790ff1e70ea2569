#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "structure/keys.hpp"
#include "structure/read/structure_reader.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

bool is_unknown(const Entry& entry) { return entry.is_text() && trimmed(entry.text()) == "?"; }

// Exact at whole quarter turns, so that an upright load has no sideways part.
Vec3 direction_at(double angle) {
  const auto cleaned = [](double part) { return std::abs(part) < 1e-15 ? 0 : part; };
  return {cleaned(std::cos(angle)), cleaned(std::sin(angle)), 0};
}

Vec3 read_direction(const StudyTable& table, std::string_view key, const Vec3& from, StructureReader& reader) {
  const Entry entry = table[key];
  if (key == "direction") return reader.direction(entry);
  if (key == "angle") {
    if (!reader.plane()) entry.refuse("in space, give a 'direction' or a point 'toward' which it acts");
    return direction_at(entry.number());
  }
  const Vec3 step = reader.position(entry).at - from;
  if (norm(step) <= 1e-12 * norm(from)) entry.refuse("this is where the load acts, and so gives no direction");
  return unit(step);
}

void read_distributed(const StudyTable& table, StructureReader& reader, LoadRequest& load) {
  refuse_keys(table,
              {"at", "face", "edge", "vertex", "force", "mass", "magnitude", "toward", "moment", "axis", "pressure",
               "fluid", "within", "bearing"},
              "a distributed load");
  const Position from = reader.position(table["from"]);
  const Position to = reader.position(table["to"]);
  if (norm(to.at - from.at) <= 1e-12 * norm(to.at)) table["to"].refuse("the load has no length");
  const std::vector<Entry> values = table["intensity"].one_or_more();
  if (values.size() > 2) table["intensity"].refuse("one value is wanted, or one for each end");
  load.at = from;
  load.to = to;
  load.intensities = {values.front().number(), values.back().number()};
  const std::string_view key = table.at_most_one({"direction", "angle"});
  load.direction = key.empty() ? reader.down() : read_direction(table, key, {}, reader);
}

void read_force(const StudyTable& table, std::string_view key, const Vec3& at, StructureReader& reader,
                LoadRequest& load) {
  const Entry entry = table[key];
  if (key == "magnitude") {
    load.unknown = is_unknown(entry);
    const Vec3 direction = read_direction(table, table.exactly_one({"angle", "direction", "toward"}), at, reader);
    load.force = (load.unknown ? 1 : entry.number()) * direction;
  } else if (key == "mass") {
    load.mass = entry.number();
  } else if (entry.is_list() && std::ranges::none_of(entry.list(), is_unknown)) {
    load.force = reader.vector(entry);
  } else {
    entry.refuse("its components are wanted, in [ ]; or give a 'magnitude', which may be \"?\", and its direction",
                 "wrong-type");
  }
}

void read_moment(const StudyTable& table, StructureReader& reader, LoadRequest& load) {
  const Entry entry = table["moment"];
  reader.suppose_plane(!entry.is_list() && !table.has("axis"));
  if (entry.is_list()) {
    refuse_keys(table, {"axis"}, "a moment that is given by its components");
    load.moment = entry.point3();
  } else {
    if (!reader.plane() && !table.has("axis")) entry.refuse("in space, give [mx, my, mz], or an 'axis' too");
    load.unknown = is_unknown(entry);
    const Vec3 axis = table.has("axis") ? table["axis"].direction() : Vec3{0, 0, 1};
    load.moment = (load.unknown ? 1 : entry.number()) * axis;
  }
  if (reader.plane() && (load.moment.x != 0 || load.moment.y != 0)) {
    entry.refuse("in a plane, a moment is one number, positive counter-clockwise");
  }
}

void read_pressure(const StudyTable& table, LoadRequest& load) {
  refuse_keys(table,
              {"at", "edge", "vertex", "force", "mass", "magnitude", "angle", "direction", "toward", "moment", "axis",
               "bearing"},
              "a pressure");
  if (!table.has("face")) table.entry().refuse("a pressure needs the 'face' on which it acts", "missing-key");
  if (table.has("pressure")) load.pressure = table["pressure"].number();
  if (!table.has("fluid")) return;
  const StudyTable fluid = table["fluid"].table();
  load.fluid = {fluid["density"].not_negative(), fluid["level"].number()};
}

void read_concentrated(const StudyTable& table, StructureReader& reader, LoadRequest& load) {
  const std::string_view key = table.at_most_one({"force", "mass", "magnitude"});
  if (key.empty() && !table.has("moment")) {
    table.entry().refuse(
        "it needs 'force', 'magnitude', 'mass', 'moment', 'intensity', 'pressure', 'fluid', 'spin', 'acceleration' or "
        "'temperature'",
        "missing-key");
  }
  load.bearing = table.truth("bearing");
  if (load.bearing && (key.empty() || load.picks.empty() || load.picks.front().kind != ShapePick::Kind::face))
    table["bearing"].refuse("it needs a 'force', a 'magnitude' or a 'mass' on the 'face' of a hole or a pin");
  if (key != "magnitude") refuse_keys(table, {"angle", "direction", "toward"}, "a load without a 'magnitude'");
  if (table.has("face") || !load.picks.empty()) {
    refuse_keys(table, {"toward"}, "a load on picked geometry; give its 'direction'");
    load.at = Position{};
  } else if (table.has("at")) {
    load.at = reader.position(table["at"]);
  } else if (const auto point = reader.find(ElementRef::Kind::point, load.name)) {
    load.at = reader.position_of(*point);
  }
  if (!key.empty()) {
    if (!load.at) table.entry().refuse("the key 'at' is missing", "missing-key");
    read_force(table, key, load.at->at, reader, load);
  }
  if (!table.has("moment")) return refuse_keys(table, {"axis"}, "a load without a 'moment'");
  if (!key.empty() && (load.unknown || is_unknown(table["moment"]))) {
    table["moment"].refuse("a load with \"?\" is one force or one moment; make two loads of it");
  }
  read_moment(table, reader, load);
}

}  // namespace

LoadRequest read_load(const Entry& entry, StructureReader& reader) {
  const StudyTable table = entry.table(load_table());
  LoadRequest load{entry.request(), table.has("case") ? table["case"].text() : entry.key()};
  if (const auto on = table.find("on")) load.on = reader.element(*on);
  if (const std::string_view key = table.at_most_one({"temperature", "spin", "acceleration"}); !key.empty()) {
    key == "temperature" ? read_temperature(table, reader, load) : read_body_force(table, reader, load);
    return load;
  }
  if (table.has("intensity") || table.has("from") || table.has("to")) {
    read_distributed(table, reader, load);
    return load;
  }
  load.on_all_faces = table.has("face") && table["face"].is_text() && folded(table["face"].text()) == "all";
  if (load.on_all_faces) reader.require_model(table["face"]);
  if (!load.on_all_faces) load.picks = read_picks(table, reader);
  load.within = read_within(table, load.picks, reader);
  table.has("pressure") || table.has("fluid") ? read_pressure(table, load) : read_concentrated(table, reader, load);
  return load;
}

void read_combinations(const StudyTable& top, StructureRequest& request) {
  if (!top.has("combination")) return;
  std::set<std::string> cases{std::string(kSelfWeight)};
  for (const LoadRequest& load : request.loads) cases.insert(load.load_case);
  for (const Entry& entry : tables_of(top, "combination")) {
    CombinationRequest combination{entry.request()};
    for (const Entry& factor : entry.table(combination_table())["factors"].named()) {
      if (!cases.contains(factor.key())) {
        const std::vector<std::string> names(cases.begin(), cases.end());
        const std::string hint = suggestion(factor.key(), names);
        factor.refuse(fmt::format("no load is of the case '{}'{}", factor.key(),
                                  hint.empty() ? "; the cases are " + listed(names) : hint),
                      "unknown-name");
      }
      combination.factors[factor.key()] = factor.number();
    }
    request.combinations.push_back(std::move(combination));
  }
}

}  // namespace guldin
