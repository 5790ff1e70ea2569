#include "ui/viewer/main_window.hpp"

#include <QCloseEvent>
#include <QDir>
#include <QDockWidget>
#include <QLabel>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>

#include "ui/panels/panels.hpp"
#include "ui/panels/workspace/workspace.hpp"
#include "ui/viewer/assembly_tree.hpp"
#include "ui/viewer/model_view.hpp"
#include "ui/viewer/theme.hpp"

namespace guldin {
namespace {

constexpr int kMostRecentFiles = 10;

bool is_study(const QString& file) { return file.endsWith(".toml", Qt::CaseInsensitive); }

// A profile's name stays as it is; it may hold a point or a slash, as in "L4x4x1/2".
QString resolved(const QString& file) {
  const QFileInfo info(file);
  return info.exists() ? QDir::cleanPath(info.absoluteFilePath()) : file;
}

QString short_name(const QString& file) { return QDir::isAbsolutePath(file) ? QFileInfo(file).fileName() : file; }

QString dropped_file(const QMimeData& data) {
  return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

QString summary_of(const viewer::Scene& scene) {
  if (scene.box.empty()) return {};
  const Vec3 size = scene.box.size();
  QStringList sides;
  for (int i = 0; i < (viewer::is_flat(scene.box) ? 2 : 3); ++i) {
    sides << (size[i] < 1000 ? QString::number(size[i], 'g', 4) : QString::number(size[i], 'f', 0));
  }
  const QString parts = scene.instances.size() > 1 ? MainWindow::tr("%1 parts, ").arg(scene.instances.size()) : "";
  return parts + sides.join(" × ") + " mm";
}

}  // namespace

MainWindow::MainWindow(const QString& file)
    : loader_(
          engine_, [this] { show_state(); },
          [this](const Answer<protocol::Scene>& answer) { take(answer, Reading::again); }) {
  if (!file.isEmpty() && !is_study(file)) load(resolved(file), Reading::for_itself);
  viewer::set_theme(QSettings().value("theme").toString());
  build_widgets();
  setAcceptDrops(true);

  connect(view_, &ModelView::selection_changed, this, &MainWindow::take_view_selection);
  connect(view_, &ModelView::plane_dragged, panels_, &Panels::plane_dragged);
  connect(view_, &ModelView::contours_clicked, panels_, &Panels::contours_clicked);
  connect(view_, &ModelView::hover_changed, this, [this](const QString& text) { statusBar()->showMessage(text); });
  connect(tree_, &AssemblyTree::rows_selected, this, &MainWindow::take_tree_selection);
  connect(tree_, &AssemblyTree::visibility_changed, this, [this] {
    view_->set_hidden(tree_->hidden_instances());
    show_hidden_note();
    panels_->visibility_changed();
  });
  connect(&panels_->workspace(), &Workspace::left_out_changed, this, &MainWindow::show_hidden_note);
  connect(&panels_->workspace(), &Workspace::study_changed, this, [this] { edited_ = true; });
  connect(panels_, &Panels::study_state_changed, this, [this] {
    if (!panels_->is_modified()) remember(panels_->study_file());
    show_state();
  });
  show_state();
  // Later, as a study that cannot be read is reported over the window.
  if (is_study(file)) QTimer::singleShot(0, this, [this, file] { open_study(resolved(file)); });
}

// The panels go first, as they use the host and the engine.
MainWindow::~MainWindow() {
  panels_->disconnect(this);
  view_->disconnect(this);
  tree_->disconnect(this);
  delete panels_;
}

void MainWindow::open(const QString& file) {
  if (file.isEmpty() || !panels_->may_discard_study()) return;
  show_problem({});
  is_study(file) ? open_study(resolved(file)) : load(resolved(file), Reading::for_itself);
  show_state();
}

bool MainWindow::is_scene_shown() const { return !loader_.is_opening() && view_->is_drawn(); }

QString MainWindow::problem() const { return problem_->text(); }

HostModel MainWindow::model() const { return {.file = model_.toStdString(), .brep = {}}; }

void MainWindow::show_marks(const std::string& layer, const std::vector<Mark>& marks) {
  view_->show_marks(layer, marks);
}

void MainWindow::set_pick_filter(const PickFilter& filter) {
  view_->set_pick_filter(filter);
  if (view_->selection().empty()) tree_->select_names({});
}

void MainWindow::clear_selection() {
  view_->set_selection({});
  tree_->select_names({});
}

void MainWindow::open_model(const std::string& file) {
  if (file.empty()) {
    loader_.drop_opening();
    loader_.close();
    take({}, Reading::for_study);
  } else {
    load(QString::fromStdString(file), Reading::for_study);
    show_state();
  }
}

void MainWindow::set_model_unit(const std::string& unit) {
  if (unit == model_unit_.toStdString()) return;
  model_unit_ = QString::fromStdString(unit);
  if (model_.isEmpty()) return;
  load(model_, Reading::for_study);
  show_state();
}

std::vector<std::string> MainWindow::hidden_parts() const {
  const viewer::Scene& scene = view_->scene();
  const std::vector<bool> hidden = tree_->hidden_instances();
  std::vector<std::string> names;
  for (std::size_t i = 0; i < hidden.size(); ++i) {
    if (hidden[i]) names.push_back(scene.tree[scene.instances[i].row].name);
  }
  return names;
}

std::vector<HostFrame> MainWindow::frames() const {
  const viewer::Scene& scene = view_->scene();
  std::vector<HostFrame> frames;
  for (const viewer::Instance& instance : scene.instances) {
    if (instance.row >= 0) frames.push_back({scene.tree[instance.row].name, instance.own_frame});
  }
  return frames;
}

void MainWindow::show_plane(const std::optional<Plane>& plane) { view_->show_plane(plane); }

void MainWindow::show_contours(const ContourPlot& plot) { view_->show_contours(plot); }

void MainWindow::closeEvent(QCloseEvent* event) {
  if (!panels_->may_discard_study()) return event->ignore();
  QSettings settings;
  settings.setValue("geometry", saveGeometry());
  settings.setValue("layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (dropped_file(*event->mimeData()).isEmpty()) return;
  event->setDropAction(Qt::CopyAction);
  event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
  event->setDropAction(Qt::CopyAction);
  event->accept();
  // Later, or a question about unsaved work would hold up the program that the file came from.
  QTimer::singleShot(0, this, [this, file = dropped_file(*event->mimeData())] { open(file); });
}

void MainWindow::load(const QString& file, Reading reading) {
  opening_ = file;
  edited_ = false;
  loader_.open(file, reading == Reading::for_itself ? QString() : model_unit_,
               [this, reading](const Answer<protocol::Scene>& answer) { take(answer, reading); });
}

void MainWindow::take(const Answer<protocol::Scene>& answer, Reading reading) {
  const bool again = reading == Reading::again;
  if (!answer.ok()) {
    if (!answer.failed_as(kCancelledCode)) show_problem(QString::fromStdString(answer.failure->message));
    // The view keeps the last good picture, but its numbers must not be taken for those of the changed file.
    if (again) panels_->model_changed();
    return show_state();
  }
  // What was added to the study during a long reading is not lost without a question either.
  if (reading == Reading::for_itself && edited_ && !panels_->may_discard_study()) {
    loader_.close();
    if (!model_.isEmpty())
      loader_.open(model_, model_unit_, [this](const Answer<protocol::Scene>& same) { take(same, Reading::again); });
    return show_state();
  }
  show_problem({});
  model_ = loader_.file();
  const bool had_selection = !view_->selection().empty();
  const auto scene = std::make_shared<const viewer::Scene>(viewer::scene_of(answer.result));
  if (reading == Reading::for_itself || model_.isEmpty()) view_->clear_marks();
  view_->set_scene(scene);
  tree_->set_scene(scene, again);
  summary_->setText(summary_of(*scene));
  if (!again) {
    tree_dock_->setVisible(scene->instances.size() > 1);
    view_->reset_camera();
  }
  // A study and a flat shape get marks at once, which reach beyond the model, so the camera waits for them.
  if (reading == Reading::for_study || (!again && viewer::is_flat(scene->box))) view_->await_marks();
  if (had_selection) panels_->selection_changed({});
  if (reading == Reading::for_itself) {
    model_unit_.clear();
    panels_->new_study();
    remember(model_);
  }
  panels_->model_changed();
  show_state();
  emit scene_changed();
}

void MainWindow::open_study(const QString& file) {
  loader_.drop_opening();
  if (!panels_->open_study(file)) return show_state();
  view_->await_marks();
  remember(file);
  show_state();
}

void MainWindow::take_view_selection() {
  const std::vector<Picked> selection = view_->selection();
  std::set<std::string> parts;
  for (const Picked& picked : selection) {
    if (picked.kind == Picked::Kind::part) parts.insert(picked.name);
  }
  tree_->select_names(parts);
  panels_->selection_changed(selection);
}

void MainWindow::take_tree_selection() {
  std::vector<viewer::Hit> hits;
  std::set<std::string> names;
  for (const int row : tree_->selected_rows()) {
    const std::string& name = view_->scene().tree[row].name;
    if (names.insert(name).second) hits.push_back({{.kind = Picked::Kind::part, .name = name}});
  }
  view_->set_selection(hits);
  panels_->selection_changed(view_->selection());
}

void MainWindow::show_problem(const QString& text) {
  problem_->setText(text);
  problem_->parentWidget()->setVisible(!text.isEmpty());
}

void MainWindow::show_hidden_note() {
  const auto count = std::ranges::count(tree_->hidden_instances(), true);
  const QString parts = count == 1 ? tr("The hidden part is") : tr("The %1 hidden parts are").arg(count);
  hidden_note_->setText(panels_->workspace().includes_hidden()
                            ? tr("%1 included in all results.").arg(parts)
                            : tr("%1 left out of cuts and masses, but not of Statics.").arg(parts));
  hidden_note_->setVisible(count > 0);
}

void MainWindow::show_state() {
  panels_->model_loading(loader_.is_reading());
  QStringList names{short_name(panels_->study_file()), short_name(model_)};
  names.removeAll(QString());
  if (names.isEmpty() && panels_->is_modified()) names << tr("Untitled");
  if (names.isEmpty()) {
    setWindowTitle("Guldin[*]");
  } else {
    names.replaceInStrings("[*]", "[*][*]").front() += "[*]";
    setWindowTitle(names.join(" – ") + " – Guldin");
  }
  setWindowModified(panels_->is_modified());

  const QString reading = loader_.is_opening() ? tr("Reading %1…").arg(short_name(opening_)) : QString();
  statusBar()->showMessage(reading);
  if (loader_.is_opening()) {
    view_->set_hint(reading);
  } else if (names.isEmpty()) {
    view_->set_hint(tr("Drop a file here"),
                    tr("A model (STEP, IGES, BREP, STL), a drawing (DXF, point list) or a study (TOML). "
                       "Or choose File → Open, or File → Open profile for a steel section.\n\n"
                       "A truss or a beam needs no model: start in the Statics tab."));
  } else {
    view_->set_hint(tr("Nothing to draw"), tr("Points, members, supports and loads of the Statics tab appear here."));
  }
}

void MainWindow::remember(const QString& file) {
  QSettings settings;
  QStringList files = settings.value("recent").toStringList();
  if (file.isEmpty() || files.value(0) == file) return;
  files.removeAll(file);
  files.prepend(file);
  settings.setValue("recent", files.mid(0, kMostRecentFiles));
}

}  // namespace guldin
