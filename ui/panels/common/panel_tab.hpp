// One tab of the panels.
#pragma once

#include <QWidget>

#include "plugin/host.hpp"
#include "plugin/protocol/requests.hpp"

namespace guldin {

// Only the panel in front gets picks, sets the host's filter and shows marks.
class PanelTab : public QWidget {
 public:
  using QWidget::QWidget;

  virtual void set_active(bool active) = 0;
  virtual void selection_changed(const std::vector<Picked>& selection) = 0;
  virtual void plane_dragged(const Plane& /*plane*/) {}
  virtual void contours_clicked(const Vec3& /*at*/) {}
  // The request whose results it shows, for a report; nothing if it shows none.
  [[nodiscard]] virtual std::optional<protocol::RunRequest> report_request() const = 0;
};

}  // namespace guldin
