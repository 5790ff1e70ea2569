// libFuzzer's entry points: `fuzz --target=NAME [libFuzzer's options] [FOLDER or FILE...]`.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <span>

#include "core/text.hpp"
#include "core/work.hpp"
#include "study/toml/tree.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/scratch.hpp"

namespace guldin::fuzz {
namespace {

namespace fs = std::filesystem;
using Target = void (*)(std::string_view);

Target chosen = nullptr;

Target target_in(std::span<char*> arguments) {
  const std::map<std::string, Target> targets{
      {"dxf", dxf},     {"points", points}, {"stl", stl},   {"step", step_text},  {"table", table},
      {"study", study}, {"solve", solve},   {"edit", edit}, {"request", request}, {"expression", expression}};
  for (const auto& [name, target] : targets) {
    if (std::ranges::find(arguments, "--target=" + name) != arguments.end()) return target;
  }
  std::cerr << "give --target=NAME, with one of:";
  for (const auto& [name, target] : targets) std::cerr << ' ' << name;
  std::cerr << '\n';
  std::exit(2);
}

const test::Scratch& scratch() {
  static const test::Scratch kScratch;
  return kScratch;
}

bool any_text_leads_outside(const TomlNode& node) {
  return leads_outside(node.text) || std::ranges::any_of(node.children, any_text_leads_outside);
}

void prepare(std::span<char*> arguments) {
  chosen = target_in(arguments);
  set_thread_limit(1);
  for (const auto& file : fs::recursive_directory_iterator(GULDIN_SOURCE "/examples")) {
    if (file.path().extension() == ".step") fs::copy(file, scratch().path(file.path().filename()));
  }
}

// libFuzzer's own paths may be relative, so the folder changes only for as long as the target runs.
void run(std::string_view bytes) {
  const fs::path before = fs::current_path();
  fs::current_path(scratch().path(""));
  attempt([bytes] { chosen(bytes); });
  fs::current_path(before);
}

}  // namespace

std::string scratch_file(const std::string& name, std::string_view bytes) {
  fs::remove(name);  // overwriting makes some file systems wait for the disk
  std::ofstream(name, std::ios::binary) << bytes;
  return name;
}

Progress impatient() {
  return [end = std::chrono::steady_clock::now() + std::chrono::seconds(1)](std::string_view, double) {
    if (std::chrono::steady_clock::now() > end) throw Cancelled();
  };
}

bool leads_outside(std::string_view text) {
  return trimmed(text).find_first_of("/\\~") == 0 || text.find("..") != std::string_view::npos;
}

bool study_leads_outside(std::string_view bytes) {
  bool outside = false;
  attempt([&] { outside = any_text_leads_outside(*parse_toml(bytes, "study")); });
  return outside;
}

}  // namespace guldin::fuzz

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  guldin::fuzz::prepare({*arguments, static_cast<std::size_t>(*count)});
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  guldin::fuzz::run({reinterpret_cast<const char*>(data), size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
