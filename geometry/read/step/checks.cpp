#include "geometry/read/step/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/warnings.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/step/product_data.hpp"
#include "geometry/read/step/tessellation.hpp"

namespace guldin::step {
namespace {

// The types that are looked for by name, or that would be passed over as unknown.
constexpr auto kSoughtTypes = std::to_array<std::string_view>({"PRODUCT_DEFINITION",
                                                               "PRODUCT_DEFINITION_SHAPE",
                                                               "PRODUCT_DEFINITION_RELATIONSHIP",
                                                               "NEXT_ASSEMBLY_USAGE_OCCURRENCE",
                                                               "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE",
                                                               "MAKE_FROM_USAGE_OPTION",
                                                               "SHAPE_DEFINITION_REPRESENTATION",
                                                               "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION",
                                                               "REPRESENTATION_RELATIONSHIP",
                                                               "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION",
                                                               "SHAPE_REPRESENTATION_RELATIONSHIP",
                                                               "ITEM_DEFINED_TRANSFORMATION",
                                                               "AXIS2_PLACEMENT_3D",
                                                               "AXIS2_PLACEMENT_2D",
                                                               "AXIS1_PLACEMENT",
                                                               "MAPPED_ITEM",
                                                               "MANIFOLD_SOLID_BREP",
                                                               "BREP_WITH_VOIDS",
                                                               "FACETED_BREP",
                                                               "SHELL_BASED_SURFACE_MODEL",
                                                               "FACE_BASED_SURFACE_MODEL",
                                                               "GEOMETRIC_SET",
                                                               "GEOMETRIC_CURVE_SET",
                                                               "ADVANCED_FACE",
                                                               "TESSELLATED_SOLID",
                                                               "TESSELLATED_SHELL",
                                                               "TRIANGULATED_FACE",
                                                               "COMPLEX_TRIANGULATED_FACE",
                                                               "TRIANGULATED_SURFACE_SET",
                                                               "COMPLEX_TRIANGULATED_SURFACE_SET",
                                                               "RATIONAL_B_SPLINE_CURVE",
                                                               "RATIONAL_B_SPLINE_SURFACE",
                                                               "GLOBAL_UNIT_ASSIGNED_CONTEXT",
                                                               "SI_UNIT",
                                                               "CONVERSION_BASED_UNIT",
                                                               "LENGTH_UNIT",
                                                               "PLANE_ANGLE_UNIT"});

// Whether the two words have an edit distance of one.
bool is_one_edit_apart(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  return std::max(a.size(), b.size()) == 1;
}

bool is_in_a_representation(const File& file, Id item) {
  return std::ranges::any_of(file.types(), [&](std::string_view type) {
    return (type.find("REPRESENTATION") != std::string_view::npos || type.ends_with("_MODEL") ||
            type.starts_with("TESSELLATED_GEOMETRIC")) &&
           !file.users(type, item).empty();
  });
}

// Refuses a representation whose reference to a solid is evidently damaged.
void check_items(const File& file) {
  for (const std::string kind : {"", "ADVANCED_BREP_", "FACETED_BREP_", "TESSELLATED_"}) {
    for (const Id id : file.all(kind + "SHAPE_REPRESENTATION")) {
      const Value record = file.get(id);
      bool has_body = kind.empty();
      for (const Value& field : record.fields("REPRESENTATION")[1].items) {
        const Id item = file.link(id, field, {"BREP", "PLACEMENT", "MAPPED", "_MODEL", "_SET", "TESSELLATED"});
        has_body = has_body || !file.is_of(item, {"PLACEMENT"});
      }
      if (!has_body) throw file.unreadable(id, "it lacks its solid");
    }
  }
}

}  // namespace

void check_spelling(const File& file) {
  for (const std::string_view type : file.types()) {
    if (std::ranges::find(kSoughtTypes, type) != kSoughtTypes.end()) continue;
    for (const std::string_view sought : kSoughtTypes) {
      if (!is_one_edit_apart(type, sought)) continue;
      throw file.unreadable(file.all(type).front(), fmt::format("its type is a misspelt {}", sought));
    }
  }
}

void check_unused_entities(const File& file, Warnings& warnings) {
  const std::vector<Id> faulty = file.faulty();
  const auto cause = [&](Id id) {
    for (const Id used : file.references(id)) {
      if (file.is_well_formed(id) && !file.has(used)) return fmt::format("#{} needs #{}, which is missing", id, used);
    }
    return fmt::format("#{} cannot be read", id);
  };
  for (const Id id : faulty) {
    if (file.is_of(id, {"PRODUCT_DEFINITION_SHAPE", "SHAPE_DEFINITION_REPRESENTATION", "SHAPE_REPRESENTATION",
                        "ASSEMBLY_USAGE", "COMPONENT_USAGE"})) {
      throw damaged(cause(id), file.place(id));
    }
  }
  // A reference that has lost its '#' reads as a number. The entity stays well formed, but no search finds it.
  for (const auto& [type, references] :
       {std::pair{"PRODUCT_DEFINITION_SHAPE", 1}, {"SHAPE_DEFINITION_REPRESENTATION", 2}}) {
    for (const Id id : file.all(type)) {
      if (std::ssize(file.references(id)) >= references) continue;
      const std::vector<Value> fields = file.get(id).items;
      if (std::ranges::any_of(fields, [](const Value& field) { return field.kind == Value::Kind::kNumber; })) {
        throw file.unreadable(id, "it has a number in place of a reference");
      }
    }
  }
  if (faulty.empty()) return;
  warnings.add(warning::kEntitiesIgnored, fmt::format("{}:{}: {}; no body needs it", file.path(),
                                                      file.place(faulty.front()).line, cause(faulty.front())));
}

void check_placements_used(const File& file, const std::set<Id>& occurrences, Warnings& warnings) {
  for (const Id link : file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
    const Id shape = file.link(link, file.get(link)[1], {"PRODUCT_DEFINITION_SHAPE"});
    const Id usage = file.link(shape, file.get(shape)[2], {"USAGE", "PRODUCT_DEFINITION_RELATIONSHIP"});
    if (occurrences.contains(usage) || file.is_of(usage, {"MAKE_FROM"})) continue;
    if (!file.is_of(usage, {"SPECIFIED_HIGHER_USAGE", "PROMISSORY_USAGE"}) &&
        file.type(usage) != "PRODUCT_DEFINITION_RELATIONSHIP") {
      throw file.unreadable(usage, "it places a part, but is no known kind of occurrence");
    }
    warnings.add(warning::kPlacementAssumed, fmt::format("{}:{}: the placement by #{} is of a kind that is not read",
                                                         file.path(), file.place(usage).line, usage));
  }
}

void check_bodies_used(const File& file, const std::set<Id>& tessellations, Warnings& warnings) {
  std::set<Id> unused;
  for (const char* type : {"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "TESSELLATED_SOLID"}) {
    for (const Id id : file.all(type)) {
      if (file.kept(id) || tessellations.contains(id) || names_exact_body(file, id)) continue;
      const auto is_read = [&](Id user) { return tessellations.contains(user); };
      if (std::ranges::none_of(file.users("TESSELLATED_SOLID", id), is_read) &&
          std::ranges::none_of(file.users("TESSELLATED_GEOMETRIC_SET", id), is_read)) {
        unused.insert(id);
      }
    }
  }
  if (!std::ranges::all_of(unused, [&](Id id) { return is_in_a_representation(file, id); })) check_items(file);
  if (unused.empty()) return;
  const Id first = *unused.begin();
  const std::string others = unused.size() == 1 ? "" : fmt::format(", like {} more", unused.size() - 1);
  warnings.add(warning::kBodyLeftOut, fmt::format("{}:{}: the solid #{} is in no part, and is left out{}", file.path(),
                                                  file.place(first).line, first, others));
}

void check_links(const File& file) {
  const auto check = [&](const char* type, std::size_t field, Kinds kinds) {
    for (const Id id : file.all(type)) {
      if (file.type(id) == type) file.link(id, file.get(id)[field], kinds);
    }
  };
  check("PRODUCT_DEFINITION_SHAPE", 2, {"PRODUCT_DEFINITION", "USAGE", "CHARACTERIZED", "ASPECT", "FEATURE"});
  check("SHAPE_DEFINITION_REPRESENTATION", 0, {"PRODUCT_DEFINITION_SHAPE", "PROPERTY", "ASPECT"});
  for (const std::size_t end : {2, 3}) check("SHAPE_REPRESENTATION_RELATIONSHIP", end, kRepresentations);
}

}  // namespace guldin::step
