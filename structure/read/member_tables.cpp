#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "structure/keys.hpp"
#include "structure/read/structure_reader.hpp"
#include "structure/study_section.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

using Kind = Member::Kind;

Kind kind_named(std::string_view type) {
  if (type == "cable") return Kind::cable;
  if (type == "spring") return Kind::spring;
  return type == "beam" ? Kind::beam : Kind::bar;
}

// The candidates for the second point's name in "AB", "A-B", "A_B" or "A B", given all that follows the first.
std::vector<std::string_view> second_names(std::string_view rest) {
  if (rest.find_first_of("-_ ") == 0) return {rest, rest.substr(1)};
  return {rest};
}

class MemberReader {
 public:
  MemberReader(const StudyTable& top, StructureReader& reader, StructureRequest& request)
      : top_(top), reader_(reader), request_(request) {
    if (!top.has("every")) return;
    const StudyTable every = top["every"].table(every_table());
    for (const KeySpec& type : every_table().fields) {
      if (const auto given = every.find(type.key))
        defaults_[kind_named(type.key)] = overridden({}, given->table(member_properties_table()));
    }
  }

  void read_list(std::string_view key, Kind kind) {
    if (!top_.has(key)) return;
    const std::vector<Entry> names = top_[key].list();
    if (names.empty()) return;
    const std::size_t properties = index_of(defaults_[kind], top_[key]);
    for (const Entry& name : names) {
      reader_.declare(ElementRef::Kind::member, name.text(), name);
      request_.members.push_back({{name.text(), name.place()}, kind, ends_in(name.text(), name), properties});
    }
  }

  void read_table(const Entry& entry) {
    const StudyTable table = entry.table(member_table());
    reader_.declare(ElementRef::Kind::member, entry.key(), entry);
    const std::string_view type = table.has("type") ? table["type"].choice() : "bar";
    MemberRequest member{entry.request(), kind_named(type)};
    member.ends = table.has("ends") ? ends_of(table["ends"]) : ends_in(entry.key(), entry);
    const std::string what = fmt::format("a {}", type);
    if (member.kind == Kind::beam) {
      read_beam(table, member);
    } else {
      refuse_keys(table, {"hinged", "up"}, what + "; a beam has type = \"beam\"");
    }
    if (member.kind == Kind::spring) {
      refuse_keys(table, {"section", "material", "e", "g", "area", "ixx", "iyy", "j", "density", "braced"}, what);
      member.spring_rate = table["stiffness"].positive();
      member.free_length = table["free_length"].not_negative();
    } else {
      refuse_keys(table, {"stiffness", "free_length"}, what + "; a spring has type = \"spring\"");
    }
    MemberProperties properties = overridden(defaults_[member.kind], table, true);
    if (table.has("mass") || (table.has("weight") && !table["weight"].is_truth())) {
      refuse_keys(table, {"density"}, "a member whose weight or mass is given");
      member.self_weight = read_self_weight(table);
      properties.has_weight = false;
    }
    member.properties = index_of(properties, entry);
    request_.members.push_back(std::move(member));
  }

 private:
  using Number = std::optional<double>;
  using PropertiesKey = std::tuple<std::string, std::string, std::array<Number, 7>, std::optional<bool>, bool>;

  std::string read_section_name(const Entry& entry) {
    const std::string& name = entry.text();
    if (reader_.study.task_of("section." + name) != nullptr) return name;
    if (looks_like_profile(name)) {
      std::string& spelling = profiles_[name];
      if (spelling.empty()) spelling = entry.attempt([&] { return profile_named(name).name; });
      return spelling;
    }
    const std::string hint = suggestion(name, reader_.study.names_of("section"));
    entry.refuse(fmt::format("there is no section '{}'{}", name,
                             hint.empty() ? "; name a [section.NAME], or a profile such as IPE300" : hint),
                 "unknown-name");
  }

  [[nodiscard]] bool has_own_material(std::string_view section_name) const {
    const auto* section = reader_.study.requests.find<StudySection>("section." + std::string(section_name));
    return section != nullptr && section->has_material;
  }

  // The table's keys override the defaults. A section also drops the default area and second moments, and these drop a
  // default section. A material, or a section that has one, drops the default moduli and density.
  MemberProperties overridden(MemberProperties properties, const StudyTable& table, bool may_state_weight = false) {
    if (table.has("section")) {
      refuse_keys(table, {"area", "ixx", "iyy"}, "a member that takes it from its section");
      properties.section = read_section_name(table["section"]);
      properties.area = properties.ixx = properties.iyy = properties.j = std::nullopt;
    } else if (table.has("area") || table.has("ixx") || table.has("iyy")) {
      properties.section.clear();
    }
    if (table.has("material") || (table.has("section") && has_own_material(properties.section))) {
      properties.material = table.has("material") ? std::optional(table["material"].material()) : std::nullopt;
      properties.e = properties.g = properties.density = std::nullopt;
    }
    const auto read = [&table](std::string_view key, Number& number) {
      if (table.has(key)) number = table[key].positive();
    };
    read("e", properties.e);
    read("g", properties.g);
    read("area", properties.area);
    read("ixx", properties.ixx);
    read("iyy", properties.iyy);
    read("j", properties.j);
    if (table.has("density")) {
      properties.density = table["density"].not_negative();
      properties.has_weight = std::nullopt;
    }
    if (table.has("weight") && (table["weight"].is_truth() || !may_state_weight))
      properties.has_weight = table["weight"].truth();
    if (table.has("braced")) properties.braced = table["braced"].truth();
    return properties;
  }

