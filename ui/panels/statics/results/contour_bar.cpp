#include "ui/panels/statics/results/contour_bar.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLayout>
#include <QSlider>
#include <QToolButton>

#include "ui/panels/common/background.hpp"
#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/statics/results/banding.hpp"

namespace guldin {
namespace {

// The slider's middle is the magnification that the engine suggests.
constexpr int kStepsToSuggested = 20;

}  // namespace

ContourBar::ContourBar(Host& host, QWidget* parent)
    : QWidget(parent),
      host_(host),
      scales_(new QComboBox),
      cuts_(new QComboBox),
      flip_(new QToolButton),
      deformation_(new QSlider(Qt::Horizontal)) {
  scales_->setObjectName("contour-scale");
  scales_->setToolTip(tr("What colours the model. Point at it for a value, and click to keep that as a probe."));
  scales_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  cuts_->setObjectName("contour-cut");
  cuts_->setToolTip(tr("The cut at which the model is opened"));
  cuts_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  cuts_->setMaximumWidth(130);
  flip_->setObjectName("contour-flip");
  flip_->setText(tr("Flip"));
  flip_->setToolTip(tr("Take the other side of the cut away"));
  flip_->setCheckable(true);
  deformation_->setObjectName("deformation");
  deformation_->setToolTip(tr("Magnifies the displacements"));
  deformation_->setRange(0, 2 * kStepsToSuggested);
  setLayout(row_of({scales_, cuts_, flip_, new QLabel(tr("Deform")), deformation_}));
  layout()->setContentsMargins({});
  connect(scales_, &QComboBox::currentIndexChanged, this, [this] {
    scale_ = scales_->currentData().toString();
    rebuild();
  });
  connect(cuts_, &QComboBox::currentIndexChanged, this, [this] {
    cut_ = cuts_->currentData().toString();
    rebuild();
  });
  connect(flip_, &QToolButton::toggled, this, &ContourBar::rebuild);
  connect(deformation_, &QSlider::valueChanged, this, &ContourBar::draw);
  hide();
}

void ContourBar::show_result(const protocol::RunResult& result, const QString& loading) {
  const bool has_fields = !result.fields.empty() && host_.can_show_contours();
  fields_ = has_fields ? std::make_shared<const std::vector<protocol::Field>>(result.fields) : nullptr;
  remarks_ = {loading, result.verdict.coarse ? tr("First figures") : QString()};
  remarks_.removeAll(QString());
  setVisible(has_fields);
  setEnabled(true);
  if (has_fields) list_choices();
  rebuild();
}

void ContourBar::mark_stale() {
  ++round_;
  setEnabled(false);
  if (!std::exchange(is_stale_, true)) draw();
}

void ContourBar::set_shown(bool shown) {
  if (std::exchange(is_shown_, shown) != shown) draw();
}

void ContourBar::show_cut(const std::string& path) {
  if (std::exchange(cut_, QString::fromStdString(path)) == QString::fromStdString(path)) return;
  if (!fields_ || !isEnabled()) return;
  list_choices();
  rebuild();
}

void ContourBar::list_choices() {
  const QSignalBlocker quiet_scales(scales_);
  const QSignalBlocker quiet_cuts(cuts_);
  scales_->clear();
  for (const protocol::ColourScale& scale : fields_->front().scales)
    scales_->addItem(QString::fromStdString(scale.label), QString::fromStdString(scale.name));
  scales_->addItem(tr("No colours"), "none");
  scales_->setCurrentIndex(std::max(0, scales_->findData(scale_)));
  cuts_->clear();
  cuts_->addItem(tr("Whole"), QString());
  for (const protocol::Field& field : *fields_) {
    const QString path = QString::fromStdString(field.path);
    if (field.plane) cuts_->addItem(tr("Cut %1").arg(path.section('.', 1)), path);
  }
  cuts_->setCurrentIndex(std::max(0, cuts_->findData(cut_)));
  cuts_->setVisible(cuts_->count() > 1);
}

void ContourBar::rebuild() {
  ++round_;
  if (!fields_) {
    contours_.reset();
    return draw();
  }
  const ContourChoice choice{scales_->currentData().toString().toStdString(),
                             cuts_->currentData().toString().toStdString(), flip_->isChecked()};
  flip_->setVisible(!choice.cut.empty());
  in_background(
      this, [fields = fields_, choice] { return contours_of(*fields, choice); },
      [this, round = round_, remarks = remarks_,
       suggested = fields_->front().magnification](std::shared_ptr<const Contours> contours) {
        if (round != round_) return;
        contours_ = std::move(contours);
        drawn_remarks_ = remarks;
        suggested_ = suggested;
        is_stale_ = false;
        deformation_->setEnabled(contours_ && suggested > 0);
        draw();
      });
}

void ContourBar::draw() {
  emit drawn(contours_ != nullptr);
  if (!is_shown_ || !contours_) return host_.show_contours({});
  const double magnification = suggested_ * deformation_->value() / kStepsToSuggested;
  QStringList remarks = is_stale_ ? QStringList{tr("Out of date")} : drawn_remarks_;
  if (magnification > 0) remarks << tr("Deformed × %1").arg(magnification, 0, 'g', 7);
  host_.show_contours({contours_, magnification, remarks.join('\n').toStdString(), is_stale_});
}

}  // namespace guldin
