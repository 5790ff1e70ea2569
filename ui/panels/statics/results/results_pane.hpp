// The results of the study: a verdict, the checks, the choice of colours, and the whole document with buttons that jump
// in it.
#pragma once

#include <QWidget>

#include "ui/panels/workspace/engine.hpp"

class QComboBox;
class QLabel;
class QToolButton;

namespace guldin {

class ContourBar;
class DocumentView;
class Host;
class Notice;

class ResultsPane : public QWidget {
  Q_OBJECT

 public:
  ResultsPane(Host& host, QWidget* parent);

  // `problem` is the text of its failure, if it has one.
  void show_answer(const RunAnswer& answer, const QString& problem);
  void show_hint(const QString& hint);
  // What is shown is out of date; `why` replaces the verdict.
  void mark_stale(const QString& why);
  // Whether to offer a button that goes on with a solve that was stopped.
  void set_resumable(bool resumable);
  [[nodiscard]] ContourBar& contours() const { return *contours_; }
  // The combination whose marks are shown; empty for every load acting once.
  [[nodiscard]] QString combination() const;

 signals:
  void combination_changed();
  void resume_clicked();
  void check_clicked(const QString& path);

 protected:
  void changeEvent(QEvent* event) override;

 private:
  QToolButton* add_jump(const QString& name, const QString& text);
  void show_extras(const protocol::RunResult& result);
  void list_combinations(const protocol::RunResult& result);
  void update_jump_targets(const protocol::RunResult& result);
  void show_checks();

  std::map<std::string, protocol::CheckOutcome> outcomes_;
  std::map<std::string, std::string> margins_;
  Notice* verdict_;
  QToolButton* resume_;
  QLabel* checks_;
  ContourBar* contours_;
  QWidget* jumps_;
  QToolButton* reactions_;
  QToolButton* diagrams_;
  QToolButton* worst_cut_;
  QComboBox* combinations_;
  DocumentView* document_;
};

}  // namespace guldin
