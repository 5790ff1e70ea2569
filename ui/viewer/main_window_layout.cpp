// The window's docks, menus and tool bar.
#include <QActionGroup>
#include <QDir>
#include <QDockWidget>
#include <QLabel>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/panels/panels.hpp"
#include "ui/viewer/assembly_tree.hpp"
#include "ui/viewer/dialogs.hpp"
#include "ui/viewer/main_window.hpp"
#include "ui/viewer/model_view.hpp"
#include "ui/viewer/theme.hpp"

namespace guldin {
namespace {

using viewer::icon_named;

constexpr int kTreeWidth = 220;
constexpr int kPanelsWidth = 520;
constexpr QSize kWindowSize(1400, 880);
constexpr double kZoomStep = 1.25;

struct StandardView {
  const char* name;
  const char* text;
  Vec3 direction;
  bool is_tool;
};

// In the order of their keys, from 0.
constexpr std::array<StandardView, 7> kViews{{{"corner", "&Isometric", {1, -1, 1}, true},
                                              {"front", "&Front", {0, -1, 0}, true},
                                              {"top", "&Top", {0, 0, 1}, true},
                                              {"right", "&Right", {1, 0, 0}, true},
                                              {"back", "&Back", {0, 1, 0}, false},
                                              {"bottom", "B&ottom", {0, 0, -1}, false},
                                              {"left", "&Left", {-1, 0, 0}, false}}};

QAction* add_action(QMenu& menu, const QString& name, const QString& text, const QKeySequence& keys,
                    const std::function<void()>& work) {
  QAction* action = menu.addAction(text);
  action->setObjectName(name);
  action->setShortcut(keys);
  if (!keys.isEmpty()) action->setToolTip(QString("%1 (%2)").arg(action->toolTip(), keys.toString()));
  QObject::connect(action, &QAction::triggered, &menu, work);
  return action;
}

void add_tool(QToolBar& tools, QAction* action, const QString& icon) {
  action->setIcon(icon_named(icon));
  tools.addAction(action);
}

QDockWidget* dock_of(QWidget* content, const char* name, const QString& title) {
  auto* dock = new QDockWidget(title);
  dock->setObjectName(name);
  dock->setWidget(content);
  dock->setAllowedAreas(Qt::LeftDockWidgetArea | Qt::RightDockWidgetArea);
  dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
  return dock;
}

}  // namespace

void MainWindow::build_widgets() {
  view_ = new ModelView;
  tree_ = new AssemblyTree;
  auto* middle = new QWidget;
  auto* layout = new QVBoxLayout(middle);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(build_banner());
  layout->addWidget(view_, 1);
  hidden_note_ = new QLabel;
  hidden_note_->setObjectName("hidden_note");
  hidden_note_->setAlignment(Qt::AlignCenter);
  hidden_note_->setStyleSheet("background: rgba(240, 180, 40, 60); padding: 4px;");
  hidden_note_->hide();
  layout->addWidget(hidden_note_);
  setCentralWidget(middle);
  summary_ = new QLabel;
  summary_->setObjectName("summary");
  summary_->setToolTip(tr("The model's overall size, as it is drawn"));
  statusBar()->addPermanentWidget(summary_);

  panels_ = new Panels(*this, &engine_);
  tree_dock_ = dock_of(tree_, "tree_dock", tr("Parts"));
  panels_dock_ = dock_of(panels_, "panels_dock", tr("Panels"));
  panels_dock_->setTitleBarWidget(new QWidget(panels_dock_));  // its tabs are title enough
  addDockWidget(Qt::LeftDockWidgetArea, tree_dock_);
  addDockWidget(Qt::RightDockWidgetArea, panels_dock_);
  resizeDocks({tree_dock_, panels_dock_}, {kTreeWidth, kPanelsWidth}, Qt::Horizontal);
  connect(tree_, &QWidget::customContextMenuRequested, this,
          [this](const QPoint& at) { show_part_menu(tree_->viewport()->mapToGlobal(at), tree_->selected_rows()); });
  connect(view_, &ModelView::menu_requested, this,
          [this](const QPoint& at, int row) { show_part_menu(at, row < 0 ? std::vector<int>() : std::vector{row}); });

  QToolBar& tools = *addToolBar(tr("Tool bar"));
  tools.setObjectName("tools");
  tools.setMovable(false);
  tools.setIconSize({24, 24});
  build_file_menu(tools);
  build_edit_menu(tools);
  build_view_menu(tools);
  build_help_menu();

  const QSettings settings;
  if (!restoreGeometry(settings.value("geometry").toByteArray())) {
    resize(kWindowSize.boundedTo(screen()->availableSize()));
  }
  restoreState(settings.value("layout").toByteArray());
  tree_dock_->hide();  // until there is an assembly
  panels_dock_->show();
  view_->setFocus();
}

QWidget* MainWindow::build_banner() {
  auto* banner = new QFrame;
  banner->setObjectName("banner");
  banner->setStyleSheet("#banner { background: rgba(226, 72, 61, 50); border-bottom: 2px solid #e2483d; }");
  problem_ = new QLabel;
  problem_->setObjectName("problem");
  problem_->setTextFormat(Qt::PlainText);
  problem_->setWordWrap(true);
  problem_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  problem_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* dismiss = new QToolButton;
  dismiss->setObjectName("dismiss");
  dismiss->setIcon(icon_named("close"));
  dismiss->setToolTip(tr("Close this message"));
  dismiss->setAutoRaise(true);
  connect(dismiss, &QToolButton::clicked, this, [this] { show_problem({}); });
  auto* layout = new QHBoxLayout(banner);
  layout->addWidget(problem_, 1);
  layout->addWidget(dismiss, 0, Qt::AlignTop);
  banner->hide();
  return banner;
}

void MainWindow::build_file_menu(QToolBar& tools) {
  QMenu& menu = *menuBar()->addMenu(tr("&File"));
  const auto opener = [this](const QString& file) { open(file); };
  const auto choose_file = [this, opener] {
    const QStringList recent = QSettings().value("recent").toStringList();
    const auto last = std::find_if(recent.begin(), recent.end(), QDir::isAbsolutePath);
    viewer::ask_for_file(this, last == recent.end() ? QString() : QFileInfo(*last).absolutePath(), opener);
  };
  add_tool(tools, add_action(menu, "open", tr("&Open…"), QKeySequence::Open, choose_file), "open");
  const auto choose_profile = [this, opener] { viewer::ask_for_profile(this, engine_, opener); };
  add_tool(tools, add_action(menu, "open_profile", tr("Open &profile…"), tr("Ctrl+Shift+O"), choose_profile),
           "profile");
  QMenu* recent = menu.addMenu(tr("&Recent"));
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] { fill_recent_menu(*recent); });
  add_action(menu, "reload", tr("Read the model a&gain"), tr("F5"), [this] { loader_.reload(); });
  add_action(menu, "close", tr("&Close"), tr("Ctrl+W"), [this] {
    if (!panels_->may_discard_study()) return;
    open_model({});
    panels_->new_study();
  });

  menu.addSeparator();
  const auto start_study = [this] {
    if (!panels_->may_discard_study()) return;
    panels_->new_study();
    panels_->show_statics();
    view_->await_marks();
  };
  add_tool(tools, add_action(menu, "new_study", tr("&New study"), QKeySequence::New, start_study), "new");
  const Panels::Actions& study = panels_->study_actions();
  menu.addActions({study.save, study.save_as, study.export_report});
  add_tool(tools, study.save, "save");
  add_tool(tools, study.export_report, "export");
  menu.addSeparator();
  add_action(menu, "quit", tr("&Quit"), tr("Ctrl+Q"), [this] { close(); });
}

