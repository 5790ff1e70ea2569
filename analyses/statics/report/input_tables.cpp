#include "analyses/statics/report/input_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"

namespace guldin {
namespace {

// "1.35 × dead − 1.5 × wind"
std::string factors_text(const Factors& factors) {
  std::string text;
  for (const auto& [load_case, factor] : factors) {
    const std::string_view sign = factor < 0 ? (text.empty() ? "−" : " − ") : (text.empty() ? "" : " + ");
    text += fmt::format("{}{} × {}", sign, rounded_text(std::abs(factor), 6), load_case);
  }
  return text;
}

// "x and z", or the directions themselves where they are skew.
std::string directions_text(const std::vector<Vec3>& directions, const NumberStyle& style) {
  std::vector<std::string> names;
  for (const Vec3& direction : directions) {
    std::string& name = names.emplace_back(style.direction(unit(direction)));
    for (int i = 0; i < 3; ++i) {
      if (norm(cross(unit(direction), Mat3::identity()[i])) < 1e-12) name = "xyz"[i];
    }
  }
  return listed(names);
}

// A column that is empty in every row is left out, as is a table without rows.
class InputTables {
 public:
  InputTables(const StructureRequest& request, const StaticsResult& statics, const StaticsPage& page)
      : request_(request),
        statics_(statics),
        assembled_(*statics.assembled),
        structure_(assembled_.structure),
        page_(page),
        style_(page.style()) {}

  void add() const {
    const std::vector<std::string> sections = add_sections();
    add_points();
    add_bodies();
    add_members(sections);
    add_ropes();
    add_restraints("Supports", "Support", 0, assembled_.supports);
    add_restraints("Joints", "Joint", assembled_.supports, structure_.restraints.size());
    add_loads();
    finish(combination_table(statics_.combinations, "Combinations"));
  }

 private:
  void finish(Table table) const {
    if (table.rows.empty()) return;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      if (std::ranges::all_of(table.rows, [i](const Row& row) { return row.cells[i].text.empty(); }))
        table.columns[i].numeric = false;
    }
    drop_empty_columns(table);
    page_.add(std::move(table));
  }

  [[nodiscard]] Column place_column(const std::string& title) const { return {style_.column(title, kLength).title}; }
  [[nodiscard]] Cell cell(std::optional<double> number, const Dimension& dimension) const {
    return number ? style_.cell({*number / listing_unit(style_, dimension).size, kNumber}) : Cell{};
  }
  [[nodiscard]] Column column(std::string_view symbol, const Dimension& dimension) const {
    return column_in(listing_unit(style_, dimension), {"", symbol, dimension, ""});
  }

  [[nodiscard]] std::string point_text(std::size_t point) const {
    const Point& own = structure_.points[point];
    return own.name.empty() ? page_.position(own.at) : own.name;
  }
  [[nodiscard]] std::string position_text(const Position& position) const {
    return position.point ? point_text(*position.point) : page_.position(position.at);
  }
  [[nodiscard]] std::string name_of(const std::optional<ElementRef>& element) const {
    if (!element) return "";
    if (element->kind == ElementRef::Kind::point) return point_text(element->index);
    return element->kind == ElementRef::Kind::body ? request_.bodies[element->index].name
                                                   : request_.members[element->index].name;
  }
  [[nodiscard]] std::string name_of(const Target& target) const {
    return target.body ? structure_.bodies[*target.body].name : (target.point ? point_text(*target.point) : "");
  }

  [[nodiscard]] Row section_row(std::size_t member) const {
    const MemberProperties& given = request_.member_properties[request_.members[member].properties];
    const Strength& strength = assembled_.strength_of(member);
    const bool has_shape = !strength.section.zones.empty();
    std::optional<double> e = given.e || !given.material ? given.e : given.material->e;
    // A section may bring its own material.
    const std::optional<double>& axial = structure_.members[member].stiffness.axial;
    if (!e && axial && strength.area) e = *axial / *strength.area;
    std::vector<std::string> materials;
    for (const Yield& yield : strength.yields) {
      if (!yield.material.empty()) materials.push_back(yield.material);
    }
    return {{{given.section},
             {given.material ? given.material->name : listed(materials)},
             cell(strength.area, kArea),
             cell(has_shape ? strength.properties.central.ixx : given.ixx, kAreaMoment),
             cell(has_shape ? strength.properties.central.iyy : given.iyy, kAreaMoment),
             cell(given.j, kAreaMoment),
             cell(e, kStress),
             cell(given.g, kStress)}};
  }

