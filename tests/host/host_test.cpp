// The panels in the example's host, which shares no code with our own viewer.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <QApplication>
#include <QHBoxLayout>
#include <QTest>

#include "examples/host/shape_host.hpp"
#include "ui/panels/document/document_view.hpp"
#include "ui/panels/panels.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

constexpr int kPatience = 30'000;  // ms

TEST_CASE("a click on a face of the host's own shape gives its second moment") {
  QWidget window;
  ShapeHost host(BRepPrimAPI_MakeBox(40, 20, 3).Shape());
  Panels panels(host);
  host.set_listener(panels);
  QHBoxLayout layout(&window);
  layout.addWidget(&host, 3);
  layout.addWidget(&panels, 2);
  window.resize(1200, 800);
  window.show();
  REQUIRE(QTest::qWaitForWindowExposed(&window));
  const auto* results = dynamic_cast<DocumentView*>(panels.findChild<QScrollArea*>("section_results"));
  REQUIRE(results != nullptr);
  REQUIRE(QTest::qWaitFor([&] { return panels.workspace().has_outline(); }, kPatience));

  // The middle of the view is on the top of the plate.
  QTest::mouseClick(&host, Qt::LeftButton);
  const auto ixx = [&] { return results->value_text("section.picked.ixx").toStdString(); };
  REQUIRE_MESSAGE(QTest::qWaitFor([&] { return !ixx().empty(); }, kPatience), results->plain_text().toStdString());
  CHECK(ixx() == "26666.7");  // 40 · 20³ / 12
}

}  // namespace
}  // namespace guldin

int main(int count, char** arguments) {
  qputenv("QT_QPA_PLATFORM", "xcb");
  const QApplication application(count, arguments);
  return doctest::Context(count, arguments).run();
}
