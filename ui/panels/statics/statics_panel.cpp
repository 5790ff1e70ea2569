#include "ui/panels/statics/statics_panel.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QMenu>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

#include "ui/panels/statics/field_picker.hpp"
#include "ui/panels/statics/item_editor.hpp"
#include "ui/panels/statics/item_list.hpp"
#include "ui/panels/statics/material_bar.hpp"
#include "ui/panels/statics/results_pane.hpp"
#include "ui/panels/statics/study_text_view.hpp"
#include "ui/panels/workspace/messages.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr const char* kChannel = "statics";
constexpr int kTypingPauseMs = 200;

std::string item_at_fault(const StudyText& study, const protocol::RefusalData& refusal) {
  return item_path_at(study, {"", 0, refusal.table.value_or(""), refusal.name.value_or(""), refusal.key.value_or("")});
}

QToolButton* button_for(const QString& name, const QString& text, const QString& tip, QWidget* parent) {
  auto* button = new QToolButton(parent);
  button->setObjectName(name);
  button->setText(text);
  button->setToolTip(tip);
  return button;
}

}  // namespace

StaticsPanel::StaticsPanel(Workspace& workspace, QWidget* parent)
    : PanelTab(parent),
      workspace_(workspace),
      marks_(workspace.host()),
      picker_(new FieldPicker(workspace, this)),
      list_(new ItemList(this)),
      editor_(new ItemEditor(workspace, *picker_, this)),
      text_(new StudyTextView(workspace, this)),
      material_(new MaterialBar(workspace, this)),
      results_(new ResultsPane(this)),
      pages_(new QStackedWidget(this)) {
  setObjectName("statics-panel");
  auto* items = new QSplitter(Qt::Vertical, this);
  items->addWidget(list_);
  items->addWidget(editor_);
  items->setChildrenCollapsible(false);
  items->setSizes({125, 275});
  pages_->addWidget(items);
  pages_->addWidget(text_);
  auto* halves = new QSplitter(Qt::Vertical, this);
  halves->addWidget(pages_);
  halves->addWidget(results_);
  halves->setSizes({485, 515});

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 6, 6, 6);
  column->addLayout(build_add_buttons());
  column->addLayout(build_study_row());
  column->addWidget(halves, 1);

  pause_.setSingleShot(true);
  pause_.setInterval(kTypingPauseMs);
  connect_parts();
  follow_model();
  follow_study();
}

QLayout* StaticsPanel::build_add_buttons() {
  auto* row = new QHBoxLayout;
  row->setSpacing(3);
  const std::vector<std::string> main{"points", "support", "load", "cut", "check", "member", "joint"};
  for (const std::string& table : main) {
    const TableSpec* form = form_of(table);
    const QString title = QString::fromStdString(form->title);
    const QString tip =
        tr("<p><b>Add a %1.</b> %2</p>").arg(title.toLower(), QString::fromStdString(form->help).toHtmlEscaped());
    QToolButton* button = button_for("add-" + QString::fromStdString(table), title, tip, this);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(button, &QToolButton::clicked, this, [this, form] { add(*form); });
    row->addWidget(button);
    if (table == "points") add_point_ = button;
    if (table == "cut") add_cut_ = button;
  }
  QToolButton* more = button_for("add-more", tr("More"), tr("Add another kind of item"), this);
  auto* menu = new QMenu(more);
  menu->setToolTipsVisible(true);
  for (const TableSpec& form : forms()) {
    if (form.table != "points" && std::ranges::count(main, form.table) > 0) continue;
    menu->addAction(QString::fromStdString(form.title), this, [this, &form] { add(form); })
        ->setToolTip(QString::fromStdString(form.help));
  }
  more->setMenu(menu);
  more->setPopupMode(QToolButton::InstantPopup);
  more->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  row->addWidget(more);
  return row;
}

