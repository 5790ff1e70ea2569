#include "ui/panels/mass/mass_panel.hpp"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "ui/panels/common/fold.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/mass/mass_settings.hpp"
#include "ui/panels/mass/part_table.hpp"

namespace guldin {

MassPanel::MassPanel(Workspace& workspace, QWidget* parent)
    : MeasuringPanel(workspace, "mass", parent),
      material_(new_material_box(workspace, "a name, or a density such as 7850 kg/m^3")),
      about_(new_field("about", "The reference point of the moments marked o")),
      thickness_(new_field("thickness", "Of a model that is only a sheet of faces")),
      pick_about_(new QPushButton("Pick…")),
      keep_(new QPushButton("Add to study")),
      sheet_row_(new QWidget) {
  material_->setObjectName("mass_material");
  material_->setToolTip("Of every part that has no material or mass of its own below. The Statics tab takes it too.");
  material_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  pick_about_->setObjectName("pick_about");
  pick_about_->setCheckable(true);
  pick_about_->setToolTip("Then click a vertex, or an edge or a face for its centre");
  keep_->setObjectName("keep_mass");
  keep_->setToolTip("Adds what is shown to the study, where checks can use it");
  sheet_row_->setLayout(row_of({new QLabel("Sheet thickness"), thickness_}));
  sheet_row_->layout()->setContentsMargins({});
  sheet_row_->hide();
  auto* table = new PartTable(workspace);
  by_part_ = new Fold("Part by part", row_of({table}));

  auto* form = new QFormLayout;
  form->setVerticalSpacing(4);
  form->addRow("Material", row_of({material_, keep_}));
  form->addRow("About", row_of({about_, pick_about_}));
  form->addRow(sheet_row_);
  form->addRow(by_part_);
  lay_out(form);

  connect(table, &PartTable::refused, this, &MassPanel::show_problem);
  connect(&workspace, &Workspace::study_changed, this, &MassPanel::show_study);
  connect(&workspace, &Workspace::model_changed, this, [this] {
    parts_.clear();
    sheet_row_->hide();
    by_part_->set_open(this->workspace().model_outline().parts.size() > 1);
    show_study();
  });
  connect_controls();
}

void MassPanel::connect_controls() {
  const auto store_material = [this] {
    store("Change the material", [&](StudyText& study) {
      const QString typed = material_->currentText();
      if (typed != read_material(study, "").material)
        write_material(study, "", {typed, {}}, workspace().material_names());
    });
  };
  connect(material_, &QComboBox::activated, this, store_material);
  connect(material_->lineEdit(), &QLineEdit::editingFinished, this, store_material);
  connect(about_, &QLineEdit::editingFinished, this,
          [this] { store("Move the reference point", [&](StudyText& study) { write_about(study, about_->text()); }); });
  connect(thickness_, &QLineEdit::editingFinished, this, [this] {
    store("Change the thickness", [&](StudyText& study) { write_thickness(study, thickness_->text()); });
  });
  // Until Enter is pressed, the numbers are not those of what the fields say.
  for (QLineEdit* field : {material_->lineEdit(), about_, thickness_}) {
    connect(field, &QLineEdit::textEdited, this, [this] { results().mark_stale(); });
  }
  connect(pick_about_, &QPushButton::toggled, this, &MassPanel::set_filter);
  connect(keep_, &QPushButton::clicked, this, &MassPanel::keep_in_study);
}

void MassPanel::store(const QString& what, const std::function<void(StudyText&)>& change) {
  const QString problem = edit_mass_settings(workspace(), what, change);
  problem.isEmpty() ? refresh() : show_problem(problem);
}

void MassPanel::show_study() {
  const StudyText study = weighed_study(workspace());
  material_->setCurrentText(read_material(study, "").material);
  about_->setText(read_about(study));
  about_->setPlaceholderText("0, 0, 0 " + workspace().study_unit("length"));
  thickness_->setText(read_thickness(study));
  if (!thickness_->text().isEmpty()) sheet_row_->show();
  refresh();
}

void MassPanel::set_active(bool active) {
  parts_.clear();
  MeasuringPanel::set_active(active);
  pick_about_->setChecked(false);
  set_filter();
}

void MassPanel::set_filter() {
  if (!is_active()) return;
  const bool point = pick_about_->isChecked();
  workspace().host().set_pick_filter({.faces = point, .edges = point, .vertices = point, .parts = !point});
}

void MassPanel::selection_changed(const std::vector<Picked>& selection) {
  if (!pick_about_->isChecked()) {
    parts_.clear();
    for (const Picked& picked : selection) {
      if (picked.kind == Picked::Kind::part) parts_ << QString::fromStdString(picked.name);
    }
    parts_.removeDuplicates();
    refresh();
  } else if (!selection.empty() && selection.back().kind != Picked::Kind::part) {
    const Picked& picked = selection.back();
    workspace().describe(this, picked, [this, picked](const Answer<protocol::Description>& answer) {
      const QString typed = workspace().typed_point(answer.ok() ? answer.result.centre : picked.at);
      workspace().host().clear_selection();
      pick_about_->setChecked(false);
      store("Move the reference point", [&](StudyText& study) { write_about(study, typed); });
    });
  }
}

void MassPanel::measure() {
  const bool solid = workspace().has_solid_model();
  keep_->setEnabled(solid);
  if (!solid) {
    show_hint(workspace().has_outline() ? "A drawing or a profile has no volume. The Section panel measures it."
                                        : "Open a model to see its mass, its centre and its inertia.");
    return;
  }
  const auto offer_thickness = [this](RunAnswer& answer) {
    if (answer.failed_as("no-solid") || answer.failed_as("open-shell")) sheet_row_->show();
    return true;
  };
  const char* name = parts_.isEmpty() ? "whole" : "selected";
  ask(
      name, [&](StudyText& query) { copy_mass_settings(weighed_study(workspace()), query, name, parts_); },
      offer_thickness);
}

void MassPanel::keep_in_study() {
  const StudyText before = weighed_study(workspace());
  const QString problem = workspace().edit("Add a mass", [&](StudyText& study) {
    if (parts_.isEmpty()) {
      study = before;
      study.add_table(mass_settings_path(study));
    } else {
      copy_mass_settings(before, study, unused_name(study, {"mass"}, "selected"), parts_);
    }
  });
  if (!problem.isEmpty()) show_problem(problem);
}

}  // namespace guldin
