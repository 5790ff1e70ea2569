// One field of a form: a line to type in or a list to choose from, its unit, and a button to pick it in the view.
#pragma once

#include <QWidget>

#include "plugin/forms/forms.hpp"

class QComboBox;
class QCompleter;
class QLabel;
class QLineEdit;
class QToolButton;

namespace guldin {

class FieldEditor : public QWidget {
  Q_OBJECT

 public:
  FieldEditor(KeySpec field, bool pickable, QWidget* parent);

  [[nodiscard]] const KeySpec& field() const { return field_; }
  [[nodiscard]] QString text() const;
  // Emits nothing, and keeps the cursor.
  void set_text(const QString& text);
  // The names to choose from, or the paths that complete a word of an expression over results.
  void set_suggestions(const QStringList& suggestions);
  void set_unit(const QString& symbol);
  void set_picking(bool picking);

 signals:
  void edited();
  void left();  // the typing in it has ended
  void entered();
  void pick_toggled(bool on);

 private:
  void build_list(bool editable);
  void build_completer();
  void complete_word();
  [[nodiscard]] int word_start() const;

  KeySpec field_;
  QStringList suggestions_;
  QLineEdit* line_ = nullptr;  // null if it can only be chosen
  QComboBox* list_ = nullptr;
  QCompleter* completer_ = nullptr;
  QToolButton* pick_ = nullptr;
  QLabel* unit_;
};

}  // namespace guldin
