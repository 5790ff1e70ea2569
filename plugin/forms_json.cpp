#include "plugin/forms_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "core/diagnostics.hpp"
#include "plugin/forms/editor.hpp"
#include "plugin/forms/presets.hpp"
#include "plugin/params.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

// In the order of KeySpec::Kind.
constexpr std::array<std::string_view, 18> kKindNames{
    "quantity", "vector",   "direction", "point",      "points", "seat",       "parts", "choice", "name",
    "names",    "material", "truth",     "comparison", "pairs",  "expression", "text",  "file",   "table"};

Json field_json(const KeySpec& field) {
  return {{"key", field.key},
          {"label", field.label},
          {"kind", kKindNames.at(static_cast<std::size_t>(field.kind))},
          {"help", field.help},
          {"dimension", dimension_json(field.dimension)},
          {"placeholder", field.placeholder},
          {"choices", field.choices},
          {"words", field.words},
          {"picks", picks_for(field)},
          {"least", field.least},
          {"most", field.most == std::numeric_limits<std::size_t>::max() ? Json() : Json(field.most)},
          {"shown_by", field.shown_by.empty() ? Json() : Json(field.shown_by)},
          {"shown_for", field.shown_for},
          {"advanced", field.advanced}};
}

void require_keys(const Json& object, std::initializer_list<std::string_view> keys, std::string_view what) {
  for (const auto& [key, value] : object.items()) {
    if (std::ranges::count(keys, key) == 0) require(false, fmt::format("{} takes no `{}`", what, key));
  }
}

bool gives(const Json& object, const char* key) { return object.contains(key) && !object[key].is_null(); }

FormValues values_in(const Json& json) {
  require(json.is_object(), "`values` must be an object");
  FormValues values;
  for (const auto& [key, value] : json.items()) {
    require(value.is_primitive(), "each of `values` must be a string, a number, a truth or null");
    values[key] = value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : value.dump());
  }
  return values;
}

void edit_key(const Json& edit, StudyEditor& editor) {
  require_keys(edit, {"key", "toml", "remove"}, "an edit with `key`");
  require(edit["key"].is_array() && !edit["key"].empty(), "`key` must be a list of strings");
  KeyPath path;
  for (const Json& key : edit["key"]) path.push_back(text_of(key, "key"));
  const bool removes = gives(edit, "remove") && edit["remove"] == true;
  require(removes != gives(edit, "toml"), "an edit with `key` needs either `toml`, or `remove` as true");
  editor.apply(removes ? TomlEdit{TomlEdit::Kind::remove, path}
                       : TomlEdit{TomlEdit::Kind::set, path, text_of(edit["toml"], "toml")});
}

void edit_item(const Json& edit, StudyEditor& editor) {
  require_keys(edit, {"table", "name", "values", "remove", "rename"}, "an edit with `table`");
  require(gives(edit, "table") && gives(edit, "name"), "an edit needs `key`, or `table` and `name`");
  const StudyItem item{text_of(edit["table"], "table"), text_of(edit["name"], "name"), ""};
  const bool removes = gives(edit, "remove") && edit["remove"] == true;
  require(std::ranges::count(std::array{removes, gives(edit, "rename"), gives(edit, "values")}, true) == 1,
          "an edit with `table` needs just one of `values`, `rename`, and `remove` as true");
  try {
    if (removes) return editor.remove(item);
    if (gives(edit, "rename")) {
      StudyText study = editor.study();
      rename_item(study, item, text_of(edit["rename"], "rename"));
      editor = StudyEditor(study);
      return;
    }
    const TableSpec* form = form_of(item.table);
    require(form != nullptr, "there is no form for `" + item.table + "`; `forms` lists them");
    editor.write(*form, item.name, values_in(edit["values"]));
  } catch (const Refusal& refusal) {
    const Place& place = refusal.place();
    throw Refusal(refusal.code(), refusal.cause(), {place.file, place.line, item.table, item.name});
  }
}

Json items_json(const StudyText& study) {
  Json items = Json::array();
  for (const StudyItem& item : items_of(study)) {
    Json values;
    if (const TableSpec* form = form_of(item.table)) {
      values = Json::object();
      for (auto& [key, text] : read_form(study, *form, item.name)) {
        if (!text.empty()) values[key] = std::move(text);
      }
    }
    items.push_back({{"table", item.table},
                     {"name", item.name},
                     {"summary", item.summary},
                     {"line", item.line},
                     {"values", std::move(values)}});
  }
  return items;
}

}  // namespace

Json dimension_json(const Dimension& dimension) {
  std::string name = describe(dimension);
  name.erase(0, name.find(' ') + 1);
  if (dimension == kNumber) name = "number";
  if (dimension == kForce / kLength) name = "force per length";
  return {{"name", name},
          {"length", dimension.length},
          {"mass", dimension.mass},
          {"force", dimension.force},
          {"angle", dimension.angle}};
}

Json forms_json() {
  Json list = Json::array();
  for (const TableSpec& form : forms()) {
    Json fields = Json::array();
    for (const KeySpec& field : form.fields) fields.push_back(field_json(field));
    list.push_back({{"table", form.table}, {"title", form.title}, {"help", form.help}, {"fields", std::move(fields)}});
  }
  return {{"forms", std::move(list)}};
}

Json edit_json(const Json& params, const Progress& progress) {
  require(params.is_object() || params.empty(), "`params` must be an object");
  require_keys(params, {"study", "edits", "progress"}, "`edit`");
  StudyEditor editor(StudyText(gives(params, "study") ? text_of(params["study"], "study") : ""));
  if (gives(params, "edits")) {
    require(params["edits"].is_array(), "`edits` must be a list");
    double done = 0;
    for (const Json& edit : params["edits"]) {
      report(progress, "editing", done++ / static_cast<double>(params["edits"].size()));
      require(edit.is_object(), "each edit must be an object");
      edit.contains("key") ? edit_key(edit, editor) : edit_item(edit, editor);
    }
  }
  const StudyText& study = editor.study();
  return {{"study", study.text()}, {"items", items_json(study)}};
}

Json presets_json(const Json& params) {
  require(params.is_object() && gives(params, "table"), "`presets` needs a `table`");
  require_keys(params, {"table", "name", "items", "has_model", "box", "safety_factors"}, "`presets`");
  PresetContext context;
  try {
    for (const Json& item : params.value("items", Json::array())) {
      context.items.push_back(
          {item.at("table"), item.at("name"), gives(item, "values") ? values_in(item["values"]) : FormValues()});
    }
    context.has_model = params.value("has_model", false);
    context.safety_factors = params.value("safety_factors", context.safety_factors);
    const auto corner = [](const Json& p) { return Vec3{p.at(0), p.at(1), p.at(2)}; };
    if (gives(params, "box")) context.box = {corner(params["box"].at("min")), corner(params["box"].at("max"))};
    Json items = Json::array();
    for (const ItemValues& item : presets_for({params["table"], params.value("name", "")}, context)) {
      items.push_back({{"table", item.table}, {"name", item.name}, {"values", item.values}});
    }
    return {{"items", std::move(items)}};
  } catch (const Json::exception& error) {
    throw RpcError(RpcCode::invalid_params, error.what());
  }
}

}  // namespace guldin