void MainWindow::build_edit_menu(QToolBar& tools) {
  QMenu& menu = *menuBar()->addMenu(tr("&Edit"));
  const Panels::Actions& study = panels_->study_actions();
  menu.addActions({study.undo, study.redo});
  menu.addSeparator();
  menu.addActions({study.edit_materials, study.copy_all});
  add_action(menu, "select_nothing", tr("Select &nothing"), {}, [this] {
    view_->set_selection({});
    take_view_selection();
  });
  tools.addSeparator();
  add_tool(tools, study.undo, "undo");
  add_tool(tools, study.redo, "redo");
}

void MainWindow::build_view_menu(QToolBar& tools) {
  QMenu& menu = *menuBar()->addMenu(tr("&View"));
  tools.addSeparator();
  add_tool(tools, add_action(menu, "fit", tr("&Fit"), tr("F"), [this] { view_->fit(); }), "fit");
  add_action(menu, "zoom_in", tr("Zoom i&n"), QKeySequence::ZoomIn,
             [this] { view_->zoom(kZoomStep, view_->rect().center()); });
  add_action(menu, "zoom_out", tr("Zoom &out"), QKeySequence::ZoomOut,
             [this] { view_->zoom(1 / kZoomStep, view_->rect().center()); });
  QMenu& views = *menu.addMenu(tr("Standard &views"));
  int key = 0;
  for (const StandardView& one : kViews) {
    QAction* action = add_action(views, QString("view_") + one.name, tr(one.text), QString::number(key++),
                                 [this, one] { view_->look_from(one.direction); });
    if (one.is_tool) add_tool(tools, action, one.name);
  }

  menu.addSeparator();
  tools.addSeparator();
  QAction* hide =
      add_action(menu, "hide", tr("&Hide the selected parts"), tr("H"), [this] { tree_->hide_rows(selected_rows()); });
  QAction* isolate = add_action(menu, "isolate", tr("&Isolate the selected parts"), tr("I"),
                                [this] { tree_->isolate_rows(selected_rows()); });
  add_tool(tools, hide, "hide");
  add_tool(tools, isolate, "isolate");
  add_tool(tools, add_action(menu, "show_all", tr("Show &all parts"), tr("Shift+H"), [this] { tree_->show_all(); }),
           "show");
  const auto enable = [this, hide, isolate] {
    for (QAction* action : {hide, isolate}) action->setEnabled(!selected_rows().empty());
  };
  connect(view_, &ModelView::selection_set, this, enable);
  enable();

  menu.addSeparator();
  menu.addActions({tree_dock_->toggleViewAction(), panels_dock_->toggleViewAction(), tools.toggleViewAction()});
  QMenu& themes = *menu.addMenu(tr("&Theme"));
  auto* group = new QActionGroup(&themes);
  for (const auto& theme : {std::pair{"system", "&System"}, {"light", "&Light"}, {"dark", "&Dark"}}) {
    const QString name = theme.first;
    QAction* action = group->addAction(add_action(themes, "theme_" + name, tr(theme.second), {}, [name] {
      QSettings().setValue("theme", name);
      viewer::set_theme(name);
    }));
    action->setCheckable(true);
    action->setChecked(QSettings().value("theme", "system") == name);
  }
}

