// How the item's form is filled in by clicks in the view.
#include <QLineEdit>
#include <utility>

#include "ui/panels/statics/field_editor.hpp"
#include "ui/panels/statics/field_picker.hpp"
#include "ui/panels/statics/form_view.hpp"
#include "ui/panels/statics/item_editor.hpp"
#include "ui/panels/statics/seat_offers.hpp"
#include "ui/panels/statics/study_edits.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

bool is_list(const KeySpec& field) { return field.kind == Kind::points || field.kind == Kind::names; }
bool is_pair(const KeySpec& field) { return field.most == 2; }

}  // namespace

void ItemEditor::pick_for(FieldEditor* field) {
  end_picking(false);
  picking_ = field;
  picker_.arm(field->field());
  field->set_picking(true);
  ++step_;
  update_message();
}

void ItemEditor::end_picking(bool extendable) {
  if (picking_ == nullptr) return;
  picking_->set_picking(false);
  picker_.disarm(extendable);
  if (!extendable) picking_ = nullptr;
  listed_.clear();
  update_message();
}

// A new item is called after its points, unless the user has named it.
void ItemEditor::suggest_name(const QString& name) {
  const StudyText& study = workspace_.study();
  if (is_in_study() || item_->name != free_name(study, *form_)) return;
  if (std::ranges::count(names_in(study, item_->table), name.toStdString()) > 0) return;
  item_->name = name.toStdString();
  name_->setText(name);
}

void ItemEditor::take_pick(const FieldPick& pick) {
  if (picking_ == nullptr) return;
  if (is_list(picking_->field())) return take_listed_pick(pick);
  const Kind kind = picking_->field().kind;
  if (FieldEditor* on = view_->editor("on")) {
    // A beam that an earlier pick named would carry the new place on a rigid arm.
    const bool leaves_beam =
        kind == Kind::seat && std::ranges::count(names_in(workspace_.study(), "member"), on->text().toStdString()) > 0;
    if (leaves_beam || (!pick.on.isEmpty() && picking_->field().key != "toward")) on->set_text(pick.on);
  }
  if (!pick.text.isEmpty()) picking_->set_text(pick.text);
  if (is_axis(picking_->field())) view_->editor(point_key_of(picking_->field()))->set_text(pick.through);
  const bool is_patch = picking_->field().key == kPatchCentreKey;
  if (is_patch) offers_->start_radius();
  if (kind == Kind::seat) offers_->take(pick);
  view_->update_rows();
  if (pick.text.isEmpty() && !is_in_study()) return;
  if (item_->table == "support" && workspace_.study().find({"points", pick.text.toStdString()}) != nullptr)
    suggest_name(pick.text);
  change("pick", [&](StudyText& study) { write(study, kind == Kind::seat ? pick.parts : QStringList()); });
  if (pick.text.isEmpty()) return;
  end_picking(kind == Kind::seat || kind == Kind::parts);
  if (FieldEditor* next = view_->first_empty(); next != nullptr && added_at_ && !is_patch) next->setFocus();
}

void ItemEditor::take_listed_pick(const FieldPick& pick) {
  const KeySpec& field = picking_->field();
  const bool joins = item_->table == "member" || item_->table == "rope";
  bool complete = false;
  change("pick", [&](StudyText& study) {
    QString text = pick.text;
    if (pick.is_place && (joins || item_->table == "body")) {
      const std::string point = point_at(study, pick.text);
      if (joins && !pick.parts.isEmpty()) join_to_part(workspace_, study, point, pick.parts.front());
      text = QString::fromStdString(point);
    } else if (pick.is_place) {
      text = "(" + text + ")";
    }
    if (listed_.isEmpty() || listed_.back() != text) listed_ << text;
    picking_->set_text(listed_.join(", "));
    if (is_pair(field) && listed_.size() < 2) return;
    complete = std::cmp_equal(listed_.size(), field.most);
    if (item_->table == "member") suggest_name(listed_.join(listed_.join("").size() == 2 ? "" : "_"));
    write(study);
  });
  if (complete) end_picking(false);
}

}  // namespace guldin
