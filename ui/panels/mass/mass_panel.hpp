// The mass properties of the selected parts, or of all. Its settings are kept in the study.
#pragma once

#include "ui/panels/common/measuring_panel.hpp"

class QLineEdit;
class QPushButton;

namespace guldin {

class ReferenceRow;

class MassPanel : public MeasuringPanel {
 public:
  MassPanel(Workspace& workspace, QAction& edit_materials, QWidget* parent);

  void set_active(bool active) override;
  void selection_changed(const std::vector<Picked>& selection) override;

 private:
  void measure() override;
  [[nodiscard]] bool shows_figures() const override;
  [[nodiscard]] QString axes_in_words() const override;
  void connect_controls();
  void show_study();
  void set_filter();
  void store(const QString& what, const std::function<void(StudyText&)>& change);
  // As counted_parts() gives them.
  [[nodiscard]] std::optional<std::vector<std::string>> weighed_parts() const;
  void keep_in_study();

  ReferenceRow* reference_;
  QLineEdit* thickness_;
  QPushButton* keep_;
  QWidget* sheet_row_;
  std::vector<std::string> selected_;
};

}  // namespace guldin
