#include "ui/panels/statics/item_editor.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QUndoStack>

#include "core/diagnostics.hpp"
#include "plugin/forms/presets.hpp"
#include "plugin/forms/settings.hpp"
#include "ui/panels/statics/field_editor.hpp"
#include "ui/panels/statics/field_picker.hpp"
#include "ui/panels/statics/form_view.hpp"
#include "ui/panels/statics/notice.hpp"
#include "ui/panels/statics/seat_offers.hpp"
#include "ui/panels/statics/study_edits.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

using Kind = KeySpec::Kind;

QString bare_unit(const Workspace& workspace, const KeySpec& field) {
  if (field.dimension == kAngularSpeed) return "rpm";
  if (field.dimension == kAcceleration) return "m/s²";                      // whatever the study's units
  if (field.dimension.mass != 0 && field.dimension.length != 0) return {};  // a density needs its own
  try {
    const auto unit = [&workspace](const std::string& kind, const Dimension& dimension) {
      return unit_of(workspace.study_unit(kind).toStdString(), dimension);
    };
    const Units units{unit("length", kLength), unit("force", kForce), unit("mass", kMass)};
    return QString::fromStdString(units.symbol(field.dimension));
  } catch (const Refusal&) {
    return {};  // the engine refuses a unit that is unknown
  }
}

// Whether a new item starts with picking it.
bool places_item(const KeySpec& field) {
  return field.kind == Kind::seat || field.key == "ends" || field.key == "lugs" || is_axis(field);
}

// As high as its form, up to a limit, so that the results get the rest.
class FittedScrollArea : public QScrollArea {
 public:
  using QScrollArea::QScrollArea;

  [[nodiscard]] QSize sizeHint() const override {
    return {0, std::min(widget() != nullptr ? widget()->sizeHint().height() : 0, kMostLines * fontMetrics().height())};
  }
  [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint().boundedTo({0, 4 * fontMetrics().height()}); }

 protected:
  bool viewportEvent(QEvent* event) override {
    if (event->type() == QEvent::LayoutRequest || event->type() == QEvent::ChildAdded) updateGeometry();
    return QScrollArea::viewportEvent(event);
  }

 private:
  static constexpr int kMostLines = 16;
};

// Undoes the steps after `index`, so that they cannot be redone.
void erase_history(QUndoStack& history, int index) {
  history.setIndex(index);
  while (history.count() > index) {
    const_cast<QUndoCommand*>(history.command(index))->setObsolete(true);
    history.redo();
  }
}

}  // namespace

ItemEditor::ItemEditor(Workspace& workspace, FieldPicker& picker, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      picker_(picker),
      title_(new QLabel(this)),
      name_(new QLineEdit(this)),
      cancel_(new QPushButton(tr("Cancel"), this)),
      message_(new Notice(this)),
      scroll_(new FittedScrollArea(this)),
      offers_(new SeatOffers(workspace, this)) {
  QFont bold = font();
  bold.setBold(true);
  title_->setFont(bold);
  title_->setTextFormat(Qt::PlainText);
  title_->setMinimumWidth(fontMetrics().averageCharWidth() * 12);
  name_->setObjectName("item-name");
  name_->setToolTip(tr("Its name. What refers to it is renamed too."));
  cancel_->setObjectName("item-cancel");
  cancel_->setToolTip(tr("Take this new item back (Esc)"));
  auto* done = new QPushButton(tr("Done"), this);
  done->setObjectName("item-done");
  message_->setObjectName("item-message");
  scroll_->setWidgetResizable(true);
  scroll_->setFrameShape(QFrame::NoFrame);
  scroll_->setFocusPolicy(Qt::NoFocus);

  auto* head = new QHBoxLayout;
  head->addWidget(title_);
  head->addWidget(name_, 100);
  head->addStretch(1);
  head->addWidget(cancel_);
  head->addWidget(done);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 2, 0, 0);
  column->setSpacing(4);
  column->addLayout(head);
  column->addWidget(scroll_, 1);
  column->addWidget(offers_);
  column->addWidget(message_);
  hide();

  connect(name_, &QLineEdit::editingFinished, this, &ItemEditor::rename);
  connect(cancel_, &QPushButton::clicked, this, &ItemEditor::cancel);
  connect(done, &QPushButton::clicked, this, &ItemEditor::close_item);
  connect(&workspace, &Workspace::study_replaced, this, &ItemEditor::close_item);
  connect(&workspace, &Workspace::study_changed, this, &ItemEditor::follow_study);
  connect(&workspace, &Workspace::materials_changed, this, &ItemEditor::update_suggestions);
  connect(offers_, &SeatOffers::centre_wanted, this, [this] { pick_for(view_->editor(kPatchCentreKey)); });
  connect(offers_, &SeatOffers::form_filled, this, [this] {
    end_picking(false);
    ++step_;
    change("offer", [this](StudyText& study) { write(study); });
  });
  connect(&picker, &FieldPicker::picked, this, &ItemEditor::take_pick);
  connect(&picker, &FieldPicker::missed, this,
          [this](const QString& why) { message_->show_text(why + " " + picker_.prompt(), Tone::caution); });
}

