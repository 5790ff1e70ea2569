#include "ui/panels/statics/statics_panel.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QMenu>
#include <QToolButton>

#include "ui/panels/statics/field_picker.hpp"
#include "ui/panels/statics/item_editor.hpp"
#include "ui/panels/statics/item_list.hpp"
#include "ui/panels/statics/material_bar.hpp"
#include "ui/panels/statics/results/contour_bar.hpp"
#include "ui/panels/statics/results/results_pane.hpp"
#include "ui/panels/statics/results/study_solver.hpp"
#include "ui/panels/statics/study_text_view.hpp"
#include "ui/panels/workspace/messages.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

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
      solver_(new StudySolver(workspace, this)),
      picker_(new FieldPicker(workspace, this)),
      list_(new ItemList(this)),
      editor_(new ItemEditor(workspace, *picker_, this)),
      text_(new StudyTextView(workspace, this)),
      material_(new MaterialBar(workspace, this)),
      results_(new ResultsPane(workspace.host(), this)) {
  setObjectName("statics-panel");
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 6, 6, 6);
  column->addLayout(build_add_buttons());
  column->addLayout(build_study_row());
  column->addWidget(list_);
  column->addWidget(editor_);
  column->addWidget(text_, 1);
  column->addWidget(results_, 1);
  text_->hide();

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
  QToolButton* more =
      button_for("add-more", tr("More"), tr("Add another kind of item, such as a lift, a liquid or a parameter"), this);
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
    list_->setVisible(!on);
    text_->setVisible(on);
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
  connect(&workspace_, &Workspace::study_replaced, this, [this] {
    marks_.set_marks({});
    editor_->set_result_paths({}, {});
    results_->show_hint({});
    results_->contours().show_cut({});
  });
  connect(solver_, &StudySolver::changed, this, &StaticsPanel::follow_solver);
  connect(picker_, &FieldPicker::armed_changed, this, &StaticsPanel::follow_picker);
  connect(list_, &ItemList::chosen, editor_, &ItemEditor::open);
  connect(list_, &ItemList::rename_wanted, editor_, &ItemEditor::start_renaming);
  connect(list_, &ItemList::removal_wanted, this, [this](const StudyItem& item) {
    workspace_.edit(tr("Delete %1").arg(QString::fromStdString(path_of(item))),
                    [&item](StudyText& study) { remove_item(study, item); });
  });
  connect(editor_, &ItemEditor::item_changed, this, &StaticsPanel::follow_editor);
  connect(editor_, &ItemEditor::validity_changed, this, &StaticsPanel::show_results);
  connect(text_, &StudyTextView::validity_changed, this, &StaticsPanel::show_results);
  connect(results_, &ResultsPane::combination_changed, this,
          [this] { solver_->set_combination(results_->combination()); });
  connect(&results_->contours(), &ContourBar::drawn, this, [this](bool on) { marks_.set_coloured(on); });
  connect(results_, &ResultsPane::resume_clicked, solver_, &StudySolver::resume);
  connect(results_, &ResultsPane::check_clicked, this, [this](const QString& path) { open(path.toStdString()); });
}

void StaticsPanel::set_active(bool active) {
  active_ = active;
  picker_->set_active(active);
  marks_.set_shown(active);
  active ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
  follow_picker();
  solver_->set_active(active);
}

void StaticsPanel::selection_changed(const std::vector<Picked>& selection) {
  const bool is_mark = !selection.empty() && selection.back().kind == Picked::Kind::mark;
  const std::string path = is_mark ? selection.back().name : "";
  if (picker_->take(selection)) return;
  workspace_.host().clear_selection();
  open(path);
}

void StaticsPanel::contours_clicked(const Vec3& at) {
  if (!solver_->answer()) return;
  editor_->close_item();
  const TableSpec& form = *form_of("probe");
  const std::string name = free_name(workspace_.study(), form);
  workspace_.edit(tr("Add probe %1").arg(QString::fromStdString(name)), [&](StudyText& study) {
    write_form(study, form, name, {{"at", workspace_.typed_click(at).toStdString()}});
  });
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
                             "acts. The stresses then appear on it, and a check judges them. More has tipping, "
                             "lifting, floating, balancing and liquids.")
                        : tr("Open a model, or build a truss or a beam: add points with the buttons above, join them "
                             "with members, then add supports and loads."));
}

void StaticsPanel::follow_study() {
  list_->show_items(items_of(workspace_.study()));
  follow_solver();
}

void StaticsPanel::follow_editor() {
  const std::string path = editor_->item() ? path_of(*editor_->item()) : "";
  list_->select(path);
  marks_.emphasise(path);
  if (std::exchange(opened_, path) != path && path.starts_with("cut.")) results_->contours().show_cut(path);
  const std::optional<RunAnswer>& answer = solver_->answer();
  const bool is_refused = answer && !answer->ok() && !path.empty() && path == faulty_;
  editor_->show_problem(is_refused ? field_and_cause(*answer->failure, workspace_.request_file()) : QString());
}

// Faces are picked on the plain model, as the coloured one may be deformed or cut open.
void StaticsPanel::follow_picker() {
  marks_.set_picking(picker_->armed());
  results_->contours().set_shown(active_ && !picker_->armed());
}

void StaticsPanel::follow_solver() {
  if (const std::optional<RunAnswer>& answer = solver_->answer()) {
    const protocol::RefusalData refusal = answer->failure.value_or(protocol::RefusalData());
    faulty_ = item_at_fault(workspace_.study(), refusal);
    list_->flag(faulty_, field_and_cause(refusal, workspace_.request_file()));
    if (!text_->has_invalid_input())
      text_->flag_line(refusal.file == workspace_.request_file() ? refusal.line.value_or(0) : 0);
    if (answer->ok()) editor_->set_result_paths(answer->result.paths, answer->result.safety_factors);
  } else {
    items_of(workspace_.study()).empty() ? marks_.set_marks({}) : marks_.mark_stale();
  }
  follow_editor();
  show_results();
  solver_->set_combination(results_->combination());  // the list may have lost the chosen one
}

void StaticsPanel::show_results() {
  const std::optional<RunAnswer>& answer = solver_->answer();
  results_->set_resumable(solver_->can_resume());
  if (items_of(workspace_.study()).empty() || (answer && answer->failed_as("empty-study"))) {
    results_->show_hint(tr("The results appear here once there is a support or a load, and follow as you edit."));
  } else if (editor_->has_invalid_input() || (show_text_->isChecked() && text_->has_invalid_input())) {
    results_->mark_stale(tr("Waiting for a valid entry"));
    return marks_.mark_stale();
  } else if (!answer) {
    results_->mark_stale(tr("Solving…"));
  } else {
    results_->show_answer(*answer,
                          answer->ok() ? QString() : item_and_cause(*answer->failure, workspace_.request_file()));
  }
  if (!answer) return;
  const std::vector<Mark> marks = marks_in(*answer);
  // If a refusal has no marks, the old ones stay without their results, so that their points can be picked.
  if (marks.empty() && !answer->ok()) return;
  picker_->set_marks(marks);
  marks_.set_marks(marks);
}

}  // namespace guldin
