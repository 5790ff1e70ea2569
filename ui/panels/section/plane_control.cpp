#include "ui/panels/section/plane_control.hpp"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QSlider>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr int kSteps = 1000;
constexpr int kOblique = 3;  // the entry after X, Y and Z

}  // namespace

PlaneControl::PlaneControl(Workspace& workspace)
    : workspace_(workspace),
      normal_box_(new QComboBox),
      slider_(new QSlider(Qt::Horizontal)),
      position_field_(new_field("plane_position", "The plane's distance from the origin, along its normal")) {
  normal_box_->setObjectName("plane_normal");
  normal_box_->addItems({"X", "Y", "Z"});
  normal_box_->setToolTip("The plane's normal. Click a flat face or a straight edge for any other.");
  slider_->setObjectName("plane_slider");
  slider_->setRange(0, kSteps);
  slider_->setPageStep(kSteps / 20);
  position_field_->setMaximumWidth(fontMetrics().horizontalAdvance("-0000.000 mm"));
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(normal_box_);
  layout->addWidget(slider_, 1);
  layout->addWidget(position_field_);

  connect(normal_box_, &QComboBox::activated, this, [this](int index) {
    if (index == kOblique) return;
    set_normal(Mat3::identity()[index]);
    set_position((low_ + high_) / 2, true);
    emit moved();
  });
  connect(slider_, &QSlider::valueChanged, this, [this](int step) {
    set_position(low_ + (high_ - low_) * step / kSteps, step > 0 && step < kSteps);
    emit moved();
  });
  connect(position_field_, &QLineEdit::textEdited, this, &PlaneControl::moved);
}

void PlaneControl::fit_to_model() {
  box_ = workspace_.model_outline().box;
  const Vec3 size = box_.high - box_.low;
  set_normal(Mat3::identity()[size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2]);
  set_position((low_ + high_) / 2, true);
}

void PlaneControl::set_plane(const Plane& plane) {
  set_normal(plane.normal);
  set_position(dot(plane.origin, normal_), false);
  emit moved();
}

void PlaneControl::drag_to(const Vec3& point) {
  const double position = dot(point, normal_);
  set_position(std::clamp(position, low_, high_), position > low_ && position < high_);
  emit moved();
}

void PlaneControl::set_normal(const Vec3& normal) {
  normal_ = normal;
  int entry = kOblique;
  for (int i = 0; i < 3; ++i) {
    if (norm(cross(normal, Mat3::identity()[i])) < 1e-12) normal_ = Mat3::identity()[entry = i];
  }
  normal_box_->removeItem(kOblique);
  if (entry == kOblique) normal_box_->addItem("Picked");
  normal_box_->setCurrentIndex(entry);
  low_ = high_ = 0;
  for (int i = 0; i < 3; ++i) {
    low_ += std::min(box_.low[i] * normal_[i], box_.high[i] * normal_[i]);
    high_ += std::max(box_.low[i] * normal_[i], box_.high[i] * normal_[i]);
  }
}

void PlaneControl::set_position(double position, bool rounded) {
  const QString unit = workspace_.study_unit("length");
  if (rounded && high_ > low_) {
    const double size = workspace_.study_length_unit();
    const double step = size * std::pow(10, std::floor(std::log10((high_ - low_) / size / 200)));
    position = std::round(position / step) * step;
  }
  position_ = position;
  position_field_->setText(workspace_.typed_point({position, 0, 0}).section(',', 0, 0) + ' ' + unit);
  position_field_->setCursorPosition(0);
  if (!slider_->isSliderDown()) place_slider();
}

void PlaneControl::place_slider() {
  const QSignalBlocker quiet(slider_);
  slider_->setValue(high_ > low_ ? qRound(std::clamp((position_ - low_) / (high_ - low_), 0.0, 1.0) * kSteps) : 0);
}

void PlaneControl::show_at(const Vec3& point) {
  if (!position_field_->isModified()) return;
  position_ = dot(point, normal_);
  place_slider();
}

Plane PlaneControl::plane() const {
  const Vec3 middle = (box_.low + box_.high) / 2;
  return {middle + (position_ - dot(middle, normal_)) * normal_, normal_};
}

std::string PlaneControl::as_toml() const {
  const QString typed = position_field_->text().trimmed();
  const std::string position = typed_quantity("Position", typed, kLength);
  std::string through;
  for (int i = 0; i < 3; ++i) {
    const std::string share = toml_number(normal_[i]) + "*(" + (typed.isEmpty() ? "0" : typed.toStdString()) + ")";
    through += (i == 0 ? "" : ", ") + (normal_[i] == 0 ? "0" : normal_[i] == 1 ? position : toml_string(share));
  }
  return "{ through = [" + through + "], normal = " + toml_direction(normal_) + " }";
}

}  // namespace guldin