void ItemEditor::open(const StudyItem& item) {
  if (item_ && item_->table == item.table && item_->name == item.name) return;
  show_form(item, false);
  emit item_changed();
}

void ItemEditor::add(const TableSpec& form) {
  show_form({form.table, free_name(workspace_.study(), form), "", 0}, true);
  FormValues presets = stored_values();
  change("preset", [&](StudyText& study) { presets = add_presets(workspace_, study, *item_, safety_factors_); });
  view_->set_values(presets);
  emit item_changed();

  FieldEditor* first = is_in_study() ? nullptr : view_->first_empty();
  for (FieldEditor* field : view_->editors()) {
    if (!places_item(field->field()) || field->isHidden()) continue;
    if (!workspace_.has_solid_model() && reads_mass(form.table)) continue;
    first = field;
    pick_for(field);
  }
  (first != nullptr ? first : view_->editors().front())->setFocus();
}

void ItemEditor::show_form(const StudyItem& item, bool is_new) {
  end_picking(false);
  if (view_ != nullptr) view_->disconnect(this);
  if (QWidget* old = scroll_->takeWidget()) old->deleteLater();  // one of its own signals may be running
  view_ = nullptr;
  item_ = item;
  form_ = item.table.empty() ? &settings_form() : form_of(item.table);
  added_at_ = is_new ? std::optional(workspace_.history().index()) : std::nullopt;
  ++step_;
  problem_.clear();
  if (!std::exchange(refusal_, {}).isEmpty()) emit validity_changed();

  title_->setText(QString::fromStdString(form_ != nullptr ? form_->title : item.table));
  name_->setText(QString::fromStdString(item.name));
  name_->setVisible(!item.name.empty());
  cancel_->setVisible(is_new);

  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins(0, 0, 2, 0);
  if (form_ != nullptr) {
    title_->setToolTip(QString::fromStdString(form_->help));
    view_ = new FormView(*form_, page);
    column->addWidget(view_);
    connect(view_, &FormView::edited, this, [this](FieldEditor* field) {
      if (field->field().kind != Kind::choice || (picking_ != nullptr && picking_->isHidden())) end_picking(false);
      // Choosing the type comes before picking the place.
      if (picker_.armed() && !is_in_study()) return;
      change(QString::fromStdString(field->field().key), [this](StudyText& study) { write(study); });
    });
    connect(view_, &FormView::pick_toggled, this,
            [this](FieldEditor* field, bool on) { on ? pick_for(field) : end_picking(false); });
    connect(view_, &FormView::left, this, [this] { ++step_; });
    connect(view_, &FormView::entered, this, &ItemEditor::finish);
    view_->set_values(stored_values());
  }
  column->addStretch(1);
  scroll_->setWidget(page);
  offers_->set_form(view_);
  update_suggestions();
  update_message();
  show();
}

void ItemEditor::close_item() {
  if (!item_) return;
  end_picking(false);
  offers_->set_form(nullptr);
  item_.reset();
  added_at_.reset();
  hide();
  if (!std::exchange(refusal_, {}).isEmpty()) emit validity_changed();
  emit item_changed();
}

bool ItemEditor::cancel() {
  if (!added_at_) {
    const bool was_armed = picker_.armed();
    end_picking(false);
    return was_armed;
  }
  const int index = *added_at_;
  close_item();
  if (workspace_.history().index() > index) erase_history(workspace_.history(), index);
  return true;
}

void ItemEditor::finish() {
  if (!added_at_ || has_invalid_input() || !is_in_study()) return;
  // Points are usually typed in a series.
  item_->table == "points" ? add(*form_) : close_item();
}

void ItemEditor::start_renaming() {
  name_->setFocus();
  name_->selectAll();
}

bool ItemEditor::is_in_study() const {
  return item_->table.empty() || std::ranges::count(names_in(workspace_.study(), item_->table), item_->name) > 0;
}

FormValues ItemEditor::stored_values() const {
  return item_->table.empty() ? read_settings(workspace_.study()) : read_form(workspace_.study(), *form_, item_->name);
}

