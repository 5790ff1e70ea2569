// The tab in which a study of statics is built, and solved as it is edited.
#pragma once

#include <QTimer>
#include <optional>

#include "ui/panels/common/panel_tab.hpp"
#include "ui/panels/statics/mark_layers.hpp"
#include "ui/panels/workspace/engine.hpp"

class QLayout;
class QStackedWidget;
class QToolButton;

namespace guldin {

class ItemEditor;
class ItemList;
class MaterialBar;
class FieldPicker;
class ResultsPane;
class StudyTextView;
class Workspace;
struct TableSpec;

class StaticsPanel : public PanelTab {
  Q_OBJECT

 public:
  StaticsPanel(Workspace& workspace, QWidget* parent);

  void set_active(bool active) override;
  void selection_changed(const std::vector<Picked>& selection) override;
  [[nodiscard]] std::optional<protocol::RunRequest> report_request() const override;

 protected:
  bool eventFilter(QObject* target, QEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QLayout* build_add_buttons();
  QLayout* build_study_row();
  void connect_parts();
  void add(const TableSpec& form);
  void open(const std::string& path);

  void follow_model();
  void follow_study();
  void follow_editor();
  void schedule();
  void solve();
  void take_answer(RunAnswer answer);
  void show_results();

  Workspace& workspace_;
  MarkLayers marks_;
  QTimer pause_;
  bool active_ = false;
  std::optional<RunAnswer> answer_;  // none while it is out of date
  std::string faulty_;               // the path of the item that the engine has refused

  FieldPicker* picker_;
  ItemList* list_;
  ItemEditor* editor_;
  StudyTextView* text_;
  MaterialBar* material_;
  ResultsPane* results_;
  QStackedWidget* pages_;
  QToolButton* add_point_ = nullptr;
  QToolButton* add_cut_ = nullptr;
  QToolButton* show_text_ = nullptr;
};

}  // namespace guldin
