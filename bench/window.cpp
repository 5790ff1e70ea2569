// Times the window on a part of 100 faces: from `guldin view` to the picture, a click, and a dragged cut.
// It needs a display: xvfb-run -a -s "-screen 0 1600x1000x24 -dpi 96" build/bin/bench_window [FOLDER FOR THE PART]
#include <fmt/core.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <QAbstractButton>
#include <QComboBox>
#include <QElapsedTimer>
#include <QProcess>
#include <QTest>
#include <STEPControl_Writer.hxx>

#include "tests/support/scratch.hpp"
#include "ui/panels/document/document_view.hpp"
#include "ui/viewer/application.hpp"
#include "ui/viewer/main_window.hpp"
#include "ui/viewer/model_view.hpp"

namespace guldin::bench {
namespace {

constexpr int kStarts = 7;
constexpr int kClicks = 21;
constexpr int kDragMs = 4000;
constexpr int kMouseMs = 8;  // between two reports of a mouse

// A wedge, so that no two cuts are alike, with 30 counterbored holes and 4 plain ones.
void write_part(const std::string& file) {
  BRepBuilderAPI_MakePolygon side({0, 0, 0}, {320, 0, 20}, {320, 0, 40}, {0, 0, 40}, true);
  TopoDS_Shape shape = BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(side.Wire()).Face(), gp_Vec(0, 120, 0)).Shape();
  const auto drill = [&](const gp_Pnt& from, double radius) {
    shape = BRepAlgoAPI_Cut(shape, BRepPrimAPI_MakeCylinder(gp_Ax2(from, gp::DZ()), radius, 50).Shape()).Shape();
  };
  for (int i = 0; i < 10; ++i) {
    for (const double y : {25, 60, 95}) {
      drill({25.0 + 30 * i, y, -1}, 5);
      drill({25.0 + 30 * i, y, 32}, 9);
    }
  }
  for (const double x : {8, 312}) {
    for (const double y : {8, 112}) drill({x, y, -1}, 3);
  }
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Writer writer;
  writer.Transfer(shape, STEPControl_AsIs);
  writer.Write(file.c_str());
}

// It sleeps between events, as the window does, and so leaves the processor to the engine.
void wait_for(const std::function<bool()>& condition) {
  QTimer limit;
  limit.setSingleShot(true);
  limit.start(30000);
  while (!condition()) {
    if (!limit.isActive()) throw std::runtime_error("the window did not answer");
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  }
}

void rest(MainWindow& window) {
  QTest::qWait(300);
  wait_for([&] { return window.is_scene_shown() && !window.engine().busy(); });
  QTest::qWait(100);
}

double ms_of(const QElapsedTimer& clock) { return 1e-6 * static_cast<double>(clock.nsecsElapsed()); }

void print_times(const char* what, std::vector<double> times) {
  std::sort(times.begin(), times.end());
  fmt::print("{}: median {:.0f} ms, most {:.0f} ms\n", what, times[times.size() / 2], times.back());
}

// This program stands in for guldin-view beside a copy of guldin, as only it can tell when the picture is there.
void time_start(const test::Scratch& scratch, const QString& file) {
  const QString program = QString::fromStdString(scratch.path("guldin"));
  QFile::copy(QCoreApplication::applicationDirPath() + "/guldin", program);
  QFile::link(QCoreApplication::applicationFilePath(), program + "-view");
  std::vector<double> times;
  for (int i = 0; i < kStarts; ++i) {
    QElapsedTimer clock;
    clock.start();
    QProcess window;
    window.start(program, {"view", file});
    if (!window.waitForReadyRead()) throw std::runtime_error("the window did not start");
    times.push_back(ms_of(clock));
    window.waitForFinished();
  }
  fmt::print("first start, with no shaders in the driver's cache: {:.0f} ms\n", times.front());
  print_times("later starts", {times.begin() + 1, times.end()});
}

void show_and_tell(const QString& file) {
  MainWindow window(file);
  window.show();
  wait_for([&] { return window.is_scene_shown() && !window.model().empty(); });
  std::puts("shown");
  std::fflush(stdout);
}

// As with a real mouse, the face is hovered before it is clicked, and here the last answer is complete.
void time_clicks(MainWindow& window, const DocumentView& results) {
  const std::array<Vec3, 3> faces{{{160, 42, 40}, {100, 0, 25}, {320, 60, 30}}};
  std::vector<double> times;
  for (int i = 0; i < kClicks; ++i) {
    const QPoint at = window.view().point_of(faces[i % faces.size()]);
    QTest::mouseMove(window.windowHandle(), window.view().mapTo(&window, at));
    rest(window);
    const QString before = results.value_text("section.picked.ixx");
    QElapsedTimer clock;
    clock.start();
    QTest::mouseClick(&window.view(), Qt::LeftButton, {}, at);
    wait_for([&] { return !QStringList{before, ""}.contains(results.value_text("section.picked.ixx")); });
    QCoreApplication::sendPostedEvents();  // which paints them
    times.push_back(ms_of(clock));
  }
  print_times("from a click on a face to its painted numbers", times);
}

void time_drag(MainWindow& window, const DocumentView& results) {
  window.findChild<QAbstractButton*>("by_plane")->click();
  auto* normal = window.findChild<QComboBox*>("plane_normal");
  normal->setFocus();
  QTest::keyClick(normal, Qt::Key_Home);
  rest(window);
  ModelView& view = window.view();
  if (!view.plane() || view.plane()->normal.x != 1) throw std::runtime_error("there is no cut across the part");
  const Vec3 start{view.plane()->origin.x, 60, 25};
  QTest::mousePress(&view, Qt::LeftButton, {}, view.point_of(start));
  QElapsedTimer clock;
  clock.start();
  QTimer mouse;
  QObject::connect(&mouse, &QTimer::timeout, [&] {
    QTest::mouseMove(&view, view.point_of(start + Vec3{140 * std::sin(2 * kPi * ms_of(clock) / kDragMs), 0, 0}));
  });
  mouse.start(kMouseMs);
  int frames = 0;
  QObject::connect(&view, &QOpenGLWidget::frameSwapped, &mouse, [&] { ++frames; });
  int updates = 0;
  QString shown;
  wait_for([&] {
    const QString now = results.value_text("section.cut.ixx");
    if (!now.isEmpty() && std::exchange(shown, now) != now) ++updates;
    return clock.elapsed() > kDragMs;
  });
  fmt::print("a dragged cut: {:.1f} new results and {:.1f} frames a second\n", 1000 * updates / ms_of(clock),
             1000 * frames / ms_of(clock));
}

void run(const test::Scratch& scratch, const std::string& folder) {
  write_part(folder + "/wedge.step");
  const QString file = QString::fromStdString(folder + "/wedge.step");
  time_start(scratch, file);
  MainWindow window(file);
  window.show();
  rest(window);
  fmt::print("{} faces, in a window of {} × {}\n", window.view().scene().instances.at(0).faces.size(), window.width(),
             window.height());
  const auto& results = dynamic_cast<DocumentView&>(*window.findChild<QScrollArea*>("section_results"));
  time_clicks(window, results);
  time_drag(window, results);
}

}  // namespace
}  // namespace guldin::bench

int main(int count, char** arguments) try {
  if (std::string_view(arguments[0]).ends_with("guldin-view")) {
    const guldin::ViewerApplication application(count, arguments);
    guldin::bench::show_and_tell(arguments[1]);
    return 0;
  }
  const guldin::test::Scratch scratch;
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME"}) qputenv(name, scratch.path("").c_str());
  const guldin::ViewerApplication application(count, arguments);
  guldin::bench::run(scratch, count > 1 ? arguments[1] : scratch.path("."));
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
