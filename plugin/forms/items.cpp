// Listing a study's items, and reading their forms.
#include "plugin/forms/items.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "plugin/forms/typed.hpp"
#include "study/schema/settings.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using NodeKind = TomlNode::Kind;

constexpr std::size_t kSummaryParts = 4;

// A field that is filled in decides a table's choice; the first such counts.
struct Implication {
  std::string_view table;
  std::string_view field;
  std::string_view choice;
};

constexpr std::array<Implication, 26> kImplications{{
    {"load", "spin", "spin"},
    {"load", "acceleration", "acceleration"},
    {"load", "temperature", "temperature"},
    {"load", "intensity", "distributed"},
    {"load", "from", "distributed"},
    {"load", "to", "distributed"},
    {"load", "fluid.density", "fluid"},
    {"load", "fluid.level", "fluid"},
    {"load", "pressure", "pressure"},
    {"load", "force", "force"},
    {"load", "magnitude", "magnitude"},
    {"load", "mass", "mass"},
    {"load", "direction", "magnitude"},
    {"load", "angle", "magnitude"},
    {"load", "toward", "magnitude"},
    {"load", "moment", "moment"},
    {"cut", "through", "one plane"},
    {"cut", "normal", "one plane"},
    {"body", "part", "modelled"},
    {"body", "material", "modelled"},
    {"body", "density", "modelled"},
    {"body", "materials", "modelled"},
    {"body", "points", "by points"},
    {"body", "center", "by points"},
    {"support", "holds", "custom"},
    {"joint", "holds", "custom"},
}};

void append(std::vector<std::string>& parts, std::string part) {
  if (parts.size() <= kSummaryParts) parts.push_back(parts.size() < kSummaryParts ? std::move(part) : "…");
}

std::string joined(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return text;
}

// Of a table that no form shows anything of.
std::string summary_of(const TomlNode& item) {
  std::vector<std::string> parts;
  for (const TomlNode& key : item.children) {
    const bool is_long = std::ranges::any_of(key.children, [](const TomlNode& one) { return !one.children.empty(); });
    append(parts, is_long ? fmt::format("{} ({})", key.key, key.children.size())
                          : key.key + " " + (key.kind == NodeKind::text ? key.text : toml_value(key)));
  }
  return joined(parts);
}

std::string summary_of(const TableSpec& form, const TomlNode& item) {
  const FormValues values = values_of(form, item);
  if (form.fields.size() == 1) return values.begin()->second;
  std::vector<std::string> parts;
  for (const KeySpec& field : form.fields) {
    std::string text = values.at(field.key);
    if (text.empty() || field.key == "kind") continue;
    const bool is_pick = field.kind == Kind::seat && item.child("at") == nullptr;
    if (is_pick || field.kind == Kind::choice || field.kind == Kind::material || reads_results(field)) {
      append(parts, text);
      continue;
    }
    if (typed_pieces(text, ",").size() > 1) text = "(" + text + ")";
    std::string word = field.key;
    std::ranges::replace_if(
        word, [](char c) { return c == '.' || c == '_'; }, ' ');
    append(parts, word + " " + text);
  }
  return parts.empty() ? summary_of(item) : joined(parts);
}

void add_listed_members(const StudyText& study, std::vector<StudyItem>& items) {
  for (const TomlNode& list : study.root().children) {
    if (std::ranges::count(kMemberLists, list.key) == 0) continue;
    for (const TomlNode& name : list.children) {
      if (name.kind == NodeKind::text) items.push_back({"member", name.text, ListedMember{list.key}.type(), name.line});
    }
  }
}

const std::vector<TomlNode>& items_in(const TomlNode* group) {
  static const std::vector<TomlNode> none;
  return group != nullptr && group->kind == NodeKind::table ? group->children : none;
}

}  // namespace

std::optional<ListedMember> listed_member(const StudyText& study, const std::string& table, const std::string& name) {
  if (table != "member") return {};
  for (const std::string_view key : kMemberLists) {
    const TomlNode* list = study.root().child(key);
    if (list == nullptr || list->kind != NodeKind::list) continue;
    const auto found = std::ranges::find(list->children, name, &TomlNode::text);
    if (found == list->children.end() || study.find({table, name}) != nullptr) continue;
    return ListedMember{list->key, static_cast<std::size_t>(found - list->children.begin())};
  }
  return {};
}

bool has_item(const StudyText& study, const std::string& table, const std::string& name) {
  return study.find({table, name}) != nullptr || listed_member(study, table, name);
}

