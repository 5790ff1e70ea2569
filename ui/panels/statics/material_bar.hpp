// The material of a modelled body, or else of the model's mass, always in sight, since weights and safety factors need
// it.
#pragma once

#include <QWidget>

#include "study/toml/study_text.hpp"

class QLabel;

namespace guldin {

class FieldEditor;
class Workspace;

class MaterialBar : public QWidget {
 public:
  MaterialBar(Workspace& workspace, QWidget* parent);

 private:
  void follow_study();
  void write();

  Workspace& workspace_;
  QLabel* label_;
  FieldEditor* field_;

  KeyPath table_;  // whose material is shown; empty if there is none
  int step_ = 0;
  bool writing_ = false;
};

}  // namespace guldin
