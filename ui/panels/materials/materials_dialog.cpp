#include "ui/panels/materials/materials_dialog.hpp"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/materials/material_table.hpp"
#include "ui/panels/materials/part_rows.hpp"
#include "ui/panels/materials/part_table.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr QSize kSize(860, 480);

// Enter ends the edit of a cell, and must press no button.
QPushButton* new_button(const QString& text, const QString& name, const std::function<void()>& act) {
  auto* button = new QPushButton(text);
  button->setObjectName(name);
  button->setAutoDefault(false);
  QObject::connect(button, &QPushButton::clicked, button, act);
  return button;
}

QLabel* new_note() {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  return label;
}

}  // namespace

MaterialsDialog::MaterialsDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), note_(new_note()), problem_(new_note()) {
  setObjectName("materials_dialog");
  setWindowTitle("Parts and materials");
  problem_->setObjectName("materials_problem");
  problem_->setStyleSheet("background: rgba(214, 69, 61, 40); padding: 6px;");
  problem_->hide();
  auto* parts = new PartTable(workspace);
  auto* materials = new MaterialTable(workspace);
  add_item_ = new_button("Add an item that is not drawn", "add_item", [parts] { parts->add_undrawn(); });
  parts_ = group_of(parts, add_item_, new_button("Clear the row", "clear_part", [parts] { parts->clear_current(); }));
  QWidget* own =
      group_of(materials, new_button("Add a material", "add_material", [materials] { materials->add_material(); }),
               new_button("Remove it", "remove_material", [materials] { materials->remove_current(); }));

  auto* layout = new QVBoxLayout(this);
  layout->addWidget(parts_, 5);
  layout->addWidget(own, 3);
  layout->addWidget(problem_);
  auto* last = new QHBoxLayout;
  last->addWidget(note_, 1);
  last->addWidget(new_button("Close", "close_materials", [this] { close(); }));
  layout->addLayout(last);
  resize(kSize);
  connect(&workspace, &Workspace::model_changed, this, &MaterialsDialog::show_study);
  connect(&workspace, &Workspace::study_changed, this, &MaterialsDialog::show_study);
  show_study();
}

QWidget* MaterialsDialog::group_of(TypedTable* table, QPushButton* add, QPushButton* remove) {
  auto* group = new QWidget;
  auto* layout = new QVBoxLayout(group);
  layout->setContentsMargins({});
  layout->addWidget(table);
  layout->addLayout(row_of({add, remove, nullptr}));
  connect(table, &TypedTable::stored, this, [this](const QString& problem) {
    problem_->setText(problem);
    problem_->setVisible(!problem.isEmpty());
  });
  return group;
}

void MaterialsDialog::show_study() {
  const QString file = materials_file(workspace_.study());
  parts_->setVisible(workspace_.has_solid_model());
  add_item_->setEnabled(file.isEmpty());
  note_->setText(
      (file.isEmpty() ? QString() : "The study takes its parts from " + file + ". ") +
      QString("Bare numbers are in %1, %2 and %3. Any other unit may be typed: 250 g, 70 GPa, 2700 kg/m^3.")
          .arg(workspace_.study_unit("length"), workspace_.study_unit("mass"), workspace_.study_unit("force")));
}

// It opens beside the panels, whose results follow each edit, and then stays where the user puts it.
void MaterialsDialog::bring_up() {
  if (!std::exchange(is_placed_, true)) {
    const QWidget& panels = *parentWidget();
    const QRect beside(panels.mapToGlobal(panels.rect().bottomLeft()) - QPoint(width() + 12, height() + 30), size());
    if (beside.left() >= panels.window()->geometry().left()) move(beside.topLeft());
  }
  show();
  raise();
  activateWindow();
}

}  // namespace guldin
