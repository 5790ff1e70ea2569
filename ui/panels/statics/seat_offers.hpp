// What a picked face suggests, one click away: the other holes of its pattern, and a patch around the click.
#pragma once

#include <QWidget>
#include <optional>

#include "core/vector.hpp"

class QPushButton;

namespace guldin {

class FormView;
class Workspace;
struct FieldPick;

class SeatOffers : public QWidget {
  Q_OBJECT

 public:
  SeatOffers(Workspace& workspace, QWidget* parent);

  // Null for none.
  void set_form(FormView* form);
  // After the form's seat has taken it.
  void take(const FieldPick& pick);
  // After any change of the form's values.
  void follow_form();
  // Gives a patch whose centre is known its first radius, and the focus to that.
  void start_radius();

 signals:
  void form_filled();
  // No click is known from which a patch could start.
  void centre_wanted();

 private:
  void add_holes(std::vector<int> faces, const QString& so_far);
  void make_patch();
  [[nodiscard]] QString seat() const;

  Workspace& workspace_;
  FormView* form_ = nullptr;
  QString picked_seat_;  // the next two hold only while the seat is this
  std::optional<Vec3> clicked_;
  std::vector<std::vector<int>> other_holes_;
  QPushButton* pattern_;
  QPushButton* patch_;
};

}  // namespace guldin
