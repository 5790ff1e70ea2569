// The window of `guldin view`: the panels' host.
#pragma once

#include <QMainWindow>

#include "plugin/host.hpp"
#include "ui/panels/workspace/engine.hpp"
#include "ui/viewer/model_loader.hpp"

class QLabel;

namespace guldin {

class AssemblyTree;
class ModelView;
class Panels;

class MainWindow : public QMainWindow, public Host {
  Q_OBJECT

 public:
  // The engine reads the file while the widgets are built.
  explicit MainWindow(const QString& file = {});
  ~MainWindow() override;

  // A model, a drawing, a study or a profile's name. It asks before unsaved work is lost.
  void open(const QString& file);

  [[nodiscard]] Panels& panels() const { return *panels_; }
  [[nodiscard]] ModelView& view() const { return *view_; }
  [[nodiscard]] AssemblyTree& tree() const { return *tree_; }
  [[nodiscard]] Engine& engine() { return engine_; }
  // Whether no file is being opened, and the view has drawn what is open.
  [[nodiscard]] bool is_scene_shown() const;
  // The banner's text, if it is shown.
  [[nodiscard]] QString problem() const;

  [[nodiscard]] HostModel model() const override;
  void show_marks(const std::string& layer, const std::vector<Mark>& marks) override;
  void set_pick_filter(const PickFilter& filter) override;
  void clear_selection() override;
  void open_model(const std::string& file) override;
  void set_model_unit(const std::string& unit) override;
  [[nodiscard]] std::vector<std::string> hidden_parts() const override;
  [[nodiscard]] std::vector<HostFrame> frames() const override;
  void show_plane(const std::optional<Plane>& plane) override;
  [[nodiscard]] bool can_show_contours() const override { return true; }
  void show_contours(const ContourPlot& plot) override;

 signals:
  // A scene has been given to the view: another model's, or that of the same one read again.
  void scene_changed();

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  enum class Reading { for_itself, for_study, again };

  void load(const QString& file, Reading reading);
  void take(const Answer<protocol::Scene>& answer, Reading reading);
  void open_study(const QString& file);
  void take_view_selection();
  void take_tree_selection();
  void show_problem(const QString& text);
  void show_hidden_note();
  void show_state();
  void remember(const QString& file);

  // In main_window_layout.cpp.
  void build_widgets();
  QWidget* build_banner();
  void build_file_menu(QToolBar& tools);
  void build_edit_menu(QToolBar& tools);
  void build_view_menu(QToolBar& tools);
  void build_help_menu();
  void fill_recent_menu(QMenu& menu);
  [[nodiscard]] std::vector<int> selected_rows() const;
  void show_part_menu(const QPoint& position, const std::vector<int>& rows);

  Engine engine_;
  viewer::ModelLoader loader_;
  ModelView* view_ = nullptr;
  AssemblyTree* tree_ = nullptr;
  Panels* panels_ = nullptr;
  QDockWidget* tree_dock_ = nullptr;
  QDockWidget* panels_dock_ = nullptr;
  QLabel* problem_ = nullptr;
  QLabel* summary_ = nullptr;
  QLabel* hidden_note_ = nullptr;
  QString model_;        // the file that the view shows
  QString model_unit_;   // in which the study takes it
  QString opening_;      // the file that is being read
  bool edited_ = false;  // the study, since the user agreed to leave it
};

}  // namespace guldin
