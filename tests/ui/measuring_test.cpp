// What the Section and Mass panels show first, their settings, and the table of parts.
#include "tests/ui/measuring.hpp"

#include <QClipboard>
#include <QContextMenuEvent>
#include <QLabel>
#include <QMenu>
#include <QSlider>

#include "platform/files.hpp"
#include "tests/ui/parts.hpp"
#include "ui/viewer/assembly_tree.hpp"

namespace guldin::test {
namespace {

constexpr double kSteel = 7850e-9;  // in kg/mm³

// The block, and on it a cap that is 20 high.
QString write_stack(const Scratch& scratch) {
  return write_step(scratch.path("stack.step"),
                    {{"Base", block()}, {"Cap", BRepPrimAPI_MakeBox(gp_Pnt(0, 0, 40), 100, 60, 20).Shape()}});
}

// On its name, or on the box that hides it.
void click_in_tree(MainWindow& window, const QString& part, bool on_box = false) {
  AssemblyTree& tree = window.tree();
  const QModelIndexList rows = tree.model()->match(tree.model()->index(0, 0), Qt::DisplayRole, part, 1,
                                                   Qt::MatchRecursive | Qt::MatchStartsWith);
  REQUIRE(rows.size() == 1);
  const QRect row = tree.visualRect(rows.front());
  QTest::mouseClick(tree.viewport(), Qt::LeftButton, {},
                    on_box ? QPoint(row.left() + 10, row.center().y()) : row.center());
}

bool is_in_sight(const DocumentView& view, const QString& path_or_text) {
  const std::optional<int> depth = view.depth_of(path_or_text);
  return depth && *depth >= 0 && *depth + view.fontMetrics().height() <= view.viewport()->height();
}

QPoint scrolled_to(DocumentView& view, const QString& path_or_text) {
  view.scroll_to(path_or_text);
  REQUIRE(is_in_sight(view, path_or_text));
  return view.widget()->mapFrom(view.viewport(), QPoint(120, *view.depth_of(path_or_text) + 8));
}

QString copied_by(DocumentView& view, const QString& path, const QString& entry) {
  const QPoint at = scrolled_to(view, path);
  QContextMenuEvent event(QContextMenuEvent::Mouse, at, view.widget()->mapToGlobal(at));
  QCoreApplication::sendEvent(view.widget(), &event);
  auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
  REQUIRE(menu != nullptr);
  for (QAction* action : menu->actions()) {
    if (action->text() == entry) QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
  }
  return QApplication::clipboard()->text();
}

std::set<std::uint32_t> fill_colours(MainWindow& window) {
  std::set<std::uint32_t> colours;
  for (const Mark& mark : window.view().marks().at("section")) {
    if (mark.role == "fill") colours.insert(mark.colour);
  }
  return colours;
}

void set_material(MainWindow& window, const QString& panel, const QString& typed) {
  type_into(*child<QComboBox>(window, panel + "_material").lineEdit(), typed);
}

TEST_SUITE_BEGIN("measuring");

TEST_CASE("the lead figures are in sight, and a group stays open once the user has opened it") {
  const Scratch scratch;
  {
    MainWindow window;
    open_in(window, QString::fromStdString(scratch.write("angle.csv", "x,y\n0,0\n80,0\n80,8\n8,8\n8,60\n0,60\n")));
    set_material(window, "section", "steel");
    expect(window, "section.whole.mass_per_length", 1000 * kSteel * (8 * 80 + 8 * 52));
    DocumentView& view = results(window);
    REQUIRE(wait_until([&] { return !view.value_text("section.whole.j").isEmpty() && !window.engine().busy(); }));
    for (const QString name : {"area", "ixx", "iyy", "i1", "j", "mass_per_length"}) {
      CHECK_MESSAGE(is_in_sight(view, "section.whole." + name), name);
    }
    // The sharp corner's remark is beside its figure, and not above all.
    CHECK(!view.plain_text().section("\nA\t", 0, 0).contains("corner"));
    CHECK(view.plain_text().contains(QRegularExpression("\nWt\t[^\n]*corner")));
    CHECK(!view.depth_of("section.whole.wt"));
    QTest::mouseClick(view.widget(), Qt::LeftButton, {}, scrolled_to(view, "Torsion"));
    scrolled_to(view, "section.whole.wt");
    screenshot(window, "panel-folds");
  }
  MainWindow window;
  open_in(window, "CHS114.3x5");
  DocumentView& view = results(window);
  REQUIRE(wait_until([&] { return !view.value_text("section.whole.j").isEmpty() && !window.engine().busy(); }));
  CHECK(view.depth_of("section.whole.wt"));
  QTest::mouseClick(view.widget(), Qt::LeftButton, {}, scrolled_to(view, "Torsion"));
  CHECK(!view.depth_of("section.whole.wt"));
  set_material(window, "section", "steel");
  expect(window, "section.whole.mass_per_length", 1000 * kSteel * kPi * (114.3 - 5) * 5);
}

TEST_CASE("digits and the sign of products hold on the screen, in copies and in reports") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, QString::fromStdString(scratch.write("wedge.csv", "x,y\n0,0\n31,0\n0,41\n")));
  expect(window, "section.whole.ixy", -31.0 * 31 * 41 * 41 / 72);
  choose(child<QComboBox>(window, "products"), "−∫xy");
  expect(window, "section.whole.ixy", 31.0 * 31 * 41 * 41 / 72);
  choose(child<QComboBox>(window, "length_unit"), "cm");
  choose(child<QComboBox>(window, "digits"), "4 digits");
  expect(window, "section.whole.ixy", 2.244);  // 2.243668
  settle(window);