  // Members with equal properties share one entry, so that their section is analysed once.
  std::size_t index_of(MemberProperties properties, const Entry& entry) {
    if (properties.has_weight.value_or(properties.density.has_value()) && !properties.area &&
        properties.section.empty()) {
      entry.refuse("its weight needs a 'section' or an 'area'", "missing-key");
    }
    if (properties.braced && !reader_.plane()) {
      entry.refuse("'braced' holds a member in the plane of a plane frame; in space, give it supports", "unknown-key");
    }
    const PropertiesKey key{
        properties.section,
        properties.material ? properties.material->name : "",
        {properties.e, properties.g, properties.area, properties.ixx, properties.iyy, properties.j, properties.density},
        properties.has_weight,
        properties.braced};
    const auto [found, is_new] = indices_.emplace(key, indices_.size());
    if (is_new) request_.member_properties.push_back(std::move(properties));
    return found->second;
  }

  [[nodiscard]] std::array<Position, 2> ends_in(std::string_view name, const Entry& entry) const {
    std::optional<std::array<std::size_t, 2>> ends;
    std::string_view missing;
    const auto name_of = [&](std::size_t point) { return request_.points[point].name; };
    for (std::size_t split = 1; split < name.size(); ++split) {
      const auto first = reader_.find(ElementRef::Kind::point, name.substr(0, split));
      if (!first) continue;
      for (const std::string_view rest : second_names(name.substr(split))) {
        const auto second = reader_.find(ElementRef::Kind::point, rest);
        missing = rest;
        if (!second) continue;
        if (ends) {
          entry.refuse(fmt::format("'{0}' may run from {1} to {2}, or from {3} to {4}; write '{1}-{2}' or give 'ends'",
                                   name, name_of((*ends)[0]), name_of((*ends)[1]), name_of(*first), name_of(*second)),
                       "ambiguous");
        }
        ends = {*first, *second};
      }
    }
    if (ends) return {reader_.position_of((*ends)[0]), reader_.position_of((*ends)[1])};
    for (std::size_t split = 1; missing.empty() && split < name.size(); ++split) {
      if (reader_.find(ElementRef::Kind::point, name.substr(split))) missing = name.substr(0, split);
    }
    entry.refuse(
        fmt::format(
            "'{}' is not the names of two points, and no 'ends' are given{}", name,
            missing.empty() ? "" : fmt::format(": there is no point '{}'{}", missing, reader_.point_hint(missing))),
        "unknown-name");
  }

  std::array<Position, 2> ends_of(const Entry& entry) {
    const std::vector<Entry> ends = entry.list();
    if (ends.size() != 2) entry.refuse("two points are wanted");
    return {reader_.position(ends[0]), reader_.position(ends[1])};
  }

  void read_beam(const StudyTable& table, MemberRequest& beam) {
    const Vec3 step = beam.ends[1].at - beam.ends[0].at;
    if (const auto up = table.find("up")) {
      beam.up = reader_.direction(*up);
      if (norm(cross(*beam.up, step)) < 1e-6 * norm(step))
        up->refuse("it lies along the beam, and must point across it");
    }
    const std::optional<Entry> hinged = table.find("hinged");
    if (!hinged) return;
    if (hinged->is_truth()) return beam.hinged.fill(hinged->truth());
    for (const Entry& item : hinged->is_list() ? hinged->list() : hinged->one_or_more()) {
      const Vec3 at = reader_.position(item).at;
      const auto end =
          std::ranges::find_if(beam.ends, [&](const Position& s) { return norm(s.at - at) <= 1e-9 * norm(step); });
      if (end == beam.ends.end()) item.refuse("this is no end of the beam; divide the beam there to hinge it");
      beam.hinged.at(end - beam.ends.begin()) = true;
    }
  }

  const StudyTable& top_;
  StructureReader& reader_;
  StructureRequest& request_;
  std::map<Kind, MemberProperties> defaults_;  // from [every]
  std::map<PropertiesKey, std::size_t> indices_;
  std::map<std::string, std::string> profiles_;  // the catalogue's spelling of each name
};

}  // namespace

void read_members(const StudyTable& top, StructureReader& reader, StructureRequest& request) {
  MemberReader members(top, reader, request);
  members.read_list("bars", Kind::bar);
  members.read_list("cables", Kind::cable);
  members.read_list("beams", Kind::beam);
  for (const Entry& entry : tables_of(top, "member")) members.read_table(entry);
}

}  // namespace guldin
