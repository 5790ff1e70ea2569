#include "ui/panels/statics/study_edits.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "plugin/forms/presets.hpp"
#include "ui/panels/workspace/shared_materials.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

// The part's own name, and those of its occurrences and of the assemblies above them.
QStringList names_covering(const std::vector<protocol::TreeRow>& tree, const QString& part) {
  const std::string name = part.toStdString();
  QStringList names{part};
  for (std::size_t row = 0; row < tree.size(); ++row) {
    if (tree[row].name != name && tree[row].product != name) continue;
    for (std::optional above = row; above; above = tree[*above].parent)
      names << QString::fromStdString(tree[*above].name) << QString::fromStdString(tree[*above].product);
  }
  return names;
}

void add_body(StudyText& study, const std::string& part_value) {
  study.set({"body", free_name(study, *form_of("body")), "part"}, part_value);
}

bool can_be_elastic(const Workspace& workspace, const StudyText& study) {
  const TomlNode* stated = study.find({"elastic"});
  const bool is_forbidden = stated != nullptr && stated->kind == TomlNode::Kind::truth && stated->number == 0;
  return !is_forbidden && workspace.has_solid_model() &&
         std::ranges::all_of(workspace.model_outline().parts, &protocol::Product::solid);
}

bool is_held_and_loaded_part(const StudyText& study) {
  const auto is_modelled = [&](const std::string& body) { return study.find({"body", body, "part"}) != nullptr; };
  return !names_in(study, "support").empty() && !names_in(study, "load").empty() &&
         std::ranges::any_of(names_in(study, "body"), is_modelled);
}

}  // namespace

bool is_plane_study(const StudyText& study) {
  const TomlNode* points = study.find({"points"});
  return points != nullptr && !points->children.empty() && points->children.front().children.size() == 2;
}

std::vector<std::string> names_in(const StudyText& study, const std::string& table) {
  std::vector<std::string> names;
  for (const StudyItem& item : items_of(study))
    if (item.table == table) names.push_back(item.name);
  return names;
}

std::string body_of_part(const Workspace& workspace, const StudyText& study, const QString& part) {
  const QStringList names = names_covering(workspace.model_outline().tree, part);
  const auto covers = [&names](const TomlNode& node) {
    if (node.kind == TomlNode::Kind::truth) return node.number != 0;
    return !node.text.empty() && names.contains(QString::fromStdString(node.text), Qt::CaseInsensitive);
  };
  for (const std::string& body : names_in(study, "body")) {
    const TomlNode* parts = study.find({"body", body, "part"});
    if (parts != nullptr && (covers(*parts) || std::ranges::any_of(parts->children, covers))) return body;
  }
  return {};
}

void add_bodies(const Workspace& workspace, StudyText& study, const QStringList& parts) {
  if (!workspace.has_solid_model()) return;
  if (names_in(study, "body").empty()) {
    // A frame may name a model for its sections alone.
    if (!parts.isEmpty() || names_in(study, "member").empty()) add_body(study, "true");
    return;
  }
  for (const QString& part : parts)
    if (!part.isEmpty() && body_of_part(workspace, study, part).empty())
      add_body(study, toml_string(part.toStdString()));
}

std::string point_at(StudyText& study, const QString& place) {
  const TableSpec& form = *form_of("points");
  for (const std::string& name : names_in(study, "points"))
    if (read_form(study, form, name)["value"] == place.toStdString()) return name;
  std::string name = free_name(study, form);
  write_form(study, form, name, {{"value", place.toStdString()}});
  return name;
}

void join_to_part(const Workspace& workspace, StudyText& study, const std::string& point, const QString& part) {
  add_bodies(workspace, study, {part});
  const std::string body = body_of_part(workspace, study, part);
  if (body.empty()) return;
  std::string list;
  if (const TomlNode* points = study.find({"body", body, "points"})) {
    for (const TomlNode& known : points->children) {
      if (known.text == point) return;
      list += toml_value(known) + ", ";
    }
  }
  study.set({"body", body, "points"}, "[" + list + toml_string(point) + "]");
}

void complete_edit(const Workspace& workspace, StudyText& study) {
  share_materials(workspace.study(), study, workspace.model_outline().tree);
  if (workspace.is_new_study() && study.find({"elastic"}) == nullptr && can_be_elastic(workspace, study) &&
      is_held_and_loaded_part(study) && !is_held_and_loaded_part(workspace.study()))
    study.set({"elastic"}, "true");
}

QString usual_patch_radius(const Workspace& workspace) {
  const double wish = norm(workspace.model_outline().box.size()) / 30 / workspace.study_length_unit();
  if (!(wish > 0)) return {};
  const double decade = std::pow(10, std::floor(std::log10(wish)));
  return QString::number(decade * (wish >= 5 * decade ? 5 : (wish >= 2 * decade ? 2 : 1)));
}

FormValues add_presets(const Workspace& workspace, StudyText& study, const StudyItem& item,
                       const std::vector<std::string>& safety_factors) {
  if (item.table == "cut") add_bodies(workspace, study, {});
  protocol::PresetRequest request{.table = item.table,
                                  .name = item.name,
                                  .has_model = !workspace.host().model().empty(),
                                  .can_be_elastic = can_be_elastic(workspace, study),
                                  .safety_factors = safety_factors};
  for (const StudyItem& other : items_of(study)) {
    if (const TableSpec* form = form_of(other.table))
      request.items.push_back({other.table, other.name, read_form(study, *form, other.name)});
  }
  if (workspace.has_outline()) {
    const Box3& box = workspace.model_outline().box;
    request.box = {box.low / workspace.study_length_unit(), box.high / workspace.study_length_unit()};
  }
  FormValues values;
  for (const protocol::ItemValues& preset : presets_for(request).items) {
    if (preset.table == "mass" && item.table != "mass") {
      study = with_mass_settings(std::move(study), workspace.model_outline().tree);
      study.add_table({preset.table, preset.name});
    }
    // Any other item still needs a place, its ends or a number.
    const bool is_complete =
        (preset.table == "cut" || preset.table == "check" || preset.table == "float") && !preset.values.empty();
    const TableSpec& form = *form_of(preset.table);
    if (is_complete) write_form(study, form, preset.name, preset.values);
    values = preset.values;
    values.merge(read_form(study, form, preset.name));
  }
  return values;
}

}  // namespace guldin
