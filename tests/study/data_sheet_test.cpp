// Bought-in parts, what is not drawn, tolerances and the budget.
#include <BRepTools.hxx>
#include <sstream>

#include "drivers/command.hpp"
#include "geometry/read/read_model.hpp"
#include "tests/study/study_support.hpp"
#include "tests/study/weights_support.hpp"
#include "tests/support/solids.hpp"

namespace guldin::test {
namespace {

HostedPart cube(const std::string& name, const std::vector<Placement>& placements) {
  std::ostringstream brep;
  BRepTools::Write(block({0, 0, 0}, {100, 100, 100}), brep);
  return {name, brep.str(), placements, 1e-6};  // 1 kg
}

Placement at(double x, double y = 0, double z = 0) { return {Mat3::identity(), {x, y, z}}; }

Results run_on(const std::vector<HostedPart>& parts, const std::string& study) {
  return prepare({"run", "s.toml", std::make_shared<const Model>(model_of(parts, "model")), {}, study})("s.toml", {});
}

Results weigh(const std::vector<HostedPart>& parts, const std::string& materials) {
  return prepare({"mass", "", std::make_shared<const Model>(model_of(parts, "model")), {{"materials", {materials}}}})(
      "", {});
}

const std::string kMotor = "Motor = { mass = 4, center = [20, 30, 70], inertia = [5000, 6000, 7000, 100, -200, 300] }";

TEST_CASE("a data sheet follows its part, however that is turned, mirrored or moved") {
  Dice dice(18);
  for (const double mirror : {1.0, -1.0, 1.0}) {
    const Frame frame = frame_about({}, unit(dice.within(1)));
    const Placement placement{transposed(Mat3{{frame.x, frame.y, mirror * frame.normal()}}), dice.within(5000)};
    for (const std::string parts : {"", "parts = [{ part = true }]\n"}) {
      const Results results =
          run_on({cube("Motor", {placement})},
                 fmt::format("[mass.m]\n{}materials = {{ {} }}\nabout = {}\nx_axis = {}\ny_axis = {}", parts, kMotor,
                             toml_point(placement.shift), toml_point(frame.x), toml_point(frame.y)));
      const auto figure = [&](const std::string& name) { return results.values.number("mass.m." + name); };
      CHECK(figure("mass") == near(4));
      CHECK(figure("volume") == near(1e6, 1e-9));
      CHECK(figure("cx_o") == near(20, 1e-9));
      CHECK(figure("cz_o") == near(mirror * 70, 1e-9));
      CHECK(figure("iyy_c") == near(6000, 1e-9));
      CHECK(figure("ixy_c") == near(100, 1e-9));
      CHECK(figure("ixz_c") == near(mirror * -200, 1e-9));
      CHECK(figure("izz_o") == near(7000 + 4 * (20 * 20 + 30 * 30), 1e-9));
    }
  }
}

TEST_CASE("what a data sheet leaves out is the shape's, and an undrawn row is in the model's axes") {
  const Results results = weigh({cube("Motor", {at(0), at(200)})},
                                "{ Motor = { mass = 3, center = [10, 50, 50] }, "
                                "Cables = { drawn = false, mass = 2, center = [510, 50, 50] } }");
  CHECK(results.values.number("mass.mass") == near(8));
  CHECK(results.values.number("mass.cx") == near((3 * 10 + 3 * 210 + 2 * 510) / 8.0));
  CHECK(results.values.number("mass.ixx") == near(6 * 1e4 / 6));
  CHECK(results.values.text("mass.parts.1.name") == "Cables");
  CHECK(results.warnings.list().empty());
  CHECK(weigh({cube("Motor", {})}, "{ Motor = { mass = 3, center = [310, 50, 50] } }").warnings.has("centre-outside"));
}

TEST_CASE("a table gives the same figures however it is typed") {
  const Scratch scratch;
  for (const std::string table :
       {"part,mass,center,inertia,tolerance\nMotor,4,\"20, 30, 70\",\"[5000,6000,7000,100,-200,300]\",5 %",
        "Part;Mass (g);Centre (cm);Inertia (kg*m^2);Tolerance (%)\nMotor;4000;2,0 3 7;0,005 0,006 0,007 0,0001 -0,0002 "
        "0,0003;5,0",
        "part,mass,cx,cy,cz,Ixx,Iyy,Izz,Ixy,Ixz,Iyz,mass tolerance,drawn\nMotor,4,20,30,70,5000,6000,7000,100,-200,300,"
        "± 200 g,JS"}) {
    const Results results = weigh({cube("Motor", {})}, scratch.write("t.csv", table));
    CHECK(results.values.number("mass.cy") == near(30));
    CHECK(results.values.number("mass.izz") == near(7000));
    CHECK(results.values.number("mass.ixz") == near(-200));
    CHECK(results.values.number("mass.mass_max") == near(4.2));
  }
  const std::string dimensions = scratch.write("t.csv", "part,mass,Tolerance\nMotor,4,ISO 2768-m");
  CHECK(weigh({cube("Motor", {})}, dimensions).values.find("mass.mass_max") == nullptr);
}

TEST_CASE("figures that do not go together are refused") {
  const auto cause = [](const std::string& row) {
    return refusal([&] { weigh({cube("Motor", {})}, "{ " + row + " }"); });
  };
  CHECK(contains(cause("Motor = { mass = 1, inertia = [1, 1, 3] }"), "no body has this inertia"));
  CHECK(contains(cause("Motor = { mass = 1, inertia = [1, 1] }"), "an inertia is"));
  CHECK(contains(cause("Motor = { material = 'steel', center = [1, 1, 3] }"), "needs the 'mass'"));
  CHECK(contains(cause("Cables = { mass = 1, drawn = false }"), "its 'center'"));
  CHECK(contains(cause("Motor = { mass = 1, drawn = false, center = [0, 0, 0] }"), "the model has a part"));
  CHECK(contains(cause("Motor = { tolerance = 0.05 }"), "a share such as"));
  CHECK(contains(cause("Motor = { tolerance = '2 kg' }"), "not less than the mass"));
}

TEST_CASE("the range of the centre is the extreme over all light and heavy parts") {
  Dice dice(7);
  for (int trial = 0; trial < 5; ++trial) {
    constexpr unsigned kCount = 7;
    std::vector<Vec3> parts;  // x, mass and share
    std::string list;
    for (unsigned i = 0; i < kCount; ++i) {
      const Vec3& part = parts.emplace_back(Vec3{dice.between(-900, 900), dice.between(1, 9), dice.between(0, 0.9)});
      list += fmt::format("{{ shape = 'point', at = [{}, 0, 0], mass = {}, tolerance = '{} %' }},", part.x, part.y,
                          100 * part.z);
    }
    Box3 found;
    for (unsigned heavy = 0; heavy < 1U << kCount; ++heavy) {
      Vec3 sums;
      for (unsigned i = 0; i < kCount; ++i)
        sums += parts[i].y * (1 + ((heavy >> i & 1U) != 0 ? parts[i].z : -parts[i].z)) * Vec3{parts[i].x, 1, 0};
      found.add(Vec3{sums.x / sums.y, sums.y, 0});
    }
    const Results results = run_text("mass.m.parts = [" + list + "]");
    CHECK(results.values.number("mass.m.cx_min") == near(found.low.x, 1e-10));
    CHECK(results.values.number("mass.m.cx_max") == near(found.high.x, 1e-10));
    CHECK(results.values.number("mass.m.mass_min") == near(found.low.y));
    CHECK(results.values.number("mass.m.mass_max") == near(found.high.y));
  }
}

TEST_CASE("a budget adds up at each level, and a row with only a tolerance keeps its part's density") {
  std::vector<HostedPart> parts{cube("Frame", {at(0)}), cube("Wheel", {at(200), at(400), at(600)})};
  parts.back().within = {{"Axle"}, {"Axle"}, {}};
  const Results results = run_on(parts, "[mass.m]\nmass_tolerance = '1 %'\nmaterials.Wheel.tolerance = '50 g'");
  const Value::List& rows = results.values.list("mass.m.budget");
  std::string outline;
  for (const Value& row : rows) {
    outline += fmt::format("{} {} {} {:.3g} {:.3g}; ", *row.find("level")->as<std::int64_t>(), row.text("name"),
                           *row.find("count")->as<std::int64_t>(), row.number("mass"), row.number("tolerance"));
  }
  CHECK(outline == "0 Total 1 4 0.16; 1 Frame 1 1 0.01; 1 Axle 1 2 0.1; 2 Wheel 2 2 0.1; 1 Wheel 1 1 0.05; ");
  CHECK(rows[3].number("mass_each") == near(1));
  CHECK(rows[2].number("share") == near(0.5));
}

TEST_CASE("a data sheet's centre reaches the reactions and the cuts of a body") {
  const std::vector parts{cube("Arm", {at(0)}), cube("Motor", {at(100)})};
  const std::string held = "\n[support.wall]\ntype = 'fixed'\nface = { near = [0, 50, 50] }\n";
  const std::string body = "[body.b]\npart = true\nmaterials = { Arm = { material = 'steel', mass = 1 }, " + kMotor;
  const std::string cut = "[cut.c]\nbody = 'b'\nthrough = [50, 0, 0]\nnormal = [1, 0, 0]";
  const std::string cables = ", Cables = { drawn = false, mass = 2, center = [300, 50, 0] } }";
  for (const std::string depth : {"elastic = false\n", ""}) {
    const Results results = run_on(parts, depth + body + " }" + held + cut);
    CHECK(std::abs(results.values.number("support.wall.my")) == near(kFreeFall * (50 + 4 * 120), 1e-6));
    CHECK(std::abs(results.values.number("cut.c.torque")) == near(kFreeFall * 4 * 20, 1e-6));
    CHECK(contains(refusal([&] { run_on(parts, depth + body + cables + held + cut); }), "'Cables' is not drawn"));
  }
  CHECK(std::abs(run_on(parts, body + cables + held).values.number("support.wall.my")) ==
        near(kFreeFall * (50 + 4 * 120 + 2 * 300), 1e-9));
}

TEST_CASE("faces and cuts of the model are parts of a section, and a coordinate system gives its axes") {
  const std::vector parts{cube("A", {at(0)}), cube("B", {at(100)})};
  const Results built = run_on(parts,
                               "[section.s]\nparts = [{ near = [50, 50, 0] }, { plane = 'z=30', part = 'B' }, "
                               "{ shape = 'rectangle', at = [0, 100], width = 200, height = 20 }]\nmaterial = 'steel'");
  CHECK(built.values.number("section.s.ixx") == near(200 * std::pow(120, 3) / 12));
  // The system's x is square to the plane, so the section takes its y and z.
  const Results seen = run_on(parts, "[section.s]\nplane = 'z=30'\nabout = [10, 20, 500]\nx_axis = '-z'\ny_axis = 'y'");
  CHECK(seen.values.number("section.s.cx") == near(30));
  CHECK(seen.values.number("section.s.cy") == near(90));
  CHECK(seen.values.number("section.s.ixx") == near(100 * std::pow(200, 3) / 12));
}

}  // namespace
}  // namespace guldin::test
