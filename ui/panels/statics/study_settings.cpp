#include "ui/panels/statics/study_settings.hpp"

#include <algorithm>

#include "plugin/forms/typed.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

KeySpec unit_field(const std::string& key, const std::string& label, std::vector<std::string> choices) {
  return KeySpec(key, label, Kind::choice, "The unit of every bare " + key + " in the study.")
      .among(std::move(choices));
}

std::string text_at(const StudyText& study, const KeyPath& path, const std::string& otherwise) {
  const TomlNode* node = study.find(path);
  return node != nullptr ? node->text : otherwise;
}

}  // namespace

const TableSpec& settings_form() {
  static const TableSpec form{
      "",
      "Study",
      "Other units change what the bare numbers mean. To convert the results, use the units below them.",
      {KeySpec("title", "Title", Kind::name, "Heads the results and reports."),
       KeySpec("gravity", "Gravity", Kind::choice,
               "Standard gravity acts along −y in a plane, and along −z in space. With none, nothing has weight.")
           .among({"standard", "none", "other"}),
       KeySpec("acceleration", "In m/s²", Kind::vector, "The components of gravity.")
           .otherwise("x, y, z")
           .when("gravity", {"other"}),
       KeySpec("ignore", "Ignored parts", Kind::names, "Parts of the model that are left out on purpose.")
           .otherwise("none"),
       unit_field("length", "Lengths in", {"mm", "cm", "m", "in", "ft"}),
       unit_field("force", "Forces in", {"N", "kN", "lbf", "kip"}),
       unit_field("mass", "Masses in", {"kg", "g", "t", "lb"})}};
  return form;
}

namespace {

const KeySpec& field_of(std::string_view key) { return *std::ranges::find(settings_form().fields, key, &KeySpec::key); }

}  // namespace

FormValues read_settings(const StudyText& study) {
  FormValues values{{"title", text_at(study, {"title"}, "")},
                    {"length", text_at(study, {"units", "length"}, "mm")},
                    {"force", text_at(study, {"units", "force"}, "N")},
                    {"mass", text_at(study, {"units", "mass"}, "kg")},
                    {"ignore", ""},
                    {"gravity", "standard"},
                    {"acceleration", ""}};
  if (const TomlNode* ignored = study.find({"ignore"})) values["ignore"] = typed_value(field_of("ignore"), *ignored);
  const TomlNode* gravity = study.find({"gravity"});
  if (gravity == nullptr) return values;
  if (gravity->kind == TomlNode::Kind::truth && gravity->number == 0) values["gravity"] = "none";
  for (const TomlNode& component : gravity->children) {
    values["gravity"] = "other";
    std::string& typed = values["acceleration"];
    typed += (typed.empty() ? "" : ", ") + (component.text.empty() ? toml_value(component) : component.text);
  }
  return values;
}

void write_settings(StudyText& study, const FormValues& values) {
  const FormValues before = read_settings(study);
  const auto changed = [&](const std::string& key) { return values.at(key) != before.at(key); };

  if (changed("title") && values.at("title").empty()) study.remove({"title"});
  if (changed("title") && !values.at("title").empty()) study.set({"title"}, toml_string(values.at("title")));
  if (changed("ignore") && values.at("ignore").empty()) study.remove({"ignore"});
  if (changed("ignore") && !values.at("ignore").empty()) {
    study.set({"ignore"}, toml_of_typed(field_of("ignore"), values.at("ignore")));
  }
  for (const std::string key : {"length", "force", "mass"}) {
    if (!changed(key)) continue;
    if (study.find({"units"}) == nullptr) study.set({"units"}, "{ " + key + " = \"\" }");
    study.set({"units", key}, toml_string(values.at(key)));
  }
  if (!changed("gravity") && !changed("acceleration")) return;
  if (values.at("gravity") == "none") {
    study.set({"gravity"}, "false");
  } else if (values.at("gravity") == "other" && !values.at("acceleration").empty()) {
    study.set({"gravity"}, toml_of_typed(field_of("acceleration"), values.at("acceleration")));
  } else {
    study.remove({"gravity"});
  }
}

}  // namespace guldin
