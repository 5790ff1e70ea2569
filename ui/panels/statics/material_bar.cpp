#include "ui/panels/statics/material_bar.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QScopedValueRollback>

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
  body_ = body_to_show(workspace_.study(), body_);
  setVisible(!body_.empty());
  label_->setText(
      tr("Material of %1").arg(fontMetrics().elidedText(QString::fromStdString(body_), Qt::ElideRight, 90)));
  const TomlNode* material = workspace_.study().find({"body", body_, "material"});
  field_->set_text(material != nullptr ? QString::fromStdString(material->text) : QString());
}

void MaterialBar::write() {
  const QScopedValueRollback guard(writing_, true);
  const std::string material = field_->text().trimmed().toStdString();
  const KeyPath path{"body", body_, "material"};
  workspace_.edit(
      tr("Set the material"),
      [&](StudyText& study) {
        material.empty() ? study.remove(path) : study.set(path, toml_string(material));
        share_materials(workspace_.study(), study, workspace_.model_outline().tree);
      },
      QString("material %1").arg(step_));
}

}  // namespace guldin
