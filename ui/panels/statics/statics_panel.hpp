// The tab in which a study of statics is built, and solved as it is edited.
#pragma once

#include <optional>

#include "ui/panels/common/panel_tab.hpp"
#include "ui/panels/statics/mark_layers.hpp"

class QLayout;
class QToolButton;

namespace guldin {

class ItemEditor;
class ItemList;
class MaterialBar;
class FieldPicker;
class ResultsPane;
class StudySolver;
class StudyTextView;
class Workspace;
struct TableSpec;

class StaticsPanel : public PanelTab {
  Q_OBJECT

 public:
  StaticsPanel(Workspace& workspace, QWidget* parent);

  void set_active(bool active) override;
  void selection_changed(const std::vector<Picked>& selection) override;
  void contours_clicked(const Vec3& at) override;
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
  void follow_picker();
  void follow_solver();
  void show_results();

  Workspace& workspace_;
  MarkLayers marks_;
  bool active_ = false;
  std::string faulty_;  // the path of the item that the engine has refused
  std::string opened_;  // the path of the item in the editor

  StudySolver* solver_;
  FieldPicker* picker_;
  ItemList* list_;
  ItemEditor* editor_;
  StudyTextView* text_;
  MaterialBar* material_;
  ResultsPane* results_;
  QToolButton* add_point_ = nullptr;
  QToolButton* add_cut_ = nullptr;
  QToolButton* show_text_ = nullptr;
};

}  // namespace guldin
