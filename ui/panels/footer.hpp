// The strip below the panels: how results are written, the export button, and the engine's progress.
#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;

namespace guldin {

class Workspace;

class Footer : public QWidget {
 public:
  Footer(Workspace& workspace, QAction* export_report);

  // For a few seconds.
  void show_status(const QString& text);

 private:
  QWidget* progress_row(Workspace& workspace);

  QLabel* status_;
  QTimer status_timer_;
  QTimer busy_timer_;
};

}  // namespace guldin