void require_item_name(const std::string& table, const std::string& name) {
  if (trimmed(name).empty() || name.find('.') != std::string::npos) {
    throw Refusal("bad-name", "a name cannot be empty or hold a dot, as dots divide the paths of results");
  }
  if (trimmed(name) != name) throw Refusal("bad-name", "a name cannot begin or end with a space");
  if (table == "points" && std::ranges::count(kMemberLists, name) > 0) {
    throw Refusal("bad-name", fmt::format("a point cannot be named '{}', which lists members", name));
  }
  if (table != "parameters" && table != "find" && table != "range") return;
  if (!std::ranges::all_of(name, is_name_character) || plain_number(name.substr(0, 1)) || name == "pi") {
    throw Refusal("bad-name",
                  "a parameter's name has letters, digits and _, does not begin with a digit, and is not pi");
  }
}

bool is_single_value(const TableSpec& form) { return form.shape == TableSpec::Shape::values; }

bool is_unnamed_item(const std::string& table) {
  const TableSpec* spec = table_of(table);
  return spec != nullptr && spec->shape == TableSpec::Shape::single && spec->fields.front().kind != Kind::table;
}

std::string implied_choice(const TableSpec& form, const FormValues& values, const std::string& otherwise) {
  for (const Implication& rule : kImplications) {
    if (rule.table != form.table) continue;
    const auto value = values.find(std::string(rule.field));
    if (value != values.end() && !value->second.empty()) return std::string(rule.choice);
  }
  return otherwise;
}

FormValues values_of(const TableSpec& form, const TomlNode& item) {
  if (is_single_value(form)) return {{"value", typed_value(form.fields[0], item)}};
  FormValues values;
  for (const KeySpec& field : form.fields) {
    const TomlNode* node = field.key == "kind" ? nullptr : &item;
    for (const std::string_view key : split(field.key, '.')) node = node != nullptr ? node->child(key) : nullptr;
    values[field.key] =
        field.kind == Kind::seat ? typed_seat(item) : (node != nullptr ? typed_value(field, *node) : "");
  }
  const KeySpec& first = form.fields.front();
  if (first.kind == Kind::choice && values[first.key].empty()) {
    // A support needs its type said, and a body its parts.
    const bool needs_type = form.table == "support" || form.table == "joint";
    values[first.key] = implied_choice(form, values, needs_type ? "" : first.choices[form.table == "body" ? 1 : 0]);
  }
  return values;
}

FormValues read_form(const StudyText& study, const TableSpec& form, const std::string& name) {
  if (const TomlNode* item = study.find({form.table, name})) return values_of(form, *item);
  FormValues values;
  for (const KeySpec& field : form.fields) values[field.key] = field.kind == Kind::choice ? field.choices[0] : "";
  if (const auto listed = listed_member(study, form.table, name)) values["type"] = listed->type();
  return values;
}

std::vector<StudyItem> items_of(const StudyText& study) {
  std::vector<StudyItem> items;
  for (const TableSpec& form : forms()) {
    if (form.table == "member") add_listed_members(study, items);
    for (const TomlNode& item : items_in(study.root().child(form.table))) {
      items.push_back({form.table, item.key, summary_of(form, item), item.line});
    }
  }
  for (const TomlNode& group : study.root().children) {
    // A single table may have the name of one of the study's own keys.
    const bool is_table = group.kind == NodeKind::table && table_of(group.key) != nullptr;
    if ((settings_table().find(group.key) != nullptr && !is_table) || form_of(group.key) != nullptr) continue;
    if (is_unnamed_item(group.key)) {
      items.push_back({group.key, "", summary_of(group), group.line});
      continue;
    }
    for (const TomlNode& item : items_in(&group)) items.push_back({group.key, item.key, summary_of(item), item.line});
  }
  return items;
}

std::string path_of(const StudyItem& item) { return item.name.empty() ? item.table : item.table + "." + item.name; }

std::string item_path_at(const StudyText& study, const Place& place) {
  const TableSpec* table = table_of(place.table);
  if (table == nullptr) return {};
  if (is_unnamed_item(place.table)) return place.table;
  if (!place.name.empty()) return place.table + "." + place.name;
  const TomlNode* list = study.find({place.table});
  if (list == nullptr || table->shape != TableSpec::Shape::list) return {};
  const auto member = std::ranges::find(list->children, place.path(), &TomlNode::path);
  return member != list->children.end() ? "member." + member->text : "";
}

std::string free_name(const StudyText& study, const TableSpec& form) {
  const auto is_free = [&](const std::string& name) { return !has_item(study, form.table, name); };
  if (form.table == "find" || form.table == "range") {
    for (const TomlNode& parameter : items_in(study.root().child("parameters"))) {
      if (is_free(parameter.key)) return parameter.key;
    }
  }
  for (int count = 0;; ++count) {
    std::string name = (form.table == "parameters" ? "p" : form.table) + std::to_string(count + 1);
    if (form.table == "points")
      name = static_cast<char>('A' + count % 26) + (count < 26 ? "" : std::to_string(count / 26));
    if (is_free(name)) return name;
  }
}

}  // namespace guldin
