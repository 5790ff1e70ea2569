#include <QAbstractButton>
#include <QDialog>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QProcess>
#include <QSignalSpy>

#include "tests/ui/viewer_support.hpp"
#include "ui/panels/workspace/workspace.hpp"
#include "ui/viewer/assembly_tree.hpp"

namespace guldin::test {
namespace {

void edit_study(MainWindow& window) {
  window.panels().workspace().edit("Title", [](StudyText& study) { study.set({"title"}, "\"Mine\""); });
  REQUIRE(window.panels().is_modified());
}

// Presses this button of the next question.
void answer_with(MainWindow& window, QMessageBox::StandardButton button) {
  QTimer::singleShot(0, &window, [&window, button] {
    auto* box = window.findChild<QMessageBox*>();
    REQUIRE(box != nullptr);
    box->button(button)->click();
  });
}

bool is_seen_from_top(const MainWindow& window) { return window.view().projection().towards_eye().z > 1 - 1e-9; }

}  // namespace

TEST_CASE("parts are hidden and isolated in the tree, and stay so when the file changes") {
  const Scratch scratch;
  const std::string step = read_file(source_file("examples/clamp-assembly.step").toStdString());
  MainWindow window;
  open_in(window, QString::fromStdString(scratch.write("clamp.step", step)));
  AssemblyTree& tree = window.tree();
  REQUIRE(tree.isVisible());
  const QModelIndex clamp = tree.model()->index(0, 0);
  const QRect jaw = tree.visualRect(tree.model()->index(0, 0, clamp));
  window.view().look_from({0, 0, 1});
  const QColor with_jaw = colour_at(window, {0, 0, 28});

  QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, jaw.center());
  REQUIRE(window.view().selection().size() == 1);
  CHECK(window.view().selection().front().kind == Picked::Kind::part);
  CHECK(window.view().selection().front().name == "Jaw1");

  QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, {jaw.left() + 10, jaw.center().y()});
  CHECK(clamp.data(Qt::CheckStateRole) == Qt::PartiallyChecked);
  CHECK(child<QLabel>(window, "hidden_note").isVisible());
  screenshot(window, "hidden-part");
  CHECK(colour_at(window, {0, 0, 28}) != with_jaw);
  CHECK(pick_at(window, {0, 0, 28}).number == 27);  // the tube below it

  QSignalSpy scenes(&window, &MainWindow::scene_changed);
  scratch.write("clamp.step", step + "\n");
  REQUIRE(scenes.wait(30000));
  settle(window);
  CHECK(pick_at(window, {0, 0, 28}).number == 27);

  trigger(window, "isolate");
  CHECK(tree.hidden_instances() == std::vector{true, true, false, true, true, true, true});
  trigger(window, "show_all");
  CHECK(tree.hidden_instances() == std::vector(7, false));
  CHECK(!child<QLabel>(window, "hidden_note").isVisible());
  CHECK(pick_at(window, {0, 0, 28}).number == 3);

  QTest::mouseClick(&window.view(), Qt::RightButton, {}, window.view().point_of({-32, -12, 36}));
  auto& menu = child<QMenu>(window, "part_menu");
  QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(menu.actions().front()).center());
  CHECK(tree.hidden_instances() == std::vector{false, false, false, true, false, false, false});
}

TEST_CASE("a dropped file is opened, and is then the first recent one") {
  const Scratch scratch;
  const QString file = write_shape(scratch, "Träger & Co.brep", block());
  MainWindow window;
  open_in(window, {});
  screenshot(window, "empty");
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(file)});
  const QPoint at = window.view().rect().center();
  QDragEnterEvent enter(at, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop(at, Qt::CopyAction, &data, Qt::LeftButton, {});
  QCoreApplication::sendEvent(&window.view(), &enter);
  QCoreApplication::sendEvent(&window.view(), &drop);
  REQUIRE(wait_until([&] { return window.model().file == file.toStdString(); }));
  CHECK(window.windowTitle().startsWith("Träger & Co.brep"));

  trigger(window, "close");
  CHECK(window.model().empty());
  auto& recent = child<QMenu>(window, "recent");
  emit recent.aboutToShow();
  recent.actions().front()->trigger();
  settle(window);
  CHECK(window.model().file == file.toStdString());
}

