#include <filesystem>
#include <random>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

std::string section(const std::string& parts) { return "[section.s]\nparts = [" + parts + "]\n"; }

std::string strip(const std::string& width) { return section("{shape='rectangle', height=1, width=" + width + "}"); }

Value measured(const std::string& parts) { return *run_text(section(parts)).values.find("section.s"); }

Value between(const std::string& lower, const std::string& upper, const std::string& range) {
  return measured("{shape='between', lower='" + lower + "', upper='" + upper + "', x=[" + range + "]}");
}

TEST_CASE("every example runs and passes its checks") {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator("examples")) {
    if (entry.path().extension() != ".toml") continue;
    CAPTURE(entry.path().string());
    const Results results = run_study(entry.path().string());
    CHECK(results.passed);
    CHECK(!results.topics.empty());
    ++count;
  }
  CHECK(count >= 5);
}

TEST_CASE("a study saved in format 1 keeps its meaning") {
  // A web of 2 × 6 cm under a flange of 6 × 2 cm.
  const Results results = run_study("tests/data/format-1.toml");
  CHECK(results.values.number("find.b.value") == near(6, 1e-10));
  CHECK(results.values.number("section.tee.cy") == near(-30, 1e-10));
  CHECK(results.values.number("section.tee.ixx") == near(136e4, 1e-10));
  CHECK(results.values.number("check.stiff.margin") == near(0.36, 1e-9));
  CHECK(results.units.force.symbol == "kN");
  check_refused("format = 2\n[novelty.a]", "s.toml:1: format: this study is of format 2");
}

TEST_CASE("a bare number takes the study's unit for what it stands for") {
  const std::string head = "units = {length='cm'}\n[parameters]\na = 3\nL = '1 m'\ntheta = '60 deg'\n";
  const auto width = [&](const std::string& typed) {
    return run_text(head + strip("'" + typed + "'")).values.number("section.s.width");
  };
  CHECK(width("50 - a") == near(470));
  CHECK(width("a + 2 mm") == near(32));
  CHECK(width("L - a") == near(970));
  CHECK(width("a*cos(theta)") == near(15));
  CHECK(width("a*sin(theta + 30)") == near(30));
  CHECK(width("sqrt(a^2 + (40 mm)^2)") == near(50));
  CHECK(width("max(a, 5 mm)") == near(30));
  CHECK(width("a*L") == near(3000));
  check_refused(head + strip("'L / 2 m'"), "is a pure number, not a length");
  check_refused(head + strip("'L + 2 kN'"), "adds a length and a force");
  check_refused(head + strip("'a*sin(theta + pi/2)'"), "radians");
  check_refused(head + strip("'a*cos(a)'"), "30 deg");
  check_refused("[material.m]\ndensity = 7850", "s.toml:2: material.m.density: a density needs its unit");
}

TEST_CASE("parameters come in any order, and can be set") {
  const std::string study = "[parameters]\nwide = '2*span'\nspan = '3 ft'\n" + strip("'wide'");
  const auto width = [&](const RunOptions& options) {
    return run_text(study, options).values.number("section.s.width");
  };
  CHECK(width({}) == near(6 * 304.8));
  CHECK(width(setting("span=4")) == near(8 * 304.8));
  CHECK(width(setting("span = 5 cm")) == near(100));
  CHECK(width(setting("wide=7")) == near(7));
  check_refused(study, "did you mean 'span'", setting("spam=4"));
  check_refused(study, "is a force, not a length", setting("span=4 kN"));
  check_refused("[parameters]\na = 'b'\nb = 'c + 1'\nc = 'a'", "a → b → c → a");
  check_refused("[parameters]\nspan = 1\n" + strip("'spann'"), "did you mean 'span'");
}

TEST_CASE("a fault is told with its line, its key and the likely cause") {
  check_refused(section("\n{shape='rectangle', widht=1, height=1}"),
                "s.toml:3: section.s.parts[1]: the key 'widht' is unknown; did you mean 'width'?");
  check_refused(section("{shap='circle', radius=1}"), "did you mean 'shape'");
  check_refused(section("{shape='cirle', radius=1}"), "did you mean 'circle'");
  check_refused(section("{shape='sector', radius=1, to=3}"), "'from' is missing");
  check_refused(strip("-1"), "greater than zero");
  check_refused(strip("nan"), "finite");
  check_refused("[sektion.s]", "did you mean 'section'");
  check_refused("[section.s]\nface = 1", "model =");
  check_refused("[section.s]\nunits = 1", "above its first table");
  check_refused("title = “Beam”", "curly quotes");
  check_refused("\n[parameters]\na = 2,5", "s.toml:3: this is not valid TOML: write decimals with a point");
  check_refused(R"(model = "C:\cad\x.step")", "backslash");
  check_refused(R"(model = "cad\beam.step")", "backslash");
  check_refused("title = 'x'", "asks for nothing");
}

TEST_CASE("a study from a Windows editor gives the clean file's result") {
  const std::string text = "title = 'Tr\xE4ger'\r\n[parameters]\r\nt = '30\xB0'\r\n";
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide += std::string{c, '\0'};
  for (const std::string& bytes : {text, wide}) {
    const Results results = run_text(bytes);
    CHECK(results.values.text("title") == "Träger");
    CHECK(results.values.number("parameters.t") == near(kPi / 6));
  }
}

TEST_CASE("sectors run counter-clockwise, between rays from the centre") {
  CHECK(measured("{shape='sector', radius=3, from=270, to=90}").number("cx") == near(4 / kPi));
  CHECK(measured("{shape='sector', radius=3, from=10, to=370}").number("perimeter") == near(6 * kPi));
  // ½ab·atan((a/b) tan θ)
  CHECK(measured("{shape='ellipse', a=4, b=2, from=0, to=45}").number("area") == near(4 * std::atan(2)));
  CHECK(measured("{shape='ellipse', a=4, b=2, from=45, to=360}").number("area") == near(8 * kPi - 4 * std::atan(2)));
}

