// The study as TOML, to edit all that has no form. The study follows whenever the text parses.
#pragma once

#include <QWidget>

class QPlainTextEdit;

namespace guldin {

class Notice;
class Workspace;

class StudyTextView : public QWidget {
  Q_OBJECT

 public:
  StudyTextView(Workspace& workspace, QWidget* parent);

  // The text does not parse, so the study is an earlier one.
  [[nodiscard]] bool has_invalid_input() const { return is_invalid_; }
  void go_to_line(int line);
  // 0 is none.
  void flag_line(int line);

 signals:
  void validity_changed();

 private:
  void follow_study();
  void apply();
  void set_invalid(const QString& why, int line);

  Workspace& workspace_;
  QPlainTextEdit* text_;
  Notice* message_;
  int step_ = 0;
  bool syncing_ = false;
  bool is_invalid_ = false;
};

}  // namespace guldin