  const QString table = copied_by(results(window), "section.whole.ixy", "Copy the table");
  CHECK_MESSAGE(table.startsWith("wedge\n\nSection"), table);
  CHECK(table.contains("\nIxy\t2.244\tcm⁴\t"));
  CHECK(table.contains("x along (1, 0, 0)"));
  CHECK(copied_by(results(window), "section.whole.ixy", "Copy unrounded").toDouble() ==
        doctest::Approx(3.1 * 3.1 * 4.1 * 4.1 / 72).epsilon(1e-12));

  trigger_with_file(window, "export", QString::fromStdString(scratch.path("report.md")));
  const QString report = QString::fromStdString(read_file(scratch.path("report.md")));
  CHECK_MESSAGE(report.startsWith("# wedge\n"), report.left(200));
  CHECK(report.contains(QRegularExpression(R"(Ixy *\| *2\.244 )")));
}

TEST_CASE("a mass is relative to a part's frame, to picked points, or to a typed origin and angle") {
  MainWindow window;
  open_in(window, source_file("examples/clamp-assembly.step"));
  show_mass(window);
  set_material(window, "mass", "steel");
  click_in_tree(window, "Bolt1");  // at (−32, −12)
  auto& system = child<QComboBox>(window, "mass_system");
  choose(system, "Bolt4");  // at (32, 12)
  expect(window, "mass.selected.cx_o", -64);
  choose(system, "Jaw2");  // half a turn about y
  expect(window, "mass.selected.cx_o", 32);
  expect(window, "mass.selected.cy_o", -12);
  CHECK(system.currentText() == "Jaw2");
  trigger(window, "copy_all");
  CHECK(QApplication::clipboard()->text().startsWith("clamp-assembly\nRelative to: Jaw2"));
  screenshot(window, "panel-relative");
  trigger(window, "undo");
  CHECK(system.currentText() == "Bolt4");

  choose(system, "Model");
  type_into(child<QLineEdit>(window, "mass_origin"), "8, 0, 0");
  type_into(child<QLineEdit>(window, "mass_angle"), "90");
  expect(window, "mass.selected.cx_o", -12);
  expect(window, "mass.selected.cy_o", 40);
  CHECK(system.currentIndex() == -1);

  const Scratch scratch;
  MainWindow other;
  open_in(other, write_shape(scratch, "block.brep", block()));
  show_mass(other);
  set_material(other, "mass", "steel");
  choose(child<QComboBox>(other, "mass_system"), "Pick 3 points…");
  screenshot(other, "panel-picking");
  for (const Vec3& corner : {Vec3{100, 0, 40}, Vec3{100, 60, 40}, Vec3{0, 0, 40}}) {
    click_at(other, corner);
    settle(other);
  }
  expect(other, "mass.whole.cx_o", 30);
  expect(other, "mass.whole.cy_o", 50);
  expect(other, "mass.whole.ixx_c", kSteel * 240000 * (100 * 100 + 40 * 40) / 12);
}

