#include <QJsonDocument>
#include <QJsonObject>
#include <QPlainTextEdit>
#include <QProcess>
#include <QScrollBar>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QUndoStack>

#include "tests/ui/statics_user.hpp"
#include "ui/viewer/theme.hpp"

namespace guldin::test {
namespace {

QJsonObject run_saved(const QString& file) {
  QProcess program;
  program.start(QCoreApplication::applicationDirPath() + "/guldin", {"run", file, "--json"});
  REQUIRE(program.waitForFinished());
  return QJsonDocument::fromJson(program.readAllStandardOutput()).object();
}

double first_number(const QString& row) { return row.section('\t', 1, 1).toDouble(); }

// The bracket's back is at x = 0, and its tip at x = 260.
void hold_and_load_bracket(StaticsUser& user) {
  user.press("study-settings");
  user.choose("elastic", "no");
  user.press("add-support");
  CHECK(user.message().startsWith("Click a face"));
  user.window.view().look_from({-1, -0.3, 0.3});
  user.click({0, 10, 10});
  user.choose("type", "fixed");
  user.press("add-load");
  user.window.view().look_from({1, -1, 0.5});
  user.click({260, 0, 0});
  CHECK(user.verdict() == "Not solved");
  CHECK(user.message().contains("force"));
  user.type("force", "0, 0, -4 kN");
  // Its weight is unknown.
  CHECK(user.verdict() == "Not solved: it needs a material");
  CHECK(user.document().plain_text().startsWith("Body body1: no density is known"));
  CHECK_FALSE(user.list().topLevelItem(0)->icon(1).isNull());
  screenshot(user.window, "statics-no-material");
  user.type("body-material", "S235");
  user.press("study-settings");
  user.choose("gravity", "none");
  user.type("title", "Wall bracket");
  screenshot(user.window, "statics-settings");
  user.select("load1");
}

}  // namespace

TEST_SUITE_BEGIN("statics");

TEST_CASE("a bracket is held, loaded, cut and checked by beam theory, and the saved study gives the same numbers") {
  StaticsUser user("examples/parts/wall-bracket.step");
  screenshot(user.window, "statics-empty");
  hold_and_load_bracket(user);
  CHECK(user.verdict() == "It stands, but nothing is checked");
  CHECK(user.row_of("Reactions", "support1").contains("\t4000\t"));
  CHECK(user.row_of("Reactions", "support1").contains("\t-1040000"));  // 4000 N · 260 mm
  CHECK(user.count_marks("reaction") > 0);
  screenshot(user.window, "statics-load");

  user.press("add-check");
  CHECK(user.text().contains("[cut.cut1]\nfrom = [0, 0, 0]\nto = [260, 0, 0]"));
  CHECK(user.verdict() == "✓ It stands, and the check passed (nominal stresses)");
  // The arm is 10 × 60 at 125 from its tip: 225 / (6·4000·125 / (10·60²)) = 2.7, which is 10 % below 3.
  user.type("that", "cut.cut1.safety_factor >= 3");
  CHECK(user.verdict().startsWith("✗ The check failed"));
  CHECK(user.checks().contains("✗ check1 -10 %"));
  screenshot(user.window, "statics-failed");
  user.select("load1");
  user.type("force", "0, 0, -3 kN");
  CHECK(user.checks().contains("✓ check1 +20 %"));
  user.press("jump-cut");
  CHECK(user.document().verticalScrollBar()->value() > 0);
  screenshot(user.window, "statics-bracket");

  const QTemporaryDir folder;
  user.workspace().save_study(folder.filePath("bracket.toml"));
  const QJsonObject saved = run_saved(folder.filePath("bracket.toml"));
  CHECK(saved["title"].toString() == "Wall bracket");
  CHECK(saved["support"]["support1"]["my"].toDouble() == doctest::Approx(-3000 * 260).epsilon(1e-9));
  const double factor = saved["cut"]["cut1"]["safety_factor"].toDouble();
  CHECK(factor == doctest::Approx(2.7 * 4 / 3).epsilon(1e-4));
}

TEST_CASE("a probe takes a face or a vertex, and the study's form turns elastic bodies off") {
  StaticsUser user("examples/parts/wall-bracket.toml");
  user.window.view().look_from({1, -1, 0.5});
  user.add_more("Probe");
  user.click({260, 0, 0});
  CHECK(user.text().contains("[probe.probe1]\nface = "));
  CHECK(user.verdict().startsWith("✓ It stands, and the check passed: safety factor "));
  user.press("item-done");
  user.add_more("Probe");
  user.click({260, -5, 15});
  CHECK(user.text().contains("[probe.probe2]\nat = [260, -5, 15]"));
  // By virtual work, the tapered arm's tip sinks by 0.347 in bending and by 0.027 in shear.
  CHECK(first_number(user.row_of("Extremes", "displacement")) == doctest::Approx(0.374).epsilon(0.03).scale(0));
  CHECK(user.verdict().startsWith("✓ It stands, and the check passed: safety factor "));
  user.press("item-done");

  user.press("study-settings");
  user.choose("elastic", "no");
  CHECK(user.verdict() == "Not solved");
  CHECK(user.document().plain_text().contains("a probe needs elastic bodies"));
}

TEST_CASE("typing in a field is one step of undo, and a cancelled item leaves no trace") {
  StaticsUser user("examples/parts/wall-bracket.step");
  const QString empty = user.text();
  user.press("add-support");
  user.window.view().look_from({-1, -0.3, 0.3});
  user.click({0, 10, 10});
  user.click({5, -40, 0}, Qt::ControlModifier);
  CHECK(user.text().count("near") == 2);
  CHECK(user.text().contains("part = true"));
  CHECK(user.workspace().history().count() == 1);
  user.key(user.window.view(), Qt::Key_Escape);
  CHECK(user.text() == empty);
  CHECK(user.workspace().history().count() == 0);
  CHECK_FALSE(user.window.panels().is_modified());
  CHECK(user.count_marks("support") == 0);

  hold_and_load_bracket(user);
  user.press("item-done");
  user.select("load1");
  user.type("force", "0, 0, -2*1.25 kN");
  CHECK(user.row_of("Reactions", "support1").contains("\t2500\t"));
  user.key(user.line("force"), Qt::Key_Z, Qt::ControlModifier);
  CHECK(user.line("force").text() == "0, 0, -4 kN");
  CHECK(user.line("force").hasFocus());
  CHECK(user.row_of("Reactions", "support1").contains("\t4000\t"));
  user.key(user.line("force"), Qt::Key_Y, Qt::ControlModifier);
  CHECK(user.row_of("Reactions", "support1").contains("\t2500\t"));

  user.type("force", "0, 0, (");
  CHECK_FALSE(user.verdict().contains("stands"));
  CHECK_FALSE(user.message().isEmpty());
}

TEST_CASE("a truss is built without a model") {
  StaticsUser user;
  user.press("study-settings");
  user.choose("length", "m");
  user.choose("force", "kN");
  user.press("add-points");
  for (const char* place : {"0, 0", "8, 0", "4, 3"}) {
    user.type("value", place);
    user.key(user.line("value"), Qt::Key_Return);
  }
  screenshot(user.window, "statics-points");
  const Vec3 a{0, 0, 0};
  const Vec3 b{8000, 0, 0};
  const Vec3 c{4000, 3000, 0};
  for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {a, c}}) {
    user.press("add-member");
    user.click(from);
    user.click(to);
  }
  screenshot(user.window, "statics-member");
  for (const auto& [at, type] : {std::pair{a, "pin"}, {b, "roller"}}) {
    user.press("add-support");
    user.choose("type", type);
    user.click(at);
  }
  user.press("add-load");
  user.click(c);
  user.type("force", "0, -12");
  // Each rafter rises 3 in 5 and carries half: 6·5/3 = 10 kN, and the tie 10·4/5.
  CHECK(user.row_of("Member forces", "AC").contains("\t-10\t"));
  CHECK(user.row_of("Member forces", "AB").contains("\t8\t"));
  CHECK(user.row_of("Reactions", "B").contains("\t6\t"));
  user.press("jump-diagrams");
  screenshot(user.window, "statics-truss");

  user.press("item-done");
  user.click(0.5 * (a + b));
  CHECK(child<QLineEdit>(user.panel(), "item-name").text() == "AB");
  user.key(user.list(), Qt::Key_Delete);
  CHECK(user.verdict() == "✗ No equilibrium: it is a mechanism");
  const auto swing = [&user] { return user.window.view().marks().at("statics-motion").front().lines; };
  const auto before = swing();
  CHECK(wait_until([&] { return swing() != before; }));
  screenshot(user.window, "statics-mechanism");
  child<QTabWidget>(user.window, "panel_tabs").setCurrentIndex(0);
  CHECK(user.count_marks("motion") + user.count_marks("member") == 0);
}