QLayout* StaticsPanel::build_study_row() {
  QToolButton* settings =
      button_for("study-settings", tr("Settings"), tr("The study's title, units and gravity"), this);
  connect(settings, &QToolButton::clicked, this, [this] {
    show_text_->setChecked(false);
    editor_->open({});
  });
  show_text_ = button_for("show-text", tr("Text"), tr("Edit the study as TOML"), this);
  show_text_->setCheckable(true);
  connect(show_text_, &QToolButton::toggled, this, [this](bool on) {
    pages_->setCurrentIndex(on ? 1 : 0);
    if (on) {
      if (editor_->item() && !text_->has_invalid_input()) text_->go_to_line(editor_->item()->line);
      editor_->close_item();
      text_->setFocus();
    }
    show_results();
  });
  auto* row = new QHBoxLayout;
  row->setSpacing(3);
  row->addWidget(material_, 100);
  row->addStretch(1);
  row->addSpacing(8);
  row->addWidget(settings);
  row->addWidget(show_text_);
  return row;
}

void StaticsPanel::connect_parts() {
  connect(&workspace_, &Workspace::study_changed, this, &StaticsPanel::follow_study);
  connect(&workspace_, &Workspace::model_changed, this, &StaticsPanel::follow_model);
  connect(&workspace_, &Workspace::units_changed, this, &StaticsPanel::schedule);
  connect(&workspace_, &Workspace::study_replaced, this, [this] {
    marks_.set_marks({});
    editor_->set_result_paths({}, {});
    results_->show_hint({});
  });
  connect(&pause_, &QTimer::timeout, this, &StaticsPanel::solve);
  connect(picker_, &FieldPicker::armed_changed, this, [this](bool armed) { marks_.set_picking(armed); });
  connect(list_, &ItemList::chosen, editor_, &ItemEditor::open);
  connect(list_, &ItemList::rename_wanted, editor_, &ItemEditor::start_renaming);
  connect(list_, &ItemList::removal_wanted, this, [this](const StudyItem& item) {
    workspace_.edit(tr("Delete %1").arg(QString::fromStdString(path_of(item))),
                    [&item](StudyText& study) { remove_item(study, item); });
  });
  connect(editor_, &ItemEditor::item_changed, this, &StaticsPanel::follow_editor);
  connect(editor_, &ItemEditor::validity_changed, this, &StaticsPanel::show_results);
  connect(text_, &StudyTextView::validity_changed, this, &StaticsPanel::show_results);
  connect(results_, &ResultsPane::combination_changed, this, &StaticsPanel::schedule);
  connect(results_, &ResultsPane::check_clicked, this, [this](const QString& path) { open(path.toStdString()); });
}

void StaticsPanel::set_active(bool active) {
  active_ = active;
  picker_->set_active(active);
  marks_.set_shown(active);
  active ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
  if (active && !answer_) solve();
}

void StaticsPanel::selection_changed(const std::vector<Picked>& selection) {
  const bool is_mark = !selection.empty() && selection.back().kind == Picked::Kind::mark;
  const std::string path = is_mark ? selection.back().name : "";
  if (picker_->take(selection)) return;
  workspace_.host().clear_selection();
  open(path);
}

std::optional<protocol::RunRequest> StaticsPanel::report_request() const {
  if (items_of(workspace_.study()).empty()) return {};
  return workspace_.run_request(workspace_.study());
}

// Esc must work while the host's view has the focus, and undo in a field is the study's.
bool StaticsPanel::eventFilter(QObject* target, QEvent* event) {
  if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) return false;
  auto* widget = qobject_cast<QWidget*>(target);
  if (widget == nullptr || QApplication::activePopupWidget() != nullptr || QApplication::activeModalWidget() != nullptr)
    return false;
  const auto* key = static_cast<QKeyEvent*>(event);
  if (key->key() == Qt::Key_Escape && editor_->isVisible()) {
    if (event->type() == QEvent::KeyPress && !editor_->cancel()) editor_->close_item();
    event->accept();
    return true;
  }
  const bool in_field =
      (editor_->isAncestorOf(widget) || material_->isAncestorOf(widget)) && !editor_->has_invalid_input();
  return in_field && event->type() == QEvent::ShortcutOverride &&
         (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo));
}

void StaticsPanel::showEvent(QShowEvent* /*event*/) { marks_.set_moving(true); }

