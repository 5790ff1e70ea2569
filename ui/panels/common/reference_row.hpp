// "Relative to": the coordinate system in which a panel gives its results.
#pragma once

#include <QWidget>

#include "plugin/host.hpp"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QLineEdit;

namespace guldin {

class Workspace;

// An empty text leaves the choice to the engine.
struct Reference {
  QString origin{};      // as typed
  std::string x_axis{};  // as TOML, like the next
  std::string y_axis{};
  QString angle{};  // as typed
};

class ReferenceRow : public QWidget {
  Q_OBJECT

 public:
  struct System {
    QString name;
    Reference reference{};
  };

  // It offers `own` systems, and then the host's. Its widgets are named after `panel`.
  ReferenceRow(Workspace& workspace, const QString& panel, std::vector<System> own);

  [[nodiscard]] Reference value() const;
  void set_value(const Reference& reference);
  // As it was chosen and typed.
  [[nodiscard]] QString in_words() const;
  [[nodiscard]] QLineEdit& origin_field() const { return *origin_; }
  [[nodiscard]] QLineEdit& angle_field() const { return *angle_; }
  void add_before_angle(QWidget* widget);

  // While it is, the panel lets vertices, edges and faces be picked, and hands them over.
  [[nodiscard]] bool is_picking() const { return wanted_points_ > 0; }
  void take(const std::vector<Picked>& selection);
  void stop_picking();

 signals:
  void typing();
  void changed();
  void picking_changed();

 private:
  void list_systems();
  void choose(int entry);
  void show_system();
  void ask_for_points(std::size_t count);
  void take_point(const Vec3& point);

  Workspace& workspace_;
  std::vector<System> systems_;
  std::size_t own_systems_;
  QString listed_unit_;
  QHBoxLayout* row_;
  QComboBox* system_;
  QLineEdit* origin_;
  QLineEdit* angle_;
  QLabel* prompt_;
  Reference axes_;
  std::size_t wanted_points_ = 0;
  std::vector<Vec3> points_;
};

}  // namespace guldin