TEST_CASE("loads are picked along a beam") {
  StaticsUser user;
  user.workspace().edit("", [](StudyText& study) {
    study = StudyText(
        "units = { length = 'm', force = 'kN' }\nbeams = ['AB']\npoints = { A = [0, 0], B = [8, 0] }\n"
        "support = { A = { type = 'pin' }, B = { type = 'roller' } }\n");
  });
  user.wait();
  user.press("add-load");
  user.click({2030, 0, 0});
  CHECK(user.line("at").text() == "2, 0");
  user.type("force", "0, -12");
  CHECK(user.row_of("Reactions", "A").contains("\t9\t"));  // 12·6/8

  user.press("add-load");
  user.choose("kind", "distributed");
  user.press("pick-from");
  user.click({0, 0, 0});
  user.press("pick-to");
  user.click({8000, 0, 0});
  user.type("intensity", "1.5");
  CHECK(user.row_of("Reactions", "A").contains("\t15\t"));  // and half of 1.5·8
  user.press("jump-diagrams");
  screenshot(user.window, "window-statics-beam");

  user.select("load1");
  user.press("pick-at");
  user.click({8000, 0, 0});
  CHECK(user.line("on").text().isEmpty());
  CHECK(user.row_of("Reactions", "B").contains("\t18\t"));
}

