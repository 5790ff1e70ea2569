#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <QClipboard>
#include <QMessageBox>
#include <QPushButton>
#include <QSlider>
#include <QTimer>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TopoDS_Compound.hxx>
#include <csignal>

#include "platform/files.hpp"
#include "tests/ui/measuring.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin::test {
namespace {

TEST_CASE("a clicked face gives its section, in any units and at any angle, also in Germany") {
  const Scratch scratch;
  QLocale::setDefault(QLocale::German);
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  expect_words(window, "Click a flat face");
  click_at(window, kTop);
  expect(window, "section.picked.ixx", 100 * 60 * 60 * 60 / 12.0);
  REQUIRE(wait_until([&] { return !results(window).value_text("section.picked.j").isEmpty(); }));
  screenshot(window, "panel-face");

  choose(child<QComboBox>(window, "length_unit"), "cm");
  expect(window, "section.picked.ixx", 180);
  type_into(child<QLineEdit>(window, "section_angle"), "22.5 + 7.5");
  expect(window, "section.picked.ixx", 180 * 0.75 + 500 * 0.25);
  child<QSlider>(window, "angle_slider").setValue(90);
  expect(window, "section.picked.ixx", 500);
  screenshot(window, "panel-mohr");

  trigger(window, "copy_all");
  CHECK(QApplication::clipboard()->text().contains(QRegularExpression("\nrx\t2\\.88675\tcm\t")));
  type_into(child<QLineEdit>(window, "section_angle"), "22,5");
  expect_words(window, "Angle");
  CHECK(results(window).value_text("section.picked.ixx").isEmpty());
  QLocale::setDefault(QLocale::c());
}

TEST_CASE("typed loads give stresses, and a picked edge a solid of revolution") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  click_at(window, kTop);
  unfold(window, "loads_fold");
  type_into(child<QLineEdit>(window, "axial"), "60 kN");
  type_into(child<QLineEdit>(window, "moment_x"), "3 kN*m");
  choose(child<QComboBox>(window, "section_material"), "s235");
  const double stress = 60e3 / 6000 + 3e6 / (100 * 60 * 60 / 6.0);
  expect(window, "stress.picked.normal_stress_max", stress);
  expect(window, "stress.picked.safety_factor", 215 / stress);  // S235 from 40 to 63 mm thick
  screenshot(window, "panel-stress");

  unfold(window, "revolve_fold");
  press(window, "pick_axis");
  click_at(window, {50, 0, 40});
  expect(window, "revolve.picked.volume", kPi * 60 * 60 * 100);
  screenshot(window, "panel-revolve");

  press(window, "keep_section");
  settle(window);
  const QString study = QString::fromStdString(scratch.path("kept.toml"));
  trigger_with_file(window, "save", study);
  CHECK(read_file(study.toStdString()).find("near") != std::string::npos);
  const QJsonValue kept = run_command(study);
  CHECK(kept["stress"]["picked"]["normal_stress_max"].toDouble() == doctest::Approx(stress).epsilon(1e-9));
  CHECK(kept["revolve"]["picked"]["volume"].toDouble() == doctest::Approx(kPi * 36e4).epsilon(1e-9));
}

TEST_CASE("a cutting plane follows the slider and a typed position") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "cone.brep", BRepPrimAPI_MakeCone(30, 10, 100).Shape()));
  press(window, "by_plane");
  expect(window, "section.cut.area", kPi * 20 * 20);
  child<QSlider>(window, "plane_slider").setValue(250);
  expect(window, "section.cut.area", kPi * 25 * 25);
  type_into(child<QLineEdit>(window, "plane_position"), "3 in");
  expect(window, "section.cut.area", kPi * std::pow(30 - 0.2 * 76.2, 2));
  type_into(child<QLineEdit>(window, "plane_position"), "1 m");
  expect_words(window, "misses");
}

TEST_CASE("a curved face and an edge give their centroids") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "rod.brep", BRepPrimAPI_MakeCylinder(20, 50).Shape()));
  click_at(window, {12, -16, 25});
  expect(window, "surface.picked.area", 2 * kPi * 20 * 50);
  expect(window, "surface.picked.cz", 25);
  click_at(window, {12, -16, 50});
  expect(window, "curve.picked.length", 2 * kPi * 20);
}

