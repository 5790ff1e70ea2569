// Which lines of a drawing count, and where they put the material.
#include <random>

#include "tests/geometry/drawing_support.hpp"

namespace guldin::test {
namespace {

std::string rectangle(Vec2 low, Vec2 high, const std::string& more = "") {
  return fmt::format(" 0 LWPOLYLINE {4} 70 1 10 {0} 20 {1} 10 {2} 20 {1} 10 {2} 20 {3} 10 {0} 20 {3} ", low.x, low.y,
                     high.x, high.y, more);
}

std::string circle(double radius, const std::string& more = "") {
  return fmt::format(" 0 CIRCLE {} 10 5 20 5 40 {} ", more, radius);
}

// Between circles about (5, 5).
std::string hatch(const std::vector<double>& radii, int style = 0) {
  std::string text = fmt::format(" 0 HATCH 91 {} ", radii.size());
  for (const double radius : radii) text += fmt::format("92 1 93 1 72 2 10 5 20 5 40 {} 50 0 51 360 73 1 ", radius);
  return text + fmt::format("75 {} ", style);
}

double area_on(const std::vector<std::string>& layers, const std::string& entities, const std::string& before = "") {
  return moments(read(dxf(entities, before), {{}, layers})).area;
}

bool warns(const std::string& code, const std::string& entities, const std::string& before = "") {
  const Drawing drawing = read(dxf(entities, before));
  Warnings warnings = drawing.warnings;
  region_of(drawing, warnings);
  return warnings.has(code);
}

TEST_CASE("hidden lines and layers that do not plot count only if they are named, or are all there is") {
  const std::string tables =
      section("TABLES", "0 LTYPE 2 Mine 49 3 49 -1 0 LAYER 2 Behind 6 MINE 0 LAYER 2 Help 290 0") +
      section("BLOCKS", "0 BLOCK 2 Disc" + circle(2, "6 ByBlock") + "0 ENDBLK");
  for (const std::string& extra : {circle(2, "6 HIDDEN2"), circle(2, "6 ACAD_ISO02W100"), circle(2, "8 Behind"),
                                   circle(2, "8 Help"), std::string("0 INSERT 2 Disc 6 Dashed")}) {
    CAPTURE(extra);
    CHECK(area(square(10) + extra, tables) == near(100));
    CHECK(area(extra, tables) == near(4 * kPi));
  }
  for (const std::string layer : {"Behind", "Help"}) {
    CHECK(area_on({"0", layer}, square(10) + circle(2, "8 " + layer), tables) == near(100 - 4 * kPi));
  }
  CHECK(area_on({"0", "A"}, square(10) + circle(2, "8 A 6 Hidden")) == near(100 - 4 * kPi));
  CHECK(area_on({"0"}, square(10) + circle(2, "6 Hidden")) == near(100));
}

TEST_CASE("a border or an arrow head is never taken for a part that is drawn in hidden lines") {
  const std::string part = rectangle({100, 50}, {140, 150}, "8 Part 6 Hidden");
  const auto filled_arrow = [](const std::string& layer) {
    return " 0 SOLID 8 " + layer + " 10 150 20 50 11 149 21 54 12 151 22 54 13 151 23 54 ";
  };
  CHECK(area(part + filled_arrow("Notes")) == near(4000));
  CHECK(area_on({"Part"}, part + filled_arrow("Part")) == near(4000));
  const std::string border = rectangle({}, {400, 250}, "8 Border");
  const std::string title = rectangle({300, 0}, {400, 40}, "8 Title");
  const std::string drawn_arrow = " 0 LWPOLYLINE 8 Notes 70 1 10 150 20 50 10 149 20 54 10 151 20 54 ";
  const std::string tapered_arrow = " 0 LWPOLYLINE 8 Notes 10 150 20 50 40 0 41 2 10 150 20 54 ";
  for (const std::string& other :
       {border, title, border + title, border + filled_arrow("0"), drawn_arrow, tapered_arrow, border + drawn_arrow}) {
    CAPTURE(other);
    const std::string message = refusal([&] { area(part + other); });
    CHECK(contains(message, "--layer"));
    CHECK(contains(message, "Part"));
    CHECK(area_on({"Part"}, part + other) == near(4000));
  }
  // A triangular part keeps its place before the hidden lines in it.
  for (const char* triangle : {" 0 SOLID 10 -9 20 -9 11 30 21 -9 12 -9 22 31 13 -9 23 31",
                               " 0 LWPOLYLINE 70 1 10 -9 20 -9 10 30 20 -9 10 -9 20 31"}) {
    CHECK(area(circle(2, "6 Hidden") + triangle) == near(780));
  }
}

TEST_CASE("a hatch says where the material is, in its style") {
  CHECK(area(hatch({4, 2}) + hatch({2}) + circle(4) + circle(2)) == near(16 * kPi));
  CHECK(area(hatch({4}) + hatch({4, 2}) + hatch({3})) == near(16 * kPi));
  CHECK(area(hatch({4, 3, 2, 1}, 0)) == near(10 * kPi));
  CHECK(area(hatch({1, 3, 2, 4}, 1)) == near(7 * kPi));
  CHECK(area(hatch({4, 3, 2, 1}, 2) + circle(4) + circle(3) + circle(2) + circle(1)) == near(16 * kPi));
  const std::string stray = hatch({4}) + circle(4) + "0 LINE 10 0 20 0 11 20 21 9";
  CHECK(area(stray) == near(16 * kPi));
  CHECK_FALSE(warns("material-doubtful", stray));
  CHECK(area(hatch({4}) + square(10)) == near(16 * kPi));
  CHECK(warns("material-doubtful", hatch({4}) + square(10)));
  CHECK(contains(refusal([] { area(hatch({1}) + square(100)); }), "--layer"));
}

TEST_CASE("a polyline with a width is the band that it draws") {
  CHECK(area(square(100, "43 4")) == near(104 * 104 - 96 * 96));
  CHECK(area("0 LWPOLYLINE 43 2 10 0 20 0 10 30 20 0 0 LWPOLYLINE 43 4 10 15 20 0 10 15 20 21") == near(60 + 80));
  CHECK(area("0 LWPOLYLINE 10 0 20 0 40 6 41 0 10 10 20 0") == near(30));
  CHECK(area("0 POLYLINE 40 2 41 2 0 VERTEX 10 0 20 0 0 VERTEX 10 10 20 0 40 4 41 4 0 VERTEX 10 15 20 0 0 SEQEND") ==
        near(40));
  // Donuts, of which the second has no hole and the third reaches past its centre.
  const auto donut = [](double width) {
    return fmt::format("0 LWPOLYLINE 70 1 43 {} 10 -3 20 0 42 1 10 3 20 0 42 1", width);
  };
  CHECK(area(donut(2)) == near(12 * kPi));
  CHECK(area(donut(6)) == near(36 * kPi));
  CHECK(area(donut(8)) == near(49 * kPi));
  // In polar coordinates, a band about an arc has the arc's length times its mean width.
  CHECK(area("0 LWPOLYLINE 10 -5 20 0 40 1 41 3 42 -1 10 5 20 0") == near(10 * kPi, 1e-9));
  CHECK(area("0 INSERT 2 Ring 41 -2 42 3 50 20", section("BLOCKS", "0 BLOCK 2 Ring " + donut(2) + " 0 ENDBLK")) ==
        near(72 * kPi));
  CHECK(area(square(100, "43 4 210 0.6 220 0 230 0.8")) == near(1600));
  CHECK(warns("material-doubtful", square(10, "43 0.5") + circle(2)));
}

TEST_CASE("a mitred band has the length of its middle line times its width") {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int round = 0; round < 40; ++round) {
    CAPTURE(round);
    std::string text = "0 LWPOLYLINE 43 1.5";
    Vec2 at{300 * any(random), 300 * any(random)};
    const double course = 3 * any(random);
    double length = 0;
    // Odd rounds have tangent arcs between their lines, with bulges as a file rounds them.
    double heading = course;
    for (int i = 0; i < 7; ++i) {
      const double next = course + 1.2 * any(random);
      const double sweep = round % 2 == 1 && i % 2 == 1 ? next - heading : 0;
      if (round % 2 == 0) heading = next;
      const double chord = 15 + 5 * any(random);
      text += fmt::format(" 10 {} 20 {} 42 {:.{}f}", at.x, at.y, std::tan(sweep / 4), 5 + round / 4);
      at += chord * Affine2::turn(heading + sweep / 2).x;
      heading += sweep;
      length += sweep == 0 ? chord : chord * sweep / 2 / std::sin(sweep / 2);
    }
    CHECK(area(text + fmt::format(" 10 {} 20 {}", at.x, at.y)) == near(1.5 * length, round % 2 == 0 ? 1e-11 : 1e-5));
  }
}

TEST_CASE("a sheet's border and title block are no outline") {
  const std::string part = rectangle({100, 50}, {140, 150}, "8 Part");
  const std::string border = rectangle({}, {400, 250}, "8 A-BORDER") + "0 LINE 8 A-BORDER 10 200 20 -5 11 200 21 5";
  CHECK(area(part + border + rectangle({300, 0}, {400, 40}, "8 Title_Block")) == near(4000));
  CHECK(area("0 INSERT 2 All 50 30", section("BLOCKS", "0 BLOCK 2 All" + part + border + " 0 ENDBLK")) == near(4000));
  CHECK(area(rectangle({100, 50}, {140, 150}, "8 Frame") + border) == near(4000));
  CHECK(area(part + border + rectangle({500, 0}, {510, 10})) == near(4100));
  CHECK(area(rectangle({100, 50}, {140, 150}, "6 Dashed") + border, section("TABLES", "0 LAYER 2 A-BORDER 290 0")) ==
        near(4000));
  const std::string notched =
      "0 LWPOLYLINE 8 Border 70 1 10 0 20 0 10 120 20 0 10 120 20 40 10 400 20 40 10 400 20 250 10 0 20 250";
  CHECK(area(part + notched + rectangle({120, 0}, {400, 40}, "8 Title")) == near(4000));
  CHECK(area(square(10, "8 Frame") + circle(2, "8 Frame")) == near(100 - 4 * kPi));
  CHECK(area(circle(4, "8 Frame") + circle(2, "8 Holes")) == near(12 * kPi));
  CHECK(area(square(10, "8 SheetMetal") + circle(2, "8 Holes")) == near(100 - 4 * kPi));

  const std::string paper = rectangle({}, {297, 210});
  CHECK(contains(refusal([&] { area(paper + part); }), "A4"));
  CHECK(contains(refusal([&] { area(rectangle({}, {8.5, 11}) + circle(2)); }), "--layer"));
  CHECK(contains(refusal([&] { area(rectangle({}, {914.4, 609.6}) + part); }), "ARCH D"));
  CHECK(area_on({"0", "Part"}, paper + part) == near(297 * 210 - 4000));
  CHECK(area(paper) == near(297 * 210));
}

TEST_CASE("$INSUNITS wins over $MEASUREMENT, with a warning") {
  const auto header = [](int unit, int metric) {
    return section("HEADER", fmt::format("9 $INSUNITS 70 {} 9 $MEASUREMENT 70 {}", unit, metric));
  };
  CHECK(area(square(1), header(1, 1)) == near(25.4 * 25.4));
  CHECK(warns("units-doubtful", square(1), header(1, 1)));
  CHECK(warns("units-doubtful", square(1), header(4, 0)));
  CHECK_FALSE(warns("units-doubtful", square(1), header(2, 0)));
  CHECK_FALSE(warns("units-doubtful", square(1), header(6, 1)));
  CHECK_FALSE(read(dxf(square(1), header(1, 1)), {Unit{"mm"}, {}}).warnings.has("units-doubtful"));
}

TEST_CASE("a block that XCLIP trims is refused if it counts") {
  const auto before = [](int enabled) {
    return section("BLOCKS", "0 BLOCK 2 Disc" + circle(2) + "0 ENDBLK") +
           section(
               "OBJECTS",
               fmt::format("0 DICTIONARY 5 B 330 A 0 DICTIONARY 5 C 330 B 0 SPATIAL_FILTER 5 D 330 C 71 {}", enabled));
  };
  const std::string entities = square(10) + "0 INSERT 5 A 8 Logo 2 Disc 0 INSERT 5 E 2 Disc 10 20 20 0";
  CHECK(contains(refusal([&] { area(entities, before(1)); }), "XCLIP"));
  CHECK(area_on({"0"}, entities, before(1)) == near(100 + 4 * kPi));
  CHECK(area(entities, before(0)) == near(100));
}

TEST_CASE("a shape that is left out is told from text that is") {
  CHECK(warns("geometry-ignored", square(10) + "0 MLINE"));
  CHECK(warns("geometry-ignored", square(10) + "0 AEC_WALL", section("CLASSES", "0 CLASS 1 AEC_WALL")));
  CHECK_FALSE(warns("geometry-ignored", square(10) + "0 MTEXT 0 IMAGE"));
  CHECK(warns("material-doubtful", circle(2) + "0 SOLID 10 0 20 0 11 10 21 0 12 0 22 2 13 10 23 2"));
  CHECK_FALSE(warns("material-doubtful", square(100) + "0 SOLID 10 -5 20 0 11 -6 21 3 12 -4 22 3"));
}

TEST_CASE("an aerofoil in Lednicer's layout is one outline") {
  const std::string surfaces = "\n0 0\n0.25 0.1\n1 0.01\n\n0 0\n0.2 -0.05\n0.6 -0.05\n1 -0.01\n";
  const double expected = 0.0125 + 0.04125 + 0.005 + 0.02 + 0.012;
  CHECK(moments(read("NACA 2412 AIRFOIL\n 3.  4.\n" + surfaces, {}, "a.dat")).area == near(expected));
  CHECK(moments(read("3 4" + surfaces, {Unit{"cm", 10}, {}}, "a.dat")).area == near(100 * expected));
  CHECK(contains(refusal([&] { read("Foil\n4. 4.\n" + surfaces, {}, "a.dat"); }), "a.dat:2:"));
  for (const char* head : {"NACA 63 412\n3 4", "FX 63-137 13.7\n3 4", "No counts"}) {
    CHECK(moments(read(head + surfaces, {}, "a.dat")).area == near(expected));
  }
  // Surfaces that are listed from the tail, and a lower one that leaves out the nose.
  for (const char* text : {"3 4\n1 0.01\n0.25 0.1\n0 0\n0 0\n0.2 -0.05\n0.6 -0.05\n1 -0.01\n",
                           "3 4\n1 0.01\n0.25 0.1\n0 0\n1 -0.01\n0.6 -0.05\n0.2 -0.05\n0 0\n",
                           "3 3\n0 0\n0.25 0.1\n1 0.01\n0.2 -0.05\n0.6 -0.05\n1 -0.01\n"}) {
    CHECK(moments(read(text, {}, "a.dat")).area == near(expected));
  }
  CHECK(contains(refusal([] { read("9 9\n1 0\n0.25 0.1\n0 0\n0.2 -0.05\n1 0\n", {}, "a.dat"); }), "a.dat:1:"));
  // The first corner of this pentagon only looks like the counts.
  CHECK(moments(read("2 2\n0 2\n0 0\n4 0\n4 2\n", {}, "a.dat")).area == near(8));
}

}  // namespace
}  // namespace guldin::test