TEST_CASE("an edit of an example keeps the rest of its text") {
  StaticsUser user("examples/parts/wall-bracket.toml");
  const QString before = user.text();
  user.select("P");
  user.type("value", "8 kN");
  CHECK(user.text() == QString(before).replace("P = \"4 kN\"", "P = \"8 kN\""));
  CHECK(user.verdict().startsWith("✗ The check failed: safety factor 0.9"));

  user.select("arm");
  user.key(user.list(), Qt::Key_F2);
  auto& name = child<QLineEdit>(user.panel(), "item-name");
  QTest::keyClicks(&name, "web");
  user.key(name, Qt::Key_Return);
  CHECK(user.text().contains("that = \"cut.web.safety_factor >= 1.5\""));

  user.select("strength");
  user.type("that", "wall.fz");
  REQUIRE(QApplication::activePopupWidget() != nullptr);
  user.key(*QApplication::activePopupWidget(), Qt::Key_Down);
  user.key(*QApplication::activePopupWidget(), Qt::Key_Return);
  CHECK(user.line("that").text() == "support.wall.fz");
  user.type("that", "support.wal.fz <= 9 kN ");
  CHECK(user.message().startsWith("cannot read 'support.wal.fz': there is no result"));
  CHECK_FALSE(user.list().currentItem()->icon(1).isNull());
  screenshot(user.window, "statics-refused");
}

TEST_CASE("a table that the window knows only by its declaration has a form and results") {
  StaticsUser user("examples/parts/wall-bracket.toml");
  user.add_more("Value");
  user.type("is", "support.wall.fz / 4");
  CHECK(user.row_of("Values", "value1").contains("\t1000\t"));
  screenshot(user.window, "statics-value");
}

TEST_CASE("the text applies when it parses") {
  StaticsUser user("examples/statics/roof-truss.toml");
  const QString before = user.text();
  user.press("show-text");
  auto& text = child<QPlainTextEdit>(user.panel(), "study-text");
  text.moveCursor(QTextCursor::End);
  text.insertPlainText("[check.tie]\nthat = \"member.BC.axial <= 40");
  user.wait();
  CHECK(user.text() == before);
  CHECK(user.verdict() == "Waiting for a valid entry");
  screenshot(user.window, "statics-text");
  QTest::keyClicks(&text, "\"");
  user.wait();
  CHECK(user.checks().contains("✓ tie +20 %"));  // it carries 32
}

TEST_CASE("the marks are those of the chosen combination") {
  StaticsUser user("examples/statics/portal.toml");
  viewer::set_theme("dark");
  const QStringList once = user.labels("reaction");
  child<QComboBox>(user.panel(), "combination").setCurrentText("storm");
  user.wait();
  CHECK_FALSE(user.labels("reaction").isEmpty());
  CHECK(user.labels("reaction") != once);
  user.select("BC");
  user.press("jump-diagrams");
  screenshot(user.window, "statics-dark");
  viewer::set_theme("light");
}

TEST_CASE("a part that is in no body becomes one, and a member joins a body at a picked place") {
  StaticsUser user("examples/parts/jib-crane.step");
  user.workspace().edit("", [](StudyText& study) {
    study.set({"elastic"}, "false");
    study.set({"body", "column", "part"}, R"(["Foot", "Post1"])");
  });
  user.window.view().look_from({0, -1, 0.2});
  user.press("add-support");
  user.click({0, -50, 800});
  CHECK(user.workspace().study().find({"body"})->children.size() == 1);
  user.press("add-load");
  user.click({1000, -15, 1500});
  CHECK(user.text().contains("part = \"Jib1\""));
  user.type("force", "0, 0, -100");
  user.press("add-member");
  user.click({0, -50, 2000});
  user.click({1000, -15, 1470});
  CHECK(toml_value(*user.workspace().study().find({"body", "column", "points"})) == "[\"A\"]");
  CHECK(toml_value(*user.workspace().study().find({"body", "body1", "points"})) == "[\"B\"]");
  CHECK(user.count_marks("member") == 1);
  user.press("add-joint");
  screenshot(user.window, "statics-assembly");
  user.press("add-cut");
  CHECK(user.line("body").text() == "column");
}

TEST_SUITE_END();

}  // namespace guldin::test
