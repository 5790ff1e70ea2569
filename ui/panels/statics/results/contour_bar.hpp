// Chooses what colours the model, where it is cut open and how far it is deformed, and hands that to the host.
#pragma once

#include <QWidget>

#include "plugin/host.hpp"
#include "plugin/protocol/results.hpp"

class QComboBox;
class QSlider;
class QToolButton;

namespace guldin {

class ContourBar : public QWidget {
  Q_OBJECT

 public:
  ContourBar(Host& host, QWidget* parent);

  // It hides itself if the result has no fields. `loading` names the combination, if the study has any.
  void show_result(const protocol::RunResult& result, const QString& loading);
  void mark_stale();
  // While it is not, the host shows the plain model.
  void set_shown(bool shown);
  // Opens the bodies at this cut, now or when it is solved.
  void show_cut(const std::string& path);

 signals:
  void drawn(bool has_contours);

 private:
  void list_choices();
  void rebuild();
  void draw();

  Host& host_;
  std::shared_ptr<const std::vector<protocol::Field>> fields_;
  QStringList remarks_;  // on the fields
  // These four are of what is drawn, which follows the fields a moment later.
  std::shared_ptr<const Contours> contours_;
  double suggested_ = 0;  // magnification
  QStringList drawn_remarks_;
  bool is_stale_ = false;
  QString scale_ = "von_mises";  // the user's choices outlast results that lack them
  QString cut_;
  int round_ = 0;  // contours that were begun in an earlier one are dropped
  bool is_shown_ = false;
  QComboBox* scales_;
  QComboBox* cuts_;
  QToolButton* flip_;
  QSlider* deformation_;
};

}  // namespace guldin
