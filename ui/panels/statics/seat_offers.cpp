#include "ui/panels/statics/seat_offers.hpp"

#include <QLayout>
#include <QLineEdit>
#include <QPushButton>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/statics/field_editor.hpp"
#include "ui/panels/statics/field_picker.hpp"
#include "ui/panels/statics/form_view.hpp"
#include "ui/panels/statics/study_edits.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {

SeatOffers::SeatOffers(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), pattern_(new QPushButton), patch_(new QPushButton(tr("Only a patch"))) {
  pattern_->setObjectName("offer-pattern");
  pattern_->setToolTip(tr("The holes of this part that are as wide and as deep"));
  patch_->setObjectName("offer-patch");
  patch_->setToolTip(tr("Act only on the part of the face around the point that you click"));
  setLayout(row_of({pattern_, patch_, nullptr}));
  layout()->setContentsMargins({});
  connect(pattern_, &QPushButton::clicked, this, [this] {
    std::vector<int> faces;
    for (const std::vector<int>& hole : other_holes_) faces.insert(faces.end(), hole.begin(), hole.end());
    add_holes({faces.rbegin(), faces.rend()}, seat());
  });
  connect(patch_, &QPushButton::clicked, this, &SeatOffers::make_patch);
  hide();
}

void SeatOffers::set_form(FormView* form) {
  form_ = form;
  take({});
}

void SeatOffers::take(const FieldPick& pick) {
  picked_seat_ = pick.text;
  clicked_ = pick.on_face;
  other_holes_ = pick.other_holes;
  follow_form();
}

QString SeatOffers::seat() const {
  const FieldEditor* at = form_ != nullptr ? form_->editor("at") : nullptr;
  return at != nullptr && !at->isHidden() ? at->text().trimmed() : QString();
}

void SeatOffers::follow_form() {
  if (seat() != picked_seat_) {
    clicked_.reset();
    other_holes_.clear();
  }
  const FieldEditor* centre = form_ != nullptr ? form_->editor(kPatchCentreKey) : nullptr;
  const bool can_narrow = centre != nullptr && is_shown(centre->field(), form_->values()) && centre->text().isEmpty() &&
                          form_->editor("within.min")->text().isEmpty() && seat().startsWith("face") &&
                          seat() != "face all";
  patch_->setVisible(can_narrow);
  pattern_->setVisible(!other_holes_.empty());
  pattern_->setText(other_holes_.size() == 1 ? tr("Add the other hole like it")
                                             : tr("Add the %1 other holes like it").arg(other_holes_.size()));
  setVisible(can_narrow || !other_holes_.empty());
}

// A study names each face by a point on it, which the engine gives one at a time, from the last.
void SeatOffers::add_holes(std::vector<int> faces, const QString& so_far) {
  if (faces.empty()) {
    form_->editor("at")->set_text(so_far);
    emit form_filled();
    return;
  }
  const Picked face{.number = faces.back()};
  faces.pop_back();
  workspace_.describe(form_, face, [this, faces, so_far, form = form_](const Answer<protocol::Description>& answer) {
    if (!answer.ok() || form != form_ || other_holes_.empty() || !so_far.startsWith(seat())) return;
    add_holes(faces, so_far + "; " + typed_shape(workspace_, Picked::Kind::face, answer.result));
  });
}

void SeatOffers::make_patch() {
  if (!clicked_) return emit centre_wanted();
  form_->editor(kPatchCentreKey)->set_text(workspace_.typed_click(*clicked_));
  start_radius();
  emit form_filled();
}

void SeatOffers::start_radius() {
  FieldEditor* radius = form_->editor("within.radius");
  if (radius->text().isEmpty()) radius->set_text(usual_patch_radius(workspace_));
  form_->update_rows();
  radius->setFocus();
  radius->findChild<QLineEdit*>()->selectAll();
}

}  // namespace guldin
