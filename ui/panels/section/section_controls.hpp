// The widgets above the section panel's results.
#pragma once

#include <QVBoxLayout>
#include <array>

#include "ui/panels/section/section_query.hpp"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QRadioButton;
class QSlider;

namespace guldin {

class MaterialRow;
class PlaneControl;
class Workspace;

// The widget that takes the layout owns them all.
struct SectionControls {
  enum AxisEntry { no_axis, x_axis, y_axis, picked_axis };

  SectionControls(Workspace& workspace, QAction& edit_materials);

  // The typed values; the rest is the panel's to add.
  [[nodiscard]] SectionQuery typed() const;
  void show_units(const Workspace& workspace) const;

  QVBoxLayout* layout;
  QRadioButton* by_pick;
  QRadioButton* by_plane;
  QPushButton* keep;
  PlaneControl* plane;
  MaterialRow* material;
  ReferenceRow* reference;
  QSlider* angle_slider;
  std::array<QLineEdit*, SectionQuery::load_count> loads{};
  std::array<QLabel*, SectionQuery::load_count> load_units{};
  QComboBox* axis;
  QPushButton* pick_axis;
  QLineEdit* turn;
};

}  // namespace guldin
