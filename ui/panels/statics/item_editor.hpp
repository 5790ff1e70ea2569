// The form of one item of the study, or of its settings. What is typed or picked goes into the study at once.
#pragma once

#include <QWidget>
#include <functional>
#include <optional>

#include "plugin/forms/forms.hpp"

class QLabel;
class QLineEdit;
class QPushButton;
class QScrollArea;

namespace guldin {

class FieldEditor;
class FormView;
class Notice;
class FieldPicker;
class SeatOffers;
class Workspace;
struct FieldPick;

class ItemEditor : public QWidget {
  Q_OBJECT

 public:
  ItemEditor(Workspace& workspace, FieldPicker& picker, QWidget* parent);

  // An item with no table is the study's settings.
  void open(const StudyItem& item);
  // The study gets the item with its first entry. Until it is closed, cancel() takes all of it back.
  void add(const TableSpec& form);
  void close_item();
  // Ends the picking, or takes a new item back. False if there was neither.
  bool cancel();
  void start_renaming();

  [[nodiscard]] const std::optional<StudyItem>& item() const { return item_; }
  // Whether a field holds a text that was refused, and so is not in the study.
  [[nodiscard]] bool has_invalid_input() const { return !refusal_.isEmpty(); }
  // Why the engine refuses this item; empty if nothing.
  void show_problem(const QString& problem);
  // Those of the last results, to complete expressions and to preset checks.
  void set_result_paths(const std::vector<std::string>& paths, std::vector<std::string> safety_factors);

 signals:
  void item_changed();
  void validity_changed();

 private:
  void show_form(const StudyItem& item, bool is_new);
  void follow_study();
  void update_suggestions();
  void update_message();
  [[nodiscard]] bool is_in_study() const;
  [[nodiscard]] FormValues stored_values() const;

  void change(const QString& merge_key, const std::function<void(StudyText&)>& edit);
  void write(StudyText& study, const QStringList& picked_parts = {}) const;
  void rename();
  void finish();

  void pick_for(FieldEditor* field);
  void suggest_name(const QString& name);
  void take_pick(const FieldPick& pick);
  void take_listed_pick(const FieldPick& pick);
  void end_picking(bool extendable);

  Workspace& workspace_;
  FieldPicker& picker_;
  std::optional<StudyItem> item_;
  const TableSpec* form_ = nullptr;
  std::optional<int> added_at_;  // the history's index before a new item
  int step_ = 0;                 // edits merge into one step of undo until this is incremented
  bool writing_ = false;
  QString refusal_;
  QString problem_;
  QStringList result_paths_;
  std::vector<std::string> safety_factors_;
  FieldEditor* picking_ = nullptr;
  QStringList listed_;  // the picks so far, for a field that lists them

  QLabel* title_;
  QLineEdit* name_;
  QPushButton* cancel_;
  Notice* message_;
  QScrollArea* scroll_;
  SeatOffers* offers_;
  FormView* view_ = nullptr;
};

}  // namespace guldin
