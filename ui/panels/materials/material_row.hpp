// The material of all parts, the button for the table of parts, and whether hidden parts count.
#pragma once

#include <QWidget>

class QCheckBox;
class QComboBox;

namespace guldin {

class Workspace;

class MaterialRow : public QWidget {
  Q_OBJECT

 public:
  // Its widgets are named after `panel`.
  MaterialRow(Workspace& workspace, QAction& edit_materials, const QString& panel);

  // A drawing or a profile has no mass table, so its material is kept only here.
  [[nodiscard]] QString typed() const;

 signals:
  void typing();
  // `problem` is empty unless the text was refused.
  void stored(const QString& problem);

 private:
  void store();
  void show_study();

  Workspace& workspace_;
  QComboBox* material_;
  QCheckBox* hidden_;
  bool shows_study_ = false;
};

}  // namespace guldin
