#include "plugin/methods/editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "core/diagnostics.hpp"
#include "plugin/forms/editor.hpp"
#include "plugin/forms/presets.hpp"
#include "plugin/methods/params.hpp"
#include "plugin/protocol/json.hpp"

namespace guldin {
namespace {

// In the order of KeySpec::Kind.
constexpr std::array<std::string_view, 18> kKindNames{
    "quantity", "vector",   "direction", "point",      "points", "seat",       "parts", "choice", "name",
    "names",    "material", "truth",     "comparison", "pairs",  "expression", "text",  "file",   "table"};

protocol::FormField field_of(const KeySpec& key) {
  // A host knows four exponents, and converts by them. These have one unit in every study, so they go as numbers.
  const bool has_own_unit = key.dimension == kAngularSpeed || key.dimension.temperature != 0;
  return {.key = key.key,
          .label = has_own_unit ? fmt::format("{} ({})", key.label, Units{}.symbol(key.dimension)) : key.label,
          .kind = std::string(kKindNames.at(static_cast<std::size_t>(key.kind))),
          .help = key.help,
          .dimension = named_dimension(has_own_unit ? kNumber : key.dimension),
          .placeholder = key.placeholder,
          .choices = key.choices,
          .words = key.words,
          .picks = picks_for(key),
          .least = key.least,
          .most = key.most == std::numeric_limits<std::size_t>::max() ? std::nullopt : std::optional(key.most),
          .shown_by = protocol::null_if_empty(key.shown_by),
          .shown_for = key.shown_for,
          .advanced = key.advanced};
}

void require_keys(const Json& object, std::initializer_list<std::string_view> keys, std::string_view what) {
  for (const auto& [key, value] : object.items()) {
    if (std::ranges::count(keys, key) == 0) require(false, fmt::format("{} takes no '{}'", what, key));
  }
}

bool gives(const Json& object, const char* key) { return object.contains(key) && !object[key].is_null(); }

FormValues values_in(const Json& json) {
  require(json.is_object(), "'values' must be an object");
  FormValues values;
  for (const auto& [key, value] : json.items()) {
    require(value.is_primitive(), "each of 'values' must be a string, a number, a truth or null");
    values[key] = value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : value.dump());
  }
  return values;
}

void edit_key(const Json& edit, StudyEditor& editor) {
  require_keys(edit, {"key", "toml", "remove"}, "an edit with 'key'");
  require(edit["key"].is_array() && !edit["key"].empty(), "'key' must be a list of strings");
  KeyPath path;
  for (const Json& key : edit["key"]) path.push_back(text_of(key, "key"));
  const bool removes = gives(edit, "remove") && edit["remove"] == true;
  require(removes != gives(edit, "toml"), "an edit with 'key' needs either 'toml', or 'remove' as true");
  editor.apply(removes ? TomlEdit{TomlEdit::Kind::remove, path}
                       : TomlEdit{TomlEdit::Kind::set, path, text_of(edit["toml"], "toml")});
}

void edit_item(const Json& edit, StudyEditor& editor) {
  require_keys(edit, {"table", "name", "values", "remove", "rename"}, "an edit with 'table'");
  require(gives(edit, "table") && gives(edit, "name"), "an edit needs 'key', or 'table' and 'name'");
  const StudyItem item{text_of(edit["table"], "table"), text_of(edit["name"], "name"), ""};
  const bool removes = gives(edit, "remove") && edit["remove"] == true;
  require(std::ranges::count(std::array{removes, gives(edit, "rename"), gives(edit, "values")}, true) == 1,
          "an edit with 'table' needs just one of 'values', 'rename', and 'remove' as true");
  try {
    if (removes) return editor.remove(item);
    if (gives(edit, "rename")) {
      StudyText study = editor.study();
      rename_item(study, item, text_of(edit["rename"], "rename"));
      editor = StudyEditor(study);
      return;
    }
    const TableSpec* form = form_of(item.table);
    require(form != nullptr, "there is no form for '" + item.table + "'; 'forms' lists them");
    editor.write(*form, item.name, values_in(edit["values"]));
  } catch (const Refusal& refusal) {
    const Place& place = refusal.place();
    throw Refusal(refusal.code(), refusal.cause(), {place.file, place.line, item.table, item.name});
  }
}

protocol::EditedStudy with_items(const StudyText& study) {
  protocol::EditedStudy edited{study.text()};
  for (const StudyItem& item : items_of(study)) {
    std::optional<FormValues> values;
    if (const TableSpec* form = form_of(item.table)) {
      values = read_form(study, *form, item.name);
      std::erase_if(*values, [](const auto& value) { return value.second.empty(); });
    }
    edited.items.push_back({item.table, item.name, item.summary, item.line, std::move(values)});
  }
  return edited;
}

}  // namespace

protocol::NamedDimension named_dimension(const Dimension& dimension) {
  std::string name = describe(dimension);
  name.erase(0, name.find(' ') + 1);
  if (dimension == kNumber) name = "number";
  if (dimension == kForce / kLength) name = "force per length";
  return {name, dimension.length, dimension.mass, dimension.force, dimension.angle};
}

Json forms_json() {
  protocol::FormList list;
  for (const TableSpec& form : forms()) {
    list.forms.push_back({form.table, form.title, form.help});
    for (const KeySpec& key : form.fields) list.forms.back().fields.push_back(field_of(key));
  }
  return protocol::encode(list);
}

Json edit_json(const Json& params, const Progress& progress) {
  require(params.is_object() || params.empty(), "'params' must be an object");
  require_keys(params, {"study", "edits", "progress"}, "'edit'");
  StudyEditor editor(StudyText(gives(params, "study") ? text_of(params["study"], "study") : ""));
  if (gives(params, "edits")) {
    require(params["edits"].is_array(), "'edits' must be a list");
    double done = 0;
    for (const Json& edit : params["edits"]) {
      report(progress, "editing", done++ / static_cast<double>(params["edits"].size()));
      require(edit.is_object(), "each edit must be an object");
      edit.contains("key") ? edit_key(edit, editor) : edit_item(edit, editor);
    }
  }
  return protocol::encode(with_items(editor.study()));
}

Json presets_json(const Json& params) {
  require(params.is_object() && gives(params, "table"), "'presets' needs a 'table'");
  require_keys(params, {"table", "name", "items", "has_model", "can_be_elastic", "box", "safety_factors", "progress"},
               "'presets'");
  try {
    return protocol::encode(presets_for(protocol::decode<protocol::PresetRequest>(params)));
  } catch (const Json::exception& error) {
    throw RpcError(RpcCode::invalid_params, error.what());
  }
}

}  // namespace guldin