TEST_CASE("drawings and profiles are measured whole") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, "CHS114.3x5");
  expect(window, "section.whole.area", kPi * (114.3 - 5) * 5);
  open_in(window, QString::fromStdString(scratch.write("wedge.csv", "x,y\n0,0\n30,0\n0,40\n")));
  expect(window, "section.whole.ixx", 30 * 40 * 40 * 40 / 36.0);
}

TEST_CASE("a file without a unit is taken in the one that the user chooses") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  choose(child<QComboBox>(window, "model_unit"), "in");
  settle(window);
  click_at(window, 25.4 * kTop);
  expect(window, "section.picked.area", 6000 * 25.4 * 25.4);
  press(window, "keep_section");
  settle(window);
  const QString study = QString::fromStdString(scratch.path("inches.toml"));
  trigger_with_file(window, "save", study);
  CHECK(QJsonValue(run_command(study))["section"]["picked"]["area"].toDouble() == doctest::Approx(6000 * 25.4 * 25.4));
  open_in(window, write_shape(scratch, "other.brep", block()));
  click_at(window, kTop);
  expect(window, "section.picked.area", 6000);
}

TEST_CASE("a weighing is saved, reopened and exported") {
  const Scratch scratch;
  const double mass = 7850e-9 * 100 * 60 * 40;
  const QString study = QString::fromStdString(scratch.path("studies/block.toml"));
  QDir().mkpath(QFileInfo(study).path());
  {
    MainWindow window;
    open_in(window, write_shape(scratch, "block.brep", block()));
    show_mass(window);
    type_into(*child<QComboBox>(window, "mass_material").lineEdit(), "7.85 g/cm^3");
    expect(window, "mass.whole.mass", mass);
    choose(child<QComboBox>(window, "mass_system"), "Pick origin…");
    click_at(window, {100, 0, 40});
    expect(window, "mass.whole.ixy_o", mass * -50 * 30);
    trigger(window, "undo");
    expect(window, "mass.whole.ixy_o", mass * 50 * 30);
    trigger(window, "redo");
    CHECK(window.panels().is_modified());
    trigger_with_file(window, "save", study);
    CHECK(!window.panels().is_modified());
  }
  CHECK(QJsonValue(run_command(study))["mass"]["model"]["ixy_o"].toDouble() == doctest::Approx(mass * -1500));

  MainWindow window;
  open_in(window, study);
  show_mass(window);
  expect(window, "mass.whole.ixy_o", mass * -50 * 30);
  trigger_with_file(window, "export", QString::fromStdString(scratch.path("block.pdf")));
  CHECK(read_file(scratch.path("block.pdf")).starts_with("%PDF"));
}

TEST_CASE("each part has its own material or mass, and a selection is weighed alone") {
  MainWindow window;
  open_in(window, source_file("examples/clamp-assembly.step"));
  show_mass(window);
  QTableWidget& table = open_part_table(window);
  type_into(table, "Jaw", 2, "0.5");
  type_into(table, "Tube", 2, "250 g");
  type_into(table, "Bolt", 2, "1 lb");
  expect(window, "mass.whole.mass", 2 * 0.5 + 0.25 + 4 * 0.45359237);
  window.panels().selection_changed({{.kind = Picked::Kind::part, .name = "Bolt"}});
  expect(window, "mass.selected.mass", 4 * 0.45359237);

  window.panels().selection_changed({});
  for (const auto& [part, material] : {std::pair{"Jaw", "6061-t6"}, {"Tube", "316"}}) {
    type_into(table, part, 2, "");
    type_into(table, part, 1, material);
  }
  type_into(table, "Bolt", 2, "32 g");
  settle(window);
  CHECK(QString::fromStdString(window.panels().workspace().study().text()).contains("Tube = \"316\""));
  press(window, "close_materials");
  screenshot(window, "window-mass");
}

TEST_CASE("one of several parts of the same name is weighed alone") {
  const Scratch scratch;
  TopoDS_Compound blocks;
  BRep_Builder().MakeCompound(blocks);
  const TopoDS_Shape one = block();
  for (const double y : {0, 100, 200}) {
    gp_Trsf shift;
    shift.SetTranslation(gp_Vec(0, y, 0));
    BRep_Builder().Add(blocks, one.Moved(shift));
  }
  MainWindow window;
  open_in(window, write_shape(scratch, "blocks.brep", blocks));
  show_mass(window);
  expect(window, "mass.whole.volume", 3 * 240000);
  click_at(window, {50, 230, 40});
  expect(window, "mass.selected.volume", 240000);
  expect(window, "mass.selected.cy", 230);
}

