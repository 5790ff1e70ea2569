// bench_mass [FOLDER]: Guldin beside BRepGProp's default volume and area, on one thread.
// Without a folder it takes generated parts, whose true volume is known. For a STEP file the truth is the exporter's
// figure.
#include <fmt/core.h>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <filesystem>
#include <numeric>
#include <set>

#include "bench/timing.hpp"
#include "geometry/read/read_model.hpp"
#include "study/parts/measure.hpp"
#include "tests/support/known_solids.hpp"

namespace guldin::bench {
namespace {

std::string error_text(double value, std::optional<double> truth) {
  return truth ? fmt::format("{:.0e}", std::abs(value / *truth - 1)) : "-";
}

// Prints a row, and returns how many times as fast Guldin is.
double compare(const std::string& name, const Model& model, std::optional<double> truth) {
  std::vector<std::size_t> all(model.instances.size());
  std::iota(all.begin(), all.end(), 0);
  MeasureOptions options;
  options.overlaps = false;  // nor does the kernel look for them
  Moments ours;
  const double our_time = best_time([&] {
    Warnings warnings;
    std::vector<Moments> volumes;
    for (const MeasuredInstance& part : measure_instances(model, all, options, warnings))
      volumes.push_back(part.volume);
    ours = sum(volumes);
  });
  GProp_GProps volume;
  const double kernel_time = best_time([&] {
    GProp_GProps area;
    BRepGProp::VolumeProperties(model.whole.occt(), volume);
    BRepGProp::SurfaceProperties(model.whole.occt(), area);
  });
  fmt::print("{:<32.32} {:>10.3f} {:>10.3f} {:>7.1f} {:>9} {:>9.0e} {:>9}\n", name, 1e3 * our_time, 1e3 * kernel_time,
             kernel_time / our_time, error_text(ours.amount, truth), ours.uncertainty.amount / ours.amount,
             error_text(volume.Mass(), truth));
  return kernel_time / our_time;
}

std::vector<double> compare_folder(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (is_model_file(entry.path())) files.insert(entry.path());
  }
  std::vector<double> ratios;
  for (const std::filesystem::path& file : files) {
    try {
      const Model model = read_model(file);
      if (model.whole) ratios.push_back(compare(file.filename(), model, model.stored.volume));
    } catch (const Refusal& refusal) {
      fmt::print("{}\n", refusal.what());
    }
  }
  return ratios;
}

std::vector<double> compare_generated() {
  std::vector<double> ratios;
  for (const test::KnownSolid& known : test::known_solids()) {
    ratios.push_back(compare(known.name, model_of(Shape(known.shape), known.name), known.volume));
  }
  return ratios;
}

}  // namespace
}  // namespace guldin::bench

int main(int argc, char** argv) try {
  guldin::set_thread_limit(1);
  fmt::print("{:<32} {:>10} {:>10} {:>7} {:>9} {:>9} {:>9}\n", "", "Guldin ms", "kernel ms", "ratio", "error",
             "estimate", "kernel's");
  const std::vector<double> ratios =
      argc > 1 ? guldin::bench::compare_folder(argv[1]) : guldin::bench::compare_generated();
  if (ratios.empty()) return 2;
  double logarithms = 0;
  for (const double ratio : ratios) logarithms += std::log(ratio);
  fmt::print("geometric mean {:.1f}, least {:.1f}\n", std::exp(logarithms / static_cast<double>(ratios.size())),
             *std::min_element(ratios.begin(), ratios.end()));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