void ItemEditor::follow_study() {
  if (!item_) return;
  if (!writing_) {
    if (!is_in_study()) return close_item();
    added_at_.reset();
    cancel_->hide();
    ++step_;
    if (view_ != nullptr) view_->set_values(stored_values());
    if (!std::exchange(refusal_, {}).isEmpty()) emit validity_changed();
    update_message();
  }
  update_suggestions();
}

void ItemEditor::change(const QString& merge_key, const std::function<void(StudyText&)>& edit) {
  const QString noun = (title_->text().toLower() + " " + QString::fromStdString(item_->name)).trimmed();
  const bool was_there = is_in_study();
  const bool was_invalid = has_invalid_input();
  {
    const QScopedValueRollback guard(writing_, true);
    refusal_ = workspace_.edit((was_there ? tr("Edit %1") : tr("Add %1")).arg(noun),
                               [&](StudyText& study) {
                                 edit(study);
                                 complete_edit(workspace_, study);
                               },
                               QString("statics %1 %2").arg(step_).arg(merge_key));
  }
  update_message();
  if (was_invalid != has_invalid_input()) emit validity_changed();
  if (!was_there) emit item_changed();
}

void ItemEditor::write(StudyText& study, const QStringList& picked_parts) const {
  if (item_->table.empty()) return write_settings(study, view_->values());
  const bool needs_body = item_->table == "support" || item_->table == "load" || item_->table == "joint";
  if (needs_body && (added_at_ || !picked_parts.isEmpty())) add_bodies(workspace_, study, picked_parts);
  write_form(study, *form_, item_->name, view_->values());
}

void ItemEditor::rename() {
  const std::string name = name_->text().trimmed().toStdString();
  if (!item_ || name == item_->name) return;
  const StudyItem before = *item_;
  const bool was_there = is_in_study();
  QString refusal;
  if (name.empty() || std::ranges::count(names_in(workspace_.study(), before.table), name) > 0) {
    refusal = name.empty() ? tr("It needs a name.") : tr("The name '%1' is taken.").arg(QString::fromStdString(name));
  } else if (was_there) {
    const QScopedValueRollback guard(writing_, true);
    refusal = workspace_.edit(tr("Rename %1").arg(QString::fromStdString(before.name)),
                              [&](StudyText& study) { rename_item(study, before, name); });
  }
  if (refusal.isEmpty()) item_->name = name;
  name_->setText(QString::fromStdString(item_->name));
  emit item_changed();
  if (!refusal.isEmpty()) message_->show_text(refusal, Tone::bad);
}

void ItemEditor::show_problem(const QString& problem) {
  if (problem == problem_) return;
  problem_ = problem;
  update_message();
}

void ItemEditor::update_message() {
  if (!item_) return;
  offers_->follow_form();
  if (picker_.armed()) return message_->show_text(picker_.prompt(), Tone::prompt);
  if (has_invalid_input()) return message_->show_text(refusal_, Tone::caution);
  if (!problem_.isEmpty()) return message_->show_text(problem_, added_at_ ? Tone::caution : Tone::bad);
  if (form_ == nullptr) return message_->show_text(tr("This table has no form. Edit it under Text."));
  if (item_->table.empty() && !items_of(workspace_.study()).empty())
    return message_->show_text(QString::fromStdString(form_->help), Tone::caution);
  if (item_->table == "points" && added_at_) return message_->show_text(tr("Enter starts the next point."));
  message_->show_text(is_in_study() ? QString() : QString::fromStdString(form_->help));
}

void ItemEditor::set_result_paths(const std::vector<std::string>& paths, std::vector<std::string> safety_factors) {
  result_paths_.clear();
  for (const std::string& path : paths) result_paths_ << QString::fromStdString(path);
  safety_factors_ = std::move(safety_factors);
  update_suggestions();
}

void ItemEditor::update_suggestions() {
  if (!item_ || view_ == nullptr) return;
  const std::vector<StudyItem> items = items_of(workspace_.study());
  for (FieldEditor* editor : view_->editors()) {
    const KeySpec& field = editor->field();
    QStringList suggestions;
    if (reads_results(field)) suggestions = result_paths_;
    if (field.kind == Kind::material) suggestions = workspace_.material_names();
    for (const StudyItem& item : items)
      if (field.kind == Kind::name && std::ranges::count(field.choices, item.table) > 0)
        suggestions << QString::fromStdString(item.name);
    editor->set_suggestions(suggestions);
    editor->set_unit(bare_unit(workspace_, field));
  }
}

}  // namespace guldin
