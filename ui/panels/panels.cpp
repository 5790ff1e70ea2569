#include "ui/panels/panels.hpp"

#include <QAction>
#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QTabWidget>
#include <QUndoStack>
#include <QVBoxLayout>

#include "core/diagnostics.hpp"
#include "ui/panels/footer.hpp"
#include "ui/panels/mass/mass_panel.hpp"
#include "ui/panels/materials/materials_dialog.hpp"
#include "ui/panels/report_dialog.hpp"
#include "ui/panels/section/section_panel.hpp"
#include "ui/panels/statics/statics_panel.hpp"
#include "ui/panels/workspace/messages.hpp"

namespace guldin {

class Panels::State {
 public:
  State(Panels& panels, Host& host, Engine* engine)
      : panels_(panels),
        own_engine_(engine == nullptr ? std::make_unique<Engine>() : nullptr),
        workspace_(host, engine == nullptr ? *own_engine_ : *engine, nullptr),
        tabs_(std::make_unique<QTabWidget>()) {
    make_actions();
    footer_ = std::make_unique<Footer>(workspace_, actions_.export_report);
    materials_ = std::make_unique<MaterialsDialog>(workspace_, &panels);
    materials_->addActions({actions_.undo, actions_.redo});
    tabs_->setObjectName("panel_tabs");
    tabs_->setDocumentMode(true);
    tabs_->addTab(new SectionPanel(workspace_, *actions_.edit_materials, tabs_.get()), "Section");
    tabs_->addTab(new MassPanel(workspace_, *actions_.edit_materials, tabs_.get()), "Mass");
    tabs_->addTab(new StaticsPanel(workspace_, tabs_.get()), "Statics");
    auto* layout = new QVBoxLayout(&panels);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(tabs_.get(), 1);
    layout->addWidget(footer_.get());
    connect(tabs_.get(), &QTabWidget::currentChanged, &panels, [this] { activate_front(); });
    connect(&workspace_.history(), &QUndoStack::cleanChanged, &panels, &Panels::study_state_changed);
    connect(&workspace_, &Workspace::study_replaced, &panels, &Panels::study_state_changed);
    connect(&workspace_, &Workspace::study_saved, &panels, &Panels::study_state_changed);
    // The host may still be under construction.
    QMetaObject::invokeMethod(
        tabs_.get(), [this] { start(); }, Qt::QueuedConnection);
  }

  // Widgets that are being destroyed must not signal to those that are gone.
  ~State() {
    tabs_->disconnect(&panels_);
    workspace_.history().disconnect(&panels_);
    workspace_.blockSignals(true);
    for (QWidget* widget : panels_.findChildren<QWidget*>()) widget->blockSignals(true);
  }

  Workspace& workspace() { return workspace_; }
  const Actions& actions() const { return actions_; }
  PanelTab& front() { return *static_cast<PanelTab*>(tabs_->currentWidget()); }
  void show_last() { tabs_->setCurrentIndex(tabs_->count() - 1); }

  void take_model() {
    has_taken_model_ = true;
    workspace_.take_model();
  }

  // False if the action was refused; the user is then shown why.
  bool attempt(const QString& title, const std::function<void()>& action) {
    try {
      action();
      return true;
    } catch (const Refusal& refusal) {
      show_error(title, refusal.what());
      return false;
    }
  }

  bool save(bool ask_name) {
    finish_typing();
    QString file = workspace_.study_file();
    if (ask_name || file.isEmpty()) {
      QFileDialog dialog(&panels_, "Save the study", QFileInfo(suggested_file()).path(), "Studies (*.toml)");
      dialog.setAcceptMode(QFileDialog::AcceptSave);
      dialog.setDefaultSuffix("toml");
      dialog.selectFile(QFileInfo(suggested_file()).fileName() + ".toml");
      if (dialog.exec() != QDialog::Accepted) return false;
      file = dialog.selectedFiles().front();
    }
    return attempt("The study was not saved", [&] {
      // The dialog lists only studies, but takes any name, that of the model too.
      if (file != workspace_.study_file() && !file.endsWith(".toml", Qt::CaseInsensitive)) {
        throw Refusal("cannot-write", "the name of a study ends in .toml", {file.toStdString()});
      }
      workspace_.save_study(file);
      footer_->show_status("Saved " + QFileInfo(file).fileName());
    });
  }

  // A field hands over its text when it loses the focus.
  void finish_typing() {
    if (QWidget* field = panels_.focusWidget(); field != nullptr && field->hasFocus()) {
      field->clearFocus();
      field->setFocus();
    }
  }

 private:
  void start() {
    if (active_ == nullptr) activate_front();
    if (!has_taken_model_) take_model();
  }

  void activate_front() {
    if (active_ != nullptr) {
      active_->set_active(false);
      workspace_.host().clear_selection();
    }
    active_ = &front();
    active_->set_active(true);
  }

  QAction* add_action(QAction* action, const char* name, const QKeySequence& keys) {
    action->setObjectName(name);
    action->setShortcut(keys);
    panels_.addAction(action);
    return action;
  }

