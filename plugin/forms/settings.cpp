#include "plugin/forms/settings.hpp"

#include "plugin/forms/typed.hpp"
#include "study/schema/settings.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

constexpr const char* kAccelerationField = "acceleration";

const TableSpec& units_table() { return settings_table().find("units")->tables.front(); }
bool is_unit(const KeySpec& field) { return units_table().find(field.key) != nullptr; }

void add_unit_fields(std::vector<KeySpec>& fields) {
  for (KeySpec unit : units_table().fields) {
    unit.kind = Kind::choice;
    unit.label += " unit";
    fields.push_back(std::move(unit));
  }
}

// The key takes a truth or a vector, so the form has a choice and a vector.
void add_gravity_fields(const KeySpec& gravity, std::vector<KeySpec>& fields) {
  fields.push_back(KeySpec(gravity.key, gravity.label, Kind::choice,
                           "Standard gravity is " + gravity.placeholder + ". With none, nothing has weight.")
                       .among({"standard", "none", "other"}));
  fields.push_back(KeySpec(kAccelerationField, "In m/s²", Kind::vector, "The components of gravity.")
                       .otherwise("x, y, z")
                       .when(gravity.key, {"other"}));
}

void write_gravity(StudyText& study, const FormValues& values) {
  if (values.at("gravity") == "none") {
    study.set({"gravity"}, "false");
  } else if (values.at("gravity") == "other" && !values.at(kAccelerationField).empty()) {
    study.set({"gravity"}, toml_of_typed(*settings_table().find("gravity"), values.at(kAccelerationField)));
  } else {
    study.remove({"gravity"});
  }
}

// A table under the name of a truth, such as [elastic], counts as true.
bool is_table_for_truth(const KeySpec& field, const TomlNode* node) {
  return field.kind == Kind::truth && node != nullptr && node->kind == TomlNode::Kind::table;
}

}  // namespace

const std::vector<std::string>& usual_units(std::string_view kind) { return units_table().find(kind)->choices; }

std::string stated_unit(const StudyText& study, const std::string& kind) {
  const TomlNode* unit = study.find({"units", kind});
  return unit != nullptr && !unit->text.empty() ? unit->text : units_table().find(kind)->placeholder;
}

const TableSpec& settings_form() {
  static const TableSpec form = [] {
    TableSpec table{"",
                    "Study",
                    "Other units change what the bare numbers mean. To convert the results, use the units below them.",
                    {}};
    for (const KeySpec& key : settings_table().fields) {
      if (key.key == "gravity") {
        add_gravity_fields(key, table.fields);
      } else if (key.key == "units") {
        add_unit_fields(table.fields);
      } else if (key.in_form) {
        table.fields.push_back(key);
        // A pick would make a body of the part, and `all` would leave nothing.
        if (key.kind == Kind::parts) table.fields.back().kind = Kind::names;
      }
    }
    return table;
  }();
  return form;
}

FormValues read_settings(const StudyText& study) {
  FormValues values;
  for (const KeySpec& field : settings_form().fields) {
    const TomlNode* node = study.find({field.key});
    values[field.key] = is_unit(field)    ? stated_unit(study, field.key)
                        : node != nullptr ? typed_value(field, *node)
                                          : "";
    if (is_table_for_truth(field, node)) values[field.key] = "true";
  }
  const TomlNode* gravity = study.find({"gravity"});
  const bool is_vector = gravity != nullptr && gravity->kind == TomlNode::Kind::list;
  values["gravity"] = is_vector ? "other" : values["gravity"] == "false" ? "none" : "standard";
  if (is_vector) values[kAccelerationField] = typed_value(*settings_table().find("gravity"), *gravity);
  return values;
}

void write_settings(StudyText& study, const FormValues& values) {
  const FormValues before = read_settings(study);
  for (const KeySpec& field : settings_form().fields) {
    const std::string& text = values.at(field.key);
    if (text == before.at(field.key)) continue;
    if (field.key == "gravity" || field.key == kAccelerationField) {
      write_gravity(study, values);
    } else if (is_unit(field)) {
      if (study.find({"units"}) == nullptr) study.set({"units"}, "{ " + field.key + " = \"\" }");
      study.set({"units", field.key}, toml_string(text));
    } else {
      if (is_table_for_truth(field, study.find({field.key}))) study.remove({field.key});
      text.empty() ? study.remove({field.key}) : study.set({field.key}, toml_of_typed(field, text));
    }
  }
}

}  // namespace guldin
