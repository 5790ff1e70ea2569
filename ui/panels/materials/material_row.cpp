#include "ui/panels/materials/material_row.hpp"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QLayout>
#include <QLineEdit>
#include <QPushButton>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/materials/part_rows.hpp"
#include "ui/panels/workspace/mass_settings.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {

MaterialRow::MaterialRow(Workspace& workspace, QAction& edit_materials, const QString& panel)
    : workspace_(workspace), material_(new_material_box(workspace, "")), hidden_(new QCheckBox("Include hidden")) {
  material_->setObjectName(panel + "_material");
  material_->setToolTip("Of every part that has none of its own. All three tabs take it.");
  material_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  auto* table = new QPushButton("Parts…");
  table->setObjectName(panel + "_parts");
  table->setToolTip("Each part's material, mass and tolerance, items that are not drawn, and your own materials");
  hidden_->setObjectName(panel + "_hidden");
  hidden_->setToolTip("Whether cuts and masses count the parts that are hidden in the view");
  setLayout(row_of({row_label("Material"), material_, table, hidden_}));
  layout()->setContentsMargins({});

  connect(table, &QPushButton::clicked, &edit_materials, &QAction::trigger);
  connect(hidden_, &QCheckBox::clicked, &workspace, &Workspace::set_includes_hidden);
  connect(material_, &QComboBox::activated, this, &MaterialRow::store);
  connect(material_->lineEdit(), &QLineEdit::editingFinished, this, &MaterialRow::store);
  connect(material_->lineEdit(), &QLineEdit::textEdited, this, &MaterialRow::typing);
  for (const auto signal : {&Workspace::study_changed, &Workspace::model_changed, &Workspace::left_out_changed}) {
    connect(&workspace, signal, this, &MaterialRow::show_study);
  }
  show_study();
}

QString MaterialRow::typed() const { return material_->currentText().trimmed(); }

void MaterialRow::store() {
  QString problem;
  if (workspace_.has_solid_model()) {
    problem = edit_mass_settings(workspace_, "Change the material", [&](StudyText& study) {
      write_part(study, "", "material", typed(), workspace_.material_names());
    });
    show_study();
  }
  emit stored(problem);
}

void MaterialRow::show_study() {
  const bool is_solid = workspace_.has_solid_model();
  if (std::exchange(shows_study_, is_solid) || is_solid) {
    material_->setCurrentText(is_solid ? read_part(weighed_study(workspace_), "", "material") : QString());
    if (!material_->hasFocus()) material_->lineEdit()->setCursorPosition(0);
  }
  material_->lineEdit()->setPlaceholderText(is_solid ? "a name, or 7850 kg/m^3" : "a name");
  hidden_->setChecked(workspace_.includes_hidden());
  hidden_->setVisible(is_solid && workspace_.model_outline().tree.size() > 1);
}

}  // namespace guldin