void StaticsPanel::hideEvent(QHideEvent* /*event*/) { marks_.set_moving(false); }

void StaticsPanel::add(const TableSpec& form) {
  show_text_->setChecked(false);
  editor_->add(form);
}

void StaticsPanel::open(const std::string& path) {
  for (const StudyItem& item : items_of(workspace_.study())) {
    if (path_of(item) != path) continue;
    return show_text_->isChecked() ? text_->go_to_line(item.line) : editor_->open(item);
  }
}

void StaticsPanel::follow_model() {
  const bool model = !workspace_.host().model().empty();
  add_point_->setVisible(!model);
  add_cut_->setVisible(model);
  list_->set_hint(model ? tr("Add a support and a load with the buttons above, and click on the model where each "
                             "acts. A cut then finds the weakest place, and a check judges it.")
                        : tr("Open a model, or build a truss or a beam: add points with the buttons above, join them "
                             "with members, then add supports and loads."));
  schedule();
}

void StaticsPanel::follow_study() {
  list_->show_items(items_of(workspace_.study()));
  schedule();
  follow_editor();
}

void StaticsPanel::follow_editor() {
  const std::string path = editor_->item() ? path_of(*editor_->item()) : "";
  list_->select(path);
  marks_.emphasise(path);
  const bool is_refused = answer_ && !answer_->ok() && !path.empty() && path == faulty_;
  editor_->show_problem(is_refused ? field_and_cause(*answer_->failure, workspace_.request_file()) : QString());
}

void StaticsPanel::schedule() {
  answer_.reset();
  workspace_.engine().drop(kChannel);
  items_of(workspace_.study()).empty() ? marks_.set_marks({}) : marks_.mark_stale();
  show_results();
  if (active_) pause_.start();
}

void StaticsPanel::solve() {
  pause_.stop();
  std::optional<protocol::RunRequest> request = report_request();
  if (!request) return;
  using enum protocol::Include;
  request->include = {figures, marks, paths, safety_factors, verdict, warning_details};
  const std::string combination = results_->combination().toStdString();
  if (workspace_.study().find({"combination", combination}) != nullptr) request->combination = combination;
  workspace_.engine().ask(this, kChannel, *request, [this, sent = request->study](RunAnswer answer) {
    // The request may have added the study's model, and then its lines are not those of the text on the screen.
    if (answer.failure && answer.failure->file == workspace_.request_file() && sent != workspace_.study().text())
      answer.failure->line.reset();
    take_answer(std::move(answer));
  });
}

void StaticsPanel::take_answer(RunAnswer answer) {
  answer_ = std::move(answer);
  const protocol::RefusalData refusal = answer_->failure.value_or(protocol::RefusalData());
  faulty_ = item_at_fault(workspace_.study(), refusal);
  list_->flag(faulty_, field_and_cause(refusal, workspace_.request_file()));
  if (!text_->has_invalid_input())
    text_->flag_line(refusal.file == workspace_.request_file() ? refusal.line.value_or(0) : 0);
  if (answer_->ok()) editor_->set_result_paths(answer_->result.paths, answer_->result.safety_factors);
  follow_editor();
  show_results();
}

void StaticsPanel::show_results() {
  if (items_of(workspace_.study()).empty() || (answer_ && answer_->failed_as("empty-study"))) {
    results_->show_hint(tr("The results appear here once there is a support or a load, and follow as you edit."));
  } else if (editor_->has_invalid_input() || (show_text_->isChecked() && text_->has_invalid_input())) {
    results_->mark_stale(tr("Waiting for a valid entry"));
    return marks_.mark_stale();
  } else if (!answer_) {
    results_->mark_stale(tr("Solving…"));
  } else {
    results_->show_answer(*answer_,
                          answer_->ok() ? QString() : item_and_cause(*answer_->failure, workspace_.request_file()));
  }
  if (!answer_) return;
  const std::vector<Mark> marks = marks_in(*answer_);
  // If a refusal has no marks, the old ones stay without their results, so that their points can be picked.
  if (marks.empty() && !answer_->ok()) return;
  picker_->set_marks(marks);
  marks_.set_marks(marks);
}

}  // namespace guldin