void MainWindow::build_help_menu() {
  QMenu& menu = *menuBar()->addMenu(tr("&Help"));
  add_action(menu, "controls", tr("&Mouse and keys"), tr("F1"), [this] { viewer::show_controls(this); });
  add_action(menu, "about", tr("&About Guldin"), {}, [this] { viewer::show_about(this); });
}

void MainWindow::fill_recent_menu(QMenu& menu) {
  menu.clear();
  const QStringList files = QSettings().value("recent").toStringList();
  for (const QString& file : files) {
    menu.addAction(QString(file).replace('&', "&&"), this, [this, file] { open(file); });
  }
  menu.addSeparator();
  menu.addAction(tr("Clear the list"), this, [] { QSettings().remove("recent"); })->setEnabled(!files.isEmpty());
}

// Of the selected parts, and of those that a selected face, edge or vertex belongs to.
std::vector<int> MainWindow::selected_rows() const {
  const viewer::Scene& scene = view_->scene();
  std::vector<int> rows;
  std::set<std::string> parts;
  for (const viewer::Hit& hit : view_->selected_hits()) {
    if (hit.picked.kind == Picked::Kind::part) parts.insert(hit.picked.name);
    if (hit.instance >= 0 && scene.instances[hit.instance].row >= 0) rows.push_back(scene.instances[hit.instance].row);
  }
  if (parts.empty()) return rows;
  // Several rows may have one name, and the tree knows which of them the user has chosen.
  if (std::vector<int> chosen = tree_->selected_rows(); !chosen.empty()) {
    rows.insert(rows.end(), chosen.begin(), chosen.end());
    return rows;
  }
  for (const viewer::Instance& instance : scene.instances) {
    if (scene.belongs_to(instance, parts)) rows.push_back(instance.row);
  }
  return rows;
}

void MainWindow::show_part_menu(const QPoint& position, const std::vector<int>& rows) {
  auto* menu = new QMenu(this);
  menu->setObjectName("part_menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addAction(icon_named("hide"), tr("&Hide"), this, [this, rows] { tree_->hide_rows(rows); });
  menu->addAction(icon_named("isolate"), tr("&Isolate"), this, [this, rows] { tree_->isolate_rows(rows); });
  for (QAction* action : menu->actions()) action->setEnabled(!rows.empty());
  menu->addAction(findChild<QAction*>("show_all"));
  menu->addSeparator();
  menu->addAction(findChild<QAction*>("fit"));
  connect(this, &MainWindow::scene_changed, menu, &QMenu::close);  // its rows are the old scene's
  menu->popup(position);
}

}  // namespace guldin
