#pragma once

#include <QWidget>

class QToolButton;

namespace guldin {

// A title that opens and closes what is below it.
class Fold : public QWidget {
 public:
  Fold(const QString& title, QLayout* content, QWidget* parent = nullptr);

  void set_open(bool open);
  [[nodiscard]] QToolButton* button() const { return button_; }

 private:
  QToolButton* button_;
};

}  // namespace guldin
