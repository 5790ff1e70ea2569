// Times the whole of `guldin run --json` on long trusses and on a space frame, and checks what it prints.
#include <fmt/core.h>
#include <sys/resource.h>

#include <charconv>
#include <cstdio>
#include <cstdlib>

#include "bench/timing.hpp"
#include "core/vector.hpp"
#include "platform/files.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::bench {
namespace {

// Pynite 3.0.0 takes as long for the truss of 9,999 bars as CPython 3.11 takes for this many of the loops below.
constexpr double kPyniteLoops = 158;
constexpr const char* kLoop =
    "import timeit\ndef loop():\n  s = 0.0\n  for i in range(1, 10000001): s += 1.0 / i\n"
    "print(min(timeit.repeat(loop, number=1, repeat=3)))\n";

void require(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

// Panels 2 m long and 2 m high, with 1 kN in the middle: 4·panels − 1 bars.
std::string warren(int panels, bool complete) {
  std::string bars;
  std::string points = "L0 = [0, 0]\n";
  for (int i = 0; i < panels; ++i) {
    bars += fmt::format(R"("L{0}L{1}", "L{0}U{0}",)", i, i + 1);
    if (complete || i != panels / 3) bars += fmt::format(R"( "U{}L{}",)", i, i + 1);
    if (i > 0) bars += fmt::format(" \"U{}U{}\",\n", i - 1, i);
    points += fmt::format("U{} = [{}, 2]\nL{} = [{}, 0]\n", i, 2 * i + 1, i + 1, 2 * i + 2);
  }
  return fmt::format(
      "units = {{ length = 'm', force = 'kN' }}\nbars = [{}]\n[points]\n{}[support]\nL0 = {{ type = 'pin' }}\n"
      "L{} = {{ type = 'roller' }}\n[load]\nP = {{ at = 'L{}', force = [0, -1] }}\n",
      bars, points, panels, panels / 2);
}

// A cube of bays with fixed feet, and 1 kN down on the top of each column, which then carries just that.
std::string space_frame(int bays) {
  std::string beams;
  std::string points;
  std::string others;
  const auto name = [](int x, int y, int z) { return fmt::format("x{}y{}z{}", x, y, z); };
  for (int i = 0; i < (bays + 1) * (bays + 1) * (bays + 1); ++i) {
    const int x = i % (bays + 1);
    const int y = i / (bays + 1) % (bays + 1);
    const int z = i / (bays + 1) / (bays + 1);
    const std::string here = name(x, y, z);
    points += fmt::format("{} = [{}, {}, {}]\n", here, 5 * x, 4 * y, 3 * z);
    if (z > 0) beams += fmt::format("'{}-{}',\n", name(x, y, z - 1), here);
    if (z > 0 && x > 0) beams += fmt::format("'{}-{}',\n", name(x - 1, y, z), here);
    if (z > 0 && y > 0) beams += fmt::format("'{}-{}',\n", name(x, y - 1, z), here);
    if (z == 0) others += fmt::format("[support.{}]\ntype = 'fixed'\n", here);
    if (z == bays) others += fmt::format("[load.{}]\nforce = [0, 0, -1]\n", here);
  }
  return fmt::format(
      "units = {{ length = 'm', force = 'kN' }}\nbeams = [{}]\n[every.beam]\nmaterial = 'steel'\nweight = false\narea "
      "= 5e-3\n"
      "ixx = 8e-5\niyy = 3e-5\nj = 1e-6\n[points]\n{}{}",
      beams, points, others);
}

struct Run {
  double seconds = 0;
  std::string json;
};

Run timed(const std::string& label, const std::string& study, int status = 0) {
  const test::Scratch scratch;
  const std::string output = scratch.write("out.json", "");
  const std::string command = fmt::format("'{}' run '{}' --json >'{}'; test $? = {}", GULDIN_PROGRAM,
                                          scratch.write("study.toml", study), output, status);
  const double seconds = best_time([&] { require(std::system(command.c_str()) == 0, command + " failed"); });
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  fmt::print("{:<34} {:7.3f} s, peak so far {:4} MB\n", label, seconds, usage.ru_maxrss / 1024);
  return {seconds, read_file(output)};
}

// The first number under `name` after the field `parent`, searching from `at` on.
double number_in(const std::string& json, const std::string& parent, const std::string& name, std::size_t& at) {
  at = json.find(fmt::format("\"{}\":", name), json.find(fmt::format("\"{}\":{{", parent), at));
  require(at != std::string::npos, parent + " is missing");
  double value = kInfinity;
  std::from_chars(&json[at + name.size() + 3], json.data() + json.size(), value);
  return value;
}

// By sections: a chord carries the bending moment at the opposite joint over the height, a diagonal the shear.
void check_warren(const std::string& json, int panels) {
  double worst = 0;
  std::size_t at = 0;
  const auto check = [&](const std::string& bar, double expected) {
    worst = std::max(worst, std::abs(number_in(json, bar, "axial", at) / expected - 1));
  };
  const auto moment = [panels](double x) { return std::min(x, 2 * panels - x) / 2; };
  for (int i = 0; i < panels; ++i) {
    const double diagonal = (i < panels / 2 ? 1 : -1) * std::sqrt(5.0) / 4;
    check(fmt::format("L{}L{}", i, i + 1), moment(2 * i + 1) / 2);
    check(fmt::format("L{0}U{0}", i), -diagonal);
    check(fmt::format("U{}L{}", i, i + 1), diagonal);
    if (i > 0) check(fmt::format("U{}U{}", i - 1, i), -moment(2 * i) / 2);
  }
  fmt::print("  greatest relative error of any bar: {:.1e}\n", worst);
  require(worst < 1e-9, "the forces are wrong");
}

double loop_seconds() {
  const test::Scratch scratch;
  const std::string output = scratch.write("seconds", "");
  const std::string command = fmt::format("python3 '{}' >'{}'", scratch.write("loop.py", kLoop), output);
  require(std::system(command.c_str()) == 0, command + " failed");
  return std::stod(read_file(output));
}

void run_all() {
  const Run truss = timed("Warren truss, 9,999 bars", warren(2500, true));
  check_warren(truss.json, 2500);
  fmt::print("  {:.0f} times as fast as Pynite, by the loop\n", kPyniteLoops * loop_seconds() / truss.seconds);
  std::size_t at = 0;
  const Run mechanism = timed("the same with one bar taken out", warren(2500, false), 1);
  require(number_in(mechanism.json, "statics", "mechanisms", at) == 1, "the mechanism is not found");
  at = 0;
  const Run frame = timed("space frame, 1,800 beams", space_frame(8));
  require(std::abs(number_in(frame.json, "x3y4z0-x3y4z1", "axial", at) + 1) < 1e-9, "the column's force is wrong");
  const Run longer = timed("Warren truss, 99,999 bars", warren(25000, true));
  check_warren(longer.json, 25000);
  fmt::print("  {:.1f} times as long as 9,999 bars\n", longer.seconds / truss.seconds);
  // The middle of the top chord carries P·L/4 over the height, or 6,250 kN, and is 2 m long.
  const Run stiff =
      timed("the same with stiffness", warren(25000, true) + "[every.bar]\ne = '210 GPa'\narea = 10\nixx = 1e-4\n");
  at = 0;
  const double euler = kPi * kPi * 210e6 * 1e-4 / 4 / 6250;
  require(std::abs(number_in(stiff.json, "statics", "member_buckling_factor", at) / euler - 1) < 1e-6,
          "the buckling factor is wrong");
}

}  // namespace
}  // namespace guldin::bench

int main() try {
  guldin::bench::run_all();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
