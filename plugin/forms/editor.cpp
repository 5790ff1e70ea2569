// From a form's values to edits of the text.
#include "plugin/forms/editor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "plugin/forms/items.hpp"
#include "plugin/forms/typed.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;
using Edit = TomlEdit::Kind;
using NodeKind = TomlNode::Kind;

KeyPath below(KeyPath path, std::string_view key) {
  path.emplace_back(key);
  return path;
}

// The values that the item is to have, with those of the fields that do not count left empty.
FormValues completed(const TableSpec& form, const FormValues& old, const FormValues& typed, bool is_new) {
  FormValues values = old;
  for (const auto& [key, text] : typed) {
    if (!values.contains(key)) {
      std::vector<std::string> keys;
      for (const KeySpec& field : form.fields) keys.push_back(field.key);
      const std::string hint = suggestion(key, keys);
      throw Refusal("unknown-key", fmt::format("there is no field '{}'{}", key,
                                               hint.empty() ? "; there are " + listed(keys, keys.size()) : hint));
    }
    if (trimmed(text) != trimmed(values[key])) values[key] = trimmed(text);
  }
  const KeySpec& choice = form.fields.front();
  if (choice.kind != Kind::choice) return values;
  std::string& chosen = values[choice.key];
  const auto is_stray = [&](const KeySpec& field) {
    return values[field.key] != old.at(field.key) && !values[field.key].empty() && !is_shown(field, values);
  };
  if (typed.contains(choice.key) && !trimmed(typed.at(choice.key)).empty()) {
    if (chosen != old.at(choice.key)) chosen = parse_toml_value(toml_of_typed(choice, chosen)).text;
  } else {
    chosen = old.at(choice.key);
    if (is_new || std::ranges::any_of(form.fields, is_stray)) chosen = implied_choice(form, typed, chosen);
    if (const auto stray = std::ranges::find_if(form.fields, is_stray); stray != form.fields.end()) {
      throw Refusal("bad-value", fmt::format("{}: it does not apply to the {} '{}'", stray->label, choice.key, chosen));
    }
  }
  for (const KeySpec& field : form.fields) {
    std::string& text = values[field.key];
    const bool is_fresh = is_new || chosen != old.at(choice.key);
    if (!is_shown(field, values)) {
      text = is_fresh ? "" : old.at(field.key);
    } else if (field.kind == Kind::parts && text.empty() && (is_fresh || !old.at(field.key).empty())) {
      text = "all";
    }
  }
  return values;
}

bool is_of_axis(const TableSpec& form, const KeySpec& field) {
  return std::ranges::any_of(form.fields, [&](const KeySpec& axis) {
    return is_axis(axis) && (field.key == axis.key || field.key == point_key_of(axis));
  });
}

// The edits of one item.
class ItemWriter {
 public:
  ItemWriter(KeyPath path, const TomlNode* item, std::vector<TomlEdit>& edits)
      : path_(std::move(path)), item_(item), edits_(edits) {}

  void write(const TableSpec& form, const FormValues& old, const FormValues& values) {
    if (is_single_value(form)) return set(path_, item_, toml_of_typed(form.fields[0], values.at("value")));
    if (item_ == nullptr) edits_.push_back({Edit::add_table, path_});
    for (const KeySpec& field : form.fields) {
      if (is_axis(field)) write_axis(form, field, old, values);
      if (is_of_axis(form, field)) continue;
      const std::string& text = values.at(field.key);
      if (field.key == "kind" || (text == old.at(field.key) && (item_ != nullptr || text.empty()))) continue;
      if (field.kind == Kind::seat) {
        write_seat(field, text);
      } else if (const std::size_t dot = field.key.find('.'); dot != std::string::npos) {
        write_inner(field, field.key.substr(0, dot), field.key.substr(dot + 1), values);
      } else if (text.empty() || (field.kind == Kind::choice && text == "custom")) {
        remove(field.key);
      } else {
        set(below(path_, field.key), key_at(field.key), toml_of_typed(field, text));
      }
    }
    // Last, and with the table added again: one that dotted keys make would go with the last of them.
    for (const KeyPath& path : removals_) edits_.push_back({Edit::remove, path});
    if (!removals_.empty()) edits_.push_back({Edit::add_table, path_});
  }

 private:
  [[nodiscard]] const TomlNode* key_at(std::string_view key) const {
    return item_ != nullptr ? item_->child(key) : nullptr;
  }

  void remove(std::string_view key) {
    if (key_at(key) != nullptr) removals_.push_back(below(path_, key));
  }

  void set(const KeyPath& path, const TomlNode* old, const std::string& toml) {
    if (old == nullptr) return edits_.push_back({Edit::set, path, toml});
    change(path, *old, parse_toml_value(toml), toml);
  }

  // Only the items that differ, so that the others keep their spelling and comments.
  // NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
  void change(const KeyPath& path, const TomlNode& old, const TomlNode& value, const std::string& toml) {
    if (same_value(old, value)) return;
    if (old.kind == NodeKind::list &&
        std::ranges::equal(old.children, value.children, {}, &TomlNode::kind, &TomlNode::kind) &&
        value.kind == old.kind) {
      for (std::size_t i = 0; i < old.children.size(); ++i) {
        change(below(path, std::to_string(i)), old.children[i], value.children[i], toml_value(value.children[i]));
      }
    } else if (old.kind == NodeKind::table && value.kind == old.kind) {
      for (const TomlNode& key : value.children) set(below(path, key.key), old.child(key.key), toml_value(key));
      for (const TomlNode& key : old.children) {
        if (value.child(key.key) == nullptr) removals_.push_back(below(path, key.key));
      }
    } else {
      edits_.push_back({Edit::set, path, toml});
    }
  }

