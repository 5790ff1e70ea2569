#include "properties/wire.hpp"
#include "tests/geometry/drawing_support.hpp"

namespace guldin::test {
namespace {

TEST_CASE("arcs, bulges and ellipses stay true curves, also when flipped") {
  CHECK(area("0 ARC 10 1 20 2 40 3 50 0 51 360") == near(9 * kPi));
  CHECK(area("0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 VERTEX 70 16 10 9 20 9 0 SEQEND") ==
        near(2 * kPi));
  CHECK(moments(read(dxf("0 CIRCLE 10 5 20 2 40 1 230 -1"))).centroid().x == near(-5));
  const AreaMoments half = moments(
      read(dxf("0 ELLIPSE 10 0 20 0 11 4 21 0 40 0.5 41 0 42 3.141592653589793 230 -1 0 LINE 10 -4 20 0 11 4 21 0")));
  CHECK(half.area == near(4 * kPi));
  CHECK(half.centroid().y == near(-8 / (3 * kPi)));
}

TEST_CASE("splines are periodic, rational or given by fit points") {
  // Four parabolas between the middles of a square's sides each add 2/3 of a corner to the inner square.
  const std::string corners = " 10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6 ";
  CHECK(area("0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 40 4" + corners) == near(30));
  CHECK(area("0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8" + corners + "10 0 20 0 10 6 20 0") ==
        near(30));
  CHECK(
      area("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 10 2 20 0 10 2 20 2 10 0 20 2 "
           "0 LWPOLYLINE 10 0 20 2 10 0 20 0 10 2 20 0") == near(kPi));
  // With equal chords x is linear, and the natural spline is y = 4·(3s − s³)/2 on each half.
  const std::string arch = "0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 6 21 0 0 LINE 10 0 20 0 11 6 21 0";
  CHECK(area(arch) == near(15));
  CHECK(read(dxf(arch)).warnings.has("spline-interpolated"));
  // By symmetry the handles are 1/2 long; a cubic quadrant with handles k holds (10 + 12k − 3k²)/20.
  CHECK(area("0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1") == near(3.05));
}

TEST_CASE("hatches follow their own conventions, and count once beside their outline") {
  const std::string rest = " 75 0 76 1 78 1 53 45 43 0 44 0 98 1 10 50 20 50 ";
  const AreaMoments clockwise = moments(read(dxf(
      "0 HATCH 10 0 20 0 91 1 92 1 93 2 72 2 10 0 20 0 40 3 50 0 51 180 73 0 72 1 10 -3 20 0 11 3 21 0 97 0" + rest)));
  CHECK(clockwise.centroid().y == near(-4 / kPi));
  // The ray at 45° meets a 2 by 1 ellipse at the parameter atan 2.
  CHECK(area(fmt::format("0 HATCH 91 1 92 1 93 3 72 1 10 0 20 0 11 2 21 0 72 3 10 0 20 0 11 2 21 0 40 0.5 50 0 51 45 "
                         "73 1 72 1 10 {0} 20 {0} 11 0 21 0",
                         2 / std::sqrt(5.0)) +
             rest) == near(std::atan(2.0)));
  CHECK(area("0 CIRCLE 10 0 20 0 40 5 0 HATCH 91 1 92 3 72 1 73 1 93 2 10 5.0001 20 0 42 1 10 -5 20 0 42 1" + rest) ==
        near(25 * kPi));
  CHECK(area("0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1 0 SOLID 10 0 20 1 11 2 21 1 12 0 22 2") == near(3));
}

TEST_CASE("blocks are scaled, turned, mirrored and repeated about their base points") {
  const std::string blocks = section("BLOCKS",
                                     "0 BLOCK 2 Disc 10 1 20 0 0 CIRCLE 10 2 20 0 40 1 0 ENDBLK 0 BLOCK 2 Loop 0 "
                                     "INSERT 2 LOOP 0 ENDBLK 0 BLOCK 2 Far 70 4 1 far.dwg 0 ENDBLK");
  const AreaMoments row = moments(read(dxf("0 INSERT 2 DISC 10 7 20 0 41 -2 42 3 50 90 70 3 44 10", blocks)));
  CHECK(row.area == near(18 * kPi));
  CHECK(row.centroid().x == near(7));
  CHECK(row.centroid().y == near(8));
  CHECK(contains(refusal([&] { area("0 INSERT 2 Loop", blocks); }), "'Loop' contains itself"));
  CHECK(contains(refusal([&] { area("0 INSERT 2 Far", blocks); }), "far.dwg"));
  CHECK(contains(refusal([&] { area("0 INSERT 2 Lost", blocks); }), "'Lost'"));
}

TEST_CASE("hidden layers and centre lines are left out, and layers are named in any code page") {
  const std::string before = section("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251 9 $INSUNITS 70 5") +
                             section("TABLES", "0 LAYER 2 \xC4\xE0 62 -7 0 LAYER 2 Axis 6 CENTER2");
  const std::string text = dxf(
      square(2, "8 Tr\\U+00E4ger") + square(3, "8 \xC4\xE0") + square(4, "8 AXIS") + square(5, "67 1") + "0 TEXT 1 x",
      before);
  CHECK(moments(read(text)).area == near(400));
  CHECK(contains(read(text).warnings.list().front().message, "centre lines (1)"));
  CHECK(moments(read(text, {{}, {"да"}})).area == near(900));
  CHECK(contains(refusal([&] { read(text, {{}, {"Trager"}}); }), "did you mean 'Träger'"));
}

TEST_CASE("a drawing in another plane is turned, never projected") {
  const Drawing tilted = read(dxf("0 CIRCLE 10 0 20 0 40 2 210 0 220 -0.6 230 0.8"));
  CHECK(moments(tilted).area == near(4 * kPi));
  CHECK(tilted.flattening.has("plane-turned"));
  CHECK(contains(refusal([] { area(square(2) + "0 LINE 10 0 20 0 11 0 21 0 31 5"); }), "leaves the xy plane"));
}

Moments length_of(const std::string& entities) {
  Warnings warnings;
  return integrate_wire(wire_of(read(dxf(entities)), warnings), 1e-12);
}

TEST_CASE("a drawing's curves are measured where they lie in space") {
  CHECK(norm(length_of("0 CIRCLE 10 1 20 2 30 7 40 2").centroid - Vec3{1, 2, 7}) < 1e-12);
  // About the normal -y, the plane's axes are x and z.
  const Moments upright = length_of("0 ARC 10 0 20 0 30 3 40 2 50 0 51 180 210 0 220 -1 230 0");
  CHECK(upright.amount == near(2 * kPi));
  CHECK(norm(upright.centroid - Vec3{0, -3, 4 / kPi}) < 1e-12);
  CHECK(length_of("0 CIRCLE 10 0 20 0 40 1 0 CIRCLE 10 0 20 0 30 8 40 3").centroid.z == near(6));

  const Moments route = length_of(
      "0 POLYLINE 70 8 0 VERTEX 10 0 20 0 30 0 0 VERTEX 10 3 20 0 30 0 0 VERTEX 10 3 20 4 30 0 "
      "0 VERTEX 10 3 20 4 30 5 0 SEQEND 0 LINE 10 3 20 4 30 5 11 3 21 4 31 0 "
      "0 LWPOLYLINE 38 5 10 3 20 4 42 1 10 5 20 4 "
      "0 SPLINE 71 2 41 1 41 0.7071067811865476 41 1 10 2 20 0 30 0 10 2 20 0 30 2 10 0 20 0 30 2");
  CHECK(route.amount == near(12 + 2 * kPi));
  CHECK(route.centroid.z == near((12.5 + 5 * kPi + 4) / (12 + 2 * kPi)));
}

TEST_CASE("hatches have spline and ellipse edges, may touch, and may be MPOLYGONs") {
  const std::string radii = " 72 1 10 0 20 2 11 0 21 0 72 1 10 0 20 0 11 4 21 0 ";
  CHECK(area("0 HATCH 91 1 92 1 93 3 72 3 10 0 20 0 11 4 21 0 40 0.5 50 0 51 90 73 1" + radii) == near(2 * kPi));
  CHECK(area("0 HATCH 91 1 92 1 93 3 72 4 94 2 73 1 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 "
             "10 4 20 0 42 1 10 4 20 2 42 0.7071067811865476 10 0 20 2 42 1" +
             radii) == near(2 * kPi));
  const auto fill = [](const char* type, int left, int right, int top) {
    return fmt::format(
        " 0 {0} 10 0 20 0 91 1 92 2 73 1 72 0 93 4 10 {1} 20 0 10 {2} 20 0 10 {2} 20 {3} 10 {1} 20 {3} 76 1 ", type,
        left, right, top);
  };
  CHECK(area(fill("MPOLYGON", 0, 3, 2)) == near(6));
  CHECK(area(fill("HATCH", 0, 3, 2) + fill("HATCH", 3, 7, 1)) == near(10));
}

TEST_CASE("a hatch's spline edge may leave out weights of 1, or list all at the end") {
  const std::string start =
      "0 HATCH 91 1 92 1 93 3 72 1 10 0 20 2 11 0 21 0 72 1 10 0 20 0 11 4 21 0 72 4 94 2 73 1 40 0 40 0 40 0 40 1 40 "
      "1 40 1 ";
  CHECK(area(start + "10 4 20 0 10 4 20 2 42 0.7071067811865476 10 0 20 2") == near(2 * kPi));
  CHECK(area(start + "10 4 20 0 10 4 20 2 10 0 20 2 42 1 42 0.7071067811865476 42 1") == near(2 * kPi));
}

TEST_CASE("an MPOLYGON's loops count from its offset") {
  const std::string loop = " 91 1 92 2 73 1 72 1 93 2 10 -1 20 0 42 1 10 1 20 0 42 1 76 1 11 30 21 40 99 0";
  CHECK(norm(moments(read(dxf("0 MPOLYGON" + loop))).centroid() - Vec2{30, 40}) < 1e-12);
  CHECK(norm(moments(read(dxf("0 MPOLYGON 230 -1" + loop))).centroid() - Vec2{-30, 40}) < 1e-12);
}

TEST_CASE("a spline by fit points follows its end tangents") {
  // One span with the controls (0, 0), (0, 2), (6, 2) and (6, 0) encloses 3/5 of their rectangle.
  CHECK(area("0 SPLINE 71 3 12 0 22 1 13 0 23 -1 11 0 21 0 11 6 21 0 0 LINE 10 0 20 0 11 6 21 0") == near(7.2));
}

TEST_CASE("binary R12 has codes of one byte") {
  using namespace std::string_literals;
  const std::string zero(8, '\0');
  const std::string bytes = "AutoCAD Binary DXF\r\n\x1A\0\0SECTION\0\2ENTITIES\0\0CIRCLE\0\x0A"s + zero + "\x14" +
                            zero + "\x28\0\0\0\0\0\0\0\x40\0ENDSEC\0\0EOF\0"s;
  CHECK(moments(read(bytes)).area == near(4 * kPi));
  CHECK(contains(refusal([&] { read(bytes.substr(0, 60)); }), "cut off"));
}

TEST_CASE("what cannot be read is refused with its line and the way out") {
  CHECK(contains(refusal([] { area("0 CIRCLE 10 0 20 0 40 x"); }), "a.dxf:12:"));
  CHECK(contains(refusal([] { area("0 REGION"); }), "EXPLODE"));
  CHECK(contains(refusal([] { read("AC1027 and more"); }), "DWG"));
  CHECK(contains(refusal([] { read(dxf(square(2)).substr(0, 60)); }), "cut off"));
}

TEST_CASE("point lists give one triangle however they are written") {
  for (const char* text :
       {"0,0\n4.5,0\n0,20\n", "0 0\r\n0\t20\r\n4,5  0\r\n0 0", "Title\n\nNo;Y [cm];X [cm]\n1;0;0\n2;0;0,45\n3;2;0\n",
        "1,0,0\n2,4.5,0\n3,0,20\n", "\"0 0\",\n\"4.5 0\",\n\"0 20\",\n", "(0, 0)\n(4.5, 0)\n(0, 20)\n",
        "# x y z\n0 0 7\n4.5 0 7\n0 20 7\n", "x (cm) y (cm)\n0 0\n.45 0\n0 2e0\n", "A,0,0\nB,\"4,5\",0\nC,0,20\n"}) {
    CAPTURE(text);
    const AreaMoments triangle = moments(read(text, {}, "a.csv"));
    CHECK(triangle.area == near(45));
    CHECK(triangle.centroid().x == near(1.5));
  }
}

TEST_CASE("a doubtful point list is refused at its line") {
  for (const char* text :
       {"0,0\n4,5,0\n0,20\n", "0;0\n4,500;0\n0;20\n", "x,y\n0,O\n4,0\n4,4\n0,4\n", "0,0\n4,\n4,4\n0,4\n"}) {
    CAPTURE(text);
    CHECK(contains(refusal([&] { read(text, {}, "a.csv"); }), "a.csv:2:"));
  }
}

}  // namespace
}  // namespace guldin::test