TEST_CASE("a section is relative to a typed or a picked origin, and its plane starts from the picked face") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  click_at(window, kTop);
  set_material(window, "section", "2 g/cm^3");
  expect(window, "section.picked.mass_per_length", 12);
  type_into(child<QLineEdit>(window, "section_origin"), "10, 5");
  expect(window, "section.picked.cx", 40);
  expect(window, "section.picked.ixx_o", 100 * 60 * (60 * 60 / 12.0 + 25 * 25));
  CHECK(is_in_sight(results(window), "section.picked.ixx_o"));
  choose(child<QComboBox>(window, "section_system"), "Pick origin…");
  click_at(window, {100, 0, 0});
  expect(window, "section.picked.cx", -50);

  press(window, "by_plane");  // without a face it would be square to x
  expect(window, "section.cut.area", 100 * 60);
  CHECK(child<QLineEdit>(window, "plane_position").text() == "40 mm");
}

TEST_CASE("cuts and masses are limited to the selected parts, and can leave out the hidden ones") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_stack(scratch));
  set_material(window, "section", "2000 kg/m^3");
  press(window, "by_plane");
  expect(window, "section.cut.mass_per_length", 1000 * 2000e-9 * 60 * 60);
  CHECK(fill_colours(window).size() == 2);
  click_in_tree(window, "Cap");
  expect(window, "section.cut.area", 60 * 20);
  QTest::keyClick(&window.tree(), Qt::Key_Escape);
  expect(window, "section.cut.area", 60 * 60);
  press(window, "section_hidden");
  click_in_tree(window, "Cap", true);
  QTest::keyClick(&window.tree(), Qt::Key_Escape);
  expect(window, "section.cut.area", 60 * 40);
  CHECK(child<QLabel>(window, "hidden_note").text().contains("left out"));

  show_mass(window);
  expect(window, "mass.selected.mass", 2000e-9 * 240000);
  window.panels().workspace().edit("Add oil", [](StudyText& study) {
    study.set({"mass", "model", "materials"}, "{ Oil = { drawn = false, mass = 1, center = [0, 0, 0] } }");
  });
  expect(window, "mass.selected.mass", 2000e-9 * 240000 + 1);
  click_in_tree(window, "Cap");
  expect_words(window, "all hidden", "mass");
  press(window, "mass_hidden");
  expect(window, "mass.selected.mass", 2000e-9 * 120000);
}

