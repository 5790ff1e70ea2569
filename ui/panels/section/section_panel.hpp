// The section of picked faces or of a cutting plane, with its stresses and its solid of revolution; or the centroid of
// picked edges or curved faces.
#pragma once

#include <QTimer>

#include "ui/panels/common/measuring_panel.hpp"
#include "ui/panels/section/section_controls.hpp"

namespace guldin {

class SectionPanel : public MeasuringPanel {
 public:
  SectionPanel(Workspace& workspace, QAction& edit_materials, QWidget* parent);

  void set_active(bool active) override;
  void selection_changed(const std::vector<Picked>& selection) override;
  void plane_dragged(const Plane& plane) override;
  [[nodiscard]] std::optional<protocol::RunRequest> report_request() const override;

 private:
  void connect_controls();
  void connect_reference();
  void take_model();
  void take_source();
  void take_axis(const Picked& picked);
  void take_plane(const Picked& picked);
  void update_host();
  void set_filter();

  void measure() override;
  void measure_after_pause();
  [[nodiscard]] bool shows_figures() const override { return true; }
  // Asks for the integrals at once, and for torsion and stresses when the user pauses.
  void measure_quickly(Engine::Older older);
  void send(bool quick, Engine::Older older);
  bool review(RunAnswer& answer, bool quick);
  [[nodiscard]] QString hint() const;
  [[nodiscard]] SectionQuery::Topic topic() const;
  // As counted_parts() gives them.
  [[nodiscard]] std::optional<std::vector<std::string>> cut_parts() const;
  [[nodiscard]] SectionQuery query(bool quick) const;
  void keep_in_study(SectionQuery kept, std::size_t described = 0);

  [[nodiscard]] bool is_flat() const;
  [[nodiscard]] bool is_cutting() const;
  // The name of its tables in a study.
  [[nodiscard]] std::string name() const;

  SectionControls controls_;
  QTimer pause_;
  std::vector<Picked> picks_;
  std::vector<std::string> selected_parts_;
  std::optional<protocol::Line> axis_;  // of revolution
  bool has_no_section_ = false;         // the engine has refused a section of these picks
  QString shown_model_;
  QString shown_unit_;
};

}  // namespace guldin