  QAction* new_action(const QString& text, const char* name, const QKeySequence& keys, std::function<void()> act) {
    auto* action = new QAction(text, &panels_);
    connect(action, &QAction::triggered, &panels_, std::move(act));
    return add_action(action, name, keys);
  }

  void make_actions() {
    actions_ = {
        .save = new_action("&Save study", "save", QKeySequence::Save, [this] { save(false); }),
        .save_as = new_action("Save study &as…", "save_as", QKeySequence("Ctrl+Shift+S"), [this] { save(true); }),
        .export_report = new_action("&Export report…", "export", QKeySequence("Ctrl+E"), [this] { export_report(); }),
        .undo = add_action(workspace_.history().createUndoAction(&panels_), "undo", QKeySequence::Undo),
        .redo = add_action(workspace_.history().createRedoAction(&panels_), "redo", QKeySequence::Redo),
        .copy_all = new_action("Copy all &results", "copy_all", QKeySequence("Ctrl+Shift+C"), [this] { copy_all(); }),
        .edit_materials = new_action("Parts and &materials…", "edit_materials", QKeySequence("Ctrl+M"),
                                     [this] { materials_->bring_up(); })};
    actions_.redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    actions_.export_report->setToolTip("Saves what this panel shows as a PDF, a spreadsheet or in another format");
  }

  void copy_all() {
    for (QScrollArea* area : front().findChildren<QScrollArea*>()) {
      if (auto* results = dynamic_cast<DocumentView*>(area))
        QGuiApplication::clipboard()->setText(results->copied_text());
    }
  }

  // Without an ending.
  [[nodiscard]] QString suggested_file() const {
    const QString& study = workspace_.study_file();
    const QDir folder = study.isEmpty() ? QDir(workspace_.folder()) : QFileInfo(study).dir();
    return folder.filePath(workspace_.document_name().replace('/', '_'));
  }

  void export_report() {
    finish_typing();
    const std::optional<protocol::RunRequest> shown = front().report_request();
    if (!shown) {
      footer_->show_status("This panel shows no results to export.");
      return;
    }
    ask_for_report(&panels_, suggested_file(), *shown,
                   [this](const protocol::RunRequest& request) { write_report(request); });
  }

  void write_report(protocol::RunRequest request) {
    const QFileInfo file(QString::fromStdString(request.output.front()));
    // The dialog has asked before a file is replaced, but the model's own files are kept all the same.
    request.force = std::ranges::count(workspace_.model_outline().files, file.absoluteFilePath().toStdString()) == 0;
    const auto tell = [this, file](const RunAnswer& answer) {
      answer.ok() ? footer_->show_status("Exported " + file.fileName())
                  : show_error("The report was not saved", item_and_cause(*answer.failure, workspace_.request_file()));
    };
    // The lane that has answered the panel has kept its model, and its mesh.
    const auto lane = qobject_cast<StaticsPanel*>(&front()) != nullptr ? Engine::Lane::solves : Engine::Lane::clicks;
    workspace_.engine().ask(&panels_, "export " + file.filePath(), request, tell, Engine::Older::cancelled, lane);
  }

  void show_error(const QString& title, const QString& problem) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, problem, QMessageBox::Ok, &panels_);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
  }

  Panels& panels_;
  std::unique_ptr<Engine> own_engine_;
  Workspace workspace_;
  Actions actions_{};
  // Owned here, so that they go before the workspace does.
  std::unique_ptr<QTabWidget> tabs_;
  std::unique_ptr<Footer> footer_;
  std::unique_ptr<MaterialsDialog> materials_;
  PanelTab* active_ = nullptr;
  bool has_taken_model_ = false;
};

Panels::Panels(Host& host, Engine* engine, QWidget* parent)
    : QWidget(parent), state_(std::make_unique<State>(*this, host, engine)) {}

Panels::~Panels() = default;

void Panels::model_changed() { state_->take_model(); }
void Panels::selection_changed(const std::vector<Picked>& selection) { state_->front().selection_changed(selection); }
void Panels::plane_dragged(const Plane& plane) { state_->front().plane_dragged(plane); }
void Panels::model_loading(bool loading) { workspace().set_model_loading(loading); }
void Panels::visibility_changed() {
  if (!workspace().includes_hidden()) emit workspace().left_out_changed();
}
void Panels::contours_clicked(const Vec3& at) { state_->front().contours_clicked(at); }

bool Panels::may_discard_study() {
  state_->finish_typing();
  if (!is_modified()) return true;
  const auto choice =
      QMessageBox::question(this, "Unsaved study", "The study has changed. Do you want to save it?",
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
  return choice == QMessageBox::Discard || (choice == QMessageBox::Save && state_->save(false));
}

bool Panels::open_study(const QString& file) {
  return state_->attempt("The study was not opened", [&] {
    workspace().open_study(file);
    show_statics();
  });
}

void Panels::new_study() { workspace().new_study(); }
void Panels::show_statics() { state_->show_last(); }

QString Panels::study_file() const { return workspace().study_file(); }
bool Panels::is_modified() const { return !workspace().history().isClean(); }
const Panels::Actions& Panels::study_actions() const { return state_->actions(); }
Workspace& Panels::workspace() const { return state_->workspace(); }

}  // namespace guldin