TEST_CASE("the table of parts takes data sheets, tolerances and items that are not drawn") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_stack(scratch));
  show_mass(window);
  QTableWidget& table = open_part_table(window);
  type_into(table, "All parts", 1, "steel");
  type_into(table, "Cap", 2, "2");
  type_into(table, "Cap", 4, "50, 30, 45");
  type_into(table, "Cap", 5, "900, 1000, 1100");
  type_into(table, "Cap", 3, "5 %");
  const double base = kSteel * 240000;
  expect(window, "mass.whole.cz", (base * 20 + 2 * 45) / (base + 2));
  expect(window, "mass.whole.izz", base * (100 * 100 + 60 * 60) / 12 + 1100);
  type_into(table, "All parts", 3, "1 %");
  expect(window, "mass.whole.mass_max", 1.01 * base + 2.1);

  type_into(table, "Cap", 1, "3 g/cm^3");
  CHECK(child<QLabel>(window, "materials_problem").text().contains("known mass"));
  CHECK(cell_of(table, "Cap", 1).text().isEmpty());

  press(window, "add_item");
  expect_words(window, "needs its 'mass'", "mass");
  type_into(table, "Item 1", 0, "Cables");
  type_into(table, "Cables", 2, "500 g");
  type_into(table, "Cables", 4, "150, 30, 0");
  expect(window, "mass.whole.cx", (50 * (base + 2) + 150 * 0.5) / (base + 2.5));
  for (const QString name : {"mass", "mass_max", "cz", "izz", "iyz"}) {
    CHECK_MESSAGE(is_in_sight(results(window, "mass"), "mass.whole." + name), name);
  }
  screenshot(*table.window(), "panel-parts");
  screenshot(window, "panel-budget");
  results(window, "mass").scroll_to("mass.whole.parts");
  screenshot(window, "panel-budget-parts");

  const QString study = QString::fromStdString(scratch.path("stack.toml"));
  trigger_with_file(window, "save", study);
  CHECK(QJsonValue(run_command(study))["mass"]["model"]["mass"].toDouble() == doctest::Approx(base + 2.5));
  press(window, "clear_part");
  expect(window, "mass.whole.mass", base + 2);
}

TEST_CASE("a material of the user's own gives a section its stiffness, and a part its mass") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_stack(scratch));
  press(window, "by_plane");
  QTableWidget& parts = open_part_table(window, "section");
  auto& own = child<QTableWidget>(window, "material_table");
  press(window, "add_material");
  REQUIRE(own.rowCount() == 1);
  type_into(own, own.item(0, 0)->text(), 2, "500 kg/m^3");
  type_into(own, own.item(0, 0)->text(), 3, "10.5 GPa");
  type_into(parts, "Base", 1, own.item(0, 0)->text());
  type_into(parts, "Cap", 1, "steel");
  type_into(own, own.item(0, 0)->text(), 0, "Spruce");
  CHECK(cell_of(parts, "Base", 1).text() == "Spruce");
  // Spruce counts a twentieth, so the areas are 120 and 1200, with centroids 30 apart.
  expect(window, "section.cut.i2", 120 * 40 * 40 / 12.0 + 1200 * 20 * 20 / 12.0 + 30 * 30 * 120 * 1200 / 1320.0);
  CHECK(fill_colours(window).size() == 2);
  settle(window);
  screenshot(window, "panel-composite");
  screenshot(*own.window(), "panel-materials");
  show_mass(window);
  expect(window, "mass.whole.mass", 500e-9 * 240000 + kSteel * 120000);
}

TEST_CASE("long names are elided, so that a part's mass is on the line of its name") {
  const Scratch scratch;
  const QString name = "Bearing housing, drive side, cast and machined, revision C";
  MainWindow window;
  open_in(window, write_step(scratch.path("long.step"), {{"Cover", block(50)}, {name, block()}}));
  window.panels().workspace().edit("Weigh", [](StudyText& study) {
    study.set({"material", "Ductile iron with spheroidal graphite, as cast"}, "{ density = '7100 kg/m^3' }");
    study.set({"mass", "model", "material"}, "'Ductile iron with spheroidal graphite, as cast'");
  });
  show_mass(window);
  expect(window, "mass.whole.mass", 7100e-9 * 360000);
  DocumentView& view = results(window, "mass");
  const int line = scrolled_to(view, "mass.whole.parts.1").y();
  QStringList cells;
  for (int x = 0; x < view.viewport()->width(); x += 8) {
    QTest::mouseClick(view.widget(), Qt::LeftButton, {}, {x, line});
    QTest::keyClick(view.widget(), Qt::Key_C, Qt::ControlModifier);
    cells << QApplication::clipboard()->text();
  }
  CHECK(cells.contains(name));
  CHECK(cells.contains("1.704"));
  screenshot(window, "panel-long-names");
}

TEST_SUITE_END();

}  // namespace
}  // namespace guldin::test
