// Checks the example bracket in the window. It counts the clicks, and times the solves and the stalls during them.
// From the checkout's root: xvfb-run -a -s "-screen 0 1600x1000x24 -dpi 96" build/bin/bench_window_solve
#include <fmt/core.h>

#include <QAbstractButton>
#include <QElapsedTimer>
#include <QLabel>
#include <QLineEdit>
#include <QTabBar>
#include <QTest>
#include <QTimer>

#include "tests/support/scratch.hpp"
#include "ui/viewer/application.hpp"
#include "ui/viewer/main_window.hpp"
#include "ui/viewer/model_view.hpp"

namespace guldin::bench {
namespace {

constexpr int kEdits = 4;
constexpr int kBeatMs = 2;

// It sleeps between events, as the window does, and so leaves the processor to the engine.
void wait_for(const std::function<bool()>& condition) {
  QTimer limit;
  limit.setSingleShot(true);
  limit.start(120000);
  while (!condition()) {
    if (!limit.isActive()) throw std::runtime_error("the window did not answer");
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  }
}

class User {
 public:
  User() : window_("examples/parts/wall-bracket.step") {
    window_.show();
    window_.activateWindow();
    rest();
  }

  void check_bracket() {
    auto* tabs = window_.findChild<QTabBar*>();
    click(*tabs, tabs->tabRect(2).center());
    press("add-support");
    click_model({0, 10, 10}, {-1, -0.3, 0.3});
    press("add-load");
    click_model({260, 0, 0}, {1, -1, 0.5});
    QTest::keyClicks(QApplication::focusWidget(), "0, 0, -4 kN");
    click(line("body-material"), {});
    time_solve(line("body-material"), "S235");
    fmt::print("{} clicks to: {}\n", clicks_, verdict().toStdString());
    for (int i = 0; i < kEdits; ++i) time_solve(line("force"), QString("0, 0, -%1").arg(4100 + 100 * i));
    press("add-check");
    fmt::print("{} clicks to: {}\n", clicks_, verdict().toStdString());
  }

 private:
  QString verdict() { return window_.findChild<QLabel*>("verdict")->text(); }
  QLineEdit& line(const QString& key) { return *window_.findChild<QWidget*>("field-" + key)->findChild<QLineEdit*>(); }
  static void pause() {
    QTimer timer;
    timer.setSingleShot(true);
    timer.start(600);
    wait_for([&] { return !timer.isActive(); });
  }

  void rest() {
    pause();
    wait_for([&] { return window_.is_scene_shown() && !window_.engine().busy(); });
    pause();
  }

  void click(QWidget& widget, const QPoint& at) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, at);
    ++clicks_;
    rest();
  }

  void press(const QString& button) { click(*window_.findChild<QAbstractButton*>(button), {}); }

  void click_model(const Vec3& point, const Vec3& eye) {
    window_.view().look_from(eye);
    click(window_.view(), window_.view().point_of(point));
  }

  // A stall is the time between two beats of a timer, from the last key until the final colours are drawn.
  void time_solve(QLineEdit& field, const QString& text) {
    field.selectAll();
    QTest::keyClicks(&field, text);
    QElapsedTimer clock;
    clock.start();
    qint64 last_beat = 0;
    qint64 stall = 0;
    QTimer beats;
    beats.setTimerType(Qt::PreciseTimer);
    beats.callOnTimeout([&] {
      const qint64 now = clock.elapsed();
      stall = std::max(stall, now - std::exchange(last_beat, now));
    });
    beats.start(kBeatMs);
    const ContourPlot& plot = window_.view().contours();
    wait_for([&] { return plot.contours && !plot.stale; });
    const qint64 first = clock.elapsed();
    wait_for([&] { return plot.remark.empty(); });
    const qint64 final = clock.elapsed();
    pause();
    fmt::print("first colours after {} ms, final ones after {} ms, longest stall {} ms\n", first, final, stall);
  }

  MainWindow window_;
  int clicks_ = 0;
};

}  // namespace
}  // namespace guldin::bench

int main(int count, char** arguments) try {
  const guldin::test::Scratch scratch;
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_CACHE_HOME"}) qputenv(name, scratch.path("").c_str());
  const guldin::ViewerApplication application(count, arguments);
  guldin::bench::User().check_bracket();
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