  void write_seat(const KeySpec& field, const std::string& text) {
    const TypedSeat seat = text.empty() ? TypedSeat{} : seat_of_typed(field, text);
    const TomlNode* old = text.empty() ? nullptr : key_at(seat.key);
    for (const std::string_view key : kSeatKeys) {
      if (key == seat.key || key_at(key) == nullptr) continue;
      if (old != nullptr || text.empty()) {
        remove(key);
        continue;
      }
      // The new key takes the place of the old one, and its comment.
      old = key_at(key);
      edits_.push_back({Edit::rename, below(path_, key), seat.key});
    }
    if (!text.empty()) set(below(path_, seat.key), old, seat.toml);
  }

  // As "z" where that says all, and otherwise as { through = ..., direction = ... }.
  void write_axis(const TableSpec& form, const KeySpec& axis, const FormValues& old, const FormValues& values) {
    const KeySpec& point = *std::ranges::find(form.fields, point_key_of(axis), &KeySpec::key);
    const std::string& direction = values.at(axis.key);
    const std::string& through = values.at(point.key);
    if (direction == old.at(axis.key) && through == old.at(point.key)) return;
    if (direction.empty() && through.empty()) return remove(axis.key);
    const TomlNode* node = key_at(axis.key);
    const bool is_table = node != nullptr && node->kind == NodeKind::table;
    if (through.empty() && is_axis_name(direction) && !is_table) {
      return set(below(path_, axis.key), node, toml_of_typed(axis, direction));
    }
    std::string keys = through.empty() ? "" : "through = " + toml_of_typed(point, through);
    if (!direction.empty()) keys += (keys.empty() ? "direction = " : ", direction = ") + toml_of_typed(axis, direction);
    set(below(path_, axis.key), node, "{ " + keys + " }");
  }

  // Of `outer = { inner = ... }`.
  void write_inner(const KeySpec& field, const std::string& outer, const std::string& inner, const FormValues& values) {
    const KeyPath table = below(path_, outer);
    const TomlNode* old = key_at(outer);
    const auto is_filled = [&](const auto& one) { return one.first.starts_with(outer + ".") && !one.second.empty(); };
    if (std::ranges::none_of(values, is_filled)) return remove(outer);
    if (values.at(field.key).empty()) return removals_.push_back(below(table, inner));
    if (old == nullptr && opened_.insert(outer).second) edits_.push_back({Edit::set, table, "{}"});
    set(below(table, inner), old != nullptr ? old->child(inner) : nullptr, toml_of_typed(field, values.at(field.key)));
  }

  KeyPath path_;
  const TomlNode* item_;
  std::vector<TomlEdit>& edits_;
  std::vector<KeyPath> removals_;
  std::set<std::string> opened_;
};

}  // namespace

void StudyEditor::touch(const std::string& table, const std::string& name) {
  if (touched_.contains({table, name})) study();
  touched_.emplace(table, name);
}

void StudyEditor::write(const TableSpec& form, const std::string& name, const FormValues& values) {
  touch(form.table, name);
  const TomlNode* item = study_.find({form.table, name});
  const std::optional<ListedMember> listed = listed_member(study_, form.table, name);
  const bool is_new = item == nullptr && !listed;
  if (is_new) require_item_name(form.table, name);
  const FormValues old = read_form(study_, form, name);
  const FormValues wanted = completed(form, old, values, is_new);
  if (!is_new && wanted == old) return;
  if (listed) unlisted_[listed->list].insert(listed->index);
  ItemWriter({form.table, name}, item, edits_).write(form, old, wanted);
}

void StudyEditor::remove(const StudyItem& item) {
  if (item.name.empty() && is_unnamed_item(item.table)) return apply({Edit::remove, {item.table}});
  touch(item.table, item.name);
  if (const auto listed = listed_member(study_, item.table, item.name)) {
    unlisted_[listed->list].insert(listed->index);
  } else if (study_.find({item.table, item.name}) != nullptr) {
    edits_.push_back({Edit::remove, {item.table, item.name}});
    shrunk_.insert(item.table);
  }
}

void StudyEditor::apply(TomlEdit edit) {
  if (edit.path.size() >= 2 && edit.kind != Edit::rename && std::ranges::count(kMemberLists, edit.path[0]) == 0) {
    touch(edit.path[0], edit.path[1]);
    edits_.push_back(std::move(edit));
    return;
  }
  study();  // it may concern any item
  study_.apply({&edit, 1});
}

const StudyText& StudyEditor::study() {
  for (const auto& [list, indices] : unlisted_) {
    if (indices.size() == study_.find({list})->children.size()) {
      edits_.push_back({Edit::remove, {list}});
      continue;
    }
    for (auto index = indices.rbegin(); index != indices.rend(); ++index) {
      edits_.push_back({Edit::remove, ListedMember{list, *index}.path()});
    }
  }
  study_.apply(edits_);
  for (const std::string& table : shrunk_) {
    if (const TomlNode* group = study_.find({table}); group != nullptr && group->children.empty())
      study_.remove({table});
  }
  *this = StudyEditor(study_);
  return study_;
}

void write_form(StudyText& study, const TableSpec& form, const std::string& name, const FormValues& values) {
  StudyEditor editor(study);
  editor.write(form, name, values);
  study = editor.study();
}

void remove_item(StudyText& study, const StudyItem& item) {
  StudyEditor editor(study);
  editor.remove(item);
  study = editor.study();
}

}  // namespace guldin
