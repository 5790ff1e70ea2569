// Driving the window as a user does.
#pragma once

#include <doctest/doctest.h>

#include <QAction>
#include <QDir>
#include <QTest>
#include <QThreadPool>

#include "ui/panels/panels.hpp"
#include "ui/viewer/main_window.hpp"
#include "ui/viewer/model_view.hpp"

template <>
struct doctest::StringMaker<QString> {
  static String convert(const QString& text) { return qUtf8Printable(text); }
};

namespace guldin::test {

// The limit is only there to end a test that fails.
template <class Condition>
[[nodiscard]] bool wait_until(const Condition& condition, int limit_ms = 120000) {
  return QTest::qWaitFor([&] { return static_cast<bool>(condition()); }, limit_ms);
}

// Such as "examples/bracket.step".
inline QString source_file(const QString& path) { return QDir(GULDIN_SOURCE).filePath(path); }

// Until the engine has answered everything, and the view is drawn.
inline void settle(MainWindow& window) {
  QCoreApplication::processEvents();
  REQUIRE(wait_until([&] { return window.is_scene_shown() && !window.engine().busy(); }));
  QCoreApplication::processEvents();
}

// Shows the window, if need be, and waits for the file.
inline void open_in(MainWindow& window, const QString& file) {
  window.show();
  REQUIRE(QTest::qWaitForWindowExposed(&window));
  window.open(file);
  settle(window);
}

// The widget or action of this object name.
template <class Child>
Child& child(const QObject& parent, const QString& name) {
  auto* found = parent.findChild<Child*>(name);
  REQUIRE_MESSAGE(found != nullptr, name);
  return *found;
}

inline void trigger(const QObject& parent, const QString& action) { child<QAction>(parent, action).trigger(); }

// Where this point of the model, in mm, is seen.
inline void click_at(MainWindow& window, const Vec3& point, Qt::KeyboardModifiers modifiers = {}) {
  QTest::mouseClick(&window.view(), Qt::LeftButton, modifiers, window.view().point_of(point));
}

inline void drag(QWidget& widget, const QPoint& from, const QPoint& to, Qt::MouseButton button = Qt::LeftButton) {
  QTest::mousePress(&widget, button, {}, from);
  for (const QPoint& at : {(from + to) / 2, to}) QTest::mouseMove(&widget, at);
  QTest::mouseRelease(&widget, button, {}, to);
}

// Saves NAME.png in the folder $GULDIN_SCREENSHOTS, if that is set.
inline void screenshot(QWidget& widget, const QString& name) {
  const QString folder = qEnvironmentVariable("GULDIN_SCREENSHOTS");
  if (folder.isEmpty()) return;
  QCoreApplication::processEvents();
  widget.grab();  // which starts the drawing of large figures
  QThreadPool::globalInstance()->waitForDone();
  QCoreApplication::processEvents();
  CHECK(widget.grab().save(QDir(folder).filePath(name + ".png")));
}

}  // namespace guldin::test
