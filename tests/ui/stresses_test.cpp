// The stresses on the model, on a cantilever of 200 × 10 × 20 with 500 N down at its tip.
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <QPushButton>
#include <QSlider>
#include <QTabWidget>
#include <csignal>
#include <gp_Pln.hxx>

#include "tests/ui/parts.hpp"
#include "tests/ui/viewer_support.hpp"
#include "ui/panels/document/figure_image.hpp"
#include "ui/viewer/theme.hpp"

namespace guldin::test {
namespace {

NamedParts bar(double width = 10) {
  return {{"Bar", BRepPrimAPI_MakeBox(gp_Pnt(0, -width / 2, -10), 200, width, 20).Shape()}};
}

double bending_stress(double x, double z, double width = 10) {
  return 500 * (200 - x) * z / (width * 20 * 20 * 20 / 12);
}

QString write_cantilever(const Scratch& scratch) {
  write_step(scratch.path("bar.step"), bar());
  return QString::fromStdString(scratch.write("bar.toml", R"(model = "bar.step"
gravity = false
elastic = { tolerance = 0.05 }
body.bar = { part = true, material = "S355" }
support.wall = { type = "fixed", face = { near = [0, 0, 0] } }
load.tip = { face = { near = [200, 0, 0] }, force = [0, 0, -500] }
cut.middle = { through = [100, 0, 0], normal = [1, 0, 0] }
check.strong = { that = "elastic.safety_factor >= 1.5" }
)"));
}

double reading_at(StaticsUser& user, const Vec3& point) {
  ModelView& view = user.window.view();
  const QPointF at = view.point_of(point);
  QMouseEvent move(QEvent::MouseMove, at, view.mapToGlobal(at), Qt::NoButton, Qt::NoButton, Qt::NoModifier);
  QCoreApplication::sendEvent(&view, &move);
  REQUIRE_MESSAGE(view.reading().startsWith("≈ "), view.reading());
  return view.reading().section(' ', 1, 1).toDouble();
}

// The lower and the upper tick of the legend's band whose hue the view shows at the point.
std::pair<double, double> band_at(StaticsUser& user, const Vec3& point) {
  const Contours& contours = *user.window.view().contours().contours;
  const int hue = colour_at(user.window, point).hue();
  const auto off = [hue](const ContourBand& band) { return std::abs(QColor(band.colour).hue() - hue); };
  const auto band = std::ranges::min_element(contours.bands, {}, off) - contours.bands.begin();
  return {std::stod(contours.ticks[band]), std::stod(contours.ticks[band + 1])};
}

void choose_in_bar(StaticsUser& user, const QString& box, const QString& text) {
  child<QComboBox>(user.panel(), box).setCurrentText(text);
  user.wait();
}

}  // namespace

TEST_SUITE_BEGIN("stresses");

TEST_CASE("the colours, the pointer and a probe give the stress, outside and in a cut") {
  const Scratch scratch;
  StaticsUser user(write_cantilever(scratch));
  ModelView& view = user.window.view();
  REQUIRE(view.contours().contours != nullptr);
  CHECK(view.contours().contours->title == "von Mises (N/mm²)");
  view.look_from({0.2, -0.4, 1});
  for (const double x : {70, 150}) {
    const auto [low, high] = band_at(user, {x, 0, 10});
    CHECK(low < bending_stress(x, 10));
    CHECK(high > bending_stress(x, 10));
    CHECK(reading_at(user, {x, 0, 10}) == within(0.03, bending_stress(x, 10)));
  }
  user.click({150, 0, 10});
  CHECK(user.row_of("Probes", "probe1").section('\t', 1, 1).toDouble() == within(0.03, bending_stress(150, 10)));

  user.select("middle");
  view.look_from({1, 0, 0});
  CHECK(reading_at(user, {100, 2, -7}) == within(0.05, bending_stress(100, 7)));
  view.look_from({1, -0.7, 0.5});
  CHECK(view.reading().isEmpty());
  viewer::set_theme("dark");
  screenshot(user.window, "window-statics-cut");
  viewer::set_theme("light");
  user.press("contour-flip");
  view.look_from({-1, 0, 0});
  CHECK(reading_at(user, {100, 2, -7}) == within(0.05, bending_stress(100, 7)));
  choose_in_bar(user, "contour-cut", "Whole");

  choose_in_bar(user, "contour-scale", "Displacement");
  child<QSlider>(user.panel(), "deformation").setValue(40);
  view.look_from({0, -1, 0});
  const double sag = 500.0 * 180 * 180 * (3 * 200 - 180) / (6 * 210e3 * 10 * 20 * 20 * 20 / 12);
  const double drawn_sag = view.contours().magnification * sag;
  REQUIRE(drawn_sag > 12);  // so that the unloaded bar is not there
  CHECK(reading_at(user, {180, -5, -drawn_sag}) == within(0.03, sag));
  screenshot(user.window, "stresses-deformed");

  choose_in_bar(user, "contour-scale", "No colours");
  CHECK(view.contours().contours == nullptr);
  choose_in_bar(user, "contour-scale", "Stress");
  child<QTabWidget>(user.window, "panel_tabs").setCurrentIndex(1);
  CHECK(view.contours().contours == nullptr);
}

TEST_CASE("the colours are those of the chosen combination, in the chosen units") {
  const Scratch scratch;
  StaticsUser user(write_cantilever(scratch));
  user.workspace().edit("", [](StudyText& study) { study.set({"combination", "shock", "factors"}, "{ tip = 2 }"); });
  user.workspace().set_units({.length = "cm", .force = "kN", .mass = {}});
  user.wait();
  CHECK(user.window.view().contours().remark == "Every load once");
  choose_in_bar(user, "combination", "shock");
  CHECK(user.window.view().contours().remark == "shock");
  user.window.view().look_from({0.2, -0.4, 1});
  CHECK(reading_at(user, {70, 0, 10}) == within(0.03, 2 * bending_stress(70, 10) / 10));
  CHECK(user.window.view().reading().endsWith(" kN/cm²"));
}

TEST_CASE("a solve that hangs holds up no click, and can be cancelled and taken up again") {
  const Scratch scratch;
  StaticsUser user(write_cantilever(scratch));
  const double factor = user.figure_after("safety factor");
  Engine& engine = user.window.engine();
  const auto signal_solver = [&](int signal) {
    REQUIRE(engine.process_id(Engine::Lane::solves) > 0);
    kill(static_cast<pid_t>(engine.process_id(Engine::Lane::solves)), signal);
  };
  signal_solver(SIGSTOP);
  user.workspace().edit("", [](StudyText& study) { study.set({"load", "tip", "force"}, "[0, 0, -250]"); });
  CHECK(user.window.view().contours().stale);
  CHECK(user.checks() == "strong …");
  auto& cancel = child<QPushButton>(user.window, "cancel_button");
  REQUIRE(wait_until([&] { return cancel.isVisible(); }));
  screenshot(user.window, "stresses-stale");
  bool is_described = false;
  user.workspace().describe(&user.window, {.number = 1}, [&](const auto& answer) { is_described = answer.ok(); });
  CHECK(wait_until([&] { return is_described; }));
  CHECK(user.verdict() == "Solving…");

  QTest::mouseClick(&cancel, Qt::LeftButton);
  user.wait();
  CHECK(user.verdict() == "Not solved");
  CHECK(user.window.view().contours().contours == nullptr);
  QTest::mouseClick(&child<QAbstractButton>(user.panel(), "resume"), Qt::LeftButton);
  while (!user.verdict().startsWith("? First figures")) {
    REQUIRE_FALSE(user.verdict().startsWith("✓"));
    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
  }
  engine.cancel_all();
  user.wait();
  CHECK(user.verdict().startsWith("? First figures"));
  CHECK(user.checks() == "? strong");
  CHECK(user.window.view().contours().remark == "First figures");
  screenshot(user.window, "stresses-first");
  user.press("resume");
  CHECK(user.figure_after("safety factor") == within(0.02, 2 * factor));
  CHECK(user.window.view().contours().remark.empty());
}

TEST_CASE("a saved study reopens without a solve, unless its model has changed") {
  const Scratch scratch;
  const QString study = write_cantilever(scratch);
  const QString moved = QString::fromStdString(scratch.path("elsewhere/bar.toml"));
  QDir().mkpath(QFileInfo(moved).path());
  QString verdict;
  {
    StaticsUser user(study);
    user.workspace().edit("", [](StudyText& text) { text.set({"title"}, "\"Edited\""); });
    user.wait();
    user.workspace().save_study(moved);
    user.wait();
    verdict = user.verdict();
  }
  {
    StaticsUser user(moved);
    CHECK(user.verdict() == verdict);
    CHECK(user.window.engine().process_id(Engine::Lane::solves) == 0);
    user.window.view().look_from({0.2, -0.4, 1});
    CHECK(reading_at(user, {70, 0, 10}) == within(0.03, bending_stress(70, 10)));
  }
  write_step(scratch.path("bar.step"), bar(12));
  StaticsUser user(moved);
  user.window.view().look_from({0.2, -0.4, 1});
  CHECK(reading_at(user, {70, 0, 10}) == within(0.03, bending_stress(70, 10, 12)));
}

TEST_CASE("a load is put on a patch around the click, and an opened study stays rigid") {
  const Scratch scratch;
  write_step(scratch.path("bar.step"), bar(40));
  StaticsUser user(QString::fromStdString(scratch.write("bar.toml", "model = 'bar.step'\ngravity = false\n")));
  user.press("add-support");
  user.click_closely({0, 5, 0}, {-1, -0.3, 0.3});
  user.press("add-load");
  user.window.view().look_from({0, 0, 1});
  user.click({150, 0, 10});
  user.type("force", "0, 0, -100");
  const auto arm = [&] { return std::abs(user.reaction("support1", "My")) / 100; };
  CHECK(arm() == within(1e-6, 100));
  user.press("offer-patch");
  CHECK(user.line("within.radius").hasFocus());
  CHECK(arm() == within(0.01, 150));
  screenshot(user.window, "stresses-patch");

  user.line("within.center").clear();
  user.type("within.radius", "8");
  user.press("item-done");
  user.select("load1");
  user.press("offer-patch");
  user.click({40, 0, 10});
  CHECK(arm() == within(0.01, 40));
  CHECK_FALSE(user.text().contains("elastic"));
}

TEST_CASE("a new study of a sheet, which has no solid to fill, stays rigid") {
  const Scratch scratch;
  StaticsUser user(write_shape(scratch, "sheet.brep", BRepBuilderAPI_MakeFace(gp_Pln(), 0, 100, 0, 40).Shape()));
  user.press("add-support");
  user.click({0, 20, 0});
  user.press("add-load");
  user.click({100, 20, 0});
  user.type("force", "0, 0, -100");
  user.press("add-check");
  CHECK(user.text().contains("[load.load1]"));
  CHECK_FALSE(user.text().contains("elastic"));
}

TEST_CASE("a check that cannot be known looks different from one that fails") {
  const Scratch scratch;
  StaticsUser user(write_shape(scratch, "block.brep", block()));
  const auto verdict_colour = [&](const std::string& text) {
    user.workspace().edit("", [&](StudyText& study) { study = StudyText(text); });
    user.wait();
    return child<QLabel>(user.panel(), "verdict").grab().toImage().pixelColor(1, 5);
  };
  // The file states no unit.
  const std::string study = "mass.all.material = 'steel'\ncheck.light.that = 'mass.all.mass <= 1 kg'\n";
  const QColor unknown = verdict_colour(study);
  CHECK(user.checks() == "? light");
  CHECK_FALSE(user.document().plain_text().contains("FAILED"));
  screenshot(user.window, "stresses-unknown");
  CHECK(verdict_colour("input_units = 'mm'\n" + study) != unknown);
  CHECK(user.checks().startsWith("✗ light"));
}

TEST_CASE("a figure follows a dark theme, but its bands keep their colours") {
  const QString svg =
      R"(<svg viewBox="0 0 4 1"><path d="M0 0h1v1H0z" fill="#ffffff"/><path d="M1 0h1v1H1z" fill="#1a1a1a"/>
<path d="M2 0h1v1H2z" fill="#453781"/><path d="M3 .5h1" stroke="#005a9c"/></svg>)";
  const QImage image = figure_image(svg, {40, 10}, 1, {QColor(0x202020), QColor(0xf0f0f0)});
  CHECK(image.pixelColor(5, 5) == QColor(0x202020));
  CHECK(image.pixelColor(15, 5).lightness() > 200);
  CHECK(image.pixelColor(25, 5) == QColor(0x453781));
  CHECK(image.pixelColor(35, 5).lightness() > 150);
}

TEST_CASE("fitting ignores drawn axes") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  window.view().fit();
  const double scale = window.view().projection().scale;
  window.show_marks("test",
                    {{.kind = Mark::Kind::axis, .label = "1", .at = {}, .direction = {0, 0, 1}, .length = 900}});
  trigger(window, "fit");
  CHECK(window.view().projection().scale == within(1e-9, scale));
}

TEST_CASE("the manual's bracket is checked by its true stresses") {
  StaticsUser user("examples/parts/wall-bracket.step");
  user.press("add-support");
  user.window.view().look_from({-1, -0.3, 0.3});
  user.click({0, 10, 10});
  user.press("add-load");
  user.window.view().look_from({0.75, -1, 0.55});
  user.click({260, 0, 0});
  user.type("force", "0, 0, -4 kN");
  user.press("add-check");
  user.type("body-material", "S235");
  user.press("item-done");
  user.window.view().setFocus();
  user.window.view().fit();
  CHECK(user.verdict().startsWith("✓ It stands, and the check passed: safety factor "));
  // The arm is 10 × 60 at 125 from its tip.
  CHECK(reading_at(user, {135, -5, 24}) == within(0.06, 4000.0 * 125 * 24 / (10 * 60 * 60 * 60 / 12.0)));
  screenshot(user.window, "window-statics");
  viewer::set_theme("dark");
  user.document().scroll_to("Von Mises stress.");
  screenshot(user.window, "stresses-dark");
  viewer::set_theme("light");
}

TEST_SUITE_END();

}  // namespace guldin::test
