// Runs the real program.
#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepTools.hxx>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/text.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

namespace fs = std::filesystem;

struct Run {
  int status = 0;
  std::string out;
  std::string err;

  // The first number of this name in the JSON.
  [[nodiscard]] double number(const std::string& name) const {
    const std::string key = '"' + name + "\":";
    std::size_t at = out.find(key);
    while (at != std::string::npos && contains("\"{", out.substr(at + key.size(), 1))) at = out.find(key, at + 1);
    REQUIRE(at != std::string::npos);
    return std::stod(out.substr(at + key.size()));
  }
};

// A folder that holds block.brep, a block of 10 × 20 × 30 mm.
class Workshop {
 public:
  Workshop() {
    fs::create_directories(folder_);
    BRepTools::Write(BRepPrimAPI_MakeBox(10, 20, 30).Shape(), (folder_ / "block.brep").c_str());
  }
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder_ / name).rdbuf();
    return text.str();
  }

  void write(const std::string& name, const std::string& text) const { std::ofstream(folder_ / name) << text; }

  [[nodiscard]] Run guldin(const std::string& arguments, const std::string& prefix = "") const {
    const std::string command =
        fmt::format("cd '{}' && {} '{}' {} >out 2>err", folder_.string(), prefix, GULDIN_PROGRAM, arguments);
    const int status = std::system(command.c_str());  // NOLINT(cert-env33-c): as a user's shell would
    return {WEXITSTATUS(status), read("out"), read("err")};
  }

 private:
  fs::path folder_ = fs::temp_directory_path() / fmt::format("guldin-cli-{}", getpid());
};

TEST_CASE_FIXTURE(Workshop, "results go to standard output, and warnings to standard error") {
  const Run run = guldin("mass block.brep");
  CHECK(run.status == 0);
  CHECK(contains(run.out, "overall 10 × 20 × 30 mm"));
  CHECK(contains(run.out, "+∫xy dV"));
  CHECK(contains(run.err, "no density is known"));
  CHECK(!contains(run.out, "no density is known"));
}

TEST_CASE_FIXTURE(Workshop, "a study's checks come first, and decide the exit status") {
  write("s.toml",
        "model = 'block.brep'\ninput_units = 'mm'\nunits = {length='cm'}\n[parameters]\nneed = 5\n"
        "[section.cut]\nplane = 'z=1'\n[surface.all]\n[check.paint]\nthat = 'surface.all.area / 4 >= need'\n");
  const Run passing = guldin("run s.toml --json --units mm");
  CHECK(passing.status == 0);
  CHECK(passing.number("area") == near(200));
  CHECK(passing.number("limit") == near(500));
  const Run failing = guldin("run --set need=6 s.toml");
  CHECK(failing.status == 1);
  CHECK(failing.out.find("FAILED") < failing.out.find("Section"));
  CHECK(guldin("run s.toml --set neat=6").status == 2);
  CHECK(contains(guldin("mass s.toml").err, "guldin run"));
}

TEST_CASE_FIXTURE(Workshop, "options take negative coordinates, lists and units") {
  const Run mass = guldin("mass block.brep --about -.5,-1,0 --material water --units cm --mass-units g --json");
  CHECK(mass.number("mass") == near(6));
  CHECK(mass.number("ixy_o") == near(6 * 1 * 2));
  CHECK(guldin("section --near -1,5,5 block.brep --json").number("area") == near(600));
  CHECK(guldin("surface --face 1 3 block.brep --json").number("area") == near(900));
  CHECK(guldin("surface --face 1 Face3 block.brep --json").number("area") == near(900));
  CHECK(guldin("surface block.brep --input-units in --units in --json").number("area") == near(2200));
  CHECK(guldin("info block.brep --json --timing").number("compute") > 0);
}

TEST_CASE_FIXTURE(Workshop, "a bad file does not stop the others") {
  write("broken.step", "ISO-10303-21;\nHEADER;\n");
  const Run run = guldin("mass broken.step block.brep missing.stl --json");
  CHECK(run.status == 2);
  const auto lines = split(trimmed(run.out), '\n');
  REQUIRE(lines.size() == 3);
  CHECK(lines[0].starts_with(R"({"format":1,"error")"));
  CHECK(lines[1].starts_with(R"({"format":1,"units")"));
  CHECK(contains(run.err, "missing.stl"));
}

TEST_CASE_FIXTURE(Workshop, "Ctrl-C stops the work, and leaves the old report") {
  write("r.json", "old");
  // Enough work for many seconds.
  const Run run = guldin("mass $(yes block.brep | head -n 50000) -o r.json", "timeout --preserve-status -s INT 0.1");
  CHECK(run.status == 128 + SIGINT);
  CHECK(read("r.json") == "old");
}

TEST_CASE_FIXTURE(Workshop, "bad usage is a refusal too") {
  for (const char* arguments : {"mass", "mas block.brep", "mass block.brep --about", "info block.brep --face 1"}) {
    CAPTURE(arguments);
    const Run run = guldin(arguments + std::string(" --json"));
    CHECK(run.status == 2);
    CHECK(run.out.starts_with(R"({"format":1,"error")"));
  }
  CHECK(contains(guldin("mass block.brep --densty 1").err, "did you mean '--density'"));
  CHECK(contains(guldin("section --help").out, "guldin section beam.step"));
  CHECK(guldin("--version").out.starts_with("guldin "));
  CHECK(contains(guldin("materials").out, "aluminum"));
}

TEST_CASE_FIXTURE(Workshop, "a materials table is read, and its faults are placed") {
  write("parts.txt", "Part;Mass (g)\nblock;12,5\n");
  CHECK(guldin("mass block.brep --materials parts.txt --json").number("mass") == near(0.0125));
  CHECK(contains(guldin("mass block.brep --materials parts.txt -o ./parts.txt").err, "overwrite its input"));
  write("parts.txt", "part,material\n\nblock,stel\n");
  CHECK(contains(guldin("mass block.brep --materials parts.txt").err, "parts.txt:3: 'stel'"));
  write("parts.txt", "part,material,densty\nblock,steel,1 g/cm^3\n");
  CHECK(contains(guldin("mass block.brep --materials parts.txt").err, "name it 'density'"));
}

TEST_CASE_FIXTURE(Workshop, "reports are checked before the work, and a failure leaves the old one") {
  const Run run = guldin("section block.brep --plane z=1 --json -o r.json -o r.TXT");
  CHECK(read("r.json") == run.out);
  CHECK(contains(read("r.TXT"), "Ixx"));
  CHECK(guldin("section block.brep --plane z=99 -o r.json").status == 2);
  CHECK(read("r.json") == run.out);
  CHECK(contains(guldin("mass missing.step -o r.doc").err, ".pdf .html"));
  CHECK(contains(guldin("mass missing.step -o nowhere/r.txt").err, "no folder"));
}

}  // namespace
}  // namespace guldin::test
