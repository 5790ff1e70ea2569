// The fields of a form as rows. It shows those that apply, and folds the advanced ones away.
#pragma once

#include <QWidget>

#include "plugin/forms/forms.hpp"

class QGridLayout;
class QLabel;
class QToolButton;

namespace guldin {

class FieldEditor;

class FormView : public QWidget {
  Q_OBJECT

 public:
  FormView(const TableSpec& form, QWidget* parent);

  [[nodiscard]] FormValues values() const;
  void set_values(const FormValues& values);
  [[nodiscard]] std::vector<FieldEditor*> editors() const;
  // Null if there is none.
  [[nodiscard]] FieldEditor* editor(const std::string& key) const;
  // The first empty field that is shown and has no default; null if there is none.
  [[nodiscard]] FieldEditor* first_empty() const;
  void update_rows();

 signals:
  void edited(guldin::FieldEditor* editor);
  void pick_toggled(guldin::FieldEditor* editor, bool on);
  void left();
  void entered();

 private:
  struct Row {
    QLabel* label;
    FieldEditor* editor;
  };

  void add_row(const KeySpec& field, QGridLayout& grid);

  std::vector<Row> rows_;
  QToolButton* unfold_;
};

}  // namespace guldin
