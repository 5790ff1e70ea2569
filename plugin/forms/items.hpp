// What the forms' sources share about a study's items.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "plugin/forms/forms.hpp"

namespace guldin {

// The keys that list members by name alone; without its s, each is their type.
inline constexpr std::array<std::string_view, 3> kMemberLists{"bars", "cables", "beams"};

struct ListedMember {
  std::string list;
  std::size_t index = 0;

  [[nodiscard]] std::string type() const { return list.substr(0, list.size() - 1); }
  [[nodiscard]] KeyPath path() const { return {list, std::to_string(index)}; }
};

// Nothing unless the item is a member that has no table and that a list names.
std::optional<ListedMember> listed_member(const StudyText& study, const std::string& table, const std::string& name);
bool has_item(const StudyText& study, const std::string& table, const std::string& name);
// Refuses a name that the study's reader would.
void require_item_name(const std::string& table, const std::string& name);

// Whether its items are NAME = VALUE.
bool is_single_value(const TableSpec& form);
// Whether the table is itself one item, as [resultant] is.
bool is_unnamed_item(const std::string& table);
// Of an item that is there.
FormValues values_of(const TableSpec& form, const TomlNode& item);
// The choice that these other fields imply, or else `otherwise`.
std::string implied_choice(const TableSpec& form, const FormValues& values, const std::string& otherwise);

}  // namespace guldin