  // Members that are alike share a row. Returns each member's number in the table; empty if it has no properties.
  [[nodiscard]] std::vector<std::string> add_sections() const {
    Table table{Table::Kind::listing,
                "Sections of the members",
                {{"No."},
                 {"Section"},
                 {"Material"},
                 column("A", kArea),
                 column("Ixx", kAreaMoment),
                 column("Iyy", kAreaMoment),
                 column("J", kAreaMoment),
                 column("E", kStress),
                 column("G", kStress)},
                {}};
    std::map<std::vector<std::string>, std::string> known;
    std::vector<std::string> numbers;
    for (std::size_t member = 0; member < request_.members.size(); ++member) {
      Row row = section_row(member);
      std::vector<std::string> texts;
      for (const Cell& each : row.cells) texts.push_back(each.text);
      const bool is_blank = std::ranges::all_of(texts, &std::string::empty);
      const auto [found, is_new] = known.emplace(texts, is_blank ? "" : std::to_string(table.rows.size() + 1));
      numbers.push_back(found->second);
      if (!is_new || is_blank) continue;
      row.cells.insert(row.cells.begin(), {found->second});
      table.rows.push_back(std::move(row));
    }
    finish(std::move(table));
    return numbers;
  }

  void add_points() const {
    Table table{Table::Kind::listing, "Points", {{"Point"}, place_column("At")}, {}};
    for (const Point& point : structure_.points) {
      if (!point.name.empty()) table.rows.push_back({{{point.name}, {page_.position(point.at)}}});
    }
    finish(std::move(table));
  }

  void add_bodies() const {
    Table table{Table::Kind::listing, "Bodies", {{"Body"}, {"Parts of the model"}, {"Material"}, {"Points"}}, {}};
    for (std::size_t i = 0; i < request_.bodies.size(); ++i) {
      const BodyRequest& body = request_.bodies[i];
      std::vector<std::string> points;
      for (const Position& point : body.points) points.push_back(position_text(point));
      std::vector<std::string> materials;
      for (std::size_t k = 0; body.parts && k < assembled_.geometry.bodies[i].materials.size(); ++k) {
        const std::optional<Material>& material = assembled_.geometry.bodies[i].materials[k];
        if (material && !material->name.empty() && std::ranges::count(materials, material->name) == 0)
          materials.push_back(material->name);
      }
      const std::string parts = !body.parts ? "" : (body.parts->names.empty() ? "all" : all_of(body.parts->names));
      table.rows.push_back({{{body.name}, {parts}, {all_of(materials)}, {all_of(points)}}});
    }
    finish(std::move(table));
  }

  [[nodiscard]] std::string member_remarks(const MemberRequest& member) const {
    std::vector<std::string> remarks;
    for (std::size_t end = 0; end < 2; ++end) {
      if (member.hinged[end]) remarks.push_back("hinged at " + position_text(member.ends[end]));
    }
    if (member.up) remarks.push_back("y toward " + style_.direction(unit(*member.up)));
    if (request_.member_properties[member.properties].braced) remarks.emplace_back("braced");
    if (member.kind == Member::Kind::spring) {
      remarks.push_back("rate " + style_.with_unit({member.spring_rate, kForce / kLength}));
      remarks.push_back("free length " + style_.with_unit({member.free_length, kLength}));
    }
    return all_of(remarks);
  }

  void add_members(const std::vector<std::string>& sections) const {
    Table table{Table::Kind::listing,
                "Members",
                {{"Member"}, {"Type"}, {"From"}, {"To"}, column("Length", kLength), {"Section no."}, {""}},
                {}};
    // They have no results if the loads are only summed.
    for (std::size_t i = 0; i < statics_.all_loads.members.size(); ++i) {
      const MemberRequest& member = request_.members[i];
      const MemberResult& result = statics_.all_loads.members[i];
      table.rows.push_back({{{member.name},
                             {result.type()},
                             {position_text(member.ends[0])},
                             {position_text(member.ends[1])},
                             cell(result.length, kLength),
                             {sections[i]},
                             {member_remarks(member)}}});
    }
    finish(std::move(table));
  }