TEST_CASE("the area between two functions has its closed form") {
  const Value disc = between("-sqrt(0.09 - x^2)", "sqrt(0.09 - x^2)", "-0.3, 0.3");
  CHECK(disc.number("ixx") == near(kPi * 0.0081 / 4, 1e-10));
  CHECK(disc.number("perimeter") == near(0.6 * kPi, 1e-7));
  CHECK(between("0", "x^(1/3)", "0, 8").number("area") == near(12, 1e-10));
  CHECK(between("0", "1 + abs(x - 0.3)", "0, 1").number("area") == near(1.29, 1e-10));
  CHECK(between("0", "abs(x)", "-1, 2").number("area") == near(2.5, 1e-10));
  CHECK(between("0", "1 + max(0, 1 - 500*abs(x - 0.37))", "0, 1").number("area") == near(1.002, 1e-9));
  CHECK(between("0", "1 mm * exp(-x / 2 mm)", "0, 2").number("area") == near(2 - 2 / std::exp(1), 1e-10));
  const Value ramp = between("0", "max(0, x)", "-5, 3");
  CHECK(ramp.number("width") == near(3, 1e-10));
  CHECK(ramp.number("perimeter") == near(6 + 3 * std::sqrt(2), 1e-10));
  check_refused(section("{shape='between', lower='x', upper=1, x=[0, 2]}"), "below 'lower'");
  check_refused(section("{shape='between', lower=0, upper='sqrt(x)', x=[-1, 2]}"), "at x = -1");
  check_refused(section("{shape='between', lower=0, upper='1/(x - 0.3)^2', x=[0, 1]}"), "parts[1].upper");
}

TEST_CASE("parts are turned about the origin and then moved, in any unit") {
  std::mt19937 random(3);
  for (const std::string unit : {"mm", "m", "in", "ft"}) {
    const int degrees = static_cast<int>(random() % 360);
    const std::string placed = ", rotate=" + std::to_string(degrees) + ", move=[7, -2]}";
    const Results results = run_text("units={length='" + unit + "'}\n" +
                                     section("{shape='rectangle', at=[1, -1], width=4, height=2" + placed +
                                             ", {shape='circle', center=[3, 0], radius=1, hole=true" + placed));
    const double size = results.units.length.size;
    CHECK(results.values.number("section.s.area") == near((8 - kPi) * size * size, 1e-9));
    CHECK(results.values.number("section.s.cx") == near((7 + 3 * std::cos(degrees * kPi / 180)) * size, 1e-9));
  }
}

TEST_CASE("a bare gravity that was meant in mm/s² is refused") {
  const std::string rest = "\n" + section("{shape='circle', radius=1}");
  for (const std::string gravity : {"[0, -9810]", "[0, 0, '-9.81e3']", "[800, 800]", "['1 m/s^2', 9810]"}) {
    check_refused("gravity = " + gravity + rest, "gravity: a bare number is in m/s²");
  }
  for (const std::string gravity : {"[0, -1000]", "[0, '-9810 mm/s^2']", "[0, '-5000 m/s^2']"}) {
    CHECK(run_text("gravity = " + gravity + rest).passed);
  }
}

TEST_CASE("a bare number that replaces feet and inches is in feet") {
  for (const std::string length : {"35 ft-6 in", "35 ft 6 in", "35'-6\\\"", "35' 6\\\""}) {
    const std::string study =
        "[parameters]\na = \"" + length + "\"\n" + section("{shape='rectangle', width='a', height=1e3}");
    CHECK(run_text(study, setting("a=10")).values.number("section.s.width") == near(3048));
  }
}

TEST_CASE("holes cut only what comes before them") {
  const std::string disc = "{shape='circle', radius=2}";
  const std::string hole = "{shape='circle', radius=1, hole=true}";
  CHECK(run_text(section(disc + "," + hole)).values.number("section.s.area") == near(3 * kPi));
  check_refused(section(hole + "," + disc), "the hole (circle) that is part 1 cuts nothing");
  check_refused(section(disc + ",{shape='circle', center=[2, 2], radius=0.5, hole=true}"), "part 2 cuts nothing");
  check_refused(section(disc + "," + hole + ",{shape='circle', radius=0.5, hole=true}"), "part 3 cuts nothing");
  check_refused(section("{shape='circle', radius=1}," + hole), "leave nothing");
  check_refused(section(disc + ",{shape='circle', radius=1, material='steel'}"), "has no material");
}

TEST_CASE("a section can come from a file beside the study") {
  const Scratch scratch;
  scratch.write("plate.csv", "x,y\n0,0\n4,0\n4,3\n");
  const Results results = run_study(scratch.write(
      "s.toml", "[section.a]\nfile = 'plate.csv'\ninput_units = 'cm'\n" + section("{file='plate.csv', move=[0, 9]}")));
  CHECK(results.values.number("section.a.area") == near(600));
  CHECK(results.values.number("section.s.cy") == near(10));
  const std::string faced = scratch.write("t.toml", "[section.a]\nfile = 'plate.csv'\nface = 1");
  CHECK(contains(refusal([&] { run_study(faced); }), "this is a drawing"));
}

}  // namespace

TEST_CASE("a study that comes as text does not name its file as a source") {
  const std::string study = "[section.s]\nparts = [{shape='rectangle', width=1, height=2}]\ntorsion = false\n";
  CHECK(run_text(study).files.size() == 1);
  RunOptions options;
  options.text = study;
  CHECK(run_text("", options).files.empty());
}

}  // namespace guldin::test
