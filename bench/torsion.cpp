// bench_torsion [DXF...]: times sections with their torsion properties, beside the Python package sectionproperties.
#include "properties/torsion/torsion.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "bench/timing.hpp"
#include "platform/files.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::bench {
namespace {

// What sectionproperties 3.10.2 needs for the five drawings in sections/, in runs of the loop below.
constexpr double kPeerLoops = 9.26;
constexpr std::string_view kPythonLoop = R"(import time
def loop():
    start = time.perf_counter()
    s = 0.0
    for i in range(1, 10_000_001):
        s += 1.0 / i
    return time.perf_counter() - start
print("seconds:", min(loop() for _ in range(5))))";

// The number that follows `label` in the command's output.
double printed_number(const std::string& command, const std::string& label) {
  const test::Scratch scratch;
  const std::string file = scratch.write("output", "");
  if (std::system(fmt::format("{} >'{}' 2>/dev/null", command, file).c_str()) != 0) {
    throw std::runtime_error(command + " failed");
  }
  const std::string output = read_file(file);
  return std::stod(output.substr(output.rfind(label) + label.size()));
}

// The least `timing.compute` of the program, each run in a new process.
double time_command(const std::string& section, std::string_view options) {
  const std::string command =
      fmt::format("'{}' section '{}' --json --timing --threads 1 {}", GULDIN_PROGRAM, section, options);
  double best = kInfinity;
  for (int run = 0; run < 9; ++run) best = std::min(best, printed_number(command, "\"compute\":"));
  fmt::print("  {:<24} {:8.1f} ms\n", std::filesystem::path(section).filename().string(), 1e3 * best);
  return best;
}

double time_drawings(const std::vector<std::string>& files) {
  fmt::print("At a tolerance of 1e-3\n");
  double sum = 0;
  for (const std::string& file : files) sum += time_command(file, "--tolerance 1e-3");
  fmt::print("  {:<24} {:8.1f} ms\n", "in all", 1e3 * sum);
  return sum;
}

void compare_with_peer() {
  std::vector<std::string> files;
  for (const char* name : {"ipe300", "angle_unequal", "c_lipped", "rhs_100x150x6", "extrusion_tslot"}) {
    files.push_back(fmt::format("{}/{}.dxf", GULDIN_SECTIONS, name));
  }
  const double own = time_drawings(files);
  const double loop = printed_number(fmt::format("/usr/bin/python3 -c '{}'", kPythonLoop), "seconds:");
  fmt::print("  Python's loop takes {:.3f} s, so sectionproperties would take {:.2f} s: {:.0f} times as long\n", loop,
             kPeerLoops * loop, kPeerLoops * loop / own);
}

// Holes of diameter 6 at a pitch of 10.
void time_perforated_plate(int columns, int rows) {
  const Vec2 size{10.0 * columns, 10.0 * rows};
  Region plate{{polygon({{0, 0}, {size.x, 0}, size, {0, size.y}})}};
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      plate.loops.push_back({Segment::circular_arc({10.0 * column + 5, 10.0 * row + 5}, 3, 0, -2 * kPi)});
    }
  }
  double error = 0;
  const double seconds = best_time([&] { error = torsion_properties({plate}).error.j; });
  fmt::print("  {:<24} {:8.1f} ms, error of j {:.1e}\n", fmt::format("{} holes", columns * rows), 1e3 * seconds, error);
}

void time_all() {
  compare_with_peer();
  fmt::print("At the default tolerance\n");
  for (const char* name : {"IPE300", "HEB200", "W12X26", "RHS100x50x5", "CHS114.3x5"}) time_command(name, "");
  set_thread_limit(1);
  time_perforated_plate(10, 5);
  time_perforated_plate(25, 20);
}

}  // namespace
}  // namespace guldin::bench

int main(int argc, char** argv) try {
  if (argc > 1) {
    guldin::bench::time_drawings({argv + 1, argv + argc});
  } else {
    guldin::bench::time_all();
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
