// Times the whole of `guldin section` on DXF files of shuffled loose lines.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

#include "bench/timing.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::bench {
namespace {

// A wavy ring, cut into `count` lines.
std::string loose_lines(int count) {
  const auto corner = [count](int i) {
    const double angle = 2 * kPi * (i % count) / count;
    return (1000 + 100 * std::sin(50 * angle)) * Vec2{std::cos(angle), std::sin(angle)};
  };
  std::vector<std::string> lines;
  for (int i = 0; i < count; ++i) {
    const Vec2 from = corner(i + i % 2);
    const Vec2 to = corner(i + 1 - i % 2);
    lines.push_back(
        fmt::format("0\nLINE\n8\n0\n10\n{}\n20\n{}\n30\n0\n11\n{}\n21\n{}\n31\n0\n", from.x, from.y, to.x, to.y));
  }
  std::shuffle(lines.begin(), lines.end(), std::mt19937(count));
  std::string text = "0\nSECTION\n2\nENTITIES\n";
  for (const std::string& line : lines) text += line;
  return text + "0\nENDSEC\n0\nEOF\n";
}

void time_lines(int count) {
  const test::Scratch scratch;
  const std::string command = fmt::format("'{}' section '{}' --no-torsion --input-units mm >/dev/null", GULDIN_PROGRAM,
                                          scratch.write("lines.dxf", loose_lines(count)));
  const double seconds = best_time([&] {
    if (std::system(command.c_str()) != 0) throw std::runtime_error(command + " failed");
  });
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  fmt::print("{:>8} lines {:>7.3f} s {:>5} MB\n", count, seconds, usage.ru_maxrss / 1024);
}

}  // namespace
}  // namespace guldin::bench

int main() try {
  for (const int count : {10'000, 100'000}) guldin::bench::time_lines(count);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