TEST_CASE("a model that changes on disk is read again, with the camera and the study kept") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  edit_study(window);
  window.view().look_from({1, 2, 3});
  const QPoint origin = window.view().point_of({});
  const auto has_length = [&](double length) {
    return wait_until([&] { return std::abs(window.view().scene().box.size().x - length) < 1e-3; });
  };

  write_shape(scratch, "block.brep", block(120));
  CHECK(has_length(120));
  BRepTools::Write(block(130), scratch.path("block.brep").c_str());
  CHECK(has_length(130));
  std::filesystem::remove(scratch.path("block.brep"));
  CHECK(wait_until([&] { return window.problem().contains("block.brep"); }));
  CHECK(has_length(130));
  write_shape(scratch, "block.brep", block(140));
  CHECK(has_length(140));
  settle(window);
  CHECK(window.problem().isEmpty());
  CHECK(window.view().point_of({}) == origin);
  CHECK(window.isWindowModified());
}

TEST_CASE("a bad file is a message, and the model and the study stay") {
  const Scratch scratch;
  const QString good = write_shape(scratch, "block.brep", block());
  MainWindow window;
  open_in(window, good);
  edit_study(window);
  for (const std::string& bad : {scratch.write("bad.step", "ISO-10303-21; no more"), scratch.path("missing.stl")}) {
    answer_with(window, QMessageBox::Discard);
    open_in(window, QString::fromStdString(bad));
    CHECK(window.problem().contains(QString::fromStdString(bad)));
    CHECK(window.model().file == good.toStdString());
    CHECK(window.panels().is_modified());
  }
  screenshot(window, "bad-file");
  CHECK(pick_at(window, {50, 30, 40}).number == 6);
}

TEST_CASE("unsaved work is not lost without a question") {
  const Scratch scratch;
  const QString first = write_shape(scratch, "first.brep", block());
  const QString second = write_shape(scratch, "second.brep", block(50));
  MainWindow window;
  open_in(window, first);
  edit_study(window);
  answer_with(window, QMessageBox::Cancel);
  CHECK_FALSE(window.close());
  answer_with(window, QMessageBox::Cancel);
  open_in(window, second);
  CHECK(window.model().file == first.toStdString());

  answer_with(window, QMessageBox::Discard);
  open_in(window, second);
  CHECK(window.model().file == second.toStdString());
  CHECK_FALSE(window.isWindowModified());
}

TEST_CASE("a profile is opened by a part of its name, and flat things are seen from the top") {
  MainWindow window;
  open_in(window, {});
  trigger(window, "open_profile");
  auto& name = child<QLineEdit>(window, "profile_name");
  REQUIRE(wait_until([&] { return child<QListWidget>(window, "profile_list").count() > 100; }));
  QTest::keyClicks(&name, "ipe 30");
  screenshot(*name.window(), "profile-dialog");
  QTest::keyClick(&name, Qt::Key_Return);
  settle(window);
  CHECK(window.model().file == "IPE300");
  CHECK(window.view().scene().box.size().y == doctest::Approx(300));
  CHECK(is_seen_from_top(window));
  screenshot(window, "profile");

  open_in(window, source_file("examples/bracket.toml"));
  CHECK(window.model().file == source_file("examples/bracket.step").toStdString());
  CHECK_FALSE(is_seen_from_top(window));
}

TEST_CASE("without a model the first marks are fitted, and the ground follows the theme") {
  MainWindow window;
  open_in(window, {});
  const Vec3 a{5000, 0, 0};
  const Vec3 b{17000, 3000, 0};
  window.show_marks("test", {{.kind = Mark::Kind::shape, .label = "", .at = a, .lines = {{a, b}}}});
  ModelView& view = window.view();
  CHECK(is_seen_from_top(window));
  CHECK(view.rect().contains(QRect(view.point_of(a), view.point_of(b)).normalized()));
  CHECK(view.point_of(b).x() - view.point_of(a).x() > view.width() / 2);

  const Vec3 ground{17000, 0, 0};
  trigger(window, "theme_dark");
  QCoreApplication::processEvents();
  CHECK(colour_at(window, ground).lightness() < 80);
  trigger(window, "theme_system");
  QCoreApplication::processEvents();
  CHECK(colour_at(window, ground).lightness() > 200);
}

TEST_CASE("guldin view refuses when there is no display, or no window's program") {
  const Scratch scratch;
  const QString program = QCoreApplication::applicationDirPath() + "/guldin";
  const QString alone = QString::fromStdString(scratch.path("guldin"));
  REQUIRE(QFile::copy(program, alone));
  for (const auto& run : {std::pair{program, "no display"}, {alone, "guldin-view"}}) {
    QProcess process;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    process.setProcessEnvironment(environment);
    process.start(run.first, {"view"});
    REQUIRE(process.waitForFinished());
    CHECK(process.exitCode() == 2);
    CHECK(process.readAllStandardError().contains(run.second));
  }
}

}  // namespace guldin::test