  void add_ropes() const {
    Table table{Table::Kind::listing, "Ropes", {{"Rope"}, {"Runs through"}}, {}};
    for (const Rope& rope : structure_.ropes) {
      std::vector<std::string> stops;
      for (const Rope::Stop& stop : rope.path) {
        const std::string radius = style_.with_unit({std::abs(stop.radius), kLength});
        stops.push_back(point_text(stop.point) + (stop.radius == 0 ? "" : " (a pulley of radius " + radius + ")"));
      }
      table.rows.push_back({{{rope.name}, {all_of(stops)}}});
    }
    finish(std::move(table));
  }

  [[nodiscard]] std::string hold_text(const Restraint& restraint) const {
    if (const std::optional<Contact>& contact = restraint.contact) {
      return fmt::format("presses along {}, with friction {}{}", page_.components(contact->normal, kNumber),
                         rounded_text(contact->friction, 6),
                         contact->kinetic == contact->friction ? "" : ", sliding " + rounded_text(contact->kinetic, 6));
    }
    const std::string along = restraint.forces.empty() ? "" : "along " + directions_text(restraint.forces, style_);
    const std::string about = restraint.moments.empty() ? "" : "about " + directions_text(restraint.moments, style_);
    return along + (along.empty() || about.empty() ? "" : "; ") + about;
  }

  void add_restraints(const char* title, const char* kind, std::size_t first, std::size_t end) const {
    Table table{
        Table::Kind::listing, title, {{kind}, {"Type"}, {"On"}, {"Against"}, place_column("At"), {"Holds"}}, {}};
    for (std::size_t i = first; i < end; ++i) {
      const Restraint& restraint = structure_.restraints[i];
      const auto& picks = assembled_.geometry.restraints;
      const std::string picked = i < picks.size() && picks[i] ? ", " + picks[i]->name() : "";
      table.rows.push_back({{{restraint.name},
                             {statics_.restraint_types[i]},
                             {name_of(restraint.first) + picked},
                             {restraint.second ? name_of(*restraint.second) : ""},
                             {page_.position(restraint.at)},
                             {hold_text(restraint)}}});
    }
    finish(std::move(table));
  }

  [[nodiscard]] std::string place_of_load(std::size_t index) const {
    const LoadRequest& load = request_.loads[index];
    const std::vector<LoadGeometry>& places = assembled_.geometry.loads;
    if (load.on_all_faces) return "all faces";
    if (index < places.size() && places[index].picked)
      return (load.within ? "a part of " : "") + places[index].picked->name();
    if (!load.at) return "";
    return position_text(*load.at) + (load.to ? " to " + position_text(*load.to) : "");
  }

  void add_loads() const {
    Table table{Table::Kind::listing, "Loads, before any factor", {{"Load"}, {"Case"}, {"On"}, {"At"}, {"Is"}}, {}};
    for (std::size_t i = 0; i < assembled_.loads.size(); ++i) {
      const NamedLoad& load = assembled_.loads[i];
      const Cell load_case{statics_.combinations.empty() || load.unknown ? "" : load.load_case};
      if (load.kind == NamedLoad::Kind::load) {
        const LoadRequest& given = request_.loads[i];
        table.rows.push_back(
            {{{load.name}, load_case, {name_of(given.on)}, {place_of_load(i)}, {load_text(given, load, page_)}}});
      } else {
        table.rows.push_back({{{"own weight"},
                               load_case,
                               {load.name},
                               {page_.position(load.at)},
                               {style_.with_unit({norm(load.force), kForce})}}});
      }
    }
    finish(std::move(table));
  }

  static std::string all_of(const std::vector<std::string>& items) { return listed(items, items.size()); }

  const StructureRequest& request_;
  const StaticsResult& statics_;
  const AssembledStructure& assembled_;
  const Structure& structure_;
  const StaticsPage& page_;
  const NumberStyle& style_;
};

}  // namespace

Table combination_table(const std::vector<Loading>& combinations, std::string title) {
  Table table{Table::Kind::listing, std::move(title), {{"Combination"}, {"Loads"}}, {}};
  for (const Loading& loading : combinations)
    table.rows.push_back(
        {{{loading.combination}, {factors_text(*loading.factors)}}, "combination." + loading.combination});
  return table;
}

void add_input_tables(const Results& results, const NumberStyle& style, Document& document) {
  const auto* request = results.structs.find<std::shared_ptr<const StructureRequest>>("statics");
  if (request == nullptr) return;
  const StaticsResult& statics = *statics_of(results);
  InputTables(**request, statics, StaticsPage(style, document, statics.assembled->structure.plane)).add();
}

}  // namespace guldin