TEST_CASE("a section takes the materials of its parts") {
  MainWindow window;
  open_in(window, source_file("examples/clamp-assembly.step"));
  window.panels().workspace().edit("Materials", [](StudyText& study) {
    study.set({"material", "soft"}, "{ e = \"105 GPa\" }");
    study.set({"mass", "model"}, "{ material = \"steel\", materials = { Tube = \"soft\" } }");
  });
  press(window, "by_plane");
  choose(child<QComboBox>(window, "plane_normal"), "Y");
  type_into(child<QLineEdit>(window, "plane_position"), "0");
  // Two jaws of 90 × 27 from z = 1, less a bore of radius 20; and a tube of 40 × 3 that is half as stiff.
  const double a = std::asin(1.0 / 20);
  const double bore = std::pow(20, 4) * (kPi / 4 - a / 2 + std::sin(4 * a) / 8);
  expect(window, "section.cut.i2", 60 * (std::pow(28, 3) - 1) - bore + kPi / 8 * (std::pow(20, 4) - std::pow(17, 4)));
}

TEST_CASE("a click takes the whole of a cylinder that the file has split") {
  const Scratch scratch;
  ShapeUpgrade_ShapeDivideClosed halves(BRepPrimAPI_MakeCylinder(10, 50).Shape());
  halves.Perform();
  MainWindow window;
  open_in(window, write_shape(scratch, "pin.brep", halves.Result()));
  click_at(window, {6, -8, 25});
  CHECK(window.view().selection().size() == 2);
  expect(window, "surface.picked.area", 2 * kPi * 10 * 50);
  click_at(window, {6, -8, 25}, Qt::AltModifier);
  expect(window, "surface.picked.area", kPi * 10 * 50);
}

TEST_CASE("the study survives an engine that hangs or crashes, and is not closed unasked") {
  const Scratch scratch;
  MainWindow window;
  open_in(window, write_shape(scratch, "block.brep", block()));
  Workspace& workspace = window.panels().workspace();
  workspace.edit("Add", [](StudyText& study) { study.set({"parameters", "a"}, "1"); });
  const std::string text = workspace.study().text();
  const auto signal_engine = [&](int signal) {
    REQUIRE(window.engine().process_id() > 0);
    kill(static_cast<pid_t>(window.engine().process_id()), signal);
  };

  signal_engine(SIGSTOP);
  click_at(window, kTop);
  REQUIRE(wait_until([&] { return child<QPushButton>(window, "cancel_button").isVisible(); }));
  screenshot(window, "panel-busy");
  press(window, "cancel_button");
  expect_words(window, "Cancelled");
  click_at(window, {50, 0, 20});
  expect(window, "section.picked.area", 4000);
  settle(window);

  signal_engine(SIGSTOP);
  click_at(window, kTop);
  signal_engine(SIGKILL);
  expect_words(window, "crashed");
  click_at(window, {100, 30, 20});
  expect(window, "section.picked.area", 2400);
  CHECK(workspace.study().text() == text);

  QTimer::singleShot(
      0, [] { static_cast<QMessageBox*>(QApplication::activeModalWidget())->button(QMessageBox::Cancel)->click(); });
  CHECK(!window.close());
}

TEST_CASE("a study that another program changes is read again, as a step that can be undone") {
  const Scratch scratch;
  const std::string file = scratch.write("a.toml", "[parameters]\nb = 1\n");
  MainWindow window;
  open_in(window, QString::fromStdString(file));
  Workspace& workspace = window.panels().workspace();
  workspace.edit("Change", [](StudyText& study) { study.set({"parameters", "b"}, "2"); });
  write_file(file, "[parameters]\nb = 3\n");
  REQUIRE(wait_until([&] { return workspace.study().find({"parameters", "b"})->number == 3; }));
  trigger(window, "undo");
  CHECK(workspace.study().find({"parameters", "b"})->number == 2);
}

TEST_CASE("the example bracket is cut through its angle") {
  MainWindow window;
  open_in(window, source_file("examples/bracket.step"));
  press(window, "by_plane");
  choose(child<QComboBox>(window, "plane_normal"), "Y");
  child<QSlider>(window, "plane_slider").setValue(100);
  expect(window, "section.cut.area", 8 * 80 + 8 * 52 + 10 * 10 * (1 - kPi / 4));
  REQUIRE(wait_until([&] { return !results(window).value_text("section.cut.j").isEmpty(); }));
  screenshot(window, "window-section");
}

}  // namespace
}  // namespace guldin::test
