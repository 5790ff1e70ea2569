#include "ui/panels/statics/material_bar.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QScopedValueRollback>
#include <algorithm>

#include "plugin/forms/presets.hpp"
#include "ui/panels/statics/field_editor.hpp"
#include "ui/panels/statics/study_edits.hpp"
#include "ui/panels/workspace/shared_materials.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

KeySpec material_field() {
  return KeySpec("body-material", "Material", KeySpec::Kind::material,
                 "Gives the body its weight, its stiffness and its strength. The Mass tab takes it too.")
      .otherwise("choose one");
}

// The first modelled body that lacks a material; or else the one that was shown, or the first.
std::string body_to_show(const StudyText& study, const std::string& shown) {
  std::string found;
  for (const std::string& body : names_in(study, "body")) {
    const auto has = [&](const std::string& key) { return study.find({"body", body, key}) != nullptr; };
    if (!has("part") || has("materials")) continue;
    if (!has("material") && !has("density")) return body;
    if (found.empty() || body == shown) found = body;
  }
  return found;
}

// Without a body, that of the model's mass, once a table reads it and unless its parts have materials of their own.
KeyPath table_to_show(const StudyText& study, const KeyPath& shown) {
  if (std::string body = body_to_show(study, shown.empty() ? "" : shown.back()); !body.empty()) return {"body", body};
  const KeyPath path = mass_settings_path(study);
  const TomlNode* mass = study.find(path);
  const bool is_read = std::ranges::any_of(items_of(study), [](const StudyItem& one) { return reads_mass(one.table); });
  const bool is_plain = mass != nullptr && mass->child("materials") == nullptr && mass->child("density") == nullptr;
  return is_read && is_plain ? path : KeyPath{};
}

KeyPath material_path(KeyPath table) {
  table.emplace_back("material");
  return table;
}

}  // namespace

MaterialBar::MaterialBar(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      label_(new QLabel(this)),
      field_(new FieldEditor(material_field(), false, this)) {
  label_->setTextFormat(Qt::PlainText);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  row->addWidget(label_);
  row->addWidget(field_, 1);
  connect(field_, &FieldEditor::edited, this, &MaterialBar::write);
  connect(field_, &FieldEditor::left, this, [this] { ++step_; });
  connect(&workspace, &Workspace::study_changed, this, &MaterialBar::follow_study);
  const auto offer = [this] { field_->set_suggestions(workspace_.material_names()); };
  connect(&workspace, &Workspace::materials_changed, this, offer);
  offer();
  follow_study();
}

void MaterialBar::follow_study() {
  if (writing_) return;
  table_ = table_to_show(workspace_.study(), table_);
  setVisible(!table_.empty());
  if (table_.empty()) return;
  label_->setText(
      tr("Material of %1").arg(fontMetrics().elidedText(QString::fromStdString(table_.back()), Qt::ElideRight, 90)));
  const TomlNode* material = workspace_.study().find(material_path(table_));
  field_->set_text(material != nullptr ? QString::fromStdString(material->text) : QString());
}

void MaterialBar::write() {
  const QScopedValueRollback guard(writing_, true);
  const std::string material = field_->text().trimmed().toStdString();
  const KeyPath path = material_path(table_);
  workspace_.edit(
      tr("Set the material"),
      [&](StudyText& study) {
        material.empty() ? study.remove(path) : study.set(path, toml_string(material));
        share_materials(workspace_.study(), study, workspace_.model_outline().tree);
      },
      QString("material %1").arg(step_));
}

}  // namespace guldin
