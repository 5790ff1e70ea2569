#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "structure/read/structure_reader.hpp"
#include "structure/study_section.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/tables.hpp"

namespace guldin {
namespace {

using Kind = Member::Kind;

// In the order of Member::Kind.
Keys type_names() { return {"bar", "cable", "spring", "beam"}; }

Kind kind_named(std::string_view name) {
  const Keys names = type_names();
  return static_cast<Kind>(std::ranges::find(names, name) - names.begin());
}

Keys with_property_keys(Keys keys) {
  keys.insert(keys.end(), {"section", "material", "e", "g", "area", "ixx", "iyy", "j", "density", "weight", "braced"});
  return keys;
}

// What may be the second name in "AB", "A-B", "A_B" or "A B", given all that follows the first.
std::vector<std::string_view> second_names(std::string_view rest) {
  if (rest.find_first_of("-_ ") == 0) return {rest, rest.substr(1)};
  return {rest};
}

class MemberReader {
 public:
  MemberReader(const StudyTable& top, StructureReader& reader) : top_(top), reader_(reader) {
    const std::optional<Entry> every = top.find("every");
    for (const std::string_view type : type_names()) {
      const std::optional<Entry> given =
          every ? every->undeclared_table({"bar", "cable", "beam"}).find(type) : std::nullopt;
      defaults_.push_back(given ? changed({}, given->undeclared_table(with_property_keys({}))) : MemberProperties{});
    }
  }

  void read_list(std::string_view key, Kind kind) {
    if (!top_.has(key)) return;
    const std::vector<Entry> names = top_[key].list();
    if (names.empty()) return;
    const std::size_t properties = index_of(default_of(kind), top_[key]);
    for (const Entry& name : names) {
      reader_.declare(ElementRef::Kind::member, name.text(), name);
      reader_.request.members.push_back({{name.text(), name.place()}, kind, ends_in(name.text(), name), properties});
    }
  }

  void read_table(const Entry& entry) {
    static const Keys keys = with_property_keys({"type", "ends", "mass", "hinged", "up", "stiffness", "free_length"});
    const StudyTable table = entry.undeclared_table(keys);
    reader_.declare(ElementRef::Kind::member, entry.key(), entry);
    const std::string_view type = table.has("type") ? table["type"].choice(type_names()) : "bar";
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
      member.spring_rate = table["stiffness"].positive(kForce / kLength);
      member.free_length = table["free_length"].not_negative(kLength);
    } else {
      refuse_keys(table, {"stiffness", "free_length"}, what + "; a spring has type = \"spring\"");
    }
    MemberProperties properties = changed(default_of(member.kind), table, true);
    if (table.has("mass") || (table.has("weight") && !table["weight"].is_truth())) {
      refuse_keys(table, {"density"}, "a member whose weight or mass is given");
      member.self_weight = read_self_weight(table);
      properties.weighs = false;
    }
    member.properties = index_of(properties, entry);
    reader_.request.members.push_back(std::move(member));
  }

 private:
  using Number = std::optional<double>;
  using PropertiesKey = std::tuple<std::string, std::string, std::array<Number, 7>, std::optional<bool>, bool>;

  [[nodiscard]] const MemberProperties& default_of(Kind kind) const {
    return defaults_[static_cast<std::size_t>(kind)];
  }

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

  // A section replaces the numbers and the material that it gives, and a material its numbers; and numbers replace a
  // section.
  MemberProperties changed(MemberProperties properties, const StudyTable& table, bool may_state_weight = false) {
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
    const auto read = [&table](std::string_view key, const Dimension& dimension, Number& number) {
      if (table.has(key)) number = table[key].positive(dimension);
    };
    read("e", kStress, properties.e);
    read("g", kStress, properties.g);
    read("area", kArea, properties.area);
    read("ixx", kAreaMoment, properties.ixx);
    read("iyy", kAreaMoment, properties.iyy);
    read("j", kAreaMoment, properties.j);
    if (table.has("density")) {
      properties.density = table["density"].not_negative(kDensity);
      properties.weighs = std::nullopt;
    }
    if (table.has("weight") && (table["weight"].is_truth() || !may_state_weight))
      properties.weighs = table["weight"].truth();
    properties.braced = table.truth("braced", properties.braced);
    return properties;
  }

  // Members that are made alike share their make.
  std::size_t index_of(MemberProperties properties, const Entry& entry) {
    if (properties.weighs.value_or(properties.density.has_value()) && !properties.area && properties.section.empty()) {
      entry.refuse("its weight needs a 'section' or an 'area'", "missing-key");
    }
    if (properties.braced && !reader_.request.plane) {
      entry.refuse("'braced' holds a member in the plane of a plane frame; in space, give it supports", "unknown-key");
    }
    const PropertiesKey key{
        properties.section,
        properties.material ? properties.material->name : "",
        {properties.e, properties.g, properties.area, properties.ixx, properties.iyy, properties.j, properties.density},
        properties.weighs,
        properties.braced};
    const auto [found, is_new] = indices_.emplace(key, indices_.size());
    if (is_new) reader_.request.member_properties.push_back(std::move(properties));
    return found->second;
  }

  [[nodiscard]] std::array<Position, 2> ends_in(std::string_view name, const Entry& entry) const {
    std::optional<std::array<std::size_t, 2>> ends;
    std::string_view missing;
    const auto name_of = [&](std::size_t point) { return reader_.request.points[point].name; };
    for (std::size_t cut = 1; cut < name.size(); ++cut) {
      const auto first = reader_.find(ElementRef::Kind::point, name.substr(0, cut));
      if (!first) continue;
      for (const std::string_view rest : second_names(name.substr(cut))) {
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
    for (std::size_t cut = 1; missing.empty() && cut < name.size(); ++cut) {
      if (reader_.find(ElementRef::Kind::point, name.substr(cut))) missing = name.substr(0, cut);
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
  std::vector<MemberProperties> defaults_;  // by kind
  std::map<PropertiesKey, std::size_t> indices_;
  std::map<std::string, std::string> profiles_;  // their usual spellings
};

}  // namespace

void read_members(const StudyTable& top, StructureReader& reader) {
  MemberReader members(top, reader);
  members.read_list("bars", Kind::bar);
  members.read_list("cables", Kind::cable);
  members.read_list("beams", Kind::beam);
  for (const Entry& entry : tables_of(top, "member")) members.read_table(entry);
}

}  // namespace guldin
