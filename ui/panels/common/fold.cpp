#include "ui/panels/common/fold.hpp"

#include <QToolButton>
#include <QVBoxLayout>

namespace guldin {

Fold::Fold(const QString& title, QLayout* content, QWidget* parent) : QWidget(parent), button_(new QToolButton) {
  button_->setText(title);
  button_->setCheckable(true);
  button_->setArrowType(Qt::RightArrow);
  button_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  button_->setIconSize({10, 10});
  button_->setStyleSheet("QToolButton { border: none; padding: 2px 0; }");
  auto* body = new QWidget;
  content->setContentsMargins(14, 2, 0, 4);
  body->setLayout(content);
  body->hide();
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(button_);
  layout->addWidget(body);
  connect(button_, &QToolButton::toggled, body, [this, body](bool open) {
    button_->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
    body->setVisible(open);
  });
}

void Fold::set_open(bool open) { button_->setChecked(open); }

}  // namespace guldin
