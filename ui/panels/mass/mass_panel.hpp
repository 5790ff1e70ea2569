// The mass properties of the selected parts, or of all. Its materials are kept in the study.
#pragma once

#include "ui/panels/common/measuring_panel.hpp"

class QComboBox;
class QLineEdit;
class QPushButton;

namespace guldin {

class Fold;

class MassPanel : public MeasuringPanel {
 public:
  MassPanel(Workspace& workspace, QWidget* parent);

  void set_active(bool active) override;
  void selection_changed(const std::vector<Picked>& selection) override;

 private:
  void measure() override;
  // The 3D view already shows what the figures would.
  [[nodiscard]] bool shows_figures() const override { return false; }
  void connect_controls();
  void show_study();
  void set_filter();
  void store(const QString& what, const std::function<void(StudyText&)>& change);
  void keep_in_study();

  QComboBox* material_;
  QLineEdit* about_;
  QLineEdit* thickness_;
  QPushButton* pick_about_;
  QPushButton* keep_;
  Fold* by_part_ = nullptr;
  QWidget* sheet_row_;
  QStringList parts_;  // all if there are none
};

}  // namespace guldin
