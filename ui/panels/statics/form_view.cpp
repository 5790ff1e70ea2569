#include "ui/panels/statics/form_view.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

#include "ui/panels/statics/field_editor.hpp"
#include "ui/panels/statics/field_picker.hpp"

namespace guldin {

FormView::FormView(const TableSpec& form, QWidget* parent) : QWidget(parent), unfold_(new QToolButton(this)) {
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setVerticalSpacing(4);
  grid->setColumnStretch(1, 1);
  grid->setColumnMinimumWidth(0, fontMetrics().averageCharWidth() * 12);
  for (const KeySpec& field : form.fields)
    if (!field.advanced) add_row(field, *grid);

  unfold_->setObjectName("unfold");
  unfold_->setText(tr("More fields"));
  unfold_->setCheckable(true);
  unfold_->setAutoRaise(true);
  unfold_->setFocusPolicy(Qt::TabFocus);
  unfold_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  unfold_->setIconSize({10, 10});
  connect(unfold_, &QToolButton::toggled, this, &FormView::update_rows);
  grid->addWidget(unfold_, grid->rowCount(), 0, 1, 2, Qt::AlignLeft);

  for (const KeySpec& field : form.fields)
    if (field.advanced) add_row(field, *grid);
}

void FormView::add_row(const KeySpec& field, QGridLayout& grid) {
  auto* editor = new FieldEditor(field, is_pickable(field), this);
  auto* label = new QLabel(QString::fromStdString(field.label), this);
  label->setToolTip(editor->toolTip());
  label->setBuddy(editor);
  const int row = grid.rowCount();
  grid.addWidget(label, row, 0);
  grid.addWidget(editor, row, 1);
  rows_.push_back({label, editor});
  connect(editor, &FieldEditor::edited, this, [this, editor] {
    update_rows();
    emit edited(editor);
  });
  connect(editor, &FieldEditor::pick_toggled, this, [this, editor](bool on) { emit pick_toggled(editor, on); });
  connect(editor, &FieldEditor::left, this, &FormView::left);
  connect(editor, &FieldEditor::entered, this, &FormView::entered);
}

FormValues FormView::values() const {
  FormValues values;
  for (const Row& row : rows_) values[row.editor->field().key] = row.editor->text().trimmed().toStdString();
  return values;
}

void FormView::set_values(const FormValues& values) {
  for (const Row& row : rows_) {
    const auto found = values.find(row.editor->field().key);
    row.editor->set_text(found == values.end() ? QString() : QString::fromStdString(found->second));
  }
  update_rows();
}

void FormView::update_rows() {
  const FormValues typed = values();
  bool foldable = false;
  for (const Row& row : rows_) {
    const KeySpec& field = row.editor->field();
    const bool counts = is_shown(field, typed);
    const bool idle = field.advanced && typed.at(field.key).empty() && !row.editor->hasFocus();
    foldable = foldable || (counts && idle);
    const bool visible = counts && (!idle || unfold_->isChecked());
    row.label->setVisible(visible);
    row.editor->setVisible(visible);
  }
  unfold_->setVisible(foldable);
  unfold_->setArrowType(unfold_->isChecked() ? Qt::DownArrow : Qt::RightArrow);
}

std::vector<FieldEditor*> FormView::editors() const {
  std::vector<FieldEditor*> editors;
  for (const Row& row : rows_) editors.push_back(row.editor);
  return editors;
}

FieldEditor* FormView::editor(const std::string& key) const {
  for (const Row& row : rows_)
    if (row.editor->field().key == key) return row.editor;
  return nullptr;
}

FieldEditor* FormView::first_empty() const {
  for (const Row& row : rows_)
    if (!row.editor->isHidden() && row.editor->text().isEmpty() && row.editor->field().placeholder.empty())
      return row.editor;
  return nullptr;
}

}  // namespace guldin
