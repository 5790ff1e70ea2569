#include "ui/panels/section/section_controls.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRadioButton>
#include <QRegularExpression>
#include <QSlider>

#include "ui/panels/common/fold.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/materials/material_row.hpp"
#include "ui/panels/section/plane_control.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

QLayout* source_row(SectionControls& controls) {
  controls.by_pick->setObjectName("by_pick");
  controls.by_pick->setChecked(true);
  controls.by_pick->setToolTip("Flat faces give a section; curved faces and edges give their centroid");
  controls.by_plane->setObjectName("by_plane");
  controls.by_plane->setToolTip("The section where a plane cuts the model, or the parts selected in its tree");
  controls.keep->setObjectName("keep_section");
  controls.keep->setToolTip("Adds what is shown to the study, where checks can use it");
  return row_of({controls.by_pick, controls.by_plane, nullptr, controls.keep});
}

ReferenceRow* new_reference(Workspace& workspace) {
  auto* row = new ReferenceRow(workspace, "section", {{"Its plane"}, {"Model", {"0, 0, 0", "[1, 0, 0]", "[0, 1, 0]"}}});
  row->origin_field().setToolTip("The origin, as x, y in the section's plane or as x, y, z in the model");
  return row;
}

void add_angle_slider(SectionControls& controls) {
  controls.angle_slider->setObjectName("angle_slider");
  controls.angle_slider->setRange(-90, 90);
  controls.angle_slider->setPageStep(15);
  controls.angle_slider->setToolTip("Turns the axes counter-clockwise, and Mohr's circle with them");
  controls.reference->add_before_angle(controls.angle_slider);
}

QLayout* load_grid(SectionControls& controls) {
  auto* grid = new QGridLayout;
  for (int i = 0; i < SectionQuery::load_count; ++i) {
    const LoadField& field = kLoadFields[i];
    controls.loads[i] = new_field(field.name, field.help);
    controls.load_units[i] = new QLabel;
    controls.load_units[i]->setToolTip("The unit of a bare number. Any other may be typed: 12 kN, 3 kN*m");
    QSizePolicy keeps_room = controls.load_units[i]->sizePolicy();
    keeps_room.setRetainSizeWhenHidden(true);
    controls.load_units[i]->setSizePolicy(keeps_room);
    const int column = field.is_moment ? 4 : 0;
    grid->addWidget(new QLabel(field.label), i % 3, column);
    grid->addWidget(controls.loads[i], i % 3, column + 1);
    grid->addWidget(controls.load_units[i], i % 3, column + 2);
  }
  grid->setColumnMinimumWidth(3, 8);
  return grid;
}

QLayout* revolve_row(SectionControls& controls) {
  controls.axis->setObjectName("revolve_axis");
  controls.axis->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  controls.axis->addItems({"none", "x", "y"});
  controls.axis->setToolTip("In the plane of the section or the edges");
  controls.pick_axis->setObjectName("pick_axis");
  controls.pick_axis->setCheckable(true);
  controls.pick_axis->setToolTip("Then click a straight edge, a circle or a cylinder");
  controls.turn->setPlaceholderText("360 deg");
  return row_of({new QLabel("Axis"), controls.axis, controls.pick_axis, new QLabel("Turn"), controls.turn});
}

}  // namespace

SectionControls::SectionControls(Workspace& workspace, QAction& edit_materials)
    : layout(new QVBoxLayout),
      by_pick(new QRadioButton("Faces or edges")),
      by_plane(new QRadioButton("Cutting plane")),
      keep(new QPushButton("Add to study")),
      plane(new PlaneControl(workspace)),
      material(new MaterialRow(workspace, edit_materials, "section")),
      reference(new_reference(workspace)),
      angle_slider(new QSlider(Qt::Horizontal)),
      axis(new QComboBox),
      pick_axis(new QPushButton("Pick…")),
      turn(new_field("turn", "How far to turn about the axis")) {
  layout->setSpacing(4);
  layout->addLayout(source_row(*this));
  layout->addWidget(plane);
  layout->addWidget(material);
  add_angle_slider(*this);
  layout->addWidget(reference);
  auto* stresses = new Fold("Loads and stresses", load_grid(*this));
  stresses->setObjectName("loads_fold");
  layout->addWidget(stresses);
  auto* revolution = new Fold("Revolve (Pappus–Guldinus)", revolve_row(*this));
  revolution->setObjectName("revolve_fold");
  layout->addWidget(revolution);
  plane->hide();
  show_units(workspace);
}

SectionQuery SectionControls::typed() const {
  SectionQuery query;
  query.reference = reference->value();
  for (std::size_t i = 0; i < loads.size(); ++i) query.loads[i] = loads[i]->text();
  query.turn = turn->text();
  return query;
}

void SectionControls::show_units(const Workspace& workspace) const {
  const QString force = workspace.study_unit("force");
  for (std::size_t i = 0; i < loads.size(); ++i) {
    load_units[i]->setText(kLoadFields[i].is_moment ? force + "·" + workspace.study_unit("length") : force);
    load_units[i]->setVisible(!loads[i]->text().contains(QRegularExpression("[a-df-zA-DF-Z]")));
  }
}

}  // namespace guldin
