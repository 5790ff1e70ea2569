#include "ui/panels/mass/mass_panel.hpp"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/panels/common/reference_row.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/materials/material_row.hpp"
#include "ui/panels/materials/part_rows.hpp"
#include "ui/panels/workspace/counted_parts.hpp"
#include "ui/panels/workspace/mass_settings.hpp"

namespace guldin {
namespace {

constexpr std::size_t kMostDrawnRows = 60;  // of the tree; the drawing of more would hold up the figures

Reference read_reference(const StudyText& study) {
  const auto axis = [&](const char* key) {
    const TomlNode* value = mass_setting(study, {key});
    return value != nullptr ? toml_value(*value) : "";
  };
  return {as_typed(mass_setting(study, {"about"})), axis("x_axis"), axis("y_axis"),
          as_typed(mass_setting(study, {"angle"}))};
}

void write_quantity(StudyText& study, const char* key, const std::string& label, const QString& typed,
                    const Dimension& dimension) {
  if (typed == as_typed(mass_setting(study, {key}))) return;
  set_mass_setting(study, {key}, typed.trimmed().isEmpty() ? "" : typed_quantity(label, typed, dimension));
}

// Keys that have not changed keep their spelling.
void write_reference(StudyText& study, const Reference& reference) {
  const Reference old = read_reference(study);
  if (reference.origin != old.origin) {
    set_mass_setting(study, {"about"},
                     reference.origin.isEmpty() ? "" : typed_vector("Origin", reference.origin, kLength));
  }
  if (reference.x_axis != old.x_axis) set_mass_setting(study, {"x_axis"}, reference.x_axis);
  if (reference.y_axis != old.y_axis) set_mass_setting(study, {"y_axis"}, reference.y_axis);
  write_quantity(study, "angle", "Angle", reference.angle, kAngle);
}

}  // namespace

MassPanel::MassPanel(Workspace& workspace, QAction& edit_materials, QWidget* parent)
    : MeasuringPanel(workspace, "mass", parent),
      reference_(new ReferenceRow(workspace, "mass", {{"Model"}})),
      thickness_(new_field("thickness", "Of a model that is only a sheet of faces")),
      keep_(new QPushButton("Add to study")),
      sheet_row_(new QWidget) {
  keep_->setObjectName("keep_mass");
  keep_->setToolTip("Adds what is shown to the study, where checks can use it");
  sheet_row_->setLayout(row_of({row_label("Thickness"), thickness_}));
  sheet_row_->layout()->setContentsMargins({});
  sheet_row_->hide();
  auto* material = new MaterialRow(workspace, edit_materials, "mass");

  auto* controls = new QVBoxLayout;
  controls->setSpacing(4);
  controls->addWidget(material);
  controls->addLayout(row_of({reference_, keep_}));
  controls->itemAt(1)->layout()->setAlignment(keep_, Qt::AlignTop);
  controls->addWidget(sheet_row_);
  lay_out(controls);

  follow(*material);
  connect(&workspace, &Workspace::study_changed, this, &MassPanel::show_study);
  connect(&workspace, &Workspace::model_changed, this, [this] {
    selected_.clear();
    sheet_row_->hide();
    show_study();
  });
  connect_controls();
}

void MassPanel::connect_controls() {
  connect(reference_, &ReferenceRow::changed, this, [this] {
    store("Change the reference", [&](StudyText& study) { write_reference(study, reference_->value()); });
  });
  connect(thickness_, &QLineEdit::editingFinished, this, [this] {
    store("Change the thickness",
          [&](StudyText& study) { write_quantity(study, "thickness", "Thickness", thickness_->text(), kLength); });
  });
  // Until Enter is pressed, the numbers are not those of what the fields say.
  connect(reference_, &ReferenceRow::typing, this, [this] { results().mark_stale(); });
  connect(thickness_, &QLineEdit::textEdited, this, [this] { results().mark_stale(); });
  connect(reference_, &ReferenceRow::picking_changed, this, &MassPanel::set_filter);
  connect(keep_, &QPushButton::clicked, this, &MassPanel::keep_in_study);
}

// A refused text is taken back, or the next results would seem to be for it.
void MassPanel::store(const QString& what, const std::function<void(StudyText&)>& change) {
  const QString problem = edit_mass_settings(workspace(), what, change);
  show_study();
  if (!problem.isEmpty()) show_problem(problem);
}

void MassPanel::show_study() {
  const StudyText study = weighed_study(workspace());
  reference_->set_value(read_reference(study));
  reference_->setEnabled(workspace().has_solid_model());
  thickness_->setText(as_typed(mass_setting(study, {"thickness"})));
  if (!thickness_->text().isEmpty()) sheet_row_->show();
  refresh();
}

void MassPanel::set_active(bool active) {
  selected_.clear();
  MeasuringPanel::set_active(active);
  reference_->stop_picking();
  set_filter();
}

void MassPanel::set_filter() {
  if (!is_active()) return;
  const bool point = reference_->is_picking();
  workspace().host().set_pick_filter({.faces = point, .edges = point, .vertices = point, .parts = !point});
  // The host has dropped the selected parts.
  if (point && !std::exchange(selected_, {}).empty()) refresh();
}

void MassPanel::selection_changed(const std::vector<Picked>& selection) {
  if (reference_->is_picking()) return reference_->take(selection);
  selected_ = parts_in(selection);
  refresh();
}

bool MassPanel::shows_figures() const { return workspace().model_outline().tree.size() <= kMostDrawnRows; }
QString MassPanel::axes_in_words() const { return reference_->in_words(); }

std::optional<std::vector<std::string>> MassPanel::weighed_parts() const {
  auto parts = counted_parts(workspace().model_outline().tree, selected_, workspace().left_out_parts());
  // Hiding a part does not hide what is not drawn.
  if (parts && !parts->empty() && selected_.empty()) {
    for (const std::string& item : undrawn_rows(workspace().study())) parts->push_back(item);
  }
  return parts;
}

void MassPanel::measure() {
  const auto parts = weighed_parts();
  keep_->setEnabled(workspace().has_solid_model() && parts);
  if (!workspace().has_solid_model()) {
    return show_hint(workspace().has_outline() ? "A drawing or a profile has no volume. The Section panel measures it."
                                               : "Open a model to see its mass, its centre and its inertia.");
  }
  if (!parts) return show_hint(kAllHidden);
  const auto offer_thickness = [this](RunAnswer& answer) {
    if (answer.failed_as("no-solid") || answer.failed_as("open-shell")) sheet_row_->show();
    return true;
  };
  const char* name = parts->empty() ? "whole" : "selected";
  ask(
      name, [&](StudyText& query) { copy_mass_settings(weighed_study(workspace()), query, name, *parts); },
      offer_thickness);
}

void MassPanel::keep_in_study() {
  const StudyText before = weighed_study(workspace());
  const auto parts = weighed_parts();
  if (!parts) return;
  const QString problem = workspace().edit("Add a mass", [&](StudyText& study) {
    if (parts->empty()) {
      study = before;
      study.add_table(mass_settings_path(study));
    } else {
      copy_mass_settings(before, study, unused_name(study, {"mass"}, "selected"), *parts);
    }
  });
  if (!problem.isEmpty()) show_problem(problem);
}

}  // namespace guldin
