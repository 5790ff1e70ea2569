// The table of parts and the user's own materials, in a window of their own, so that the results stay in sight.
#pragma once

#include <QDialog>

class QLabel;

namespace guldin {

class TypedTable;
class Workspace;

class MaterialsDialog : public QDialog {
 public:
  MaterialsDialog(Workspace& workspace, QWidget* parent);

  void bring_up();

 private:
  QWidget* group_of(TypedTable* table, QPushButton* add, QPushButton* remove);
  void show_study();

  Workspace& workspace_;
  QWidget* parts_ = nullptr;
  QPushButton* add_item_ = nullptr;
  QLabel* note_;
  QLabel* problem_;
  bool is_placed_ = false;
};

}  // namespace guldin
