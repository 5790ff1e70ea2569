// The section, mass and statics panels as one widget, for any program that implements Host.
#pragma once

#include <QWidget>
#include <memory>

#include "plugin/host.hpp"

class QAction;

namespace guldin {

class Engine;
class Workspace;

// The host must outlive it. Its actions and their shortcuts work without a menu too.
class Panels : public QWidget, public HostListener {
  Q_OBJECT

 public:
  struct Actions {
    QAction* save;
    QAction* save_as;
    QAction* export_report;
    QAction* undo;
    QAction* redo;
    QAction* copy_all;
    QAction* edit_materials;
  };

  // It starts an engine of its own unless it is given one, which must outlive it.
  explicit Panels(Host& host, Engine* engine = nullptr, QWidget* parent = nullptr);
  ~Panels() override;

  void model_changed() override;
  void selection_changed(const std::vector<Picked>& selection) override;
  void plane_dragged(const Plane& plane) override;
  void model_loading(bool loading) override;
  void visibility_changed() override;
  void contours_clicked(const Vec3& at) override;

  // Asks whether to save, if there is unsaved work. False if the user cancels, or if saving fails.
  bool may_discard_study();
  // These two do not ask. A study that cannot be opened is told in a message, and the present one stays.
  bool open_study(const QString& file);
  void new_study();
  // Brings the statics panel to the front.
  void show_statics();

  [[nodiscard]] QString study_file() const;
  [[nodiscard]] bool is_modified() const;
  [[nodiscard]] const Actions& study_actions() const;
  [[nodiscard]] Workspace& workspace() const;

 signals:
  // Of study_file() or is_modified().
  void study_state_changed();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace guldin
